"""Searching a monotone table for sets that keep it out of a class. Sets are bit masks."""

from functools import lru_cache
from itertools import combinations

from mms.model.beneath import Beneath, additive_beneath
from mms.model.set_functions import Table
from mms.model.subsets import members, submasks, subset_sums
from mms.model.valuations import common_scale, scaled


@lru_cache(maxsize=128)
def rising_gain(table: Table) -> tuple[int, int, int] | None:
    """An item, a set, and a superset to which the item adds more; None if the table is submodular."""
    points, whole = table.points, len(table.points) - 1
    for mask in sorted(range(whole), key=int.bit_count):
        for first, second in combinations(members(whole ^ mask), 2):
            bit, larger = 1 << first, mask | 1 << second
            if points[larger | bit] - points[larger] > points[mask | bit] - points[mask]:
                return first, mask, larger
    return None


@lru_cache(maxsize=128)
def complements(table: Table) -> tuple[int, int] | None:
    """Two disjoint sets worth more together than apart; None if the table is subadditive."""
    if rising_gain(table) is None:
        return None
    points = table.points
    for union in sorted(range(len(points)), key=int.bit_count):
        for part in submasks(members(union)[:-1]):
            if points[part] + points[union ^ part] < points[union]:
                return part, union ^ part
    return None


@lru_cache(maxsize=128)
def unsupported(table: Table) -> Beneath | None:
    """A set that no additive function beneath the table values in full; None if the table is XOS."""
    if rising_gain(table) is None:
        return None
    if pair := complements(table):
        return additive_beneath(table, members(pair[0] | pair[1]))
    points = table.points
    supported = {0}
    for mask in sorted(range(len(points)), key=int.bit_count, reverse=True):
        items = members(mask)
        # A set with an item that adds nothing is supported if the set without that item is.
        if mask in supported or any(points[mask ^ 1 << item] == points[mask] for item in items):
            continue
        clause = additive_beneath(table, items)
        if clause.total < table.values[mask]:
            return _smallest(table, clause)
        scale = common_scale(clause.values) * table.scale
        sums, factor = subset_sums(scaled(clause.values, scale)), scale // table.scale
        supported.update(
            s for s, total in zip(submasks(items), sums, strict=True) if total == points[s] * factor
        )
    return None


def _smallest(table: Table, gap: Beneath) -> Beneath:
    """A smallest unsupported set within one that is: a small proof is easier to read."""
    for size in range(3, len(gap.items)):
        for items in combinations(gap.items, size):
            smaller = additive_beneath(table, items)
            if smaller.total < table.value(items):
                return smaller
    return gap
