"""Why a pick is not one of a step's options, and what a step means for one agent."""

from mms.engine.choices import MOST_OPTIONS, Choice, Topic
from mms.engine.moment import ROLE_NAMES, Moment, listing
from mms.engine.steps import BagStep, EnvyStep, GraphStep, Role
from mms.families.clustering.clusters import agents_of
from mms.lesson.evidence import Find, gap_finds
from mms.lesson.narration import gains_and_losses, short_finds, too_little
from mms.lesson.script import AgentTeller, Refused, Refuser


def _short_item(m: Moment, _: Choice) -> Refused:
    (agent,) = m.step.agents
    need = next(find.need for find in m.per_step(gap_finds) if find.agent == agent)
    if items := m.favourite(agent, (item for item in m.step.pool if m.ratio(agent, (item,)) < need)):
        find = Find(agent, items, m.ratio(agent, items), need)
        yield None, f"{m.name(agent)}: {m.lot(items)}", too_little(m, find)


def _unused_edges(m: Moment, choice: Choice) -> Refused:
    """Only a list that was not cut shows that an edge is in no best matching."""
    graph = m.typed(GraphStep).graph
    if len(choice.options) >= MOST_OPTIONS or m.step.kind == "reduce-hall":
        return
    used = {pair for option in choice.options for pair in option.pairs}
    worse = "has a lower total" if choice.topic == "matching" else "passes over someone earlier in the order"
    for agent, lot in graph.edges:
        if (agent, lot) not in used:
            reason = f"Any matching with this pair serves fewer agents, or {worse}."
            yield None if agent in agents_of(list(used)) else agent, f"{m.name(agent)}: {m.lot(lot)}", reason


def _envied(m: Moment, _: Choice) -> Refused:
    envy = m.step.envy if isinstance(m.step, EnvyStep) else ()
    for other, agent in {other: agent for agent, other in envy}.items():
        own, theirs = (m.worth(agent, m.state.holdings[a].first) for a in (agent, other))
        reason = f"{m.name(agent)} envies {m.name(other)} ({theirs} against {own}), and so must come earlier."
        yield other, f"{m.name(other)} first", reason


def _near_bags(m: Moment, _: Choice) -> Refused:
    step = m.typed(BagStep)
    if smaller := step.items[:-1]:
        claim = max(step.claims, key=lambda claim: m.ratio(claim.agent, smaller) - claim.need)
        find = Find(claim.agent, smaller, m.ratio(claim.agent, smaller), claim.need)
        yield None, m.lot(smaller), f"Nobody would take it. {too_little(m, find)}"
    if extra := [item for item in m.state.free if item not in step.items][:1]:
        reason = f"It is not minimal: {m.name(step.agents[0])} would still take it without {m.lot(extra)}."
        yield None, m.lot(sorted((*step.items, *extra))), reason


def _unmet_claims(m: Moment, _: Choice) -> Refused:
    for claim in m.typed(BagStep).claims:
        if not claim.met:
            find = Find(claim.agent, m.step.items, claim.offer, claim.need)
            yield claim.agent, m.name(claim.agent), too_little(m, find)


def _filter(m: Moment, agent: int) -> str | None:
    if not m.state.holdings[agent].active:
        return None
    lots = [lot for fan, lot in m.typed(GraphStep).graph.edges if fan == agent]
    if lots:
        return f"Large to them: {listing([f'{m.lot(lot)} ({m.worth(agent, lot)})' for lot in lots], 3)}."
    best = m.favourite(agent, m.state.free)
    return (
        f"No item is large to them, so they cannot join C1: the best is {m.what(best)}, at "
        f"{m.worth(agent, best)}."
    )


def _paths(m: Moment, agent: int) -> str | None:
    graph, cluster = m.typed(GraphStep).graph, m.step.phase.upper()
    if agent not in graph.reached:
        return None
    lots = [lot for fan, lot in graph.edges if fan == agent]
    rivals = sorted({fan for fan, lot in graph.edges if lot in lots} - {agent})
    wanted = listing([m.lot(lot) for lot in lots], 3)
    return (
        f"Not in {cluster}: they compete with {m.who(rivals, 3)} for {wanted}, and there are too few items "
        "to go round."
    )


def _cluster(m: Moment, agent: int) -> str | None:
    if agent not in m.step.agents:
        return None
    holding = m.state.holdings[agent]
    if holding.role is Role.FREE:
        return "Joins C3 empty-handed, with no loan there to borrow."
    if holding.role is Role.BORROWER:
        return "Joins C3 as a borrower: the large items that they want were matched to others."
    reason = "their large item is contested" if holding.role is Role.SEMI else "they want an uncontested item"
    return (
        f"Is now {ROLE_NAMES[holding.role]}, because {reason}. They hold {m.lot(holding.first)} "
        f"({m.worth(agent, holding.first)}), with a gap of {m.part(agent, m.shortfall(agent))}."
    )


def _merge(m: Moment, agent: int) -> str | None:
    if agent in m.step.agents:
        return f"{m.what(m.step.items)} merge for their sake, worth {m.worth(agent, m.step.items)}."
    return None


def _hall(m: Moment, agent: int) -> str | None:
    if m.before.holdings[agent].role is Role.C1 and m.state.holdings[agent].active:
        return f"Gives back {m.what(m.before.holdings[agent].first)}: C1 is built again after this reduction."
    return gains_and_losses(m, agent)


def _bag(m: Moment, agent: int) -> str | None:
    step = m.typed(BagStep)
    claim = next((claim for claim in step.claims if claim.agent == agent), None)
    if claim is None:
        return None
    taker = next(other for other in step.claims if other.agent == step.agents[0])
    bag = (
        f"the bag of {m.what(step.items, 3)} ({m.part(agent, claim.offer)} for a gap of "
        f"{m.part(agent, claim.need)})"
    )
    holding = m.state.holdings[agent]
    if claim is taker:
        loan = (
            "" if step.lender is None else f", borrows {m.what(holding.first, 3)} from {m.name(step.lender)}"
        )
        end = "as a loan" if holding.active else f"and leaves with {m.worth(agent, holding.earned)}"
        return f"Takes {bag}{loan} {end}."
    if claim.met:
        role = "" if taker.role is Role.WAITING else f" ({ROLE_NAMES[taker.role]})"
        text = f"Could have claimed {bag}, but {m.name(taker.agent)}{role} came first."
    else:
        text = f"Could not claim {bag}."
    if agent == step.lender:
        text += f" Loses {m.what(m.before.holdings[agent].first, 3)} to the borrower, {m.name(taker.agent)}."
    if holding.role is not claim.role:
        text += f" Is now {ROLE_NAMES[holding.role]}."
    return text


def _stuck(m: Moment, agent: int) -> str | None:
    if agent in m.step.agents:
        return f"Left waiting: all that remains is worth only {m.worth(agent, m.state.free)} to them."
    return None


REFUSERS: dict[Topic, Refuser] = {
    "merge": short_finds,
    "gap": _short_item,
    "matching": _unused_edges,
    "completion": _unused_edges,
    "order": _envied,
    "minimal-bag": _near_bags,
    "taker": _unmet_claims,
}
AGENT_TELLERS: dict[str, AgentTeller] = {
    "filter": _filter,
    "alternating-paths": _paths,
    "merge": _merge,
    "reduce-hall": _hall,
    "stuck": _stuck,
    **dict.fromkeys(("cluster-c1", "cluster-c2", "cluster-c3"), _cluster),
    **dict.fromkeys(("bag-c1", "bag-c2", "bag-semi", "bag-free", "bag-borrow", "bag-take"), _bag),
}
