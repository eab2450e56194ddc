"""One agent's valuation in the project's JSON."""

from collections.abc import Callable, Mapping, Sequence
from fractions import Fraction
from itertools import chain

from mms.errors import InputError
from mms.formats.numbers import cell_text, check_denominators, read_number
from mms.formats.text import at, clean_name, quoted
from mms.limits import MAX_TABLE_ITEMS
from mms.model.numbers import counted, decimal_text
from mms.model.set_functions import Budget, Coverage, KDemand, Table, Xos
from mms.model.subsets import members
from mms.model.valuations import Additive, Valuation

Fields = Mapping[str, object]


def valuation_json(valuation: Valuation, items: Sequence[str]) -> dict[str, object]:
    """The valuation as plain data. Whole numbers are numbers, and the others exact strings."""
    match valuation:
        case Additive():
            return {"type": "additive", "values": _plain_list(valuation.values)}
        case Budget():
            return {
                "type": "budget",
                "values": _plain_list(valuation.values),
                "budget": _plain(valuation.budget),
            }
        case KDemand():
            return {"type": "k-demand", "values": _plain_list(valuation.values), "k": valuation.k}
        case Coverage():
            covers: dict[str, object] = {"type": "coverage", "covers": list(map(list, valuation.covers))}
            weights = {feature: _plain(weight) for feature, weight in valuation.weights}
            return {**covers, "weights": weights} if weights else covers
        case Xos():
            return {"type": "xos", "clauses": list(map(_plain_list, valuation.clauses))}
        case Table():
            sets = [
                {"items": _names(mask, items), "value": _plain(v)} for mask, v in enumerate(valuation.values)
            ]
            return {"type": "table", "sets": sets[1:]}
    raise InputError("A valuation that is computed by a function cannot be put in a file or a link.")


def read_valuation(data: object, items: Sequence[str], agent_name: str) -> Valuation:
    """The valuation that `data` describes. An error names the agent, the field and the place in it."""
    with at(f"agent {quoted(agent_name)}"):
        if not isinstance(data, Mapping):
            raise InputError('the valuation must be an object like {"type": "additive", "values": [3, 1]}.')
        read, _ = _TYPES[_type_name(data)]
        return read(data, items)


def unused_fields(data: Fields) -> list[str]:
    """The fields of a sound valuation that its type does not have."""
    _, fields = _TYPES[_type_name(data)]
    return [str(key) for key in data if key != "type" and key not in fields]


def _plain(number: Fraction) -> int | str:
    return number.numerator if number.denominator == 1 else decimal_text(number)


def _plain_list(numbers: Sequence[Fraction]) -> list[int | str]:
    return list(map(_plain, numbers))


def _names(mask: int, items: Sequence[str]) -> list[str]:
    return [items[item] for item in members(mask)]


def _type_name(data: Fields) -> str:
    name = "additive" if list(data) == ["values"] else cell_text(data.get("type")).lower()
    if name not in _TYPES:
        found = f"is {quoted(name)}" if name else "is missing"
        raise InputError(f"“type” {found}; it must be one of {', '.join(_TYPES)}.")
    return name


def _field(data: Fields, key: str) -> object:
    if data.get(key) is None:
        raise InputError(f"“{key}” is missing.")
    return data[key]


def _list(data: object, what: str) -> Sequence[object]:
    if not isinstance(data, list | tuple):
        raise InputError(f"{what} must be a list.")
    return data


def _per_item(data: object, items: Sequence[str], what: str) -> list[tuple[str, object]]:
    entries = _list(data, what)
    if len(entries) != len(items):
        raise InputError(
            f"{what} lists {len(entries):,}, but needs one for each of {counted(len(items), 'item')}."
        )
    return list(zip(items, entries, strict=True))


def _number(data: object, what: str, name: str | None = None) -> Fraction:
    try:
        if not (text := cell_text(data)):
            raise InputError("a number is missing.")
        return read_number(text)
    except InputError as error:
        raise InputError(f"{what}{'' if name is None else f' for {quoted(name)}'}: {error}") from None


def _values(data: object, items: Sequence[str], what: str = "“values”") -> tuple[Fraction, ...]:
    values = tuple(_number(entry, what, item) for item, entry in _per_item(data, items, what))
    check_denominators(values)
    return values


def _additive(data: Fields, items: Sequence[str]) -> Valuation:
    return Additive(_values(_field(data, "values"), items))


def _budget(data: Fields, items: Sequence[str]) -> Valuation:
    return Budget(_values(_field(data, "values"), items), _number(_field(data, "budget"), "“budget”"))


def _k_demand(data: Fields, items: Sequence[str]) -> Valuation:
    k = _number(_field(data, "k"), "“k”")
    if k.denominator != 1 or k < 1:
        raise InputError(f"“k” must be a whole number, 1 or more, not {decimal_text(k)}.")
    return KDemand(_values(_field(data, "values"), items), int(k))


def _coverage(data: Fields, items: Sequence[str]) -> Valuation:
    covers = []
    for item, features in _per_item(_field(data, "covers"), items, "“covers”"):
        what = f"“covers” for {quoted(item)}"
        covers.append(tuple(_feature(feature, what) for feature in _list(features, what)))
    return Coverage(tuple(covers), _weights(data.get("weights")))


def _feature(data: object, what: str) -> str:
    if not isinstance(data, str | int) or isinstance(data, bool) or not (name := cell_text(data)):
        raise InputError(f"{what}: each feature must be a name.")
    return str(name)


def _weights(data: object) -> tuple[tuple[str, Fraction], ...]:
    if data is None:
        return ()
    if not isinstance(data, Mapping):
        raise InputError('“weights” must be an object like {"music": 2}.')
    weights: dict[str, Fraction] = {}
    for key, weight in data.items():
        if (feature := _feature(key, "“weights”")) in weights:
            raise InputError(f"“weights” has {quoted(feature)} twice.")
        weights[feature] = _number(weight, "“weights”", feature)
    check_denominators(weights.values())
    return tuple(weights.items())


def _xos(data: Fields, items: Sequence[str]) -> Valuation:
    listed = _list(_field(data, "clauses"), "“clauses”")
    if not listed:
        raise InputError("“clauses” needs at least one clause.")
    clauses = tuple(_values(clause, items, f"clause {n} of “clauses”") for n, clause in enumerate(listed, 1))
    check_denominators(chain.from_iterable(clauses))
    return Xos(clauses)


def _table(data: Fields, items: Sequence[str]) -> Valuation:
    if len(items) > MAX_TABLE_ITEMS:
        raise InputError(f"a “table” may have {MAX_TABLE_ITEMS} items at most, not {len(items):,}.")
    bits = {item: 1 << index for index, item in enumerate(items)}
    values: dict[int, Fraction] = {}
    for number, entry in enumerate(_list(_field(data, "sets"), "“sets”"), start=1):
        what = f"entry {number} of “sets”"
        if not isinstance(entry, Mapping):
            raise InputError(f'{what} must be an object like {{"items": ["a"], "value": 1}}.')
        if (mask := _mask(entry.get("items"), bits, what)) in values:
            raise InputError(f"{what} repeats the set {_set_text(mask, items)}.")
        values[mask] = _number(entry.get("value"), f"“value” in {what}")
    if values.setdefault(0, Fraction(0)):
        raise InputError("in “sets”, the empty set must be worth 0.")
    if missing := [mask for mask in range(1 << len(items)) if mask not in values]:
        raise InputError(
            f"“sets” must list every non-empty set, but lacks {counted(len(missing), 'set')}, "
            f"first {_set_text(missing[0], items)}."
        )
    check_denominators(values.values())
    return Table(tuple(values[mask] for mask in range(len(values))))


def _mask(data: object, bits: Mapping[str, int], what: str) -> int:
    mask = 0
    for member in _list(data, f"“items” in {what}"):
        name = member if isinstance(member, str) else cell_text(member)
        if not (bit := bits.get(name) or bits.get(clean_name(name))):
            raise InputError(f"{what} has {quoted(name)}, which is not an item.")
        if mask & bit:
            raise InputError(f"{what} has {quoted(name)} twice.")
        mask |= bit
    return mask


def _set_text(mask: int, items: Sequence[str]) -> str:
    return "{" + ", ".join(map(quoted, _names(mask, items))) + "}"


_TYPES: dict[str, tuple[Callable[[Fields, Sequence[str]], Valuation], tuple[str, ...]]] = {
    "additive": (_additive, ("values",)),
    "budget": (_budget, ("values", "budget")),
    "k-demand": (_k_demand, ("values", "k")),
    "coverage": (_coverage, ("covers", "weights")),
    "xos": (_xos, ("clauses",)),
    "table": (_table, ("sets",)),
}
