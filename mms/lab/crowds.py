"""Tables in which a crowd of like agents does the same small harm to one victim, again and again.

Without one of its rules, the 3/4 algorithm lets someone cost the victim a little over a share. That leaves
them short only if it happens several times, and no single edit makes it happen twice. So these tables have
two to four kinds of item, each in several copies, with the victim's values at the thresholds. Dust that
nobody else wants makes each share up to 100.
"""

from collections.abc import Iterator, Sequence
from random import Random

from mms.lab.simpler_tables import PlainTable

_SHARE, _ENOUGH, _CRUMB = 100, 75, 20
_CROWDS = ((1, 1), (1, 1, 1), (1, 1, 1, 1), (1, 1, 2), (2, 1, 1), (2, 1, 1), (1, 1, 1, 2), (2, 1, 1, 1))
"""The others, by their kind of preference. The victim is of kind 0 and comes last, so loses every tie."""


def crowded_tables(agents: int | None, skip: Sequence[str], random: Random) -> Iterator[PlainTable]:
    """Tables without end, or none if no crowd makes up that number of agents."""
    crowds = [crowd for crowd in _CROWDS if agents in (None, len(crowd) + 1)]
    while crowds:
        if rows := _drawn((*random.choice(crowds), 0), skip, random):
            yield PlainTable.named(rows)


def _drawn(cast: Sequence[int], skip: Sequence[str], random: Random) -> list[list[int]] | None:
    count, half = len(cast), random.choice((25, 25, 25, 25, 32, 33))
    # The victim can hope for a first part of two halves, and no crumb may fill the gap that it leaves.
    crumb = _ENOUGH - 2 * half - 1
    marks = (25, 37, 49, 49, 50, 50, 74) if half == 25 else (half, 2 * half)
    kinds = [
        (random.randint(1, 2 * count - 1), [random.choice(marks), *random.choices((_CRUMB, 25, 50), k=2)])
        for _ in range(random.choice((1, 2, 2, 3)))
    ]
    left = _SHARE * count - sum(copies * values[0] for copies, values in kinds)
    kinds.append((min(2 * count - 2, left // crumb), [crumb, _CRUMB, _CRUMB]))
    if kinds[-1][0] < count - 2:
        return None
    random.shuffle(kinds)
    dealt, twins = random.random() < 0.5, random.random() < 0.5
    places = [(copy, values) for copies, values in kinds for copy in range(-copies, 0)]
    columns = [values for _, values in sorted(places, key=lambda place: place[0] if dealt else 0)]
    rows = [[values[0 if twins and kind == 1 else kind] for values in columns] for kind in cast]
    small = [item for item, column in enumerate(zip(*rows, strict=True)) if 2 * max(column) < _SHARE]
    if sum(sorted(rows[-1][item] for item in small)[-2:]) >= _ENOUGH and "reduce-pair" not in skip:
        return None
    dust = [_dust(row, count, crumb if agent == count - 1 else _CRUMB) for agent, row in enumerate(rows)]
    *theirs, own = dust
    if own is None or None in theirs or sum(own) > 2 * crumb:
        return None
    width = max(len(pieces or ()) for pieces in theirs)
    spare = [[*(pieces or ()), *[0] * (width + len(own) - len(pieces or ()))] for pieces in theirs]
    # The others should take dear items before dust. A shrinking bag keeps the last, and all else the first.
    first = "minimal-bag" not in skip and not twins
    pairs = zip(rows, [*spare, [0] * width + own], strict=True)
    return [extra + row if first else row + extra for row, extra in pairs]


def _dust(row: Sequence[int], count: int, most: int) -> list[int] | None:
    """The small values with which the row makes `count` bundles of a share. None if it overfills one.

    >>> _dust([74, 50, 24, 24], 2, 20)
    [2, 20, 6]
    """
    rooms = [_SHARE] * count
    for value in sorted(row, reverse=True):
        if (room := min((room for room in rooms if room >= value), default=None)) is None:
            return None
        rooms[rooms.index(room)] -= value
    return [min(most, room - start) for room in rooms for start in range(0, room, most)]
