"""Words for the second phase of the clustering algorithms: bags, the order of claiming, and lending."""

from fractions import Fraction
from itertools import accumulate

import networkx as nx

from mms.engine.moment import Moment, listing, verb
from mms.engine.steps import C3, BagStep, Claim, Role
from mms.families.clustering import counting
from mms.families.clustering.words_graphs import envy_network
from mms.lesson.evidence import Find
from mms.lesson.mending import mended
from mms.lesson.script import Answer, Ask, Asker, Teller, Words, agent_answers, answers
from mms.lesson.words import claimed
from mms.model.numbers import counted


def shrinks(m: Moment) -> bool:
    """Whether a bag starts full and shrinks, or else starts empty and fills."""
    return m.step.kind == "bag-shrink" and "minimal-bag" not in m.run.skipped


def stretch_finds(m: Moment) -> tuple[Find, ...]:
    """For each claim on a bag, the shortest stretch of unassigned items that meets it.

    A stretch starts from the end that a bag keeps longest: the right if it shrinks, the left if it fills.
    """
    free, found = m.state.free[:: -1 if shrinks(m) else 1], []
    for claim in m.typed(BagStep).claims:
        totals = accumulate((m.ratio(claim.agent, (item,)) for item in free), initial=Fraction(0))
        count = next((count for count, total in enumerate(totals) if total >= claim.need), len(free))
        items = tuple(sorted(free[:count]))
        found.append(Find(claim.agent, items, m.ratio(claim.agent, items), claim.need))
    return tuple(found)


HAND_OVERS = ("bag-c1", "bag-c2", "bag-semi", "bag-free", "bag-borrow")
_ROOM = 130
"""After so many characters, an explanation has no room for one more sentence."""
_GROUPS = {
    Role.FREE: "the empty-handed",
    Role.C1: "C1",
    Role.C2: "C2",
    Role.SEMI: "loans",
    Role.BORROWER: "borrowers",
}


def _open(m: Moment) -> Words:
    step = m.typed(BagStep)
    name = m.name(step.claims[0].agent)
    groups = ", then ".join(dict.fromkeys(_GROUPS[claim.role] for claim in step.claims))
    turn = (
        f"It will be offered from the top row down: {groups}."
        if step.claims[1:]
        else f"Only {name} still waits."
    )
    if step.claims[1:] and m.run.steps[m.index - 1].kind in HAND_OVERS:
        missing = sum(1 if m.state.holdings[agent].first else 2 for agent in m.state.active)
        turn = f"Each bag becomes a first or second part. Only {missing} are missing, so this will end."
    elif "priority" in m.run.skipped and step.claims[1:]:
        turn = "The order of claiming is switched off, so the table's order stands."
    caption = (
        f"A bag starts with {'the' if len(step.items) == 1 else 'all'} "
        f"{counted(len(step.items), 'unassigned item')}. {turn}"
    )
    if not step.items:
        caption = f"No item is unassigned, so the bag is empty. {turn}"
    why, lemmas = _why_enough(m)
    return Words(caption, why, "" if lemmas else "Definition 3.31", "bag-open", lemmas)


def _why_enough(m: Moment) -> tuple[str, tuple[str, ...]]:
    """The count for whomever the proof protects in this round, or else the bare fact."""
    agent = counting.protected(m, m.state)
    if agent is not None and counting.applies(m.run):
        found, need = counting.count(m, agent, m.state), counting.need(m, agent, m.state)
        if found.sound and need <= found.floor <= m.ratio(agent, m.state.free):
            sentence = (
                f"{_limited(m, agent, found)} So the bag holds {m.part(agent, found.floor)} or more, and "
                f"{m.name(agent)}'s gap is {m.part(agent, need)}."
            )
            why, lemmas = claimed(m, dict.fromkeys(("3.36", "3.37", "3.38", "two-thirds-count"), sentence))
            if lemmas and min(mended(m, agent, m.state).worths) >= 1:
                return why, lemmas
    best = max(m.typed(BagStep).claims, key=lambda claim: claim.offer - claim.need)
    return f"It is enough: it is worth {_against_gap(m, best)}.", ()


def _limited(m: Moment, agent: int, found: counting.Sum | counting.Colouring) -> str:
    """How much there was, and how much of it can be gone."""
    if isinstance(found, counting.Sum):
        had, gone = m.part(agent, Fraction(found.shares)), found.allowed
    else:
        had, gone = f"{m.part(agent, found.least_white)} in lesser items", found.most_taken
    return (
        f"{m.name(agent)}'s split holds at least {had}, and the rules have let at most {m.part(agent, gone)} "
        "of that be handed out."
    )


def _against_gap(m: Moment, claim: Claim) -> str:
    agent = claim.agent
    return f"{m.part(agent, claim.offer)} to {m.name(agent)}, whose gap is {m.part(agent, claim.need)}"


def item_answers(m: Moment, item: int) -> tuple[Answer, ...]:
    """A few unassigned items side by side, of which `item` is the right one."""
    free, place = m.state.free, m.state.free.index(item)
    start = max(0, min(place - place % 6, len(free) - 6))
    return answers(((other, m.what((other,))) for other in free[start : start + 6]), [item])


def ask_filling(m: Moment, last: int) -> Ask:
    """The question before a bag is filled in the table's order, up to the item `last`."""
    return Ask(
        "Items go into the bag from the left. Which is the first to make it enough for someone?",
        "Ringed: how far it must go for each one.",
        item_answers(m, last),
    )


def _ask_shrink(m: Moment) -> Ask | None:
    if not m.step.items or len(m.state.free) == 1:
        return None
    if not shrinks(m):
        return ask_filling(m, m.step.items[-1])
    return Ask(
        "From the left, each item comes out if someone would still accept the rest. Which is the first "
        "that must stay?",
        "Ringed: the fewest items from the right that each one would accept.",
        item_answers(m, m.step.items[0]),
    )


def _shrink(m: Moment) -> Words:
    step = m.typed(BagStep)
    if not shrinks(m):
        return Words(
            f"Shrinking is switched off, so the bag is filled from the left, with {m.what(step.items)}.",
            "A bag that grows is too little without its last item, but an earlier one may be needless.",
            "Section 3.6.2",
            "bag-shrink",
        )
    dropped = len(m.state.free) - len(step.items)
    out = (
        f"{counted(dropped, 'item')} {'comes' if dropped == 1 else 'come'} out"
        if dropped
        else "Nothing can come out"
    )
    return Words(
        f"{out}. The minimal bag holds {m.what(step.items, 4)}.",
        "With any item less, nobody would accept it, so it passes no gap by as much as its cheapest item. "
        "A bag that grew would promise that only of its last."
        if step.items
        else "Someone has no gap left, so even an empty bag is accepted.",
        "Section 3.6.2",
        "bag-shrink",
    )


def _ask_taker(m: Moment) -> Ask | None:
    step = m.typed(BagStep)
    if not step.claims[1:]:
        return None
    taker = step.agents[0]
    role, accepting = m.before.holdings[taker].role, [claim.agent for claim in step.claims if claim.met]
    allowed = []
    if role in (Role.C1, Role.C2, Role.SEMI) and "priority" not in m.run.skipped:
        envy = envy_network(m, m.before.having(role))
        allowed = [a for a in accepting if a in envy and nx.ancestors(envy, a).isdisjoint(accepting)]
    roles = {claim.role for claim in step.claims}
    rules = [f"The first whom it lifts to {m.goal} takes it."]
    rules += ["The empty-handed take it if it is large."] if Role.FREE in roles else []
    rules += ["A borrower adds it to the loan they like best."] if Role.BORROWER in roles else []
    return Ask(
        f"The bag holds {m.what(step.items, 4)}, and is offered from the top row down. Who takes it?",
        " ".join(rules),
        agent_answers(m, [claim.agent for claim in step.claims], [taker], allowed),
    )


def _reclassified(m: Moment) -> str:
    changes = []
    for role, words in (
        (Role.BORROWER, ("may now borrow",) * 2),
        (Role.FREE, ("is now empty-handed", "are now empty-handed")),
    ):
        if moved := [a for a in m.state.having(role) if m.before.holdings[a].role in set(C3) - {role}]:
            changes.append(f"{m.who(moved, 3)} {verb(moved, *words)}")
    return f" {listing(changes)}." if changes else ""


def _handed_over(m: Moment, caption: str, line: str) -> Words:
    """Why the bag costs those who wait so little, by the lemmas that apply to it."""
    step = m.typed(BagStep)
    others = [claim for claim in step.claims if claim.agent != step.agents[0]]
    if not others:
        return Words(
            caption, "Nobody else is waiting, so the bag costs nobody anything.", "Algorithm 3", line
        )
    in_c3 = "The others in C3 turned the bag down, or do not envy the first part that it joins."
    roles = {m.before.holdings[claim.agent].role for claim in others}
    where = " or ".join(role.name for role in (Role.C1, Role.C2) if role in roles)
    why, lemmas = claimed(
        m,
        {
            "3.32": "The bag is minimal and its items are small, so it is under twice anyone else's gap.",
            "3.34": f"No one item fills a gap in {where}, so a minimal bag is under twice any gap there."
            if step.kind in ("bag-c1", "bag-c2")
            else f"Those in {where} turned it down.",
            "3.35": "It is not large to anyone in C3.",
            "E.1": in_c3,
            "E.2": in_c3,
            "E.3": "So such bundles cost C3 under a share each, except that one may cost a quarter more.",
        },
    )
    rival = max(others, key=lambda claim: claim.offer)
    cost = f"The bag costs {m.name(rival.agent)} the most: {m.part(rival.agent, rival.offer)}."
    if len(why) < _ROOM:
        why = f"{why} {cost}".strip()
    return Words(caption + _reclassified(m), why, "" if lemmas else "Algorithm 3", line, lemmas)


def _complete(m: Moment) -> Words:
    agent = m.step.agents[0]
    worth = m.of_share(agent, m.state.holdings[agent].earned)
    return _handed_over(
        m, f"{m.name(agent)} adds {m.what(m.step.items, 4)} and leaves with {worth}.", "bag-complete"
    )


def _free(m: Moment) -> Words:
    agent = m.step.agents[0]
    caption = f"{m.name(agent)} takes the bag, worth {m.worth(agent, m.step.items)}, and holds it as a loan."
    return _handed_over(m, caption, "bag-free")


def _borrow(m: Moment) -> Words:
    agent, lender = m.step.agents
    holding = m.state.holdings[agent]
    caption = (
        f"{m.name(agent)} borrows {m.what(holding.first, 3)} from {m.name(lender)}, adds "
        f"{m.what(holding.second, 3)} and leaves with {m.worth(agent, holding.earned)}."
    )
    return _handed_over(m, caption, "bag-borrow")


def tell_stuck(m: Moment) -> Words:
    step = m.typed(BagStep)
    nearest = max(step.claims, key=lambda claim: claim.offer - claim.need)
    return Words(
        f"All that is left fills nobody's gap. It is worth {_against_gap(m, nearest)}"
        + (", and nobody comes nearer." if step.claims[1:] else "."),
        "Either the earlier bundles took too much, or the shares in use are larger than the true ones.",
        "Lemmas 3.36 to 3.38",
        "bag-open",
    )


BAG_TELLERS: dict[str, Teller] = {
    "bag-open": _open,
    "bag-shrink": _shrink,
    "bag-c1": _complete,
    "bag-c2": _complete,
    "bag-semi": _complete,
    "bag-free": _free,
    "bag-borrow": _borrow,
    "stuck": tell_stuck,
}
BAG_ASKERS: dict[str, Asker] = {"bag-shrink": _ask_shrink, **dict.fromkeys(HAND_OVERS, _ask_taker)}
