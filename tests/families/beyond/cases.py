"""Seeded valuations of every class, and exhaustive search to hold them against."""

from fractions import Fraction
from functools import cache
from itertools import chain, combinations

from mms.engine.run import run_algorithm
from mms.families.registry import choose
from mms.model.instance import Instance, numbered
from mms.model.set_functions import Budget, Coverage, KDemand, Table, Xos
from mms.model.valuations import Additive
from mms.shares import all_shares


def subsets(items):
    items = tuple(items)
    return chain.from_iterable(combinations(items, size) for size in range(len(items) + 1))


def table_of(function, size):
    sets = (tuple(item for item in range(size) if mask >> item & 1) for mask in range(1 << size))
    return Table(tuple(Fraction(function(items)) for items in sets))


def row(random, size):
    """Values with zeros, ties and fractions; or else nearly equal ones, which no reduction takes."""
    if random.random() < 0.5:
        return tuple(Fraction(random.randint(8, 10)) for _ in range(size))
    return tuple(
        Fraction(random.choice((0, 0, 1, 2, 3, 5, 8)), random.choice((1, 1, 3))) for _ in range(size)
    )


def additive(random, size):
    return Additive(row(random, size))


def budget(random, size):
    values = row(random, size)
    return Budget(values, sum(values) * Fraction(random.randint(1, 8), 7))


def k_demand(random, size):
    return KDemand(row(random, size), random.randint(1, size))


def coverage(random, size):
    features = "abcdefghijk"
    covers = tuple(tuple(random.choices(features, k=random.randint(0, 2))) for _ in range(size))
    return Coverage(covers, tuple((f, Fraction(random.randint(0, 5), 2)) for f in features[:6]))


def xos(random, size):
    return Xos(tuple(row(random, size) for _ in range(random.randint(1, 3))))


def submodular_table(random, size):
    first, second = budget(random, size), coverage(random, size)
    return table_of(lambda items: first.value(items) + second.value(items), size)


def xos_table(random, size):
    return table_of(xos(random, size).value, size)


def subadditive_table(random, size):
    """Rounding a subadditive function up keeps it subadditive, and usually stops it being XOS."""
    inner, step = xos(random, size), random.randint(2, 20)
    return table_of(lambda items: -(-inner.value(items) // step), size)


def monotone_table(random, size):
    values = [0] * (1 << size)
    for mask in range(1, 1 << size):
        below = max(values[mask & ~(1 << item)] for item in range(size) if mask >> item & 1)
        values[mask] = below + (
            random.randint(2, 3) if mask.bit_count() == 1 else random.choice((0, 1, 1, 2))
        )
    return Table(tuple(map(Fraction, values)))


SUBMODULAR = (additive, budget, k_demand, coverage, submodular_table)
XOS = (*SUBMODULAR, xos, xos_table)
SUBADDITIVE = (*XOS, subadditive_table)


def instance_of(valuations):
    return Instance(
        numbered("Agent", len(valuations)), numbered("Item", valuations[0].size), tuple(valuations)
    )


def brute_share(valuation, parts):
    value = cache(valuation.value)

    @cache
    def best(items, count):
        if count == 1 or not items:
            return value(items)
        first, *rest = items
        return max(
            min(value((first, *others)), best(tuple(i for i in rest if i not in others), count - 1))
            for others in subsets(rest)
        )

    return best(tuple(range(valuation.size)), parts)


def planted_xos(random, agents, each):
    """Every agent has one clause per bundle of `each` items, and each clause totals 1: so does the share."""
    size, valuations = agents * each, []
    for _ in range(agents):
        order, clauses = random.sample(range(size), size), []
        for start in range(0, size, each):
            weights = {item: random.randint(10, 12) for item in order[start : start + each]}
            clauses.append(tuple(Fraction(weights.get(i, 0), sum(weights.values())) for i in range(size)))
        valuations.append(Xos(tuple(clauses)))
    return instance_of(valuations)


def planted_rows(random, agents, each):
    """Near-identical rows, each of which splits into `agents` bundles worth exactly 1."""
    common, rows = [random.randint(5, 20) for _ in range(agents * each)], []
    for _ in range(agents):
        weights = [weight + random.randint(0, 4) for weight in common]
        rows.append(tuple(Fraction(w, sum(weights[i % agents :: agents])) for i, w in enumerate(weights)))
    return rows


def solve(instance, algorithm):
    return run_algorithm(instance, choose(instance, algorithm), all_shares(instance))


def steps_of(run, *kinds):
    return [step for step in run.steps if step.kind in kinds]
