"""Write the walkthrough as one HTML file that works offline; or a worksheet, or LaTeX."""

import sys
from argparse import ArgumentParser, Namespace
from pathlib import Path

from mms.cli.output import output_path, write_output
from mms.cli.reading import add_file, read_instance
from mms.cli.running import add_algorithm, add_time_limit, add_variation, run_chosen
from mms.engine.run import AlgorithmError
from mms.errors import InputError
from mms.families.registry import ALGORITHMS
from mms.formats import MAX_FILE_BYTES
from mms.lesson.words import promise
from mms.model.numbers import counted
from mms.web.excerpt import Plan, read_range, read_remarks
from mms.web.export import check_drawable, embed_file, lesson_html
from mms.web.latex import latex
from mms.web.worksheet import worksheet_html

_MADE_IN_A_BROWSER = {".pdf": "Slides", ".zip": "Pictures", ".svg": "Pictures", ".png": "Pictures"}


def add_arguments(parser: ArgumentParser) -> None:
    add_file(parser)
    about = "a name that ends in .tex gets the table and the result as LaTeX"
    parser.add_argument("-o", "--output", required=True, metavar="OUT.html", help=about)
    parser.add_argument("--steps", metavar="10-15", help="only these steps, which keep their numbers")
    about = 'your remarks by step number, such as {"7": "Ask why."}'
    parser.add_argument("--notes", metavar="NOTES.json", help=about)
    kind = parser.add_mutually_exclusive_group()
    about = "the questions with room to answer, and then an answer key"
    kind.add_argument("--worksheet", action="store_true", help=about)
    kind.add_argument("--embed", action="store_true", help="print the HTML that shows it in another page")
    add_algorithm(parser, tuple(ALGORITHMS))
    add_variation(parser)
    add_time_limit(parser)


def execute(arguments: Namespace) -> bool:
    instance, suffix = read_instance(arguments), Path(arguments.output).suffix.lower()
    if control := _MADE_IN_A_BROWSER.get(suffix):
        raise InputError(f"A browser makes {suffix} files: export to .html, open that, and press {control}.")
    output = output_path(arguments, (".html", ".htm", ".tex"))
    plan = _plan(arguments)
    if suffix != ".tex":
        check_drawable(instance)
    elif arguments.steps or arguments.notes or arguments.worksheet or arguments.embed:
        raise InputError("LaTeX holds the table and the result. Steps, notes and the like need a .html file.")
    page = worksheet_html if arguments.worksheet else lesson_html
    try:
        run = run_chosen(instance, arguments)
    except AlgorithmError as error:
        if suffix in (".html", ".htm"):
            write_output(output, lesson_html(error.run, Plan()))
            print(f"Wrote {output}: the steps up to the fault.", file=sys.stderr)
        raise
    write_output(output, latex(run) if suffix == ".tex" else page(run, plan))
    steps = counted(len(run.steps), "step")
    if arguments.steps:
        steps = f"{(plan.last or len(run.steps)) - plan.first + 1} of {steps}"
    held = "the table and the result" if suffix == ".tex" else steps
    print(f"Wrote {output}: {held}. {promise(run)}", file=sys.stderr if arguments.embed else sys.stdout)
    if arguments.embed:
        print(embed_file(run, output.name))
    return not run.short


def _plan(arguments: Namespace) -> Plan:
    first, last = (1, None) if arguments.steps is None else read_range(arguments.steps)
    if arguments.notes is None:
        return Plan(first, last)
    notes = Path(arguments.notes)
    try:
        with notes.open("rb") as file:
            remarks = read_remarks(file.read(MAX_FILE_BYTES))
    except OSError as error:
        raise InputError(f"Cannot read {notes}: {error.strerror}.") from None
    except InputError as error:
        raise InputError(f"{notes}: {error}") from None
    return Plan(first, last, remarks)
