"""Questions to put before each decision of the search."""

from collections.abc import Sequence

from mms.algorithms.beyond.steps import GuessStep, MoveStep, OfferStep
from mms.model.numbers import percent_text
from mms.story.beyond.phrases import scale_name, signed
from mms.story.moment import Moment, listing, verb
from mms.story.questions import about_agents, tie_note
from mms.story.script import Asker, Question

_MAX_OPTIONS = 7


def _who_leaves(m: Moment) -> Question | None:
    step = m.typed(OfferStep)
    able = [offer.agent for offer in step.offers if offer.level >= step.goal]
    return about_agents(
        m,
        f"To whom is {m.what(step.items)} alone worth {step.goal} of their {scale_name(m)}? Hover over it "
        "for the values.",
        m.before.active,
        able,
        f"{m.what(step.items)} reaches {step.goal} for {m.who(able)}.{tie_note(able)}",
    )


def _who_is_helped(m: Moment) -> Question | None:
    step = m.typed(MoveStep)
    lowest = step.level(step.agents[0])
    poorest = [agent for agent, level in step.levels if level == lowest]
    return about_agents(
        m,
        "Whom does the search try to help next?",
        m.state.active,
        poorest,
        f"{m.who(poorest)} {verb(poorest, 'has', 'have')} the smallest part of their {scale_name(m)}.",
    )


def _about_items(
    m: Moment, prompt: str, items: Sequence[int], right: Sequence[int], explanation: str
) -> Question | None:
    """A choice among a few of the items, with `right[0]` and any wrong ones; None if none is wrong."""
    wrong = [item for item in items if item not in right][: _MAX_OPTIONS - 2]
    if not wrong:
        return None
    offered = sorted([*wrong, *right[:2]])
    places = tuple(place for place, item in enumerate(offered) if item in right)
    return Question(prompt, tuple(m.what((item,)) for item in offered), places, explanation)


def _which_item(m: Moment) -> Question | None:
    step = m.typed(MoveStep)
    ranked = sorted(step.options, key=lambda option: -option.rise)
    able = [option.items[0] for option in ranked if option.rise >= step.needed]
    return _about_items(
        m,
        f"Which of these may move to {m.name(step.agents[0])}? Gain minus loss must be {step.needed} or more "
        f"({percent_text(step.needed)}).",
        [option.items[0] for option in reversed(ranked)],
        able,
        f"{m.what(able, 3)} would do; the run takes the largest rise.",
    )


def _which_bargain(m: Moment) -> Question | None:
    step = m.typed(MoveStep)
    assert step.market is not None
    prices = dict(step.market.prices)
    margins = {item: part - prices.get(item, 0) for item, part in step.market.demand}
    top = max(margins.values())
    best = [item for item, margin in margins.items() if margin == top]
    return _about_items(
        m,
        f"Which of these goes into {m.name(step.agents[0])}'s bag first?",
        list(margins),
        best,
        f"The best bargain goes first: contribution minus price is {signed(top)} for {m.what(best, 3)}.",
    )


def _which_set(m: Moment) -> Question | None:
    step = m.typed(MoveStep)
    labels = tuple(f"Set {number}" for number in range(1, len(step.options) + 1))
    best = tuple(place for place, option in enumerate(step.options) if option.rise == step.best.rise)
    return Question(
        f"Which set raises the capped welfare most, if it moves to {m.name(step.agents[0])}?",
        labels,
        best,
        f"Gain minus loss is largest, {signed(step.best.rise)}, for {listing([labels[p] for p in best])}.",
    )


def _whose_guess(m: Moment) -> Question | None:
    step = m.typed(GuessStep)
    guessing = [agent for agent, guess in enumerate(step.scales) if guess]
    explanation = (
        f"The failure says something about one guess only, that of {m.who(step.agents)}, who was stuck."
    )
    return about_agents(
        m, "The round has failed. Whose guess is lowered?", guessing, step.agents, explanation
    )


ASKERS: dict[str, Asker] = {
    "take-item": _who_leaves,
    **dict.fromkeys(("weigh-items", "set-prices", "split-sets"), _who_is_helped),
    "move-item": _which_item,
    "move-bag": _which_bargain,
    "move-set": _which_set,
    "guess-falls": _whose_guess,
}
