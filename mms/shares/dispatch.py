"""Which solver handles which class of valuation."""

from collections.abc import Callable

from mms.model.valuations import Additive, Valuation
from mms.shares.additive.problem import pose_additive
from mms.shares.general.problem import pose_general
from mms.shares.problem import Problem
from mms.shares.share import Share


def pose(valuation: Valuation, parts: int) -> tuple[Problem, Callable[[Share], Share]]:
    """The problem to solve, and a function that restates its answer in the valuation's items and units."""
    if isinstance(valuation, Additive):
        return pose_additive(valuation, parts)
    return pose_general(valuation, parts)
