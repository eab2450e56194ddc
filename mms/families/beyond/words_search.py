"""Words for the search that all four algorithms share: reducing, dealing, and the end of the moves."""

from collections.abc import Callable
from fractions import Fraction
from itertools import pairwise

from mms.engine.moment import Moment, verb
from mms.engine.steps import EmptyStep
from mms.engine.units import percent, threshold
from mms.families.beyond.reading import (
    around_the_cut,
    asked,
    beside,
    latest,
    leading,
    observation,
    pricing_of,
    signed,
    standing_before,
)
from mms.families.beyond.steps import (
    GuessStep,
    Measure,
    MoveStep,
    OfferStep,
    SettleStep,
    Transfer,
    WelfareStep,
)
from mms.lesson.script import Answer, Ask, Asker, Teller, Words, agent_answers, answers
from mms.model.numbers import counted


def _failed_rounds(m: Moment) -> int:
    return guesses.rounds if (guesses := latest(m, GuessStep)) else 0


def _ask_who_leaves(m: Moment) -> Ask:
    """The question is the same whether or not the search succeeds."""
    step = m.typed(OfferStep)
    able = [offer.agent for offer in step.offers if offer.level >= step.goal]
    opens = isinstance(m.run.steps[m.index - 1], GuessStep)
    return Ask(
        (f"Round {_failed_rounds(m) + 1:,}. " if opens else "")
        + f"Does one item alone give anyone {threshold(step.goal)} of their {step.measure}? They would leave "
        "with it.",
        "Ringed: each one's first such item from the left, or else their best. If it works for several, the "
        "top row wins.",
        agent_answers(m, step.among, able[:1], able, nobody=True),
    )


def _take_item(m: Moment) -> Words:
    step = m.typed(OfferStep)
    (agent,), (item,), rest = step.agents, step.items, len(m.state.active)
    return Words(
        f"{m.name(agent)} leaves with {m.what(step.items)}, worth "
        f"{beside(step.singles[agent][item], step.goal)} of "
        f"their {step.measure}: a reduction.",
        "One item spoils just one bundle of anyone's best split, which leaves a whole bundle for each agent "
        "still here."
        if rest
        else f"{m.name(agent)} was the last one waiting, so there is no other share to protect.",
        "Lemma 3.1",
        "reduce",
        ("single-reduction",),
    )


def _small_items(m: Moment) -> Words:
    step = m.typed(OfferStep)
    best, goal = max(step.offers, key=lambda offer: offer.level), threshold(step.goal)
    return Words(
        f"No single item gives anyone waiting {goal} of their {step.measure}. The nearest is "
        f"{m.what((best.item,))}, at {beside(best.level, step.goal)} for {m.name(best.agent)}.",
        f"So one item adds under {goal}, and cannot lift anyone who is short past the ceiling.",
        "Lemma 3.1",
        "reduce",
        ("3.1",),
    )


def _deal(m: Moment) -> Words:
    step = m.typed(WelfareStep)
    items, first = counted(len(m.before.free), "item"), m.name(step.agents[0])
    if len(step.agents) == 1:
        how = f"{first} is the only one waiting and gets the {verb(m.before.free, 'one item', items)} left"
    elif step.measure is not Measure.GUESS:
        how = f"To begin, {first} gets all {items}"
    elif failed := _failed_rounds(m):
        how = f"The items are dealt as round {failed:,} left them, as far as possible"
    else:
        how = "The items are dealt in turn, like cards"
    return Words(
        f"{how}. Each bar counts up to the ceiling, for a capped welfare of {percent(step.welfares[0])}.",
        "Any start will do: every move raises the capped welfare, which cannot pass "
        f"{percent(len(step.levels) * step.ceiling)}, so the moves must end.",
        m.theorem,
        "deal",
    )


def ask_who_is_helped(m: Moment) -> Ask | None:
    """Follows the deal and every move, whether or not anyone is still short."""
    if not isinstance(step := m.run.steps[m.index - 1], WelfareStep):
        return None
    lowest = min(level for _, level in step.levels)
    poorest = [agent for agent, level in step.levels if level == lowest < step.goal]
    return Ask(
        "Who is helped next, if anyone?",
        f"Whoever has the smallest part of their {step.measure}, if that is under {threshold(step.goal)}. "
        "Among equals, the top row.",
        agent_answers(m, dict(step.levels), poorest[:1], poorest, nobody=True),
        "improve",
    )


def _more_moves(m: Moment) -> Words:
    step = m.typed(WelfareStep)
    welfares = step.welfares[len(standing_before(m).welfares) - 1 :]
    least = min(after - before for before, after in pairwise(welfares))
    return Words(
        f"{len(welfares) - 1} more moves of the same kind help {m.who(step.agents, 3)}. The capped welfare "
        f"goes from {percent(welfares[0])} to {percent(welfares[-1])}.",
        f"Each went to whoever was poorest at the time, and even the smallest rise was {percent(least)}.",
        m.theorem,
        "move",
        ("rise",),
    )


def _lowest(m: Moment, step: WelfareStep) -> str:
    agent, level = min(step.levels, key=lambda pair: pair[1])
    return f"The lowest is {m.name(agent)}, at {beside(level, step.goal)}."


def _settle(m: Moment) -> Words:
    step = m.typed(SettleStep)
    goal, moves = threshold(step.goal), len(step.welfares) - 1
    why = {
        Measure.GUESS: f"No guess is below its share, so that is {goal} of each share too. It took "
        f"{counted(step.rounds, 'round')} and {asked(step.queries)}.",
        Measure.SHARE: f"While anyone is under {goal} there is a move, so the search cannot stop sooner. It "
        f"took {counted(moves, 'move') if moves else 'no move'}.",
        Measure.STAND_IN: "A stand-in overvalues nothing, and its share is at least "
        f"{threshold(m.run.target / step.goal)} of the true one. So everyone has {m.goal} of their share.",
    }
    return Words(
        f"Everyone{' with a share' if len(step.levels) < len(m.units) else ''} has {goal} of their "
        f"{step.measure} or more. {_lowest(m, step)}",
        why[step.measure],
        m.theorem,
        "improve",
        ("settled", "guess"),
    )


_EMPTY = {
    "nobody": (
        "Every share is zero, so nobody needs anything and there is nothing to search for.",
        "An empty bundle already keeps the promise.",
        "shares",
    ),
    "all-served": (
        "Single items have satisfied everyone, so nothing is dealt and nothing moves.",
        "The search is only for those whom no single item satisfies.",
        "deal",
    ),
    "good-deal": (
        "This deal already gives everyone enough, so no item has to move.",
        "Items move only to someone who is short, and nobody is.",
        "improve",
    ),
    "first-guess": (
        "Everyone got enough in the first round, so no guess has to fall.",
        "A guess that is too high does no harm if the search succeeds: "
        "that agent just gets more than was "
        "promised.",
        "lower",
    ),
}


def _empty(m: Moment) -> Words:
    reason = m.typed(EmptyStep).reason
    caption, why, line = _EMPTY[reason]
    if reason == "good-deal":
        caption += f" {_lowest(m, standing_before(m))}"
    return Words(caption, why, "Algorithm 6" if line == "lower" else m.theorem, line)


# Words for one move: an item (Algorithm 4), a bag of bargains (Algorithm 5), or one of 2n sets.


_MOST_ANSWERS = 5
_CHEAP = Fraction(3, 4)
"""The most that the cheapest bundle of a split can cost."""


def _poorest(m: Moment) -> str:
    step = m.typed(MoveStep)
    agent = step.agents[0]
    return f"{m.name(agent)} is poorest, at {beside(step.level(agent), step.goal)}"


def _trade(m: Moment) -> str:
    """Who gains and loses what."""
    step = m.typed(MoveStep)
    (taker, *givers), best = step.agents, step.best
    who = m.who(givers) if len(givers) < 3 else f"{len(givers)} others"
    loss = (
        percent(best.loss) + (" in all" if len(givers) > 1 else "")
        if best.loss
        else "nothing below the ceiling"
    )
    return f"{m.name(taker)} gains {percent(best.gain)}, and {who} {verb(givers, 'loses', 'lose')} {loss}."


def _totals(step: MoveStep) -> str:
    gains, losses = sum(o.gain for o in step.options), sum(o.loss for o in step.options)
    return f"the gains total {percent(Fraction(gains))} and the losses {percent(Fraction(losses))}"


def _too_high(proven: bool) -> str:
    return ", so the guess is too high" if proven else ""


def _choices(step: MoveStep, label: Callable[[Transfer], str]) -> tuple[Answer, ...]:
    """The leading options, and staying put."""
    best = [option for option in step.options if option.rise == step.best.rise >= step.needed]
    options: list[tuple[Transfer | None, str]] = [(o, label(o)) for o in leading(step.options, _MOST_ANSWERS)]
    return answers([*options, (None, "No move")], best[:1] or [None], best)


def _weigh(m: Moment) -> Words:
    step = m.typed(MoveStep)
    lead = sum(option.rise for option in step.options)
    return Words(
        f"{_poorest(m)}. For each item of the others, {m.name(step.agents[0])}'s gain is set against its "
        "holder's loss.",
        "For submodular agents, a right guess puts the gains 1/3 or more ahead. Here "
        f"{_totals(step)}{_too_high(lead < step.goal)}.",
        "Lemmas 4.5 and 4.6",
        "weigh",
        ("4.4", "4.5", "4.6"),
    )


def _ask_which_item(m: Moment) -> Ask:
    step = m.typed(MoveStep)
    return Ask(
        f"Which item moves to {m.name(step.agents[0])}, if any?",
        f"The one with the largest rise, if that reaches 1/(3m) = {percent(step.needed)}, for the m items "
        "dealt. Among equals, the top one.",
        _choices(step, lambda option: m.what(option.items)),
    )


def _move_item(m: Moment) -> Words:
    step = m.typed(MoveStep)
    return Words(
        f"{m.what(step.items)} moves. {_trade(m)}",
        f"Its rise of {percent(step.best.rise)} reaches the {percent(step.needed)} required. A holder who "
        "falls short is helped in turn.",
        "Algorithm 4",
        "move",
        ("rise",),
    )


def _prices(m: Moment) -> Words:
    step = m.typed(MoveStep)
    pricing, count = pricing_of(step), len(step.levels)
    total = sum((price for _, price in pricing.prices), Fraction(0))
    return Words(
        f"{_poorest(m)}. Each item of the others gets a price: {pricing.markup} times its contribution to "
        "the capped welfare.",
        f"The prices total {percent(total)}, and the ceiling keeps that to {count} × 75% = "
        f"{percent(count * _CHEAP)} at most. So of any {count} separate bundles, one costs 75% or less.",
        "Section 5.2.1",
        "prices",
        ("prices",),
    )


def _ask_last_bargain(m: Moment) -> Ask | None:
    step = m.typed(MoveStep)
    shown = [bargain.item for bargain in around_the_cut(step)]
    last = [item for item in shown if item in step.best.items][-1:]
    if not (choices := answers(((item, m.what((item,))) for item in shown), last)):
        return None
    return Ask(
        f"This is {m.name(step.agents[0])}'s demand at those prices, best bargain first. Which item is the "
        "last to go into the bag?",
        f"The bag fills from the top, until it is worth the ceiling of {threshold(step.ceiling)} or the "
        "demand runs out.",
        choices,
    )


def _demand(m: Moment) -> Words:
    step = m.typed(MoveStep)
    name, bag = m.name(step.agents[0]), step.best
    margin = sum((bargain.margin for bargain in pricing_of(step).demand), Fraction(0))
    return Words(
        f"From {name}'s demand, the bag takes {m.what(bag.items, 3)}, worth {percent(bag.level)}."
        if bag.items
        else f"{name}'s demand is empty: no set is worth more than its price.",
        "If the guess is right, some bundle is worth 100% and costs 75% or less, so the demand beats its "
        "price "
        f"by {percent(1 - _CHEAP)} or more. Here it is by {percent(margin)}{_too_high(margin < 1 - _CHEAP)}.",
        "Section 5.2.1",
        "demand",
        ("demand",),
    )


def _ask_whether_bag(m: Moment) -> Ask | None:
    step = m.typed(MoveStep)
    if not step.best.items:
        return None
    return Ask(
        f"Does the bag move to {m.name(step.agents[0])}?",
        f"It moves if its rise reaches 1/(12n) = {percent(step.needed)}, for the n agents waiting.",
        _choices(step, lambda _: "It moves"),
    )


def _move_bag(m: Moment) -> Words:
    step = m.typed(MoveStep)
    return Words(
        f"The bag moves. {_trade(m)}",
        f"Its rise of {percent(step.best.rise)} reaches the {percent(step.needed)} required. The bag is "
        f"worth its price, which is at least {pricing_of(step).markup} times what the holders lose.",
        "Section 5.2.1",
        "move",
        ("rise", "4.4"),
    )


def _ask_before_no_move(m: Moment) -> Ask | None:
    """The question that a move would have had."""
    step = m.typed(MoveStep)
    if not step.options:
        return ask_who_is_helped(m)
    return _ask_whether_bag(m) if step.pricing else _ask_which_item(m)


def _no_move(m: Moment) -> Words:
    step = m.typed(MoveStep)
    name = m.name(step.agents[0])
    if not step.options:
        found = f"{_poorest(m)}, yet holds every item that is left"
    elif not step.items:
        found = "The bag is empty"
    else:
        what = "The bag" if step.pricing else f"The best item, {m.what(step.items)},"
        found = f"{what} brings {signed(step.best.rise)}, short of the {percent(step.needed)} required"
    return Words(
        f"{found}. Nothing moves, and the round fails.",
        f"With a guess at or just above the share, there is always a move. So {name}'s guess is too high.",
        observation(m),
        "lower",
        ("Obs. 5.1",),
    )


def _split(m: Moment) -> Words:
    step = m.typed(MoveStep)
    return Words(
        f"{_poorest(m)}. Cutting {counted(len(step.levels), 'bundle')} of their best split in two makes "
        f"{len(step.options)} sets, each worth 40% or more.",
        "Add a bundle up in the way that values it best. No item brings 20%, so a cut on reaching 40% comes "
        "before 60%, and leaves over 40%.",
        "Lemma 5.3",
        "split",
        ("5.3",),
    )


def _ask_which_set(m: Moment) -> Ask:
    step = m.typed(MoveStep)
    return Ask(
        f"Which set moves to {m.name(step.agents[0])}?",
        "The one with the largest rise. Among equals, the top one.",
        _choices(step, lambda option: f"Set {step.options.index(option) + 1}"),
    )


def _move_set(m: Moment) -> Words:
    step = m.typed(MoveStep)
    return Words(
        f"Set {step.options.index(step.best) + 1} moves. {_trade(m)}",
        "Over all the sets, an XOS holder loses 40% at most, so some set comes out ahead. "
        f"Here {_totals(step)}.",
        "Lemma 5.2",
        "move",
        ("5.2", "rise"),
    )


SEARCH_TELLERS: dict[str, Teller] = {
    "take-item": _take_item,
    "small-items": _small_items,
    "deal-items": _deal,
    "more-moves": _more_moves,
    "settle": _settle,
    "empty": _empty,
    "weigh-items": _weigh,
    "move-item": _move_item,
    "set-prices": _prices,
    "ask-demand": _demand,
    "move-bag": _move_bag,
    "no-move": _no_move,
    "split-sets": _split,
    "move-set": _move_set,
}
SEARCH_ASKERS: dict[str, Asker] = {
    **dict.fromkeys(("take-item", "small-items"), _ask_who_leaves),
    **dict.fromkeys(("settle", "empty"), ask_who_is_helped),
    **dict.fromkeys(("weigh-items", "set-prices", "split-sets"), ask_who_is_helped),
    "move-item": _ask_which_item,
    "ask-demand": _ask_last_bargain,
    "move-bag": _ask_whether_bag,
    "no-move": _ask_before_no_move,
    "move-set": _ask_which_set,
}
