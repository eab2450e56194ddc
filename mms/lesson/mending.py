"""An agent's best split, mended into one bundle fewer for everyone who leaves by a reduction."""

from dataclasses import dataclass
from fractions import Fraction

from mms.engine.moment import Moment
from mms.engine.run import Run
from mms.engine.steps import State
from mms.model.valuations import Bundle

REDUCTIONS = ("set-aside", "reduce-single", "reduce-pair", "reduce-hall")


@dataclass(frozen=True)
class Mended:
    """Bundles with their worths in shares. `moved` holds, for each mending, the items that changed bundle."""

    bundles: tuple[Bundle, ...]
    worths: tuple[Fraction, ...]
    moved: tuple[Bundle, ...] = ()

    @property
    def poorest(self) -> Bundle:
        return self.bundles[self.worths.index(min(self.worths))]


def mended(m: Moment, agent: int, state: State, kinds: tuple[str, ...] = REDUCTIONS) -> Mended:
    """The split of what is left once those who left in steps of these kinds have taken their items."""
    holdings = state.holdings
    gone = (
        a
        for a, (kind, _) in m.per_run(_departures).items()
        if kind in kinds and a != agent and not holdings[a].active
    )
    return _without(m, agent, tuple(gone))


def _departures(run: Run) -> dict[int, tuple[str, Bundle]]:
    """Who left before the bags, in order: in what kind of step, and with what."""
    kinds = (*REDUCTIONS, "refine-c1")
    steps = (step for step in run.steps if step.kind in kinds)
    return {a: (step.kind, step.state.holdings[a].earned) for step in steps for a in step.agents}


def _without(m: Moment, agent: int, gone: tuple[int, ...]) -> Mended:
    if (key := ("mended", agent, gone)) not in m.memo:
        if gone:
            _, taken = m.per_run(_departures)[gone[-1]]
            m.memo[key] = mend(m, agent, _without(m, agent, gone[:-1]), taken)
        else:
            bundles = m.run.shares[agent].partition
            m.memo[key] = Mended(bundles, tuple(m.ratio(agent, bundle) for bundle in bundles))
    found: Mended = m.memo[key]
    return found


def mend(m: Moment, agent: int, split: Mended, taken: Bundle) -> Mended:
    """The split without one or two taken items, and with one bundle fewer.

    Two spoilt bundles are joined. What is left of a single one goes onto the poorest of the others.
    """
    bundles, worths, out = list(split.bundles), list(split.worths), set(taken)
    places = [place for place, bundle in enumerate(bundles) if not out.isdisjoint(bundle)]
    while len(places) < 2:
        places.append(min((p for p in range(len(bundles)) if p not in places), key=worths.__getitem__))
    source, target = places
    moved, kept = (tuple(item for item in bundles[place] if item not in out) for place in places)
    bundles[target] = tuple(sorted(kept + moved))
    worths[target] = m.ratio(agent, bundles[target])
    del bundles[source], worths[source]
    return Mended(tuple(bundles), tuple(worths), (*split.moved, moved))
