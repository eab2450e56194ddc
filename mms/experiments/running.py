"""An experiment: every method on every table, with a row for each."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from functools import partial
from random import Random

from mms.engine.algorithm import Algorithm, Variation, check_target
from mms.engine.run import Run, check_rules, run_algorithm
from mms.errors import InputError
from mms.experiments.tables import check_kind, draw
from mms.families.registry import choose
from mms.lab.pool import Progress, spread
from mms.lab.tie_breaking import TieBreaker
from mms.lab.varying import run_picking
from mms.lesson.explained import ExplainedAlgorithm, check_run
from mms.lesson.lemma import first_failure
from mms.model.instance import Instance
from mms.shares import Share, all_shares

Method = Algorithm | str
"""An algorithm, or the name of a yardstick."""

MAX_RUNS = 1_000_000


@dataclass(frozen=True)
class Row:
    """One method on one table, which `draw(tables, agents, items, seed)` gives again.

    The ratios are the worst agent's, over the upper bound of a share that is not `proven`; None if every
    share is zero. `reached` tells, for each of the method's own phases, whether something happened in it.
    """

    tables: str
    run: int
    seed: int
    agents: int
    items: int
    algorithm: str
    proven: bool
    min_ratio: Fraction | None
    min_ratio_before_leftovers: Fraction | None
    target: Fraction | None = None
    short: bool | None = None
    steps: int | None = None
    failed_check: str | None = None
    reached: Mapping[str, bool] = field(default_factory=dict)
    aimed: bool = False
    """Whether the target was set, and is not the algorithm's own."""


@dataclass(frozen=True)
class Experiment:
    """`targets` and `skip` go to the algorithms that can take them. A table depends on its kind, its number
    and the seed alone, so more runs or methods leave the earlier rows as they were."""

    agents: int
    items: int
    methods: tuple[Method, ...]
    tables: tuple[str, ...] = ("uniform",)
    runs: int = 100
    seed: int = 0
    targets: tuple[Fraction, ...] = ()
    skip: tuple[str, ...] = ()
    check: bool = False
    choose: TieBreaker | None = None

    def __post_init__(self) -> None:
        if not self.tables or not self.methods:
            raise InputError("An experiment needs at least one kind of table and one algorithm.")
        if not 1 <= self.runs <= MAX_RUNS:
            raise InputError(f"The number of runs must be from 1 to {MAX_RUNS:,}, not {self.runs}.")
        for kind in self.tables:
            check_kind(kind, self.agents, self.items)
        algorithms = [method for method in self.methods if isinstance(method, Algorithm)]
        if (self.targets or self.skip) and not algorithms:
            raise InputError("A yardstick has no target to set and no rule to switch off.")
        for target in self.targets:
            for algorithm in [a for a in algorithms if a.any_target] or algorithms:
                check_target(algorithm, target)
        if self.skip:
            check_rules(max(algorithms, key=lambda algorithm: len(algorithm.rules)), self.skip)

    def rows(self, progress: Progress | None = None, jobs: int | None = None) -> list[Row]:
        with spread(self._rows_of, range(len(self.tables) * self.runs), progress, jobs) as results:
            return [row for rows in results for row in rows]

    def _rows_of(self, place: int) -> list[Row]:
        kind, number = self.tables[place // self.runs], place % self.runs + 1
        seed = Random(f"{self.seed} {kind} {number}").getrandbits(32)
        instance = draw(kind, self.agents, self.items, seed)
        shares = all_shares(instance)
        rows, proven = [], all(share.proven for share in shares)
        for method in self.methods:
            name = method if isinstance(method, str) else method.name
            row = partial(Row, kind, number, seed, self.agents, self.items, name, proven)
            if isinstance(method, str):
                from mms.compare import yardstick  # It needs NumPy, which is slow to load in each worker.

                ratio = yardstick(method, instance, shares).min_ratio
                rows.append(row(ratio, ratio))
                continue
            for run in self._runs(instance, shares, choose(instance, method)):
                failure = first_failure(check_run(run)) if self.check else None
                ratios = _worst(run.values, shares), _worst(run.values_before_leftovers, shares)
                target, short = (run.target, bool(run.short)) if run.has_target else (None, None)
                reached = run.reached
                phases = {phase: phase in reached for phase in phases_of(method)}
                lemma, aimed = failure.lemma if failure else None, run.variation.target is not None
                rows.append(row(*ratios, target, short, len(run.steps), lemma, phases, aimed))
        return rows

    def _runs(self, instance: Instance, shares: tuple[Share, ...], algorithm: Algorithm) -> Iterator[Run]:
        skip = [rule for rule in self.skip if rule in algorithm.rules]
        run_with = partial(run_algorithm, instance, algorithm, shares, skip)
        for target in self.targets if self.targets and algorithm.any_target else (None,):
            yield run_picking(run_with, Variation(target=target), self.choose or {})


def phases_of(algorithm: Algorithm) -> dict[str, str]:
    """The label of each phase, without the two that every run has."""
    if not isinstance(algorithm, ExplainedAlgorithm) or algorithm.script is None:
        return {}
    phases = algorithm.script.phases.items()
    return {phase: purpose.label for phase, purpose in phases if phase not in ("shares", "result")}


def _worst(values: Sequence[Fraction], shares: Sequence[Share]) -> Fraction | None:
    pairs = zip(values, shares, strict=True)
    return min((value / share.upper for value, share in pairs if share.upper), default=None)
