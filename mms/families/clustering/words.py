"""The flowcharts and pseudocode of the 3/4 and 2/3 algorithms."""

from dataclasses import replace
from fractions import Fraction
from functools import partial

from mms.engine.moment import Moment
from mms.engine.units import in_percent, threshold
from mms.families.clustering import counting
from mms.families.clustering.algorithm import TWO_CLUSTER_KINDS, heavy_at
from mms.families.clustering.words_bags import BAG_ASKERS, BAG_TELLERS
from mms.families.clustering.words_choices import AGENT_TELLERS, REFUSERS
from mms.families.clustering.words_clusters import CLUSTER_ASKERS, CLUSTER_TELLERS
from mms.families.clustering.words_graphs import GRAPH_ASKERS, GRAPH_TELLERS
from mms.lesson.script import (
    BAG,
    COMMON_TERMS,
    COST,
    GAP,
    REDUCTION,
    Part,
    Purpose,
    Script,
    Teller,
    Term,
    Words,
    combined,
    only,
)
from mms.lesson.words import COMMON_ASKERS, COMMON_TELLERS, FIRST_LINES, FIRST_PHASE, LAST_LINES, LAST_PHASE


def cluster_terms(heavy: str) -> tuple[Term, ...]:
    """The terms of the clustering algorithms, in which an item is large from `heavy` of a share."""
    return (
        Term("large", f"worth {heavy} of your share or more. It depends on whom you ask.", "heavy"),
        Term("small", f"under {heavy} of a share: to everyone waiting, unless it says to whom.", "light"),
        Term("edge", "a line from an agent to an item, with its worth to them.", "the value graph G"),
        Term("matching", "edges that share no agent and no item.", "M, an MCMWM", ("matched", "unmatched")),
        Term(
            "chain", "from someone unmatched to an item they want, to its match, and on.", "alternating path"
        ),
        Term("contested", "on a chain, where more agents want items than there are items.", "outside F"),
        Term("uncontested", "on no chain, so everyone who wants it can be served.", "in F"),
        Term("cluster", "agents in a like position, whom one argument protects.", "C1, C2 and C3"),
        Term("first part", "the large piece of a bundle, which comes first.", "first set, f"),
        Term("second part", "the item or the bag that completes a bundle.", "second set, g"),
        GAP,
        Term(
            "Hall reduction", "agents of C1 leave with an uncontested item that fills their gap.", "Lemma C.1"
        ),
        Term(
            "envy", "to value another's first part above your own.", "envy", ("envies", "envied", "envious")
        ),
        Term("refining", "giving a cluster the single items that fill a gap.", "refinement", ("refine",)),
        Term("loan", "a first part in C3, which another agent there may take over.", "semi-satisfied, in C3"),
        Term(
            "borrow", "to take over a loan that is large to you, along with a bag.", "borrower", ("borrower",)
        ),
        Term("empty-handed", "in C3, holding nothing, and finding no loan large.", "free"),
        Term("minimal", "someone accepts it, but nobody would with any item less.", "minimal feasible set"),
    )


MERGE = Term("merge", "to join two small items, which then count as one.", "merging", ("merged", "merging"))


def _lines(target: str, heavy: str, order: str) -> dict[str, str]:
    return {
        **FIRST_LINES,
        "reduce": "Repeat until no reduction applies:",
        "reduce-single": f"  if one item is worth {target} to someone, they leave with it",
        "reduce-pair": f"  if two small items are worth {target} to someone, they leave with both",
        "filter": f"  keep the edges worth {heavy} or more",
        "match": "  match the most agents, with the highest total",
        "paths": "  an item that no chain reaches is uncontested",
        "c1": "  C1 is whoever wants an uncontested item; the envious come first",
        "reduce-hall": "  if uncontested items, small to all outside C1, fill gaps there, those agents leave",
        "refine-c1": "Give C1 every other such item that fills a gap, in that order",
        "merge": f"Merge two small items worth {heavy} to anyone without an uncontested item",
        "c2": "Match again. C2 is whoever now wants an uncontested item; the envious come first",
        "refine-c2": "In that order, fill the gaps of C2 with single small items",
        "c3": "Match again. C3 is the rest: they hold a loan, may borrow, or are empty-handed",
        "bag-open": "While anyone waits, put all unassigned items in a bag:",
        "bag-shrink": "  take items out while someone would still accept it",
        "bag-order": f"  offer it to the empty-handed, {order}, those with a loan, then borrowers",
        "bag-free": "  someone empty-handed holds it as a loan",
        "bag-complete": "  someone with a first part adds it and leaves",
        "bag-borrow": "  a borrower adds it to another's loan and leaves",
        **LAST_LINES,
    }


_PHASES = {
    **FIRST_PHASE,
    "reduce": Purpose(
        "Reduce",
        "easy cases leave",
        "An item that is enough by itself could cost you far more than a share, if others came with it. So "
        "it should go first, and alone.",
        "large-item",
        ("reduce-single", "reduce-pair", "reduce-hall"),
    ),
    "c1": Purpose(
        "C1",
        "one large item",
        "A large item, added last, could take a bag past a whole share. So large items are handed out before "
        "any bag is filled.",
        "large-item",
    ),
    "refine-c1": Purpose(
        "Refine C1",
        "close small gaps",
        "An item that fills your gap by itself could vanish into someone else's bag. So such items are "
        "offered to C1 now.",
        "without-refine-c1",
        ("refine-c1",),
    ),
    "c2": Purpose(
        "C2",
        "two items merged",
        "Two small items in one bag can cost you as much as a large one. So such pairs are handed out like "
        "large items.",
        "without-merge",
        ("merge",),
    ),
    "refine-c2": Purpose(
        "Refine C2",
        "close small gaps",
        "An item that fills your gap by itself could vanish into someone else's bag. So such items are "
        "offered to C2 now.",
        "without-refine-c2",
        ("refine-c2",),
    ),
    "c3": Purpose(
        "C3",
        "loans for rivals",
        "If a rival kept the large item that you want, and added a bag, that could cost you over a share. So "
        "such items are only lent.",
        "without-lending",
        ("lending",),
    ),
    "bag": Purpose(
        "Bag filling",
        "fill every gap",
        "A generous bag for one agent could leave too little for the last. So bags should be barely enough, "
        "and offered in a set order.",
        "without-priority",
        ("minimal-bag", "priority"),
    ),
    **LAST_PHASE,
}
_TELLERS = combined(GRAPH_TELLERS, CLUSTER_TELLERS, BAG_TELLERS)
_ASKERS = combined(GRAPH_ASKERS, CLUSTER_ASKERS, BAG_ASKERS)
_TERMS = (*COMMON_TERMS, COST, REDUCTION, BAG)
_IN_WORDS = {"1/2": "half", "1/3": "a third"}


def _as_sketched(teller: Teller) -> Teller:
    """The lemmas are stated for 3/4. For 2/3 the paper has only a sketch, without its count."""

    def tell(moment: Moment) -> Words:
        words = teller(moment)
        return replace(
            words, reference="Not in the paper" if "two-thirds-count" in words.rests_on else "Section 3.1"
        )

    return tell


def _result(m: Moment) -> Words:
    words = COMMON_TELLERS["result"](m)
    if not counting.applies(m.run) or m.run.skipped or m.run.short or m.run.basis != "exact":
        return words
    why = "Nobody can be left short: no reduction lowers a share, and no bag leaves too little for the next."
    return replace(words, why=f"{why} {words.why}")


def _without_c2(parts: dict[str, Part]) -> dict[str, Part]:
    return {
        key: text for key, text in parts.items() if key not in ("reduce-pair", "merge", "c2", "refine-c2")
    }


def _three_clusters(target: str = "3/4", heavy: str = "1/2") -> Script:
    return Script(
        _PHASES,
        _lines(target, heavy, "C1, C2"),
        combined(COMMON_TELLERS | {"result": _result}, _TELLERS),
        combined(COMMON_ASKERS, _ASKERS),
        (*_TERMS, *cluster_terms(_IN_WORDS.get(heavy, heavy)), MERGE),
        refusers=REFUSERS,
        agent_tellers=AGENT_TELLERS,
    )


def _two_clusters(target: str = "2/3", heavy: str = "1/3") -> Script:
    return Script(
        _without_c2(_PHASES),
        _without_c2(_lines(target, heavy, "C1")),
        combined(
            COMMON_TELLERS | {"result": _result},
            {k: _as_sketched(t) for k, t in only(TWO_CLUSTER_KINDS, _TELLERS).items()},
        ),
        combined(COMMON_ASKERS, only(TWO_CLUSTER_KINDS, _ASKERS)),
        (*_TERMS, *cluster_terms(_IN_WORDS.get(heavy, heavy))),
        refusers=REFUSERS,
        agent_tellers=AGENT_TELLERS,
    )


_WRITERS = {"three-quarters": _three_clusters, "two-thirds": _two_clusters}


def _script_at(algorithm: str, target: Fraction) -> Script:
    """The script with the pseudocode and the terms of another target."""
    return _WRITERS[algorithm](*(in_percent(threshold(ratio)) for ratio in (target, heavy_at(target))))


SCRIPTS = {name: replace(write(), at_target=partial(_script_at, name)) for name, write in _WRITERS.items()}
