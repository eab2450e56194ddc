"""Shares and runs for a setup. Runs are immutable, so visitors with the same table share them."""

import sys
from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from time import monotonic

from mms.engine.algorithm import Algorithm, Variation
from mms.engine.run import AlgorithmError, Run, run_algorithm
from mms.families.registry import choose
from mms.lesson.explained import check_run
from mms.lesson.lemma import Check
from mms.model.instance import Instance
from mms.session.cache import cached_by_size
from mms.session.setup import Setup
from mms.shares import Share, all_shares
from mms.web.lesson import make_lesson

Progress = Callable[[str, int, int], None]
"""Gets what is being done, and how much of how much. It raises if the answer is no longer wanted."""

_HAS_PROCESSES = sys.platform != "emscripten"


class Json(str):
    """Text that is JSON already, and goes into a response as it is."""


@dataclass(frozen=True)
class Solved:
    """A run, and what is derived from it on demand."""

    run: Run

    @cached_property
    def checks(self) -> tuple[Check, ...]:
        return check_run(self.run)

    @cached_property
    def lesson(self) -> Json:
        return Json(make_lesson(self.run, self.checks).to_json())

    @property
    def has_lesson(self) -> bool:
        return "lesson" in vars(self)


def unwatched(_label: str, _done: int, _total: int) -> None:
    pass


def solve(setup: Setup, progress: Progress = unwatched) -> Solved:
    """Raises InputError if the chosen algorithm cannot run on this table. A run may end in a fault."""
    algorithm = choose(setup.instance, setup.algorithm)
    skip = tuple(rule for rule in setup.skip if rule in algorithm.rules)
    return _solved(setup.instance, algorithm, shares(setup, progress), skip, setup.variation)


def shares(setup: Setup, progress: Progress = unwatched) -> tuple[Share, ...]:
    """Long searches run in another process, where they do not hold up other visitors."""
    found, began = _shares_found(setup.instance), monotonic()
    ratio = _share_ratio(setup)

    def tell(done: int, total: int) -> None:
        # In a longer search no share may get proven at all, so its progress is told in seconds.
        if setup.seconds:
            progress("Seconds searched", min(int(monotonic() - began), setup.seconds), setup.seconds)
        else:
            progress("Narrowing the shares" if ratio else "Finding shares", done, total)

    if (key := (setup.seconds, ratio)) not in found:
        found[key] = all_shares(setup.instance, setup.seconds, tell, _HAS_PROCESSES, ratio)
    return found[key]


def _share_ratio(setup: Setup) -> Fraction | None:
    if setup.variation.epsilon is None:
        return None
    algorithm = choose(setup.instance, setup.algorithm)
    setup.variation.check(setup.instance, algorithm)
    return setup.variation.share_ratio(algorithm)


@cached_by_size
def _shares_found(_instance: Instance) -> dict[tuple[int, Fraction | None], tuple[Share, ...]]:
    """By the seconds of extra search, and the ratio that the bounds had to reach."""
    return {}


@cached_by_size
def _solved(
    instance: Instance,
    algorithm: Algorithm,
    found: tuple[Share, ...],
    skip: tuple[str, ...],
    variation: Variation,
) -> Solved:
    try:
        return Solved(run_algorithm(instance, algorithm, found, skip, variation))
    except AlgorithmError as error:
        return Solved(error.run)
