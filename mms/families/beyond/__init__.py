"""The algorithms for submodular, XOS and subadditive agents (Sections 4 to 6)."""

from mms.families.beyond.algorithm import ALGORITHMS
from mms.families.beyond.checks import SCHEDULES
from mms.families.beyond.pictures import STAGINGS
from mms.families.beyond.proof import PROVERS
from mms.families.beyond.words import SCRIPTS
from mms.lesson.explained import explain

FAMILY = explain(ALGORITHMS, script=SCRIPTS, staging=STAGINGS, schedule=SCHEDULES, prover=PROVERS)
