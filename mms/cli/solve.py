"""Print the steps of an algorithm and who gets what."""

import json
import sys
from argparse import ArgumentParser, Namespace
from typing import Any

from mms import report
from mms.cli.output import prints_aside
from mms.cli.reading import add_file, read_instance
from mms.cli.running import add_algorithm, add_time_limit, add_variation, find_shares, run_chosen
from mms.compare import YARDSTICKS, yardstick
from mms.engine.run import AlgorithmError
from mms.errors import InputError
from mms.families.registry import ALGORITHMS
from mms.lesson.explained import check_run
from mms.model.instance import Instance
from mms.model.names import quotes_isolated

_FOR_RUNS = ("skip", "check", "options", "choose", "seed", "target", "shares", "epsilon")

_Output = str | dict[str, Any]


def add_arguments(parser: ArgumentParser) -> None:
    add_file(parser, several=True)
    add_algorithm(parser, (*ALGORITHMS, *YARDSTICKS))
    add_variation(parser)
    add_time_limit(parser)
    parser.add_argument("--options", action="store_true", help="list each step's options, for --choose")
    parser.add_argument("--check", action="store_true", help="evaluate the paper's lemmas at each step")
    parser.add_argument("--json", action="store_true", help="print JSON; for several files, a line each")


def execute(arguments: Namespace) -> bool:
    for flag in _FOR_RUNS if arguments.algorithm in YARDSTICKS else ():
        if (given := getattr(arguments, flag)) is not False and given not in (None, []):
            raise InputError(
                f"{arguments.algorithm} is a yardstick: it has no steps, so --{flag} does not apply."
            )
    if len(arguments.file) > 1:
        return _solve_several(arguments)
    try:
        output, succeeded = _solve(arguments.file[0], arguments)
    except AlgorithmError as error:
        run = error.run
        print(
            json.dumps(report.run_json(run), indent=2) if arguments.json else report.run_text(run), flush=True
        )
        raise
    print(output if isinstance(output, str) else json.dumps(output, indent=2))
    return succeeded


def _solve_several(arguments: Namespace) -> bool:
    """A file that is refused is reported in its place, and the others are still solved."""
    refused, succeeded = 0, True
    for place, file in enumerate(arguments.file):
        if not arguments.json:
            print(("\n" if place else "") + f"== {file} ==", flush=True)
        try:
            output, solved = _solve(file, arguments)
        except InputError as error:
            print(quotes_isolated(f"mms: {file}: {error}"), file=sys.stderr)
            refused += 1
            output, solved = {"format": 1, "error": str(error)} if arguments.json else "Not solved.", False
        print(output if isinstance(output, str) else json.dumps({"file": file, **output}), flush=True)
        succeeded &= solved
    if refused:
        raise InputError(f"{refused} of {len(arguments.file)} files could not be solved.")
    return succeeded


def _solve(file: str, arguments: Namespace) -> tuple[_Output, bool]:
    instance = read_instance(Namespace(**vars(arguments) | {"file": file}))
    if arguments.algorithm in YARDSTICKS:
        return _by_yardstick(instance, arguments), True
    with prints_aside():
        run = run_chosen(instance, arguments)
    checks = check_run(run) if arguments.check else None
    output = (
        report.run_json(run, checks) if arguments.json else report.run_text(run, checks, arguments.options)
    )
    return output, not run.short and not any(check.status == "fails" for check in checks or ())


def _by_yardstick(instance: Instance, arguments: Namespace) -> _Output:
    shares = find_shares(instance, arguments)
    outcome = yardstick(arguments.algorithm, instance, shares)
    return (report.outcome_json if arguments.json else report.outcome_text)(instance, shares, outcome)
