"""Rankings as values: Borda scores, and PrefLib's orders (.soc, .soi, .toc, .toi) and categories (.cat)."""

import re
from collections import Counter
from collections.abc import Mapping, Sequence
from fractions import Fraction

from mms.errors import InputError
from mms.formats.layout import counts_up
from mms.formats.limits import check_cells
from mms.formats.reading import Reading
from mms.formats.text import at, check_names, clean_name, quoted
from mms.model.instance import numbered
from mms.model.numbers import counted
from mms.model.valuations import Additive

_KINDS = ("soc", "soi", "toc", "toi", "cat")
_GROUP = r"[0-9]{1,9}|\{(?:[0-9]{1,9}(?:,[0-9]{1,9})*+)?\}"
_VOTE = re.compile(rf"([0-9]{{1,9}}):((?:{_GROUP})(?:,(?:{_GROUP}))*+)")
_OLD_OPENING = re.compile(r"\s*+([1-9][0-9]{0,5})[ \t]*+\n(?=\s*+[01] *,)")


def borda(ranks: Sequence[Fraction | int]) -> tuple[Fraction, ...]:
    """Of m items the first is worth m and the last 1. Ties share their places' values; rank 0 is unranked.

    >>> [str(value) for value in borda([2, 1, 2, 0])]
    ['5/2', '4', '5/2', '0']
    """
    scores: dict[Fraction | int, Fraction] = {}
    top = len(ranks)
    for rank, count in sorted(Counter(rank for rank in ranks if rank).items()):
        scores[rank] = top - Fraction(count - 1, 2)
        top -= count
    return tuple(scores.get(rank, Fraction(0)) for rank in ranks)


def borda_notice(count: int, has_ties: bool, has_gaps: bool) -> str:
    ties = " Tied items share their places' values equally." if has_ties else ""
    gaps = " An unranked item is worth 0." if has_gaps else ""
    return (
        f"Ranks became Borda scores: first place is worth {count}, and each later place 1 less.{ties}{gaps}"
    )


def is_preflib(text: str) -> bool:
    return bool(re.search(r"^# ?NUMBER ALTERNATIVES:", text, re.MULTILINE) or _from_old_layout(text))


def _from_old_layout(text: str) -> list[str] | None:
    """The lines in the new layout. The old has the count, numbered names, three totals, then the orders."""
    if not (opening := _OLD_OPENING.match(text)):
        return None
    lines, count = [line.strip() for line in text.split("\n")], int(opening[1])
    filled = [n for n, line in enumerate(lines) if line]
    if len(filled) < count + 2:
        return None
    names, totals = filled[1 : count + 1], filled[count + 1]
    voters = re.fullmatch(r"[0-9]+ *, *([0-9]+) *, *[0-9]+", lines[totals])
    if not voters or not counts_up([lines[n].partition(",")[0].strip() for n in names]):
        return None
    lines[filled[0]], lines[totals] = f"# NUMBER ALTERNATIVES: {count}", f"# NUMBER VOTERS: {voters[1]}"
    for n in names:
        number, _, name = lines[n].partition(",")
        lines[n] = f"# ALTERNATIVE NAME {number.strip()}: {name}"
    for n in filled[count + 2 :]:
        lines[n] = lines[n].replace(",", ":", 1)
    return lines


def read_preflib(text: str, suffix: str) -> Reading:
    """Each voter becomes an agent, and each alternative an item."""
    lines = _from_old_layout(text) or [line.strip() for line in text.split("\n")]
    pairs = (line[1:].partition(":") for line in lines if line.startswith("#"))
    facts = {key.strip(): clean_name(value) for key, _, value in pairs}
    named = suffix.lstrip(".")
    kind = facts.get("DATA TYPE") or (named if named in _KINDS else "toi" if "{" in text else "soi")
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
    notice = (
        _category_notice(facts, categories)
        if categories
        else borda_notice(len(items), kind[0] == "t", kind[-1] == "i")
    )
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
    ranks = {item: rank for rank, group in enumerate(groups, start=1) for item in group}
    if kind in ("soc", "toc") and len(ranks) < len(items):
        raise InputError(f"a complete order ranks all {len(items):,} alternatives, not {len(ranks):,}.")
    if categories is None:
        return Additive(borda([ranks.get(item, 0) for item in items]))
    return Additive(tuple(Fraction(categories - ranks.get(item, categories)) for item in items))


def _category_notice(facts: Mapping[str, str], count: int) -> str:
    names = (facts.get(f"CATEGORY NAME {n}") or f"Category {n}" for n in range(1, count + 1))
    scale = ", ".join(f"{quoted(name)} = {count - rank}" for rank, name in enumerate(names, start=1))
    return f"Categories became values: {scale}. An item in no category is worth 0."
