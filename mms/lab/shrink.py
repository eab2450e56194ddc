"""Making an instance smaller and rounder while its run keeps a kind of step or a failed check."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from fractions import Fraction
from itertools import islice

from mms.engine.algorithm import Algorithm, Variation
from mms.engine.run import Run, check_rules, run_algorithm
from mms.errors import InputError
from mms.families.registry import LEMMAS, choose
from mms.lab.simpler_tables import (
    PlainTable,
    fewer_agents,
    fewer_items,
    joined_items,
    rounder_rows,
    rounder_values,
)
from mms.lesson.explained import check_run
from mms.lesson.titles import KIND_TITLES
from mms.model.instance import Instance
from mms.shares import Share, all_shares
from mms.shares.share import Problem
from mms.shares.solve import pose

Progress = Callable[[int, int], None]

BUDGET = 300_000
"""The work allowed, in units of about what one cell of a table costs in one try."""

_TRY_WORK = 50
_SLICE_WORK = 150
_MOST_SLICES = 6
_EDITS = (fewer_agents, fewer_items, joined_items, rounder_rows, rounder_values)


def shrink(
    instance: Instance,
    keep: str,
    skip: Iterable[str] = (),
    algorithm: str | None = None,
    progress: Progress | None = None,
    target: Fraction | None = None,
) -> Instance:
    """A table with fewer agents, fewer items and rounder numbers, whose run still has `keep`.

    `keep` is a kind of step, the id of a check that fails, or "check" for any failed check. The result is a
    local minimum, or what the budget reached. `progress(done, total)` may raise to abandon the search.
    """
    if not instance.is_additive:
        raise InputError("Only a table of additive values can be shrunk.")
    chosen = choose(instance, algorithm)
    run = run_algorithm(
        instance, chosen, all_shares(instance), check_rules(chosen, skip), Variation(target=target)
    )
    if not _has(run, keep):
        raise InputError(_refusal(run, keep))
    result = shrink_while(run, lambda smaller: _has(smaller, keep), progress).instance
    if result is instance:
        return instance
    failing = {"check": "a failed check"} | {name: f"{lemma.title} failing" for name, lemma in LEMMAS.items()}
    kept = (KIND_TITLES | failing).get(keep, "one kind of step")
    title = f"{instance.title}, shrunk" if instance.title else "Shrunk"
    return replace(result, title=title, description=f"Made smaller while keeping {kept}.")


def shrink_while(run: Run, wanted: Callable[[Run], bool], progress: Progress | None = None) -> Run:
    """Shrink the run's additive instance for as long as the new run is `wanted`.

    The rules, the target and the seed stay. Choices by step and given shares belong to one table, and go.
    """
    variation = Variation(seed=run.variation.seed, target=run.variation.target)
    trials = _Trials(choose(run.instance, run.algorithm), run.skipped, variation, progress)
    table = PlainTable.of(run.instance)
    improved = True
    while improved:
        improved = False
        for edits in _EDITS:
            # After a success the edits are listed afresh, and go on from about the same place.
            place = 0
            while trials.affordable and (found := trials.first(edits(table, run), place, table, wanted)):
                place, table, run = found
                improved = True
    return run


class _Trials:
    """Runs candidate tables, each at most once, and counts the work against the budget."""

    def __init__(
        self, algorithm: Algorithm, skip: tuple[str, ...], variation: Variation, progress: Progress | None
    ) -> None:
        self._algorithm = algorithm
        self._skip = skip
        self._variation = variation
        self._progress = progress
        self._work = 0
        self._tried: set[PlainTable] = set()
        self._shares: dict[Problem, Share | None] = {}

    @property
    def affordable(self) -> bool:
        return self._work < BUDGET

    def first(
        self, candidates: Iterable[PlainTable], start: int, current: PlainTable, wanted: Callable[[Run], bool]
    ) -> tuple[int, PlainTable, Run] | None:
        """From place `start` on, the first candidate simpler than `current` whose run is wanted."""
        bulk = current.bulk
        for place, table in enumerate(candidates):
            self._work += 1 + len(table.agents) * len(table.items) // 50
            if not self.affordable:
                break
            if place < start:
                continue
            if self._progress is not None:
                self._progress(self._work, BUDGET)
            if table.agents and table.items and table.bulk < bulk and table not in self._tried:
                self._tried.add(table)
                if (run := self._run(table.instance())) and wanted(run):
                    return place, table, run
        return None

    def _run(self, instance: Instance) -> Run | None:
        """The run, if the algorithm covers the table and its shares are quick to prove."""
        if self._algorithm.refusal(instance) is not None:
            return None
        self._work += _TRY_WORK + len(instance.agents) * len(instance.items)
        shares = []
        for agent in range(len(instance.agents)):
            if (share := self._share(instance, agent)) is None:
                return None
            shares.append(share)
        return run_algorithm(instance, self._algorithm, tuple(shares), self._skip, self._variation)

    def _share(self, instance: Instance, agent: int) -> Share | None:
        problem, restate = pose(instance.valuations[agent], len(instance.agents))
        if problem not in self._shares:
            self._shares[problem] = None
            for share in islice(problem.search(), min(_MOST_SLICES, problem.budget)):
                if share.proven:
                    self._shares[problem] = share
                    break
                self._work += _SLICE_WORK
        known = self._shares[problem]
        return known and restate(known)


def _has(run: Run, keep: str) -> bool:
    if keep == "check" or keep in LEMMAS:
        return any(check.status == "fails" and keep in ("check", check.lemma) for check in check_run(run))
    return any(step.kind == keep for step in run.steps)


def _refusal(run: Run, keep: str) -> str:
    failed = [check.lemma for check in check_run(run) if check.status == "fails"]
    choices = dict.fromkeys([*(step.kind for step in run.steps), *(["check"] if failed else []), *failed])
    if keep == "check":
        problem = "No check fails on this instance"
    elif keep in LEMMAS:
        problem = f"The check “{keep}” does not fail on this instance"
    else:
        problem = f"This instance has no step of kind “{keep}”"
    return f"{problem}, so there is nothing to keep. Choose from: {', '.join(choices)}."
