"""The table that a command is given, and the options for reading it."""

import re
import shlex
import sys
from argparse import ArgumentParser, BooleanOptionalAction, Namespace
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import TypeVar

from mms.errors import InputError
from mms.formats import MAX_FILE_BYTES, Options, Reading, clean_name, read_bytes, read_file
from mms.formats.options import given_roles, read_scale
from mms.model.instance import Instance
from mms.model.names import quotes_isolated

_PLAIN_OPTIONS = (
    "encoding",
    "decimal",
    "header",
    "names",
    "sheet",
    "totals",
    "long",
    "ranks",
    "agents",
    "swap",
)
_ADVICE = re.compile(r"([Ss]et|[Tt]urn) the option “(\w+)” (?:to “([^”]*)”|(on|off)\b)|[Tt]he option “(\w+)”")

Read = TypeVar("Read")


def add_file(parser: ArgumentParser, optional: bool = False, several: bool = False) -> None:
    about = "a table as text, a workbook, JSON, LaTeX, a matrix, Spliddit or PrefLib; - is standard input"
    parser.add_argument(
        "file", nargs="+" if several else "?" if optional else None, metavar="FILE", help=about
    )
    group = parser.add_argument_group("reading FILE (each is detected unless given)")
    either = BooleanOptionalAction
    group.add_argument("--encoding", metavar="NAME", help="such as utf-8 or cp1251")
    group.add_argument("--decimal", choices=(".", ","), metavar="MARK", help="the decimal mark: . or ,")
    group.add_argument("--header", action=either, help="whether the first row names the items")
    group.add_argument("--names", action=either, help="whether the first column names the agents")
    group.add_argument("--sheet", metavar="NAME", help="which sheet of a workbook")
    group.add_argument("--totals", choices=("keep", "drop"), help="what to do with a totals row or column")
    group.add_argument(
        "--ignore",
        action="append",
        default=[],
        metavar="NAME",
        help="leave out a row or column, by its name or as 'column 3'; repeats",
    )
    group.add_argument(
        "--include",
        action="append",
        default=[],
        metavar="NAME",
        help="keep a row or column that would be left out; repeats",
    )
    group.add_argument("--names-from", metavar="NAME", help="the column that names the agents")
    group.add_argument("--long", action=either, help="whether each row is one agent, one item and a value")
    group.add_argument(
        "--ranks", action=either, help="whether the numbers are ranks, 1 being best; never assumed"
    )
    group.add_argument(
        "--scale", metavar="WORD=VALUE,...", help="numbers for words, such as Yes=2,Maybe=1,No=0"
    )
    group.add_argument(
        "--agents", type=int, metavar="N", help="N agents share the one row or column of values"
    )
    group.add_argument("--pick", metavar="AGENTS", help="only these agents, by position, such as 1-10,15")
    group.add_argument("--swap", action="store_true", help="the rows are items and the columns agents")


def read_instance(arguments: Namespace) -> Instance:
    """Says on standard error what was read, and what is in doubt."""
    try:
        reading = _read(arguments)
        instance = reading.instance()
    except InputError as error:
        raise InputError(_with_flags(str(error))) from None
    source = "standard input" if arguments.file == "-" else clean_name(arguments.file)
    print(f"Read {source}: {reading.account()}.", file=sys.stderr)
    for notice in reading.notices:
        print(f"Note: {quotes_isolated(_with_flags(notice))}", file=sys.stderr)
    return instance


def _read(arguments: Namespace) -> Reading:
    options = Options(
        roles=given_roles(arguments.ignore, arguments.include, arguments.names_from),
        scale=read_scale(arguments.scale),
        **{name: getattr(arguments, name) for name in _PLAIN_OPTIONS},
    )
    if arguments.file == "-":
        reading = read_bytes(sys.stdin.buffer.read(MAX_FILE_BYTES + 1), "", options)
    else:
        reading = read_file(Path(arguments.file), options)
    if arguments.pick is None:
        return reading
    return reading.pick(_positions(arguments.pick, len(reading.agents)))


def _with_flags(message: str) -> str:
    """The reader's advice as it is typed here.

    >>> _with_flags("Set the option “ignore” to “Job title”, or turn the option “header” off.")
    'Use --ignore "Job title", or use --no-header.'
    """

    def flag(advice: re.Match[str]) -> str:
        verb, option, value, switch, bare = advice.groups()
        name = (option or bare).replace("_", "-")
        if bare:
            return f"{advice[0].partition('“')[0]}--{name}"
        words = f"--{'no-' if switch == 'off' else ''}{name}" if switch else f"--{name} {_for_shell(value)}"
        return f"{'Use' if verb[0].isupper() else 'use'} {words}"

    return _ADVICE.sub(flag, message)


def _for_shell(value: str) -> str:
    """Double quotes work in every shell, as long as they hold nothing that one of them would expand."""
    if re.fullmatch(r"\w+", value):
        return value
    return shlex.quote(value) if re.search(r'["$`!\\]', value) else f'"{value}"'


def _positions(text: str, count: int) -> Iterator[int]:
    """The indices that a list such as 1-10,15 stands for."""
    for part in text.split(","):
        found = re.fullmatch(r"\s*(\d{1,9})(?:-(\d{1,9}))?\s*", part)
        if not found or not 1 <= int(found[1]) <= int(found[2] or found[1]) <= count:
            raise InputError(f"--pick takes positions from 1 to {count:,}, such as 1-10,15; not “{part}”.")
        yield from range(int(found[1]) - 1, int(found[2] or found[1]))


def read_with(reader: Callable[[bytes], Read], file: Path) -> Read:
    """A file that is not a table. A refusal names it."""
    try:
        with file.open("rb") as stream:
            return reader(stream.read(MAX_FILE_BYTES + 1))
    except OSError as error:
        raise InputError(f"Cannot read {file}: {error.strerror}.") from None
    except InputError as error:
        raise InputError(f"{file}: {error}") from None
