"""Maximin-share fair division, step by step.

>>> import mms
>>> run = mms.solve([[8, 3, 4], [5, 6, 1]])
>>> run.allocation, run.guarantee
({'Agent 1': ['Item 1'], 'Agent 2': ['Item 2', 'Item 3']}, Fraction(3, 4))

The names in `__all__` are the public API. Everything else may change between releases.
"""

from mms.api import Run, check_run, compare_methods, maximin_shares, solve
from mms.engine.run import AlgorithmError
from mms.engine.steps import Step
from mms.errors import InputError
from mms.experimenting import experiment, experiment_chart, random_table
from mms.formats.read import load
from mms.lesson.lemma import Check
from mms.model.instance import Instance
from mms.own.gifts import Give
from mms.searching import find, shrink, stress
from mms.shares import Share

__all__ = [
    "AlgorithmError",
    "Check",
    "Give",
    "InputError",
    "Instance",
    "Run",
    "Share",
    "Step",
    "check_run",
    "compare_methods",
    "experiment",
    "experiment_chart",
    "find",
    "load",
    "maximin_shares",
    "random_table",
    "shrink",
    "solve",
    "stress",
]
