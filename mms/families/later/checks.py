"""The claims of the four algorithms from other papers, checked on a run."""

from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction

from mms.engine.moment import Moment
from mms.engine.run import Run
from mms.families.later.reading import before, by_position, fillers, largest_set, need, order, ordinal, whole
from mms.families.later.splits import mended, opening_split
from mms.families.later.steps import CROWDED, PositionStep, ReachStep, ScaleStep, Split, TradeStep, TrialStep
from mms.lesson.checks import OUTCOME
from mms.lesson.lemma import (
    Bound,
    Margin,
    Scene,
    Schedule,
    Verdict,
    When,
    at,
    broken,
    lemma,
    narrowest,
    tightest,
    vacuous,
)
from mms.model.valuations import Bundle

# The counts behind the later algorithms, which the checks judge and "Why it works" draws.


def gifts(run: Run) -> dict[int, PositionStep]:
    """By index, the steps at which someone leaves with a set of positions."""
    numbered = ((index, step) for index, step in enumerate(run.steps) if isinstance(step, PositionStep))
    return {index: step for index, step in numbered if step.needs and step.agents}


def split_at(m: Moment, agent: int) -> Split:
    """A waiting agent's split of the free positions before the step.

    It is the one that the step records, or else their best split of the items, mended after each gift.
    """
    if isinstance(m.step, TrialStep) and m.step.splits:
        return m.step.splits[agent]
    earlier = [step for index, step in m.per_run(gifts).items() if index < m.index]
    sort = m.per_run(_sorting)
    row = sort.after.rows[agent]
    if (key := (split_at, agent)) not in m.memo:
        m.memo[key] = [opening_split(row, order(m)[agent], m.run.shares[agent].partition, len(sort.agents))]
    history: list[Split] = m.memo[key]
    for step in earlier[len(history) - 1 :]:
        history.append(mended(row, history[-1], step.chosen))
    return history[len(earlier)]


def _sorting(run: Run) -> PositionStep:
    return next(step for step in run.steps if isinstance(step, PositionStep))


def reducing_bundles(held: Sequence[Bundle], agent: int) -> Iterator[int]:
    """The others whose bundles, taken away in this order, are each a reduction.

    First come pairs that are the middle two of what is left, and then single positions.
    """
    holders = {bundle: holder for holder, bundle in enumerate(held) if bundle}
    inner = len(holders) - 1
    while holders.get(pair := (inner, 2 * len(holders) - 1 - inner), agent) != agent:
        yield holders[pair]
        inner -= 1
    yield from (holder for bundle, holder in holders.items() if len(bundle) == 1 and holder != agent)


# Claims about sorting the rows and picking back. The other checks rely on the sorted rows.


@lemma("rows-sorted", "Sorted rows", "Each sorted row holds the agent's own values, best first.")
def rows_sorted(scene: Scene) -> Verdict:
    rows = scene.typed(PositionStep).after.rows
    for agent, values in enumerate(scene.run.instance.rows):
        if list(rows[agent].values) != sorted(values, reverse=True):
            return broken(agent, f"the row of {scene.name(agent)} does not")
    return Verdict("holds", "So every share is as it was.")


@lemma("pick-no-worse", "Picking back", "The item that is picked is worth at least the position given up.")
def pick_no_worse(scene: Scene) -> Verdict:
    (agent,), given = scene.step.agents, scene.typed(PositionStep).chosen
    promised = by_position(scene, before(scene)).ratio(agent, given)
    return tightest(scene, [Bound(agent, scene.step.items, "at least", promised)], "")


# Claims about the sets of positions that are given away or refused.


NOBODY_ELSE = "nobody else is waiting"


def on_positions(scene: Scene, bounds: Iterable[Bound], otherwise: str = NOBODY_ELSE) -> Verdict:
    """`tightest`, for bounds on sets of positions."""
    return tightest(by_position(scene), (bound for bound in bounds if scene.units[bound.agent]), otherwise)


@lemma("set-accepted", "Enough for its taker", "Whoever leaves has at least what they need.")
def set_accepted(scene: Scene) -> Verdict:
    held = scene.typed(PositionStep).after.held
    bounds = (Bound(agent, held[agent], "at least", need(scene, agent)) for agent in scene.step.agents)
    return on_positions(scene, bounds, "their share counts as zero")


@lemma("need-covers", "Needs are high enough", "Nobody's need is under the target's part of their share.")
def need_covers(scene: Scene) -> Verdict:
    known = {
        a: min(scene.run.shares[a].lower / scene.units[a], Fraction(1))
        for a in scene.step.among
        if scene.units[a]
    }
    return narrowest(
        Margin(agent, f"{scene.name(agent)} needs", need(scene, agent), "at least", scene.run.target * share)
        for agent, share in known.items()
    )


@lemma(
    "positions-mend",
    "Shares survive",
    "Everyone else can regroup their split into one bundle fewer, with none poorer than its poorest was.",
)
def positions_mend(scene: Scene) -> Verdict:
    step, p, margins = scene.typed(PositionStep), by_position(scene), []
    for agent in scene.state.active:
        row, split = step.after.rows[agent], split_at(scene, agent)
        repaired = mended(row, split, step.chosen)
        used = sorted(position for bundle in repaired for position in bundle)
        if used != list(step.after.free) or len(repaired) != len(scene.state.active):
            return broken(agent, f"the regrouped split of {scene.name(agent)} is no split of what is left")
        old, new = (p.ratio(agent, min(bundles, key=row.score)) for bundles in (split, repaired))
        margins.append(Margin(agent, f"{scene.name(agent)}'s poorest bundle is worth", new, "at least", old))
    return narrowest(margins, NOBODY_ELSE)


@lemma(
    "fillers-small",
    "Small fillers",
    "A filler is worth under anyone's need, divided by the size of the largest set that was refused.",
)
def fillers_small(scene: Scene) -> Verdict:
    best, size = fillers(scene)[:1], largest_set(scene)
    bounds = (Bound(agent, best, "under", need(scene, agent) / size) for agent in scene.step.among if best)
    return on_positions(scene, bounds, "there are no fillers")


def _cheap(scene: Scene) -> Verdict:
    gift = scene.typed(PositionStep).chosen
    return on_positions(
        scene, (Bound(agent, gift, "under", whole(scene, agent)) for agent in scene.state.active)
    )


filled_bag_cost = lemma(
    "filled-bag-cost",
    "Cost of a filled bag",
    "To those who wait, a filled bag is worth under the whole of which they need a part.",
)(_cheap)
ends_cost = lemma("ends-cost", "Cost of the pair", "To those who wait, the pair is worth under a new share.")(
    _cheap
)


@lemma("slide-furthest", "Sliding", "Nobody would accept the set if it slid one place further.")
def slide_furthest(scene: Scene) -> Verdict:
    step, free = scene.typed(ReachStep), before(scene).free
    if step.chosen[-1] == free[-1]:
        return vacuous("it has reached the last position")
    first, moving, *pushed = map(free.index, step.chosen)
    further = tuple(free[rank] for rank in (first, moving + 1, *(max(last, moving + 2) for last in pushed)))
    return on_positions(scene, (Bound(agent, further, "under", need(scene, agent)) for agent in step.among))


# Claims about the scaled values of 3/4 by paired bags.


@lemma("scaled-evenly", "Scaling", "No value rises, and each bundle of a split comes to one new share.")
def scaled_evenly(scene: Scene) -> Verdict:
    step, real = scene.typed(ScaleStep), before(scene)
    for agent in step.among:
        row, split, name = step.after.rows[agent], step.splits[agent], scene.name(agent)
        if len(split) != len(step.among) or sorted(p for bundle in split for p in bundle) != list(real.free):
            return broken(agent, f"what {name} scales is no split of the free positions")
        if any(row.values[p] > real.rows[agent].values[p] for p in real.free):
            return broken(agent, f"a value of {name} rises")
        if set(map(row.value, split)) != {min(map(real.rows[agent].value, split))}:
            return broken(agent, f"the bundles of {name} do not all match their poorest")
    return Verdict("holds", "That is so for everyone who waits.")


@lemma(
    "scaled-no-higher",
    "Sorting again",
    "The scaled rows are in order, and no position is worth more than before the scaling.",
)
def scaled_no_higher(scene: Scene) -> Verdict:
    after, real = scene.typed(PositionStep).after, before(scene.at(scene.index - 1))
    for agent in scene.step.among:
        values = [after.rows[agent].values[position] for position in after.free]
        if values != sorted(values, reverse=True):
            return broken(agent, f"the row of {scene.name(agent)} is out of order")
        for position, value in zip(after.free, values, strict=True):
            if value > real.rows[agent].values[position]:
                return broken(agent, f"the {ordinal(position)} position rose for {scene.name(agent)}")
    return Verdict("holds", "That is so for everyone who waits.")


@lemma(
    "rich-bag",
    "Rich bags",
    "To anyone for whom a paired bag is over a new share, every filler is under 1/12 of one.",
)
def rich_bag(scene: Scene) -> Verdict:
    bags, p = before(scene).bags or scene.typed(PositionStep).after.bags, by_position(scene)
    best = tuple(sorted(set(before(scene).free).difference(*bags)))[:1]
    rich = (a for a in scene.step.among if any(p.ratio(a, bag) > whole(scene, a) for bag in bags))
    bounds = (Bound(agent, best, "under", Fraction(1, 12) * whole(scene, agent)) for agent in rich)
    return on_positions(scene, bounds, "no bag is over a new share to anyone")


@lemma(
    "unscaled-no-worse",
    "Picking real positions",
    "Everyone's real positions are worth at least their scaled ones.",
)
def unscaled_no_worse(scene: Scene) -> Verdict:
    step, scaled = scene.typed(TradeStep), before(scene)
    return narrowest(
        Margin(
            agent,
            f"{scene.name(agent)} now holds",
            by_position(scene).ratio(agent, step.after.held[agent]),
            "at least",
            by_position(scene, scaled).ratio(agent, scaled.held[agent]),
        )
        for agent in step.among
    )


# Claims about envy among bundles of positions.


MOST_OF_OWN = Fraction(3, 2)


@lemma(
    "envy-by-last", "Envy by one position", "Nobody envies the bundle that grew, without its last position."
)
def envy_by_last(scene: Scene) -> Verdict:
    held, p, (taker,) = scene.typed(PositionStep).after.held, by_position(scene), scene.step.agents
    others = (agent for agent in scene.step.among if agent != taker)
    return on_positions(
        scene, (Bound(a, held[taker][:-1], "at most", p.ratio(a, held[a]), taker) for a in others)
    )


@lemma("cycle-gains", "Passing bundles round", "Everyone in the cycle gains.")
def cycle_gains(scene: Scene) -> Verdict:
    old, new, p = before(scene).held, scene.typed(PositionStep).after.held, by_position(scene)
    return narrowest(
        Margin(a, f"{scene.name(a)} now holds", p.ratio(a, new[a]), "over", p.ratio(a, old[a]))
        for a in scene.step.agents
        if scene.units[a]
    )


@lemma(
    "envy-count",
    "Adding up to 2/3",
    "To anyone, each other bundle is a reduction, or worth at most 3/2 of their own.",
)
def envy_count(scene: Scene) -> Verdict:
    after, p, bounds = scene.typed(PositionStep).after, by_position(scene), []
    for agent in scene.step.among:
        rest = sorted(set(scene.step.among).difference(reducing_bundles(after.held, agent), [agent]))
        if rest:
            holder = max(rest, key=lambda other: after.rows[agent].score(after.held[other]))
            limit = MOST_OF_OWN * p.ratio(agent, after.held[agent])
            bounds.append(Bound(agent, after.held[holder], "at most", limit, holder))
    return on_positions(scene, bounds, "every bundle is a reduction")


# Which claim is checked at which step of the four algorithms from other papers.


_WRAPPER: Schedule = ((at("sort"), (rows_sorted,)), (at("pick"), (pick_no_worse,)), *OUTCOME)


def _offering(reductions: tuple[str, ...], phase: str) -> Schedule:
    """The checks of an algorithm that tries these reductions in that phase, and then fills bags."""
    refused = When(("none-accepted",), (phase,), lambda scene: scene.step.phase == phase)
    return (
        *_WRAPPER,
        (at(*reductions), (set_accepted, positions_mend)),
        (refused, (fillers_small,)),
        (at("fill-bag"), (set_accepted, filled_bag_cost)),
    )


SCHEDULES: dict[str, Schedule] = {
    "envy-cycles": (
        *_WRAPPER,
        (at("give-position"), (envy_by_last,)),
        (at("rotate"), (cycle_gains,)),
        (When(("give-position",), (), lambda scene: not scene.typed(PositionStep).after.free), (envy_count,)),
    ),
    "seeded-bags": (*_offering(CROWDED[:2], "reduce"), (at(*CROWDED[:2], "seed-bags"), (need_covers,))),
    "paired-bags": (
        *_offering((*CROWDED[:3], "take-ends"), "reduce"),
        (at(*CROWDED[:3], "take-ends", "pair-bags"), (need_covers,)),
        (at("take-ends"), (ends_cost,)),
        (at("scale"), (scaled_evenly,)),
        (at("sort-scaled"), (scaled_no_higher,)),
        (at("take-bag"), (set_accepted,)),
        (at("pair-bags", "take-bag"), (rich_bag,)),
        (at("pick-scaled"), (unscaled_no_worse,)),
    ),
    "seven-ninths": (
        *_offering(CROWDED, "try"),
        (at("slide-two", "slide-three"), (set_accepted, slide_furthest)),
    ),
}
