"""What each command does. Each returns whether it succeeded; its docstring is its help."""

import json
import re
import sys
from argparse import Namespace
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import fields
from pathlib import Path
from time import monotonic

from mms import report
from mms.algorithms.registry import choose
from mms.algorithms.run import Run, check_rules, run_algorithm
from mms.api import checked_seconds
from mms.checks import check_run
from mms.compare import YARDSTICKS, outcomes_json, yardstick
from mms.compare import compare as compare_all
from mms.errors import InputError
from mms.formats import MAX_FILE_BYTES, Options, read_bytes, read_file, write_csv, write_json, write_xlsx
from mms.lab.find import DEFAULT as DEFAULT_BUDGET
from mms.lab.find import find as find_instance
from mms.lab.shrink import shrink as shrink_instance
from mms.launch import launch
from mms.model.instance import Instance
from mms.player.export import check_drawable, lesson_html
from mms.shares import Share, all_shares
from mms.story.common import promise
from mms.story.moment import counted

_WRITERS = {".json": write_json, ".xlsx": write_xlsx}


def app(arguments: Namespace) -> bool:
    """start the app in a browser"""
    instance = None if arguments.file is None else _read(arguments)
    launch(instance, arguments.host, arguments.port, browser=not arguments.no_browser)
    return True


def solve(arguments: Namespace) -> bool:
    """print the steps of an algorithm and who gets what"""
    instance = _read(arguments)
    if arguments.algorithm in YARDSTICKS:
        return _solve_by_yardstick(instance, arguments)
    run = _run(instance, arguments)
    checks = check_run(run) if arguments.check else None
    print(
        json.dumps(report.run_json(run, checks), indent=2) if arguments.json else report.run_text(run, checks)
    )
    return not run.short and not any(check.status == "fails" for check in checks or ())


def _solve_by_yardstick(instance: Instance, arguments: Namespace) -> bool:
    if arguments.skip or arguments.check:
        raise InputError(
            f"{arguments.algorithm} is a yardstick: it has no rules to skip and no lemmas to check."
        )
    shares = _shares(instance, arguments)
    outcome = yardstick(arguments.algorithm, instance, shares)
    if arguments.json:
        print(json.dumps(report.outcome_json(instance, shares, outcome), indent=2))
    else:
        print(report.outcome_text(instance, shares, outcome))
    return True


def compare(arguments: Namespace) -> bool:
    """run every algorithm that applies, beside three yardsticks"""
    instance = _read(arguments)
    shares = _shares(instance, arguments)
    with _progress("Comparing") as progress:
        outcomes = compare_all(instance, shares, progress)
    if arguments.json:
        print(json.dumps(outcomes_json(instance, outcomes), indent=2))
    else:
        print(report.comparison_text(instance, outcomes))
    return not any(outcome.failed for outcome in outcomes)


def export(arguments: Namespace) -> bool:
    """write the walkthrough as one HTML file that works offline"""
    instance, output = _read(arguments), _output(arguments)
    check_drawable(instance)
    run = _run(instance, arguments)
    _write(output, lesson_html(run))
    print(f"Wrote {output}: {counted(len(run.steps), 'step')}. {promise(run)}")
    return not run.short


def find(arguments: Namespace) -> bool:
    """search for a table whose run reaches chosen kinds of step"""
    output = _output(arguments)
    budget = DEFAULT_BUDGET if arguments.budget is None else arguments.budget
    if budget < 1:
        raise InputError(f"The budget must be at least 1 try, not {budget}.")
    with _progress("Searching") as progress:
        instance = find_instance(arguments.kinds, arguments.agents, arguments.seed, budget, progress)
    if instance is None:
        print(
            f"Nothing found in {budget:,} tries. Try another --seed, more --agents or a larger --budget.",
            file=sys.stderr,
        )
        return False
    _save(instance, output)
    return True


def shrink(arguments: Namespace) -> bool:
    """make a table smaller and rounder while it keeps a kind of step or a failed check"""
    instance, output = _read(arguments), _output(arguments)
    with _progress("Shrinking") as progress:
        small = shrink_instance(instance, arguments.keep, arguments.skip, arguments.algorithm, progress)
    _save(small, output)
    return True


def _read(arguments: Namespace) -> Instance:
    options = Options(**{field.name: getattr(arguments, field.name) for field in fields(Options)})
    if arguments.file == "-":
        reading = read_bytes(sys.stdin.buffer.read(MAX_FILE_BYTES + 1), "", options)
    else:
        reading = read_file(Path(arguments.file), options)
    if arguments.swap:
        reading = reading.swapped()
    if arguments.pick is not None:
        reading = reading.pick(_positions(arguments.pick, len(reading.agents)))
    instance = reading.instance()
    for notice in reading.notices:
        print(f"Note: {notice}", file=sys.stderr)
    return instance


def _positions(text: str, count: int) -> Iterator[int]:
    """The indices that a list such as 1-10,15 stands for."""
    for part in text.split(","):
        found = re.fullmatch(r"\s*(\d{1,9})(?:-(\d{1,9}))?\s*", part)
        if not found or not 1 <= int(found[1]) <= int(found[2] or found[1]) <= count:
            raise InputError(f"--pick takes positions from 1 to {count:,}, such as 1-10,15; not “{part}”.")
        yield from range(int(found[1]) - 1, int(found[2] or found[1]))


def _shares(instance: Instance, arguments: Namespace) -> tuple[Share, ...]:
    with _progress("Finding shares") as progress:
        return all_shares(instance, checked_seconds(arguments.time_limit), progress)


def _run(instance: Instance, arguments: Namespace) -> Run:
    algorithm = choose(instance, arguments.algorithm)
    rules = check_rules(algorithm, arguments.skip)
    return run_algorithm(instance, algorithm, _shares(instance, arguments), rules)


def _output(arguments: Namespace) -> Path:
    """Where to write, refused before the work if it plainly cannot be written or is the input."""
    output, source = Path(arguments.output), Path(getattr(arguments, "file", "-"))
    try:
        if output.is_dir():
            raise InputError(f"Cannot write {output}: it is a folder.")
        if not output.parent.is_dir():
            raise InputError(f"Cannot write {output}: there is no folder {output.parent}.")
        if output.exists() and source.exists() and output.samefile(source):
            raise InputError(f"Writing {output} would overwrite the input. Choose another name.")
    except OSError as error:
        raise InputError(f"Cannot write {output}: {error.strerror}.") from None
    return output


def _write(output: Path, data: bytes) -> None:
    try:
        output.write_bytes(data)
    except OSError as error:
        raise InputError(f"Cannot write {output}: {error.strerror}.") from None


def _save(instance: Instance, output: Path) -> None:
    _write(output, _WRITERS.get(output.suffix.lower(), write_csv)(instance))
    print(
        f"Wrote {output}: {counted(len(instance.agents), 'agent')}, {counted(len(instance.items), 'item')}."
    )


@contextmanager
def _progress(label: str) -> Iterator[Callable[[int, int], None]]:
    """A counter on a terminal's standard error, once the work has taken a second."""
    due, width = monotonic() + 1, 0

    def show(done: int, total: int) -> None:
        nonlocal due, width
        if monotonic() >= due and sys.stderr.isatty():
            text = f"{label}: {done:,} of {total:,}"
            due, width = monotonic() + 0.2, max(width, len(text))
            print(f"\r{text:<{width}}", end="", file=sys.stderr, flush=True)

    try:
        yield show
    finally:
        if width:
            print(f"\r{'':<{width}}\r", end="", file=sys.stderr, flush=True)
