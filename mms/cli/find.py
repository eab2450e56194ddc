"""Search for a table whose run reaches chosen kinds of step."""

import sys
from argparse import ArgumentParser, Namespace

from mms.cli.output import counter, output_path, save_instance
from mms.errors import InputError
from mms.lab.find import DEFAULT as DEFAULT_BUDGET
from mms.lab.find import KINDS
from mms.lab.find import find as find_instance


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("kinds", nargs="+", metavar="KIND", help=f"any of: {', '.join(KINDS)}")
    parser.add_argument("--agents", type=int, metavar="N", help="default: enough for these kinds")
    parser.add_argument("--seed", type=int, default=0, metavar="S", help="another seed gives another table")
    parser.add_argument("--budget", type=int, metavar="TRIES", help="how many tables to try before giving up")
    parser.add_argument("-o", "--output", required=True, metavar="OUT.csv", help=".csv, .json or .xlsx")


def execute(arguments: Namespace) -> bool:
    output = output_path(arguments)
    budget = DEFAULT_BUDGET if arguments.budget is None else arguments.budget
    if budget < 1:
        raise InputError(f"The budget must be at least 1 try, not {budget}.")
    with counter("Searching") as progress:
        instance = find_instance(arguments.kinds, arguments.agents, arguments.seed, budget, progress)
    if instance is None:
        print(
            f"Nothing found in {budget:,} tries. Try another --seed, more --agents or a larger --budget.",
            file=sys.stderr,
        )
        return False
    save_instance(instance, output)
    return True
