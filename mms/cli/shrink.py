"""Make a table smaller and rounder while it keeps chosen steps, or still fails."""

from argparse import ArgumentParser, Namespace

from mms.cli.find import GOAL_HELP
from mms.cli.output import counter, output_path, save_instance
from mms.cli.reading import add_file, read_instance
from mms.cli.running import add_algorithm, add_target
from mms.families.registry import ALGORITHMS
from mms.searching import shrink


def add_arguments(parser: ArgumentParser) -> None:
    add_file(parser)
    about = f"{GOAL_HELP}; repeats. The default is the run's failure"
    parser.add_argument("--keep", action="append", default=[], metavar="GOAL", help=about)
    parser.add_argument("-o", "--output", required=True, metavar="OUT.csv", help=".csv, .json or .xlsx")
    add_algorithm(parser, tuple(ALGORITHMS))
    add_target(parser)
    about = "your own shares, one for each agent; those who stay keep theirs"
    parser.add_argument("--shares", metavar="V,V,...", help=about)


def execute(arguments: Namespace) -> bool:
    instance, output = read_instance(arguments), output_path(arguments)
    keywords = {name: getattr(arguments, name) for name in ("algorithm", "target", "skip", "shares")}
    with counter("Shrinking") as progress:
        small = shrink(instance, arguments.keep, progress=progress, **keywords)
    save_instance(small, output)
    return True
