"""Words for the first phase of the clustering algorithms: reductions, graphs and clusters."""

from collections.abc import Sequence
from fractions import Fraction

from mms.algorithms.clustering.graphs import agents_of
from mms.algorithms.steps import EmptyStep, EnvyStep, GraphStep, Lot, Role
from mms.model.numbers import percent_text
from mms.story.moment import Moment, counted, listing, verb
from mms.story.script import Teller, Words


def _pairs(m: Moment, pairs: Sequence[tuple[int, Lot]], link: str) -> str:
    return listing([f"{m.name(a)} {link} {m.lot(lot)} ({m.worth(a, lot)})" for a, lot in pairs], 3)


def _reduce_pair(m: Moment) -> Words:
    (agent,), items = m.step.agents, m.step.items
    rival = m.keenest(m.state.active, items)
    return Words(
        f"{m.name(agent)} values {m.what(items)} together at {m.of_share(agent, items)}, and neither is "
        f"heavy for anyone. {m.name(agent)} takes both and leaves: a reduction.",
        "Nobody is left whose share could suffer."
        if rival is None
        else f"The pair is worth less than a share to everyone else (most to {m.name(rival)}: "
        f"{m.worth(rival, items)}). If it spoils two bundles of their best split, the two remainders "
        "together still make one whole bundle.",
        "Lemma 3.2",
        "reduce-pair",
    )


def _irreducible(m: Moment) -> Words:
    best = "No items are left."
    if m.state.free:
        agent, item = m.largest_item()
        best = f"The closest single item is {m.what(item)}, at {m.worth(agent, item)} for {m.name(agent)}."
    pairs = ", nor any pair of light items," if m.run.algorithm == "three-quarters" else ""
    caption = f"No single item{pairs} reaches {m.goal} for anyone still waiting. {best}"
    if {"reduce-single", "reduce-pair"}.intersection(m.run.skipped):
        caption = f"No reduction that is still switched on applies. {best}"
    return Words(
        caption,
        f"The clusters rely on this: with every item under {m.goal}, giving one away cannot cost anybody "
        "too much.",
        "Section 3.6.3",
        "reduce",
    )


def _value_graph(m: Moment) -> Words:
    return Words(
        f"The value graph joins each of the {counted(len(m.step.agents), 'waiting agent')} to each of the "
        f"{counted(len(m.state.free), 'item')}; a thicker edge is a larger part of that agent's share. "
        "Drag the threshold to see what filtering keeps.",
        "Every edge is measured against its own agent's share, so agents who use different scales can be "
        "compared.",
        "Section 3.2.2",
        "filter",
    )


def _filter(m: Moment) -> Words:
    graph = m.typed(GraphStep).graph
    return Words(
        f"Filtering keeps only the edges worth at least {percent_text(m.heavy)} of a share. That leaves "
        f"{counted(len(graph.lots), 'heavy item')}, {m.what([lot[0] for lot in graph.lots])}, wanted by "
        f"{m.who(graph.agents)}.",
        "Heavy items are what breaks bag filling, since one of them can overfill a bag. They are dealt "
        "with first, one to an agent.",
        "Definition 3.4",
        "filter",
    )


def _match(m: Moment) -> Words:
    graph = m.typed(GraphStep).graph
    unmatched = [agent for agent in graph.agents if agent not in dict(graph.matching)]
    left = f" {m.who(unmatched, 3)} {verb(unmatched, 'is', 'are')} left unmatched." if unmatched else ""
    total = sum(m.ratio(agent, lot) for agent, lot in graph.matching)
    return Words(
        "The matching pairs as many agents as it can, with the most value: "
        f"{_pairs(m, graph.matching, 'with')}.{left}",
        f"No matching of this size beats its total of {percent_text(Fraction(total))}. So envy among the "
        "matched can never run in a circle: passing lots round the circle would raise the total.",
        "Lemma 3.13",
        {"c1": "match", "c2": "c2", "c3": "c3"}[m.step.phase],
    )


def _alternating_paths(m: Moment) -> Words:
    graph = m.typed(GraphStep).graph
    unmatched = [agent for agent in graph.reached if agent not in dict(graph.matching)]
    reached = [m.lot(lot) for agent, lot in graph.matching if agent in graph.reached]
    unreached = [m.lot(lot) for lot in graph.unreached_lots]
    start = (
        f"Alternating paths from {m.who(unmatched, 3)}, unmatched, reach {listing(reached, 3)}."
        if unmatched
        else "Every agent in the graph is matched, so no alternating path starts."
    )
    end = (
        f"F, the part they do not reach, is {listing(unreached, 4)}."
        if unreached
        else "Nothing is left unreached: F is empty."
    )
    return Words(
        f"{start} {end}",
        "A reached lot is contested: more agents want such lots than there are lots. Everyone who wants a "
        "lot in F can have one, so handing those out disappoints nobody.",
        "Definition 3.5",
        "paths" if m.step.phase == "c1" else "c2",
    )


def _cluster(m: Moment) -> Words:
    step = m.typed(GraphStep)
    name, agents = step.phase.upper(), step.agents
    needs = listing([f"{m.name(a)} {m.part(a, m.shortfall(a))}" for a in agents], 3)
    outside = [(a, lot) for a in m.state.having(Role.WAITING) for _, lot in step.graph.unreached_matching]
    why = f"Nobody is left outside the clusters to miss what {name} holds."
    if outside:
        rival, lot = max(outside, key=lambda pair: m.ratio(*pair))
        why = (
            f"Those still outside value every first set of {name} under {percent_text(m.heavy)}, so they "
            f"lose little. The closest is {m.lot(lot)}, at {m.worth(rival, lot)} for {m.name(rival)}."
        )
    return Words(
        f"{m.who(agents, 4)} {verb(agents, 'wants', 'want')} a lot in F and so "
        f"{verb(agents, 'forms', 'form')} cluster {name}, holding the matched lot as a first set: "
        f"semi-satisfied. The gap ε still to fill: {needs}.",
        why,
        "Lemma 3.14" if step.phase == "c1" else "Lemma 3.23",
        step.phase,
    )


def _envy_order(m: Moment) -> Words:
    step = m.typed(EnvyStep)
    name, order = step.phase.upper(), listing([m.name(agent) for agent in step.agents], 7, "then")
    envy = f"Nobody in {name} prefers another's first set, so the table's order stands"
    if step.envy:
        agent, other = step.envy[0]
        own, theirs = (m.worth(agent, m.state.holdings[a].first) for a in (agent, other))
        envy = (
            f"{m.name(agent)} envies {m.name(other)}, valuing that first set at {theirs} and their own at "
            f"{own}. The envy order of {name} puts the envious first"
        )
    return Words(
        f"{envy}: {order}.",
        "Whoever is served before you holds a first set that you value no more than your own. That caps "
        "what their whole bundle can cost you.",
        "Observation 3.1",
        step.phase,
    )


def _completions(m: Moment) -> Words:
    graph = m.typed(GraphStep).graph
    agent, lot = graph.matching[0]
    others = len(graph.lots) - 1
    more = f", and {counted(others, 'other item')} would do too" if others else ""
    return Words(
        f"Could one more item satisfy someone in C1? Yes: {m.lot(lot)} gives {m.name(agent)} "
        f"{m.worth(agent, lot)} for a gap of {m.part(agent, m.shortfall(agent))}{more}. Such completing "
        "items are matched, to the envious first.",
        f"{m.who(agents_of(graph.unreached_matching), 3)} can be completed with no rival left wanting. That "
        "makes a reduction, which must come first: otherwise a completing item might find no taker."
        if graph.unreached_matching
        else "Every set of completing items is wanted by more agents than it has items. So each item finds a "
        "taker, and none is left to overfill a bag.",
        "Lemma C.1",
        "reduce-hall",
    )


def _reduce_hall(m: Moment) -> Words:
    agents, holdings = m.step.agents, m.state.holdings
    bundles = [(agent, holdings[agent].earned) for agent in agents]
    rest = [(rival, bundle) for rival in m.state.active for _, bundle in bundles]
    why = "Nobody is left whose share could suffer."
    if rest:
        rival, bundle = max(rest, key=lambda pair: m.ratio(*pair))
        why = (
            f"Each pair that leaves is worth less than a share to everyone who stays (at most "
            f"{m.worth(rival, bundle)}, to {m.name(rival)}), so their shares survive."
        )
    again = " Everyone else starts again." if rest else ""
    return Words(
        f"There are completing items enough for all who want them, so this is a reduction: "
        f"{_pairs(m, bundles, 'leaves with')}.{again}",
        why,
        "Lemmas 3.3 and C.1",
        "reduce-hall",
    )


def _refine(m: Moment) -> Words:
    step, holdings = m.step, m.state.holdings
    gifts = [
        f"{m.name(a)} adds {m.what(holdings[a].second)} and reaches {m.worth(a, holdings[a].earned)}"
        for a in step.agents
    ]
    name = step.kind[-2:].upper()
    rival = m.keenest(m.state.having(Role.WAITING), holdings[step.agents[0]].second)
    cost = (
        ""
        if rival is None
        else f" It costs outsiders little: {m.what(holdings[step.agents[0]].second)} is worth at most "
        f"{m.worth(rival, holdings[step.agents[0]].second)} to them ({m.name(rival)})."
    )
    return Words(
        f"The refinement of {name} gives away single items that fill a gap: {listing(gifts, 3)}.",
        f"When it ends, no light item fills a gap in {name} alone, so no bag will overshoot by much.{cost}",
        "Lemmas 3.15 and 3.16" if name == "C1" else "Algorithm 2",
        step.kind,
    )


def _merge(m: Moment) -> Words:
    step = m.typed(GraphStep)
    (agent,), items = step.agents, step.items
    keenest = m.keenest(m.state.active, items)
    most = agent if keenest is None else keenest
    return Words(
        f"{m.name(agent)} is not sure of a heavy lot, but values {m.what(items)} together at "
        f"{m.of_share(agent, items)}. They merge into one lot, and the matching grows to "
        f"{counted(len(step.graph.matching), 'pair')}.",
        f"A merged lot behaves like one heavy item: it stays under {m.goal} for everyone (here at most "
        f"{m.worth(most, items)}, to {m.name(most)}), or the pair reduction would have taken it.",
        "Definition 3.18",
        "merge",
    )


def _cluster_c3(m: Moment) -> Words:
    parts = []
    if semi := m.state.having(Role.SEMI):
        parts.append(
            f"{m.who(semi, 3)} {verb(semi, 'is', 'are')} semi-satisfied, holding a matched lot for now"
        )
    if borrowers := m.state.having(Role.BORROWER):
        parts.append(
            f"{m.who(borrowers, 3)} would gladly take such a lot, as "
            f"{verb(borrowers, 'a borrower', 'borrowers')}"
        )
    if free := m.state.having(Role.FREE):
        parts.append(
            f"{m.who(free, 3)} {verb(free, 'is a free agent', 'are free agents')}, with no heavy lot in sight"
        )
    limit = (
        "no two unassigned items together reach 50%"
        if m.heavy == Fraction(1, 2)
        else "no unassigned item reaches 1/3"
    )
    return Words(
        f"Everyone else forms cluster C3. {'; '.join(parts)}.",
        f"For these agents {limit}, so bags can be filled in small steps. Heavy lots are too few to go "
        "round, which is why they are only lent.",
        "Lemma 3.26",
        "c3",
    )


def _empty(m: Moment) -> Words:
    step = m.typed(EmptyStep)
    name, heavy = step.phase[-2:].upper(), percent_text(m.heavy)
    captions = {
        "all-served": "Everyone is already satisfied, so there are no bags to fill."
        if step.phase == "bag"
        else "Nobody is left waiting after the reductions, so the clusters and bag filling have "
        "nothing to do.",
        "no-heavy-item": f"C1 is empty: no item is worth {heavy} of a share to anyone waiting, so filtering "
        "leaves no edge.",
        "all-reached": f"{name} is empty: F is empty, because every heavy lot is contested.",
        "no-cluster": f"There is nothing to refine, because {name} is empty.",
        "no-completion": f"The refinement of {name} has nothing to do: no light item alone fills the gap of "
        f"{m.who(m.state.having(Role.C1 if name == 'C1' else Role.C2), 4)}.",
        "nobody-outside": f"{name} is empty: everyone is satisfied or in an earlier cluster.",
        "no-merge": f"C2 is empty: no two light items together reach {heavy} for anyone outside C1, so "
        "nothing merges and every heavy item stays contested.",
        "switched-off": f"{'Merging' if step.phase == 'c2' else f'The refinement of {name}'} is switched "
        "off, so this phase is skipped.",
    }
    whys = {
        "all-served": "Most ordinary tables end like this. The later phases are for tables whose items are "
        "all small next to the shares.",
        "switched-off": "It is not safe: the later phases count on this one, and the guarantee is gone.",
    }
    why = whys.get(step.reason, "A phase only removes an obstacle to bag filling, and this one is absent.")
    line = "merge" if step.reason == "no-merge" else "bag-open" if step.phase == "bag" else step.phase
    return Words(captions[step.reason], why, "Section 3.3", line)


TELLERS: dict[str, Teller] = {
    "reduce-pair": _reduce_pair,
    "irreducible": _irreducible,
    "value-graph": _value_graph,
    "filter": _filter,
    "match": _match,
    "alternating-paths": _alternating_paths,
    "cluster-c1": _cluster,
    "cluster-c2": _cluster,
    "envy-order": _envy_order,
    "completions": _completions,
    "reduce-hall": _reduce_hall,
    "refine-c1": _refine,
    "refine-c2": _refine,
    "merge": _merge,
    "cluster-c3": _cluster_c3,
    "empty": _empty,
}
