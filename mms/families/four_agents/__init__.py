"""4/5 of their share for each of four additive agents (Appendix A)."""

from mms.families.four_agents.algorithm import ALGORITHMS
from mms.families.four_agents.checks import SCHEDULES
from mms.families.four_agents.pictures import STAGINGS
from mms.families.four_agents.proof import PROVERS
from mms.families.four_agents.words import SCRIPTS
from mms.lesson.explained import explain
from mms.lesson.moves_reducing import pose_reduction

POSERS = {one.name: dict.fromkeys(("reduce-single", "no-large-item"), pose_reduction) for one in ALGORITHMS}

FAMILY = explain(
    ALGORITHMS, script=SCRIPTS, staging=STAGINGS, schedule=SCHEDULES, prover=PROVERS, posers=POSERS
)
