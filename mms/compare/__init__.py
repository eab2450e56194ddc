"""Every algorithm that applies to an instance, beside three yardsticks, all judged in the same way."""

from mms.compare.methods import YARDSTICKS, compare, yardstick
from mms.compare.outcome import Outcome, judge, outcome_rows, outcomes_json
from mms.model.fairness import MEASURES, Violation, violation_text

__all__ = [
    "MEASURES",
    "YARDSTICKS",
    "Outcome",
    "Violation",
    "compare",
    "judge",
    "outcome_rows",
    "outcomes_json",
    "violation_text",
    "yardstick",
]
