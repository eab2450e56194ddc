"""Write a folder for any static host: the player, the samples, the course and the editor, with no server."""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from mms.cli.output import counter, write_files
from mms.errors import InputError
from mms.site.runtime import PACKAGE, runtime_files


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("-o", "--output", required=True, type=Path, metavar="FOLDER")
    about = f"the npm package {PACKAGE}, unpacked. By default npm fetches it"
    parser.add_argument("--runtime", type=Path, metavar="FOLDER", help=about)


def execute(arguments: Namespace) -> bool:
    from mms.site.build import check_folder, site_files  # The other commands need not wait for it.

    folder: Path = arguments.output
    try:
        check_folder(folder)
        runtime = runtime_files(arguments.runtime)
        with counter("Running the samples") as progress:
            files = site_files(runtime, progress)
    except OSError as error:
        raise InputError(f"Cannot write {error.filename or folder}: {error.strerror}.") from None
    write_files({folder / name: data for name, data in files.items()})
    size = sum(map(len, files.values())) / 10**6
    print(f"Wrote {folder}: {len(files)} files, {size:.0f} MB. To try it, run `python -m http.server` there.")
    return True
