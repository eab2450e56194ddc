"""Writing files, and showing progress."""

import sys
from argparse import Namespace
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from time import monotonic

from mms.errors import InputError
from mms.formats import write_csv, write_json, write_xlsx
from mms.model.instance import Instance
from mms.model.numbers import counted

_WRITERS = {".json": write_json, ".xlsx": write_xlsx}


def output_path(arguments: Namespace) -> Path:
    """Where to write, refused before the work if it plainly cannot be written or is the input."""
    output, source = Path(arguments.output), Path(getattr(arguments, "file", "-"))
    try:
        if output.is_dir():
            raise InputError(f"Cannot write {output}: it is a folder.")
        if not output.parent.is_dir():
            raise InputError(f"Cannot write {output}: there is no folder {output.parent}.")
        if output.exists() and source.exists() and output.samefile(source):
            raise InputError(f"Writing {output} would overwrite the input. Choose another name.")
    except OSError as error:
        raise InputError(f"Cannot write {output}: {error.strerror}.") from None
    return output


def write_output(output: Path, data: bytes) -> None:
    try:
        output.write_bytes(data)
    except OSError as error:
        raise InputError(f"Cannot write {output}: {error.strerror}.") from None


def write_instance(instance: Instance, output: Path) -> None:
    write_output(output, _WRITERS.get(output.suffix.lower(), write_csv)(instance))


def save_instance(instance: Instance, output: Path) -> None:
    write_instance(instance, output)
    print(
        f"Wrote {output}: {counted(len(instance.agents), 'agent')}, {counted(len(instance.items), 'item')}."
    )


@contextmanager
def counter(label: str) -> Iterator[Callable[[int, int], None]]:
    """A counter on a terminal's standard error, once the work has taken a second."""
    due, width = monotonic() + 1, 0

    def show(done: int, total: int) -> None:
        nonlocal due, width
        if monotonic() >= due and sys.stderr.isatty():
            text = f"{label}: {done:,} of {total:,}"
            due, width = monotonic() + 0.2, max(width, len(text))
            print(f"\r{text:<{width}}", end="", file=sys.stderr, flush=True)

    try:
        yield show
    finally:
        if width:
            print(f"\r{'':<{width}}\r", end="", file=sys.stderr, flush=True)
