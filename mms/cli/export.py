"""Write the walkthrough as one HTML file that works offline; or figures, a worksheet or LaTeX."""

import sys
from argparse import ArgumentParser, Namespace
from pathlib import Path

from mms.cli.output import counter, output_path, write_files, write_output
from mms.cli.pictures import ENDINGS, Look, picture_files, printed
from mms.cli.reading import add_file, read_instance, read_with
from mms.cli.running import add_algorithm, add_time_limit, add_variation, run_chosen
from mms.engine.moment import listing
from mms.engine.run import AlgorithmError, Run
from mms.errors import InputError
from mms.families.registry import ALGORITHMS
from mms.lesson.words import promise
from mms.model.numbers import counted
from mms.web.excerpt import Plan, read_remarks
from mms.web.export import check_drawable, embed_file, lesson_html
from mms.web.latex import latex
from mms.web.step_lists import read_steps
from mms.web.worksheet import worksheet_html

_PAGES = (".html", ".htm")
_ENDINGS_OF_FLAGS = {
    **dict.fromkeys(("steps", "notes"), (".html", *ENDINGS)),
    "worksheet": (".html", ".pdf"),
    "embed": (".html",),
    **dict.fromkeys(("bare", "raw", "questions", "tab"), ENDINGS),
}


def add_arguments(parser: ArgumentParser) -> None:
    add_file(parser)
    about = "end it in .pdf, .svg or .png for figures, or in .tex for the table and the result as LaTeX"
    parser.add_argument("-o", "--output", required=True, metavar="OUT.html", help=about)
    about = "only these steps, which keep their numbers: kinds, numbers and ranges"
    parser.add_argument("--steps", metavar="merge,7,10-15", help=about)
    about = 'your remarks by step number, such as {"7": "Ask why."}'
    parser.add_argument("--notes", metavar="NOTES.json", help=about)
    kind = parser.add_mutually_exclusive_group()
    about = "the questions with room to answer, and then an answer key"
    kind.add_argument("--worksheet", action="store_true", help=about)
    parser.add_argument("--no-key", action="store_true", help="leave the answers out of a worksheet")
    kind.add_argument("--embed", action="store_true", help="print the HTML that shows it in another page")
    figures = parser.add_argument_group("figures")
    figures.add_argument("--bare", action="store_true", help="only the picture, cropped")
    figures.add_argument("--raw", action="store_true", help="the table's own values, not percent of a share")
    figures.add_argument("--questions", action="store_true", help="each step's question before its outcome")
    figures.add_argument(
        "--tab", choices=("table", "why"), help="the table or the proof, in place of the evidence"
    )
    add_algorithm(parser, tuple(ALGORITHMS))
    add_variation(parser)
    add_time_limit(parser)


def execute(arguments: Namespace) -> bool:
    instance, output = read_instance(arguments), output_path(arguments, (*_PAGES, *ENDINGS, ".tex"))
    ending = ".html" if output.suffix.lower() in (*_PAGES, "") else output.suffix.lower()
    _check_flags(arguments, ending)
    plan = _plan(arguments)
    if ending != ".tex":
        check_drawable(instance)
    try:
        run = run_chosen(instance, arguments)
    except AlgorithmError as error:
        if ending == ".html":
            write_output(output, lesson_html(error.run, Plan()))
            print(f"Wrote {output}: the steps up to the fault.", file=sys.stderr)
        raise
    files = _files(run, plan, arguments, output, ending)
    write_files(files)
    steps = counted(len(run.steps), "step")
    held = f"{len(plan.numbers(run))} of {steps}" if plan.listed else steps
    held = "the table and the result" if ending == ".tex" else held
    names = listing(list(map(str, files)), 8)
    print(f"Wrote {names}: {held}. {promise(run)}", file=sys.stderr if arguments.embed else sys.stdout)
    if arguments.embed:
        print(embed_file(run, output.name))
    return not run.short


def _check_flags(arguments: Namespace, ending: str) -> None:
    """A flag that would do nothing is refused."""
    if arguments.no_key and not arguments.worksheet:
        raise InputError("--no-key needs --worksheet.")
    for flag, endings in _ENDINGS_OF_FLAGS.items():
        if getattr(arguments, flag) and ending not in endings:
            raise InputError(f"--{flag} needs a {listing(endings, last='or')} file, not {ending}.")
        if getattr(arguments, flag) and endings == ENDINGS and arguments.worksheet:
            raise InputError(f"--{flag} is for figures, and does not go with --worksheet.")


def _files(run: Run, plan: Plan, arguments: Namespace, output: Path, ending: str) -> dict[Path, bytes]:
    if ending == ".tex":
        return {output: latex(run)}
    if arguments.worksheet:
        page = worksheet_html(run, plan, key=not arguments.no_key)
        return {output: printed(page) if ending == ".pdf" else page}
    if ending == ".html":
        return {output: lesson_html(run, plan)}
    look = Look(arguments.bare, arguments.raw, arguments.questions, arguments.tab or "step")
    with counter("Pictures drawn") as progress:
        return picture_files(run, plan, look, output, progress)


def _plan(arguments: Namespace) -> Plan:
    listed = () if arguments.steps is None else read_steps(arguments.steps)
    if arguments.notes is None:
        return Plan(listed=listed)
    return Plan(remarks=read_with(read_remarks, Path(arguments.notes)), listed=listed)
