"""Plain bag filling and the 1/2 algorithm. They borrow from the clustering family."""

from fractions import Fraction

from mms.engine.moment import Moment
from mms.families.clustering.checks import a_share_each, bag_costs_a_share
from mms.families.clustering.counting import Sum, stayers
from mms.families.clustering.moves_bags import pose_filling, pose_taker
from mms.families.clustering.pictures import filling, handing_over, offered, stuck
from mms.families.clustering.proof import added_up, costs
from mms.families.plain_bags.algorithm import ALGORITHMS
from mms.families.plain_bags.words import SCRIPTS
from mms.lesson.argument import Proof, Prover
from mms.lesson.checks import IRREDUCIBLE, OUTCOME
from mms.lesson.explained import explain
from mms.lesson.lemma import Schedule, at
from mms.lesson.moves import Poser
from mms.lesson.moves_reducing import pose_reduction
from mms.lesson.pictures import COMMON_DRAWERS, largest_picture, reduction_picture
from mms.lesson.proof import holdings_situation, just_reduced, most_affected, reduction_proof
from mms.lesson.script import combined
from mms.lesson.shapes import Drawer, Picture, Staging

# Which picture each step of plain bag filling and of the 1/2 algorithm gets.


_FILLING: dict[str, Drawer] = {
    "bag-add": filling,
    "bag-full": offered,
    "bag-take": handing_over,
    "stuck": stuck,
    "empty": lambda _: Picture(),
}
_REDUCING: dict[str, Drawer] = dict.fromkeys(("reduce-single", "irreducible"), reduction_picture)

STAGINGS = {
    "bag-filling": Staging(combined(COMMON_DRAWERS, _FILLING, {"largest-item": largest_picture})),
    "half": Staging(combined(COMMON_DRAWERS, _FILLING, _REDUCING)),
}


# Which lemma is claimed at which step of plain bag filling and of the 1/2 algorithm.


_CHECKS: Schedule = (
    (at("bag-full", "bag-take"), (bag_costs_a_share,)),
    (at("bag-take", "stuck"), (a_share_each,)),
)

SCHEDULES: dict[str, Schedule] = {"half": (*IRREDUCIBLE, *_CHECKS), "bag-filling": (*OUTCOME, *_CHECKS)}


# Why plain bag filling and the 1/2 algorithm work: no bag costs anyone more than a share.


def _filling(m: Moment, agent: int) -> Proof:
    if just_reduced(m):
        return reduction_proof(m, agent)
    found = Sum(len(stayers(m.shown)), costs(m, agent), Fraction(0))
    return added_up(m, agent, found, m.run.target, "Section 3.1")


def _worst_off(m: Moment) -> int | None:
    if just_reduced(m):
        return most_affected(m)
    return min(m.shown.active, key=lambda agent: m.ratio(agent, m.shown.free), default=None)


PROVERS = dict.fromkeys(("bag-filling", "half"), Prover(_filling, _worst_off, holdings_situation))

_POSERS: dict[str, Poser] = {
    **dict.fromkeys(("reduce-single", "irreducible"), pose_reduction),
    "bag-add": pose_filling,
    "bag-take": pose_taker,
}
POSERS = dict.fromkeys(("bag-filling", "half"), _POSERS)

FAMILY = explain(
    ALGORITHMS, script=SCRIPTS, staging=STAGINGS, schedule=SCHEDULES, prover=PROVERS, posers=POSERS
)
