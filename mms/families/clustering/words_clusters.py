"""Words for forming the clusters, merging and refining, and for the phases in which nothing happens."""

from collections.abc import Collection

import networkx as nx

from mms.engine.matching import best_matching, graph_of
from mms.engine.moment import Moment, listing, verb
from mms.engine.steps import EmptyStep, GraphStep, Role
from mms.engine.units import threshold
from mms.families.clustering.clusters import agents_of
from mms.families.clustering.words_graphs import envy_network, last_graph, pairings
from mms.lesson.evidence import gap_finds, large_finds, merge_finds, nearest
from mms.lesson.script import Ask, Asker, Teller, Words, agent_answers, answers
from mms.lesson.words import (
    TOP_ROW,
    ask_who_leaves,
    claimed,
    find_answers,
    near_miss,
    none_applies,
    tell_pair,
    tell_single,
)

_C3_ROLES = {Role.SEMI: "Holds a loan", Role.BORROWER: "May borrow", Role.FREE: "Empty-handed"}


def _name(m: Moment) -> str:
    """The cluster that the step's phase is about."""
    return m.step.phase[-2:].upper()


def _irreducible(m: Moment) -> Words:
    why, lemmas = claimed(
        m,
        {
            "3.1": f"Every item is now under {m.goal} to everyone here.",
            "3.2": "So is any pair of small items.",
        },
    )
    why = why or "No item is left."
    return Words(none_applies(m), why, "" if lemmas else "Section 3.6.3", "reduce", lemmas)


def _ask_cluster(m: Moment) -> Ask:
    joiners = agents_of(last_graph(m).unreached_matching)
    return Ask(
        f"Who joins cluster {_name(m)}? Name any one.",
        "Everyone with an edge to an uncontested item joins, and takes their matched item as a first part.",
        agent_answers(m, m.before.having(Role.WAITING), joiners, nobody=True),
    )


def _cluster(m: Moment) -> Words:
    step = m.typed(GraphStep)
    name, agents, pairs = _name(m), step.agents, step.graph.unreached_matching
    outside = [(agent, lot) for agent in m.state.having(Role.WAITING) for _, lot in pairs]
    why = f"Nobody is left outside the clusters to miss what {name} holds."
    if outside:
        rival, lot = max(outside, key=lambda pair: m.ratio(*pair))
        why = (
            f"No first part in {name} is large to anyone not placed yet, so they lose little: at most "
            f"{m.worth(rival, lot)} ({m.lot(lot)}, to {m.name(rival)})."
        )
    lemma = "3.14" if step.phase == "c1" else "3.23"
    gaps = [f"{m.name(a)} holds {m.lot(lot)} (gap {m.part(a, m.shortfall(a))})" for a, lot in pairs]
    return Words(
        f"{name} forms{f', with {len(agents)} agents' if len(agents) > 2 else ''}: {listing(gaps, 3)}.",
        why,
        f"Lemma {lemma}" if outside else f"Section 3.3.{1 if step.phase == 'c1' else 3}",
        step.phase,
        (lemma,) if outside else (),
    )


def _ask_completions(m: Moment) -> Ask:
    able = [find.agent for find in m.per_step(gap_finds) if find.met]
    return Ask(
        "Would one item fill a gap in C1? For whom? Name any one.",
        "It must be small to all outside C1. Ringed: every such item that would, or else each one's best.",
        agent_answers(m, m.step.among, able, nobody=True),
    )


def _completions(m: Moment) -> Words:
    graph = m.typed(GraphStep).graph
    items = [item for lot in graph.lots for item in lot]

    return Words(
        f"{m.what(items, 4)} would {'each ' if items[1:] else ''}fill a gap alone, for "
        f"{listing([m.name(a) for a in graph.agents], 4, 'or')}. {verb(items, 'It is', 'They are')} large "
        "to nobody outside C1.",
        "Left for a bag, such an item could make it far larger than the gap. So each has to find a "
        "taker now.",
        "Section 3.3.1",
        "reduce-hall",
    )


def _ask_hall(m: Moment) -> Ask:
    return Ask(
        "Some of these items are uncontested, so one could be left without a taker. Who leaves at "
        "once? Name any one.",
        "Everyone with an edge to an uncontested item leaves, with their first part and their matched item.",
        agent_answers(m, m.step.among, m.step.agents, nobody=True),
    )


def _reduce_hall(m: Moment) -> Words:
    bundles = [(agent, m.state.holdings[agent].earned) for agent in m.step.agents]
    rest = [(rival, bundle) for rival in m.state.active for _, bundle in bundles]
    why = "Nobody is left whose share could suffer."
    if rest:
        rival, bundle = max(rest, key=lambda pair: m.ratio(*pair))
        why = (
            f"No pair that leaves costs the others more than a share (at most {m.worth(rival, bundle)}, to "
            f"{m.name(rival)}), so their shares survive."
        )
    return Words(
        f"{pairings(m, bundles, 'leaves with')}: a reduction."
        + (" Everyone else starts again." if rest else ""),
        why,
        "Lemmas 3.3 and C.1",
        "reduce-hall",
        ("hall-reduction", "split-mends"),
    )


def _ask_refine_c1(m: Moment) -> Ask:
    """Anyone served in some envy order is allowed: they enlarge a matching of those who must come first."""
    graph = m.typed(GraphStep).graph
    envy = envy_network(m, m.step.among)

    def served(agents: Collection[int]) -> int:
        return len(best_matching(graph_of(e for e in graph.edges if e[0] in agents), lambda *_: 1).matching)

    others = (agent for agent in graph.agents if agent not in m.step.agents)
    allowed = [a for a in others if served({a, *nx.ancestors(envy, a)}) > served(nx.ancestors(envy, a))]
    return Ask(
        f"Refining C1 hands out {m.what([lot[0] for lot in graph.lots], 3)}. "
        + ("Who gets one? Name any one." if graph.lots[1:] else "Who gets it?"),
        "As many as possible are served, the top rows first. Where that leaves a choice of items, the "
        "table's order decides.",
        agent_answers(m, m.step.among, m.step.agents, allowed),
    )


def _ask_refine_c2(m: Moment) -> Ask:
    return Ask(
        "Refining C2: does one small item fill anyone's gap? They would leave with it.",
        f"Ringed: each one's first such item from the left, or else their best. {TOP_ROW}",
        find_answers(m, m.per_step(gap_finds)),
    )


def _refine(m: Moment) -> Words:
    step, holdings = m.step, m.state.holdings
    gifts = [
        f"{m.name(a)} adds {m.what(holdings[a].second)} and leaves with {m.worth(a, holdings[a].earned)}"
        for a in step.agents
    ]
    costs = [(rival, (item,)) for rival in m.state.having(Role.WAITING) for item in step.items]
    why = "An item that goes now cannot end up in a bag, and take it far past a gap."
    if costs:
        rival, item = max(costs, key=lambda pair: m.ratio(*pair))
        why += f" It is small to those not placed yet: at most {m.worth(rival, item)}, to {m.name(rival)}."
    lemmas = ("3.15", "3.16", "3.17") if step.kind == "refine-c1" else (("3.25",) if costs else ())
    return Words(f"{listing(gifts, 3)}.", why, "" if lemmas else "Algorithm 2", step.kind, lemmas)


def _ask_merge(m: Moment) -> Ask:
    return Ask(
        f"Does anyone without an uncontested item reach {threshold(m.heavy)} with two small ones? Those "
        "would merge.",
        f"Ringed: each one's first such pair from the left, or else their best. {TOP_ROW}",
        find_answers(m, m.per_step(merge_finds)),
    )


def _merge(m: Moment) -> Words:
    (agent,), items = m.step.agents, m.step.items
    keenest = max(m.state.active, key=lambda other: m.ratio(other, items))
    most = f"{m.worth(keenest, items)}, to {m.name(keenest)}"
    return Words(
        f"{m.what(items)} merge into one large item, worth {m.worth(agent, items)} to {m.name(agent)}.",
        f"In a bag, such a pair would cost as much as a large item. It is under {m.goal} to everyone (at "
        f"most {most}), so it can serve as a first part.",
        "Lemma 3.20",
        "merge",
        ("3.20",),
    )


def _ask_c3(m: Moment) -> Ask:
    holdings = m.state.holdings
    agent = max(m.step.agents, key=lambda a: holdings[a].role is not Role.SEMI)
    lending = (
        "Lending is switched off."
        if "lending" in m.run.skipped
        else "Whoever finds a loan large may borrow it."
    )
    return Ask(
        f"Everyone not placed yet joins cluster C3. How will {m.name(agent)} stand there?",
        f"Whoever is matched holds that item as a loan. {lending} The rest are empty-handed.",
        answers(_C3_ROLES.items(), [holdings[agent].role]),
    )


def _cluster_c3(m: Moment) -> Words:
    parts = []
    if semi := m.state.having(Role.SEMI):
        parts.append(f"{m.who(semi, 3)} {verb(semi, 'holds a loan', 'hold loans')}")
    if borrowers := m.state.having(Role.BORROWER):
        parts.append(f"{m.who(borrowers, 3)} may borrow")
    if free := m.state.having(Role.FREE):
        parts.append(f"{m.who(free, 3)} {verb(free, 'is', 'are')} empty-handed")
    why = "No item that is left is large to anyone in C3, so their first parts will come from bags."
    if semi and "lending" in m.run.skipped:
        why = "Lending is switched off, so nobody else can take these items over."
    elif semi:
        why = (
            "The large items are too few to go round, so they are only lent: a rival who finds one large "
            "may take it over."
        )
    return Words(f"In C3, {'; '.join(parts)}.", why, "Section 3.3.5", "c3")


def _ask_empty(m: Moment) -> Ask | None:
    """A phase that looked and found nothing asks what it would have asked anyway."""
    reason = m.typed(EmptyStep).reason
    if reason == "no-heavy-item":
        return Ask(
            f"Only edges of {threshold(m.heavy)} or more will stay. Who keeps one?",
            "Ringed: each one's first large item from the left, or else their best.",
            find_answers(m, m.per_step(large_finds)),
        )
    if reason == "no-completion":
        return _ask_completions(m) if m.step.phase == "refine-c1" else _ask_refine_c2(m)
    asker = {"all-reached": _ask_cluster, "no-merge": _ask_merge}.get(reason)
    return asker(m) if asker else None


def _no_completion(m: Moment) -> str:
    item = "item that is small to all outside C1" if _name(m) == "C1" else "small item"
    caption = f"No {item} fills a gap in {_name(m)}, so there is nothing to refine."
    if find := nearest(m.per_step(gap_finds)):
        caption += (
            f" The nearest is {m.what(find.items)}: {m.worth(find.agent, find.items)} for "
            f"{m.name(find.agent)}'s gap of {m.part(find.agent, find.need)}."
        )
    return caption


def _empty(m: Moment) -> Words:
    step, name = m.typed(EmptyStep), _name(m)
    why = "This phase only clears an obstacle to filling bags, and here there is none."
    match step.reason:
        case "all-served" if step.phase == "bag":
            caption = "Everyone has enough already, so there are no bags to fill."
            why = "Bags are only for those who still have a gap."
        case "all-served":
            caption = "Nobody is left waiting, so the clusters and the bags have nothing to do."
            why = "Most ordinary tables end like this. Clusters are for large items that are not enough."
        case "no-heavy-item":
            miss = near_miss(m, m.per_step(large_finds))
            caption = f"No unassigned item is large to anyone waiting, so C1 is empty.{miss}"
        case "all-reached":
            caption = f"Every large item is contested, so {name} is empty."
            why = "Giving one away for good would disappoint someone who wants it, so they all wait."
        case "no-cluster":
            caption = f"{name} is empty, so there is nothing to refine."
        case "no-completion":
            caption = _no_completion(m)
            why = "So the last item into a bag is under the gap, and the whole bag is under twice the gap."
            lemma = "Obs. 3.3" if step.phase == "refine-c1" else "Obs. 3.4"
            return Words(caption, why, "", step.phase, (lemma,))
        case "nobody-outside":
            caption = f"Everyone is placed or done already, so {name} is empty."
        case "no-merge":
            caption = f"Nothing merges, so C2 is empty.{near_miss(m, m.per_step(merge_finds))}"
        case _:
            caption = f"{'Merging' if step.phase == 'c2' else f'Refining {name}'} is switched off."
            why = "The later phases count on this one, so the guarantee is gone."
    line = "merge" if step.reason == "no-merge" else "bag-open" if step.phase == "bag" else step.phase
    return Words(caption, why, "Section 3.3", line)


CLUSTER_TELLERS: dict[str, Teller] = {
    "reduce-single": tell_single,
    "reduce-pair": tell_pair,
    "irreducible": _irreducible,
    "cluster-c1": _cluster,
    "cluster-c2": _cluster,
    "completions": _completions,
    "reduce-hall": _reduce_hall,
    "refine-c1": _refine,
    "refine-c2": _refine,
    "merge": _merge,
    "cluster-c3": _cluster_c3,
    "empty": _empty,
}
CLUSTER_ASKERS: dict[str, Asker] = {
    **dict.fromkeys(("reduce-single", "reduce-pair", "irreducible"), ask_who_leaves),
    "cluster-c1": _ask_cluster,
    "cluster-c2": _ask_cluster,
    "completions": _ask_completions,
    "reduce-hall": _ask_hall,
    "refine-c1": _ask_refine_c1,
    "refine-c2": _ask_refine_c2,
    "merge": _ask_merge,
    "cluster-c3": _ask_c3,
    "empty": _ask_empty,
}
