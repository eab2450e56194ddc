"""Mark the answers to an assignment, and write the marks and each student's feedback."""

from argparse import ArgumentParser, Namespace
from collections.abc import Iterator, Sequence
from pathlib import Path

from mms.cli.output import counter, output_path, write_files
from mms.cli.reading import read_with
from mms.formats import csv_bytes
from mms.homework.assignment import MANIFEST, read_assignment
from mms.homework.grading import grade
from mms.homework.handed_in import MAX_ANSWER_BYTES, is_hidden
from mms.model.names import quotes_isolated


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("folder", metavar="FOLDER", help="as `mms assign` wrote it")
    parser.add_argument("answers", nargs="+", metavar="ANSWERS", help="files, or folders or zips of them")
    parser.add_argument("-o", "--output", required=True, metavar="MARKS.csv")


def execute(arguments: Namespace) -> bool:
    """It fails only if nobody could be marked, and then leaves earlier marks as they are."""
    folder, output = Path(arguments.folder), output_path(arguments, (".csv",))
    sheets, unread = read_with(read_assignment, folder / MANIFEST), list[str]()
    with counter("Students") as progress:
        grading = grade(sheets, _files(arguments.answers, unread), progress)
    print(quotes_isolated("\n".join((*unread, *grading.problems, *grading.summary))))
    if grading.feedback:
        feedback = {folder / "feedback" / name: data for name, data in grading.feedback.items()}
        write_files({output: csv_bytes(grading.rows), **feedback})
        print(f"Wrote {output}, and each student's feedback to {folder / 'feedback'}.")
    return bool(grading.feedback)


def _files(names: Sequence[str], unread: list[str]) -> Iterator[tuple[str, bytes]]:
    for given in map(Path, names):
        inside = (one for one in given.rglob("*") if not is_hidden(one.relative_to(given).as_posix()))
        for path in sorted(filter(Path.is_file, inside)) if given.is_dir() else [given]:
            try:
                with path.open("rb") as stream:
                    yield (
                        str(path),
                        stream.read(-1 if path.suffix.lower() == ".zip" else MAX_ANSWER_BYTES + 1),
                    )
            except OSError as error:
                unread.append(f"Not marked: {path}. It cannot be read: {error.strerror}.")
