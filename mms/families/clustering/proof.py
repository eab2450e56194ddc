"""Why the clustering algorithms leave nobody short."""

from fractions import Fraction

from mms.engine.moment import Moment, listing
from mms.engine.steps import Role
from mms.families.clustering import counting
from mms.families.clustering.counting import Colouring, Cost, Sum, stayers
from mms.families.clustering.words_bags import ONLY_TESTED
from mms.lesson.argument import Argument, Proof, Prover
from mms.lesson.mending import mended
from mms.lesson.proof import (
    ONE,
    OWNERS,
    Entry,
    fails,
    holdings_situation,
    just_reduced,
    ledger,
    most_affected,
    number,
    reduction_proof,
    said,
    split_of,
    totals,
)
from mms.lesson.script import Term, Words
from mms.lesson.shapes import Key, Tint
from mms.model.numbers import counted

# Arguments by adding up: so many whole bundles, less what the others can have cost.


def added_up(m: Moment, agent: int, found: Sum, need: Fraction, allowance: str, reference: str) -> Proof:
    """`allowance` says in a clause what the count allows the others."""
    name, split, left = m.name(agent), mended(m, agent, m.shown), m.ratio(agent, m.shown.free)
    bundles = counted(found.shares, "whole bundle" if min(split.worths) >= 1 else "bundle")
    fact = f"{m.part(agent, left)} is left, and {name} needs {m.part(agent, need)}."
    dearest = max(found.costs, key=lambda cost: cost.worth - cost.allowed, default=None)
    if dearest and not found.sound:
        fact = f"{m.name(dearest.holder)} costs {name} {m.part(agent, dearest.worth)}. {fact}"
    if not (found.sound and sum(split.worths) >= found.shares and found.floor >= need):
        words = said(
            f"{name}'s split has {bundles}, but the count does not add up.", fails(m, agent, fact), ""
        )
        sums = (f"Left: {number(m, agent, left)}",)
    elif not found.costs:
        words = said(
            f"Through {name}'s eyes, the items make {bundles}: one for each agent still here.",
            f"If nobody else costs {name} more than one of them, a whole share is left. "
            "The rules aim for that."
            if found.shares > 1
            else f"Nobody else is left to take anything, so {name} is safe.",
            "",
        )
        sums = (f"Left: {number(m, agent, left)}",)
    else:
        words = said(
            f"{name}'s split has {bundles}. The count allows {allowance}.",
            f"So at least {m.part(agent, found.floor)} must be left for {name}, who needs "
            f"{m.part(agent, need)}. In fact {m.part(agent, left)} is left.",
            reference,
        )
        whole, allowed, floor = (
            number(m, agent, x) for x in (ONE * found.shares, found.allowed, found.floor)
        )
        sums = (f"{whole} − {allowed} = {floor} or more left",)
    # The one cost that may pass its allowance, by the extra, is drawn against the two together.
    entries = [
        _entry(m, cost, cost.allowed + found.extra * (cost is dearest and cost.worth > cost.allowed))
        for cost in found.costs
    ]
    if found.extra and found.costs and dearest and dearest.worth <= dearest.allowed:
        entries.append(Entry(("Spare",), Fraction(0), found.extra))
    return _proof(m, agent, words, entries, (*sums, f"Needs {number(m, agent, need)}"))


def only_tested(m: Moment, agent: int, need: Fraction, remark: str) -> Proof:
    """The same picture, where no count promises anything."""
    name, left, split = m.name(agent), m.ratio(agent, m.shown.free), mended(m, agent, m.shown)
    caption = f"{m.part(agent, left)} is left for {name}, who needs {m.part(agent, need)}."
    total = sum(split.worths, Fraction(0))
    sums = (
        f"{number(m, agent, total)} − {number(m, agent, total - left)} = {number(m, agent, left)} left",
        f"Needs {number(m, agent, need)}",
    )
    return _proof(m, agent, said(caption, remark, ""), [_entry(m, c, None) for c in costs(m, agent)], sums)


def costs(m: Moment, agent: int) -> tuple[Cost, ...]:
    held = ((other, m.shown.holdings[other].earned) for other in stayers(m.shown))
    return tuple(Cost(other, m.ratio(agent, items), ONE) for other, items in held if items)


def _entry(m: Moment, cost: Cost, limit: Fraction | None) -> Entry:
    exact = limit == cost.worth and m.shown.holdings[cost.holder].active
    return Entry(m.agent_forms(cost.holder), cost.worth, None if exact else limit, agent=cost.holder)


def _proof(m: Moment, agent: int, words: Words, entries: list[Entry], sums: tuple[str, ...]) -> Proof:
    name, split = m.name(agent), mended(m, agent, m.shown)
    argument = Argument(
        f"{name}'s own best split{', mended' if split.moved else ''}",
        words,
        totals(m, agent, split),
        (),
        OWNERS,
        f"What each cost {name}",
        ledger(m, agent, entries),
        sums,
    )
    return split_of(m, agent, split.bundles), argument


# Why the clustering algorithms leave nobody short: the four endings of Appendix E, drawn.


_WHITES = (Key("spent", "white, taken"), Key("item", "white, left"))
_TWO_COLOURS = (Key("blue", "blue"), *_WHITES)
_FOUR_COLOURS = (Key("blue", "blue"), Key("red", "red"), Key("green", "green"), *_WHITES)
_PART = Term("part", "each agent gets a first part and then a second.")
_TWO_TERMS = (
    _PART,
    Term("blue", "a first part of one item, or one added item worth the gap."),
    Term("white per bundle", "4 gaps if no blue, 2 beside one, 1 if it is envied."),
)
_FOUR_TERMS = (
    _PART,
    Term("blue, red, green", "a first part of one item, of two, a second of one."),
    Term("white per bundle", "3 quarters, less 2 per blue, 1 per red or green."),
)


def _argue(m: Moment, agent: int) -> Proof:
    if just_reduced(m):
        return reduction_proof(m, agent)
    need = counting.need(m, agent, m.shown)
    if not counting.applies(m.run):
        remark = ONLY_TESTED if m.run.algorithm == "two-thirds" else "The paper's count is for 3/4 alone."
        return only_tested(m, agent, need, remark)
    found = counting.count(m, agent, m.shown)
    if isinstance(found, Colouring):
        return _coloured(m, agent, found, need)
    reference = "Lemma 3.38" if m.shown.holdings[agent].role is Role.C2 else "Lemma 3.36"
    return added_up(m, agent, found, need, _allowance(m, agent, found), reference)


def _allowance(m: Moment, agent: int, found: Sum) -> str:
    holders = [m.shown.holdings[cost.holder] for cost in found.costs]
    in_c2 = m.shown.holdings[agent].role is Role.C2
    halves = not in_c2 and any(holding.role in (Role.C1, Role.C2) for holding in holders)
    as_they_are = any(holding.active and (in_c2 or holding.role is Role.SEMI) for holding in holders)
    parts = ["a share for each who has left"] if any(not holding.active for holding in holders) else []
    parts += ["half a share for a first part in C1 or C2"] if halves else []
    parts += [f"{'first parts' if in_c2 else 'loans'} at their worth"] if as_they_are else []
    return listing(parts + ([f"{m.part(agent, found.extra)} to spare"] if found.extra else []))


def _coloured(m: Moment, agent: int, found: Colouring, need: Fraction) -> Proof:
    name, left, in_c1 = m.name(agent), m.ratio(agent, m.shown.free), m.shown.holdings[agent].role is Role.C1
    parts = [(count, limit) for count, limit in found.white_parts if count]
    places = counted(sum(count for count, _ in parts), "part")
    least, most, floor = (m.part(agent, x) for x in (found.least_white, found.most_taken, found.floor))
    fact = f"{m.part(agent, left)} is left, and {name} needs {m.part(agent, need)}."
    limit = (
        f"Only {places} can be white, under {'twice the gap' if in_c1 else 'a quarter'} each: {most} at most."
    )
    if found.sound and found.floor >= need:
        words = said(
            f"Others may cost {name} over a share, so count only white. No {'blue' if in_c1 else 'coloured'} "
            f"item fills a bundle, so the split holds at least {least} in white.",
            f"{limit if parts else 'No part is left that could be white.'} So at least {floor} is left for "
            f"{name}, who needs {m.part(agent, need)}.",
            "Lemma 3.37" if in_c1 else "Lemma 3.38",
        )
    else:
        words = said(
            f"The count of white items in {name}'s split does not add up.", fails(m, agent, fact), ""
        )
    free = set(m.shown.free)
    tints: list[tuple[int, Tint]] = [
        (item, found.colours.get(item, "spent"))
        for bundle in found.split
        for item in bundle
        if item not in free
    ]
    entries = [
        Entry(("All the white", "White"), left + found.white_taken, found.least_white, "≥"),
        Entry(("White taken", "Taken"), found.white_taken, found.most_taken),
        Entry(("Left",), left, need, "≥"),
    ]
    takings = " − ".join(f"{count} × {number(m, agent, limit)}" for count, limit in parts) or "0"
    argument = Argument(
        f"{name}'s split",
        words,
        tuple(f"≥ {number(m, agent, floor)}" for floor in found.floors),
        tuple(tints),
        _TWO_COLOURS if in_c1 else _FOUR_COLOURS,
        f"White, to {name}",
        ledger(m, agent, entries),
        (
            f"{number(m, agent, found.least_white)} − {takings}",
            f"= {number(m, agent, found.floor)} or more left",
        ),
        _TWO_TERMS if in_c1 else _FOUR_TERMS,
    )
    return split_of(m, agent, found.split), argument


def _protects(m: Moment) -> int | None:
    return most_affected(m) if just_reduced(m) else counting.protected(m, m.shown)


PROVERS = dict.fromkeys(("three-quarters", "two-thirds"), Prover(_argue, _protects, holdings_situation))
