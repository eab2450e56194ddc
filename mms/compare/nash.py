"""Maximum Nash welfare: the most agents get something they value, and then the highest product of values."""

from collections.abc import Sequence
from fractions import Fraction
from functools import partial
from math import ceil, prod
from operator import mul

from mms.compare import subsets
from mms.compare.found import Allocation, Found
from mms.compare.local_search import Score, improve
from mms.compare.nash_additive import Market
from mms.compare.picking import round_robin
from mms.model.instance import Instance
from mms.model.numbers import percent_text
from mms.model.valuations import common_scale, scaled


def nash(instance: Instance, rivals: Sequence[Allocation] = ()) -> Found:
    """The best allocation, or the best found with a limit on how much better another can be."""
    totals = [instance.value(agent, range(len(instance.items))) for agent in range(len(instance.agents))]
    if instance.is_additive:
        market = Market(instance)
        start = _improved(instance, [market.start, *rivals], [total or Fraction(1) for total in totals])
        best, room = market.search(start)
        if room == 1:
            return Found(best)
    if subsets.affordable(instance):
        return Found(_by_subsets(instance))
    if not instance.is_additive:
        best = _improved(instance, rivals, [Fraction(1)] * len(totals))
        served, product = _welfare(instance, best)
        if served < sum(map(bool, totals)):
            return Found(best, proven=False, note="best found; another allocation may serve more agents")
        room = prod(filter(None, totals), start=Fraction(1)) / product
        if room == 1:
            return Found(best)
    gap = percent_text(_root_above(room, _welfare(instance, best)[0]) - 1)
    return Found(best, proven=False, note=f"best found; no allocation beats its geometric mean by over {gap}")


def _welfare(instance: Instance, bundles: Allocation) -> tuple[int, Fraction]:
    values = [value for agent, bundle in enumerate(bundles) if (value := instance.value(agent, bundle))]
    return len(values), prod(values, start=Fraction(1))


def _improved(instance: Instance, starts: Sequence[Allocation], units: Sequence[Fraction]) -> Allocation:
    def merit(_: int, x: Score, __: int, y: Score) -> tuple[Score, Score]:
        return (2, x * y) if x and y else (bool(x or y), x + y)

    welfare = partial(_welfare, instance)
    start = max((round_robin(instance).bundles, *starts), key=welfare)
    return max(start, improve(instance, start, units, merit), key=welfare)


def _by_subsets(instance: Instance) -> Allocation:
    tables = subsets.value_tables(instance)
    scale = common_scale(value for table in tables for value in table)
    # One more agent with something multiplies the score by more than all the values together can.
    bonus = prod(int(table[-1] * scale) + 1 for table in tables)
    scores = [[points * bonus or 1 for points in scaled(table, scale)] for table in tables]
    return subsets.best_split(scores, mul)


def _root_above(number: Fraction, degree: int) -> Fraction:
    """The least number of thousandths whose power reaches `number`."""
    goal = ceil(number * 1000**degree)
    low, high = 0, 1 << (goal.bit_length() // degree + 1)
    while high - low > 1:
        middle = (low + high) // 2
        low, high = (low, middle) if middle**degree >= goal else (middle, high)
    return Fraction(high, 1000)
