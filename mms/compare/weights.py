"""Weights for additive agents, from a market in which items may be divided.

Whatever the weights, no allocation has a higher weighted total than the one that gives each item to whoever
weighs it most. Both searches bound themselves in that way, exactly; floats only suggest weights that make
the bound tight.
"""

from collections.abc import Sequence

import numpy as np

_ROUNDS = 400
_PRECISION = 1 << 16


def market_weights(rows: Sequence[Sequence[int]], units: Sequence[int], equalise: bool) -> list[int]:
    """A positive whole weight for each row over its unit, by proportional-response bidding.

    Equal budgets suit Nash welfare. With `equalise`, budgets shift until all get the same part of their unit.
    """
    tiny, huge = 10**-12, 10**6
    values = tiny + np.array(
        [[min(p, u * huge) / u for p in row] for row, u in zip(rows, units, strict=True)]
    )
    budgets = np.ones(len(rows))
    bids = values / values.sum(axis=1, keepdims=True)
    for _ in range(_ROUNDS):
        gains = values * bids / bids.sum(axis=0)
        totals = gains.sum(axis=1)
        if equalise:
            budgets /= np.sqrt(np.sqrt(totals))
            budgets = np.maximum(budgets / budgets.max(), tiny)
        weights = budgets / totals
        bids = gains * weights[:, None] + tiny**3
    return [max(round(float(weight) * _PRECISION), 1) for weight in weights / weights.max()]
