"""Words for the second phase of the clustering algorithms: bags, priority and lending."""

from mms.algorithms.steps import C3, BagStep, Role
from mms.story.moment import ROLE_NAMES, Moment, counted, listing, verb
from mms.story.script import Teller, Words


def _open(m: Moment) -> Words:
    step = m.typed(BagStep)
    order = listing([m.name(claim.agent) for claim in step.claims], 7, "then")
    tightest = min(step.claims, key=lambda claim: claim.offer - claim.need)
    turn = (
        f"The priority order for claiming it is {order}." if step.claims[1:] else f"Only {order} still waits."
    )
    return Words(
        f"The bag starts with every unassigned item, {len(step.items)} in all. {turn}",
        f"What was given away so far was small enough to leave plenty: even {m.name(tightest.agent)}, with "
        f"the least to spare, needs {m.part(tightest.agent, tightest.need)} and values this bag at "
        f"{m.part(tightest.agent, tightest.offer)}.",
        "Definition 3.31",
        "bag-open",
    )


def _shrink(m: Moment) -> Words:
    step = m.typed(BagStep)
    fans = f"It meets the need of {m.who(sorted(step.agents), 4)}."
    if "minimal-bag" in m.run.skipped:
        return Words(
            f"Shrinking is switched off: the bag is filled in table order, with {m.what(step.items)}. {fans}",
            "It is not safe: a bag that is not minimal may hold far more than its taker needs.",
            "Section 3.6.2",
            "bag-shrink",
        )
    dropped = len(m.state.free) - len(step.items)
    why = "Take out any item and nobody would accept the bag, so it is not much too big for anyone."
    if step.items[1:]:
        agent = step.agents[0]
        rest = sorted(step.items, key=lambda item: m.ratio(agent, [item]))[1:]
        need = next(claim.need for claim in step.claims if claim.agent == agent)
        why += (
            f" For {m.name(agent)} it would fall to {m.worth(agent, rest)} at best, short of "
            f"{m.part(agent, need)}."
        )
    return Words(
        f"Items come out while someone would still accept the rest. With {counted(dropped, 'item')} out, a "
        f"minimal bag remains: {m.what(step.items, 4)}. {fans}",
        why,
        "Section 3.6.2",
        "bag-shrink",
    )


def _turn(m: Moment) -> str:
    """Why the taker, and not another, has the bag."""
    step = m.typed(BagStep)
    taker, *others = (claim for claim in step.claims if claim.met)
    name = f"{m.name(taker.agent)} ({ROLE_NAMES[taker.role]})"
    if others:
        return f"{name} comes before {m.who([claim.agent for claim in others], 3)}"
    return f"{name} alone accepts the bag"


def _reclassified(m: Moment) -> str:
    changes = []
    for role, words in (Role.BORROWER, ("a borrower", "borrowers")), (Role.FREE, ("free", "free")):
        moved = [a for a in m.state.having(role) if m.before.holdings[a].role in set(C3) - {role}]
        if moved:
            changes.append(f" {m.who(moved, 3)} {verb(moved, 'is', 'are')} now {verb(moved, *words)}.")
    return "".join(changes)


def _cost(m: Moment) -> str:
    step = m.typed(BagStep)
    others = [claim for claim in step.claims if claim.agent != step.agents[0]]
    if not others:
        return "Nobody else is waiting, so the bag costs nobody anything."
    if m.run.skipped:
        return "With a rule switched off, nothing promises that this bag is cheap for those still waiting."
    rival = max(others, key=lambda claim: claim.offer)
    return (
        "Those earlier in the order value the bag below their need, and it is minimal, so those later do "
        f"not lose much more. It costs {m.name(rival.agent)} the most: {m.part(rival.agent, rival.offer)}, "
        f"against a need of {m.part(rival.agent, rival.need)}."
    )


def _complete(m: Moment) -> Words:
    agent = m.step.agents[0]
    return Words(
        f"{_turn(m)}, adds {m.what(m.step.items, 4)} to their first set, and is satisfied with "
        f"{m.of_share(agent, m.state.holdings[agent].earned)}.{_reclassified(m)}",
        _cost(m),
        "Lemmas 3.34 and 3.35",
        "bag-complete",
    )


def _free(m: Moment) -> Words:
    agent = m.step.agents[0]
    return Words(
        f"{_turn(m)}. Worth {m.worth(agent, m.step.items)}, the bag becomes "
        f"their first set, so they are now semi-satisfied.{_reclassified(m)}",
        _cost(m),
        "Lemma 3.32",
        "bag-free",
    )


def _borrow(m: Moment) -> Words:
    agent, lender = m.step.agents
    holding = m.state.holdings[agent]
    return Words(
        f"{_turn(m)}, borrows {m.what(holding.first, 3)} from {m.name(lender)}, adds "
        f"{m.what(holding.second, 3)} and is satisfied with "
        f"{m.worth(agent, holding.earned)}.{_reclassified(m)}",
        f"Borrowers come last, so {m.name(lender)} had the chance and did not accept this bag: with the loan "
        f"it is worth only {m.worth(lender, holding.earned)} to them. One rival leaves with less "
        "than a share."
        if not m.run.skipped
        else _cost(m),
        "Algorithm 3",
        "bag-borrow",
    )


def _stuck(m: Moment) -> Words:
    step = m.typed(BagStep)
    gaps = [
        f"{m.name(c.agent)} needs {m.part(c.agent, c.need)} and sees {m.part(c.agent, c.offer)}"
        for c in step.claims
    ]
    return Words(
        f"Even all {counted(len(step.items), 'unassigned item')} together satisfy nobody: "
        f"{listing(gaps, 3)}.",
        "With every rule on and true shares this cannot happen. Earlier bundles took more than the "
        "proof allows.",
        "Lemmas 3.36 to 3.38",
        "bag-open",
    )


TELLERS: dict[str, Teller] = {
    "bag-open": _open,
    "bag-shrink": _shrink,
    "bag-c1": _complete,
    "bag-c2": _complete,
    "bag-semi": _complete,
    "bag-free": _free,
    "bag-borrow": _borrow,
    "stuck": _stuck,
}
