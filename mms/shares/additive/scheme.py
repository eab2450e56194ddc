"""An approximation scheme for the share: bounds within any fixed ratio of each other, in polynomial time.

To try a target, the large items are rounded up to a grid and the small ones become equal grains of sand.
How many different values that leaves depends on the ratio alone. So there are only polynomially many sets of
remaining items, and an exact search that remembers its dead ends meets each of them once.
"""

from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Generator, Iterator
from fractions import Fraction
from itertools import accumulate
from math import ceil, floor

from mms.shares.additive.cover import Items, cover
from mms.shares.additive.fractional import fractional_cover
from mms.shares.additive.standing import Bundles, Standing

_MAX_PRICING_CELLS = 200_000


def approximate(standing: Standing, ratio: Fraction) -> Iterator[int]:
    """Bring the lower bound to `ratio` of the upper one. Each try halves the targets that are left."""
    while (least := _least_target(standing, ratio)) <= standing.upper:
        target = (least + standing.upper) // 2
        search = nearly_cover(standing.values, standing.parts, target, ratio)
        try:
            while _least_target(standing, ratio) <= target <= standing.upper:
                yield next(search)
        except StopIteration as finished:
            if finished.value is None:
                standing.upper = target - 1
            else:
                standing.offer(finished.value)


def _least_target(standing: Standing, ratio: Fraction) -> int:
    """The lowest target of which the best partition so far has less than `ratio`."""
    return standing.lower * ratio.denominator // ratio.numerator + 1


def nearly_cover(
    items: Items, parts: int, target: int, ratio: Fraction
) -> Generator[int, None, Bundles | None]:
    """A partition whose bundles all reach `ratio` of the target, or None if none reaches the whole target.

    A bundle loses at most one grain's worth three times: when its large items are rounded, when its sand is
    cut to whole grains, and when those are turned back into items. Yields work done.
    """
    grain = (1 - ratio) * target / 3
    count = bisect_right(items, grain)
    small, large = items[:count], items[count:]
    # A bundle with more large items than this reaches the target whichever they are.
    steps_in_grain = max(1, bisect_left(list(accumulate(large)), target))
    step = grain / steps_in_grain
    originals = defaultdict(list)
    for value in large:
        originals[ceil(min(value, target) / step)].append(value)
    rounded = [steps_in_grain] * floor(sum(small) / grain)
    rounded += [size for size, values in originals.items() for _ in values]
    yield 20 * len(items)
    found = yield from cover(tuple(rounded), parts, floor((target - grain) / step) + 1, {}, may_forget=False)
    if found is None:
        return None

    sand, bundles = list(small), []
    for sizes in found:
        bundle = [originals[size].pop() for size in sizes if size != steps_in_grain]
        room = grain * sizes.count(steps_in_grain)
        while sand and sand[-1] <= room:
            room -= sand[-1]
            bundle.append(sand.pop())
        bundles.append(bundle)
    for value in reversed(sand):
        min(bundles, key=sum).append(value)
    return bundles


def refute_on_grids(standing: Standing, ratio: Fraction) -> Iterator[int]:
    """A short cut: the linear program, on values rounded up to ever finer grids, refutes the least target."""
    steps = 24
    while (target := _least_target(standing, ratio)) <= standing.upper:
        rounded = tuple(-(-min(value, target) * steps // target) for value in standing.values)
        if len(set(rounded)) * steps > _MAX_PRICING_CELLS:
            return
        yield 5 * len(rounded)
        if (yield from fractional_cover(rounded, standing.parts, steps)) is None:
            standing.upper = min(standing.upper, target - 1)
        steps *= 2
