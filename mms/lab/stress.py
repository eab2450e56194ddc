"""Many planted tables with random choices: which branches they reach, how tight each lemma is, what fails."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from functools import partial
from random import Random

from mms.engine.algorithm import Algorithm, Variation
from mms.engine.moment import Moment
from mms.engine.run import Run, run_algorithm
from mms.errors import InputError
from mms.families.clustering import counting
from mms.families.registry import choose, named
from mms.lab.planting import planted, tight
from mms.lab.pool import spread
from mms.lab.preferences import NARROW_GAP
from mms.lab.search import Progress, Rules, retitled
from mms.lab.shrink import shrink
from mms.lesson.explained import check_run
from mms.lesson.lemma import Check, first_failure
from mms.limits import MAX_ITEMS
from mms.model.instance import Instance
from mms.shares import Share

EXAMPLES = 3


@dataclass(frozen=True)
class Trials:
    """A numbered series of runs. Each depends on the seed and its own number alone."""

    algorithm: str | Algorithm = "three-quarters"
    agents: int = 4
    seed: int = 0
    skip: tuple[str, ...] = ()
    target: Fraction | None = None

    @property
    def definition(self) -> Algorithm:
        return named(self.algorithm) if isinstance(self.algorithm, str) else self.algorithm

    def run(self, number: int, at_random: bool = True) -> Run:
        seed = Random(f"{self.seed} {number}").getrandbits(32)
        instance, shares = self._table(number, seed)
        variation = Variation(seed=seed if at_random else None, target=self.target)
        return run_algorithm(instance, choose(instance, self.algorithm), shares, self.skip, variation)

    def _table(self, number: int, seed: int) -> tuple[Instance, tuple[Share, ...]]:
        """Of every ten tables three are tight, and one leaves narrow gaps in C2."""
        other = None
        if number % 10 in (3, 6, 9):
            other = tight(self.agents, seed, Rules(self.definition, target=self.target).aim)
        elif number % 10 == 0 and "bag-c2" in self.definition.kinds and 10 * self.agents <= MAX_ITEMS:
            other = planted(self.agents, seed, [NARROW_GAP] * (1 + seed % self.agents), size=10)
        if other and self.definition.refusal(other[0]) is None:
            return other
        return planted(self.agents, seed, noise=max(0, number % 6 - 2))


@dataclass(frozen=True, order=True)
class Failure:
    """The least makes the best example: it fails with the default choices, leaves someone short, is brief."""

    needs_choices: bool
    everyone_served: bool
    steps: int
    number: int


@dataclass
class Totals:
    """`reached` counts runs by kind of step, `endings` by the counts that their bags relied on.

    `verdicts` counts checks by lemma and status. `tightest` holds each lemma's least slack, with the number
    of the first run that had it. `examples` are the failures that are best to look at, the best first.
    """

    runs: int = 0
    failures: int = 0
    short: int = 0
    reached: Counter[str] = field(default_factory=Counter)
    verdicts: Counter[tuple[str, str]] = field(default_factory=Counter)
    tightest: dict[str, tuple[Fraction, int]] = field(default_factory=dict)
    endings: Counter[str] = field(default_factory=Counter)
    examples: list[Failure] = field(default_factory=list)

    @property
    def smallest(self) -> Failure | None:
        return next(iter(self.examples), None)

    def add(self, other: "Totals") -> None:
        self.runs += other.runs
        self.failures += other.failures
        self.short += other.short
        self.reached += other.reached
        self.verdicts += other.verdicts
        for lemma, tightest in other.tightest.items():
            self.tightest[lemma] = min(tightest, self.tightest.get(lemma, tightest))
        self.endings += other.endings
        self.examples = sorted(self.examples + other.examples)[:EXAMPLES]


def stress(trials: Trials, runs: int, progress: Progress | None = None, jobs: int | None = None) -> Totals:
    """Runs 1 to `runs`, in `jobs` processes. The tally is the same however many those are."""
    if runs < 1:
        raise InputError(f"The number of runs must be at least 1, not {runs}.")
    tally = Totals()
    with spread(partial(_tally, trials), range(1, runs + 1), progress, jobs) as results:
        for result in results:
            tally.add(result)
    return tally


def shrunk_failure(trials: Trials, failure: Failure, progress: Progress | None = None) -> Run:
    """A run on a smaller table that still leaves someone short, or else still fails the same check."""
    run = trials.run(failure.number, failure.needs_choices)
    description = f"Shrunk from run {failure.number} of a stress test with seed {trials.seed}."
    return retitled(shrink(run, progress=progress), "A failure", description)


def _tally(trials: Trials, number: int) -> Totals:
    try:
        run = trials.run(number)
        checks = check_run(run)
    except Exception as error:
        error.add_note(f"In run {number}, with seed {trials.seed} and {trials.agents} agents.")
        raise
    tally = Totals(runs=1, reached=Counter({step.kind for step in run.steps}), endings=Counter(_endings(run)))
    tally.verdicts.update((check.lemma, check.status) for check in checks)
    for check in checks:
        known = tally.tightest.get(check.lemma)
        if check.slack is not None and (known is None or check.slack < known[0]):
            tally.tightest[check.lemma] = check.slack, number
    if _fails(run, checks):
        tally.add(Totals(failures=1, short=bool(run.short), examples=[_failure(trials, number, run)]))
    return tally


def _endings(run: Run) -> set[str]:
    """Which of the proof's four arguments protected someone when a bag was opened."""
    moments = (Moment(run, index) for index, step in enumerate(run.steps) if step.kind == "bag-open")
    return {
        counting.ending(m, agent, m.step.state)
        for m in moments
        if counting.applies(run) and (agent := counting.protected(m, m.step.state)) is not None
    }


def _failure(trials: Trials, number: int, run: Run) -> Failure:
    plain = trials.run(number, at_random=False)
    needs_choices = not (plain.short or _fails(plain, check_run(plain)))
    shown = run if needs_choices else plain
    return Failure(needs_choices, not shown.short, len(shown.steps), number)


def _fails(run: Run, checks: Sequence[Check]) -> bool:
    return bool(run.short or first_failure(checks))
