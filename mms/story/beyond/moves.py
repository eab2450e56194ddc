"""Words for one move: an item (Algorithm 4), a bag of bargains (Algorithm 5), or one of 2n sets."""

from fractions import Fraction

from mms.algorithms.beyond.steps import Market, MoveStep
from mms.model.numbers import percent_text
from mms.story.beyond.phrases import scale_name, signed
from mms.story.beyond.search import procedure
from mms.story.moment import Moment, counted, verb
from mms.story.script import Teller, Words


def _poorest(m: Moment) -> str:
    step = m.typed(MoveStep)
    agent = step.agents[0]
    return f"{m.name(agent)} is poorest, at {percent_text(step.level(agent))} of their {scale_name(m)}"


def _market(step: MoveStep) -> Market:
    assert step.market is not None
    return step.market


def _trade(m: Moment) -> str:
    """Who gains and loses what, and where that leaves the capped welfare."""
    step = m.typed(MoveStep)
    taker, *givers = step.agents
    best = step.best
    loss = (
        percent_text(best.loss) + ("" if len(givers) == 1 else " in all")
        if best.loss
        else "nothing that counts"
    )
    return (
        f"{m.name(taker)} gains {percent_text(best.gain)} and {m.who(givers, 3)} "
        f"{verb(givers, 'loses', 'lose')} {loss}, so the capped welfare rises from "
        f"{percent_text(step.welfares[-2])} to {percent_text(step.welfares[-1])}."
    )


def _totals(step: MoveStep) -> tuple[Fraction, Fraction]:
    """The gains and the losses of all the options together."""
    return sum((o.gain for o in step.options), Fraction(0)), sum((o.loss for o in step.options), Fraction(0))


def _weigh(m: Moment) -> Words:
    step = m.typed(MoveStep)
    name, (gains, losses) = m.name(step.agents[0]), _totals(step)
    here = f"Here they total {percent_text(gains)} and {percent_text(losses)}"
    outlook = (
        f"so some item brings 1/(3m) = {step.needed} or more"
        if gains - losses >= step.goal
        else "so the guess is too high, though one item may still do"
    )
    return Words(
        f"{_poorest(m)}. For each item of the others, value queries tell what {name} would gain from it and "
        "what its holder would lose below the ceiling.",
        f"If {name}'s guess is right, submodularity puts the gains 1/3 or more ahead of the losses. "
        f"{here}, {outlook}.",
        "Lemmas 4.5 and 4.6",
        "weigh",
    )


def _move_item(m: Moment) -> Words:
    step = m.typed(MoveStep)
    return Words(
        f"{m.what(step.items)} moves. {_trade(m)}",
        f"The rise of {percent_text(step.best.rise)} is the largest on offer, and at least the 1/(3m) = "
        f"{step.needed}, or {percent_text(step.needed)}, that a move must bring. A holder who falls below "
        "1/3 is helped in turn.",
        "Algorithm 4",
        "move",
    )


def _prices(m: Moment) -> Words:
    step = m.typed(MoveStep)
    market, count = _market(step), len(step.levels)
    total = sum((price for _, price in market.prices), Fraction(0))
    return Words(
        f"{_poorest(m)}. XOS queries tell what each item of the others contributes to the capped welfare, "
        f"and its price is 3n/(n − 1) = {market.markup} times that. {m.name(step.agents[0])}'s own items "
        "cost nothing.",
        f"The prices total {percent_text(total)}, and the ceiling keeps that to 3n/4 = "
        f"{percent_text(Fraction(3 * count, 4))} at most. So of {counted(count, 'bundle')} in "
        f"{m.name(step.agents[0])}'s best split, one costs no more than 3/4.",
        "Section 5.2.1",
        "prices",
    )


def _demand(m: Moment) -> Words:
    step = m.typed(MoveStep)
    market, name = _market(step), m.name(step.agents[0])
    prices = dict(market.prices)
    worth = sum((part for _, part in market.demand), Fraction(0))
    cost = sum((prices.get(item, Fraction(0)) for item in step.items), Fraction(0))
    answer = (
        f"{m.what(step.items, 4)}, worth {percent_text(worth)} at a price of {percent_text(cost)}"
        if step.items
        else "nothing, since no set is worth more than its price"
    )
    outlook = (
        "which is enough"
        if worth - cost >= step.ceiling
        else "so the guess is too high, though a bag may still do"
    )
    return Words(
        f"A demand query asks which set {name} would buy at these prices. The answer is {answer}.",
        f"If {name}'s guess is right, some bundle is worth 100% and costs at most 75%: a margin of 25%. The "
        f"demand has the best margin of any set, {percent_text(worth - cost)}, {outlook}.",
        "Section 5.2.1",
        "demand",
    )


def _move_bag(m: Moment) -> Words:
    step = m.typed(MoveStep)
    best = step.best
    own = len(best.items) - len(step.items)
    kept = f" (and {own} already held)" if own else ""
    why = (
        f"The bag stopped on reaching 1/4, at {percent_text(best.level)}, so it is under 3/8 and costs its "
        "holders less than 1/8, while the gain is over 1/8."
        if best.level >= step.ceiling
        else f"The whole demand is worth only {percent_text(best.level)}, under 1/4, so its effect is "
        "tested directly."
    )
    return Words(
        f"The best bargains fill a bag, and it moves: {m.what(step.items, 3)}{kept}. {_trade(m)}",
        f"{why} The rise of {percent_text(best.rise)} reaches the 1/(12n) = {step.needed} required.",
        "Algorithm 5",
        "move",
    )


def _no_move(m: Moment) -> Words:
    step = m.typed(MoveStep)
    name = m.name(step.agents[0])
    if not step.options:
        found = f"{_poorest(m)}, yet already holds every item that is left"
    elif not step.items:
        found = f"{name} demands nothing, so the bag is empty"
    else:
        what = (
            f"The best item, {m.what(step.items)},"
            if step.market is None
            else f"The bag of {m.what(step.items, 3)}"
        )
        found = (
            f"{what} would change the capped welfare by {signed(step.best.rise)}, short of the "
            f"{signed(step.needed)} that a move must bring"
        )
    return Words(
        f"{found}. The round fails, with {name} stuck below {step.goal}.",
        f"A good enough move exists whenever {name}'s guess is under 1 + 1/(10n) times their share. None "
        f"was found, which proves that the guess is too high.",
        "Observation 5.1",
        "lower",
    )


def _split(m: Moment) -> Words:
    step = m.typed(MoveStep)
    agent, count = step.agents[0], len(step.levels)
    least = min(option.level for option in step.options)
    return Words(
        f"{_poorest(m)}. Each of {counted(count, 'bundle')} from {m.name(agent)}'s best split is cut in two, "
        f"which makes 2n = {2 * count} sets. Each alone would lift {m.name(agent)} to the ceiling of 2/5.",
        "No item reaches 1/5, so the first items of a bundle to reach 2/5 stay under 3/5, and leave over 2/5 "
        f"for the second set. The poorest set here is worth {percent_text(least)}.",
        "Lemma 5.3",
        "split",
    )


def _move_set(m: Moment) -> Words:
    step = m.typed(MoveStep)
    gains, losses = _totals(step)
    return Words(
        f"Set {step.options.index(step.best) + 1} does most good, and moves: "
        f"{m.what(step.items, 4)}. {_trade(m)}",
        f"The {len(step.options)} sets are disjoint, so over all of them each XOS holder loses 2/5 at most. "
        f"The losses total {percent_text(losses)} against gains of {percent_text(gains)}, so some set comes "
        "out ahead.",
        f"Lemma 5.2, {procedure(m)}",
        "move",
    )


TELLERS: dict[str, Teller] = {
    "weigh-items": _weigh,
    "move-item": _move_item,
    "set-prices": _prices,
    "ask-demand": _demand,
    "move-bag": _move_bag,
    "no-move": _no_move,
    "split-sets": _split,
    "move-set": _move_set,
}
