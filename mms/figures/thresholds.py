"""A step's graph at every threshold: the edges that stay, and their best matching. All of it is exact."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from fractions import Fraction

from mms.engine.matching import best_matching, graph_of, with_matching
from mms.engine.moment import listing
from mms.engine.run import Run
from mms.engine.steps import Graph, GraphStep, Lot, Role
from mms.errors import InputError

Edge = tuple[int, Lot]

_OF_GAPS = ("completions", "reduce-hall", "refine-c1")
"""The kinds of step whose graph joins an agent of C1 to the items that would fill their gap."""


@dataclass(frozen=True)
class ValueGraph:
    """Every agent joined to every lot. `ratios` are the values as parts of each agent's `measure`.

    At the threshold `own`, the run itself took `matching`.
    """

    agents: tuple[int, ...]
    lots: tuple[Lot, ...]
    measure: str
    ratios: Mapping[Edge, Fraction]
    weights: Mapping[Edge, Fraction]
    own: Fraction | None = None
    matching: tuple[Edge, ...] | None = None

    def at(self, thresholds: Iterable[Fraction]) -> Iterator[Graph]:
        """The graph of the edges that reach each of the rising thresholds, with its best matching."""
        edges, best = list(self.ratios), None
        for threshold in thresholds:
            edges = [edge for edge in edges if self.ratios[edge] >= threshold]
            # Losing edges that a best matching does not use leaves it the best.
            if best is None or any(self.ratios[edge] < threshold for edge in best):
                best = self._best(edges)
            if threshold == self.own and self.matching is not None:
                yield with_matching(graph_of(edges), self.matching)
            else:
                yield with_matching(graph_of(edges), best)

    def _best(self, edges: list[Edge]) -> tuple[Edge, ...]:
        """Among n agents, each can always have one of their n best edges, so the others need no search."""
        kept: dict[int, list[Edge]] = {agent: [] for agent in self.agents}
        for edge in edges:
            kept[edge[0]].append(edge)
        few = (
            edge
            for own in kept.values()
            for edge in sorted(own, key=self.weights.__getitem__, reverse=True)[: len(self.agents)]
        )
        return best_matching(graph_of(few), lambda agent, lot: self.weights[agent, lot]).matching


def graph_steps(run: Run) -> list[int]:
    """The indices of the steps that are about a value graph."""
    return [
        i for i, step in enumerate(run.steps) if isinstance(step, GraphStep) or step.kind == "value-graph"
    ]


def whole_graph(run: Run) -> ValueGraph:
    """Before any step. An agent whose share is zero has no percentages, and is left out."""
    shares = {agent: unit for agent, unit in enumerate(run.units) if unit}
    return _joined(run, shares, [(item,) for item in range(len(run.instance.items))], "share")


def step_graph(run: Run, index: int) -> ValueGraph:
    """Of the agents and lots that the step chose among."""
    if index not in (indices := graph_steps(run)):
        numbers = listing([str(i + 1) for i in indices], 12, "or")
        advice = f"Choose step {numbers}, or none" if indices else "No step of this run has, so name none"
        raise InputError(f"Step {index + 1} has no value graph. {advice} for the whole table.")
    step, before, units = run.steps[index], run.steps[index - 1].state, run.units
    if step.kind in _OF_GAPS:
        held = {agent: run.instance.value(agent, before.holdings[agent].first) for agent in step.among}
        gaps = {agent: run.target * units[agent] - value for agent, value in held.items()}
        graph = _joined(run, gaps, [(item,) for item in sorted(step.pool)], "gap")
        earliness = {edge: Fraction(len(gaps) - step.among.index(edge[0])) for edge in graph.ratios}
        return replace(graph, weights=earliness, own=Fraction(1), matching=_taken(run, index))
    state = step.state if step.kind == "merge" else before
    paired = {item for lot in state.merged for item in lot}
    lots = sorted([*state.merged, *((item,) for item in state.free if item not in paired)])
    graph = _joined(run, {agent: units[agent] for agent in state.having(Role.WAITING)}, lots, "share")
    return replace(graph, own=step.state.heavy, matching=_taken(run, index))


def _joined(run: Run, measures: Mapping[int, Fraction], lots: list[Lot], measure: str) -> ValueGraph:
    ratios = {(a, lot): run.instance.value(a, lot) / unit for a, unit in measures.items() for lot in lots}
    return ValueGraph(tuple(measures), tuple(lots), measure, ratios, ratios)


def _taken(run: Run, index: int) -> tuple[Edge, ...] | None:
    """The step's matching; or, while the graph is still being built, the one that the run goes on to."""
    step = next(step for step in run.steps[index:] if step.kind not in ("value-graph", "filter"))
    return step.graph.matching if isinstance(step, GraphStep) else None
