"""Upper bounds that need no search."""

from collections.abc import Sequence
from itertools import accumulate


def upper_bound(values: Sequence[int], parts: int) -> int:
    """A number that the poorest of `parts` bundles cannot exceed. `values` are positive and ascending.

    The i largest items lie in at most i bundles, so the other bundles share the other items. Among those,
    neither the average bundle nor the average of the bundles with the fewest items is below the poorest.
    """
    if len(values) < parts:
        return 0
    below = [0, *accumulate(values)]
    bound = below[-1]
    for stripped in range(parts):
        items, bundles = len(values) - stripped, parts - stripped
        size, larger = divmod(items, bundles)
        smaller = bundles - larger
        bound = min(bound, below[items] // bundles, (below[items] - below[items - smaller * size]) // smaller)
    return bound
