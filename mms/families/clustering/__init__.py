"""The clustering algorithms of Section 3: 3/4 of every share, and its simpler 2/3 relative."""

from mms.families.clustering.algorithm import ALGORITHMS
from mms.families.clustering.checks import SCHEDULES
from mms.families.clustering.moves import POSERS
from mms.families.clustering.pictures import STAGINGS
from mms.families.clustering.proof import PROVERS
from mms.families.clustering.words import SCRIPTS
from mms.lesson.explained import explain

FAMILY = explain(
    ALGORITHMS, script=SCRIPTS, staging=STAGINGS, schedule=SCHEDULES, prover=PROVERS, posers=POSERS
)
