"""Many planted tables with random choices: which branches they reach, how tight each lemma is, what fails."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import partial
from random import Random

from mms.engine.algorithm import Algorithm, Variation
from mms.engine.run import Run, run_algorithm
from mms.errors import InputError
from mms.families.registry import choose, named
from mms.lab.planting import planted
from mms.lab.pool import spread
from mms.lab.shrink import Progress, shrink_while
from mms.lesson.explained import check_run
from mms.lesson.lemma import Check, first_failure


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
        instance, shares = planted(self.agents, seed, noise=max(0, number % 6 - 2))
        variation = Variation(seed=seed if at_random else None, target=self.target)
        return run_algorithm(instance, choose(instance, self.algorithm), shares, self.skip, variation)


@dataclass(frozen=True, order=True)
class Failure:
    """The least makes the best example: it fails with the default choices, leaves someone short, is brief."""

    needs_choices: bool
    everyone_served: bool
    steps: int
    number: int


@dataclass
class Totals:
    """`reached` counts runs by kind of step, and `verdicts` checks by lemma and status.

    `tightest` holds each lemma's least slack, with the number of the first run that had it.
    """

    runs: int = 0
    failures: int = 0
    short: int = 0
    reached: Counter[str] = field(default_factory=Counter)
    verdicts: Counter[tuple[str, str]] = field(default_factory=Counter)
    tightest: dict[str, tuple[Fraction, int]] = field(default_factory=dict)
    smallest: Failure | None = None

    def add(self, other: "Totals") -> None:
        self.runs += other.runs
        self.failures += other.failures
        self.short += other.short
        self.reached += other.reached
        self.verdicts += other.verdicts
        for lemma, tightest in other.tightest.items():
            self.tightest[lemma] = min(tightest, self.tightest.get(lemma, tightest))
        self.smallest = min(filter(None, (self.smallest, other.smallest)), default=None)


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
    first = None if run.short else first_failure(check_run(run))

    def still_fails(smaller: Run) -> bool:
        if first is None:
            return bool(smaller.short)
        return any(check.status == "fails" and check.lemma == first.lemma for check in check_run(smaller))

    small = shrink_while(run, still_fails, progress)
    description = f"Shrunk from run {failure.number} of a stress test with seed {trials.seed}."
    return replace(small, instance=replace(small.instance, title="A failure", description=description))


def _tally(trials: Trials, number: int) -> Totals:
    try:
        run = trials.run(number)
        checks = check_run(run)
    except Exception as error:
        error.add_note(f"In run {number}, with seed {trials.seed} and {trials.agents} agents.")
        raise
    tally = Totals(runs=1, reached=Counter({step.kind for step in run.steps}))
    tally.verdicts.update((check.lemma, check.status) for check in checks)
    for check in checks:
        known = tally.tightest.get(check.lemma)
        if check.slack is not None and (known is None or check.slack < known[0]):
            tally.tightest[check.lemma] = check.slack, number
    if _fails(run, checks):
        tally.add(Totals(failures=1, short=bool(run.short), smallest=_failure(trials, number, run)))
    return tally


def _failure(trials: Trials, number: int, run: Run) -> Failure:
    plain = trials.run(number, at_random=False)
    needs_choices = not (plain.short or _fails(plain, check_run(plain)))
    shown = run if needs_choices else plain
    return Failure(needs_choices, not shown.short, len(shown.steps), number)


def _fails(run: Run, checks: Sequence[Check]) -> bool:
    return bool(run.short or first_failure(checks))
