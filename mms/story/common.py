"""Words for the steps that all algorithms have: shares, single-item reductions, leftovers, the result."""

from mms.algorithms.run import Run
from mms.model.numbers import percent_text, short_text
from mms.story.moment import Moment, counted, listing, verb
from mms.story.script import Teller, Words

FIRST_LINES = {"shares": "Find each agent's maximin share; set aside shares of zero"}
LAST_LINES = {"leftovers": "Hand out the leftovers", "result": "Check every bundle against the table"}


def promise(run: Run) -> str:
    """What the run certifies, and on what footing."""
    if run.guarantee is None:
        return f"No guarantee: {listing(run.skipped, 9)} {verb(run.skipped, 'is', 'are')} switched off."
    if run.short:
        return f"The guarantee of {run.target} FAILED on this instance; please report it as a bug."
    if run.basis == "exact":
        return f"Every share is proven, and {run.target} of each is guaranteed."
    unproven = counted(sum(not share.proven for share in run.shares), "share")
    if run.basis == "upper":
        return (
            f"{unproven} could only be bounded. The run succeeded against the upper bounds, "
            f"so the full {run.target} of every true share is certified."
        )
    return (
        f"{unproven} could only be bounded, and the run fell short of the upper bounds. Against the lower "
        f"bounds it certifies {percent_text(run.guarantee)} of every true share, in place of {run.target}."
    )


def _shares(m: Moment) -> Words:
    run = m.run
    agent = next((a for a, unit in enumerate(m.units) if unit), 0)
    share = run.shares[agent]
    found = "" if share.proven else f" in the best split found (no split beats {short_text(share.upper)})"
    footing = "" if run.basis == "exact" else f" Unproven shares are taken at their {run.basis} bounds."
    return Words(
        f"Each agent splits the {counted(len(run.instance.items), 'item')} into "
        f"{counted(len(m.units), 'bundle')}, making the poorest as rich as possible. Its value is their "
        f"maximin share: {short_text(share.lower)} for {m.name(agent)}{found}. "
        f"The aim is {m.goal} of that for everyone.",
        "An agent who cuts and then chooses last can secure their share and no more. A whole share for "
        f"everyone at once is not always possible, so the promise is a part of it.{footing}",
        "Section 2",
        "shares",
    )


def _set_aside(m: Moment) -> Words:
    agents = m.step.agents
    return Words(
        f"{m.who(agents)} cannot fill {counted(len(m.units), 'bundle')} with something they value, so their "
        "share is zero. They stand aside until the leftovers.",
        "Any part of zero is zero, so an empty bundle already keeps the promise. With fewer rivals, nobody "
        "else's share can fall.",
        "Not in the paper",
        "shares",
    )


def _reduce_single(m: Moment) -> Words:
    (agent,), items = m.step.agents, m.step.items
    rest = len(m.state.active)
    return Words(
        f"{m.name(agent)} values {m.what(items)} alone at {m.of_share(agent, items)}. That reaches the "
        f"{m.goal} target, so {m.name(agent)} takes it and leaves: a reduction.",
        f"{m.what(items)} lies in just one bundle of anyone's best split. Without that bundle each agent "
        f"still has {counted(rest, 'bundle')} worth a whole share, for the {counted(rest, 'agent')} left."
        if rest
        else f"{m.name(agent)} was the last agent waiting, so there is no other share to protect.",
        "Lemma 3.1",
        "reduce-single",
    )


def _leftovers(m: Moment) -> Words:
    items = m.step.items
    return Words(
        f"The algorithm has stopped with {counted(len(items), 'item')} unassigned. Each of these leftovers "
        "goes to whoever is furthest behind among those who value it.",
        "More items never lower a bundle's value, so whatever was reached before still holds. The paper "
        "leaves these items unassigned.",
        "Not in the paper",
        "leftovers",
    )


def _result(m: Moment) -> Words:
    run, holdings = m.run, m.state.holdings
    ranked = [agent for agent, unit in enumerate(m.units) if unit]
    if run.short:
        short = listing([f"{m.name(a)} ({m.worth(a, holdings[a].earned)})" for a in run.short])
        caption = f"Before leftovers, {short} {verb(run.short, 'is', 'are')} short of the {m.goal} target."
    elif ranked:
        before = min(ranked, key=lambda a: m.ratio(a, holdings[a].earned))
        after = min(ranked, key=lambda a: m.ratio(a, holdings[a].items))
        lowest = f"{m.name(before)}, with {m.of_share(before, holdings[before].earned)}"
        if any(holding.leftovers for holding in holdings):
            later = f"after them it is {m.name(after)}, with {m.worth(after, holdings[after].items)}"
            caption = f"Everyone has reached {m.goal}. The lowest before leftovers is {lowest}; {later}."
        else:
            caption = f"Everyone has reached {m.goal}. The lowest is {lowest}."
    else:
        caption = "Every share is zero, so any allocation keeps the promise."
    why = f"Each bundle was valued again from the original table, in exact arithmetic. {promise(run)}"
    return Words(caption, why, _THEOREMS.get(run.algorithm, "Section 3.1"), "result")


_THEOREMS = {
    "three-quarters": "Theorem 3.39",
    "four-fifths": "Theorem A.6",
    "submodular": "Theorem 4.8",
    "xos": "Theorem 5.5",
    "xos-fifth": "Theorem 5.4",
    "subadditive": "Theorem 6.3",
}

TELLERS: dict[str, Teller] = {
    "shares": _shares,
    "set-aside": _set_aside,
    "reduce-single": _reduce_single,
    "leftovers": _leftovers,
    "result": _result,
}
