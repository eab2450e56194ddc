"""Exact search: can every bundle be brought up to a target?

Bundles are completed one at a time around the largest item left. What they hold beyond the target is
waste, and all the waste together cannot exceed the slack: the total value less `parts` times the target.
"""

from bisect import bisect_left
from collections.abc import Generator, Iterator
from itertools import accumulate

from mms.shares.additive.standing import Bundles

Items = tuple[int, ...]
"""Values, ascending."""

DeadEnds = dict[tuple[Items, int], int]
"""For items and a number of bundles, a target that they are known to miss."""

_Completion = tuple[int, tuple[int, ...]]
"""A bundle's waste, and the positions of its items, descending."""

_MAX_DEAD_END_ITEMS = 200_000
_BITSET_BITS = 14
_BATCH = 24
_BATCH_WORK = 3000


def cover(
    items: Items, parts: int, target: int, dead_ends: DeadEnds, may_forget: bool = True
) -> Generator[int, None, Bundles | None]:
    """Return a partition whose bundles all reach `target`, or None if there is none. Yields work done."""
    small = max(bisect_left(items, target), len(items) - parts + 1)
    alone = [[value] for value in items[small:]]
    items, parts = items[:small], parts - len(alone)
    slack = sum(items) - parts * target
    if slack < 0:
        return None
    if parts == 1:
        return [*alone, list(items)]

    capacity = _MAX_DEAD_END_ITEMS // (len(items) + 20)
    path: Bundles = []
    stack = [(items, slack, _completions(items, target, slack))]
    while stack:
        items, slack, options = stack[-1]
        option = next(options, None)
        if option is None:
            if may_forget and len(dead_ends) >= capacity:
                dead_ends.clear()
            dead_ends[items, parts - len(stack) + 1] = target
            stack.pop()
            continue
        if isinstance(option, int):
            yield option
            continue
        waste, positions = option
        others = list(items)
        path[len(stack) - 1 :] = [[others.pop(position) for position in positions]]
        unfilled = parts - len(stack)
        if unfilled == 1:
            return [*alone, *path, others]
        rest = tuple(others)
        yield 30 + len(rest) // 3
        if _enough_items(rest, unfilled, target) and dead_ends.get((rest, unfilled), target + 1) > target:
            stack.append((rest, slack - waste, _completions(rest, target, slack - waste)))
    return None


def cover_briefly(items: Items, parts: int, target: int, budget: int) -> Generator[int, None, Bundles | None]:
    """As `cover`, but it gives up after `budget` units of work, so None proves nothing."""
    search = cover(items, parts, target, {})
    try:
        while budget > 0:
            work = next(search)
            budget -= work
            yield work
    except StopIteration as finished:
        bundles: Bundles | None = finished.value
        return bundles
    return None


def _enough_items(items: Items, parts: int, target: int) -> bool:
    """Whether the bundles with the fewest items could reach the target, given the largest items."""
    size, larger = divmod(len(items), parts)
    smaller = parts - larger
    return sum(items[len(items) - smaller * size :]) >= smaller * target


def _completions(items: Items, target: int, slack: int) -> Iterator[_Completion | int]:
    """The bundles worth trying around the largest item, interspersed with amounts of work done.

    Items are added in descending order until the target is reached. If one item would finish the bundle,
    then only the smallest such item is tried, and only sets worth less than it: anything else could be
    exchanged for it without harm. Each batch comes least wasteful first.
    """
    last = len(items) - 1
    below = list(accumulate(items))
    shift = max(0, target.bit_length() - _BITSET_BITS, slack.bit_length() - 6)
    reachable = subset_sums(items, target - items[last] + slack, shift)
    bitset_work = (target - items[last] + slack >> shift) // 2000
    work = 30 + last * (2 + bitset_work) * (2 if shift else 1)
    batch: list[_Completion] = []
    stack: list[tuple[int, int, tuple[int, ...]]] = [(target - items[last], slack, (last,))]
    while stack:
        need, spare, chosen = stack.pop()
        end = chosen[-1]
        finisher = bisect_left(items, need, 0, end)
        if finisher < end and items[finisher] - need <= spare:
            waste = items[finisher] - need
            batch.append((waste, (*chosen, finisher)))
            spare = waste - 1
        work += 8
        if spare >= 0:
            first = bisect_left(below, need)
            window = (2 << (spare + (1 << shift) - 1 >> shift)) - 1
            for position in range(first, finisher):
                value = items[position]
                if reachable[position] >> (need - value >> shift) & window and (
                    value != items[position + 1] or position + 1 == end
                ):
                    stack.append((need - value, spare, (*chosen, position)))
                    work += 3
            work += 5 + max(0, finisher - first) * (3 + bitset_work) // 2
        if len(batch) >= _BATCH or work >= _BATCH_WORK or not stack:
            yield work
            batch.sort(key=_waste)
            yield from batch
            batch, work = [], 0


def _waste(completion: _Completion) -> int:
    return completion[0]


def subset_sums(items: Items, limit: int, shift: int) -> list[int]:
    """For each position, a bitset that has bit `s >> shift` for every sum s <= `limit` of earlier items.

    With a shift, sums are rounded both ways. That sets too many bits but never too few, so it prunes safely.
    """
    mask = (2 << (limit >> shift)) - 1
    bits = 1
    sums = [bits]
    if shift:
        for value in items[:-1]:
            bits |= (bits | bits << 1) << (value >> shift) & mask
            sums.append(bits)
    else:
        for value in items[:-1]:
            bits |= bits << value & mask
            sums.append(bits)
    return sums
