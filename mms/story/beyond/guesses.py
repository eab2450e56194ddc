"""Words for guessing the shares (Algorithm 6)."""

from mms.algorithms.beyond.steps import GuessStep
from mms.model.numbers import short_text
from mms.story.beyond.phrases import asked, rounded
from mms.story.moment import Moment, counted, listing
from mms.story.script import Teller, Words


def _start(m: Moment) -> Words:
    step = m.typed(GuessStep)
    guesses = listing([f"{rounded(step.scales[agent])} for {m.name(agent)}" for agent in step.agents], 3)
    return Words(
        "Shares are hard to compute, so the algorithm is not told them; they only score the result. Its "
        f"first guess is the value of all the items together: {guesses}.",
        "No bundle is worth more than everything, so no guess starts below the share. Whoever gets "
        f"{step.goal} of such a guess has {step.goal} of their share too.",
        "Algorithm 6",
        "guess",
    )


def _falls(m: Moment) -> Words:
    step = m.typed(GuessStep)
    (agent,) = step.agents
    name, before, after = m.name(agent), step.earlier[agent][-1], step.scales[agent]
    change = f"from {rounded(before)} to {rounded(after)}"
    again = f"A new round begins. So far: {asked(step.queries)}."
    if after == before / step.factor:
        return Words(
            f"{name}'s guess is divided by 1 + 1/(10n) = {step.factor}, {change}. {again}",
            f"The failure proved that {name}'s old guess was at least {step.factor} times their share, so "
            "the new one is still no lower than the share.",
            "Algorithm 6",
            "lower",
        )
    return Words(
        f"{name}'s guess drops {change}, the value of all that the reductions left. {again}",
        f"What was left holds a whole bundle of {name}'s best split, so their share is at most "
        f"{rounded(after)}. Going straight there saves many small cuts.",
        "Not in the paper",
        "lower",
    )


def _rounds(m: Moment) -> Words:
    step, earlier = m.typed(GuessStep), m.run.steps[m.index - 1]
    assert isinstance(earlier, GuessStep)
    first, last = earlier.rounds + 1, step.rounds
    rounds = (
        f"Round {last:,} fails too"
        if first == last
        else f"Rounds {first:,} to {last:,} fail too, each cutting one guess"
    )
    falls = [
        f"{m.name(agent)}'s from {rounded(earlier.scales[agent])} to {rounded(step.scales[agent])}"
        for agent in step.agents
    ]
    agent = max(step.agents, key=lambda a: len(step.earlier[a]))
    share = m.run.shares[agent]
    known = f"share of {short_text(share.lower)}" if share.proven else "share"
    return Words(
        f"{rounds}. {'A guess falls' if len(falls) == 1 else 'Guesses fall'}: {listing(falls, 3)}. So far: "
        f"{asked(step.queries)}.",
        f"Only a guess that is provably too high is cut. After {counted(len(step.earlier[agent]), 'cut')}, "
        f"{m.name(agent)}'s {rounded(step.scales[agent])} is still no lower than their {known}. A guess "
        "near the share cannot fail, so the rounds end.",
        "Observation 5.1",
        "lower",
    )


TELLERS: dict[str, Teller] = {"guess-start": _start, "guess-falls": _falls, "guess-rounds": _rounds}
