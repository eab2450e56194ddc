"""The public functions that search for tables."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from fractions import Fraction
from numbers import Integral
from typing import Any

from mms.api import Run, solve
from mms.engine.run import check_rules
from mms.errors import InputError
from mms.families.registry import Wanted, resolve
from mms.formats.read import load
from mms.lab import find as finding
from mms.lab import shrink as shrinking
from mms.lab import stress as stressing
from mms.lab.goals import Goals
from mms.lab.search import Progress, Rules
from mms.lab.varying import read_shares, read_target
from mms.model.instance import Instance
from mms.report.stress import stress_json, stress_text

Ratio = Fraction | float | str
Shares = Iterable[object] | Mapping[str, object]


def find(
    goals: str | Iterable[str],
    *,
    near: object = None,
    without: str | Iterable[str] = (),
    agents: int | None = None,
    max_items: int | None = None,
    multiple_of: int | None = None,
    algorithm: Wanted | None = None,
    target: Ratio | None = None,
    skip: Iterable[str] = (),
    shares: Shares | None = None,
    seed: int = 0,
    budget: int | None = None,
    progress: Progress | None = None,
) -> Instance | None:
    """A table whose run meets every goal and has nothing of `without`, or None if `budget` tries find none.

    A goal is a kind of step, a phase, the id of a check that should fail, or "short". With `near`, which is
    anything `load` takes, the table is that one with few values changed. The same seed gives the same table.

    >>> table = find(["merge"], without=["reduce-single"], agents=2, max_items=8, multiple_of=5)
    >>> "merge" in solve(table).reached, len(table.agents)
    (True, 2)
    """
    chosen, origin = resolve(algorithm or "three-quarters"), None if near is None else load(near)
    given: dict[str, Fraction] = {}
    if shares is not None:
        if origin is None:
            raise InputError("Shares of your own belong to a table, so they need one to stay near.")
        units = solve(origin, chosen, shares=read_shares(origin, shares)).units
        given = dict(zip(origin.agents, units, strict=True))
    design = finding.Design(
        Goals.read(goals, without, chosen),
        Rules(chosen, check_rules(chosen, skip), None if target is None else read_target(target), given),
        origin,
        **whole_numbers(
            agents=agents, max_items=max_items, multiple_of=multiple_of, seed=seed, budget=budget
        ),
    )
    run = finding.find(design, progress)
    return None if run is None else run.instance


def shrink(
    source: object,
    keep: str | Iterable[str] = (),
    *,
    algorithm: Wanted | None = None,
    target: Ratio | None = None,
    skip: Iterable[str] = (),
    shares: Shares | None = None,
    progress: Progress | None = None,
) -> Instance:
    """A table with fewer agents, fewer items and rounder values, whose run still meets every goal in `keep`.

    Without `keep`, whoever is short stays short, or else the first check to fail still fails.

    >>> len(shrink([[9, 1, 2, 3], [4, 4, 3, 3], [5, 1, 1, 5]], "reduce-single").agents)
    2
    """
    run = solve(source, algorithm, target=target, skip=skip, shares=shares)
    return shrinking.shrink(run, keep, progress).instance


@dataclass(frozen=True, repr=False)
class StressTest:
    """What `stress` found. The fields are those of `mms stress --json`."""

    runs: int
    failures: int
    short: int
    branches: dict[str, int]
    endings: dict[str, int]
    lemmas: dict[str, dict[str, object]]
    smallest: Run | None
    """A failed run, on a table that has been shrunk."""
    text: str

    def __repr__(self) -> str:
        return self.text


def stress(
    algorithm: Wanted | None = None,
    *,
    runs: int = 1000,
    agents: int = 4,
    seed: int = 0,
    target: Ratio | None = None,
    skip: Iterable[str] = (),
    jobs: int | None = None,
    progress: Progress | None = None,
) -> StressTest:
    """Run many planted tables with random choices, and check every step of each.

    >>> stress(runs=5).failures
    0
    """
    whole_numbers(runs=runs, agents=agents, seed=seed, jobs=jobs)
    chosen = resolve(algorithm or "three-quarters")
    aim = None if target is None else read_target(target)
    trials = stressing.Trials(chosen, agents, seed, check_rules(chosen, skip), aim)
    tally = stressing.stress(trials, runs, progress, jobs)
    failed = tally.smallest and stressing.shrunk_failure(trials, tally.smallest, progress)
    document = stress_json(trials, tally)
    return StressTest(
        **{name: document[name] for name in ("runs", "failures", "short", "branches", "endings", "lemmas")},
        smallest=Run(**vars(failed)) if failed else None,
        text=stress_text(trials, tally),
    )


def whole_numbers(**numbers: object) -> dict[str, Any]:
    for name, number in numbers.items():
        if isinstance(number, bool) or not isinstance(number, Integral | None):
            raise InputError(f"“{name}” must be a whole number, not {number!r}.")
    return {name: int(number) for name, number in numbers.items() if isinstance(number, Integral)}
