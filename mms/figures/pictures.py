"""Which picture each step gets."""

from mms.algorithms.steps import BagStep, EnvyStep, Step
from mms.figures import beyond, four_agents, gauges, graphs, outcome
from mms.figures.stage import Picture, Stage
from mms.story.moment import Moment

_BY_KIND: dict[str, Picture] = {
    "shares": outcome.shares,
    "reduce-single": gauges.gift,
    "reduce-pair": gauges.gift,
    "irreducible": gauges.favourites,
    "largest-item": gauges.favourites,
    "value-graph": graphs.value_graph,
    "filter": graphs.bipartite,
    "match": graphs.bipartite,
    "alternating-paths": graphs.bipartite,
    "completions": graphs.bipartite,
    "merge": graphs.bipartite,
    "leftovers": outcome.result,
    "result": outcome.result,
    **four_agents.PICTURES,
    **beyond.PICTURES,
}
_BY_TYPE: dict[type[Step], Picture] = {BagStep: gauges.bag, EnvyStep: graphs.envy_graph}


def draw_stage(moment: Moment) -> Stage:
    """The finished stage for a step. One with no picture of its own says where everyone stands."""
    stage = Stage(moment)
    step = moment.step
    (_BY_KIND.get(step.kind) or _BY_TYPE.get(type(step), gauges.standing))(stage)
    stage.finish()
    return stage
