"""Words for the search that all four algorithms share: reducing, dealing, and the end of the moves."""

from itertools import pairwise

from mms.algorithms.beyond.steps import GuessStep, OfferStep, SettleStep, WelfareStep
from mms.algorithms.steps import EmptyStep
from mms.model.numbers import percent_text, short_text
from mms.story.beyond.phrases import asked, rounded, scale_name
from mms.story.moment import Moment, counted
from mms.story.script import Teller, Words

_PROCEDURES = {
    "submodular": "Algorithm 4",
    "xos": "Algorithm 5",
    "xos-fifth": "Theorem 5.4",
    "subadditive": "Theorem 5.4",
}


def procedure(m: Moment) -> str:
    """Where the paper gives the search."""
    return _PROCEDURES[m.run.algorithm]


def _failed_rounds(m: Moment) -> int:
    return max((step.rounds for step in m.run.steps[: m.index] if isinstance(step, GuessStep)), default=0)


def _opening(m: Moment) -> str:
    """The number of the round, on its first step."""
    first = isinstance(m.run.steps[m.index - 1], GuessStep)
    return f"Round {_failed_rounds(m) + 1:,}. " if first else ""


def _take_item(m: Moment) -> Words:
    step = m.typed(OfferStep)
    (agent,), item, rest = step.agents, m.what(step.items), len(m.state.active)
    level = next(offer.level for offer in step.offers if offer.agent == agent)
    return Words(
        f"{_opening(m)}{item} alone gives {m.name(agent)} {percent_text(level)} of their {scale_name(m)} of "
        f"{rounded(step.scales[agent])}. That reaches {step.goal}, so {m.name(agent)} takes it "
        "and leaves: "
        "a reduction.",
        f"{item} spoils just one bundle of anyone's best split. At least {counted(rest, 'bundle')} of each "
        f"split {'is' if rest == 1 else 'are'} still whole, for the {counted(rest, 'agent')} left."
        if rest
        else f"{m.name(agent)} was the last agent waiting, so there is no other share to protect.",
        "Lemma 3.1",
        "reduce",
    )


def _small_items(m: Moment) -> Words:
    step = m.typed(OfferStep)
    best = max(step.offers, key=lambda offer: offer.level)
    use = (
        f"cannot lift anyone from below {step.goal} past {step.ceiling}, so the poor feel its whole gain"
        if m.run.algorithm == "submodular"
        else f"cannot lift a set from below {step.ceiling} to {3 * step.goal}, so sets can be cut finely"
    )
    return Words(
        f"{_opening(m)}No single item gives anyone waiting {step.goal} of their {scale_name(m)}. The nearest "
        f"is {m.what((best.item,))}, at {percent_text(best.level)} for {m.name(best.agent)}.",
        f"With every item under {step.goal}, one more item {use}. The moves to come rely on that.",
        procedure(m),
        "reduce",
    )


def _deal(m: Moment) -> Words:
    step = m.typed(WelfareStep)
    items, first = counted(len(m.before.free), "item"), m.name(step.agents[0])
    if len(step.agents) == 1:
        how = f"{first} is the only agent waiting and gets the {items}"
    elif scale_name(m) != "guess":
        how = f"To begin, {first} gets all {items}"
    elif _failed_rounds(m):
        how = f"The {items} are dealt as round {_failed_rounds(m):,} left them, as far as possible"
    else:
        how = f"The {items} are dealt in turn, like cards"
    return Words(
        f"{how}. Count each agent's part of their {scale_name(m)} up to a ceiling of "
        f"{step.ceiling}, and add: "
        f"the capped welfare is {percent_text(step.welfares[0])}.",
        "Any start will do. Every move will raise the capped welfare by a fixed amount or more, and it can "
        f"never pass {len(step.levels)} × {step.ceiling} = {percent_text(len(step.levels) * step.ceiling)}, "
        "so the moves must end.",
        procedure(m),
        "deal",
    )


def _more_moves(m: Moment) -> Words:
    step = m.typed(WelfareStep)
    earlier = m.run.steps[m.index - 1]
    assert isinstance(earlier, WelfareStep)
    welfares = step.welfares[len(earlier.welfares) - 1 :]
    least = min(after - before for before, after in pairwise(welfares))
    return Words(
        f"{len(welfares) - 1} more moves of the same kind help {m.who(step.agents, 4)}. The capped welfare "
        f"rises from {percent_text(welfares[0])} to {percent_text(welfares[-1])}.",
        "Each went to whoever was poorest at the time, and even the smallest rise was "
        f"{percent_text(least)}. "
        "The capped welfare only climbs, so no allocation comes round twice.",
        procedure(m),
        "move",
    )


def _settle(m: Moment) -> Words:
    step = m.typed(SettleStep)
    agent, level = min(step.levels, key=lambda pair: pair[1])
    name, scale, share = m.name(agent), step.scales[agent], m.run.shares[agent]
    caption = (
        f"Everyone has {step.goal} of their {scale_name(m)} or more; the lowest is {name}, at "
        f"{percent_text(level)}."
    )
    if scale_name(m) == "guess":
        known = short_text(share.lower) if share.proven else f"at least {short_text(share.lower)}"
        return Words(
            f"{caption} It took {counted(step.rounds, 'round')}, with {asked(step.queries)}, and no share "
            "was ever looked at.",
            "A guess is lowered only while it is provably too high, so it never drops below the share: "
            f"{name} guesses {rounded(scale)} for a share of {known}. So {step.goal} of a guess is enough.",
            "Algorithm 6",
            "improve",
        )
    moves = counted(len(step.welfares) - 1, "move")
    if scale_name(m) == "share":
        return Words(
            f"{caption} Given the best splits, it took {moves}, with {asked(step.queries)}.",
            f"While anyone is under {step.goal}, some move raises the capped welfare. It cannot rise for "
            f"ever, so the search can only stop here, with nobody under {step.goal}.",
            "Theorem 5.4",
            "improve",
        )
    return Words(
        f"{caption} It took {moves}. By their true valuation, {name} has "
        f"{m.of_share(agent, m.state.holdings[agent].first)}.",
        "A true value is never below the stand-in's, and a stand-in share is at least "
        f"{m.run.target / step.goal} of the share. So {step.goal} of it is at least {m.run.target} of the "
        "share.",
        "Theorem 6.3",
        "improve",
    )


_EMPTY = {
    "nobody": (
        "Every share is zero, so nobody needs anything and there is nothing to search for.",
        "An empty bundle already keeps the promise.",
        "shares",
    ),
    "all-served": (
        "Single items have satisfied everyone, so nothing is dealt and nothing moves.",
        "The search is only for those whom no single item satisfies. With few items, most are large enough.",
        "deal",
    ),
    "good-deal": (
        "This deal already gives everyone enough, so no item has to move.",
        "Items move only to an agent who is below the goal, and nobody is.",
        "improve",
    ),
    "first-guess": (
        "Nobody got stuck in the first round, so no guess has to fall.",
        "A guess that is too high does no harm if the search succeeds: that agent just gets more than was "
        "promised.",
        "lower",
    ),
}


def _empty(m: Moment) -> Words:
    caption, why, line = _EMPTY[m.typed(EmptyStep).reason]
    return Words(caption, why, "Algorithm 6" if line == "lower" else procedure(m), line)


TELLERS: dict[str, Teller] = {
    "take-item": _take_item,
    "small-items": _small_items,
    "deal-items": _deal,
    "more-moves": _more_moves,
    "settle": _settle,
    "empty": _empty,
}
