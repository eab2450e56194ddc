"""The claims of Sections 4 to 6, checked on a run."""

from collections.abc import Iterable, Iterator, Mapping
from fractions import Fraction
from itertools import pairwise

from mms.engine.moment import Moment
from mms.engine.run import Run
from mms.engine.steps import State
from mms.families.beyond.reading import pricing_of
from mms.families.beyond.steps import BeneathStep, GuessStep, MoveStep, ScaledStep, StandInStep, WelfareStep
from mms.lesson.checks import OUTCOME
from mms.lesson.lemma import WHOLE, Margin, Scene, Schedule, Verdict, at, broken, lemma, narrowest
from mms.model.beneath import Beneath
from mms.model.numbers import counted
from mms.model.set_functions import Xos
from mms.model.subsets import members, submasks, subset_sums, tabulate
from mms.model.valuations import Bundle, Valuation, common_scale, scaled

# The search as it stands before a step, valued afresh from the agents' own valuations.


def _valuations(run: Run) -> tuple[Valuation, ...]:
    """The agents' own; or the stand-ins, which the check of Corollary 6.2 holds against those."""
    stand_ins = (step.stand_ins for step in run.steps if isinstance(step, StandInStep))
    return next(stand_ins, run.instance.valuations)


class Levels:
    """Values in parts of what the step takes for each share. `held` has the bundles of those waiting."""

    def __init__(self, m: Moment, state: State | None = None) -> None:
        self.step = m.typed(ScaledStep)
        state = state or m.before
        self.held = {agent: state.holdings[agent].first for agent in state.active}
        self.items = {*state.free, *(item for bundle in self.held.values() for item in bundle)}
        """The items that no reduction has taken."""
        self._valuations = m.per_run(_valuations)
        self._shares = m.run.shares
        self._ceiling = self.step.ceiling
        self._has: dict[int, Fraction] = {}

    def level(self, agent: int, items: Iterable[int]) -> Fraction:
        valuation, scale = self._valuations[agent], self.step.scales[agent]
        return Fraction(valuation.score(items) * scale.denominator, valuation.scale * scale.numerator)

    def capped(self, agent: int, items: Iterable[int]) -> Fraction:
        return min(self.level(agent, items), self._ceiling)

    def has(self, agent: int) -> Fraction:
        """The agent's part of the capped welfare."""
        if agent not in self._has:
            self._has[agent] = self.capped(agent, self.held[agent])
        return self._has[agent]

    def holders(self, taker: int) -> dict[int, Bundle]:
        """The others who hold something."""
        return {agent: bundle for agent, bundle in self.held.items() if agent != taker and bundle}

    def gain(self, agent: int, items: Iterable[int]) -> Fraction:
        return self.capped(agent, {*self.held[agent], *items}) - self.has(agent)

    def loss(self, agent: int, items: Iterable[int]) -> Fraction:
        return self.has(agent) - self.capped(agent, set(self.held[agent]).difference(items))

    def intact(self, agent: int) -> list[Bundle]:
        """For each one waiting, a bundle of the agent's best split that the reductions left whole."""
        whole = [bundle for bundle in self._shares[agent].partition if self.items.issuperset(bundle)]
        return whole[: len(self.held)]

    @property
    def welfare(self) -> Fraction:
        return sum(map(self.has, self.held), Fraction(0))


# Claims about the search that all four algorithms share.


@lemma("single-reduction", "Single-item reduction", "One item is enough for the agent who leaves.")
def one_item_is_enough(scene: Scene) -> Verdict:
    (agent,), levels = scene.step.agents, Levels(scene)
    if len(items := scene.state.holdings[agent].earned) > 1:
        return broken(agent, f"{scene.name(agent)} leaves with {len(items)} items")
    subject = f"to {scene.name(agent)}, {scene.what(items)} is"
    return narrowest([Margin(agent, subject, levels.level(agent, items), "at least", levels.step.goal)])


@lemma("3.1", "Lemma 3.1", "After the reductions, no item is enough for anyone on its own.")
def items_are_small(scene: Scene) -> Verdict:
    levels = Levels(scene, scene.state)

    def largest(agent: int) -> Margin:
        level, item = max((levels.level(agent, (item,)), item) for item in levels.items)
        subject = f"to {scene.name(agent)}, {scene.what((item,))} is"
        return Margin(agent, subject, level, "under", levels.step.goal)

    return narrowest(map(largest, levels.held if levels.items else ()), "no item is left")


@lemma("rise", "Rising welfare", "A move raises the capped welfare by the amount that makes the search end.")
def welfare_rises(scene: Scene) -> Verdict:
    step, before = scene.typed(WelfareStep), Levels(scene)
    agents, items = len(before.held), len(before.items)
    needed = {"submodular": 3 * items, "xos": 12 * agents}.get(scene.run.algorithm, 10 * agents)
    moves = len(step.welfares) - len(scene.at(scene.index - 1).typed(WelfareStep).welfares)
    subject = "the move raises it by" if isinstance(step, MoveStep) else f"the {moves} moves raise it by"
    rise = Levels(scene, scene.state).welfare - before.welfare
    return narrowest([Margin(step.agents[0], subject, rise, "at least", Fraction(moves, needed))])


@lemma("settled", "End of the search", "The search ends only when everyone has reached its goal.")
def everyone_reaches_goal(scene: Scene) -> Verdict:
    levels = Levels(scene)
    held = {agent: scene.state.holdings[agent].first for agent in scene.step.agents}
    return narrowest(
        Margin(a, f"{scene.name(a)} has", levels.level(a, items), "at least", levels.step.goal)
        for a, items in held.items()
    )


# Claims about the guesses of Algorithm 6, against the shares that it is never told.


@lemma("guess", "The guesses", "No guess is below its share.")
def no_guess_is_too_low(scene: Scene) -> Verdict:
    scales = scene.typed(ScaledStep).scales
    return _against_shares(scene, {agent: guess for agent, guess in enumerate(scales) if guess}, WHOLE)


@lemma(
    "Obs. 5.1", "Observation 5.1", "A round fails only on a guess of at least 1 + 1/(10n) times the share."
)
def failed_guess_is_too_high(scene: Scene) -> Verdict:
    """Of an agent's failed guesses, the last is the lowest."""
    step = scene.typed(ScaledStep)
    if isinstance(step, GuessStep):
        failed = {agent: step.earlier[agent][-1] for agent in step.agents}
    else:
        failed = {step.agents[0]: step.scales[step.agents[0]]}
    return _against_shares(scene, failed, 1 + Fraction(1, 10 * len(scene.units)))


def _against_shares(scene: Scene, guesses: Mapping[int, Fraction], times: Fraction) -> Verdict:
    """A share's upper bound can prove the claim and its lower bound refute it. Between them it is open."""

    def against(bounds: Mapping[int, Fraction], side: str) -> Verdict:
        names = {a: "share" if scene.run.shares[a].proven else f"share's {side} bound" for a in bounds}
        return narrowest(
            Margin(
                a,
                f"against their {names[a]}, {scene.name(a)}'s guess is",
                guesses[a] / bound,
                "at least",
                times,
            )
            for a, bound in bounds.items()
            if bound
        )

    proof = against({agent: scene.run.shares[agent].upper for agent in guesses}, "upper")
    if proof.status != "fails":
        return proof
    refutation = against({agent: scene.run.shares[agent].lower for agent in guesses}, "lower")
    if refutation.status == "fails":
        return refutation
    name = scene.name(proof.agents[0])
    return Verdict("vacuous", f"Undecided: the bounds on {name}'s share are too far apart.", proof.agents)


# Why some item can always move to a submodular agent who is short (Section 4.2).
#
# The paper draws an item at random. Its expectations are here multiplied by the number of items, as sums.


def item_losses(m: Moment) -> dict[int, dict[int, Fraction]]:
    """For each holder, what they would lose with each of their items."""
    levels = Levels(m)
    holders = levels.holders(m.step.agents[0])
    return {agent: {item: levels.loss(agent, (item,)) for item in held} for agent, held in holders.items()}


@lemma(
    "4.4",
    "Lemma 4.4",
    "Cut off at the ceiling, a holder is still submodular: an item adds no more last than it does earlier.",
)
def submodular_ceiling_keeps_class(scene: Scene) -> Verdict:
    """Against the items before it in the bundle, which is the comparison that proves Lemma 4.5."""
    levels = Levels(scene)

    def margins() -> Iterator[Margin]:
        for agent, losses in scene.per_step(item_losses).items():
            held = levels.held[agent]
            growing = [levels.capped(agent, held[:count]) for count in range(len(held))]
            for item, (without, with_it) in zip(held, pairwise(growing), strict=False):
                subject = f"added last, {scene.what((item,))} brings {scene.name(agent)}"
                yield Margin(agent, subject, losses[item], "at most", with_it - without)

    return narrowest(margins(), "nobody else holds two items")


@lemma(
    "4.5", "Lemma 4.5", "A holder's losses, one item at a time, add up to no more than their capped worth."
)
def submodular_losses_stay_within_worth(scene: Scene) -> Verdict:
    levels = Levels(scene)
    margins = (
        Margin(
            agent,
            f"{scene.name(agent)}'s losses add up to",
            sum(losses.values(), Fraction(0)),
            "at most",
            levels.has(agent),
        )
        for agent, losses in scene.per_step(item_losses).items()
    )
    return narrowest(margins, "nobody else holds an item")


@lemma(
    "4.6",
    "Lemma 4.6",
    "The poorest agent's gains, one item at a time, add up to what would lift them to each bundle of their "
    "best split.",
)
def gains_add_up(scene: Scene) -> Verdict:
    """With a right guess each bundle is over 2/3 ahead, which gives the printed 2k/3."""
    levels, agent = Levels(scene), scene.step.agents[0]
    own, intact = levels.held[agent], levels.intact(agent)
    gains = (levels.gain(agent, (item,)) for bundle in intact for item in bundle if item not in own)
    has = levels.level(agent, own)
    lifts = sum((max(levels.level(agent, bundle) - has, Fraction(0)) for bundle in intact), Fraction(0))
    subject = f"{scene.name(agent)}'s gains add up to"
    return narrowest([Margin(agent, subject, sum(gains, Fraction(0)), "at least", lifts)])


# Why some set can always move to an XOS agent who is short (Sections 5.1 and 5.2.1).


_PRICE_OF_A_BUNDLE = Fraction(3, 4)


def price(m: Moment, items: Iterable[int]) -> Fraction:
    prices = dict(pricing_of(m.typed(MoveStep)).prices)
    return sum((prices.get(item, Fraction(0)) for item in items), Fraction(0))


@lemma("5.3", "Lemma 5.3", "The poorest agent has 2n separate sets, each worth 2/5 or more.")
def sets_are_large(scene: Scene) -> Verdict:
    levels, agent = Levels(scene), scene.step.agents[0]
    sets = [option.items for option in scene.typed(MoveStep).options]
    items = [item for part in sets for item in part]
    if len(sets) != 2 * len(levels.held):
        return broken(agent, f"{counted(len(levels.held), 'agent')} have {counted(len(sets), 'set')}")
    if len(levels.items.intersection(items)) != len(items):
        return broken(agent, "the sets overlap, or hold an item that has gone")
    return narrowest(
        Margin(
            agent,
            f"to {scene.name(agent)}, set {place} is",
            levels.level(agent, part),
            "at least",
            Fraction(2, 5),
        )
        for place, part in enumerate(sets, start=1)
    )


@lemma("5.2", "Lemma 5.2", "A holder's losses, one set at a time, add up to no more than their capped worth.")
def xos_losses_stay_within_worth(scene: Scene) -> Verdict:
    levels, options = Levels(scene), scene.typed(MoveStep).options
    margins = (
        Margin(
            agent,
            f"{scene.name(agent)}'s losses add up to",
            sum((levels.loss(agent, option.items) for option in options), Fraction(0)),
            "at most",
            levels.has(agent),
        )
        for agent in levels.holders(scene.step.agents[0])
    )
    return narrowest(margins, "nobody else holds an item")


@lemma(
    "4.4",
    "Lemma 4.4",
    "Cut off at the ceiling, a holder is still XOS: they lose no more than the items' contributions.",
)
def xos_ceiling_keeps_class(scene: Scene) -> Verdict:
    """Held against each single item while prices are set, and against the bag when it moves."""
    levels, step = Levels(scene), scene.typed(MoveStep)

    def margins() -> Iterator[Margin]:
        markup = pricing_of(step).markup
        for agent, held in levels.holders(step.agents[0]).items():
            taken = [item for item in step.items if item in held]
            for items in filter(None, [taken]) if step.items else ([item] for item in held):
                subject = f"without {scene.what(items, 3)}, {scene.name(agent)} loses"
                yield Margin(
                    agent, subject, levels.loss(agent, items), "at most", price(scene, items) / markup
                )

    return narrowest(margins(), "nobody else holds an item")


@lemma("prices", "The prices", "The prices add up to at most 3/4 for each agent who is waiting.")
def prices_are_low(scene: Scene) -> Verdict:
    levels, most = Levels(scene), _PRICE_OF_A_BUNDLE * len(scene.state.active)
    return narrowest(
        [Margin(scene.step.agents[0], "they add up to", price(scene, levels.items), "at most", most)]
    )


@lemma("demand", "The demand", "The demand beats its price by as much as any bundle of the best split does.")
def demand_beats_its_price(scene: Scene) -> Verdict:
    levels, agent = Levels(scene), scene.step.agents[0]

    def profit(items: tuple[int, ...]) -> Fraction:
        return levels.level(agent, items) - price(scene, items)

    best = max(map(profit, ((), *levels.intact(agent))))
    subject = f"{scene.name(agent)}'s demand beats it by"
    return narrowest([Margin(agent, subject, profit(scene.step.items), "at least", best)])


# Claims about the XOS stand-in beneath a subadditive valuation (Section 6).


@lemma(
    "6.1",
    "Lemma 6.1",
    "The highest clause that overvalues no set keeps at least 1/(2⌈log₂ m⌉) of its bundle's worth.",
)
def clauses_keep_enough(scene: Scene) -> Verdict:
    (agent,), margins = scene.step.agents, []
    for clause in scene.typed(BeneathStep).clauses:
        if fault := _overvalued(scene, agent, dict(zip(clause.items, clause.values, strict=True))):
            return fault
        what = scene.what(clause.items, 3)
        if not _is_highest(scene, agent, clause):
            return broken(agent, f"the cover recorded for {what} does not prove its clause the highest")
        kept = clause.total / scene.run.instance.value(agent, clause.items)
        margins.append(Margin(agent, f"the clause for {what} keeps", kept, "at least", _least_kept(scene)))
    return narrowest(margins)


@lemma(
    "6.2",
    "Corollary 6.2",
    "A stand-in overvalues no set, and its share is at least 1/(2⌈log₂ m⌉) of the agent's.",
)
def stand_ins_are_beneath(scene: Scene) -> Verdict:
    step, margins = scene.typed(StandInStep), []
    for agent in step.agents:
        stand_in, share, name = step.stand_ins[agent], scene.run.shares[agent], scene.name(agent)
        if not isinstance(stand_in, Xos):
            return broken(agent, f"{name}'s stand-in is not made of clauses")
        for clause in stand_in.clauses:
            if fault := _overvalued(scene, agent, {item: v for item, v in enumerate(clause) if v}):
                return fault
        if min(map(stand_in.value, share.partition)) < step.scales[agent]:
            return broken(agent, f"a bundle of {name}'s best split is below their stand-in share")
        kept = step.scales[agent] / share.lower
        margins.append(Margin(agent, f"{name}'s stand-in share is", kept, "at least", _least_kept(scene)))
    return narrowest(margins)


def _least_kept(scene: Scene) -> Fraction:
    doublings = next(k for k in range(1, 64) if 2**k >= len(scene.run.instance.items))
    return Fraction(1, 2 * doublings)


def _overvalued(scene: Scene, agent: int, clause: Mapping[int, Fraction]) -> Verdict | None:
    """Tries every set of the clause's items. Other items add nothing to it, and lower no true value."""
    table, scale = tabulate(scene.run.instance.valuations[agent]), common_scale(clause.values())
    for mask, total in zip(submasks(clause), subset_sums(scaled(clause.values(), scale)), strict=True):
        if total * table.scale > table.points[mask] * scale:
            return broken(agent, f"a clause of {scene.name(agent)}'s overvalues {scene.what(members(mask))}")
    return None


def _is_highest(scene: Scene, agent: int, clause: Beneath) -> bool:
    """By duality: sets that cover each item once, in fractions, cost no less than any clause's total."""
    covered = (sum(weight for subset, weight in clause.cover if item in subset) for item in clause.items)
    cost = sum(weight * scene.run.instance.value(agent, subset) for subset, weight in clause.cover)
    return all(weight >= 1 for weight in covered) and cost <= clause.total


# The arguments of Sections 4 to 6, and the steps at which each part of them is claimed.


_SEARCH: Schedule = (
    (at("take-item"), (one_item_is_enough,)),
    (at("small-items"), (items_are_small,)),
    (at("settle"), (everyone_reaches_goal,)),
)
_GUESSING: Schedule = (
    *_SEARCH,
    (at("guess-start", "guess-falls", "guess-rounds", "settle"), (no_guess_is_too_low,)),
    (at("no-move", "guess-falls", "guess-rounds"), (failed_guess_is_too_high,)),
)
_HALVING: Schedule = (
    *_SEARCH,
    (at("split-sets"), (sets_are_large,)),
    (at("move-set"), (xos_losses_stay_within_worth,)),
)

ARGUMENTS: dict[str, Schedule] = {
    "submodular": (
        *_GUESSING,
        (
            at("weigh-items"),
            (submodular_ceiling_keeps_class, submodular_losses_stay_within_worth, gains_add_up),
        ),
        (at("move-item", "more-moves"), (welfare_rises,)),
    ),
    "xos": (
        *_GUESSING,
        (at("set-prices", "move-bag"), (xos_ceiling_keeps_class,)),
        (at("set-prices"), (prices_are_low,)),
        (at("ask-demand"), (demand_beats_its_price,)),
        (at("move-bag", "more-moves"), (welfare_rises,)),
    ),
    "xos-fifth": (*_HALVING, (at("move-set", "more-moves"), (welfare_rises,))),
    "subadditive": (
        *_HALVING,
        (at("move-set"), (welfare_rises,)),
        (at("additive-beneath"), (clauses_keep_enough,)),
        (at("xos-beneath"), (stand_ins_are_beneath,)),
    ),
}

SCHEDULES = {name: (*OUTCOME, *argument) for name, argument in ARGUMENTS.items()}
