"""Running the algorithms and the yardsticks."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from itertools import chain, count

from mms.compare.nash import nash
from mms.compare.optimal import optimal
from mms.compare.outcome import Outcome, assess
from mms.compare.search import Allocation, Found, round_robin
from mms.engine.algorithm import Algorithm
from mms.engine.moment import listing
from mms.engine.run import run_algorithm
from mms.errors import InputError
from mms.families.registry import applicable, choose
from mms.model.instance import Instance
from mms.model.names import isolated
from mms.shares import Share

_TITLES = {"optimal": "Best worst ratio", "nash": "Maximum Nash welfare", "round-robin": "Round robin"}

YARDSTICKS = tuple(_TITLES)


def compare(
    instance: Instance,
    shares: Sequence[Share],
    progress: Callable[[int, int], None] | None = None,
    own: Sequence[Algorithm] = (),
) -> tuple[Outcome, ...]:
    """A person's `own` algorithms, every listed one that applies, then the yardsticks.

    `progress(done, total)` is called before each of them and at the end, and may raise to abandon.
    """
    listed = applicable(instance)
    added = [choose(instance, algorithm) for algorithm in named_apart(own) if algorithm not in listed]
    algorithms = [*added, *listed]
    outcomes: dict[str, Outcome] = {}

    def tell() -> None:
        if progress is not None:
            progress(len(outcomes), len(algorithms) + len(YARDSTICKS))

    tell()
    for algorithm in algorithms:
        outcomes[algorithm.name] = _run(instance, shares, algorithm)
        tell()
    # Each search starts from the rows before it, so `optimal` is never beaten by another row of the table.
    for name in reversed(YARDSTICKS):
        outcomes[name] = yardstick(name, instance, shares, [outcome.bundles for outcome in outcomes.values()])
        tell()
    return tuple(outcomes[name] for name in (*(algorithm.name for algorithm in algorithms), *YARDSTICKS))


def named_apart(algorithms: Sequence[Algorithm]) -> list[Algorithm]:
    """The algorithms without repeats. One that shares its name with another, or a yardstick, is numbered."""
    apart: dict[str, Algorithm] = {}
    for algorithm in dict.fromkeys(algorithms):
        numbered = (f"{algorithm.name} {number}" for number in count(2))
        name = next(n for n in chain([algorithm.name], numbered) if n not in apart and n not in YARDSTICKS)
        apart[name] = algorithm if name == algorithm.name else replace(algorithm, name=name, title=name)
    return list(apart.values())


def yardstick(
    name: str, instance: Instance, shares: Sequence[Share], rivals: Sequence[Allocation] = ()
) -> Outcome:
    """One of `YARDSTICKS`. By its own measure, a search does at least as well as the complete `rivals`."""
    if name == "optimal":
        found = optimal(instance, shares, rivals)
    elif name == "nash":
        found = nash(instance, rivals)
    elif name == "round-robin":
        found = round_robin(instance)
    else:
        raise InputError(f"There is no yardstick called “{name}”. Choose from: {', '.join(YARDSTICKS)}.")
    return assess(instance, shares, name, _TITLES[name], found)


def _run(instance: Instance, shares: Sequence[Share], algorithm: Algorithm) -> Outcome:
    run = run_algorithm(instance, algorithm, tuple(shares))
    note = ""
    if run.short:
        note = f"FAILED: left {listing([isolated(instance.agents[a]) for a in run.short])} below {run.target}"
    elif run.has_target and run.guarantee != run.target:
        note = f"reached {run.target} of the shares' lower bounds"
    found = Found(run.bundles, note=note)
    return assess(instance, shares, algorithm.name, algorithm.title, found, run.guarantee, bool(run.short))
