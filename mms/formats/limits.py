"""The most that a reader takes on, each checked before the work that it bounds, and missing libraries."""

from collections.abc import Iterator
from contextlib import contextmanager

from mms.errors import InputError

MAX_FILE_BYTES = 20_000_000
"""Also bounds pasted text, and what a link unpacks to."""

MAX_WORKBOOK_BYTES = 50_000_000
"""A workbook's size when unpacked."""

MAX_CELLS = 500_000
MAX_NESTING = 20

MAX_DIGITS = 100
"""In a number's numerator, and in its denominator."""

MAX_DENOMINATOR_DIGITS = 1000
"""In the common denominator of one agent's values, which every sum of them carries."""

MAX_LINK_CHARS = 6000
"""The longest token that browsers, servers and mail programs can be trusted to pass on."""


def check_size(size: int) -> None:
    if size > MAX_FILE_BYTES:
        raise InputError(f"The input is larger than the limit of {MAX_FILE_BYTES // 10**6} MB.")


def check_cells(count: int) -> None:
    if count > MAX_CELLS:
        raise InputError(f"The table is larger than the limit of {MAX_CELLS:,} cells.")


@contextmanager
def library_for(task: str, instead: str) -> Iterator[None]:
    """Wraps the imports that the task needs."""
    try:
        yield
    except ImportError as error:
        library = (error.name or "").partition(".")[0]
        raise InputError(
            f"{task} needs the full app, since the library {library} is not installed here. {instead}"
        ) from None
