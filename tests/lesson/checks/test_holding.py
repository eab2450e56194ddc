"""With every rule on, no check fails."""

import re
from collections import Counter
from fractions import Fraction
from itertools import combinations
from random import Random

import pytest

from mms.api import solve
from mms.engine.run import run_algorithm
from mms.engine.units import in_percent, in_raw
from mms.families.clustering.checks_clusters import uncontested
from mms.families.registry import LEMMAS, choose
from mms.lab.find import KINDS
from mms.lab.planting import planted
from mms.lesson.explained import check_run
from mms.lesson.lemma import first_failure
from mms.resources import APP_ROOT
from mms.samples import samples
from tests.lesson.checks.doctoring import lemmas_of
from tests.lesson.checks.rare_tables import ENVIED_LEAVES, narrow_gap
from tests.sample_runs import sample_run

# Ann holds a first bag when Ben, still free, takes his: the one situation that Lemma 3.32 speaks of.
TWO_FREE_BAGS = [[20, 20, 20, 20, 20, 20, 20, 10, 2, 2, 2, 22, 22], [20] * 7 + [0, 20, 20, 20, 0, 0]]


def only(checks, lemma):
    return next(check for check in checks if check.lemma == lemma)


def test_every_check_holds_on_planted_instances_that_reach_every_branch():
    kinds, held = set(), Counter()
    runs = [solve(TWO_FREE_BAGS), solve(ENVIED_LEAVES), *map(narrow_gap, range(30))]
    for seed in range(250):
        instance, shares = planted(1 + seed % 8, seed, noise=max(0, seed % 7 - 2))
        runs.append(run_algorithm(instance, choose(instance), shares))
    for run in runs:
        checks = check_run(run)
        assert first_failure(checks) is None, run.instance.rows
        kinds |= {step.kind for step in run.steps}
        held.update(check.lemma for check in checks if check.status == "holds")
    assert kinds >= set(KINDS)
    assert set(held) == set(lemmas_of("three-quarters")) - {"enough-left"}


def test_every_check_holds_on_ties_zeros_and_too_few_items():
    random = Random(0)
    for _ in range(150):
        agents, items, top = random.randint(1, 4), random.randint(1, 16), random.choice([1, 2, 5])
        rows = [[random.randint(0, top) for _ in range(items)] for _ in range(agents)]
        assert first_failure(check_run(solve(rows if random.random() < 0.7 else rows[:1] * agents))) is None


def test_a_check_names_the_tightest_pair_with_its_numbers():
    run = sample_run("every-cluster")
    check = only(check_run(run), "3.23")
    assert (run.steps[check.step].kind, check.title, check.status) == ("cluster-c2", "Lemma 3.23", "holds")
    assert [run.instance.agents[agent] for agent in check.agents] == ["Finn", "Dev"]
    assert check.slack == Fraction(5, 100)
    assert "Finn values Vase and Desk (held by Dev) at 45%, under 50% (slack 5%)" in in_percent(check.text)


def test_the_text_also_reads_in_raw_values():
    check = only(check_run(solve([[9, 1, 2], [4, 4, 1]])), "single-reduction")
    assert "at 300%, at least 75% (slack 225%)" in in_percent(check.text)
    assert "at 9, at least 2.25 (slack 6.75)" in in_raw(check.text)


def test_a_weak_inequality_holds_without_slack():
    check = only(check_run(solve([[3, 1]])), "single-reduction")
    assert (check.status, check.slack) == ("holds", 0)


def test_an_empty_phase_says_why_its_checks_are_vacuous():
    check = only(check_run(solve([[1] * 5])), "3.14")
    assert (check.status, check.slack, check.agents) == ("vacuous", None, ())
    assert check.text.endswith("C1 is empty.")


def test_the_invariants_of_bag_filling_are_checked_in_every_round():
    run = sample_run("every-cluster")
    checks = check_run(run)
    rounds = [index for index, step in enumerate(run.steps) if step.kind == "bag-open"]
    assert len(rounds) > 4
    assert [check.step for check in checks] == sorted(check.step for check in checks)
    for index in rounds:
        assert {c.lemma for c in checks if c.step == index} > {"Obs. 3.1", "Obs. 3.3", "Obs. 3.4", "3.26"}
        assert "3.33" in {c.lemma for c in checks if c.step == index + 2}


@pytest.mark.parametrize("name", [name for name, sample in samples().items() if sample.algorithm])
def test_every_check_holds_on_the_other_algorithms_samples(name):
    sample = samples()[name]
    run = solve(sample.instance, sample.algorithm)
    checks = check_run(run)
    assert first_failure(checks) is None
    assert {check.lemma for check in checks} >= {"complete", "guarantee"}


@pytest.mark.parametrize("name", ["two-thirds", "half", "bag-filling"])
def test_the_simpler_algorithms_hold_every_check_of_their_own(name):
    rivals = solve([[40, 38, 30, *[8] * 24], [38, 40, 30, *[8] * 24], [1] * 27], name)
    held = {check.lemma for check in check_run(rivals) if check.status == "holds"}
    for seed in range(60):
        instance, shares = planted(2 + seed % 5, seed, noise=seed % 3)
        checks = check_run(run_algorithm(instance, choose(instance, name), shares))
        assert first_failure(checks) is None, instance.rows
        held |= {check.lemma for check in checks if check.status == "holds"}
    assert held == set(lemmas_of(name))


def test_a_reduction_is_judged_at_the_algorithms_own_target():
    checks = check_run(solve([[7, 3]], "two-thirds"))
    assert only(checks, "single-reduction").slack == Fraction(7, 10) - Fraction(2, 3)


def test_f_is_the_largest_set_of_lots_with_the_greatest_surplus_over_their_takers():
    random = Random(1)
    for _ in range(200):
        wants = {agent: {(i,) for i in range(5) if random.random() < 0.3} for agent in range(5)}
        lots = sorted(set().union(*wants.values()))
        groups = [group for size in range(len(lots) + 1) for group in combinations(lots, size)]
        takers = {group: tuple(a for a in wants if wants[a].intersection(group)) for group in groups}
        best = max(groups, key=lambda group: (len(group) - len(takers[group]), len(group)))
        assert uncontested(wants) == (best, takers[best])


def test_the_manual_lists_every_check():
    manual = (APP_ROOT / "docs" / "checks.md").read_text(encoding="utf-8")
    assert set(LEMMAS) <= set(re.findall(r"^\| `([^`]+)` \|", manual, re.MULTILINE))
