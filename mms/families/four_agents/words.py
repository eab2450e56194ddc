"""The words of the 4/5 algorithm."""

from fractions import Fraction

from mms.engine.choices import Choice
from mms.engine.moment import Moment, listing, verb
from mms.engine.units import percent
from mms.families.four_agents.layout import TARGET, ClashStep, CutStep, HalveStep, LayoutStep
from mms.families.four_agents.reading import (
    LayoutMoment,
    bundle_answers,
    bundle_options,
    count_answers,
    letter,
    letters,
)
from mms.families.four_agents.words_recut import RECUT_ASKERS, RECUT_TELLERS
from mms.lesson.script import (
    COMMON_TERMS,
    COST,
    REDUCTION,
    Ask,
    Asker,
    Purpose,
    Refused,
    Script,
    Teller,
    Term,
    Words,
    agent_answers,
    answers,
    combined,
)
from mms.lesson.words import (
    COMMON_ASKERS,
    COMMON_TELLERS,
    FIRST_LINES,
    FIRST_PHASE,
    LAST_LINES,
    LAST_PHASE,
    ask_who_leaves,
    none_applies,
    tell_single,
)


def _rejected_bundles(m: Moment, _: Choice) -> Refused:
    step = m.typed(LayoutStep)
    for agent in step.agents:
        for slot in sorted(set(step.slots).difference(step.layout.accepted(agent))):
            yield None, f"{m.name(agent)}: bundle {letter(slot)}", f"{m.name(agent)} does not accept it."


# Words for the main line of Theorem A.6: scaling, the first cut, who accepts what, and the two cases.


_THEOREM = "Theorem A.6"
_REFERENCES = {"accept": "Definition A.1", "three": "Lemma A.4", "fewer": "Not spelt out in the paper"}
_FOUR_TARGETS = percent(Fraction(16, 5))
_CASES = {"case-1": "No: case 1", "case-2": "No: case 2"}


def _line(m: Moment) -> str:
    return "fewer-deal" if m.step.phase == "fewer" else m.step.phase


def _no_large_item(m: Moment) -> Words:
    return Words(
        none_applies(m),
        f"So a pile that grows an item at a time is still under {percent(2 * TARGET)} when it first reaches "
        f"{m.goal}. Any richer bundle holds more than it has to.",
        "Lemma 3.1 and Observation A.1",
        "reduce-single",
        ("3.1",),
    )


def _scale(m: Moment) -> Words:
    ratios = [m.ratio(agent, bundle) for agent in m.step.agents for bundle in m.run.shares[agent].partition]
    caption = "Values are scaled so that each bundle of an agent's best split is exactly 100% to them."
    if set(ratios) == {1}:
        caption += " Here each already is."
    if any(m.run.shares[agent].lower < m.units[agent] for agent in m.step.agents):
        why = (
            "A split falls short of what is taken for its share, so the true values are checked again at "
            "the end."
        )
        return Words(caption, why, "Not in the paper", "scale")
    why = f"Everyone's total is now 400%. No value has risen, so whoever accepts a bundle truly has {m.goal}."
    return Words(caption, why, "Appendix A", "scale", ("scaling",))


def _first_cut(m: Moment) -> Words:
    s = LayoutMoment(m)
    return Words(
        f"{s.name}, in the top row, lays out their best split as bundles A to D, and accepts all four.",
        f"Any three add up to {s.own(0, 1, 2)} for {s.name}. However they are recut into three, one is still "
        "a "
        "whole share, and so is the fourth.",
        _THEOREM,
        "cut",
    )


def _ask_accepted(m: Moment) -> Ask | None:
    """The last three have given their opinions already."""
    if m.step.phase == "three":
        return None
    s, judge = LayoutMoment(m), m.step.agents[-1]
    newcomers = [agent for agent in s.layout.judges if agent not in s.before.judges]
    return Ask(
        f"The bundles are shown to {m.who(newcomers)}. How many does {m.name(judge)} accept?",
        f"Read along their row: a bundle is accepted from {m.goal} of their share.",
        count_answers(range(len(s.layout.slots) + 1), len(s.layout.accepted(judge))),
    )


def _survey(m: Moment) -> Words:
    s = LayoutMoment(m)
    first, second, *_ = agents = m.step.agents
    opinions = "; ".join(f"{m.name(agent)} accepts {letters(s.layout.accepted(agent))}" for agent in agents)
    if m.step.phase == "accept":
        why = (
            f"The recut gives {m.name(second)} three or more and leaves {m.name(first)} two or more. Four "
            "bundles hold four shares, so the others accept at least one each."
        )
        return Words(f"{opinions}.", why, _THEOREM, _line(m), ("A.6",))
    totals = listing([f"{s.worth(agent, *s.in_play)} to {m.name(agent)}" for agent in agents[1:]])
    if m.step.phase == "three":
        why = f"The three bundles total {totals}: over {_FOUR_TARGETS} of a share each, enough to serve both."
        return Words(f"{opinions}.", why, "Lemma A.4", _line(m), ("A.4",))
    why = f"The bundles total {totals}."
    if all(s.layout.worth(agent, *s.in_play) >= len(agents) * TARGET for agent in agents[1:]):
        why += f" That averages {m.goal} of a share or more, so at least one must be accepted."
    return Words(f"{opinions}.", why, _REFERENCES["fewer"], _line(m))


def _ask_deal(m: Moment) -> Ask:
    """The question is the same whether the bundles can be dealt out or there is a clash."""
    s = LayoutMoment(m)
    first, *others = agents = m.before.active
    options: list[tuple[int | str, str]] = [*bundle_options(s.in_play)]
    rule = "From the top, each takes the leftmost that leaves a way for the rest."
    if len(agents) == 4:
        options += _CASES.items()
        rule += (
            f" If there is no way, it is case 1 when {m.name(first)} accepts all that {m.who(others[1:])} "
            "accept, or else case 2."
        )
    else:
        options.append(("", "No"))
    return Ask(
        f"Can each have a different bundle that they accept? If so, which does {m.name(first)} get?",
        rule,
        answers(
            options,
            [s.step.deal[0][1] if s.step.deal else m.step.phase],
            [deal[0][1] for deal in s.layout.deals(agents)],
        ),
        s.previous.phase,
    )


def _deal(m: Moment) -> Words:
    s = LayoutMoment(m)
    why = f"No bundle is given twice, and each is worth at least {m.goal} to the agent who gets it."
    if any(m.ratio(a, s.layout.bundles[slot]) != s.layout.worth(a, slot) for a, slot in s.step.deal):
        why += " The bars show true values, not scaled ones."
    return Words(f"{s.gifts()}.", why, _REFERENCES[m.step.phase], _line(m), ("enough", "A.4"))


def _clash(m: Moment) -> str:
    step = m.typed(ClashStep)
    return f"A clash: {m.who(step.clashing)} accept only {letters(step.wanted)} between them."


def _case_1(m: Moment) -> Words:
    s = LayoutMoment(m)
    others = set(s.in_play) - set(s.step.slots)
    return Words(
        f"{_clash(m)} It is case 1, so {s.name} recuts {letters(s.step.slots)} with one more bundle.",
        f"{s.name} accepts all that {m.who(m.step.agents[1:])} accept. "
        f"Those two reject {letters(others)}, so losing whichever is left out costs them under {m.goal}.",
        f"{_THEOREM}, case 1",
        "case-1",
        ("A.6",),
    )


def _case_2(m: Moment) -> Words:
    s = LayoutMoment(m)
    return Words(
        f"{_clash(m)} {m.name(s.layout.judges[0])} rejects it, so this is case 2.",
        f"{m.who(m.step.agents)} both reject the bundle left out, so giving it away costs them under "
        f"{m.goal}.",
        f"{_THEOREM}, case 2",
        "case-2",
        ("A.6",),
    )


def _ask_hand_over(m: Moment) -> Ask:
    s, agents = LayoutMoment(m), m.before.active
    (slot,) = s.step.slots
    keepers = {agent for agent in agents if set(s.in_play) - {slot} <= set(s.layout.accepted(agent))}
    able = [agent for agent in agents if slot in s.layout.accepted(agent) and keepers - {agent}]
    return Ask(
        f"Someone now leaves with {letter(slot)}, the bundle left out. Who?",
        "They must accept it, and someone who stays must accept all the other three. "
        "If that fits two, whoever "
        "recut last stays.",
        agent_answers(m, agents, [s.actor], able),
    )


def _hand_over(m: Moment) -> Words:
    s = LayoutMoment(m)
    (slot,) = s.step.slots
    keeper, *rivals = m.state.active
    losses = listing([f"{s.worth(agent, slot)} to {m.name(agent)}" for agent in rivals])
    return Words(
        f"{s.gifts()} and leaves. Three bundles remain for three agents.",
        f"{m.name(keeper)} accepts all three. {letter(slot)} was worth only {losses}, so each still has over "
        f"{_FOUR_TARGETS} of a share in front of them.",
        f"{_THEOREM}, {m.step.phase.replace('-', ' ')}",
        f"{m.step.phase}-leave",
        ("A.4",),
    )


# Words for the runs in which fewer than four agents are left.


_BORROWED = "Not spelt out in the paper"
_METHODS = {1: "They take what is left.", 2: "One cuts and the other chooses.", 3: "One cuts for all three."}


def part_name(place: int) -> str:
    """A bundle of the cutter's own split, which has no letter yet."""
    return f"Part {place + 1}"


def _skipped(m: Moment) -> Words:
    if not (waiting := m.state.active):
        caption = "Nobody is left waiting, so there is nothing to cut."
        return Words(
            caption, "Bundles are only for those who still need something.", "Appendix A", "reduce-single"
        )
    return Words(
        f"Only {m.who(waiting)} {verb(waiting, 'is', 'are')} waiting, so the steps for four are not needed. "
        f"{_METHODS[len(waiting)]}",
        "Each of the others took one item at most, and so spoilt at most one bundle of anyone's best split.",
        "Lemma 3.1",
        "fewer",
    )


def _take_rest(m: Moment) -> Words:
    (agent,), items = m.step.agents, m.step.items
    rest = verb(items, "the one item", f"all {len(items)} items")
    return Words(
        f"{m.name(agent)} takes {rest} left, worth {m.of_share(agent, items)}.",
        f"At most three items have gone, so at least one bundle of {m.name(agent)}'s best split is still "
        "whole.",
        "Lemma 3.1",
        "fewer",
        ("enough",),
    )


def _ask_cut(m: Moment) -> Ask:
    s, step = LayoutMoment(m), m.typed(CutStep)
    worths = [m.ratio(s.actor, part) for part in step.remains]
    places = range(len(worths))
    dropped = [place for place in places if place not in step.kept]
    tied = [place for place in places if worths[place] in (worths[other] for other in dropped)]
    return Ask(
        f"{s.name} needs only {len(step.kept)} bundles from what is left of their best split. "
        f"{verb(dropped, 'Which part is', 'Name a part that is')} broken up?",
        f"The {len(step.kept)} richest parts are kept. On a tie, the left one is kept.",
        answers(((place, part_name(place)) for place in places), dropped, tied),
    )


def _cut(m: Moment) -> Words:
    s = LayoutMoment(m)
    count = len(s.layout.slots)
    rest = f", and adds {m.what(s.step.items, 3)}, best first, each to the poorest" if s.step.items else ""
    return Words(
        f"{s.name} keeps the {count} richest parts as bundles {letters(s.layout.slots)}{rest}.",
        f"At least {count} of the four parts lost no item, and adding items lowers no value. "
        f"So each bundle is as good as the poorest of {s.name}'s best split.",
        _BORROWED,
        "fewer-cut",
        ("cut",),
    )


def _ask_halve(m: Moment) -> Ask:
    s, step = LayoutMoment(m), m.typed(HalveStep)
    wanted, partner, _ = step.slots
    poorer = {slot: min(m.ratio(s.actor, half) for half in halves) for slot, halves in step.trials}
    return Ask(
        f"A clash: {m.who(s.layout.judges[1:])} accept only {letter(wanted)}. "
        f"{s.name} joins it to another bundle and halves the two. Which other?",
        "Items go, best first, onto the lighter half. The try whose poorer half is worth more wins, or on a "
        "tie the left one.",
        bundle_answers(poorer, partner, [slot for slot in poorer if poorer[slot] == poorer[partner]]),
    )


def _halve(m: Moment) -> Words:
    s = LayoutMoment(m)
    wanted, partner, spare = s.step.slots
    both = {wanted, partner} <= set(s.layout.accepted(s.actor))
    return Words(
        f"{s.name} halves {letters((wanted, partner))} afresh, making {s.valued((wanted, partner))}.",
        (f"Whichever half is chosen, {s.name} can take the other. " if both else "")
        + f"{letter(spare)} is untouched, and stays for {m.name(s.layout.judges[0])}, who cut it.",
        "Amanatidis, Markakis, Nikzad and Saberi",
        "fewer-halve",
        ("halves",),
    )


def _ask_choose(m: Moment) -> Ask:
    s = LayoutMoment(m)
    better, worse = pair = s.step.slots[:2]
    tied = s.layout.worth(s.actor, better) == s.layout.worth(s.actor, worse)
    return Ask(
        f"{m.name(m.step.agents[1])} made {letters(pair)}, so {s.name} chooses between them. "
        "Which do they take?",
        "The one that is worth more to them, or on a tie the left one.",
        bundle_answers(s.layout.slots, better, [worse] if tied else []),
    )


def _choose(m: Moment) -> Words:
    s = LayoutMoment(m)
    pair = s.step.slots[:2]
    return Words(
        f"{s.gifts()}.",
        f"{letters(pair)} add up to {s.own(*pair)} for {s.name}, so the better one is at least half of that. "
        f"{verb(m.step.agents[1:], 'The other gets', 'The others each get')} a bundle of their own making.",
        _BORROWED,
        "fewer-halve" if m.step.agents[2:] else "fewer-choose",
        ("enough",),
    )


_TELLERS: dict[str, Teller] = {
    "reduce-single": tell_single,
    "no-large-item": _no_large_item,
    "scale-values": _scale,
    "first-cut": _first_cut,
    "survey": _survey,
    "deal": _deal,
    "clash-case-1": _case_1,
    "clash-case-2": _case_2,
    "hand-over": _hand_over,
    "empty": _skipped,
    "take-rest": _take_rest,
    "fewer-cut": _cut,
    "halve": _halve,
    "choose": _choose,
}
_ASKERS: dict[str, Asker] = {
    **dict.fromkeys(("reduce-single", "no-large-item"), ask_who_leaves),
    **dict.fromkeys(("appraise", "survey"), _ask_accepted),
    **dict.fromkeys(("deal", "clash-case-1", "clash-case-2"), _ask_deal),
    "hand-over": _ask_hand_over,
    "fewer-cut": _ask_cut,
    "halve": _ask_halve,
    "choose": _ask_choose,
}


# The flowchart, pseudocode and words of the 4/5 algorithm for four agents.


_PHASES = {
    **FIRST_PHASE,
    "reduce": Purpose(
        "Reduce",
        "easy cases leave",
        "A bundle cannot be evened out if one item is nearly all of it. So an item that is enough by itself "
        "goes first.",
    ),
    "cut": Purpose(
        "Cut",
        "four even bundles",
        "The first agent may end up with any of the bundles, so they make all four worth a share.",
    ),
    "recut": Purpose(
        "Recut",
        "make three good",
        "The others could take every bundle that the second agent likes. So the second makes sure of three.",
    ),
    "accept": Purpose(
        "Who accepts",
        "look for a clash",
        "Some agents may want the same few bundles, so everyone judges all four before any is given out.",
    ),
    "case-1": Purpose(
        "Case 1",
        "the first recuts",
        "Three agents are after too few bundles. So the first agent rearranges them, and the second leaves.",
    ),
    "case-2": Purpose(
        "Case 2",
        "the first leaves",
        "The last two agents want the same bundle. So the first leaves with one that costs them little.",
    ),
    "three": Purpose(
        "Last three",
        "one bundle each",
        "Two agents may still want only the same bundle. It then holds so much that part of it can move.",
    ),
    "fewer": Purpose(
        "Fewer than four",
        "cut and choose",
        "Whoever cuts could favour themselves, so the others choose first.",
    ),
    **LAST_PHASE,
}

_PSEUDOCODE = {
    **FIRST_LINES,
    "reduce-single": "While an item is worth 4/5 to someone: they leave with it",
    "scale": "If four are left: scale each best split's bundles to 1",
    "cut": "  The first agent lays out their best split",
    "recut": "  The second recuts three bundles, until they accept them:",
    "trim": "    only one accepted: move its surplus to another",
    "pool": "    two accepted: pool their surplus in a third",
    "swap": "    not enough: swap an item out of the richer core",
    "own-split": "    nothing to swap for: use their own best split",
    "accept": "  If each can have a bundle they accept: deal them out",
    "case-1": "  Case 1, a clash over bundles the first accepts: they recut",
    "case-1-leave": "    the second leaves with the bundle left out",
    "case-2": "  Case 2, a clash over a bundle that the first rejects:",
    "case-2-leave": "    the first leaves with the bundle left out",
    "three": "  Last three: move a surplus if they clash, then deal",
    "fewer": "If fewer are left (a lone agent takes the rest):",
    "fewer-cut": "  The first cuts a bundle for each",
    "fewer-deal": "  See who accepts which; three deal them out if they can",
    "fewer-halve": "  Three who cannot: the second halves two, the third chooses",
    "fewer-choose": "  Two: the second chooses",
    **LAST_LINES,
}

_TERMS = (
    Term("accept", "to value a bundle at 4/5 of your share or more.", "satisfied", ("accepted",)),
    Term("scaled", "adjusted so that each bundle of your best split is exactly one share."),
    Term("recut", "to rearrange three of the four bundles until you accept all three.", "Lemma A.5"),
    Term("left out", "the one bundle that a recut does not touch."),
    Term("core", "the fewest of a bundle's best items that you would accept alone.", "core"),
    Term("surplus", "what a bundle holds besides its core."),
    Term("clash", "some agents accept too few bundles between them to have one each."),
)

SCRIPTS = {
    "four-fifths": Script(
        _PHASES,
        _PSEUDOCODE,
        combined(COMMON_TELLERS, RECUT_TELLERS, _TELLERS),
        combined(COMMON_ASKERS, RECUT_ASKERS, _ASKERS),
        (*COMMON_TERMS, COST, REDUCTION, *_TERMS),
        refusers={"deal": _rejected_bundles},
        lot_names=dict.fromkeys(("deal", "surplus"), lambda slots: f"bundle {letter(slots[0])}"),
    )
}
