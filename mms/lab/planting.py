"""Instances whose shares are known without a search.

Each agent's items are dealt into one bundle per agent, of 100 points each. The total then allows no share
above 100, and the bundles show that 100 is reached.
"""

from collections.abc import Sequence
from fractions import Fraction
from random import Random

from mms.lab.preferences import GROUPS, Group, Preference, headcount
from mms.lab.random_tables import check_count, named
from mms.lab.starts import tight_rows
from mms.model.instance import Instance
from mms.model.valuations import Bundle
from mms.shares import Share

SHARE = 100
_BUNDLE_SIZE = 5


def planted(
    agents: int,
    seed: int,
    cast: Sequence[Group] = (),
    noise: int = 0,
    size: int = _BUNDLE_SIZE,
    step: int = 1,
) -> tuple[Instance, tuple[Share, ...]]:
    """An instance with `size` items per agent, and its shares, which are all exactly 100.

    The groups of `cast` take part, and random ones make up the number. `noise` is how many times, for each
    agent, some points then move between two items of a bundle, which blurs the values and keeps the share.
    Without noise, the values are multiples of `step` if the cast's favourites and ceilings are.
    """
    check_count("agents", agents)
    if headcount(cast) > agents:
        raise ValueError(f"A cast of {headcount(cast)} does not fit into {agents} agents.")
    random = Random(seed)
    groups = list(cast)
    while room := agents - headcount(groups):
        groups.append(random.choice([group for group in GROUPS if group.size <= room]))
    unclaimed = iter(random.sample(range(agents * size), agents * size))
    preferences = [preference for group in groups for preference in group.draw(random, unclaimed)]
    random.shuffle(preferences)
    rows, shares = [], []
    for preference in preferences:
        partition = _deal(random, preference, agents, size)
        points = {
            item: p for bundle in partition for item, p in _price(random, preference, bundle, step).items()
        }
        for _ in range(noise):
            giver, taker = random.sample(random.choice(partition), 2)
            moved = random.randint(0, points[giver])
            points[giver] -= moved
            points[taker] += moved
        rows.append([points[item] for item in range(len(points))])
        shares.append(Share(Fraction(SHARE), Fraction(SHARE), partition))
    return named(rows), tuple(shares)


def tight(agents: int, seed: int, target: Fraction) -> tuple[Instance, tuple[Share, ...]]:
    """Nearly identical agents with large values at the target's thresholds, among dust, and their shares."""
    check_count("agents", agents)
    random = Random(seed)
    share = random.choice((20, 40, SHARE, SHARE))
    rows, split = tight_rows(agents, 16 + 4 * agents, share, target, random)
    return named(rows), (Share(Fraction(share), Fraction(share), split),) * agents


def _deal(random: Random, preference: Preference, bundles: int, size: int) -> tuple[Bundle, ...]:
    """The items in bundles of equal size, with the favourites as far apart as they can be."""
    rest = [item for item in range(bundles * size) if item not in preference.favourites]
    random.shuffle(rest)
    deck = [*preference.favourites, *rest]
    return tuple(tuple(sorted(deck[start::bundles])) for start in range(bundles))


def _price(random: Random, preference: Preference, bundle: Bundle, step: int) -> dict[int, int]:
    """Values that sum to a share: the favourites', and the remainder spread at random under the ceiling."""
    points = {item: preference.favourites[item] for item in bundle if item in preference.favourites}
    rest = [item for item in bundle if item not in points]
    random.shuffle(rest)
    left = SHARE - sum(points.values())
    for place, item in enumerate(rest, start=1):
        least = max(0, left - preference.ceiling * (len(rest) - place))
        points[item] = step * random.randint(least // step, min(preference.ceiling, left) // step)
        left -= points[item]
    return points
