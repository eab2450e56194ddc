"""Writing files, and keeping standard output clean."""

import errno
import os
import shutil
import sys
from argparse import Namespace
from collections.abc import Mapping, Sequence
from contextlib import AbstractContextManager, redirect_stdout, suppress
from pathlib import Path
from secrets import token_hex

from mms.errors import InputError
from mms.formats import write_csv, write_json, write_xlsx
from mms.model.instance import Instance
from mms.model.numbers import counted
from mms.report.counter import counter as counter

_WRITERS = {".json": write_json, ".xlsx": write_xlsx}


def output_path(
    arguments: Namespace, endings: Sequence[str] = (".csv", ".txt", ".json", ".xlsx"), flag: str = "output"
) -> Path:
    """Where to write. It is refused before the work if it plainly cannot be written, is the input, or has
    an ending that promises another format than the command's `endings`."""
    output = Path(getattr(arguments, flag))
    try:
        if output.is_dir():
            raise InputError(f"Cannot write {output}: it is a folder.")
        if not output.parent.is_dir():
            raise InputError(f"Cannot write {output}: there is no folder {output.parent}.")
        for name, what in (("file", "input"), ("near", "input"), ("notes", "notes")):
            source = getattr(arguments, name, None)
            if source and output.exists() and Path(source).exists() and output.samefile(source):
                raise InputError(f"Writing {output} would overwrite the {what}. Choose another name.")
    except OSError as error:
        raise InputError(f"Cannot write {output}: {error.strerror}.") from None
    if output.suffix and output.suffix.lower() not in endings:
        raise InputError(
            f"This command does not write {output.suffix} files. End the name in {' or '.join(endings)}."
        )
    return output


def prints_aside() -> AbstractContextManager[object]:
    """What a person's own function prints goes to standard error, so that it cannot spoil the JSON."""
    return redirect_stdout(sys.stderr)


def write_output(output: Path, data: bytes) -> None:
    write_files({output: data})


def write_files(files: Mapping[Path, bytes]) -> None:
    """Write each file under a spare name, and rename them once all are whole.

    So a full disk or Ctrl-C leaves the earlier files as they were. Missing folders are made.
    """
    drafts: dict[Path, Path] = {}
    try:
        for output, data in files.items():
            if output.exists() and not output.is_file():
                output.write_bytes(data)  # A pipe or a device must not be replaced.
                continue
            if output.exists() and not os.access(output, os.W_OK):
                raise PermissionError(errno.EACCES, os.strerror(errno.EACCES))
            output.parent.mkdir(parents=True, exist_ok=True)
            drafts[output] = Path(os.path.realpath(output)).with_name(f".mms-{token_hex(8)}.part")
            with drafts[output].open("xb") as draft:
                draft.write(data)
                draft.flush()
                os.fsync(draft.fileno())  # Some file systems report a full disk only now.
            with suppress(OSError):
                shutil.copymode(output, drafts[output])
        for output, written in drafts.items():
            written.replace(os.path.realpath(output))
    except BrokenPipeError:
        raise
    except OSError as error:
        raise InputError(f"Cannot write {output}: {error.strerror}.") from None
    finally:
        for written in drafts.values():
            with suppress(OSError):
                written.unlink()


def write_instance(instance: Instance, output: Path) -> None:
    write_output(output, _WRITERS.get(output.suffix.lower(), write_csv)(instance))


def save_instance(instance: Instance, output: Path) -> None:
    write_instance(instance, output)
    print(
        f"Wrote {output}: {counted(len(instance.agents), 'agent')}, {counted(len(instance.items), 'item')}."
    )
