"""Whether a valuation can be used at all, and which classes it belongs to.

Additive lies inside submodular, that in XOS, that in subadditive. The searches for sets that keep a table out
of a class take it to be monotone, and write sets as bit masks.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache
from itertools import combinations

from mms.limits import MAX_TABLE_ITEMS
from mms.model.beneath import Beneath, additive_beneath
from mms.model.functions import KINDS, Kind, Queried
from mms.model.names import isolated
from mms.model.numbers import decimal_text
from mms.model.set_functions import Budget, Coverage, KDemand, Table, Xos
from mms.model.subsets import members, restrict, set_text, submasks, subset_sums, tabulate
from mms.model.valuations import Additive, Valuation, common_scale, scaled

_GOODS = "Only goods are divided here."

CLASS_NAMES: dict[Kind, str] = {"submodular": "submodular", "xos": "XOS", "subadditive": "subadditive"}

_MEANINGS: dict[Kind, str] = {
    "submodular": "No item adds more to a larger set than to a smaller one inside it.",
    "xos": "Every set gets its full value from an additive function that overvalues no set.",
    "subadditive": "No two sets are worth more together than apart.",
}
_SAMPLED_ITEMS = 8


def defect(valuation: Valuation, names: Sequence[str]) -> str | None:
    """What is wrong, in words that follow the agent's name; None for a monotone valuation of these items."""
    if isinstance(valuation, Xos) and len({len(clause) for clause in valuation.clauses}) != 1:
        return "has clauses of different lengths." if valuation.clauses else "has no clauses."
    if isinstance(valuation, Table):
        if len(names) > MAX_TABLE_ITEMS:
            return f"has a table of sets for {len(names)} items; the limit is {MAX_TABLE_ITEMS}."
        if len(valuation.values) != 1 << len(names):
            return f"has {len(valuation.values):,} values for {1 << len(names):,} sets."
    if valuation.size != len(names):
        return f"has {valuation.size} values for {len(names)} items."
    match valuation:
        case Budget(budget=budget) if budget < 0:
            return f"has a negative budget, {decimal_text(budget)}."
        case KDemand(k=k) if k < 0:
            return f"has a negative k, {k}."
        case Additive() | Budget() | KDemand():
            return (
                _negative(zip(names, valuation.points, strict=True), "value")
                if min(valuation.points, default=0) < 0
                else None
            )
        case Coverage():
            return _negative(valuation.weights, "weight")
        case Xos():
            return _negative(zip(names, map(min, zip(*valuation.points, strict=True)), strict=True), "value")
        case Table():
            return _drop(valuation, names, [(0, 0)] if valuation.values[0] else _first_drop(valuation))
        case Queried():
            whole = (1 << len(names)) - 1
            return _drop(valuation, names, [(0, 0), *((1 << item, whole) for item in range(len(names)))])
    return None


def _negative(numbers: Iterable[tuple[str, Fraction | int]], what: str) -> str | None:
    name = next((name for name, number in numbers if number < 0), None)
    return None if name is None else f"has a negative {what} for “{name}”. {_GOODS}"


def _drop(valuation: Valuation, names: Sequence[str], pairs: Iterable[tuple[int, int]]) -> str | None:
    """The first of these pairs of a set and a superset, as masks, that shows a defect."""
    for smaller, larger in pairs:
        more, less = valuation.value(members(smaller)), valuation.value(members(larger))
        inner, outer = set_text(members(smaller), names), set_text(members(larger), names)
        if not smaller and more:
            return f"values the empty set at {decimal_text(more)}; it must be worth 0."
        if less < 0:
            return f"has a negative value, {decimal_text(less)}, for {outer}. {_GOODS}"
        if less < more:
            return (
                f"values {inner} at {decimal_text(more)} but {outer} at only {decimal_text(less)}. "
                "Adding an item must never lower a set's value."
            )
    return None


@lru_cache(maxsize=32)
def _first_drop(table: Table) -> tuple[tuple[int, int], ...]:
    """A smallest set that loses value by gaining an item, paired with the larger set; empty if none does."""
    points, bits = table.points, [1 << item for item in range(table.size)]
    for mask in sorted(range(len(points)), key=int.bit_count):
        for bit in bits:
            if points[mask | bit] < points[mask]:
                return ((mask, mask | bit),)
    return ()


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


@dataclass(frozen=True)
class Membership:
    """Whether a valuation is in the class `name`. A failure's `reason` holds the sets that prove it."""

    name: str
    holds: bool
    reason: str


def classify(valuation: Valuation, item_names: Sequence[str]) -> tuple[Membership, ...]:
    """The verdicts on "monotone", "submodular", "XOS" and "subadditive", in that order.

    Beyond MAX_TABLE_ITEMS, a class that neither the valuation's form nor a declaration settles does not
    hold, and the reason says whether it was refuted or just could not be checked.

    >>> from fractions import Fraction
    >>> shoes = Table(tuple(map(Fraction, (0, 1, 1, 5))))
    >>> classify(shoes, ("Left", "Right"))[3].reason
    '{Left} is worth 1 and {Right} is worth 1, but together they are worth 5, more than 2.'
    """
    names = tuple(item_names)
    if problem := defect(valuation, names):
        others = (Membership(name, False, "It must be monotone first.") for name in CLASS_NAMES.values())
        return Membership("monotone", False, f"This agent {problem}"), *others
    declared = "Declared, not checked. " if isinstance(valuation, Queried) else ""
    monotone = Membership("monotone", True, f"{declared}Adding an item never lowers a set's value.")
    return monotone, *(verdict(valuation, kind, names) for kind in KINDS)


@lru_cache(maxsize=512)
def verdict(valuation: Valuation, kind: Kind, names: tuple[str, ...]) -> Membership:
    """Whether a monotone valuation is in one class."""
    name, known = CLASS_NAMES[kind], _narrowest_by_form(valuation)
    by_form = known is not None and KINDS.index(known) <= KINDS.index(kind)
    if by_form and not isinstance(valuation, Queried):
        return Membership(name, True, _MEANINGS[kind])
    small = valuation.size <= MAX_TABLE_ITEMS
    table = tabulate(valuation) if small else restrict(valuation, range(_SAMPLED_ITEMS))
    if proof := defect(table, names[: table.size]):
        return Membership(name, False, f"This agent {proof}")
    if proof := _REFUTERS[kind](table, names):
        return Membership(name, False, proof)
    if small or by_form:
        return Membership(name, True, ("" if small else "Declared, not checked. ") + _MEANINGS[kind])
    return Membership(
        name, False, f"Not established: every set is checked only up to {MAX_TABLE_ITEMS} items."
    )


def _narrowest_by_form(valuation: Valuation) -> Kind | None:
    match valuation:
        case Additive() | Budget() | KDemand() | Coverage() | Xos(clauses=[_]):
            return "submodular"
        case Xos():
            return "xos"
        case Queried():
            return valuation.kind
    return None


def _not_submodular(table: Table, names: Sequence[str]) -> str | None:
    if (found := rising_gain(table)) is None:
        return None
    item, smaller, larger = found

    def adds(mask: int) -> str:
        before, after = table.values[mask], table.values[mask | 1 << item]
        where = set_text(members(mask), names) if mask else "the empty set"
        return f"{decimal_text(after - before)} to {where} ({decimal_text(before)} → {decimal_text(after)})"

    return f"{isolated(names[item])} adds {adds(smaller)}, but {adds(larger)}: more to the larger set."


def _not_xos(table: Table, names: Sequence[str]) -> str | None:
    if (gap := unsupported(table)) is None:
        return None
    parts = ", ".join(set_text(items, names) for items, _ in gap.cover)
    terms = " + ".join(
        ("" if weight == 1 else f"{weight} × ") + decimal_text(table.value(items))
        for items, weight in gap.cover
    )
    return (
        f"{set_text(gap.items, names)} is worth {decimal_text(table.value(gap.items))}, but an additive "
        f"function that overvalues none of {parts} gives it at most {terms} = {decimal_text(gap.total)}."
    )


def _not_subadditive(table: Table, names: Sequence[str]) -> str | None:
    if (pair := complements(table)) is None:
        return None
    apart = " and ".join(
        f"{set_text(members(s), names)} is worth {decimal_text(table.values[s])}" for s in pair
    )
    together, total = table.values[pair[0] | pair[1]], table.values[pair[0]] + table.values[pair[1]]
    return f"{apart}, but together they are worth {decimal_text(together)}, more than {decimal_text(total)}."


_REFUTERS = {"submodular": _not_submodular, "xos": _not_xos, "subadditive": _not_subadditive}
