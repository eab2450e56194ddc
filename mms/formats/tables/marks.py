"""Whether 1.234 and 1,234 in a table are about one or over a thousand."""

import re

from mms.errors import InputError
from mms.formats.cells import Cells
from mms.formats.numbers import decimal_marks
from mms.formats.wording import capital, quoted

_THREE_DIGITS = re.compile(r"[.,．，]\d{3}(?!\d)")


def settle_marks(cells: Cells, usual: str | None) -> tuple[dict[str, str], list[str]]:
    """The decimal mark for each text that could have either, and a notice if that is open to doubt.

    The other numbers decide. If they are silent, `usual` does: the mark that this kind of source nearly
    always has.
    """
    if not any(map(_THREE_DIGITS.search, cells.typed)):
        return {}, []
    marks = {text: decimal_marks(text) for text in cells.typed}
    doubtful = [text for text, found in marks.items() if len(found) == 2 and _THREE_DIGITS.search(text)]
    shown = {found for found in marks.values() if len(found) == 1}
    if not doubtful:
        return {}, []
    if len(shown) == 1:
        mark = min(shown)
    elif not shown and (usual or _all_have_three_decimals(cells, doubtful)):
        mark = usual or "."
    else:
        raise _ambiguous(cells, doubtful[0], " The table uses both marks elsewhere." if shown else "")
    return dict.fromkeys(doubtful, mark), _notices(cells, doubtful, mark, is_shown=bool(shown))


def _all_have_three_decimals(cells: Cells, doubtful: list[str]) -> bool:
    dotted = {text for text in doubtful if "." in text}
    return all(cell in dotted for row in cells.rows for cell in row)


def _mark_name(text: str) -> str:
    return "comma" if _THREE_DIGITS.findall(text)[0][0] in ",，" else "point"


def _ambiguous(cells: Cells, text: str, cause: str) -> InputError:
    return InputError(
        f"{capital(cells.find(text))}: in {quoted(text)}, the {_mark_name(text)} could "
        f"mark decimals or thousands.{cause} Set the option “decimal” to the decimal mark, “.” or “,”."
    )


def _notices(cells: Cells, doubtful: list[str], mark: str, is_shown: bool) -> list[str]:
    """Thousands are always pointed out. So is an unsupported 1.200, which a program would write as 1.2."""
    for text in doubtful:
        is_decimal = _mark_name(text) == ("point" if mark == "." else "comma")
        if not is_decimal or not (is_shown or re.fullmatch(r"[\d.]+[1-9]", text)):
            return [
                f"{capital(cells.find(text))}: in {quoted(text)}, the {_mark_name(text)} "
                f"was read as marking {'decimals' if is_decimal else 'thousands'}. "
                f"If that is wrong, set the option “decimal” to “{',' if mark == '.' else '.'}”."
            ]
    return []
