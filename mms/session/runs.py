"""Shares and runs for a setup. Runs are immutable, so visitors with the same table share them."""

import sys
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from time import monotonic

from mms.engine.algorithm import Variation
from mms.engine.run import Run, run_algorithm
from mms.families.registry import ALGORITHMS, choose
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
    """Raises InputError if the chosen algorithm cannot run on this table."""
    algorithm = choose(setup.instance, setup.algorithm)
    skip = tuple(rule for rule in setup.skip if rule in algorithm.rules)
    return _solved(setup.instance, algorithm.name, shares(setup, progress), skip, setup.variation)


def shares(setup: Setup, progress: Progress = unwatched) -> tuple[Share, ...]:
    """Long searches run in another process, where they do not hold up other visitors."""
    found, began = _shares_found(setup.instance), monotonic()

    def tell(done: int, total: int) -> None:
        # In a longer search no share may get proven at all, so its progress is told in seconds.
        if setup.seconds:
            progress("Seconds searched", min(int(monotonic() - began), setup.seconds), setup.seconds)
        else:
            progress("Finding shares", done, total)

    if setup.seconds not in found:
        found[setup.seconds] = all_shares(setup.instance, setup.seconds, tell, isolate=_HAS_PROCESSES)
    return found[setup.seconds]


@cached_by_size
def _shares_found(_instance: Instance) -> dict[int, tuple[Share, ...]]:
    """By the seconds of extra search."""
    return {}


@cached_by_size
def _solved(
    instance: Instance, algorithm: str, found: tuple[Share, ...], skip: tuple[str, ...], variation: Variation
) -> Solved:
    return Solved(run_algorithm(instance, ALGORITHMS[algorithm], found, skip, variation))
