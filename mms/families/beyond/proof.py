"""Why the algorithms beyond additive agents leave nobody short."""

from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from fractions import Fraction
from functools import lru_cache, partial
from itertools import pairwise

from mms.engine.moment import Moment, verb
from mms.engine.units import figure, in_percent, percent, threshold
from mms.families.beyond.checks import Levels
from mms.families.beyond.pictures_moves import numbers
from mms.families.beyond.reading import beside, latest, observation, rounded_apart
from mms.families.beyond.steps import BeneathStep, GuessStep, Measure, MoveStep, WelfareStep
from mms.lesson.argument import Argument, Proof, Prover, Split, Tally
from mms.lesson.proof import (
    ONE,
    OWNERS,
    Column,
    Entry,
    enough,
    equals,
    fails,
    largest_first,
    ledger,
    number,
    said,
    split_of,
    stacked,
)
from mms.lesson.script import Words
from mms.model.numbers import counted
from mms.model.oracles import Oracle
from mms.model.valuations import Bundle

# The search on the stage as one agent sees it. Numbers are percentages of what it takes for each share.


def levels_after(m: Moment) -> Levels:
    return Levels(m, m.state)


class SearchView:
    """`m` is the outcome of the step that is on the stage."""

    def __init__(self, m: Moment, agent: int) -> None:
        self.m, self.agent, self.name = m, agent, m.name(agent)
        self.levels = m.per_step(levels_after)
        self.step = self.levels.step
        self.level = self.levels.level(agent, self.levels.held[agent])
        self.bundles = self.levels.intact(agent)
        self.holders = self.levels.holders(agent)

    @property
    def standing(self) -> str:
        return f"{self.name} has {beside(self.level, self.step.goal)} of their {self.step.measure}"

    def worth(self, items: Iterable[int]) -> Fraction:
        return self.levels.level(self.agent, items)

    def split(self, bundles: Sequence[Bundle]) -> Split:
        """Each item as tall as what it adds to the better ones beneath it."""
        key = "levels", self.agent, self.step.scales[self.agent], tuple(bundles)
        if key not in self.m.memo:
            columns, goal = [self._column(bundle) for bundle in bundles], self.step.goal
            self.m.memo[key] = stacked(columns, goal, enough(goal), level_text)
        found: Split = self.m.memo[key]
        return found

    def _column(self, bundle: Bundle) -> Column:
        items = sorted(bundle, key=lambda item: -self.worth((item,)))
        growing = pairwise(self.worth(items[:count]) for count in range(len(items) + 1))
        return [(item, above - below) for item, (below, above) in zip(items, growing, strict=True)]


@lru_cache(maxsize=4096)
def level_text(level: Fraction) -> str:
    return ("−" if level < 0 else "") + in_percent(figure(abs(level), Fraction(1)))


def tallies(entries: Sequence[Entry]) -> tuple[Tally, ...]:
    """A ledger that stays in percent, as its lines are parts of different agents' shares."""
    amounts = [amount for entry in entries for amount in (entry.worth, entry.limit) if amount is not None]
    texts, longest = numbers(amounts), max(amounts) or 1
    return tuple(
        Tally(
            entry.name,
            entry.agent,
            round(float(entry.worth / longest), 3),
            texts[entry.worth],
            None if entry.limit is None else round(float(entry.limit / longest), 3),
            "" if entry.limit is None else f"{entry.relation} {texts[entry.limit]}",
            entry.broken,
        )
        for entry in entries
    )


# What the search starts from: whole bundles for everyone, a guess that is not too low, and the stand-ins.


def whole_bundles(m: Moment, agent: int) -> Proof:
    name, bundles, free = m.name(agent), m.run.shares[agent].partition, set(m.state.free)
    whole = [bundle for bundle in bundles if free.issuperset(bundle)]
    entries = [Entry(("Poorest", "Least"), min(m.ratio(agent, bundle) for bundle in whole))]
    caption = (
        f"{name}'s best split has {counted(len(whole), 'untouched bundle')}, for the "
        f"{verb(m.state.active, 'one agent', f'{len(m.state.active)} agents')} still here."
    )
    why, reference = (
        "Whoever leaves with one item spoils at most one of them, so there are always enough.",
        "Lemma 3.1",
    )
    if (guesses := latest(m, GuessStep)) is not None:
        guess, share, goal = guesses.scales[agent], m.run.shares[agent], threshold(guesses.goal)
        guessed, known = rounded_apart(guess, share.lower)
        why = (
            f"{name}'s guess is {guessed}, and their share {'at least ' if not share.proven else ''}{known}. "
            "A guess "
            f"falls only when it is proven too high, so {goal} of it is always {goal} of the share or more."
        )
        entries.append(Entry(("Guess",), guess / m.units[agent], share.lower / m.units[agent], "≥"))
        reference = "Lemma 3.1 and Algorithm 6"
    argument = Argument(
        f"{name}'s own best split",
        said(caption, why, reference),
        tuple(m.number(agent, bundle) if bundle in whole else "spoilt" for bundle in bundles),
        legend=OWNERS if len(whole) < len(bundles) else (),
        heading=f"What {name} can count on",
        tallies=ledger(m, agent, entries),
    )
    return split_of(m, agent, bundles), argument


def stand_in(m: Moment, step: BeneathStep) -> Proof:
    """The split at the values of its clauses, beneath the line of one true share."""
    (agent,), clauses = step.agents, step.clauses
    name, unit, kept = m.name(agent), m.units[agent], 5 * m.run.target
    least, share = step.weakest.total / unit, m.run.shares[agent].lower / unit

    def written(ratio: Fraction) -> str:
        return number(m, agent, ratio)

    words = said(
        f"Valued by {verb(clauses, 'its clause', 'their clauses')}, which "
        f"overvalue{'s' if len(clauses) == 1 else ''} "
        f"no set, {name}'s {verb(clauses, 'one bundle keeps', 'bundles each keep')} at least "
        f"{m.part(agent, kept * share)}: here {m.part(agent, least)}.",
        f"The search for XOS agents gives {name} at least a fifth of that, which is "
        f"{m.part(agent, least / 5)}. The "
        f"theorem promises {m.part(agent, m.run.target * share)}.",
        "Lemma 6.1 and Corollary 6.2",
    )
    entries = [
        Entry(("Lowest clause", "Clause"), least, kept * share, "≥"),
        Entry(("A fifth", "÷ 5"), least / 5, m.run.target * share, "≥"),
    ]
    argument = Argument(
        f"{name}'s best split, valued by its clauses",
        words,
        tuple(written(clause.total / unit) for clause in clauses),
        heading=f"What {name} can count on",
        tallies=ledger(m, agent, entries),
        sums=(f"{written(least)} ÷ 5 {equals(least / 5)} {written(least / 5)}",),
    )
    columns = [
        largest_first([(i, v / unit) for i, v in zip(c.items, c.values, strict=True)]) for c in clauses
    ]
    return stacked(columns, ONE, ("one share", "1"), written), argument


# Why there is a move for an agent who is short: by single items, by prices, or by 2n sets.


_MOST_HOLDERS = 4
_CHEAP = Fraction(3, 4)


def single_items(v: SearchView) -> Proof:
    """Lemmas 4.5 and 4.6. The columns are of gains, since their heights are what the second is about."""
    others = [item for bundle in v.holders.values() for item in bundle]
    gains = {item: v.levels.gain(v.agent, (item,)) for item in others}
    lifts = [max(v.worth(bundle) - v.level, Fraction(0)) for bundle in v.bundles]
    losses = {holder: loss for holder, loss in v.m.per_step(_item_losses).items() if holder != v.agent}
    gain, loss = _total(list(gains.values())), _total(list(losses.values()))
    lead = gain - loss
    verdict = (
        f"The gains are {percent(lead)} ahead, so one of the {counted(len(others), 'item')} raises the "
        "capped "
        f"welfare by {percent(lead / len(others))} or more."
        if lead >= v.step.goal
        else f"A right guess would put the gains 1/3 ahead, so {v.name}'s is too high. It falls if "
        "no item is worth moving."
    )
    words = said(
        f"{v.standing}. Item by item, they would gain {percent(gain)} in all: "
        "each bundle's items add at least "
        "as much as the bundle would.",
        f"The holders would lose {percent(loss)}, and never more than they have. {verdict}",
        "Lemmas 4.5 and 4.6",
    )
    columns = [largest_first([(i, gains[i]) for i in bundle if i in gains]) for bundle in v.bundles]
    return _proof(
        v,
        stacked(columns, v.step.goal - v.level, ("gap",), level_text),
        f"What each item would add for {v.name}",
        words,
        [f"≥ {level_text(lift)}" for lift in lifts],
        [Entry(("Gains",), gain, _total(lifts), "≥", v.agent), *_losses(v, losses)],
        f"{level_text(gain)} − {level_text(loss)} {equals(gain, loss)} {level_text(lead)}",
        "Gains and losses",
    )


def _item_losses(m: Moment) -> dict[int, Fraction]:
    levels = m.per_step(levels_after)
    return {a: _total([levels.loss(a, (item,)) for item in held]) for a, held in levels.held.items() if held}


def by_prices(v: SearchView) -> Proof:
    """Section 5.2.1."""
    count, prices = len(v.levels.held), v.m.per_step(item_prices)
    own = set(v.levels.held[v.agent])
    costs = [_total([prices[item] for item in bundle if item not in own]) for bundle in v.bundles]
    cost, total = min(costs), _total([price for item, price in prices.items() if item not in own])
    worth = v.worth(v.bundles[costs.index(cost)])
    sure = "is" if v.m.run.shares[v.agent].proven else "may be"
    words = said(
        f"{v.standing}. Under the ceiling, the others' prices total {count} × 75% at most. So one of the "
        f"{count} bundles costs 75% or less.",
        f"The cheapest is worth {percent(worth)} and costs {percent(cost)}. "
        + (
            f"{v.name}'s demand does at least as well, so a bag of its bargains raises the capped welfare."
            if worth - cost >= 1 - _CHEAP
            else f"A right guess would leave 25% between them, so {v.name}'s {sure} too high. It falls if no "
            "bag is worth moving."
        ),
        "Section 5.2.1",
    )
    return _proof(
        v,
        v.split(v.bundles),
        f"{v.name}'s best split, priced",
        words,
        [f"costs {level_text(each)}" for each in costs],
        [
            Entry(("All prices", "All"), total, count * _CHEAP),
            Entry(("Cheapest", "Price"), cost, _CHEAP),
            Entry(("Its worth", "Worth"), worth),
        ],
        f"{level_text(worth)} − {level_text(cost)} {equals(worth, cost)} {level_text(worth - cost)}",
        "Price and worth",
    )


def item_prices(m: Moment) -> dict[int, Fraction]:
    """What each item would cost anyone but its holder. A step records only the poorest agent's prices."""
    levels = m.per_step(levels_after)
    prices: dict[int, Fraction] = {}
    markup = Fraction(3 * len(levels.held), len(levels.held) - 1)
    for agent, held in levels.held.items():
        clause = Oracle(m.run.instance.valuations[agent]).clause(held)
        rate = markup * levels.has(agent) / (sum(clause.values()) or 1)
        prices |= {item: value * rate for item, value in clause.items()}
    return prices


def by_sets(v: SearchView) -> Proof:
    """Lemmas 5.2 and 5.3. Until the step has cut the sets, the losses count at their most."""
    step, count = v.step, 2 * len(v.levels.held)
    cut = isinstance(step, MoveStep) and step.kind == "split-sets" and step.agents[0] == v.agent
    sets = [option.items for option in step.options] if cut and isinstance(step, MoveStep) else []
    losses = {
        holder: _total([v.levels.loss(holder, items) for items in sets]) if sets else v.levels.has(holder)
        for holder in v.holders
    }
    each, loss = step.ceiling - v.level, _total(list(losses.values()))
    lead = count * each - loss
    words = said(
        f"{v.standing}. Their best split {'is' if sets else 'can be'} cut into {count} sets worth 40% or "
        "more, "
        f"and any one would add {percent(each)}.",
        f"Over all the sets, holders lose no more than they have: {'here' if sets else 'at most'} "
        f"{percent(loss)}. So one set raises the capped welfare by {percent(lead / count)} or more.",
        "Lemmas 5.2 and 5.3",
    )
    columns = sets or v.bundles
    return _proof(
        v,
        v.split(columns),
        f"{v.name}'s best split{', cut into sets' if sets else ''}",
        words,
        [level_text(v.worth(items)) for items in columns],
        [Entry(("Gains",), count * each, count * step.goal, "≥", v.agent), *_losses(v, losses, bool(sets))],
        f"{count} × {level_text(each)} − {level_text(loss)} {equals(each, loss)} {level_text(lead)}",
        "Gains and losses" if sets else "Gains, and the most to lose",
    )


def _losses(v: SearchView, losses: Mapping[int, Fraction], actual: bool = True) -> list[Entry]:
    """Each holder's against what they have, or else against the ceiling. Many holders make one line."""
    limits = {holder: v.levels.has(holder) if actual else v.step.ceiling for holder in losses}
    if len(losses) > _MOST_HOLDERS:
        return [Entry(("Losses",), _total(list(losses.values())), _total(list(limits.values())))]
    return [
        Entry(v.m.agent_forms(holder), loss, limits[holder], agent=holder) for holder, loss in losses.items()
    ]


def _total(amounts: Sequence[Fraction]) -> Fraction:
    return sum(amounts, Fraction(0))


def _proof(
    v: SearchView,
    split: Split,
    title: str,
    words: Words,
    feet: Sequence[str],
    entries: Sequence[Entry],
    closing: str,
    heading: str,
) -> Proof:
    if any(entry.broken for entry in entries):
        words = said(f"{v.standing}.", fails(v.m, v.agent, "The numbers do not add up."), "")
    title = f"{title}, in % of their {v.step.measure}"
    return split, Argument(title, words, tuple(feet), (), (), heading, tallies(entries), (closing,))


# Why the search beyond additive leaves nobody short: whoever is short has a move, and the moves must end.


def _shown(m: Moment) -> Moment:
    return m.at(m.index - m.asking)


def _argue(move: Callable[[SearchView], Proof], asked: Moment, agent: int) -> Proof:
    m = _shown(asked)
    if isinstance(m.step, WelfareStep):
        v = SearchView(m, agent)
        return move(v) if v.level < v.step.goal and v.holders else _needs_no_move(v)
    if m.step.phase == "beneath":
        for step in m.run.steps[: m.index + 1]:
            if isinstance(step, BeneathStep) and step.agents == (agent,):
                return stand_in(m, step)
    return whole_bundles(m, agent)


def _needs_no_move(v: SearchView) -> Proof:
    """The agent has enough, or else has all that there is."""
    most, welfare = len(v.levels.held) * v.step.ceiling, v.levels.welfare
    enough = v.level >= v.step.goal
    if enough:
        words = said(
            f"{v.standing}, which is enough. If a move takes that away, {v.name} is helped in turn.",
            f"Each move raises the capped welfare, which is at {percent(welfare)} and cannot pass "
            f"{percent(most)}. So the moves "
            f"end{', with nobody short' if v.step.measure is not Measure.GUESS else ''}.",
            v.m.theorem,
        )
    else:
        words = said(
            f"{v.standing}, yet holds every item that is left.",
            f"Those include a whole bundle of {v.name}'s best split, so the guess is too high and must fall.",
            observation(v.m),
        )
    entries = [
        Entry(v.m.agent_forms(v.agent), v.level, v.step.goal if enough else None, "≥", v.agent),
        Entry(("Welfare", "All"), welfare, most),
    ]
    argument = Argument(
        f"{v.name}'s best split, in % of their {v.step.measure}",
        words,
        tuple(level_text(v.worth(bundle)) for bundle in v.bundles),
        heading="Where the search stands",
        tallies=tallies(entries),
    )
    return v.split(v.bundles), argument


def _protects(asked: Moment) -> int | None:
    """The poorest; or before the deal, whoever the step is about."""
    m = _shown(asked)
    if isinstance(m.step, WelfareStep):
        return min(m.state.active, key=m.step.level, default=None)
    return next((agent for agent in (*m.step.agents, *m.state.active) if agent in m.state.active), None)


def _situation(asked: Moment) -> Hashable:
    m = _shown(asked)
    guesses, own = latest(m, GuessStep), m.step.kind == "split-sets" or m.step.phase == "beneath"
    return m.state.holdings, guesses and guesses.rounds, isinstance(m.step, WelfareStep), own and m.index


_MOVES = {"submodular": single_items, "xos": by_prices, "xos-fifth": by_sets, "subadditive": by_sets}
PROVERS = {name: Prover(partial(_argue, move), _protects, _situation) for name, move in _MOVES.items()}
