"""Run many planted tables with random choices, and check every step of each."""

import json
import shlex
from argparse import ArgumentParser, Namespace
from pathlib import Path

from mms.cli.output import counter, output_path, prints_aside, write_instance
from mms.cli.running import add_algorithm, add_target
from mms.engine.run import Run
from mms.families.registry import ALGORITHMS, resolve
from mms.lab.stress import Trials, shrunk_failure, stress
from mms.lab.varying import read_target
from mms.model.numbers import counted
from mms.report.stress import stress_json, stress_text


def add_arguments(parser: ArgumentParser) -> None:
    add_algorithm(parser, tuple(ALGORITHMS))
    parser.add_argument("--runs", type=int, default=1000, metavar="N", help="default: 1,000")
    parser.add_argument("--agents", type=int, default=4, metavar="N", help="default: 4, with five items each")
    parser.add_argument("--seed", type=int, default=0, metavar="S", help="another seed gives other runs")
    add_target(parser)
    parser.add_argument("--jobs", type=int, metavar="N", help="how many processes; default: one a core")
    parser.add_argument("--json", action="store_true", help="print JSON")
    parser.add_argument("-o", "--output", metavar="SMALLEST.csv", help="shrink a failure, and save it here")


def execute(arguments: Namespace) -> bool:
    output = None if arguments.output is None else output_path(arguments)
    target = None if arguments.target is None else read_target(arguments.target)
    with prints_aside():
        algorithm = resolve(arguments.algorithm or Trials.algorithm)
    trials = Trials(algorithm, arguments.agents, arguments.seed, tuple(dict.fromkeys(arguments.skip)), target)
    with prints_aside(), counter("Runs") as progress:
        tally = stress(trials, arguments.runs, progress, arguments.jobs)
    if not arguments.json:
        print(stress_text(trials, tally), flush=True)
    smallest, said = None, "Add -o SMALLEST.csv to shrink one and save it." if tally.failures else ""
    if output and tally.smallest:
        with prints_aside(), counter("Shrinking") as progress:
            run = shrunk_failure(trials, tally.smallest, progress)
        write_instance(run.instance, output)
        agents, items, command = len(run.instance.agents), len(run.instance.items), _replay(run, output)
        smallest = {"file": str(output), "agents": agents, "items": items, "command": command}
        size = f"{counted(agents, 'agent')}, {counted(items, 'item')}"
        said = f"Wrote {output}: {size}. To see it fail:\n{command}"
    if arguments.json:
        print(json.dumps(stress_json(trials, tally) | {"smallest": smallest}, indent=2))
    elif said:
        print(said)
    return not tally.failures


def _replay(run: Run, file: Path) -> str:
    words = ["mms", "solve", str(file), "--check", "--algorithm", run.algorithm]
    words += [word for rule in run.skipped for word in ("--skip", rule)]
    words += ["--target", str(run.target)] if run.variation.target else []
    words += [word for step, option in run.choices.items() for word in ("--choose", f"{step}={option}")]
    return shlex.join(words)
