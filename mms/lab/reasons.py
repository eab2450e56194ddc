"""A sentence that says why a phase acts, from the numbers of the step at which it first does."""

from collections.abc import Callable

from mms.engine.moment import Moment
from mms.engine.reached import LOOKING
from mms.engine.run import Run
from mms.engine.steps import BagStep, GraphStep, Role
from mms.engine.units import in_percent
from mms.lesson.narration import captions
from mms.model.numbers import percent_text


def first_act(run: Run, phase: str) -> int:
    """The index of the step at which a phase that is reached begins to act."""
    places = [
        index
        for index, step in enumerate(run.steps)
        if step.phase == phase and step.kind not in (*LOOKING, "empty")
    ]
    # An earlier C1 was dissolved by a Hall reduction.
    return places[-1] if phase == "c1" else places[0]


def reason(run: Run, index: int) -> str:
    """A step without a sentence here, as in the algorithms that have no clusters, gives its caption."""
    m = Moment(run, index)
    if m.state.heavy is not None and m.step.kind in _REASONS:
        return _REASONS[m.step.kind](m)
    return in_percent(captions(run)[index])


def _worth(m: Moment, agent: int, items: tuple[int, ...]) -> str:
    return percent_text(m.ratio(agent, items))


def _reduction(m: Moment) -> str:
    agent = m.step.agents[0]
    items = m.state.holdings[agent].earned
    together = "alone is" if len(items) == 1 else "together are"
    return (
        f"{m.what(items)} {together} worth {_worth(m, agent, items)} of a share to {m.name(agent)}. That "
        f"reaches the target of {percent_text(m.run.target)}, so {m.name(agent)} can leave at once."
    )


def _c1(m: Moment) -> str:
    agent = m.step.agents[0]
    held = m.state.holdings[agent].first
    return (
        f"{m.what(held)} is worth {_worth(m, agent, held)} of a share to {m.name(agent)}, which makes it "
        "large. Nobody who waits outside C1 finds it large, so it can be held there."
    )


def _refinement(m: Moment) -> str:
    agent = m.step.agents[0]
    holding = m.state.holdings[agent]
    text = (
        f"{m.name(agent)} holds {m.lot(holding.first)}, worth {_worth(m, agent, holding.first)} of a share, "
        f"and {m.what(holding.second)} alone, worth {_worth(m, agent, holding.second)}, fills the gap."
    )
    edges = m.step.graph.edges if isinstance(m.step, GraphStep) else ()
    if rivals := [other for other, lot in edges if lot == holding.second and other != agent]:
        text += f" It would fill a gap for {m.who(rivals)} too."
    return text


def _merge(m: Moment) -> str:
    agent, pair = m.step.agents[0], m.step.items
    one, other = (_worth(m, agent, (item,)) for item in pair)
    return (
        f"{m.what(pair)} are worth {one} and {other} of a share to {m.name(agent)}. Each is small, but "
        f"together they reach {percent_text(m.heavy)}, so they merge into a large item."
    )


def _c3(m: Moment) -> str:
    graph = m.typed(GraphStep).graph
    for holder, lot in graph.matching:
        if rivals := [agent for agent, wanted in graph.edges if wanted == lot and agent != holder]:
            return (
                f"{m.lot(lot)} is worth {_worth(m, holder, lot)} of a share to {m.name(holder)} and "
                f"{_worth(m, rivals[0], lot)} to {m.name(rivals[0])}. Both find it large, and only one can "
                "hold it."
            )
    for agent in m.state.having(Role.FREE):
        if best := m.favourite(agent, m.state.free):
            return (
                f"No unassigned item is large to {m.name(agent)}: the best is {m.what(best)}, worth "
                f"{_worth(m, agent, best)} of a share. So {m.name(agent)} has nothing to hold in a cluster."
            )
    return f"Neither C1 nor C2 has a place for {m.who(m.step.agents)}."


def _bag(m: Moment) -> str:
    for claim in m.typed(BagStep).claims:
        best = m.favourite(claim.agent, m.state.free)
        if m.ratio(claim.agent, best) < claim.need:
            return (
                f"{m.name(claim.agent)} has a gap of {percent_text(claim.need)} of a share, and the best "
                f"unassigned item, {m.what(best)}, is worth only {_worth(m, claim.agent, best)}. It takes "
                "several together."
            )
    return f"The reductions and the refinements end without serving {m.who(m.state.active)}."


_REASONS: dict[str, Callable[[Moment], str]] = {
    **dict.fromkeys(("reduce-single", "reduce-pair", "reduce-hall"), _reduction),
    "cluster-c1": _c1,
    "refine-c1": _refinement,
    "merge": _merge,
    "refine-c2": _refinement,
    "cluster-c3": _c3,
    "bag-open": _bag,
}
