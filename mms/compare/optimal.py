"""The allocation with the best worst ratio.

For additive agents, CP-SAT is asked again and again for an allocation in which everyone beats the best worst
ratio so far. Numbers too large for it are rounded in the agents' favour, so "impossible" is always a proof,
and each allocation that it offers is valued again exactly.
"""

from collections.abc import Mapping, Sequence
from fractions import Fraction
from importlib import import_module
from math import ceil, floor, gcd

from mms.compare.search import (
    Allocation,
    Found,
    Score,
    affords_subsets,
    allocation,
    best_split,
    improve,
    market_weights,
    round_robin,
    value_tables,
)
from mms.model.instance import Instance
from mms.model.numbers import percent_text
from mms.model.valuations import Additive, Bundle
from mms.shares import Share

_BUDGET = 0.8
"""In CP-SAT's deterministic time, which counts work and so ends a search at the same point everywhere."""
_LEAST_COST = 0.01
_MAX_VARIABLES = 2_500
_MAX_NEED = 1 << 24
_STEPS = 10_000
"""The objective only steers the search: it is the worst ratio, in this many steps up to its bound."""


def optimal(instance: Instance, shares: Sequence[Share], rivals: Sequence[Allocation] = ()) -> Found:
    """Maximise the lowest ratio of value to share, among the agents whose share is not zero."""
    units = {agent: share.upper for agent, share in enumerate(shares) if share.upper}
    start = round_robin(instance).bundles
    if not units:
        return Found(start, note="every share is zero, so any allocation will do")

    def worst(bundles: Allocation) -> Fraction:
        return min(instance.value(agent, bundles[agent]) / unit for agent, unit in units.items())

    def merit(a: int, x: Score, b: int, y: Score) -> tuple[Score, Score]:
        """The worse off counts first, and an agent without a ratio last."""
        return (x, y) if b not in units or (a in units and x < y) else (y, x)

    def polished(bundles: Allocation) -> Allocation:
        scales = [share.upper or Fraction(1) for share in shares]
        return max(improve(instance, bundles, scales, merit), bundles, key=worst)

    if len(set(instance.valuations)) == 1:
        # Among identical agents the best worst value is the share itself.
        best, bound = polished(max((shares[0].partition, *rivals), key=worst)), Fraction(1)
    elif instance.is_additive:
        start = polished(max((start, *rivals), key=worst))
        best, bound = raise_worst_ratio(instance, units, start)
        best = best if best == start else polished(best)
    else:
        best = polished(max((start, *rivals), key=worst))
        bound = min(instance.value(a, range(len(instance.items))) / unit for a, unit in units.items())
    if worst(best) < bound and affords_subsets(instance):
        best = polished(_by_subsets(instance, units))
        bound = worst(best)
    proven = worst(best) == bound
    notes = [] if proven else [f"best found; no allocation beats {_ceiling_text(bound)}"]
    if not proven and instance.is_additive and not has_solver():
        notes.append("the full search needs OR-Tools, which is not installed here")
    if not all(share.proven for share in shares):
        notes.append("measured against the shares' upper bounds")
    return Found(best, proven, bound, "; ".join(notes))


def _by_subsets(instance: Instance, units: dict[int, Fraction]) -> Allocation:
    tables = value_tables(instance)
    ratios = {agent: {value: value / unit for value in set(tables[agent])} for agent, unit in units.items()}
    ranks = {
        ratio: rank for rank, ratio in enumerate(sorted({r for of in ratios.values() for r in of.values()}))
    }
    scores = [
        [ranks[ratios[agent][value]] if agent in units else len(ranks) for value in table]
        for agent, table in enumerate(tables)
    ]
    return best_split(scores, min)


def _ceiling_text(bound: Fraction) -> str:
    """A bound as a percentage, rounded up so that it stays true."""
    return percent_text(Fraction(ceil(bound * 1000), 1000))


def has_solver() -> bool:
    """OR-Tools is installed only where it has wheels."""
    try:
        import_module("ortools.sat.python.cp_model")
    except ImportError:
        return False
    return True


def raise_worst_ratio(
    instance: Instance, units: Mapping[int, Fraction], start: Allocation
) -> tuple[Allocation, Fraction]:
    """An allocation at least as good as `start`, and a worst ratio that none beats. Equal means optimal."""
    program = _Program(instance, units)
    best, bound, budget = start, program.divisible_bound(), _BUDGET
    if len(units) * len(instance.items) > _MAX_VARIABLES or program.worst(best) >= bound or not has_solver():
        return best, bound
    while (reached := program.worst(best)) < bound and budget > 0:
        offer, impossible, cost = program.beat(reached, bound, best, budget)
        budget -= max(cost, _LEAST_COST)
        if impossible:
            return best, reached
        if offer is None:
            break
        best = max(best, offer, key=program.worst)
        program.rule_out(offer, program.worst(best))
    return best, bound


class _Program:
    """The agents with a ratio, each with values and share in the smallest whole points."""

    def __init__(self, instance: Instance, units: Mapping[int, Fraction]) -> None:
        self._agent_count, self._items = len(instance.agents), range(len(instance.items))
        self._rows: dict[int, list[int]] = {}
        self._units: dict[int, Fraction] = {}
        for agent, unit in units.items():
            valuation = instance.valuations[agent]
            assert isinstance(valuation, Additive)
            common = gcd(*valuation.points) or 1
            self._rows[agent] = [points // common for points in valuation.points]
            self._units[agent] = unit * valuation.scale / common
        self._too_poor: list[tuple[int, Bundle]] = []

    def worst(self, bundles: Allocation) -> Fraction:
        return min(self._ratio(agent, bundles[agent]) for agent in self._rows)

    def _ratio(self, agent: int, bundle: Bundle) -> Fraction:
        return sum(self._rows[agent][item] for item in bundle) / self._units[agent]

    def divisible_bound(self) -> Fraction:
        """A bound that holds even if items can be divided: the lowest ratio is at most any weighted mean."""
        fine = 1 << 64
        rows = [
            [-(-points * fine * unit.denominator // unit.numerator) for points in self._rows[agent]]
            for agent, unit in self._units.items()
        ]
        bound = Fraction(min(map(sum, rows)), fine)
        for weights in ([1] * len(rows), market_weights(rows, [fine] * len(rows), equalise=True)):
            total = sum(max(map(int.__mul__, weights, column)) for column in zip(*rows, strict=True))
            bound = min(bound, Fraction(total, fine * sum(weights)))
        # The worst ratio is a whole number of someone's points.
        return max(floor(bound * unit) / unit for unit in self._units.values())

    def rule_out(self, offer: Allocation, reached: Fraction) -> None:
        """Remember the bundles that do not beat `reached`, since rounding may let them pass again."""
        self._too_poor += [(a, offer[a]) for a in self._rows if self._ratio(a, offer[a]) <= reached]

    def beat(
        self, reached: Fraction, bound: Fraction, hint: Allocation, budget: float
    ) -> tuple[Allocation | None, bool, float]:
        """An allocation that may beat `reached`, whether it is proven that none does, and the work spent."""
        from ortools.sat.python import cp_model

        model = cp_model.CpModel()
        gets = {agent: [model.new_bool_var("") for _ in self._items] for agent in self._rows}
        for item in self._items:
            model.add_exactly_one(row[item] for row in gets.values())
        level = model.new_int_var(0, _STEPS, "")
        for agent, row in self._rows.items():
            need = floor(reached * self._units[agent]) + 1
            shrink = -(-need // _MAX_NEED)
            points = [-(-min(p, need) // shrink) for p in row]
            model.add(cp_model.LinearExpr.weighted_sum(gets[agent], points) >= -(-need // shrink))
            steps = [min(round(p * _STEPS / (bound * self._units[agent])), _STEPS) for p in row]
            model.add(cp_model.LinearExpr.weighted_sum(gets[agent], steps) >= level)
            for item in hint[agent]:
                model.add_hint(gets[agent][item], True)
        for agent, bundle in self._too_poor:
            model.add_bool_or(gets[agent][i] for i in self._items if i not in bundle and self._rows[agent][i])
        model.maximize(level)
        solver = cp_model.CpSolver()
        solver.parameters.num_workers = 1
        solver.parameters.max_deterministic_time = budget
        solver.parameters.catch_sigint_signal = False
        status = solver.solve(model)
        offer = None
        if status in (cp_model.OPTIMAL, cp_model.FEASIBLE):
            offer = allocation(
                [item for item, gotten in enumerate(gets.get(agent, ())) if solver.boolean_value(gotten)]
                for agent in range(self._agent_count)
            )
        return offer, status == cp_model.INFEASIBLE, solver.deterministic_time
