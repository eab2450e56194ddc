"""The words of the algorithms beyond additive agents."""

from mms.engine.moment import Moment, verb
from mms.engine.units import percent, threshold
from mms.families.beyond.algorithm import ALGORITHMS
from mms.families.beyond.reading import observation, rounded, rounded_apart
from mms.families.beyond.steps import BeneathStep, GuessStep, StandInStep
from mms.families.beyond.words_search import SEARCH_ASKERS, SEARCH_TELLERS
from mms.lesson.script import (
    COMMON_TERMS,
    REDUCTION,
    Ask,
    Purpose,
    Script,
    Teller,
    Term,
    Words,
    agent_answers,
    combined,
    only,
)
from mms.lesson.words import COMMON_ASKERS, COMMON_TELLERS, FIRST_LINES, FIRST_PHASE, LAST_LINES, LAST_PHASE
from mms.model.numbers import short_text

# Words for guessing the shares (Algorithm 6).


def _start(m: Moment) -> Words:
    step = m.typed(GuessStep)
    agent, goal = step.agents[0], threshold(step.goal)
    return Words(
        "The algorithm is not told the shares. Its first guess is the worth of all the items together: "
        f"{rounded(step.scales[agent])} for {m.name(agent)}.",
        f"No bundle is worth more than everything, so whoever gets {goal} of this guess has {goal} of their "
        "share too.",
        "Algorithm 6",
        "guess",
        ("guess",),
    )


def _ask_whose(m: Moment) -> Ask | None:
    step = m.typed(GuessStep)
    guessing = [agent for agent, guess in enumerate(step.scales) if guess]
    if not (choices := agent_answers(m, guessing, step.agents)):
        return None
    return Ask(
        "The round has failed. Whose guess falls?",
        "Only that of the agent who could not be helped: the poorest of those waiting. Among equals, the top "
        "row.",
        choices,
    )


def _falls(m: Moment) -> Words:
    step = m.typed(GuessStep)
    (agent,) = step.agents
    name, before, after = m.name(agent), step.earlier[agent][-1], step.scales[agent]
    old, new = rounded_apart(before, after)
    caption = f"{name}'s guess falls from {old} to {new}, and a new round begins."
    if after == before / step.factor:
        why = (
            f"The failure proved the guess at least {step.factor} times the share, so dividing by "
            f"{step.factor} cannot take it below the share."
        )
        return Words(caption, why, "Algorithm 6", "lower", ("Obs. 5.1", "guess"))
    why = "That is the worth of all that the reductions left, which holds a whole bundle of their best split."
    return Words(caption, why, "Not in the paper", "lower", ("guess",))


def _rounds(m: Moment) -> Words:
    step = m.typed(GuessStep)
    first, last = m.at(m.index - 1).typed(GuessStep).rounds + 1, step.rounds
    span = f"{first:,} {'and' if last == first + 1 else 'to'} {last:,}"
    rounds = f"Round {last:,} fails" if first == last else f"Rounds {span} fail"
    return Words(
        f"{rounds} too, which lowers the {verb(step.agents, 'guess', 'guesses')} of {m.who(step.agents, 4)}.",
        "A guess falls only when it is proven too high. One that is near the share cannot fail, so the "
        "rounds end.",
        observation(m),
        "lower",
        ("Obs. 5.1",),
    )


# Words for replacing a subadditive valuation by an XOS one beneath it (Section 6).


def _additive(m: Moment) -> Words:
    step = m.typed(BeneathStep)
    (agent,), total = step.agents, step.weakest.total
    kept = total / m.run.instance.value(agent, step.items)
    formula = "1/(2⌈log₂ m⌉) = " if len(m.run.instance.items) > 1 else ""
    clauses = verb(step.clauses, "The one bundle", "Each bundle")
    return Words(
        f"{clauses} of {m.name(agent)}'s best split gets a clause, as high as can be without overvaluing any "
        f"set. {verb(step.clauses, 'It', 'The lowest')} totals {short_text(total)}.",
        f"For a subadditive agent, a clause keeps at least {formula}{threshold(5 * m.run.target)} of its "
        f"bundle's worth. This one keeps {percent(kept)}.",
        "Lemma 6.1",
        "program",
        ("6.1",),
    )


def _xos(m: Moment) -> Words:
    step = m.typed(StandInStep)
    agent = min(step.agents, key=lambda a: step.scales[a] / m.run.shares[a].lower)
    return Words(
        "From here on, a stand-in with these clauses speaks for each agent. "
        f"{m.name(agent)}'s stand-in share is {percent(step.scales[agent] / m.run.shares[agent].lower)} of "
        "their true "
        f"one{', and none is lower' if len(step.agents) > 1 else ''}.",
        "No clause overvalues any set, so whatever a stand-in gets is worth at least as much to the real "
        "agent.",
        "Corollary 6.2",
        "stand-in",
        ("6.2",),
    )


_OWN_TELLERS: dict[str, Teller] = {
    "guess-start": _start,
    "guess-falls": _falls,
    "guess-rounds": _rounds,
    "additive-beneath": _additive,
    "xos-beneath": _xos,
}


# The words that the algorithms beyond additive explain.


_SEARCH_TERMS = (
    *COMMON_TERMS,
    REDUCTION,
    Term(
        "ceiling", "twice what is enough. Worth above it does not count.", "the cap of the ceiling function"
    ),
    Term("capped welfare", "all the bars added up, each only as far as the ceiling.", "ex"),
    Term("rise", "what a move adds to the capped welfare: gain minus loss.", "the increase in ex"),
)
_GUESSING = (
    Term("guess", "used in place of a share. It starts high and never falls below it.", "d", ("guesses",)),
    Term("round", "one attempt to give everyone enough, with the guesses as they are."),
    Term("query", "one question to an agent about a set of items.", "oracle call", ("queries",)),
)
_CLAUSE = Term("clause", "one way to value items: a number for each, added up.", "additive function")
_XOS = Term("XOS", "valuing a set by the best of several ways of adding it up.", "fractionally subadditive")

SUBMODULAR = (
    *_SEARCH_TERMS,
    *_GUESSING,
    Term("submodular", "the more you hold, the less one more item adds."),
)
XOS = (
    *_SEARCH_TERMS,
    *_GUESSING,
    _XOS,
    Term("contribution", "the part of a set's worth that is put down to one item.", "C"),
    Term("price", "what it costs, on paper, to take an item from its holder.", "p"),
    Term("demand", "the set whose worth most exceeds its price.", "the demand oracle's answer"),
    Term("bargain", "an item's contribution minus its price."),
)
XOS_FIFTH = (*_SEARCH_TERMS, _XOS)
SUBADDITIVE = (
    *XOS_FIFTH,
    _CLAUSE,
    Term("subadditive", "no two sets are worth more together than apart."),
    Term("stand-in", "values a set by the agent's best clause, so never too highly.", "the XOS function g"),
    Term("stand-in share", "the lowest total among an agent's clauses."),
)


# The flowcharts and pseudocode of the algorithms beyond additive agents.


_TELLERS = combined(COMMON_TELLERS, SEARCH_TELLERS, _OWN_TELLERS)
_ASKERS = combined(COMMON_ASKERS, SEARCH_ASKERS, {"guess-falls": _ask_whose})
_KINDS = {algorithm.name: algorithm.all_kinds for algorithm in ALGORITHMS}
_SEARCH = {
    "reduce": Purpose(
        "Reduce",
        "easy cases leave",
        "Moving an item that is enough by itself could ruin its holder. So such items go first, and alone.",
    ),
    "deal": Purpose(
        "Deal",
        "any start will do",
        "Items can move only once someone holds them. The start need not be fair.",
    ),
    "improve": Purpose(
        "Move items",
        "help the poorest",
        "Items could pass back and forth for ever. So every move must raise a total that has a limit.",
    ),
}
_GUESS = Purpose(
    "Guess", "start too high", "A guess below the share would promise too little. So every guess starts high."
)
_LOWER = Purpose(
    "Lower a guess",
    "and try again",
    "A guess that is too high may be out of reach. So it falls, but only when a failure proves it too high.",
)
_STAND_INS = Purpose(
    "Stand-ins",
    "simpler values",
    "The search could get stuck on these agents' own values. So it uses simpler ones that are never higher.",
)


def _guessing(name: str, words: tuple[Term, ...], goal: str, move: dict[str, str]) -> Script:
    kinds = _KINDS[name]
    return Script(
        {**FIRST_PHASE, "guess": _GUESS, **_SEARCH, "lower": _LOWER, **LAST_PHASE},
        {
            "shares": "Set aside shares of zero; the others only keep score",
            "guess": "Guess each share as the value of everything",
            "reduce": f"Whoever gets {goal} of their guess from one item leaves with it",
            "deal": "Deal the other items to the other agents",
            "improve": f"While the poorest has under {goal} of their guess:",
            **move,
            "lower": "  if none does, lower their guess and go back to reducing",
            **LAST_LINES,
        },
        only(kinds, _TELLERS),
        only(kinds, _ASKERS),
        words,
    )


def _by_halves(
    name: str, words: tuple[Term, ...], scale: str, phases: dict[str, Purpose], lines: dict[str, str]
) -> Script:
    kinds = _KINDS[name]
    return Script(
        {**FIRST_PHASE, **phases, **_SEARCH, **LAST_PHASE},
        {
            **FIRST_LINES,
            **lines,
            "reduce": f"Whoever gets 1/5 of their {scale} from one item leaves with it",
            "deal": "Give the other items to the first agent left",
            "improve": f"While the poorest has under 1/5 of their {scale}:",
            "split": "  cut their best split into 2n sets, each worth 2/5",
            "move": "  give them the set that raises the capped welfare most",
            **LAST_LINES,
        },
        only(kinds, _TELLERS),
        only(kinds, _ASKERS),
        words,
    )


SCRIPTS: dict[str, Script] = {
    "submodular": _guessing(
        "submodular",
        SUBMODULAR,
        "1/3",
        {
            "weigh": "  for each item, set their gain against its holder's loss",
            "move": "  move an item that raises the capped welfare by 1/(3m)",
        },
    ),
    "xos": _guessing(
        "xos",
        XOS,
        "1/8",
        {
            "prices": "  price each item by what it contributes to its holder",
            "demand": "  ask for their demand; bag its best bargains, up to 1/4",
            "move": "  move a bag that raises the capped welfare by 1/(12n)",
        },
    ),
    "xos-fifth": _by_halves("xos-fifth", XOS_FIFTH, "share", {}, {}),
    "subadditive": _by_halves(
        "subadditive",
        SUBADDITIVE,
        "stand-in share",
        {"beneath": _STAND_INS},
        {
            "program": "Fit a clause beneath each bundle of each best split",
            "stand-in": "Replace each agent by the XOS stand-in with those clauses",
        },
    ),
}
