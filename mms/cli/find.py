"""Search for a table whose run reaches chosen steps, or fails."""

import sys
from argparse import SUPPRESS, ArgumentParser, Namespace
from pathlib import Path

from mms.cli.output import counter, output_path, save_instance
from mms.cli.running import add_algorithm, add_target
from mms.families.registry import ALGORITHMS
from mms.formats.read import load
from mms.lab.find import KINDS
from mms.lab.goals import PHASE_KINDS
from mms.searching import find as find_instance

_PASSED_ON = (
    *("without", "agents", "max_items", "multiple_of"),
    *("algorithm", "target", "skip", "shares", "seed", "budget"),
)
GOAL_HELP = (
    f"a kind of step ({', '.join(KINDS)}), a phase ({', '.join(PHASE_KINDS)}), the id of a check that fails "
    "(3.14), “check” for any failed check, or “short” for someone below the target"
)


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("goals", nargs="+", metavar="GOAL", help=GOAL_HELP)
    parser.add_argument(
        "--near", dest="file", default=SUPPRESS, metavar="FILE", help="change few values of this table"
    )
    about = "what must not happen, such as reduce; repeats"
    parser.add_argument("--without", action="append", default=[], metavar="KIND", help=about)
    parser.add_argument("--agents", type=int, metavar="N", help="default: enough for these goals")
    parser.add_argument("--max-items", type=int, metavar="M", help="at most this many items")
    parser.add_argument("--multiple-of", type=int, metavar="K", help="round values, such as multiples of 5")
    add_algorithm(parser, tuple(ALGORITHMS))
    add_target(parser)
    parser.add_argument(
        "--shares", metavar="V,V,...", help="with --near: your own shares, one for each agent"
    )
    parser.add_argument("--seed", type=int, default=0, metavar="S", help="another seed gives another table")
    parser.add_argument("--budget", type=int, metavar="TRIES", help="how many tables to try before giving up")
    parser.add_argument("-o", "--output", required=True, metavar="OUT.csv", help=".csv, .json or .xlsx")


def execute(arguments: Namespace) -> bool:
    near = load(Path(arguments.file)) if "file" in arguments else None
    output = output_path(arguments)
    keywords = {name: getattr(arguments, name) for name in _PASSED_ON}
    with counter("Searching") as progress:
        instance = find_instance(arguments.goals, near=near, progress=progress, **keywords)
    if instance is None:
        print(
            "Nothing found, which does not prove that no such table exists. Try another --seed, a larger "
            "--budget, or more agents or items.",
            file=sys.stderr,
        )
        return False
    save_instance(instance, output)
    if near is not None:
        print("It meets the goals as it is." if instance == near else instance.description)
    return True
