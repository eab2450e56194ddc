"""Why the clustering algorithms leave nobody short."""

from dataclasses import replace
from fractions import Fraction

from mms.engine.moment import Moment, listing, verb
from mms.engine.steps import Role
from mms.families.clustering import counting
from mms.families.clustering.counting import Colouring, Cost, Sum, stayers
from mms.families.clustering.reasons import reasons
from mms.lesson.argument import Argument, Proof, Prover
from mms.lesson.mending import mended
from mms.lesson.proof import (
    ONE,
    OWNERS,
    Entry,
    equals,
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


def added_up(m: Moment, agent: int, found: Sum, need: Fraction, reference: str) -> Proof:
    name, split, left = m.name(agent), mended(m, agent, m.shown), m.ratio(agent, m.shown.free)
    bundles = counted(found.shares, "whole bundle" if min(split.worths) >= 1 else "bundle")
    sums = f"Left: {number(m, agent, left)}"
    if not (found.sound and sum(split.worths) >= found.shares and found.floor >= need):
        caption = f"{name}'s split has {bundles}, but the proof cannot promise that enough is left."
        words = said(caption, fails(m, agent, _blame(m, agent, found) + _standing(m, agent, need)), "")
    elif not found.costs:
        words = said(
            f"Through {name}'s eyes, the items make {bundles}: one for each agent still here.",
            f"If nobody else costs {name} more than one of them, a whole share is left. "
            "The rules aim for that."
            if found.shares > 1
            else f"Nobody else is left to take anything, so {name} is safe.",
            "",
        )
    else:
        whole = ONE * found.shares
        words = said(
            f"{name}'s split has {bundles}, or {m.part(agent, whole)}. At most "
            f"{m.part(agent, found.allowed)} is handed out: {_allowances(m, agent, found)}.",
            f"{_promise(m, agent, found.floor, need)} In fact {m.part(agent, left)} is left.",
            reference,
        )
        total, allowed, floor = (number(m, agent, x) for x in (whole, found.allowed, found.floor))
        sums = f"{total} − {allowed} {equals(found.allowed)} {floor} or more left"
    # The one cost that may pass its allowance is drawn against its allowance and the extra together.
    excused = [cost for cost in found.costs if cost.worth > cost.allowed and found.sound]
    entries = [_entry(m, c, c.allowed + found.extra if c in excused else c.allowed) for c in found.costs]
    if found.extra and found.costs and found.sound and not excused:
        entries.append(Entry(("Extra",), Fraction(0), found.extra))
    drawn, argument = _proof(m, agent, words, entries, (sums, f"Gap: {number(m, agent, need)}"))
    return drawn, replace(argument, terms=(_EXTRAS[found.extra],) if found.extra and found.costs else ())


_EXTRAS = {
    counting.QUARTER: Term(
        "extra",
        "no two unassigned items reach a half for you, so only one is over a quarter. Only the bundle that "
        "gets it can pass a share, and by under a quarter.",
    ),
    counting.EIGHTH: Term(
        "extra",
        "no two small items reach 3/4 for you, so only one is over 3/8. Only the bundle that gets it can "
        "pass a share, and by under an eighth.",
    ),
}


def _allowances(m: Moment, agent: int, found: Sum) -> str:
    """The amounts that make up all that the count allows, each with what it is for."""
    purposes: dict[str, list[Fraction]] = {"who left": [], "first part": [], "loan": []}
    for cost in found.costs:
        holding = m.shown.holdings[cost.holder]
        purpose = "loan" if holding.role is Role.SEMI else "first part" if holding.active else "who left"
        purposes[purpose].append(cost.allowed)
    parts = []
    for purpose, limits in purposes.items():
        what = f"{len(limits)} who left" if purpose == "who left" else counted(len(limits), purpose)
        parts += [f"{m.part(agent, sum(limits, Fraction(0)))} for {what}"] if limits else []
    return listing(parts + ([f"an extra {m.part(agent, found.extra)}"] if found.extra else []))


def _promise(m: Moment, agent: int, floor: Fraction, need: Fraction) -> str:
    return (
        f"So at least {m.part(agent, floor)} is left, which fills {m.name(agent)}'s gap of "
        f"{m.part(agent, need)}."
    )


def _standing(m: Moment, agent: int, need: Fraction) -> str:
    return f"{m.worth(agent, m.shown.free)} is left, and {m.name(agent)}'s gap is {m.part(agent, need)}."


def _blame(m: Moment, agent: int, found: Sum) -> str:
    """Those whom the ledger marks as over their limits, in a sentence and a space; or nothing."""
    if not found.blamed:
        return ""
    over = listing([f"{m.name(cost.holder)} ({m.part(agent, cost.worth)})" for cost in found.blamed], 3)
    extra = f", and an extra {m.part(agent, found.extra)} would not excuse that" if found.extra else ""
    if found.extra and found.blamed[1:]:
        extra = ", and only one bundle may do that"
    return f"{over} {verb(found.blamed, 'costs', 'cost')} {m.name(agent)} more than the limit{extra}. "


def _unproved(m: Moment, agent: int, need: Fraction) -> Proof:
    """The same picture, where no count promises anything."""
    left, split = m.ratio(agent, m.shown.free), mended(m, agent, m.shown)
    total = sum(split.worths, Fraction(0))
    sums = (
        f"{number(m, agent, total)} − {number(m, agent, total - left)} {equals(total, left)} "
        f"{number(m, agent, left)} left",
        f"Gap: {number(m, agent, need)}",
    )
    words = said(_standing(m, agent, need), f"The proof is for a target of {m.run.usual_target} alone.", "")
    return _proof(m, agent, words, [_entry(m, c, None) for c in costs(m, agent)], sums)


def costs(m: Moment, agent: int) -> tuple[Cost, ...]:
    held = ((other, m.shown.holdings[other].earned) for other in stayers(m.shown))
    return tuple(Cost(other, m.ratio(agent, items), ONE) for other, items in held if items)


def _entry(m: Moment, cost: Cost, limit: Fraction | None) -> Entry:
    exact = limit == cost.worth and m.shown.holdings[cost.holder].active
    return Entry(m.agent_forms(cost.holder), cost.worth, None if exact else limit, agent=cost.holder)


def _proof(m: Moment, agent: int, words: Words, entries: list[Entry], sums: tuple[str, ...]) -> Proof:
    name, split = m.name(agent), mended(m, agent, m.shown)
    argument = Argument(
        f"{name}'s own best split{', regrouped' if split.moved else ''}",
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


_LEMMAS = {Role.C1: "Lemma 3.37", Role.C2: "Lemma 3.38"}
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
    if not (counting.applies(m.run) or just_reduced(m)):
        return _unproved(m, agent, counting.need(m, agent, m.shown))
    split, argument = reduction_proof(m, agent) if just_reduced(m) else _counted(m, agent)
    placed = m.shown.holdings[agent].role is not Role.WAITING
    reason = "reduction" if just_reduced(m) else counting.ending(m, agent, m.shown) if placed else "plan"
    return split, replace(argument, reason=reason)


def _counted(m: Moment, agent: int) -> Proof:
    found, need = counting.count(m, agent, m.shown), counting.need(m, agent, m.shown)
    reference = _LEMMAS.get(m.shown.holdings[agent].role, "Lemma 3.36")
    if m.run.algorithm == "two-thirds":
        reference = "Not in the paper"
    if isinstance(found, Colouring):
        return _coloured(m, agent, found, need, reference)
    return added_up(m, agent, found, need, reference)


def _white_parts(m: Moment, agent: int, found: Colouring) -> str:
    """The limits whose sum is all the white that can have been handed out."""
    (count, limit), *envied = found.white_parts
    parts = [f"{counted(count, 'part')} under {m.part(agent, limit)}"] if count else []
    parts += [
        f"{counted(count, 'part')} under {m.part(agent, limit)} beside an envied item"
        for count, limit in envied
        if count
    ]
    if not parts:
        return "No part is left that could be white."
    return f"At most {m.part(agent, found.most_taken)} of it is handed out: {listing(parts)}."


def _white_fault(m: Moment, agent: int, found: Colouring) -> str:
    """The limit on white that is broken, in a sentence and a space; or nothing."""
    if found.white_taken > found.most_taken:
        taken, most = m.part(agent, found.white_taken), m.part(agent, found.most_taken)
        return f"{taken} in white is handed out, and the limit is {most}. "
    white, floor = min(zip(found.whites, found.floors, strict=True), key=lambda pair: pair[0] - pair[1])
    held = f"A bundle holds {m.part(agent, white)} in white, and should hold {m.part(agent, floor)}. "
    return held if white < floor else ""


def _coloured(m: Moment, agent: int, found: Colouring, need: Fraction, reference: str) -> Proof:
    name, left, in_c1 = m.name(agent), m.ratio(agent, m.shown.free), m.shown.holdings[agent].role is Role.C1
    parts = [(count, limit) for count, limit in found.white_parts if count]
    if found.sound and found.floor >= need:
        words = said(
            f"Others may cost {name} over a share, so add up only the white. No "
            f"{'blue' if in_c1 else 'coloured'} item fills a bundle, so the split holds at least "
            f"{m.part(agent, found.least_white)} in white.",
            f"{_white_parts(m, agent, found)} {_promise(m, agent, found.floor, need)}",
            reference,
        )
    else:
        caption = f"Adding up the white in {name}'s split cannot promise that enough is left."
        words = said(caption, fails(m, agent, _white_fault(m, agent, found) + _standing(m, agent, need)), "")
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
            f"{equals(found.least_white, *(limit for _, limit in parts))} {number(m, agent, found.floor)} "
            "or more left",
        ),
        _TWO_TERMS if in_c1 else _FOUR_TERMS,
    )
    return split_of(m, agent, found.split), argument


def _protects(m: Moment) -> int | None:
    return most_affected(m) if just_reduced(m) else counting.protected(m, m.shown)


PROVERS = dict.fromkeys(
    ("three-quarters", "two-thirds"), Prover(_argue, _protects, holdings_situation, reasons=reasons)
)
