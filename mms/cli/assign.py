"""Write a homework page for each student on a roster, with tables of their own."""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from mms.cli.output import counter, write_files
from mms.cli.reading import read_with
from mms.errors import InputError
from mms.formats.text import quoted
from mms.homework.assignment import MANIFEST, Sheet, assign, read_assignment
from mms.homework.roster import read_roster
from mms.homework.tasks import TASKS, task_names
from mms.model.names import quotes_isolated
from mms.model.numbers import counted


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("roster", metavar="ROSTER", help="CSV, a workbook, or one name on each line")
    parser.add_argument("-o", "--output", required=True, metavar="FOLDER")
    about = f"any of: {', '.join(TASKS)}; default: all"
    parser.add_argument("--tasks", default=",".join(TASKS), metavar="NAME,...", help=about)
    parser.add_argument("--seed", type=int, default=0, metavar="S", help="another seed gives other tables")


def execute(arguments: Namespace) -> bool:
    folder, tasks = Path(arguments.output), task_names(arguments.tasks)
    roster = read_with(read_roster, Path(arguments.roster))
    if folder.is_file():
        raise InputError(f"Cannot make the folder {folder}: there is a file of that name.")
    earlier = read_with(read_assignment, folder / MANIFEST) if (folder / MANIFEST).exists() else []
    print(quotes_isolated("\n".join(roster.notices)))
    with counter("Students") as progress:
        sheets, files = assign(roster.students, tasks, arguments.seed, progress)
    _check_kept(earlier, sheets, folder)
    write_files({folder / path: data for path, data in files.items()})
    print(
        f"Wrote {counted(len(sheets), 'page')} of {counted(len(tasks), 'task')} to {folder / 'students'}. "
        f"Hand out only those, and keep the rest of {folder} for `mms grade`."
    )
    return True


def _check_kept(earlier: list[Sheet], sheets: list[Sheet], folder: Path) -> None:
    """Students may be added to a folder, but pages that may have been handed out must stay markable."""
    codes = {sheet.code for sheet in sheets}
    for sheet in earlier:
        if sheet.code not in codes:
            raise InputError(
                f"{folder} holds another assignment, and the answers of {quoted(sheet.student.name)} to it "
                "could no longer be marked. Choose another folder."
            )
