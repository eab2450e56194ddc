"""The three questions that an algorithm may put to an agent, counted, and the answers to demand queries."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction

from mms.errors import InputError
from mms.limits import MAX_TABLE_ITEMS
from mms.model.beneath import additive_beneath
from mms.model.classes import rising_gain
from mms.model.functions import Queried
from mms.model.set_functions import Budget, Coverage, KDemand, Table, Xos
from mms.model.subsets import mask_of, members, submasks, subset_sums, tabulate
from mms.model.valuations import Additive, Bundle, Points, Valuation, common_scale, scaled

MAX_BUDGET_POINTS = 2000
"""Beyond MAX_TABLE_ITEMS, the largest budget, counted in the finest unit that the agent's numbers use."""
MAX_FEATURES = 12
"""Beyond MAX_TABLE_ITEMS, the most features that a coverage agent may have."""


@dataclass(frozen=True)
class Queries:
    """How many questions of each kind were asked."""

    value: int = 0
    demand: int = 0
    xos: int = 0

    def __add__(self, other: "Queries") -> "Queries":
        return Queries(self.value + other.value, self.demand + other.demand, self.xos + other.xos)


class Oracle:
    """Answers for one agent. Value and XOS answers are remembered, so a set is asked, and counted, once.

    `value`, `demand` and `clause` speak in values. Their twins for inner loops speak in bit masks and
    points, which are values times `scale`.

    >>> oracle = Oracle(Xos(((Fraction(3), Fraction(0)), (Fraction(2), Fraction(2)))))
    >>> oracle.demand({0: Fraction(1), 1: Fraction(3)}), oracle.clause((0, 1)), oracle.queries
    ((0,), {0: Fraction(2, 1), 1: Fraction(2, 1)}, Queries(value=0, demand=1, xos=1))
    """

    def __init__(self, valuation: Valuation) -> None:
        self.valuation = valuation
        self.scale = valuation.scale
        self._points: dict[int, Points] = {0: 0}
        self._clauses: dict[int, dict[int, Points]] = {}
        self._demands = 0

    @property
    def queries(self) -> Queries:
        return Queries(len(self._points) - 1, self._demands, len(self._clauses))

    def value(self, items: Iterable[int]) -> Fraction:
        """What the items are worth."""
        return Fraction(self.points(mask_of(items)), self.scale)

    def demand(self, prices: Mapping[int, Fraction]) -> Bundle:
        """Of the items that have a price, a set whose value most exceeds its price."""
        rate = common_scale(prices.values())
        return self.demand_in_points(
            dict(zip(prices, scaled(prices.values(), rate * self.scale), strict=True)), rate
        )

    def clause(self, items: Iterable[int]) -> dict[int, Fraction]:
        """The XOS query: each item's contribution. They add up to the set's value and overvalue no subset."""
        return {item: Fraction(p, self.scale) for item, p in self.clause_in_points(mask_of(items)).items()}

    def points(self, mask: int) -> Points:
        if (known := self._points.get(mask)) is None:
            known = self._points[mask] = self.valuation.score(members(mask))
        return known

    def demand_in_points(self, prices: Mapping[int, int], rate: int) -> Bundle:
        """The demand at whole-number prices, in a currency in which a point is worth `rate`."""
        if refusal := demand_refusal(self.valuation):
            raise InputError(f"This query is refused: {refusal}.")
        if min(prices.values(), default=0) < 0:
            raise InputError("A price cannot be negative.")
        self._demands += 1
        return demanded(self.valuation, prices, rate)

    def clause_in_points(self, mask: int) -> Mapping[int, Points]:
        if mask not in self._clauses:
            items = members(mask)
            self._clauses[mask] = dict(zip(items, _contributions(self.valuation, items), strict=True))
        return self._clauses[mask]


def clause_refusal(valuation: Valuation) -> str | None:
    """Why an XOS query is out of reach, as a clause; None if it can be answered."""
    if isinstance(valuation, Queried) and valuation.size > MAX_TABLE_ITEMS and valuation.kind != "submodular":
        return (
            f"a function answers only value queries, and beyond {MAX_TABLE_ITEMS} items these settle an XOS "
            "query only if it is submodular"
        )
    return None


def _contributions(valuation: Valuation, items: Bundle) -> list[Points]:
    if refusal := clause_refusal(valuation):
        raise InputError(f"This query is refused: {refusal}.")
    if isinstance(valuation, Xos):
        best = max(valuation.points, key=lambda clause: sum(map(clause.__getitem__, items)))
        return [best[item] for item in items]
    listed = isinstance(valuation, Table | Queried) and valuation.size <= MAX_TABLE_ITEMS
    if listed and rising_gain(table := tabulate(valuation)):
        clause = additive_beneath(table, items)
        if clause.total < table.value(items):
            raise InputError("This query is refused: the valuation is not XOS on these items.")
        return [value * valuation.scale for value in clause.values]
    # For a submodular valuation, what each item adds to those before it is a clause.
    totals = [valuation.score(items[:count]) for count in range(len(items) + 1)]
    return [totals[place + 1] - totals[place] for place in range(len(items))]


def demand_refusal(valuation: Valuation) -> str | None:
    """Why an exact demand query is out of reach, as a clause; None if it can be answered."""
    if valuation.size <= MAX_TABLE_ITEMS or isinstance(valuation, Additive | KDemand | Xos):
        return None
    beyond = f"beyond {MAX_TABLE_ITEMS} items"
    if isinstance(valuation, Budget):
        if valuation.cap <= MAX_BUDGET_POINTS or sum(valuation.points) <= valuation.cap:
            return None
        return (
            f"a demand query under a budget is NP-hard, and {beyond} it is answered only for a budget of up "
            f"to {MAX_BUDGET_POINTS:,} whole units"
        )
    if isinstance(valuation, Coverage):
        if len(valuation.points) <= MAX_FEATURES:
            return None
        return (
            f"a demand query on coverage is NP-hard, and {beyond} it is answered only for up to "
            f"{MAX_FEATURES} features"
        )
    return f"a function answers only value queries, and {beyond} these cannot settle a demand query"


def demanded(valuation: Valuation, prices: Mapping[int, int], rate: int) -> Bundle:
    """The subset of the priced items that maximises score × rate − price. Prices are 0 or more."""
    match valuation:
        case Additive():
            return _bargains(valuation.points, prices, rate)
        case KDemand():
            points = valuation.points
            best = sorted(
                _bargains(points, prices, rate), key=lambda item: prices[item] - points[item] * rate
            )
            return tuple(sorted(best[: valuation.k]))
        case Xos():
            offers = [(_bargains(clause, prices, rate), clause) for clause in valuation.points]
            return max(offers, key=lambda o: sum(o[1][item] * rate - prices[item] for item in o[0]))[0]
        case Budget():
            return _under_budget(valuation, prices, rate)
        case Coverage():
            return _covering(valuation, prices, rate)
    table, items = tabulate(valuation), sorted(prices)
    worth = Fraction(rate * valuation.scale, table.scale)
    up, down = worth.numerator, worth.denominator
    sets = zip(submasks(items), subset_sums(prices[item] for item in items), strict=True)
    return members(max(sets, key=lambda entry: table.points[entry[0]] * up - entry[1] * down)[0])


def _bargains(points: Sequence[int], prices: Mapping[int, int], rate: int) -> Bundle:
    return tuple(item for item in sorted(prices) if points[item] * rate > prices[item])


def _under_budget(valuation: Budget, prices: Mapping[int, int], rate: int) -> Bundle:
    """A knapsack: keep the cheapest set for each value, unless a set worth more is no dearer."""
    bargains = _bargains(valuation.points, prices, rate)
    cap = valuation.cap
    if sum(valuation.points[item] for item in bargains) <= cap:
        return bargains
    frontier = [(0, 0, 0)]  # Minus the value, the price and the mask: most valuable, then cheapest, first.
    for item in bargains:
        points, price, bit = valuation.points[item], prices[item], 1 << item
        grown = [(max(minus - points, -cap), cost + price, mask | bit) for minus, cost, mask in frontier]
        candidates, frontier = sorted(frontier + grown), []
        for entry in candidates:
            if not frontier or entry[1] < frontier[-1][1]:
                frontier.append(entry)
    return members(min(frontier, key=lambda entry: entry[0] * rate + entry[1])[2])


def _covering(valuation: Coverage, prices: Mapping[int, int], rate: int) -> Bundle:
    """Keep the best way to cover each set of features, adding only items that pay for themselves."""
    places = {feature: place for place, feature in enumerate(valuation.points)}
    weights = [points * rate for points in valuation.points.values()]
    worths: dict[int, int] = {}
    best = {0: (0, 0)}
    for item in sorted(prices):
        features = mask_of({places[feature] for feature in valuation.covers[item]})
        for covered, (surplus, mask) in list(best.items()):
            new = features & ~covered
            if new not in worths:
                worths[new] = sum(weights[place] for place in members(new))
            gain = worths[new] - prices[item]
            if gain > 0 and surplus + gain > best.get(covered | new, (0, 0))[0]:
                best[covered | new] = (surplus + gain, mask | 1 << item)
    return members(max(best.values(), key=lambda entry: entry[0])[1])
