"""Preferences that steer agents into each branch of the 3/4 algorithm, in points of a share of 100."""

from collections.abc import Callable, Collection, Iterator
from dataclasses import dataclass
from itertools import combinations
from random import Random

_ENOUGH = 75
_LIGHT = 24
"""The most that items can be worth if no two of them may be heavy together."""


@dataclass(frozen=True)
class Preference:
    """An agent's values for a few favourite items, and the most that any other item is worth to them."""

    favourites: dict[int, int]
    ceiling: int = _LIGHT


@dataclass(frozen=True)
class Group:
    """Agents who reach a branch together. `draw` gives their preferences, taking favourites of their own."""

    size: int
    draw: Callable[[Random, Iterator[int]], list[Preference]]


def _single(random: Random, items: Iterator[int]) -> list[Preference]:
    return [Preference({next(items): random.randint(75, 90)})]


def _pair(random: Random, items: Iterator[int]) -> list[Preference]:
    return [Preference({next(items): random.randint(38, 46) for _ in range(2)})]


def _hall(random: Random, items: Iterator[int]) -> list[Preference]:
    return [Preference({next(items): random.randint(50, 62), next(items): random.randint(25, 32)})]


def _c1(random: Random, items: Iterator[int]) -> list[Preference]:
    return [_with_open_gap({next(items): random.randint(50, 54)})]


def _c1_rivals(random: Random, items: Iterator[int]) -> list[Preference]:
    """Two heavy items for two agents, and one light item that would complete either."""
    left, right, shared = next(items), next(items), next(items)
    preferences = []
    for own, other in ((left, right), (right, left)):
        heavy = random.randint(50, 53)
        favourites = {own: heavy, other: random.randint(44, 54), shared: random.randint(25, 30)}
        preferences.append(Preference(favourites, _ENOUGH - max(heavy, favourites[other]) - 1))
    return preferences


def _c2(random: Random, items: Iterator[int]) -> list[Preference]:
    return [_with_open_gap({next(items): random.randint(25, 27) for _ in range(2)})]


def _c2_narrow(random: Random, items: Iterator[int]) -> list[Preference]:
    return [_with_open_gap({next(items): 32, next(items): random.randint(31, 32)})]


def _c2_refined(random: Random, items: Iterator[int]) -> list[Preference]:
    return [Preference({next(items): random.randint(26, 33) for _ in range(3)})]


def _free(random: Random, items: Iterator[int]) -> list[Preference]:
    return [Preference({}, random.randint(22, _LIGHT))]


def _c3_rivals(random: Random, items: Iterator[int]) -> list[Preference]:
    """One heavy item for two agents: one holds it and the other may borrow it."""
    item = next(items)
    return [Preference({item: random.randint(50, 56)}) for _ in range(2)]


def _c3_pair_rivals(random: Random, items: Iterator[int]) -> list[Preference]:
    pair = next(items), next(items)
    return [Preference({item: random.randint(25, 27) for item in pair}, 22) for _ in range(2)]


def _with_open_gap(first_set: dict[int, int]) -> Preference:
    return Preference(first_set, _ENOUGH - sum(first_set.values()) - 1)


_SINGLE, _PAIR, _HALL = Group(1, _single), Group(1, _pair), Group(1, _hall)
_C1, _C1_RIVALS = Group(1, _c1), Group(2, _c1_rivals)
_C2, _C2_REFINED = Group(1, _c2), Group(1, _c2_refined)
_FREE, _C3_RIVALS, _C3_PAIR_RIVALS = Group(1, _free), Group(2, _c3_rivals), Group(2, _c3_pair_rivals)

GROUPS = (_SINGLE, _PAIR, _HALL, _C1, _C1_RIVALS, _C2, _C2_REFINED, _FREE, _C3_RIVALS, _C3_PAIR_RIVALS)

NARROW_GAP = Group(1, _c2_narrow)
"""An agent of C2 with a gap under 1/8. Every other item is smaller still, so a bundle takes ten of them."""

_REACHES = {
    "reduce-single": (_SINGLE,),
    "reduce-pair": (_PAIR,),
    "reduce-hall": (_HALL,),
    "cluster-c1": (_C1, _C1_RIVALS),
    "refine-c1": (_C1_RIVALS,),
    "merge": (_C2, _C2_REFINED, _C3_PAIR_RIVALS),
    "cluster-c2": (_C2, _C2_REFINED),
    "refine-c2": (_C2_REFINED,),
    "cluster-c3": (_FREE, _C3_RIVALS, _C3_PAIR_RIVALS),
    "bag-c1": (_C1, _C1_RIVALS),
    "bag-c2": (_C2,),
    "bag-semi": (_FREE, _C3_RIVALS, _C3_PAIR_RIVALS),
    "bag-free": (_FREE, _C3_RIVALS, _C3_PAIR_RIVALS),
    "bag-borrow": (_C3_RIVALS, _C3_PAIR_RIVALS),
}

KINDS = tuple(_REACHES)
"""The kinds of step that preferences can aim at, in the order of the algorithm."""


def reaching(kind: str) -> tuple[Group, ...]:
    return _REACHES[kind]


def smallest_cast(kinds: Collection[str]) -> tuple[Group, ...]:
    """The groups that reach all the kinds with the fewest agents."""
    casts = (cast for count in range(len(GROUPS) + 1) for cast in combinations(GROUPS, count))
    enough = (cast for cast in casts if all(any(group in cast for group in _REACHES[k]) for k in kinds))
    return min(enough, key=headcount)


def headcount(cast: Collection[Group]) -> int:
    return sum(group.size for group in cast)
