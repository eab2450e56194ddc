"""Finding an instance on which the 3/4 algorithm takes chosen kinds of step."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from random import Random

from mms.engine.moment import listing
from mms.engine.run import Run, run_algorithm
from mms.errors import InputError
from mms.families.registry import choose
from mms.lab.planting import SHARE, planted
from mms.lab.preferences import KINDS, headcount, smallest_cast
from mms.lesson.titles import KIND_TITLES
from mms.limits import MAX_AGENTS
from mms.model.instance import Instance

__all__ = ["DEFAULT", "KINDS", "find", "kinds_reached"]

DEFAULT = 400
"""How many tables are tried, unless the caller says otherwise."""

_COMPANY = 3
"""One agent alone reaches most kinds, but shows nothing about sharing."""


def find(
    kinds: Iterable[str],
    agents: int | None = None,
    seed: int = 0,
    budget: int = DEFAULT,
    progress: Callable[[int, int], None] | None = None,
) -> Instance | None:
    """An instance whose run has every one of the kinds, or None if none of `budget` planted tables does.

    Without `agents` it has three, or more if need be. `progress(done, total)` is called before each try, and
    may raise to abandon the search.

    >>> len(find(["refine-c1", "bag-borrow"]).agents)
    4
    """
    wanted = _checked(kinds)
    cast = smallest_cast(wanted)
    goals = listing([KIND_TITLES[kind] for kind in wanted], len(wanted))
    fewest = headcount(cast)
    if agents is not None and not fewest <= agents <= MAX_AGENTS:
        raise InputError(f"To reach {goals}, choose from {fewest} to {MAX_AGENTS} agents, not {agents}.")
    random = Random(seed)
    for done in range(budget):
        if progress is not None:
            progress(done, budget)
        instance, shares = planted(agents or max(fewest, _COMPANY), random.getrandbits(64), cast)
        algorithm = choose(instance, "three-quarters")
        if kinds_reached(run_algorithm(instance, algorithm, shares)).issuperset(wanted):
            description = f"Reaches {goals}. Every share is {SHARE}."
            return replace(instance, title=f"Found with seed {seed}", description=description)
    return None


def kinds_reached(run: Run) -> set[str]:
    """The kinds of a run's steps. A C1 that a Hall reduction dissolves does not count as `cluster-c1`."""
    kinds = set()
    for step in run.steps:
        kinds.add(step.kind)
        if step.kind == "reduce-hall":
            kinds.discard("cluster-c1")
    return kinds


def _checked(kinds: Iterable[str]) -> tuple[str, ...]:
    chosen = {kinds} if isinstance(kinds, str) else set(kinds)
    choices = f"Choose from: {', '.join(KINDS)}."
    for kind in sorted(chosen.difference(KINDS)):
        raise InputError(f"There is no kind of step called “{kind}” to look for. {choices}")
    if not chosen:
        raise InputError(f"Name at least one kind of step to look for. {choices}")
    return tuple(kind for kind in KINDS if kind in chosen)
