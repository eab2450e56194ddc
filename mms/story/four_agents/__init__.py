"""The flowchart, pseudocode and words of the 4/5 algorithm for four agents."""

from mms.story import common
from mms.story import questions as shared_questions
from mms.story.four_agents import fewer, questions, recut, theorem
from mms.story.script import Script

_PHASES = {
    "shares": "Shares",
    "reduce": "Reduce",
    "cut": "Cut",
    "recut": "Recut",
    "accept": "Who accepts",
    "case-1": "Case 1",
    "case-2": "Case 2",
    "three": "Last three",
    "fewer": "Fewer than four",
    "result": "Result",
}

_PSEUDOCODE = {
    **common.FIRST_LINES,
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
    "case-2-leave": "    the first leaves with the untouched bundle",
    "three": "  Last three: move a surplus if they clash, then deal",
    "fewer": "If fewer are left (a lone agent takes the rest):",
    "fewer-cut": "  The first cuts a bundle for each",
    "fewer-deal": "  See who accepts which; three deal them out if they can",
    "fewer-halve": "  Three who cannot: the second halves two, the third chooses",
    "fewer-choose": "  Two: the second chooses",
    **common.LAST_LINES,
}

SCRIPTS = {
    "four-fifths": Script(
        _PHASES,
        _PSEUDOCODE,
        {**common.TELLERS, **theorem.TELLERS, **recut.TELLERS, **fewer.TELLERS},
        {"reduce-single": shared_questions.ASKERS["reduce-single"], **questions.ASKERS},
    )
}

TERMS = {
    "core": "The fewest of a bundle's best items that satisfy an agent by themselves.",
    "surplus": "What a bundle holds besides its core. The agent can move it and still accept the bundle.",
}
