"""Round robin: the agents take turns to pick an item."""

from mms.compare.found import Found, allocation
from mms.model.instance import Instance
from mms.model.valuations import Additive

_MAX_REVALUED_ITEMS = 120
"""With more items than this, valuing every possible addition at every turn takes too long."""


def round_robin(instance: Instance) -> Found:
    """In table order, each takes the item that adds most to their bundle; the first such item on a tie."""
    revalue = not instance.is_additive and len(instance.items) <= _MAX_REVALUED_ITEMS
    rows = [
        valuation.points if isinstance(valuation, Additive) else row
        for valuation, row in zip(instance.valuations, instance.rows, strict=True)
    ]
    bundles: list[list[int]] = [[] for _ in instance.agents]
    free = list(range(len(instance.items)))
    for turn in range(len(free)):
        agent = turn % len(bundles)
        gains = [instance.value(agent, [*bundles[agent], i]) if revalue else rows[agent][i] for i in free]
        bundles[agent].append(free.pop(gains.index(max(gains))))
    note = "" if revalue or instance.is_additive else "items were picked by their value on their own"
    return Found(allocation(bundles), note=note)
