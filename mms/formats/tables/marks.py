"""Whether 1.234 and 1,234 in a table are about one or over a thousand."""

from mms.errors import InputError
from mms.formats.cells import Cells
from mms.formats.numbers import decimal_marks
from mms.formats.wording import capital, quoted


def settle_mark(cells: Cells, usual: str | None) -> tuple[str | None, list[str]]:
    """The decimal mark for numbers that could have either, and a notice if it is an assumption.

    The other numbers decide. If they are silent, `usual` does: the mark that this kind of source nearly
    always has.
    """
    typed = [text for text in cells.typed() if "." in text or "," in text]
    if not any(_could_be_either(text) for text in typed):
        return None, []
    marks = {text: decimal_marks(text) for text in typed}
    doubtful = [text for text in typed if len(marks[text]) == 2 and _could_be_either(text)]
    shown = {found for found in marks.values() if len(found) == 1}
    if not doubtful or len(shown) == 1:
        return (shown.pop() if doubtful else None), []
    if not shown and (usual or _all_have_three_decimals(cells, doubtful)):
        return ".", _notices(cells, doubtful)
    text = doubtful[0]
    cause = " The table uses both marks elsewhere." if shown else ""
    raise InputError(
        f"{capital(cells.find(text))}: in {quoted(text)}, “{'.' if '.' in text else ','}” could mark decimals "
        f"or thousands.{cause} Set the option “decimal” to the decimal mark, “.” or “,”."
    )


def _could_be_either(text: str) -> bool:
    """A quick first test: the last mark is followed by exactly three digits."""
    tail = text.replace(",", ".").rpartition(".")[2]
    return tail[:3].isdecimal() and len(tail) >= 3 and not tail[3:4].isdecimal()


def _all_have_three_decimals(cells: Cells, doubtful: list[str]) -> bool:
    dotted = {text for text in doubtful if "." in text}
    return all(cell in dotted for row in cells.rows for cell in row)


def _notices(cells: Cells, doubtful: list[str]) -> list[str]:
    """A program does not write 1.200 for 1.2, so that is pointed out, as is every comma."""
    for text in doubtful:
        if "," in text or not text[-1].isdigit() or text.endswith("0"):
            role = (
                "the comma was read as marking thousands" if "," in text else "the point was read as decimal"
            )
            return [
                f"{capital(cells.find(text))}: in {quoted(text)}, {role}. "
                "If that is wrong, set the option “decimal” to “,”."
            ]
    return []
