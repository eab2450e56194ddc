"""Exact search over all allocations of a few items, by dynamic programming over subsets."""

from collections.abc import Callable, Sequence
from fractions import Fraction

from mms.compare.found import Allocation
from mms.model.instance import Instance
from mms.model.subsets import members, submasks, tabulate

_BUDGET = 6_000_000
_VALUE_COST = 60
"""Valuing a set takes about as long as this many steps of the recurrence."""


def affordable(instance: Instance) -> bool:
    agents, items = len(instance.agents), len(instance.items)
    return bool(max(agents - 2, 0) * 3**items + _VALUE_COST * agents * 2**items <= _BUDGET)


def value_tables(instance: Instance) -> list[tuple[Fraction, ...]]:
    """Each agent's value for every set, indexed by its bit mask."""
    return [tabulate(valuation).values for valuation in instance.valuations]


def best_split(scores: Sequence[Sequence[int]], combine: Callable[[int, int], int]) -> Allocation:
    """The complete allocation whose scores, `scores[agent][mask]`, combine to the most.

    `combine` must be associative and never fall when an argument rises.
    """
    everything = len(scores[0]) - 1

    def options(before: Sequence[int], own: Sequence[int], mask: int) -> list[int]:
        return [combine(before[mask ^ part], own[part]) for part in submasks(members(mask))]

    # layers[k][mask] is the best that agents 0 to k can make of the items in the mask.
    layers = [scores[0]]
    for own in scores[1:-1]:
        layers.append([max(options(layers[-1], own, mask)) for mask in range(everything + 1)])
    rest, bundles = everything, []
    for agent in range(len(scores) - 1, 0, -1):
        totals = options(layers[agent - 1], scores[agent], rest)
        part = submasks(members(rest))[totals.index(max(totals))]
        bundles.append(members(part))
        rest ^= part
    return (members(rest), *reversed(bundles))
