"""Demand queries: the set of items whose value most exceeds its price."""

from collections.abc import Mapping, Sequence
from fractions import Fraction

from mms.limits import MAX_TABLE_ITEMS
from mms.model.set_functions import Budget, Coverage, KDemand, Xos
from mms.model.subsets import mask_of, members, submasks, subset_sums, tabulate
from mms.model.valuations import Additive, Bundle, Valuation

MAX_BUDGET_POINTS = 2000
"""Beyond MAX_TABLE_ITEMS, the largest budget, counted in the finest unit that the agent's numbers use."""
MAX_FEATURES = 12
"""Beyond MAX_TABLE_ITEMS, the most features that a coverage agent may have."""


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
