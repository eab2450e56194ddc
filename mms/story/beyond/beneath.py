"""Words for replacing a subadditive valuation by an XOS one beneath it (Section 6)."""

from mms.algorithms.beyond.steps import BeneathStep, ScaledStep
from mms.model.numbers import percent_text, short_text
from mms.story.moment import Moment
from mms.story.script import Teller, Words


def _additive(m: Moment) -> Words:
    step = m.typed(BeneathStep)
    (agent,), total = step.agents, step.weakest.total
    worth = m.run.instance.value(agent, step.items)
    return Words(
        f"In each bundle of {m.name(agent)}'s best split, a linear program gives the items additive values, "
        f"as high as it can without overvaluing any subset. For {m.what(step.items, 3)} they total "
        f"{short_text(total)}, against a true value of {short_text(worth)}.",
        f"For a subadditive agent the total is at least 1/(2⌈log₂ m⌉) = {5 * m.run.target} of the bundle's "
        f"value. For this bundle, whose total is the lowest, it is {percent_text(total / worth)}.",
        "Lemma 6.1",
        "program",
    )


def _xos(m: Moment) -> Words:
    step = m.typed(ScaledStep)
    agent = min(step.agents, key=lambda a: step.scales[a] / m.units[a])
    return Words(
        "These additive functions become the clauses of an XOS stand-in for each agent. Their lowest total "
        f"is the stand-in share: {short_text(step.scales[agent])} for {m.name(agent)}, whose true share is "
        f"{short_text(m.units[agent])}. From here on, only stand-ins are asked.",
        "No clause overvalues any set, so neither does the best of them. Whatever a stand-in is given is "
        "worth at least as much to the real agent.",
        "Corollary 6.2",
        "stand-in",
    )


TELLERS: dict[str, Teller] = {"additive-beneath": _additive, "xos-beneath": _xos}
