"""Showing how far long work has come."""

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from time import monotonic


@contextmanager
def counter(label: str) -> Iterator[Callable[[int, int], None]]:
    """A counter on standard error, in a terminal or a notebook, once the work has taken a second."""
    due, width = monotonic() + 1, 0

    def show(done: int, total: int) -> None:
        nonlocal due, width
        if monotonic() >= due and (
            sys.stderr.isatty() or type(sys.stderr).__module__.startswith("ipykernel")
        ):
            text = f"{label}: {done:,} of {total:,}"
            due, width = monotonic() + 0.2, max(width, len(text))
            print(f"\r{text:<{width}}", end="", file=sys.stderr, flush=True)

    try:
        yield show
    finally:
        if width:
            print(f"\r{'':<{width}}\r", end="", file=sys.stderr, flush=True)
