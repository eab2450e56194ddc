"""From bytes to text."""

import codecs
import re

from mms.errors import InputError
from mms.formats.limits import library_for
from mms.formats.text import quoted

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_CODE_PAGES = [
    *(f"cp{page}" for page in range(1250, 1258)),
    "cp874",
    "cp932",
    "cp949",
    "gb18030",
    "big5hkscs",
]
_FAINT_CONFIDENCE = 0.015
_NOT_CHARACTER_SETS = {"idna", "punycode", "unicode-escape", "raw-unicode-escape", "undefined"}
_STRAY = re.compile("[\udc80-\udcff]")
_FIX = "If that is wrong, set the option “encoding” (such as cp1250 or cp1251), or save the file as UTF-8."


def decode(data: bytes, encoding: str | None) -> tuple[str, list[str]]:
    """The text, and a notice if its encoding is a guess. A byte-order mark outranks `encoding`."""
    if encoding is not None:
        _check_encoding(encoding)
    if data.startswith(codecs.BOM_UTF8):
        data, encoding = data.removeprefix(codecs.BOM_UTF8), None
    marked = next((name for mark, name in _MARKS if data.startswith(mark)), None)
    if known := marked or encoding or _unmarked_utf16(data):
        return _decode_as(data, known), []
    text = data.decode("utf-8", "surrogateescape")
    if not (stray := _STRAY.search(text)):
        return text, []
    if _is_mostly_utf8(text):
        mended = _STRAY.sub(lambda byte: bytes([ord(byte[0]) - 0xDC00]).decode("cp1252", "replace"), text)
        example = _example(mended, stray.start())
        return mended, [f"The file is UTF-8 but for some bytes, which were read as cp1252: {example}."]
    guess = _guess_code_page(data)
    text = _decode_as(data, guess)
    first = next((index for index, character in enumerate(text) if not character.isascii()), 0)
    return text, [f"The file is not UTF-8 and was read as {guess}: {_example(text, first)}. {_FIX}"]


def _check_encoding(encoding: str) -> None:
    try:
        known = codecs.lookup(encoding).name not in _NOT_CHARACTER_SETS and bool("a".encode(encoding))
    except (LookupError, ValueError):
        known = False
    if not known:
        raise InputError(
            f"The option “encoding” must be a name like utf-8 or cp1252, not {quoted(encoding)}."
        )


def _decode_as(data: bytes, encoding: str) -> str:
    try:
        return data.decode(encoding)
    except UnicodeDecodeError as error:
        line = data[: error.start].decode(encoding, "replace").count("\n") + 1
        raise InputError(
            f"Line {line} is not {encoding} text (byte {data[error.start]:#04x}). "
            "Set the option “encoding”, or save the file as UTF-8."
        ) from None


def _unmarked_utf16(data: bytes) -> str | None:
    """Digits and separators leave every other byte of UTF-16 zero."""
    even, odd = data[0::2].count(0), data[1::2].count(0)
    if abs(even - odd) * 5 <= len(data):
        return None
    return "utf-16-be" if even > odd else "utf-16-le"


def _is_mostly_utf8(text: str) -> bool:
    """Some word is sound UTF-8, and the stray bytes stand alone, as accents do in a Western code page."""
    words = re.findall("[^\x00-\x7f]+", text)
    broken = [word for word in words if _STRAY.search(word)]
    return len(broken) < len(words) and all(len(_STRAY.findall(word)) == 1 for word in broken)


def _guess_code_page(data: bytes) -> str:
    """An accent or two says too little to overrule the commonest code page."""
    with library_for("Guessing the encoding of a file that is not UTF-8", "Set the option “encoding”."):
        import chardet

    guess = chardet.detect(data, include_encodings=_CODE_PAGES, compat_names=False)
    if guess["encoding"] is None or guess["confidence"] < _FAINT_CONFIDENCE:
        return "cp1252"
    disputed = set(data.decode("cp1252", "replace")) - set(data.decode(guess["encoding"], "replace"))
    return "cp1252" if len(disputed) < 2 and all(map(str.isalpha, disputed)) else guess["encoding"]


def _example(text: str, index: int) -> str:
    before = re.split(r'[\s,;"]', text[max(0, index - 20) : index])[-1]
    after = re.split(r'[\t\r\n,;"]', text[index : index + 20])[0]
    line = text.count("\n", 0, index) + 1
    return f"line {line} has {quoted(before + after)}"
