"""Upper bounds on the share of a subadditive valuation."""

from collections import Counter
from collections.abc import Sequence
from fractions import Fraction
from heapq import nlargest
from math import floor

from mms.model.functions import Queried
from mms.model.set_functions import Coverage, KDemand, Xos
from mms.model.valuations import Points, Valuation


def upper_bound(valuation: Valuation, order: Sequence[int], parts: int) -> Points:
    """In points, a bound that the poorest bundle cannot beat. `order` has the best single items first.

    The bound is 0 exactly when the share is: when fewer items than parts are worth anything.
    """
    singles = [valuation.score((item,)) for item in order]
    useful = singles[: parts * valuation.k] if isinstance(valuation, KDemand) else singles
    bounds: list[Points] = [valuation.score(order[parts - 1 :])]
    for gone in range(min(parts, len(order))):
        # At least `left` bundles hold none of the best `gone` items. The poorest of those is worth no more
        # than their average, nor than the one with the fewest items.
        left = parts - gone
        fewest = (len(order) - gone) // left
        bounds += [Fraction(sum(useful[gone:]), left), sum(singles[gone : gone + fewest])]
    if isinstance(valuation, Coverage):
        holders = Counter(feature for features in valuation.covers for feature in set(features))
        bounds.append(Fraction(sum(w * min(holders[f], parts) for f, w in valuation.points.items()), parts))
    if isinstance(valuation, Xos):
        fewest = len(order) // parts
        bounds.append(max(sum(sorted(clause, reverse=True)[:fewest]) for clause in valuation.points))
        # Every bundle follows some clause, and j bundles that follow the same one split its total.
        splits = (Fraction(sum(clause), j) for clause in valuation.points for j in range(1, parts + 1))
        bounds.append(nlargest(parts, splits)[-1])
    return min(bounds) if isinstance(valuation, Queried) else floor(min(bounds))
