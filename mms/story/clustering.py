"""The flowcharts and pseudocode of the 3/4 and 2/3 algorithms."""

from dataclasses import replace
from fractions import Fraction

from mms.story import bags, clusters, common, questions
from mms.story.moment import Moment
from mms.story.script import Script, Teller, Words


def _lines(target: str, heavy: str, order: str) -> dict[str, str]:
    return {
        **common.FIRST_LINES,
        "reduce": "Repeat until no reduction applies:",
        "reduce-single": f"  an item worth {target} to someone: they leave with it",
        "reduce-pair": f"  two light items worth {target} to someone: likewise",
        "filter": f"  keep the value graph's edges worth {heavy} or more",
        "match": "  match the most agents, with the most value",
        "paths": "  F = the items no alternating path reaches",
        "c1": "  C1 = the agents next to F; order them by envy",
        "reduce-hall": "  if a group in C1 can all be completed, it leaves",
        "refine-c1": "Give each completing item to C1, the envious first",
        "merge": f"Merge light pairs worth {heavy} to anyone unsure of a lot",
        "c2": "C2 = the agents next to the new F; order them by envy",
        "refine-c2": "In that order, complete C2's agents with one item",
        "c3": "C3 = the rest: semi-satisfied, borrowers or free",
        "bag-open": "While anyone waits, put all unassigned items in a bag:",
        "bag-shrink": "  take items out while someone still accepts it",
        "bag-order": f"  offer it in the order {order}",
        "bag-free": "  a free agent keeps it as a first set",
        "bag-complete": "  a semi-satisfied agent adds it and leaves",
        "bag-borrow": "  a borrower adds it to a borrowed first set and leaves",
        **common.LAST_LINES,
    }


_PHASES = {
    "shares": "Shares",
    "reduce": "Reduce",
    "c1": "C1",
    "refine-c1": "Refine C1",
    "c2": "C2",
    "refine-c2": "Refine C2",
    "c3": "C3",
    "bag": "Bag filling",
    "result": "Result",
}

THREE_QUARTERS = Script(
    _PHASES,
    _lines("3/4", "1/2", "free, C1, C2, C3 semi, borrowers"),
    {**common.TELLERS, **clusters.TELLERS, **bags.TELLERS},
    questions.ASKERS,
    marks=(Fraction(1, 2),),
)


def _as_sketched(teller: Teller) -> Teller:
    """The lemmas are stated for 3/4; for 2/3 the paper has only a sketch to refer to."""

    def tell(moment: Moment) -> Words:
        return replace(teller(moment), reference="Section 3.1")

    return tell


_NOT_IN_TWO_THIRDS = ("reduce-pair", "merge", "c2", "refine-c2")

TWO_THIRDS = Script(
    {phase: label for phase, label in _PHASES.items() if phase not in _NOT_IN_TWO_THIRDS},
    {
        line: text
        for line, text in _lines("2/3", "1/3", "free, C1, C3 semi, borrowers").items()
        if line not in _NOT_IN_TWO_THIRDS
    },
    common.TELLERS | {kind: _as_sketched(t) for kind, t in (clusters.TELLERS | bags.TELLERS).items()},
    questions.ASKERS,
    marks=(Fraction(1, 3),),
)
