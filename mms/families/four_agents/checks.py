"""The claims of Appendix A, checked on a run of the 4/5 algorithm."""

from collections.abc import Iterable, Iterator
from fractions import Fraction
from itertools import chain

from mms.engine.moment import Moment
from mms.engine.run import Run
from mms.families.four_agents.layout import LayoutStep
from mms.families.four_agents.reading import letter, letters
from mms.lesson.checks import REDUCING, no_single_item
from mms.lesson.lemma import (
    WHOLE,
    Bound,
    Margin,
    Relation,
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
from mms.model.numbers import counted
from mms.model.valuations import Additive, Bundle

# The scaled values of Appendix A, worked out afresh from the table and the agents' best splits.


ENOUGH = Fraction(4, 5)


def scaled_values(run: Run) -> tuple[Additive, ...]:
    """Each item as a part of the bundle that holds it in the agent's best split."""
    valuations = []
    for agent, (row, share) in enumerate(zip(run.instance.rows, run.shares, strict=True)):
        totals = {i: total for b in share.partition for total in [run.instance.value(agent, b)] for i in b}
        valuations.append(Additive(tuple(value / (totals[item] or 1) for item, value in enumerate(row))))
    return tuple(valuations)


def scaled(m: Moment, agent: int, items: Iterable[int]) -> Fraction:
    return m.per_run(scaled_values)[agent].value(items)


def bundles(m: Moment) -> tuple[Bundle, ...]:
    return m.typed(LayoutStep).layout.bundles


def worth(m: Moment, agent: int, *slots: int) -> Fraction:
    """What the bundles in these slots are worth together, scaled."""
    return scaled(m, agent, (item for slot in slots for item in bundles(m)[slot]))


def valued(m: Moment, agent: int, slots: Iterable[int], relation: Relation, limit: Fraction) -> Margin:
    """The claim that the bundles in these slots are together worth, say, under `limit` to the agent."""
    together = tuple(slots)
    subject = f"{m.name(agent)} values {letters(together)} at"
    return Margin(agent, subject, worth(m, agent, *together), relation, limit)


def accepts(m: Moment, agent: int, slots: Iterable[int]) -> Iterator[Margin]:
    return (valued(m, agent, [slot], "at least", ENOUGH) for slot in slots)


def rejects(m: Moment, agent: int, slots: Iterable[int]) -> Iterator[Margin]:
    return (valued(m, agent, [slot], "under", ENOUGH) for slot in slots)


# Claims about an agent who rearranges the bundles (Lemmas A.3 and A.5).


@lemma("Obs. A.3", "Observation A.3", "A core is enough by itself, and is worth under 8/5 of a share.")
def cores_are_small(scene: Scene) -> Verdict:
    step = scene.typed(LayoutStep)

    def margins(agent: int) -> Iterator[Margin]:
        for slot in step.slots[:2]:
            value = scaled(scene, agent, set(step.cores).intersection(bundles(scene)[slot]))
            subject = f"{scene.name(agent)} values the core of {letter(slot)} at"
            yield Margin(agent, subject, value, "at least", ENOUGH)
            yield Margin(agent, subject, value, "under", 2 * ENOUGH)

    return narrowest(margins(step.agents[0]))


@lemma(
    "A.3",
    "Lemma A.3",
    "If three bundles hold over 16/5 and two are rejected, items moved from the third make two accepted.",
)
def surplus_makes_a_second(scene: Scene) -> Verdict:
    step, earlier = scene.typed(LayoutStep), scene.at(scene.index - 1)
    (agent,), (rich, poor), was, now = step.agents, step.slots, bundles(earlier), bundles(scene)
    others = [slot for slot, bundle in enumerate(was) if bundle and slot not in step.slots]
    only_moved = set(was[poor]) <= set(now[poor]) and {*was[rich], *was[poor]} == {*now[rich], *now[poor]}
    if not only_moved or any(was[slot] != now[slot] for slot in others):
        return broken(agent, f"items have gone other than from {letter(rich)} to {letter(poor)}")
    premise = valued(earlier, agent, (rich, poor, *others[:1]), "over", 4 * ENOUGH)
    return narrowest((premise, *rejects(earlier, agent, (poor, *others)), *accepts(scene, agent, step.slots)))


@lemma(
    "A.5",
    "Lemma A.5",
    "If the surplus does not make a third bundle, the richer core is two items, worth over 6/5 of a share.",
)
def richer_core_is_a_pair(scene: Scene) -> Verdict:
    step = scene.typed(LayoutStep)
    (agent,), rich = step.agents, step.slots[0]
    if len(core := bundles(scene)[rich]) != 2:
        return broken(agent, f"{letter(rich)} has {counted(len(core), 'item')}")
    return narrowest([valued(scene, agent, [rich], "over", Fraction(6, 5))])


@lemma("A.5", "Lemma A.5", "A recut leaves one bundle as it was, and its agent accepts the other three.")
def three_are_accepted(scene: Scene) -> Verdict:
    step = scene.typed(LayoutStep)
    (agent,), left_out, now = step.agents, step.layout.left_out or 0, bundles(scene)
    start = next(s for s in scene.run.steps if s.phase == step.phase and isinstance(s, LayoutStep))
    if now[left_out] != start.layout.bundles[left_out]:
        return broken(agent, f"{letter(left_out)}, the bundle left out, has changed")
    if sorted(chain(*now)) != sorted(chain(*start.layout.bundles)):
        return broken(agent, "an item has been lost or doubled")
    return narrowest(accepts(scene, agent, (slot for slot in range(4) if slot != left_out)))


# Claims along the main line of Theorem A.6, and Lemma A.4 for the last three agents.


_SLOTS = range(4)


@lemma("scaling", "Scaling", "Each bundle of a best split is scaled to one share, and no value rises.")
def scaling_raises_nothing(scene: Scene) -> Verdict:
    shares, recorded = scene.run.shares, scene.typed(LayoutStep).layout.valuations
    verdict = narrowest(
        Margin(
            a, f"{scene.name(a)} values {scene.what(bundle, 3)} at", scene.ratio(a, bundle), "at least", WHOLE
        )
        for a in scene.step.agents
        if scene.units[a] <= shares[a].lower
        for bundle in shares[a].partition
    )
    if verdict.status == "fails":
        return verdict
    for agent, valuation in enumerate(scene.per_run(scaled_values)):
        if valuation != recorded[agent]:
            return broken(agent, f"the values recorded for {scene.name(agent)} are not the table's, scaled")
    if any(scene.units[agent] > shares[agent].lower for agent in scene.step.agents):
        return vacuous("a share is taken to be more than any known split reaches")
    return verdict


@lemma(
    "A.6",
    "Theorem A.6",
    "After the recut, the first agent accepts two bundles or more, the second three, and the others one.",
)
def enough_are_accepted(scene: Scene) -> Verdict:
    best = {a: sorted(_SLOTS, key=lambda slot: -worth(scene, a, slot)) for a in scene.step.agents}
    return narrowest(
        chain(*(accepts(scene, a, best[a][:n]) for a, n in zip(best, (2, 3, 1, 1), strict=True)))
    )


@lemma(
    "A.6",
    "Theorem A.6",
    "In a clash, the last two agents reject any bundle that may be given away, and its taker accepts it.",
)
def a_bundle_can_be_spared(scene: Scene) -> Verdict:
    step = scene.typed(LayoutStep)
    first, second, *last_two = scene.state.active
    if step.phase == "case-1":
        taker, spare = second, [slot for slot in _SLOTS if slot not in step.slots]
    else:
        taker, spare = first, [step.layout.left_out or 0]
    return narrowest(chain(accepts(scene, taker, spare), *(rejects(scene, a, spare) for a in last_two)))


@lemma(
    "A.4",
    "Lemma A.4",
    "One of the last three accepts all three bundles, and to the others these hold over 16/5 of a share.",
)
def last_three_can_be_served(scene: Scene) -> Verdict:
    keeper, *rivals = scene.state.active
    gone = {slot for _, slot in scene.typed(LayoutStep).layout.taken}
    slots = [slot for slot in _SLOTS if slot not in gone]
    totals = (valued(scene, agent, slots, "over", Fraction(16, 5)) for agent in rivals)
    return narrowest(chain(accepts(scene, keeper, slots), totals))


@lemma("A.4", "Lemma A.4", "Each of the last three gets a bundle that they accept.")
def last_three_are_served(scene: Scene) -> Verdict:
    held = {agent: scene.state.holdings[agent].earned for agent in scene.before.active}
    return narrowest(
        Margin(
            a,
            f"{scene.name(a)} values {scene.what(items, 3)} at",
            scaled(scene, a, items),
            "at least",
            ENOUGH,
        )
        for a, items in held.items()
    )


# Claims in true values: about fewer than four agents, and about anyone who leaves with a bundle.


@lemma("cut", "The cut", "Each bundle of the cut is as good as the poorest of the cutter's best split.")
def cut_keeps_the_split(scene: Scene) -> Verdict:
    (cutter,), layout = scene.step.agents, scene.typed(LayoutStep).layout
    poorest = scene.run.shares[cutter].lower / scene.units[cutter]
    bounds = (Bound(cutter, bundle, "at least", poorest) for bundle in layout.bundles)
    return tightest(scene, bounds, "there is no bundle")


@lemma("halves", "The halves", "Whoever halves two bundles accepts both halves.")
def both_halves_are_enough(scene: Scene) -> Verdict:
    step, target = scene.typed(LayoutStep), scene.run.target
    (halver,), halves = step.agents, [step.layout.bundles[slot] for slot in step.slots[:2]]
    # Against an upper bound, the halver is promised only the half that they end with.
    known = scene.run.shares[halver].lower / scene.units[halver]
    bounds = (Bound(halver, half, "at least", target * min(known, WHOLE)) for half in halves)
    return tightest(scene, bounds, "there are no halves")


@lemma("enough", "Enough to leave", "Whoever leaves with a bundle has 4/5 of their share, in true values.")
def takers_have_enough(scene: Scene) -> Verdict:
    held = ((agent, scene.state.holdings[agent].earned) for agent in scene.step.agents)
    return tightest(scene, (Bound(*pair, "at least", scene.run.target) for pair in held), "nobody leaves")


# The argument for 4/5 (Appendix A), and the steps at which each part of it is claimed.


def _recut_is_over(scene: Scene) -> bool:
    return scene.typed(LayoutStep).layout.left_out is not None


def _in(phase: str, kind: str) -> When:
    return When((kind,), (phase,), lambda scene: scene.step.phase == phase)


_RECUTS = ("keep-three", "pool-surplus", "swap-small", "swap-item", "own-split")

ARGUMENT: Schedule = (
    (at("no-large-item"), (no_single_item,)),
    (at("scale-values"), (scaling_raises_nothing,)),
    (at("mark-core", "mark-cores"), (cores_are_small,)),
    (at("move-surplus"), (surplus_makes_a_second,)),
    (When(_RECUTS, condition=_recut_is_over), (three_are_accepted,)),
    (When(("pool-surplus",), condition=lambda scene: not _recut_is_over(scene)), (richer_core_is_a_pair,)),
    (_in("accept", "survey"), (enough_are_accepted,)),
    (at("clash-case-1", "clash-case-2"), (a_bundle_can_be_spared,)),
    (at("hand-over"), (last_three_can_be_served,)),
    (_in("three", "survey"), (last_three_can_be_served,)),
    (_in("three", "deal"), (last_three_are_served,)),
    (at("fewer-cut"), (cut_keeps_the_split,)),
    (at("halve"), (both_halves_are_enough,)),
    (at("deal", "hand-over", "choose", "take-rest"), (takers_have_enough,)),
)

SCHEDULES = {"four-fifths": (*REDUCING, *ARGUMENT)}
