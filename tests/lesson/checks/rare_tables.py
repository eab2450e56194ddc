"""Tables for the rare corners of the proof. A gap under 1/8 in C2 takes many tiny items."""

from fractions import Fraction
from random import Random

from mms.engine.run import run_algorithm
from mms.families.registry import ALGORITHMS
from mms.lab.random_tables import named
from mms.shares import Share

# Ann envies Ben, who leaves first with a bag that she turns down: the situation of Lemma E.4.
ENVIED_LEAVES = {"Ann": [54, 52, 20, 21, 20, 13, 5, 5, 5, 5], "Ben": [58, 50, 8, 12, 8, 4, 15, 15, 15, 15]}
# At 2/3, refining gives someone two large items, which cost another agent of C1 over their share of 120.
TWO_LARGE_ITEMS = (
    [60, 63, 58, 1, 0, 0, 15, 15, 2, 15, 12, 15, 0, 15, 6, 0, 12, 4, 15, 0, 10, 12, 15, 15],
    [64, 64, 14, 62, 6, 7, 11, 3, 9, 8, 3, 13, 4, 5, 14, 9, 9, 12, 2, 11, 5, 8, 6, 11],
    [9, 63, 62, 65, 8, 9, 9, 9, 8, 8, 9, 8, 8, 9, 8, 9, 9, 9, 8, 5, 4, 7, 8, 9],
)
AGENTS, ITEMS = 4, 56
# Item 0 is the first part of someone in C1, and three pairs follow. Item 7 refines the first pair.
LARGE = range(8)


def narrow_gap(seed):
    random = Random(seed)
    narrow = [{item: random.randint(32, 34) for item in pair} for pair in ((3, 4), (5, 6))]
    for own in narrow:
        own |= {item: random.choice([0, 26, 30]) for item in LARGE if item not in own}
        own[0] = random.choice([0, 48])
    favourites = [{0: 55}, {1: 27, 2: 26, 7: 30}, *narrow]
    rows, shares = zip(*(_agent(random, own) for own in favourites), strict=True)
    return run_algorithm(named(rows), ALGORITHMS["three-quarters"], shares)


def _agent(random, favourites):
    """The favourites fall into bundles at random, and tiny items bring each bundle up to 100."""
    while True:
        bundles = [[] for _ in range(AGENTS)]
        for item in LARGE:
            random.choice(bundles).append(item)
        rests = [100 - sum(favourites.get(item, 0) for item in bundle) for bundle in bundles]
        if min(rests) >= 0:
            break
    row, tiny = [favourites.get(item, 0) for item in range(ITEMS)], list(range(len(LARGE), ITEMS))
    random.shuffle(tiny)
    for place, (bundle, rest) in enumerate(zip(bundles, rests, strict=True)):
        # Each bundle gets tiny items in proportion to what it lacks.
        count = round(len(tiny) * rest / sum(rests[place:])) if rest else 0
        for item in (tiny.pop() for _ in range(count)):
            row[item] = Fraction(rest, count)
            bundle.append(item)
    return row, Share(Fraction(100), Fraction(100), tuple(tuple(sorted(bundle)) for bundle in bundles))
