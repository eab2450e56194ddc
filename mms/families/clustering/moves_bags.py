"""The student's moves with bags: making one that is just enough, and saying who takes it."""

from collections.abc import Iterator, Sequence
from functools import partial
from itertools import combinations

from mms.engine.choices import Option
from mms.engine.moment import Moment
from mms.engine.steps import BagStep, Claim
from mms.families.clustering.words_bags import HAND_OVERS
from mms.lesson.moves import Allowed, Move, Poser, Puzzle, Question, against, not_free
from mms.lesson.shapes import Note


def _on_claims(m: Moment) -> partial[Question]:
    claims = m.typed(BagStep).claims
    notes = tuple(Note(claim.agent, f"gap {m.part(claim.agent, claim.need)}") for claim in claims)
    return partial(Question, agents=tuple(claim.agent for claim in claims), notes=notes)


def _keenest(m: Moment, bag: Sequence[int]) -> Claim:
    """The claim that the bag comes nearest to meeting, or passes furthest."""
    return max(m.typed(BagStep).claims, key=lambda claim: m.ratio(claim.agent, bag) - claim.need)


def _is_enough(m: Moment, bag: Sequence[int]) -> bool:
    claim = _keenest(m, bag)
    return m.ratio(claim.agent, bag) >= claim.need


def _fact(m: Moment, bag: Sequence[int]) -> str:
    claim = _keenest(m, bag)
    return against(m, claim.agent, bag, claim.need)


def _without(bag: Sequence[int], item: int) -> tuple[int, ...]:
    return tuple(other for other in bag if other != item)


def _no_bag(m: Moment, bag: Sequence[int]) -> str:
    """Why nobody would take the bag; empty if someone would."""
    if not bag:
        return "The bag is empty."
    short = "" if _is_enough(m, bag) else f"Nobody would take it. The nearest: {_fact(m, bag)}."
    return not_free(m, bag) or short


def _bags(m: Moment) -> Iterator[Move]:
    free = m.before.free
    return (Move(items=bag) for count in range(1, len(free) + 1) for bag in combinations(free, count))


def _pose_minimal(m: Moment) -> Puzzle:
    shrinks = "minimal-bag" not in m.run.skipped
    question = _on_claims(m)(
        "Making a bag",
        "bag-shrink",
        "Make a minimal bag. Pick its items." if shrinks else "Fill a bag from the left. Pick its items.",
        "It must be enough for someone, and with any one item less for nobody."
        if shrinks
        else "Stop as soon as it is enough for someone.",
        "items",
        items=m.before.free,
        rings=f"Ringed: the fewest items from the {'right' if shrinks else 'left'} that each would accept.",
    )
    rule = partial(_minimal if shrinks else _from_the_left, m)
    return Puzzle(question, Move(items=m.step.items), rule, partial(_bags, m) if shrinks else list)


def _minimal(m: Moment, move: Move) -> Allowed | str:
    bag = move.items
    if fault := _no_bag(m, bag):
        return fault
    for item in bag:
        if _is_enough(m, rest := _without(bag, item)):
            return f"It is not minimal, for {m.lot((item,))} can come out: {_fact(m, rest)}."
    return Allowed(f"{_fact(m, bag)}, and no item can come out.", Option(lots=(bag,)))


def _from_the_left(m: Moment, move: Move) -> Allowed | str:
    if move.items == m.step.items:
        return Allowed(f"{_fact(m, move.items)}.")
    return (
        _no_bag(m, move.items)
        or f"From the left, it is enough at {m.lot(m.step.items[-1:])}: {_fact(m, m.step.items)}."
    )


def pose_filling(m: Moment) -> Puzzle | None:
    """Plain bag filling, in any order. There is no question if all that is left is enough for nobody."""
    if (full := m.run.steps[m.index + 1]).kind == "stuck":
        return None
    question = _on_claims(m)(
        "Making a bag",
        "bag-add",
        "Fill a bag until it is enough for someone. Pick its items.",
        "Items go in one at a time, in any order, and you must stop as soon as it is enough for someone.",
        "items",
        items=m.before.free,
        rings="Ringed: the fewest items from the left that each one would accept.",
    )
    return Puzzle(question, Move(items=full.items), partial(_filling, m), partial(_bags, m))


def _filling(m: Moment, move: Move) -> Allowed | str:
    bag = move.items
    if fault := _no_bag(m, bag):
        return fault
    for last in reversed(bag):
        if not _is_enough(m, rest := _without(bag, last)):
            text = f"{_fact(m, bag)}, and without {m.lot((last,))} it is enough for nobody."
            return Allowed(text, Option(lots=((*rest, last),)))
    return (
        f"Whichever item went in last, it was enough before. Without {m.lot(bag[-1:])}: {_fact(m, bag[:-1])}."
    )


def pose_taker(m: Moment) -> Puzzle | None:
    """In plain bag filling anyone who accepts may take it. In the clusters the order of claiming decides."""
    step = m.typed(BagStep)
    if not step.items:
        return None
    ordered = step.kind != "bag-take"
    question = _on_claims(m)(
        "Claiming a bag",
        "bag-c1" if ordered else "bag-take",
        f"The bag holds {m.what(step.items, 4)}. Who takes it?",
        "It is offered from the top row down, and the first for whom it is enough takes it."
        if ordered
        else "Anyone for whom it is enough may.",
        "agent",
        items=step.items,
        lit=step.items,
    )
    moves = [Move((claim.agent,)) for claim in step.claims]
    return Puzzle(question, Move(step.agents[:1]), partial(_taker, m, ordered), moves.copy)


def _taker(m: Moment, ordered: bool, move: Move) -> Allowed | str:
    step = m.typed(BagStep)
    facts = {claim.agent: f"{against(m, claim.agent, step.items, claim.need)}." for claim in step.claims}
    if len(move.agents) != 1:
        return "One agent takes the bag."
    (agent,), first = move.agents, step.agents[0]
    if agent not in facts:
        return f"{m.name(agent)} is no longer waiting."
    if not next(claim.met for claim in step.claims if claim.agent == agent):
        return f"Too little: {facts[agent]}"
    if ordered and agent != first:
        return f"{m.name(agent)} would accept it, but {m.name(first)} is asked earlier: {facts[first]}"
    return Allowed(facts[agent], None if ordered else Option((agent,)))


BAG_POSERS: dict[str, Poser] = {"bag-shrink": _pose_minimal, **dict.fromkeys(HAND_OVERS, pose_taker)}
