"""The proofs of 3/4 and 2/3 in general, for every table. `counting` makes the same counts in numbers."""

from mms.engine.run import Run
from mms.families.clustering import counting
from mms.lesson.argument import Reason

_PLAN = Reason(
    "plan",
    "The plan",
    "Your best split has a bundle for each of the n agents, and each is worth a share or more to you. If "
    "nobody else costs you more than one of them, a whole share is left. What follows shows how close the "
    "algorithm comes to that, with every rule on.",
)
_REDUCTION = Reason(
    "reduction",
    "A reduction spoils one bundle",
    "One item lies in one bundle, however much it is worth. A pair that is worth a share at most may lie in "
    "two, but the rest of those two still makes a share. Either way, you can regroup your split into one "
    "bundle fewer, for one agent fewer. From here on, n counts only those who stay.",
)
_SHRINKING = Reason(
    "shrinking",
    "Why a bag shrinks rather than grows",
    "A bag that grows until someone accepts it is too little for you without its last item, but an earlier "
    "item may be needless. A bag that shrinks is too little without any one of its items. So if it has two "
    "or more, each is under your gap, and the whole bag is under twice your gap.",
)
_ENDING = Reason(
    "ending",
    "Why bag filling ends",
    "Everyone leaves with a first part and a second. Each bag becomes one of the missing parts, and a loan "
    "that is borrowed only changes hands. So there are at most two bags for each agent. Bag filling could "
    "stop sooner only if all the unassigned items filled nobody's gap, and the cases below rule that out.",
)


def _in_c3(others: str, target: str, item: str) -> str:
    return (
        f"{others} Whoever leaves from C3 has one of two things. It may be a bag that you turned down, "
        f"beside a first part under {target} (or a small one, if you were empty-handed). Or it is a first "
        f"part no better than yours, beside a bag that passes your gap by less than one item. {item}"
    )


def _two_colours(title: str, start: str) -> Reason:
    return Reason(
        "c1",
        title,
        f"{start} So call an item blue if it is a whole first part, or a whole second part that would fill "
        "your gap, and add up only the white rest. Measure in gaps, which are a quarter at most. A bundle "
        "with no blue item holds 4 in white. One blue item leaves 2, or 1 if you envy it. With b blue items, "
        "e of them envied, your split therefore holds at least 4n − 2b − e. Of the 2n parts, your second is "
        "missing and b are blue. A white part is under 2, and under 1 if it joins an envied item, because "
        "you would have taken it first. So at most 2(2n − 1 − b − e) + e is handed out. Subtract, and 2 "
        "remains: twice your gap.",
    )


_THREE_QUARTERS = (
    Reason(
        "c3",
        "If you are in C3: add up",
        _in_c3(
            "Whoever leaves from C1 or C2 has two parts that are each under a half to you.",
            "3/4",
            "While that item is under a quarter, both come to less than a share.",
        ),
    ),
    Reason(
        "c3",
        "Where the extra quarter comes from",
        "No two unassigned items together reach a half for you, or they would have been merged. So at most "
        "one of them is over a quarter, and it is under a half. The one bundle that gets it can pass a "
        "share, by less than a quarter. Your own bundle less that quarter is 3/4, which is enough.",
    ),
    _two_colours(
        "If you are in C1: blue and white",
        "Refining may give someone a second large item, and they then cost you over a share.",
    ),
    Reason(
        "c2-wide",
        "If you are in C2, with a gap of 1/8 or more: add up",
        "Only someone ahead of you, refined with one small item, can cost you over a share. Their first part "
        "is no better than yours, so it is 5/8 at most. No two small items reach 3/4, so only one can be "
        "over 3/8, and it is under a half. So one bundle can pass a share by an extra eighth, and 7/8 is "
        "left.",
    ),
    Reason(
        "c2-narrow",
        "If you are in C2, with a smaller gap: four colours",
        "Refining C1 spoils your split no more than a reduction does, so leave those agents out of n. Call a "
        "first part of one item blue, both items of a first part of two red, and a second part of one item "
        "green. Measure in quarters. A blue item is under 3, a red or green one is under 2, and two of those "
        "are under 3. So a bundle holds at least 3 in white, less 2 for each blue item and 1 for each red or "
        "green. With b blue items, p red pairs and g green items, that makes 3n − 2b − 2p − g. At most "
        "2n − 1 − b − p − g parts are white, each under twice your gap and so under 1. That leaves "
        "n + 1 − b − p, which is at least one quarter, as there are only n first parts.",
    ),
)
_TWO_THIRDS = (
    Reason(
        "c3",
        "If you are in C3: add up",
        _in_c3(
            "Every unassigned item is under a third to you, since the larger ones are lent. So whoever "
            "leaves from C1 has a first part under a third, and a second under two thirds.",
            "2/3",
            "All of these come to less than a share, so a whole bundle is left for you.",
        ),
    ),
    Reason(
        "c1-wide",
        "If you are in C1, with a gap of 1/6 or more: add up",
        "After refining, every unassigned item is under your gap, so a bag is under twice your gap. Beside a "
        "first part that you do not envy, that is under a share. One that you envy is under 2/3, and is "
        "joined only by what you turned down. Lastly, no item given in refining beats your first part, or "
        "the matching would have given it to you. That first part is a half at most, so two such items are "
        "a share at most. A whole bundle is left.",
    ),
    _two_colours(
        "If you are in C1, with a smaller gap: blue and white",
        "Someone whom refining gave a second large item can now cost you over a share.",
    ),
)


def reasons(run: Run) -> tuple[Reason, ...]:
    """There is no proof for another target."""
    if not counting.applies(run):
        return ()
    cases = _THREE_QUARTERS if run.algorithm == "three-quarters" else _TWO_THIRDS
    return _PLAN, _REDUCTION, _SHRINKING, _ENDING, *cases
