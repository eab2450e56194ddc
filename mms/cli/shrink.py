"""Make a table smaller and rounder while it keeps a kind of step or a failed check."""

from argparse import ArgumentParser, Namespace

from mms.cli.output import counter, output_path, save_instance
from mms.cli.reading import add_file, read_instance
from mms.cli.running import add_algorithm, add_target
from mms.families.registry import ALGORITHMS
from mms.lab.shrink import shrink as shrink_instance
from mms.lab.varying import read_target


def add_arguments(parser: ArgumentParser) -> None:
    add_file(parser)
    keep = "a kind of step, a lemma whose check fails (3.14), or “check” for any failed check"
    parser.add_argument("--keep", required=True, metavar="KIND", help=keep)
    parser.add_argument("-o", "--output", required=True, metavar="OUT.csv", help=".csv, .json or .xlsx")
    add_algorithm(parser, tuple(ALGORITHMS))
    add_target(parser)


def execute(arguments: Namespace) -> bool:
    instance, output = read_instance(arguments), output_path(arguments)
    target = None if arguments.target is None else read_target(arguments.target)
    with counter("Shrinking") as progress:
        small = shrink_instance(
            instance, arguments.keep, arguments.skip, arguments.algorithm, progress, target
        )
    save_instance(small, output)
    return True
