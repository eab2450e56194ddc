"""Words for the main line of Theorem A.6: scaling, the first cut, who accepts what, and the two cases."""

from mms.story.four_agents.scene import Scene, letter, letters
from mms.story.moment import Moment, listing
from mms.story.script import Teller, Words

_THEOREM = "Theorem A.6"
_REFERENCES = {"accept": "Definition A.1", "three": "Lemma A.4", "fewer": "Not spelt out in the paper"}


def _no_large_item(m: Moment) -> Words:
    agent, item = m.largest_item()
    return Words(
        f"No single item satisfies anyone who is waiting. The nearest is {m.what(item)}, which "
        f"{m.name(agent)} values at {m.of_share(agent, item)}.",
        f"With every item under {m.goal}, a set that has only just reached {m.goal} is still under 160%. "
        "That lets a rich bundle be split later on.",
        "Lemma 3.1",
        "reduce-single",
    )


def _scale(m: Moment) -> Words:
    bundles = [(agent, bundle) for agent in m.step.agents for bundle in m.run.shares[agent].partition]
    agent, richest = max(bundles, key=lambda pair: m.ratio(*pair))
    caption = "Each agent's values are scaled so that every bundle of their own best split is exactly 100%. "
    if all(m.ratio(*pair) == 1 for pair in bundles):
        caption += "Here each already is, so nothing changes."
    else:
        caption += (
            f"{m.name(agent)}'s richest was {m.worth(agent, richest)}. Scaled values decide from here on."
        )
    why = f"Scaling never raises a value, so a bundle worth {m.goal} afterwards is truly worth at least that."
    if any(m.ratio(*pair) < 1 for pair in bundles):
        why = (
            "A split falls short of its share's upper bound, so the true values are checked again at the end."
        )
    return Words(caption, f"{why} Everyone's total is now exactly 400%.", "Appendix A", "scale")


def _first_cut(m: Moment) -> Words:
    s = Scene(m)
    return Words(
        f"{s.name} lays out their own best split as four bundles, A to D. Each is worth {s.own(0)} to "
        f"{s.name}, who would accept any of them.",
        f"Any three of them add up to {s.own(0, 1, 2)} for {s.name}. However those three are rearranged, one "
        f"will still be a whole share for {s.name}, and so will the fourth.",
        _THEOREM,
        "cut",
    )


def _survey(m: Moment) -> Words:
    s = Scene(m)
    first, second, *_ = agents = m.step.agents
    opinions = "; ".join(f"{m.name(a)} accepts {letters(s.layout.accepted(a))}" for a in agents)
    if m.step.phase == "accept":
        opening = "Now all four look at the bundles."
        why = (
            f"{m.name(second)} accepts at least three. {m.name(first)} accepts the untouched bundle and at "
            "least one more. The other two each see 400% in four bundles, so each accepts at least one."
        )
    else:
        opening = f"{m.who(agents)} are left, with {letters(s.in_play)}."
        totals = listing([f"{s.worth(a, *s.in_play)} to {m.name(a)}" for a in agents[1:]])
        why = f"Together the bundles are worth {totals}, which is enough to make one of them acceptable."
        if m.step.phase == "three":
            why = (
                f"{m.who(agents[1:])} both rejected the bundle that has gone, so the three that remain hold "
                f"over 320% for each: {totals}."
            )
    return Words(f"{opening} {opinions}.", why, _REFERENCES[m.step.phase], _line(m))


def _line(m: Moment) -> str:
    return "fewer-deal" if m.step.phase == "fewer" else m.step.phase


def gifts(m: Moment) -> str:
    """Who takes which bundle: "Ann takes B (95%) and Ben takes A (120%)"."""
    s = Scene(m)
    return listing(
        [f"{m.name(agent)} takes {letter(slot)} ({s.worth(agent, slot)})" for agent, slot in s.step.deal]
    )


def _deal(m: Moment) -> Words:
    s = Scene(m)
    why = f"No bundle is given twice, and each is worth at least {m.goal} to the agent who gets it."
    if m.run.steps[m.index - 1].kind == "move-surplus":
        keeper, mover, chooser = map(m.name, m.step.agents)
        why = (
            f"{keeper} and {mover} each accept at least two bundles, and all three between them. So "
            f"whichever one {chooser} wants, both can still be served."
        )
    if any(m.ratio(a, s.layout.bundles[slot]) != s.layout.worth(a, slot) for a, slot in s.step.deal):
        why += " The bars show true values, not scaled ones."
    caption = f"Everyone can have a different bundle that they accept: {gifts(m)}."
    return Words(caption, why, _REFERENCES[m.step.phase], _line(m))


def _case_1(m: Moment) -> Words:
    s = Scene(m)
    rivals = m.step.agents[1:]
    wanted = {slot for agent in rivals for slot in s.layout.accepted(agent)}
    others = set(s.in_play) - set(s.step.slots)
    clash = (
        f"{m.who(m.step.agents)} accept only {letters(wanted)}, two bundles for three"
        if len(wanted) > 1
        else f"{m.who(rivals)} accept only {letters(wanted)}, which {s.name} accepts too"
    )
    return Words(
        f"Not everyone can be served yet: {clash}. This is case 1, so it is {s.name}'s turn to get three "
        f"acceptable bundles, out of {letters(s.step.slots)} and one more.",
        f"{s.name} will leave out {letters(others, 'or')}. {m.name(s.step.judges[1])} accepts both, and "
        f"{m.who(rivals)} reject both, so giving either one away costs them under {m.goal}.",
        f"{_THEOREM}, case 1",
        "case-1",
    )


def _case_2(m: Moment) -> Words:
    s = Scene(m)
    first, second, *_ = s.step.judges
    (wanted,) = s.step.slots
    values = " and ".join(s.worth(agent, wanted) for agent in m.step.agents)
    return Words(
        f"Not everyone can be served yet: {m.who(m.step.agents)} accept only {letter(wanted)}, at {values}. "
        f"{m.name(first)} does not accept it, which makes this case 2.",
        f"{m.name(first)} still accepts the bundle that {m.name(second)} left out. {m.who(m.step.agents)} "
        f"both reject that one, so giving it away costs them under {m.goal}.",
        f"{_THEOREM}, case 2",
        "case-2",
    )


def _hand_over(m: Moment) -> Words:
    s = Scene(m)
    (slot,) = s.step.slots
    keeper, *rivals = m.state.active
    rest = [other for other in s.in_play if other != slot]
    losses = listing([f"{m.name(agent)} {s.worth(agent, slot)}" for agent in rivals])
    return Words(
        f"{gifts(m)}, the bundle that {m.name(keeper)} left out, and leaves. That keeps {letters(rest)} for "
        f"{m.who(m.state.active)}.",
        f"{m.name(keeper)} accepts all three bundles that remain. Losing {letter(slot)} costs {losses}, "
        f"under {m.goal} of their 400%, so each keeps over 320%.",
        f"{_THEOREM}, {m.step.phase.replace('-', ' ')}",
        f"{m.step.phase}-leave",
    )


TELLERS: dict[str, Teller] = {
    "no-large-item": _no_large_item,
    "scale-values": _scale,
    "first-cut": _first_cut,
    "survey": _survey,
    "deal": _deal,
    "clash-case-1": _case_1,
    "clash-case-2": _case_2,
    "hand-over": _hand_over,
}
