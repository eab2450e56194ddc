"""What really happened in a run. A phase in which nothing happens still has steps, which say so."""

from collections.abc import Iterable

from mms.engine.steps import EmptyStep, Step

LOOKING = frozenset(
    {
        *("irreducible", "no-large-item", "none-accepted", "small-items", "no-move"),
        *("value-graph", "filter", "match", "alternating-paths", "completions", "envy-order"),
    }
)
"""The kinds of step that only look at the table. They do not make their phase count as reached."""

UNDOES = {"reduce-hall": "cluster-c1"}
"""A Hall reduction dissolves the cluster that revealed it."""


def reached(steps: Iterable[Step]) -> frozenset[str]:
    phases: dict[str, set[str]] = {}
    for step in steps:
        if not isinstance(step, EmptyStep):
            phases.setdefault(step.kind, set()).add(step.phase)
            phases.pop(UNDOES.get(step.kind, ""), None)
    return frozenset(phases).union(*(phases[kind] for kind in phases.keys() - LOOKING))
