"""What keeps a valuation from being used: a broken form, a negative value, or a set that loses value."""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from functools import lru_cache

from mms.limits import MAX_TABLE_ITEMS
from mms.model.functions import Queried
from mms.model.numbers import decimal_text
from mms.model.set_functions import Budget, Coverage, KDemand, Table, Xos
from mms.model.subsets import members, set_text
from mms.model.valuations import Additive, Valuation

_GOODS = "Only goods are divided here."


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
