"""Each part of every listed algorithm, by the algorithm's name."""

from mms.families.registry import ALGORITHMS

SCRIPTS = {name: algorithm.script for name, algorithm in ALGORITHMS.items() if algorithm.script}
STAGINGS = {name: algorithm.staging for name, algorithm in ALGORITHMS.items() if algorithm.staging}
SCHEDULES = {name: algorithm.schedule for name, algorithm in ALGORITHMS.items()}
PROVERS = {name: algorithm.prover for name, algorithm in ALGORITHMS.items() if algorithm.prover}
