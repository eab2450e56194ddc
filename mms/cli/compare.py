"""Run every algorithm that applies, beside three yardsticks."""

import json
from argparse import ArgumentParser, Namespace

from mms import report
from mms.cli.output import counter, prints_aside
from mms.cli.reading import add_file, read_instance
from mms.cli.running import add_time_limit, find_shares
from mms.compare import compare as compare_all
from mms.compare import outcomes_json
from mms.families.registry import resolve


def add_arguments(parser: ArgumentParser) -> None:
    add_file(parser)
    about = "add a function of your own; may be repeated"
    parser.add_argument("--algorithm", action="append", default=[], metavar="FILE.py:FUNCTION", help=about)
    add_time_limit(parser)
    parser.add_argument("--json", action="store_true", help="print JSON")


def execute(arguments: Namespace) -> bool:
    instance = read_instance(arguments)
    with prints_aside():
        own = [resolve(word) for word in arguments.algorithm]
    shares = find_shares(instance, arguments)
    with prints_aside(), counter("Comparing") as progress:
        outcomes = compare_all(instance, shares, progress, own)
    if arguments.json:
        print(json.dumps(outcomes_json(instance, outcomes), indent=2))
    else:
        print(report.comparison_text(instance, outcomes))
    return not any(outcome.failed for outcome in outcomes)
