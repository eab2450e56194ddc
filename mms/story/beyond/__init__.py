"""The flowcharts, pseudocode and terms of the algorithms beyond additive agents."""

from mms.story import common
from mms.story.beyond import beneath, guesses, moves, questions, search
from mms.story.script import Script

_TELLERS = {**common.TELLERS, **search.TELLERS, **moves.TELLERS, **guesses.TELLERS, **beneath.TELLERS}
_SEARCH = {"reduce": "Reduce", "deal": "Deal", "improve": "Move items"}


def _guessing(goal: str, move: dict[str, str]) -> Script:
    return Script(
        {"shares": "Shares", "guess": "Guess", **_SEARCH, "lower": "Lower a guess", "result": "Result"},
        {
            "shares": "Set aside shares of zero; the others only keep score",
            "guess": "Guess each share as the value of everything",
            "reduce": f"Whoever gets {goal} of their guess from one item leaves with it",
            "deal": "Deal the other items to the other agents",
            "improve": f"While the poorest has under {goal} of their guess:",
            **move,
            "lower": "  if none does, lower their guess and go back to reducing",
            **common.LAST_LINES,
        },
        _TELLERS,
        questions.ASKERS,
    )


def _by_halves(scale: str, phases: dict[str, str], lines: dict[str, str]) -> Script:
    return Script(
        {"shares": "Shares", **phases, **_SEARCH, "result": "Result"},
        {
            **common.FIRST_LINES,
            **lines,
            "reduce": f"Whoever gets 1/5 of their {scale} from one item leaves with it",
            "deal": "Give the other items to the first agent left",
            "improve": f"While the poorest has under 1/5 of their {scale}:",
            "split": "  cut their best split into 2n sets, each worth 2/5",
            "move": "  give them the set that raises the capped welfare most",
            **common.LAST_LINES,
        },
        _TELLERS,
        questions.ASKERS,
    )


SCRIPTS: dict[str, Script] = {
    "submodular": _guessing(
        "1/3",
        {
            "weigh": "  for each item, set their gain against its holder's loss",
            "move": "  move an item that raises the capped welfare by 1/(3m)",
        },
    ),
    "xos": _guessing(
        "1/8",
        {
            "prices": "  price each item by what it contributes to its holder",
            "demand": "  ask for their demand; bag its best bargains, up to 1/4",
            "move": "  move a bag that raises the capped welfare by 1/(12n)",
        },
    ),
    "xos-fifth": _by_halves("share", {}, {}),
    "subadditive": _by_halves(
        "stand-in share",
        {"beneath": "XOS beneath"},
        {
            "program": "Fit an additive function beneath each bundle of each best split",
            "stand-in": "Replace each agent by the XOS stand-in with those clauses",
        },
    ),
}

_QUERIES = {
    "value": "Asking an agent what one set of items is worth. Answers are remembered and counted once.",
    "demand": "Asking an agent which set they would buy at given prices: one whose value most "
    "exceeds its price.",
    "xos": "Asking an agent for the clause that gives a set its value, and so for each item's contribution.",
}

TERMS: dict[str, str] = {
    **dict.fromkeys(
        ("submodular", "submodularity"),
        "An item never adds more to a larger set than to a smaller one inside it.",
    ),
    "xos": "A valuation made of clauses, in which a set is worth what its best clause says.",
    "subadditive": "No two sets are worth more together than apart.",
    "clause": "One additive way of valuing the items: a value for each, to be added up.",
    "contribution": "An item's value in the clause that gives its bundle its worth.",
    "guess": "What the algorithm uses in place of an agent's share. It starts too high and never "
    "falls below it.",
    "ceiling": "Twice the goal. Value above it does not count, so the rich can give items up at no loss.",
    "capped welfare": "The sum of every agent's part of their share or guess, each counted only up to the "
    "ceiling: the paper's ex.",
    "bargain": "An item whose contribution exceeds its price; the wider the margin, the better.",
    "stand-in": "An XOS valuation that values no set above the agent's real valuation.",
    "stand-in share": "What the poorest bundle of an agent's best split is worth to their XOS stand-in.",
    **{f"{kind} {noun}": text for kind, text in _QUERIES.items() for noun in ("query", "queries")},
}
