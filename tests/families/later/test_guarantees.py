"""The four later algorithms keep their promises, and follow the procedures of their sources."""

from fractions import Fraction
from itertools import product

import pytest

import mms
from mms.engine.algorithm import Variation
from mms.engine.run import run_algorithm
from mms.families.later import algorithm as paired_bags
from mms.families.registry import ALGORITHMS, default_name
from mms.lesson.explained import check_run
from mms.lesson.lemma import first_failure
from mms.samples import samples
from tests.families.later.tables import NAMES, OFFERING, lumpy, runs, tables
from tests.shares.rows import brute_force

PROMISES = dict(zip(NAMES, map(Fraction, ("2/3", "2/3", "3/4", "7/9")), strict=True))
every_algorithm = pytest.mark.parametrize("name", NAMES)


def earned(run):
    holdings = run.steps[-1].state.holdings
    return [sum(row[item] for item in h.earned) for row, h in zip(run.instance.rows, holdings, strict=True)]


def gifts(run):
    return [(s.agents[0], s.chosen) for s in run.steps if getattr(s, "needs", ()) and s.agents]


@every_algorithm
def test_the_guarantee_holds_before_leftovers_and_every_rule_fires(name):
    for run, truth in runs(name):
        assert run.guarantee == PROMISES[name]
        assert all(got >= PROMISES[name] * share for got, share in zip(earned(run), truth, strict=True))
    fired = {step.kind for run, _ in runs(name) for step in run.steps}
    assert fired == ALGORITHMS[name].all_kinds - {"run-out"}


@pytest.mark.parametrize("name", OFFERING)
def test_anyone_who_accepts_a_set_may_take_it(name):
    departures = 0
    for seed in range(25):
        instance, shares = lumpy(3 + seed % 3, seed)
        run = run_algorithm(instance, ALGORITHMS[name], shares, variation=Variation(seed=seed))
        assert min(earned(run)) >= 100 * PROMISES[name]
        assert first_failure(check_run(run)) is None
        departures += len(run.choices)
    assert departures > 5


@every_algorithm
@pytest.mark.parametrize("upper", [101, 400])
def test_unproven_shares_cost_no_more_than_is_said(name, upper):
    bases = set()
    for seed in range(12):
        instance, shares = lumpy(3, seed)
        bounds = tuple(mms.Share(share.lower, Fraction(upper), share.partition) for share in shares)
        run = run_algorithm(instance, ALGORITHMS[name], bounds)
        assert not run.short and first_failure(check_run(run)) is None
        assert min(earned(run)) >= max(run.guarantee * upper, PROMISES[name] * 100)
        bases.add(run.basis)
    assert ("upper" if upper == 101 else "lower") in bases


@pytest.mark.parametrize("name", NAMES[:2])
def test_two_of_them_need_no_shares(name):
    for seed in range(10):
        instance, shares = lumpy(3, seed)
        misled = tuple(mms.Share(Fraction(1), Fraction(1), share.partition) for share in shares)
        assert min(earned(run_algorithm(instance, ALGORITHMS[name], misled))) >= Fraction(200, 3)


def test_paired_bags_uses_the_true_share_of_what_is_left():
    checked = 0
    for run, _ in runs("paired-bags")[:90]:
        for earlier, step in zip(run.steps, run.steps[1:], strict=False):
            for agent in step.among if step.phase == "reduce" else ():
                row = sorted(map(int, run.instance.rows[agent]), reverse=True)
                share = brute_force([row[position] for position in earlier.after.free], len(step.among))
                assert step.needs[agent] == Fraction(3, 4) * share and not step.unproven
                checked += 1
    assert checked > 200


def test_paired_bags_keeps_its_promise_on_mended_splits_and_says_that_they_are_unproven(monkeypatch):
    monkeypatch.setattr(paired_bags, "_MOST_SEARCHED_AGENTS", 0)
    said = 0
    for seed in range(40):
        instance, shares = lumpy(3 + seed % 3, seed)
        run = run_algorithm(instance, ALGORITHMS["paired-bags"], shares)
        assert min(earned(run)) >= 75 and first_failure(check_run(run)) is None
        said += any(getattr(step, "unproven", ()) for step in run.steps)
    assert said > 20


def seven_ninths_by_cases(rows, shares):
    """The preprint's three cases, word for word. A position past the end counts as nothing."""
    rows = [sorted(row, reverse=True) for row in rows]
    waiting, left = [agent for agent, share in enumerate(shares) if share], list(range(len(rows[0])))

    def takers(*ranks):
        worths = {a: sum(rows[a][left[rank - 1]] for rank in ranks if rank <= len(left)) for a in waiting}
        return [agent for agent in waiting if 9 * worths[agent] >= 7 * shares[agent]]

    while k := len(waiting):
        triple, down = (2 * k - 1, 2 * k, 2 * k + 1), range(len(left), 1, -1)
        if takers(1, k + 1):
            offers = [(1,), (k, k + 1), triple, *((1, j) for j in down)]
        elif takers(1, k + 1, 2 * k + 1):
            offers = [triple, *((1, j, max(j + 1, 2 * k + 1)) for j in down)]
        else:
            ends = range(3 * k + 2, len(left) + 2)
            offers = [
                range(3 * k - 2, 3 * k + 2),
                *((1, k + 1, 2 * k + 1, *range(3 * k + 1, e)) for e in ends),
            ]
        ranks = next(offer for offer in offers if takers(*offer))
        taker, gift = takers(*ranks)[0], tuple(left[rank - 1] for rank in ranks if rank <= len(left))
        yield taker, gift
        waiting.remove(taker)
        left = [position for position in left if position not in gift]


def test_one_list_of_sets_is_the_preprints_three_cases():
    for run, truth in runs("seven-ninths"):
        assert gifts(run) == list(seven_ninths_by_cases(run.instance.rows, truth)), run.instance.rows


def test_a_share_that_is_too_high_runs_out_and_is_reported():
    run = mms.solve([[1] * 8] * 2, "seven-ninths", shares=[9, 9])
    assert "run-out" in [step.kind for step in run.steps] and run.short == (0, 1)


def test_the_paper_stays_the_default():
    assert {default_name(instance) for instance, _, _ in tables()} == {"three-quarters"}


def test_only_seven_ninths_passes_17_of_22():
    instance = samples()["past-three-quarters"].instance
    assert {share.lower for share in mms.maximin_shares(instance).values()} == {22}
    assert [min(earned(mms.solve(instance, name))) for name in NAMES] == [17, 17, 17, 18]


def test_ezra_and_garbuz_leave_someone_20_of_21():
    instance = samples()["twenty-of-twenty-one"].instance
    assert {(share.lower, share.upper) for share in mms.maximin_shares(instance).values()} == {(21, 21)}
    outcomes = mms.compare_methods(instance)
    assert (outcomes["optimal"].min_ratio, outcomes["optimal"].proven) == (Fraction(20, 21), True)
    assert [outcomes[name].guarantee for name in NAMES] == list(PROMISES.values())
    # The two of each kind take a set between them, which they must be able to halve.
    rows, everything = [list(map(int, row)) for row in instance.rows[::2]], range(2**11)
    worths = [
        [sum(v for item, v in enumerate(row) if mask >> item & 1) for mask in everything] for row in rows
    ]
    whole = [[mask for mask in everything if 21 <= worth[mask] <= sum(rows[0]) - 21] for worth in worths]
    least = [[a for a in masks if not any(b != a and b & a == b for b in masks)] for masks in whole]
    pairs = [{a | b for a, b in product(masks, repeat=2) if not a & b} for masks in least]
    assert all(pairs) and all(ours & theirs for ours, theirs in product(*pairs))


def test_the_manuals_example_of_picking_back():
    run = mms.solve(samples()["envy-cycles"].instance, "envy-cycles")
    first, second, *_ = (step for step in run.steps if step.kind == "pick")
    assert [(run.instance.agents[s.agents[0]], run.instance.items[s.items[0]]) for s in (first, second)] == [
        ("Cleo", "Sofa"),
        ("Ann", "Vase"),
    ]
    assert sorted(run.instance.rows[0])[-2:] == [55, 59]
