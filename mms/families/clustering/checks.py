"""Claims about bag filling, and the steps at which every lemma of the clustering algorithms is claimed."""

from collections import Counter
from collections.abc import Callable
from dataclasses import replace
from fractions import Fraction

from mms.engine.moment import Moment
from mms.engine.steps import C3, BagStep, EmptyStep, Role
from mms.families.clustering import counting
from mms.families.clustering.checks_clusters import (
    c1_gaps_stay_open,
    c2_gaps_stay_open,
    clusters_stay_acyclic,
    completions_contested,
    completions_light_outside,
    firsts_light_for_c3,
    firsts_light_outside,
    firsts_satisfy_nobody,
    lots_match_takers,
    new_cluster_acyclic,
    order_follows_envy,
    pairs_light_for_c3,
    pairs_satisfy_nobody,
    pairs_small_for_c1,
    refinement_fair,
    roles_as_defined,
    seconds_light_for_c3,
    seconds_light_outside,
    seconds_small_for_c1,
)
from mms.families.clustering.counting import EIGHTH, HALF, QUARTER, Colour, Colouring, Ending
from mms.lesson.checks import (
    IRREDUCIBLE,
    hall_reduction,
    no_light_pair,
    pair_reduction,
    shares_survive,
    splits_mend,
)
from mms.lesson.lemma import (
    WHOLE,
    Bound,
    Lemma,
    Scene,
    Schedule,
    Verdict,
    When,
    at,
    lemma,
    on_sets,
    tightest,
    vacuous,
)

# Claims about a bag as it is handed over (Section 3.4.2). Roles and gaps are those just before.


_PRIORITY = (Role.FREE, Role.C1, Role.C2, Role.SEMI, Role.BORROWER)


@lemma(
    "3.32",
    "Lemma 3.32",
    "A bag for someone empty-handed is worth under twice the gap of anyone who is not.",
)
def free_bag_small(scene: Scene) -> Verdict:
    others = scene.before.having(Role.C1, Role.C2, Role.SEMI, Role.BORROWER)
    limits = {agent: 2 * scene.gap(agent, scene.before) for agent in others}
    bag = {taker: scene.state.holdings[taker].first for taker in scene.step.agents}
    return tightest(scene, on_sets(scene, limits, bag), "only the empty-handed are waiting")


@lemma(
    "3.34",
    "Lemma 3.34",
    "In C1 and C2, the bag is under one gap for those ahead of its taker, and under two for the rest.",
)
def bag_small_for_c1_and_c2(scene: Scene) -> Verdict:
    taker = scene.step.agents[0]
    others = [agent for agent in scene.before.having(Role.C1, Role.C2) if agent != taker]
    # Inside a cluster any order that follows envy will do, and Observation 3.1 judges the recorded one.
    place = {claim.agent: place for place, claim in enumerate(scene.typed(BagStep).claims)}
    rank = {a: (_PRIORITY.index(scene.before.holdings[a].role), place[a]) for a in (taker, *others)}
    limits = {a: (1 if rank[a] < rank[taker] else 2) * scene.gap(a, scene.before) for a in others}
    return tightest(scene, on_sets(scene, limits, scene.seconds([taker])), "nobody else waits in C1 or C2")


@lemma("3.35", "Lemma 3.35", "A bag that goes to C1 or C2 is not large to anyone in C3.")
def bag_light_for_c3(scene: Scene) -> Verdict:
    limits = dict.fromkeys(scene.before.having(*C3), scene.heavy)
    return tightest(scene, on_sets(scene, limits, scene.seconds(scene.step.agents)), "C3 is empty")


@lemma("E.1", "Lemma E.1", "A bag that completes someone in C3 is not large to the empty-handed.")
def bag_small_for_the_free(scene: Scene) -> Verdict:
    limits = dict.fromkeys(scene.before.having(Role.FREE), scene.heavy)
    return tightest(
        scene, on_sets(scene, limits, scene.seconds(scene.step.agents[:1])), "nobody is empty-handed"
    )


@lemma(
    "E.2",
    "Lemma E.2",
    "Other holders and borrowers of loans find this bag too little, or do not envy the part that it joins.",
)
def c3_passes_or_is_content(scene: Scene) -> Verdict:
    taker = scene.step.agents[0]
    holding, bounds = scene.state.holdings[taker], []
    for agent in set(scene.before.having(Role.SEMI, Role.BORROWER)) - {taker}:
        gap = scene.gap(agent, scene.before)
        passes = Bound(agent, holding.second, "under", gap, taker)
        content = Bound(agent, holding.first, "at most", scene.run.target - gap, taker)
        bounds.append(passes if scene.ratio(agent, holding.second) < gap else content)
    return tightest(
        scene, sorted(bounds, key=lambda bound: bound.agent), "nobody else in C3 holds or may borrow a loan"
    )


@lemma("bag-cost", "Loss per bag", "The bag is worth at most one share to anyone who misses out on it.")
def bag_costs_a_share(scene: Scene) -> Verdict:
    others = [agent for agent in scene.before.active if agent != scene.step.agents[0]]
    bounds = (Bound(agent, scene.step.items, "at most", WHOLE) for agent in others)
    return tightest(scene, bounds, "nobody else is waiting")


@lemma("share-each", "A share each", "What is left is worth a share for each agent who waits.")
def a_share_each(scene: Scene) -> Verdict:
    waiting, free = scene.state.active, scene.state.free
    proven = [agent for agent in waiting if scene.run.shares[agent].lower >= scene.units[agent]]
    bounds = (Bound(a, free, "at least", WHOLE * len(waiting), what="the unassigned items") for a in proven)
    return tightest(
        scene, bounds, "no known split reaches the shares in use" if waiting else "nobody is waiting"
    )


@lemma(
    "E.3",
    "Lemma E.3",
    "To anyone in C3, those who left it took under a share each, plus a quarter of one in all.",
)
def c3_takes_little(scene: Scene) -> Verdict:
    gone = scene.satisfied_by("bag-semi", "bag-borrow")
    items = tuple(sorted(item for agent in gone for item in scene.state.holdings[agent].earned))
    limit = len(gone) + Fraction(1, 4)
    bounds = (Bound(a, items, "under", limit, what="all that they took") for a in scene.state.having(*C3))
    return tightest(scene, bounds, "C3 is empty")


# Why bag filling never runs out: Lemmas 3.36 to 3.38, and the lemmas of Appendix E beneath them.
#
# They are claimed at the start of each round, for the agent whom the paper protects in it.


def ending_of(m: Moment) -> Ending | None:
    """Which argument this round needs, if the paper has one."""
    in_paper = counting.applies(m.run) and m.run.algorithm == "three-quarters"
    return counting.ending(m, _protected(m), m.state) if in_paper else None


def _protected(m: Moment) -> int:
    agent = m.per_step(_find_protected)
    if agent is None:
        raise TypeError("Nobody is waiting.")
    return agent


def _find_protected(m: Moment) -> int | None:
    return counting.protected(m, m.state)


def _colouring(m: Moment) -> Colouring:
    found = counting.count(m, _protected(m), m.state)
    if not isinstance(found, Colouring):
        raise TypeError("This round is argued by adding up.")
    return found


def _supposing(scene: Scene, bounds: list[Bound], otherwise: str = "") -> Verdict:
    """A run on upper bounds only supposes that a share is that large, so nothing can be held against it."""
    verdict = tightest(scene, bounds, otherwise)
    if verdict.status == "fails" and scene.run.shares[a := verdict.agents[0]].lower < scene.units[a]:
        return replace(vacuous(f"no known split reaches the share in use for {scene.name(a)}"), agents=(a,))
    return verdict


def _left(scene: Scene, agent: int, floor: Fraction) -> Bound:
    return Bound(agent, scene.state.free, "at least", floor, what="the unassigned items")


@lemma("enough-left", "Enough is left", "The unassigned items are enough for someone who waits.")
def enough_left(scene: Scene) -> Verdict:
    needs = {agent: counting.need(scene, agent, scene.state) for agent in scene.state.active}
    agent = max(needs, key=lambda a: scene.ratio(a, scene.state.free) - needs[a])
    return _supposing(scene, [_left(scene, agent, needs[agent])])


@lemma(
    "two-thirds-count",
    "Enough for 2/3",
    "The others stay within the proof's limits, and what those leave fills the gap of someone who waits.",
)
def two_thirds_finishes(scene: Scene) -> Verdict:
    agent, state = _protected(scene), scene.state
    found = counting.count(scene, agent, state)
    bounds = [_left(scene, agent, max(found.floor, counting.need(scene, agent, state)))]
    if isinstance(found, Colouring):
        bounds += [*_whites_held(scene, found, lambda _: True), *_whites_taken(scene, found)]
    else:
        holdings = state.holdings
        limited = (c for c in found.costs if c.allowed != c.worth or not holdings[c.holder].active)
        bounds += [Bound(agent, holdings[c.holder].earned, "at most", c.allowed, c.holder) for c in limited]
    return _supposing(scene, bounds)


@lemma("3.36", "Lemma 3.36", "Adding up what the others took leaves enough to fill any gap in C3.")
def c3_finishes(scene: Scene) -> Verdict:
    state, bounds = scene.state, []
    loans = tuple(item for first in scene.firsts(Role.SEMI).values() for item in first)
    room = HALF * len(state.having(Role.C1, Role.C2)) + len(state.having(*C3)) - QUARTER
    for agent in state.having(*C3):
        floor = max(room - scene.ratio(agent, loans), counting.need(scene, agent, state))
        bounds.append(_left(scene, agent, floor))
    return _supposing(scene, bounds)


@lemma("3.37", "Lemma 3.37", "With C3 done, twice their gap is left for someone in C1 who envies nobody.")
def c1_finishes(scene: Scene) -> Verdict:
    agent = _protected(scene)
    return _supposing(scene, [_left(scene, agent, 2 * scene.gap(agent, scene.state))])


@lemma("3.38", "Lemma 3.38", "With only C2 waiting, more than enough is left for one who envies nobody.")
def c2_finishes(scene: Scene) -> Verdict:
    agent = _protected(scene)
    gap = scene.gap(agent, scene.state)
    floor = len(scene.state.active) * (QUARTER + gap) - EIGHTH if gap >= EIGHTH else QUARTER
    return _supposing(scene, [_left(scene, agent, floor)])


@lemma("E.4", "Lemma E.4", "Whoever holds one item that this agent envies adds less than this agent's gap.")
def envied_add_little(scene: Scene) -> Verdict:
    agent, state = _protected(scene), scene.state
    own, gap = scene.ratio(agent, state.holdings[agent].first), scene.gap(agent, state)
    bounds = (
        Bound(agent, holding.second, "under", gap, other)
        for other in counting.stayers(state)
        if len((holding := state.holdings[other]).first) == 1 and scene.ratio(agent, holding.first) > own
    )
    return tightest(scene, bounds, f"{scene.name(agent)} envies no such item")


@lemma("E.5", "Lemma E.5", "To this agent of C2, those who left took a share each, plus an eighth in all.")
def leavers_take_little(scene: Scene) -> Verdict:
    gone = [agent for agent in counting.stayers(scene.state) if not scene.state.holdings[agent].active]
    items = tuple(sorted(item for agent in gone for item in scene.state.holdings[agent].earned))
    bound = Bound(_protected(scene), items, "at most", len(gone) + EIGHTH, what="all that they took")
    return tightest(scene, [bound] if gone else [], "nobody has left since the reductions")


def _whites_held(
    scene: Scene, colouring: Colouring, covers: Callable[[Counter[Colour]], bool]
) -> list[Bound]:
    agent = _protected(scene)
    return [
        Bound(
            agent, tuple(set(bundle) - colouring.colours.keys()), "at least", floor, what="a bundle's white"
        )
        for bundle, floor in zip(colouring.split, colouring.floors, strict=True)
        if floor > 0 and covers(counting.tally(colouring.colours, bundle))
    ]


def _whites_taken(scene: Scene, colouring: Colouring) -> list[Bound]:
    free = set(scene.state.free)
    items = tuple(i for b in colouring.split for i in b if i not in free and i not in colouring.colours)
    bound = Bound(_protected(scene), items, "at most", colouring.most_taken, what="the white that is taken")
    return [bound] if items else []


def _white_lemma(name: str, claim: str, covers: Callable[[Counter[Colour]], bool]) -> Lemma:
    """A claim that each bundle of some kind holds enough in white."""

    def judge(scene: Scene) -> Verdict:
        bounds = _whites_held(scene, scene.per_step(_colouring), covers)
        return _supposing(scene, bounds, "no such bundle has to hold any white")

    return Lemma(name, f"Lemma {name}" if name[0] == "E" else "White in the split", claim, judge)


white_in_two_colours = _white_lemma(
    "white-held",
    "A bundle holds four gaps in white if it has no blue item, two beside one, or one if that is envied.",
    lambda _: True,
)
WHITE_IN_FOUR_COLOURS = (
    _white_lemma(
        "E.6",
        "A bundle with no blue or red holds three quarters in white, less one for each green item.",
        lambda found: not counting.degree(found),
    ),
    _white_lemma(
        "E.7",
        "A bundle whose only coloured item is blue holds a quarter in white.",
        lambda found: found["blue"] > 0 and not found["red"],
    ),
    _white_lemma(
        "E.8",
        "A bundle with one red item and no blue holds two quarters in white, less one for each green item.",
        lambda found: counting.degree(found) == 1,
    ),
    _white_lemma(
        "E.9",
        "A bundle whose only coloured items are two red ones holds a quarter in white.",
        lambda found: found["red"] == counting.degree(found) == 2,
    ),
)


@lemma("white-taken", "White that is taken", "The white items that others hold stay within their limits.")
def white_taken(scene: Scene) -> Verdict:
    return tightest(scene, _whites_taken(scene, scene.per_step(_colouring)), "nobody holds a white item")


@lemma(
    "E.12",
    "Lemmas E.10 to E.12",
    "Bundles crowded with first parts are made up for by bundles with none, or with one red item.",
)
def crowded_bundles_balance(scene: Scene) -> Verdict:
    """A bundle is crowded from degree 3 on. E.10 and E.11 are steps towards this count."""
    colouring = scene.per_step(_colouring)
    found = [counting.tally(colouring.colours, bundle) for bundle in colouring.split]
    bare = sum(not counting.degree(colours) for colours in found)
    degrees = [counting.degree(colours) for colours in found if colours["red"]]
    crowded, light = sum(degree > 2 for degree in degrees), degrees.count(1)
    if not crowded:
        return vacuous("no bundle with a red item is crowded")
    counts = f"{crowded} crowded, against {bare} with none (which count double) and {light} with one red."
    if 2 * bare + light >= crowded:
        return Verdict("holds", f"There are {counts}", (_protected(scene),))
    return Verdict("fails", f"But there are {counts}", (_protected(scene),))


# Which lemma is claimed at which step of the clustering algorithms.


def _outcome_of(phase: str, kind: str) -> When:
    """A step of that kind, or the step that says why the phase has none."""
    return When(
        (kind, "empty"),
        (phase,),
        lambda scene: not isinstance(scene.step, EmptyStep) or scene.step.phases == (phase,),
    )


def _between(phase: str, following: str, *kinds: str) -> When:
    """The last step of a phase that leads into the following one. `kinds` are those that can end it."""
    phases = phase, following
    return When(kinds, phases, lambda scene: (scene.step.phase, scene.following.phase) == phases)


def _ending(*which: Ending | None) -> When:
    """The start of a round of bag filling that is argued in one of these ways."""
    return When(("bag-open", "stuck"), (), lambda scene: ending_of(scene) in which)


_TWO_CLUSTERS: Schedule = (
    *IRREDUCIBLE,
    (at("reduce-hall"), (hall_reduction, splits_mend)),
    (_outcome_of("c1", "cluster-c1"), (firsts_light_outside, completions_light_outside, new_cluster_acyclic)),
    (at("envy-order", "bag-open", "stuck"), (order_follows_envy,)),
    (
        _between("c1", "refine-c1", "cluster-c1", "envy-order", "completions", "empty"),
        (completions_contested,),
    ),
    (
        _outcome_of("refine-c1", "refine-c1"),
        (refinement_fair, c1_gaps_stay_open, seconds_light_outside, shares_survive),
    ),
    (_outcome_of("c3", "cluster-c3"), (firsts_satisfy_nobody, roles_as_defined, new_cluster_acyclic)),
    (at("bag-open", "stuck"), (c1_gaps_stay_open,)),
    (_ending(None), (enough_left,)),
    (at("bag-c1", "bag-semi", "bag-borrow"), (bag_small_for_c1_and_c2,)),
    (at("bag-semi", "bag-borrow"), (bag_small_for_the_free, c3_passes_or_is_content)),
    (at("bag-free", "bag-semi", "bag-borrow"), (roles_as_defined,)),
    (at("bag-c1", "bag-free", "bag-semi", "bag-borrow"), (clusters_stay_acyclic,)),
)
_THREE_CLUSTERS: Schedule = (
    *_TWO_CLUSTERS,
    (at("reduce-pair"), (pair_reduction, splits_mend)),
    (at("irreducible"), (no_light_pair,)),
    (_outcome_of("refine-c1", "refine-c1"), (pairs_small_for_c1, pairs_satisfy_nobody)),
    (at("merge"), (pairs_small_for_c1, pairs_satisfy_nobody)),
    (_outcome_of("c2", "cluster-c2"), (lots_match_takers, firsts_light_for_c3, new_cluster_acyclic)),
    (_outcome_of("refine-c2", "refine-c2"), (seconds_small_for_c1, seconds_light_for_c3)),
    (_between("refine-c2", "c3", "refine-c2", "empty"), (c2_gaps_stay_open,)),
    (_outcome_of("c3", "cluster-c3"), (pairs_light_for_c3,)),
    (at("bag-open", "stuck"), (c2_gaps_stay_open, pairs_light_for_c3)),
    (_ending("c3"), (c3_finishes,)),
    (_ending("c1"), (c1_finishes, envied_add_little, white_in_two_colours)),
    (_ending("c2-wide", "c2-narrow"), (c2_finishes,)),
    (_ending("c2-wide"), (leavers_take_little,)),
    (_ending("c2-narrow"), (*WHITE_IN_FOUR_COLOURS, crowded_bundles_balance)),
    (_ending("c1", "c2-narrow"), (white_taken,)),
    (at("bag-free"), (free_bag_small,)),
    (at("bag-c2"), (bag_small_for_c1_and_c2, clusters_stay_acyclic)),
    (at("bag-c1", "bag-c2"), (bag_light_for_c3,)),
    (at("bag-semi", "bag-borrow"), (c3_takes_little,)),
)

_AT_TWO_THIRDS = When(("bag-open", "stuck"), (), lambda scene: counting.applies(scene.run))

SCHEDULES: dict[str, Schedule] = {
    "three-quarters": _THREE_CLUSTERS,
    "two-thirds": (*_TWO_CLUSTERS, (_AT_TWO_THIRDS, (two_thirds_finishes,))),
}
