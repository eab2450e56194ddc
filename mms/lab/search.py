"""The one search behind finding, shrinking and the nearby table: reach the goals, then simplify.

Its budget counts tables tried, never seconds, so a seed gives the same table on every machine.
"""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction
from itertools import islice, takewhile

from mms.engine.algorithm import Algorithm, Variation
from mms.engine.run import Run, run_algorithm
from mms.lab.goals import Distance, Goals
from mms.lab.simpler_tables import Number, PlainTable
from mms.model.instance import Instance
from mms.model.valuations import Additive
from mms.shares import Share, all_shares
from mms.shares.share import Problem
from mms.shares.solve import pose

Progress = Callable[[int, int], None]
"""Told the tries spent and allowed. It may raise to abandon the search."""

Edits = Callable[[PlainTable, Run], Iterable[PlainTable]]

_TRY = 100
"""Work is counted in hundredths of a try on a small table."""
_SLICE = 200
_MOST_SLICES, _ROUGH_SLICES = 6, 1


@dataclass(frozen=True)
class Rules:
    """How every table is run. `shares` are a person's own, by agent; whoever has none gets the maximin share.

    `choices` is the seed of a run's random choices. Choices by step belong to one table, and have no place.
    """

    algorithm: Algorithm
    skip: tuple[str, ...] = ()
    target: Fraction | None = None
    shares: Mapping[str, Fraction] = field(default_factory=dict)
    choices: int | None = None

    @classmethod
    def of(cls, run: Run) -> "Rules":
        given = dict(zip(run.instance.agents, run.variation.shares or (), strict=False))
        return cls(run.definition, run.skipped, run.variation.target, given, run.variation.seed)

    @property
    def aim(self) -> Fraction:
        """The part of a share around which values matter most."""
        guarantee = self.algorithm.guarantee
        return self.target or (guarantee if isinstance(guarantee, Fraction) and guarantee else Fraction(3, 4))

    def run(self, instance: Instance, shares: tuple[Share, ...] | None = None) -> Run:
        shares = shares or all_shares(instance)
        pairs = zip(instance.agents, shares, strict=True)
        given = tuple(self.shares.get(agent, share.lower) for agent, share in pairs) if self.shares else None
        variation = Variation(seed=self.choices, target=self.target, shares=given)
        return run_algorithm(instance, self.algorithm, shares, self.skip, variation)


@dataclass(frozen=True)
class Trial:
    table: PlainTable
    run: Run
    distance: Distance

    @property
    def holds(self) -> bool:
        return not self.distance[0]


def retitled(run: Run, title: str, description: str) -> Run:
    return replace(run, instance=replace(run.instance, title=title, description=description))


class Search:
    """Runs tables against goals, and counts the work.

    A table whose shares are slow to prove is passed over, unless the search is `rough`. It is then run on
    its first bounds, and the caller must confirm what is found.
    """

    def __init__(
        self, goals: Goals, rules: Rules, budget: int, progress: Progress | None = None, rough: bool = False
    ) -> None:
        self.goals = goals
        self.rules = rules
        self.budget = budget
        self._limit = budget
        self._progress = progress
        self._rough = rough
        self._work = 0
        self._missed: set[PlainTable] = set()
        self._remembered: dict[PlainTable, Trial | None] = {}
        self._rows: dict[tuple[tuple[Number, ...], int], tuple[Additive, Share]] = {}
        self._shares: dict[Problem, Share] = {}

    @property
    def tries(self) -> int:
        return self._work // _TRY

    @property
    def affordable(self) -> bool:
        return self.tries < self._limit

    def allow(self, tries: int | None) -> None:
        """Stop after that many more tries, or with None only at the end of the budget."""
        self._limit = self.budget if tries is None else min(self.budget, self.tries + tries)

    def extend(self, tries: int) -> None:
        """End the budget after that many more tries."""
        self.budget = self._limit = self.tries + tries

    def spend(self, work: int = _TRY) -> None:
        if self._progress is not None and (self._work + work) // _TRY > self.tries:
            self._progress(min(self.tries, self.budget), self.budget)
        self._work += work

    def attempt(self, table: PlainTable, again: bool = False) -> Trial | None:
        """None for a table that the algorithm refuses, whose shares are slow, or that has missed before.

        With `again`, the run is wanted for its own sake, and is remembered.
        """
        self.spend(_TRY // 10)
        if again:
            if table not in self._remembered:
                self._missed.discard(table)
                self._remembered[table] = self.attempt(table)
            return self._remembered[table]
        if not table.agents or not table.items or table in self._missed:
            return None
        self._missed.add(table)
        self.spend(_TRY * 9 // 10 + table.cells // 2)
        rows = []
        for row in table.rows:
            rows.append(self._solved(row, len(table.agents)))
            if not (rows[-1][1].proven or self._rough):
                return None
        instance = Instance(table.agents, table.items, tuple(valuation for valuation, _ in rows))
        if self.rules.algorithm.refusal(instance) is not None:
            return None
        run = self.rules.run(instance, tuple(share for _, share in rows))
        trial = Trial(table, run, self.goals.distance(run))
        if trial.holds:
            self._missed.remove(table)
        return trial

    def _solved(self, row: tuple[Number, ...], parts: int) -> tuple[Additive, Share]:
        if (row, parts) not in self._rows:
            valuation = Additive(tuple(map(Fraction, row)))
            problem, restate = pose(valuation, parts)
            if problem not in self._shares:
                for share in islice(problem.search(), _ROUGH_SLICES if self._rough else _MOST_SLICES):
                    self._shares[problem] = share
                    if share.proven:
                        break
                    self.spend(_SLICE)
            self._rows[row, parts] = valuation, restate(self._shares[problem])
        return self._rows[row, parts]

    def reach(
        self,
        starts: Iterator[PlainTable],
        nudge: Callable[[Trial], PlainTable],
        batch: int,
        patience: int,
        rounds: int | None = None,
        follow: Callable[[Trial], Iterable[PlainTable]] = lambda _: (),
    ) -> Trial | None:
        """Try a batch of starts, climb from the closest, and begin again, until a table meets the goals.

        After a climb that came close, the next batch is what `follow` makes of its table.
        """
        following: list[PlainTable] = []
        for _ in range(rounds or self.budget):
            if not self.affordable:
                break
            best: Trial | None = None
            for table in following or islice(starts, batch):
                if (trial := self.attempt(table)) and (best is None or trial.distance < best.distance):
                    best = trial
                if (best and best.holds) or not self.affordable:
                    break
            if best and (best := self.climb(best, nudge, patience)).holds:
                return best
            following = list(follow(best)) if best and self._is_close(best) else []
        return None

    def first(self, tables: Iterable[PlainTable]) -> Trial | None:
        """The first of these that meets the goals, within the budget."""
        trials = map(self.attempt, takewhile(lambda _: self.affordable, tables))
        return next((trial for trial in trials if trial and trial.holds), None)

    def _is_close(self, trial: Trial) -> bool:
        """Less slack than a whole share would leave shows that harm is being done."""
        return self.goals.wants_failure and trial.distance[1] < (1 - trial.run.target) * 3 / 4

    def climb(self, best: Trial, nudge: Callable[[Trial], PlainTable], patience: int) -> Trial:
        """Take every nudge that is no worse, until `patience` of them in a row have brought no gain."""
        idle = 0
        while not best.holds and self.affordable and idle < patience * (3 if self._is_close(best) else 1):
            idle += 1
            if (trial := self.attempt(nudge(best))) and trial.distance <= best.distance:
                idle, best = 0 if trial.distance < best.distance else idle, trial
        return best

    def simplify(
        self, best: Trial, kinds: Sequence[Edits], cost: Callable[[PlainTable], tuple[int, ...]]
    ) -> Trial:
        """Take every edit that lowers the cost and keeps the goals, until there is none."""
        improved = True
        while improved:
            improved = False
            for edits in kinds:
                # After a success the edits are listed afresh, and go on from about the same place.
                place = 0
                while found := self._first_cheaper(
                    edits(best.table, best.run), place, cost, cost(best.table)
                ):
                    place, best = found
                    improved = True
        return best

    def _first_cheaper(
        self,
        tables: Iterable[PlainTable],
        start: int,
        cost: Callable[[PlainTable], tuple[int, ...]],
        to_beat: tuple[int, ...],
    ) -> tuple[int, Trial] | None:
        for place, table in enumerate(tables):
            if not self.affordable:
                break
            self.spend(1 + table.cells // 50)
            if place >= start and cost(table) < to_beat and (trial := self.attempt(table)) and trial.holds:
                return place, trial
        return None
