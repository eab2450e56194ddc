"""The table for each task. The designer plants tables until one has just the shape that everyone gets.

Every value is a multiple of 5 and every share is 100, so the values are the percentages too.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from itertools import count
from random import Random

from mms.engine.moment import Moment
from mms.engine.run import Run
from mms.engine.steps import BagStep, GraphStep
from mms.families.registry import ALGORITHMS
from mms.lab.planting import planted
from mms.lab.preferences import Group, Preference
from mms.lab.search import Rules
from mms.lesson.judging import allowed_moves

RULES = Rules(ALGORITHMS["three-quarters"])
STEP = 5
HAND_OVERS = ("bag-c1", "bag-c2", "bag-semi", "bag-free", "bag-borrow")


@dataclass(frozen=True)
class Recipe:
    """`size` is the number of items for each agent. `fits` also gets a number that is drawn once, with
    which it spreads the right answer evenly over the class."""

    agents: int
    size: int
    preferences: Callable[[Random, Iterator[int]], list[Preference]]
    fits: Callable[[Run, int], bool]

    def designed(self, random: Random) -> Run:
        cast, lot = [Group(self.agents, self.preferences)], random.randrange(720)
        tables = (planted(self.agents, random.getrandbits(64), cast, 0, self.size, STEP) for _ in count())
        runs = (RULES.run(*table) for table in tables)
        return next(run for run in runs if self.fits(run, lot))


def first_of(run: Run, kinds: Sequence[str]) -> Moment | None:
    """The first step of one of these kinds, unless someone has left by a reduction before it."""
    for index, step in enumerate(run.steps):
        if step.kind in kinds:
            return Moment(run, index)
        if step.kind.startswith("reduce-"):
            break
    return None


def _large(random: Random) -> int:
    return random.choice((50, 55, 60, 65))


def _nearly_a_pair(random: Random, items: Iterator[int]) -> list[Preference]:
    """Everyone has two items of 35, but only for one agent are both of them small."""
    larges = [next(items) for _ in range(3)]
    partners = [next(items), *larges[:2]]
    return [
        Preference({large: random.choice((55, 60, 65)), partner: 35, next(items): 35}, 30)
        for large, partner in zip(larges, partners, strict=True)
    ]


def near_pairs(run: Run) -> list[tuple[int, int]]:
    """The agents and items whose value of 35 makes a pair of small items that is enough, if it becomes 40."""
    rows = run.instance.rows
    small = [item for item, column in enumerate(zip(*rows, strict=True)) if max(column) < 50]
    near = [[item for item in small if row[item] == 35] for row in rows]
    return [(agent, item) for agent, items in enumerate(near) if items[1:] for item in items]


def _pair_and_decoys(random: Random, items: Iterator[int]) -> list[Preference]:
    """Everyone would have a pair that is enough, if another agent did not find one of its items large."""
    larges = [next(items) for _ in range(3)]
    favourites = [{larges[agent]: _large(random), larges[agent - 1]: 40} for agent in range(3)]
    favourites[0][next(items)] = 40
    return [Preference(own, 35) for own in favourites]


def _defeats_greed(run: Run, _lot: int) -> bool:
    """Dealing the dearest item to the poorest pile must not find the best split."""
    row, piles = run.instance.rows[0], [0, 0, 0]
    for value in sorted(row, reverse=True):
        piles[piles.index(min(piles))] += int(value)
    return min(row) > 0 and len(set(row)) >= 7 and min(piles) == 95


def _has_one_move(kind: str) -> Callable[[Run, int], bool]:
    def fits(run: Run, _lot: int) -> bool:
        m = first_of(run, (kind,))
        return m is not None and len(allowed_moves(m)) == 1

    return fits


def _two_rivalries(random: Random, items: Iterator[int]) -> list[Preference]:
    wanted = [next(items) for _ in range(3)]
    wishes = (wanted[:1], wanted[:1], wanted[1:], random.sample(wanted[random.randrange(2) :], 2))
    return [Preference({item: _large(random) for item in wish}, 35) for wish in wishes]


def _half_in_c1(run: Run, _lot: int) -> bool:
    m = first_of(run, ("cluster-c1",))
    return m is not None and len(m.step.agents) == 2 and len(m.typed(GraphStep).graph.edges) == 6


def _one_pair(random: Random, items: Iterator[int]) -> list[Preference]:
    contested, pair = next(items), random.choice(((25, 25), (30, 20)))
    return [
        Preference({contested: _large(random), next(items): pair[0], next(items): pair[1]}, 15),
        Preference({contested: _large(random), next(items): 30}, 15),
    ]


def _two_needs(random: Random, items: Iterator[int]) -> list[Preference]:
    return [Preference({next(items): 50}, 20), Preference({}, 20)]


def _has_bag(run: Run, _lot: int) -> bool:
    m = first_of(run, ("bag-shrink",))
    return m is not None and len(m.typed(BagStep).claims) == 2 and len(m.step.items) == 3


def _four_needs(random: Random, items: Iterator[int]) -> list[Preference]:
    firsts = random.choices((50, 50, 55), k=4)
    return [Preference({next(items): first}, 75 - first - STEP) for first in firsts]


def _claimed_in_place(run: Run, lot: int) -> bool:
    if (m := first_of(run, HAND_OVERS)) is None:
        return False
    agents = [claim.agent for claim in m.typed(BagStep).claims]
    return len(agents) == 4 and len(m.step.items) == 2 and agents[lot % 4] == m.step.agents[0]


SPLIT = Recipe(3, 3, lambda *_: [Preference({}, 70)] * 3, _defeats_greed)
REDUCTION = Recipe(3, 3, _pair_and_decoys, _has_one_move("reduce-pair"))
C1 = Recipe(4, 3, _two_rivalries, _half_in_c1)
MERGE = Recipe(2, 6, _one_pair, _has_one_move("merge"))
BAG = Recipe(2, 6, _two_needs, _has_bag)
CLAIM = Recipe(4, 7, _four_needs, _claimed_in_place)
CHANGE = Recipe(3, 4, _nearly_a_pair, lambda run, _: len(near_pairs(run)) == 2)
