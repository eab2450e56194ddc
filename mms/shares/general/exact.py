"""The exact share of a table, by dynamic programming over sets of items."""

from functools import cache
from typing import TYPE_CHECKING

from mms.model.set_functions import Table
from mms.model.subsets import members, submasks
from mms.shares.share import Share

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray

    Masks = NDArray[np.int32]


def exact_share(table: Table, parts: int) -> Share:
    """The best split of a set into k bundles is one bundle and the best split of the rest into k − 1."""
    ranks, *_ = best = _best_splits(table, parts - 1)
    rest, bundles = len(ranks) - 1, []
    for others in reversed(best[: parts - 1]):
        bundles.append(max((min(ranks[s], others[rest ^ s]), -s, s) for s in submasks(members(rest)))[2])
        rest ^= bundles[-1]
    bundles.append(rest)
    value = min(table.values[bundle] for bundle in bundles)
    return Share(value, value, tuple(sorted(map(members, bundles), key=lambda bundle: (not bundle, bundle))))


def _best_splits(table: Table, most: int) -> list[list[int]]:
    """For 1 to `most` bundles and each set, the poorest bundle's rank among the table's values.

    Only the order of the values matters, so ranks keep the arithmetic exact however long the numbers are.
    """
    import numpy as np

    rank = {points: place for place, points in enumerate(sorted(set(table.points)))}
    ranks = np.array([rank[points] for points in table.points], dtype=np.int32)
    best = [ranks]
    for _ in range(most - 1):
        bundle, rest, starts = _cuts(table.size)
        best.append(np.maximum.reduceat(np.minimum(ranks[bundle], best[-1][rest]), starts))
    return [level.tolist() for level in best]


@cache
def _cuts(size: int) -> tuple["Masks", "Masks", "Masks"]:
    """Every way to cut every set in two, grouped by set, and where each set's group starts."""
    import numpy as np

    bundle = rest = np.zeros(1, dtype=np.int32)
    for bit in (1 << item for item in range(size)):
        bundle, rest = (
            np.concatenate((bundle, bundle | bit, bundle)),
            np.concatenate((rest, rest, rest | bit)),
        )
    order = np.argsort(bundle | rest)
    bundle, rest = bundle[order], rest[order]
    return bundle, rest, np.searchsorted(bundle | rest, np.arange(1 << size)).astype(np.int32)
