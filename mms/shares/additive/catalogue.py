"""Exact search over a list of every bundle that is close enough to the target.

With little slack there are few such bundles. Listing them costs more than `cover` spends on an easy row, but
the search can then always branch where it has the fewest choices, which settles rows on which `cover` stalls.
A set of listed bundles is a bit mask.
"""

from bisect import bisect_left, bisect_right
from collections.abc import Generator
from itertools import accumulate

from mms.shares.additive.cover import Items, subset_sums
from mms.shares.additive.standing import Bundles

_Entry = tuple[int, tuple[int, ...]]
"""What a bundle is worth beyond the target, and the positions of its items."""

_MAX_ITEMS = 64
_MAX_TARGET = 20_000
_MAX_SLACK = 100
_MAX_ENTRIES = 20_000


class TooManyBundlesError(Exception):
    """The list would be too long to search, so the target is neither reached nor refuted."""


def is_listable(items: Items, parts: int, target: int) -> bool:
    """Whether the list is likely to be short, and to pay: with three items a bundle, `cover` does better."""
    slack = sum(items) - parts * target
    return 3.4 * parts <= len(items) <= _MAX_ITEMS and target <= _MAX_TARGET and slack <= _MAX_SLACK


def cover_from_catalogue(items: Items, parts: int, target: int) -> Generator[int, None, Bundles | None]:
    """Return a partition whose bundles all reach `target`, or None if there is none. Yields work done.

    Bundles of about the average size are tried first: they are few, and usually enough.
    """
    slack = sum(items) - parts * target
    if slack < 0 or len(items) < parts:
        return None
    for most_items in (-(-len(items) // parts) + 1, len(items)):
        catalogue = _Catalogue(
            (yield from _list_bundles(items, target, slack, most_items)), len(items), slack
        )
        yield catalogue.setup_work
        largest_first = list(reversed(range(len(items))))
        found = yield from catalogue.partition(largest_first, parts, slack, catalogue.everything)
        if found is not None:
            return [[items[position] for position in bundle] for bundle in found]
    return None


def _list_bundles(
    items: Items, target: int, slack: int, most_items: int
) -> Generator[int, None, list[_Entry]]:
    """Every set of at most `most_items` items that is worth from `target` to `target + slack`."""
    reachable = subset_sums(items, target + slack, 0)
    window = (2 << slack) - 1
    entries: list[_Entry] = []
    stack: list[tuple[int, int, tuple[int, ...]]] = [(target, len(items), ())]
    work = 3 * len(items)
    while stack:
        need, end, chosen = stack.pop()
        places = most_items - len(chosen)
        first, last = (
            bisect_left(items, -(-need // places), 0, end),
            bisect_right(items, need + slack, 0, end),
        )
        for position in range(first, last):
            short = need - items[position]
            if short <= 0:
                entries.append((-short, (*chosen, position)))
            if places > 1 and (short <= 0 or reachable[position] >> short & window):
                stack.append((short, position, (*chosen, position)))
        work += 10 + 2 * max(0, last - first)
        if len(entries) > _MAX_ENTRIES:
            raise TooManyBundlesError
        if work >= 1000 or not stack:
            yield work
            work = 0
    return entries


class _Catalogue:
    """Bundles in the order in which they are tried, fewest items first, indexed by item, size and waste."""

    def __init__(self, entries: list[_Entry], item_count: int, slack: int) -> None:
        self._entries = sorted(entries, key=lambda entry: (len(entry[1]), entry[0]))
        width = len(entries) // 8 + 1
        holding = [bytearray(width) for _ in range(item_count)]
        wasting = [bytearray(width) for _ in range(slack + 1)]
        sizes = [0] * (item_count + 1)
        for index, (waste, positions) in enumerate(self._entries):
            byte, bit = index >> 3, 1 << (index & 7)
            wasting[waste][byte] |= bit
            sizes[len(positions)] += 1
            for position in positions:
                holding[position][byte] |= bit
        self._holding = [int.from_bytes(bits, "little") for bits in holding]
        self._waste_at_most = list(accumulate(int.from_bytes(bits, "little") for bits in wasting))
        self._size_at_most = [(1 << count) - 1 for count in accumulate(sizes)]
        self.everything = self._size_at_most[-1]
        self.setup_work = 50 + 3 * slack + 12 * len(entries)

    def partition(
        self, left: list[int], parts: int, slack: int, usable: int
    ) -> Generator[int, None, list[tuple[int, ...]] | None]:
        """Divide the positions `left`, largest item first, into `parts` of the `usable` bundles."""
        if parts == 1:
            return [tuple(left)]
        choices = self._fewest_choices(left, parts, usable)
        yield 30 + len(left) * (3 + usable.bit_length() // 2000)
        while choices:
            lowest = choices & -choices
            choices ^= lowest
            usable ^= lowest
            waste, bundle = self._entries[lowest.bit_length() - 1]
            clashing = 0
            for position in bundle:
                clashing |= self._holding[position]
            others = yield from self.partition(
                [position for position in left if position not in bundle],
                parts - 1,
                slack - waste,
                usable & ~clashing & self._waste_at_most[slack - waste],
            )
            if others is not None:
                return [bundle, *others]
        return None

    def _fewest_choices(self, left: list[int], parts: int, usable: int) -> int:
        """The shortest of several lists of bundles, from each of which every partition must take one.

        Some bundle has at most the average number of items, some bundle has two of the `parts` + 1 largest
        items, and each item is in some bundle.
        """
        lists = [usable & self._size_at_most[len(left) // parts]]
        if lists[0] and len(left) > parts:
            once = twice = 0
            for position in left[: parts + 1]:
                twice |= once & self._holding[position]
                once |= self._holding[position]
            lists.append(usable & twice)
        for position in left:
            if not lists[-1]:
                return 0
            lists.append(usable & self._holding[position])
        return min(lists, key=int.bit_count)
