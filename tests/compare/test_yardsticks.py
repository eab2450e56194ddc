"""The yardsticks against brute force."""

import random
from fractions import Fraction
from itertools import permutations, product
from math import prod

import pytest

from mms.compare import search, yardstick
from mms.compare.nash import best_product
from mms.errors import InputError
from mms.model.instance import Instance, numbered
from mms.model.set_functions import Budget, Coverage, KDemand, Xos
from mms.model.valuations import Additive
from mms.shares import Share, all_shares

FEIGE_SAPIR_TAUBER = [
    [1, 16, 23, 26, 4, 10, 12, 19, 9],
    [1, 16, 22, 26, 4, 9, 13, 20, 9],
    [1, 15, 23, 25, 4, 10, 13, 20, 9],
]

DRAWS = {
    "small": lambda rng: rng.randint(0, 9),
    "sparse": lambda rng: rng.choice([0, 0, 0, rng.randint(1, 9), Fraction(1, rng.randint(2, 9))]),
    "fractions": lambda rng: Fraction(rng.randint(0, 99), rng.randint(1, 99)),
    "millions": lambda rng: 5_000_000 + rng.randint(0, 2),
    "trillions": lambda rng: 10**12 * rng.randint(1, 3) + rng.randint(0, 2),
    "thirty digits": lambda rng: rng.randrange(10**30),
    "lopsided": lambda rng: rng.randint(1, 9) * 10 ** rng.choice([0, 30, 400]),
}


def every_allocation(instance):
    agents, items = range(len(instance.agents)), range(len(instance.items))
    for owners in product(agents, repeat=len(items)):
        yield [[item for item in items if owners[item] == agent] for agent in agents]


def brute_force(instance):
    """The shares, and everyone's values in every allocation."""
    splits = list(every_allocation(instance))
    shares = []
    for valuation in instance.valuations:
        best = max(splits, key=lambda split: min(map(valuation.value, split)))
        share = min(map(valuation.value, best))
        shares.append(Share(share, share, tuple(map(tuple, best))))
    return shares, [[instance.value(a, bundle) for a, bundle in enumerate(split)] for split in splits]


def best_worst_ratio(shares, table):
    ranked = [agent for agent, share in enumerate(shares) if share.upper]
    return max(min(values[a] / shares[a].upper for a in ranked) for values in table) if ranked else None


def welfare(values):
    return sum(map(bool, values)), prod(filter(None, values))


def additive(rng, draw, sizes=((1, 3), (2, 7), (3, 5), (3, 5), (4, 3), (4, 4))):
    agents, items = rng.choice(sizes)
    return Instance.from_rows([[DRAWS[draw](rng) for _ in range(items)] for _ in range(agents)])


def mixed(rng, agents, items):
    def row():
        return tuple(Fraction(rng.randint(0, 9), rng.randint(1, 2)) for _ in range(items))

    makers = [
        lambda: Budget(row(), Fraction(rng.randint(5, 20))),
        lambda: KDemand(row(), 2),
        lambda: Xos((row(), row())),
        lambda: Coverage(tuple(tuple(rng.sample("abcdef", 2)) for _ in range(items))),
        lambda: Additive(row()),
    ]
    valuations = (rng.choice(makers[:4])(), *(rng.choice(makers)() for _ in range(agents - 1)))
    return Instance(numbered("Agent", agents), numbered("Item", items), valuations)


def assert_exact(instance):
    shares, table = brute_force(instance)
    optimal, nash = (yardstick(name, instance, shares) for name in ("optimal", "nash"))
    for outcome in (optimal, nash):
        assert outcome.proven
        assert sorted(sum(outcome.bundles, ())) == list(range(len(instance.items)))
    assert optimal.min_ratio == optimal.bound == best_worst_ratio(shares, table)
    assert welfare(nash.values) == max(map(welfare, table))


@pytest.mark.parametrize("draw", DRAWS)
def test_additive_yardsticks_match_brute_force(draw, monkeypatch):
    monkeypatch.setattr(search, "_SUBSET_BUDGET", 0)
    rng = random.Random(draw)
    for _ in range(40 if draw == "sparse" else 12):
        assert_exact(additive(rng, draw))


def test_other_valuations_match_brute_force():
    rng = random.Random(1)
    for agents, items in [(1, 3), (2, 6), (3, 5), (4, 3), (4, 4)] * 4:
        assert_exact(mixed(rng, agents, items))


@pytest.mark.parametrize("factor", [1, Fraction(1, 7), 10**30])
def test_no_allocation_gives_a_full_share(factor, monkeypatch):
    monkeypatch.setattr(search, "_SUBSET_BUDGET", 0)
    instance = Instance.from_rows([[value * factor for value in row] for row in FEIGE_SAPIR_TAUBER])
    outcome = yardstick("optimal", instance, all_shares(instance))
    assert (outcome.min_ratio, outcome.proven, outcome.note) == (Fraction(39, 40), True, "")


@pytest.mark.parametrize("base", [10**6, 10**12, 10**30])
def test_a_difference_of_one_among_huge_values_is_seen(base, monkeypatch):
    monkeypatch.setattr(search, "_SUBSET_BUDGET", 0)
    rng = random.Random(base)
    for _ in range(3):
        assert_exact(Instance.from_rows([[base + rng.randint(0, 3) for _ in range(6)] for _ in range(3)]))


def test_searches_that_stop_early_say_so_with_true_bounds(monkeypatch):
    for budget in "optimal._BUDGET", "nash._BUDGET", "search._SUBSET_BUDGET":
        monkeypatch.setattr(f"mms.compare.{budget}", 0)
    rng = random.Random(2)
    stopped = set()
    for trial in range(24):
        instance = mixed(rng, 3, 5) if trial % 3 == 0 else additive(rng, "fractions", [(3, 5)])
        shares, table = brute_force(instance)
        optimal, nash = (yardstick(name, instance, shares) for name in ("optimal", "nash"))
        assert optimal.min_ratio <= best_worst_ratio(shares, table) <= optimal.bound
        assert optimal.proven == (optimal.min_ratio == optimal.bound)
        gap = 0 if nash.proven else Fraction(nash.note.split()[-1].rstrip("%")) / 100
        assert max(map(prod, table)) <= prod(nash.values) * (1 + gap) ** 3
        for outcome in (optimal, nash):
            assert outcome.note.startswith("best found") != outcome.proven
            stopped.add((outcome.algorithm, instance.is_additive, outcome.proven))
    assert stopped >= set(product(("optimal", "nash"), (True, False), (False,)))


def test_identical_agents_get_exactly_their_share():
    rng = random.Random(5)
    instance = Instance.from_rows([[rng.randint(1, 500) for _ in range(24)]] * 5)
    outcome = yardstick("optimal", instance, all_shares(instance))
    assert (outcome.min_ratio, outcome.proven) == (1, True)


def test_six_agents_and_twelve_items_are_searched_exactly():
    instance = mixed(random.Random(3), 6, 12)
    shares = [Share(Fraction(4), Fraction(4), ())] * 6
    assert yardstick("optimal", instance, shares).proven


def test_the_best_product_assignment_matches_brute_force():
    rng = random.Random(4)
    for _ in range(60):
        values = [[Fraction(rng.randint(r == c, 6), rng.randint(1, 3)) for c in range(5)] for r in range(4)]
        scores = {p: prod(map(list.__getitem__, values, p)) for p in permutations(range(5), 4)}
        assert scores[tuple(best_product(values))] == max(scores.values())


def test_round_robin_takes_turns_and_the_first_of_equals():
    instance = Instance.from_rows([[1, 5, 5, 2, 0], [1, 9, 1, 1, 1]])
    assert yardstick("round-robin", instance, all_shares(instance)).bundles == ((1, 2, 4), (0, 3))


def test_round_robin_picks_by_what_an_item_adds():
    covers = Coverage((("a", "b"), ("c",), ("a", "b"), ("d",)))
    instance = Instance(("Ann", "Ben"), tuple("wxyz"), (covers, Additive(tuple(map(Fraction, (0, 1, 0, 0))))))
    assert yardstick("round-robin", instance, brute_force(instance)[0]).bundles == ((0, 3), (1, 2))


def test_an_unknown_yardstick_is_refused():
    instance = Instance.from_rows([[1]])
    with pytest.raises(InputError, match="round-robin"):
        yardstick("best", instance, all_shares(instance))
