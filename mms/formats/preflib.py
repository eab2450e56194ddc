"""PrefLib's rankings (.soc, .soi, .toc, .toi) and categories (.cat), turned into values."""

import re
from collections.abc import Mapping, Sequence
from fractions import Fraction

from mms.errors import InputError
from mms.formats.limits import check_cells
from mms.formats.names import check_names, clean_name
from mms.formats.reading import Reading
from mms.formats.wording import at, counted, quoted
from mms.model.instance import numbered
from mms.model.valuations import Additive

_KINDS = ("soc", "soi", "toc", "toi", "cat")
_GROUP = r"[0-9]{1,9}|\{(?:[0-9]{1,9}(?:,[0-9]{1,9})*+)?\}"
_VOTE = re.compile(rf"([0-9]{{1,9}}):((?:{_GROUP})(?:,(?:{_GROUP}))*+)")


def is_preflib(text: str) -> bool:
    return bool(re.search(r"^# ?NUMBER ALTERNATIVES:", text, re.MULTILINE))


def read_preflib(text: str, suffix: str) -> Reading:
    """Each voter becomes an agent, and each alternative an item."""
    lines = [line.strip() for line in text.split("\n")]
    pairs = (line[1:].partition(":") for line in lines if line.startswith("#"))
    facts = {key.strip(): clean_name(value) for key, _, value in pairs}
    kind = facts.get("DATA TYPE") or suffix.lstrip(".") or "soi"
    if kind not in _KINDS:
        raise InputError(f"PrefLib data of type {quoted(kind)} cannot be read, only {', '.join(_KINDS)}.")
    items = _alternatives(facts)
    categories = _count(facts, "NUMBER CATEGORIES") if kind == "cat" else None
    valuations: list[Additive] = []
    for number, line in enumerate(lines, start=1):
        if line and not line.startswith("#"):
            with at(f"line {number}"):
                voters, groups = _vote(line, items)
                check_cells((len(valuations) + voters) * len(items))
                valuations += [_valuation(groups, items, kind, categories)] * voters
    agents = numbered("Agent", len(valuations))
    check_names("agent", agents)
    if "NUMBER VOTERS" in facts and (stated := _count(facts, "NUMBER VOTERS")) != len(agents):
        raise InputError(f"The file announces {counted(stated, 'voter')} but holds {len(agents):,}.")
    notice = _category_notice(facts, categories) if categories else _ranking_notice(kind, len(items))
    title, description = facts.get("TITLE", ""), facts.get("DESCRIPTION", "")
    return Reading(agents, tuple(items.values()), tuple(valuations), title, description, (notice,))


def _count(facts: Mapping[str, str], key: str) -> int:
    if not re.fullmatch("[1-9][0-9]{0,8}", facts.get(key, "")):
        raise InputError(f"A PrefLib file needs a line “# {key}:” with a whole number, 1 or more.")
    return int(facts[key])


def _alternatives(facts: Mapping[str, str]) -> dict[int, str]:
    """The names by number. Some data sets count from 0."""
    check_cells(count := _count(facts, "NUMBER ALTERNATIVES"))
    first = 0 if "ALTERNATIVE NAME 0" in facts else 1
    names = {n: facts.get(f"ALTERNATIVE NAME {n}") or f"Item {n}" for n in range(first, first + count)}
    check_names("item", list(names.values()), [f"alternative {n}" for n in names])
    return names


def _vote(line: str, items: Mapping[int, str]) -> tuple[int, list[list[int]]]:
    """How many voters gave this line, and its groups of tied alternatives, best first."""
    vote = _VOTE.fullmatch("".join(line.split()))
    if not vote or re.search(r"\d\s+\d", line) or int(vote[1]) == 0:
        raise InputError(f"{quoted(line)} is not a count and an order, like “2: 3,1,{{2,4}}”.")
    groups = [list(map(int, re.findall(r"\d+", group))) for group in re.findall(_GROUP, vote[2])]
    seen: set[int] = set()
    for alternative in (member for group in groups for member in group):
        if alternative not in items:
            raise InputError(f"there is no alternative {alternative}.")
        if alternative in seen:
            raise InputError(f"alternative {alternative} is listed twice.")
        seen.add(alternative)
    return int(vote[1]), groups


def _valuation(
    groups: Sequence[Sequence[int]], items: Mapping[int, str], kind: str, categories: int | None
) -> Additive:
    if categories is not None and len(groups) != categories:
        raise InputError(f"the file announces {categories:,} categories, but this line has {len(groups):,}.")
    values: dict[int, Fraction] = {}
    for rank, group in enumerate(groups, start=1):
        borda = len(items) - len(values) - Fraction(len(group) - 1, 2)
        values |= dict.fromkeys(group, borda if categories is None else Fraction(categories - rank))
    if kind in ("soc", "toc") and len(values) < len(items):
        raise InputError(f"a complete order ranks all {len(items):,} alternatives, not {len(values):,}.")
    return Additive(tuple(values.get(item, Fraction(0)) for item in items))


def _ranking_notice(kind: str, count: int) -> str:
    ties = " Tied items share their places' values equally." if kind.startswith("t") else ""
    gaps = " An unranked item is worth 0." if kind.endswith("i") else ""
    return (
        f"Ranks became Borda scores: first place is worth {count}, and each later place 1 less.{ties}{gaps}"
    )


def _category_notice(facts: Mapping[str, str], count: int) -> str:
    names = (facts.get(f"CATEGORY NAME {n}") or f"Category {n}" for n in range(1, count + 1))
    scale = ", ".join(f"{quoted(name)} = {count - rank}" for rank, name in enumerate(names, start=1))
    return f"Categories became values: {scale}. An item in no category is worth 0."
