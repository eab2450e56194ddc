"""The paper's F and N(F) (Definition 3.5), worked out afresh from a graph's edges."""

from collections.abc import Mapping, Set

from mms.algorithms.steps import Lot


def uncontested(wants: Mapping[int, Set[Lot]]) -> tuple[tuple[Lot, ...], tuple[int, ...]]:
    """F and N(F), given each agent's lots. They are the same for every maximum matching.

    An agent who cannot be matched has searched every alternating path that starts from them, and no later
    augmentation passes through the lots met on the way. F is the lots that no such search meets.
    """
    owner: dict[Lot, int] = {}
    contested: set[Lot] = set()

    def augment(agent: int, seen: set[Lot]) -> bool:
        for lot in sorted(wants[agent], key=owner.__contains__):
            if lot not in seen:
                seen.add(lot)
                if lot not in owner or augment(owner[lot], seen):
                    owner[lot] = agent
                    return True
        return False

    for agent in wants:
        seen = set(contested)
        if not augment(agent, seen):
            contested = seen
    lots = {lot for wanted in wants.values() for lot in wanted} - contested
    return tuple(sorted(lots)), tuple(agent for agent, wanted in wants.items() if wanted & lots)
