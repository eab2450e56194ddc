from collections import Counter
from dataclasses import replace
from fractions import Fraction
from itertools import pairwise
from random import Random

import pytest

from mms.engine.run import run_algorithm
from mms.errors import InputError
from mms.families.beyond.algorithm import SUBMODULAR_GOAL, XOS_GOAL, bag_of_bargains, single_items
from mms.families.beyond.search import Climb, deal_to_first
from mms.families.beyond.steps import GuessStep, MoveStep, SettleStep
from mms.families.registry import ALGORITHMS, choose
from mms.model.oracles import Oracle
from mms.model.set_functions import Budget, Coverage, KDemand, Xos
from mms.model.valuations import Additive
from mms.shares import Share, all_shares
from tests.families.beyond import cases
from tests.families.beyond.cases import instance_of, solve, steps_of

CLASSES = {
    "submodular": cases.SUBMODULAR,
    "xos": cases.XOS,
    "xos-fifth": cases.XOS,
    "subadditive": cases.SUBADDITIVE,
}
GOALS = {"submodular": Fraction(1, 3), "xos": Fraction(1, 8), "xos-fifth": Fraction(1, 5)}
ONE = Fraction(1)


def promised(run):
    size = len(run.instance.items)
    logarithm = next(power for power in range(1, 11) if 2**power >= size)
    return GOALS.get(run.algorithm, Fraction(1, 10 * logarithm))


def assert_sound(run, shares):
    """The guarantee, and the two facts that it rests on: guesses stay above shares, and moves pay."""
    assert run.target == promised(run)
    assert not run.short
    assert all(v >= run.target * share for v, share in zip(run.values_before_leftovers, shares, strict=True))
    for earlier, step in pairwise(run.steps):
        if isinstance(step, GuessStep):
            assert all(guess >= share for guess, share in zip(step.scales, shares, strict=True))
        if isinstance(step, MoveStep) and step.kind.startswith("move-"):
            assert step.welfares[-1] - earlier.welfares[-1] == step.best.rise >= step.needed
            assert earlier.level(step.agents[0]) == min(level for _, level in earlier.levels) < step.goal
        if isinstance(step, MoveStep) and run.algorithm != "subadditive":
            values = {a: run.instance.value(a, step.state.holdings[a].first) for a in step.state.active}
            assert step.welfares[-1] == sum(min(v / step.scales[a], step.ceiling) for a, v in values.items())


def given(instance, lower, upper):
    """Shares with a round-robin witness, which is the planted one for `cases.planted_rows`."""
    agents, items = len(instance.agents), len(instance.items)
    return (Share(lower, upper, tuple(tuple(range(a, items, agents)) for a in range(agents))),) * agents


@pytest.mark.parametrize("algorithm", CLASSES)
def test_the_guarantee_holds_against_brute_force(algorithm):
    random, seen = Random(11), Counter()
    for _ in range(70):
        agents, size = random.randint(1, 4), random.randint(1, 7)
        valuations = [random.choice(CLASSES[algorithm])(random, size) for _ in range(agents)]
        run = solve(instance_of(valuations), algorithm)
        assert_sound(run, [cases.brute_share(valuation, agents) for valuation in valuations])
        assert run.guarantee == run.target
        seen.update([*(step.kind for step in run.steps), f"{agents} agents"])
    assert seen["set-aside"] and seen["take-item"] and seen["1 agents"]


@pytest.mark.parametrize(("algorithm", "agents", "each"), [("submodular", 5, 4), ("xos", 10, 4)])
def test_guesses_fall_but_never_below_planted_shares(algorithm, agents, each):
    random, seen = Random(12), Counter()
    for _ in range(6):
        forms = (Additive, lambda row: Budget(row, Fraction(agents)), lambda row: KDemand(row, len(row) - 1))
        instance = instance_of(
            [random.choice(forms)(row) for row in cases.planted_rows(random, agents, each)]
        )
        run = run_algorithm(instance, ALGORITHMS[algorithm], given(instance, ONE, ONE))
        assert_sound(run, [ONE] * agents)
        seen.update(step.kind for step in run.steps)
    assert seen["guess-falls"] == 6
    assert seen["guess-rounds"]


@pytest.mark.parametrize(("algorithm", "move"), [("submodular", "move-item"), ("xos", "move-bag")])
def test_items_move_to_agents_who_were_dealt_what_they_hardly_value(algorithm, move):
    random, moves, losses = Random(13), 0, 0
    for _ in range(10):
        agents = random.randint(2, 4)
        size = 12 * agents
        rows = [
            tuple(Fraction(1 if i % agents == a and a else random.randint(8, 10)) for i in range(size))
            for a in range(agents)
        ]
        run = solve(instance_of([Additive(row) for row in rows]), algorithm)
        assert_sound(run, [share.upper for share in run.shares])
        moves += len(steps_of(run, move))
        losses += sum(step.best.loss > 0 for step in steps_of(run, move))
        if algorithm == "xos":
            for step in steps_of(run, "set-prices"):
                others = sum(min(level, step.ceiling) for a, level in step.levels if a != step.agents[0])
                assert (
                    sum(price for _, price in step.pricing.prices)
                    == Fraction(3 * agents, agents - 1) * others
                )
    assert moves >= 10
    assert losses


@pytest.mark.parametrize("algorithm", ["submodular", "xos"])
def test_a_guess_drops_at_once_when_a_huge_item_has_gone(algorithm):
    values = (Fraction(10**90), *[ONE] * 9)
    run = solve(instance_of([Additive(values)] * 2), algorithm)
    assert_sound(run, [9, 9])
    (settled,) = steps_of(run, "settle")
    assert (settled.rounds, settled.scales[1]) == (2, 9)


@pytest.mark.parametrize(
    ("algorithm", "agents"), [("xos-fifth", 2), ("xos-fifth", 3), ("xos-fifth", 4), ("subadditive", 2)]
)
def test_planted_inputs_get_past_the_reductions_to_the_2n_sets(algorithm, agents):
    random = Random(14)
    for _ in range(4):
        instance = cases.planted_xos(random, agents, 6)
        run = solve(instance, algorithm)
        assert_sound(run, [ONE] * agents)
        assert len(steps_of(run, "move-set")) >= agents - 1
        for step in steps_of(run, "split-sets"):
            sets = [option.items for option in step.options]
            assert len(sets) == 2 * agents
            assert sum(map(len, sets)) == len(set().union(*sets))
            assert all(instance.value(step.agents[0], items) >= Fraction(2, 5) for items in sets)


def test_the_2n_sets_avoid_an_item_that_a_reduction_took():
    planted = cases.planted_xos(Random(15), 3, 6)
    greedy = Additive((Fraction(100), *[ONE] * 17))
    run = solve(instance_of([greedy, *planted.valuations[1:]]), "xos-fifth")
    assert_sound(run, [8, ONE, ONE])
    (step,) = steps_of(run, "split-sets")
    assert len(step.options) == 4
    assert all(0 not in option.items for option in step.options)


def test_tables_that_are_not_xos_get_past_the_reductions():
    def whole_sets(first):
        def value(items):
            counts = (sum(item in first for item in items), sum(item not in first for item in items))
            return max((0, 6, 7, 8, 9, 10, 16)[count] for count in counts)

        return cases.table_of(value, 12)

    run = solve(instance_of([whole_sets(range(6)), whole_sets(range(0, 12, 2))]), None)
    assert run.algorithm == "subadditive"
    assert_sound(run, [16, 16])
    assert [step.weakest.total for step in steps_of(run, "additive-beneath")] == [12, 12]
    assert steps_of(run, "move-set")


@pytest.mark.parametrize("algorithm", ["submodular", "xos"])
def test_ten_agents_and_sixty_items_give_a_short_trace(algorithm):
    random = Random(16)
    rows = [[Fraction(random.randint(1, 99)) for _ in range(60)] for _ in range(10)]
    run = solve(instance_of([Additive(tuple(row)) for row in rows]), algorithm)
    assert_sound(run, [share.upper for share in run.shares])
    assert steps_of(run, "settle")[0].rounds > 20
    assert len(run.steps) <= 150


@pytest.mark.parametrize("algorithm", ["submodular", "xos"])
def test_guessing_ignores_the_shares_that_it_is_given(algorithm):
    rows = cases.planted_rows(Random(17), 9, 3)
    instance = instance_of([*map(Additive, rows[:-1]), Additive((ONE, *[Fraction(0)] * 26))])

    def decisions(lower, upper):
        run = run_algorithm(instance, ALGORITHMS[algorithm], given(instance, lower, upper))
        return [step for step in run.steps if isinstance(step, GuessStep | MoveStep | SettleStep)]

    assert decisions(ONE, ONE) == decisions(Fraction(1, 1000), Fraction(1000)) != []


@pytest.mark.parametrize("algorithm", CLASSES)
def test_loose_bounds_end_cleanly(algorithm):
    instance = cases.planted_xos(Random(18), 2, 6)
    if algorithm == "submodular":
        instance = instance_of([KDemand(row, 6) for row in instance.rows])
    shares = tuple(replace(share, upper=share.upper * 500) for share in all_shares(instance))
    run = run_algorithm(instance, ALGORITHMS[algorithm], shares)
    assert run.basis == "lower"
    assert_sound(run, [share.lower for share in shares])


@pytest.mark.parametrize("agents", [2, 3, 5])
def test_the_search_never_sticks_on_a_guess_within_the_factor_of_the_share(agents):
    """This is why guessing costs nothing: the guess that is cut is high enough to stay above the share."""
    random = Random(21)
    guesses = dict.fromkeys(range(agents), 1 + Fraction(1, 10 * agents))
    for _ in range(10):
        capped = [Budget(row, ONE) for row in cases.planted_rows(random, agents, 8)]
        for valuations, goal, propose in (
            (capped, SUBMODULAR_GOAL, single_items),
            (cases.planted_xos(random, agents, 9).valuations, XOS_GOAL, bag_of_bargains),
        ):
            climb = Climb([Oracle(v) for v in valuations], guesses, goal, valuations[0].size)
            climb.run(deal_to_first, propose)
            assert climb.stuck is None
            assert len(climb.proposals) >= len(climb.bundles) - 1 > 0


def pairs(size):
    return Xos(tuple(tuple(Fraction(item // 2 == pair) for item in range(size)) for pair in range(size // 2)))


@pytest.mark.parametrize(
    ("valuation", "default"),
    [
        (Additive((ONE,) * 4), "three-quarters"),
        (KDemand((ONE,) * 4, 2), "submodular"),
        (Xos(((ONE,) * 4, (ONE,) * 4)), "submodular"),
        (pairs(4), "xos-fifth"),
        (pairs(30), "xos"),
        (cases.table_of(lambda items: (len(items) + 1) // 2, 4), "subadditive"),
    ],
)
def test_the_default_is_the_strongest_guarantee_that_applies(valuation, default):
    assert choose(instance_of([valuation] * 2)).name == default


@pytest.mark.parametrize(
    ("valuations", "algorithm", "message"),
    [
        ([pairs(4)], "submodular", "“Agent 1” does not qualify.*Use xos-fifth"),
        ([pairs(26)], "xos-fifth", "up to 24 items.*Use xos"),
        ([pairs(14)], "subadditive", "up to 12 items"),
        ([KDemand((ONE,) * 30, 2)] * 21, "submodular", "up to 20 agents"),
        ([KDemand((ONE,) * 121, 2)] * 10, "xos", "up to 1,200"),
        ([Coverage(tuple((str(i),) for i in range(13)))], "xos", "NP-hard.*Use submodular"),
        ([cases.table_of(lambda items: len(items) ** 2, 2)], None, "needs subadditive agents"),
    ],
)
def test_refusals_say_why(valuations, algorithm, message):
    with pytest.raises(InputError, match=message):
        choose(instance_of(valuations), algorithm)


def test_a_fifth_is_refused_where_a_share_is_only_bounded():
    random = Random(19)
    clauses = tuple(tuple(Fraction(random.randint(1, 999)) for _ in range(20)) for _ in range(3))
    with pytest.raises(InputError, match="could not be proven"):
        choose(instance_of([Xos(clauses)] * 3), "xos-fifth")
