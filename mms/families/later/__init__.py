"""Four algorithms from other papers."""

from mms.families.later.algorithm import ALGORITHMS
from mms.families.later.checks import SCHEDULES
from mms.families.later.pictures import STAGINGS
from mms.families.later.proof import PROVERS
from mms.families.later.words import SCRIPTS
from mms.lesson.explained import explain

FAMILY = explain(ALGORITHMS, script=SCRIPTS, staging=STAGINGS, schedule=SCHEDULES, prover=PROVERS)
