"""Where reading starts. The content tells the formats apart; a file's name settles what that leaves open."""

import re
import warnings
from collections.abc import Iterable, Mapping
from dataclasses import replace
from os import PathLike
from os.path import isdir
from pathlib import Path, PurePath

from mms.errors import InputError
from mms.formats.data import read_object
from mms.formats.decoding import decode
from mms.formats.finishing import finished
from mms.formats.limits import MAX_FILE_BYTES, check_cells, check_size
from mms.formats.literals import parse_json, printed_matrix, python_literal, read_npy
from mms.formats.options import Options, given_roles, read_scale
from mms.formats.rankings import is_preflib, read_preflib
from mms.formats.reading import Reading
from mms.formats.spliddit import read_sized
from mms.formats.splitting import latex_grid, split_text
from mms.formats.table import read_grid
from mms.formats.text import clean_name, quoted
from mms.formats.workbooks import is_workbook, read_sheet
from mms.model.instance import Instance

_OTHER_FILES = {
    **dict.fromkeys((b"\x80\x02", b"\x80\x03", b"\x80\x04", b"\x80\x05"), "a Python pickle"),
    b"MATLAB 5.0 MAT": "a MATLAB workspace",
    b"%PDF-": "a PDF document",
    b"\x89PNG": "a picture",
    b"\xff\xd8\xff": "a picture",
    b"\x1f\x8b": "a compressed file",
    b"{\\rtf": "a rich text document",
    b"<!DOCTYPE": "a web page",
    b"<!doctype": "a web page",
    b"<html": "a web page",
    b"<?xml": "an XML document",
}
_SAVE_AS = "Save the table as CSV, xlsx or JSON."
_FENCE = re.compile(r"\s*+(```\w*+)[ \t]*+\n.*\n[ \t]*+(```)\s*+", re.DOTALL)
_ABOVE_DATA = re.compile(r"\s*+([^\W\d][^\n\[{]*+)(?:\n\s*+(?=(?:\w++\()?[\[{])|(?=\[\s*+\[))")
_JSON = re.compile(r"""\s*+(?://.*+\s*+)*+(?:\{\s*+(?:["'}/]|\w+\s*:|\Z)|\[\s*+(?:[\[\]{/]|[\d.]+\s*,|\Z))""")


def load(
    source: object,
    *,
    encoding: str | None = None,
    decimal: str | None = None,
    header: bool | None = None,
    names: bool | None = None,
    sheet: str | None = None,
    totals: str | None = None,
    swap: bool = False,
    ignore: str | Iterable[str] = (),
    include: str | Iterable[str] = (),
    names_from: str | None = None,
    long: bool | None = None,
    ranks: bool | None = None,
    scale: str | Mapping[str, object] | None = None,
    agents: int | None = None,
) -> Instance:
    """An instance from a file's path, a list of lists, a dict of dicts or lists, an array or a DataFrame.

    Whatever had to be assumed on the way (an empty cell read as 0, say) is issued as a warning. The keywords
    say how to read a file that leaves it open (see docs/formats.md); `swap` exchanges rows and columns.

    >>> load({"Ann": {"piano": 8, "rug": 3}, "Ben": {"piano": 5, "rug": 6}}).items
    ('piano', 'rug')
    """
    if isinstance(source, Instance):
        return source
    roles = given_roles(ignore, include, names_from)
    options = Options(
        encoding, decimal, header, names, sheet, totals, roles, long, ranks, read_scale(scale), agents, swap
    )
    reading = (
        read_file(Path(source), options) if isinstance(source, str | PathLike) else read_data(source, options)
    )
    instance = reading.instance()
    for notice in reading.notices:
        warnings.warn(notice, stacklevel=2)
    return instance


def read_file(path: str | PathLike[str], options: Options | None = None) -> Reading:
    file = Path(path)
    try:
        with file.open("rb") as stream:
            data = stream.read(MAX_FILE_BYTES + 1)
    except FileNotFoundError:
        raise InputError(f"There is no file “{file}”.") from None
    except OSError as error:
        cause = "it is a folder" if isdir(file) else error.strerror  # noqa: PTH112 (Path.is_dir can raise)
        raise InputError(f"“{file}” cannot be read: {cause}.") from None
    except ValueError:
        raise InputError(f"{str(file)!r} is not a possible name for a file.") from None
    return read_bytes(data, file.name, options)


def read_bytes(data: bytes, name: str = "", options: Options | None = None) -> Reading:
    """A file's content, in any format. `name` is the file's name, if it has one."""
    options = options or Options()
    check_size(len(data))
    return finished(_read_bytes(data, PurePath(name).suffix.lower(), options), options)


def _read_bytes(data: bytes, suffix: str, options: Options) -> Reading:
    if data.startswith(b"\x93NUMPY"):
        return read_object(read_npy(data), options)
    if is_workbook(data):
        grid, notices = read_sheet(data, options.sheet)
        return read_grid(grid, options).noting(*notices)
    for opening, what in _OTHER_FILES.items():
        if data.startswith(opening):
            raise InputError(f"This is {what}, which cannot be read. {_SAVE_AS}")
    text, notices = decode(data, options.encoding)
    return _read_decoded(text, suffix, options).noting(*notices)


def read_text(text: str, options: Options | None = None) -> Reading:
    """Pasted or typed text, in any format but a workbook.

    >>> read_text("Agent;Piano;Rug\\nAnn;2,5;1").valuations[0].values
    (Fraction(5, 2), Fraction(1, 1))
    """
    check_size(len(text))
    options = options or Options()
    return finished(_read_decoded(text, "", options), options)


def read_data(obj: object, options: Options | None = None) -> Reading:
    """A list of lists, a dict of lists or dicts, the project's JSON as a dict, an array or a DataFrame.

    >>> read_data({"Ann": {"piano": 8, "rug": 0.1}}).valuations[0].values
    (Fraction(8, 1), Fraction(1, 10))
    """
    options = options or Options()
    return finished(read_object(obj, options), options)


def _read_decoded(text: str, suffix: str, options: Options) -> Reading:
    text = _bare(text)
    if not text.strip():
        raise InputError("The input is empty: there are no agents or items.")
    if len(re.findall("[\x00-\x08\x0e-\x1a]", text[:2000])) > max(2, len(text[:2000]) // 20):
        raise InputError(f"This is not text or a workbook. {_SAVE_AS}")
    if (data := _data_in(text, suffix)) is not None:
        return read_object(data, options)
    above = _ABOVE_DATA.match(text) if text.rstrip().endswith(("]", "}", ")")) else None
    if above and (data := _data_in("\n" * above[0].count("\n") + text[above.end() :], "")) is not None:
        title = clean_name(above[1])
        reading = read_object(data, options).noting(f"{quoted(title)} was read as a title.")
        return replace(reading, title=reading.title or title)
    check_cells(text.count("\n"))
    if grid := latex_grid(text):
        return read_grid(grid, options)
    if is_preflib(text) or suffix in (".soc", ".soi", ".toc", ".toi", ".cat"):
        return read_preflib(text, suffix)
    return read_sized(text, suffix, options.decimal) or read_grid(split_text(text), options)


def _data_in(text: str, suffix: str) -> object:
    """What the text holds if it is JSON or code, and otherwise None."""
    fault = None
    if _JSON.match(text) or (suffix == ".json" and text.lstrip().startswith(("{", "[", "/"))):
        try:
            return parse_json(text)
        except InputError as error:
            fault = error
    data = printed_matrix(text) or python_literal(text, is_json=fault is not None)
    if fault and data is None:
        raise fault
    return data


def _bare(text: str) -> str:
    """The text with one kind of line end, and without padding or a Markdown code fence."""
    text = re.sub(r"\r\n?", "\n", text.lstrip("\ufeff").rstrip("\x00\x1a"))
    if fence := _FENCE.fullmatch(text):
        return text[: fence.start(1)] + text[fence.end(1) : fence.start(2)]
    return text
