"""Stress tests: their tally, and the failure that they save."""

import json
import shlex
from fractions import Fraction

import pytest

import mms
from mms.cli import main
from mms.lab.planting import tight
from mms.lab.stress import Trials, stress
from mms.lesson.explained import check_run


def test_the_tally_counts_what_the_runs_did():
    trials = Trials(agents=3, skip=("reduce-pair",))
    runs = [trials.run(number) for number in range(1, 31)]
    checks, told = list(map(check_run, runs)), []
    tally = stress(trials, 30, lambda *progress: told.append(progress))
    assert tally.runs == 30 and told[-1] == (30, 30) and sum(bool(run.choices) for run in runs) > 20
    assert 0 < tally.failures == sum(any(c.status == "fails" for c in found) for found in checks) < 30
    assert tally.reached["merge"] == sum(any(step.kind == "merge" for step in run.steps) for run in runs)
    slacks = [
        (c.slack, n)
        for n, found in enumerate(checks, 1)
        for c in found
        if c.lemma == "3.2" and c.slack is not None
    ]
    assert tally.tightest["3.2"] == min(slacks) and min(slacks)[0] < 0


def test_the_tally_is_the_same_in_two_processes():
    trials = Trials(agents=2, seed=5, target=Fraction(9, 10))
    assert stress(trials, 60, jobs=2) == stress(trials, 60, jobs=1)


def test_with_every_rule_nothing_fails(capsys, tmp_path):
    assert main(["stress", "--runs", "25", "--json", "-o", str(tmp_path / "none.csv")]) == 0
    document = json.loads(capsys.readouterr().out)
    assert (document["runs"], document["failures"], document["smallest"]) == (25, 0, None)
    assert document["branches"]["stuck"] == 0 < document["branches"]["merge"]
    assert document["lemmas"]["guarantee"]["holds"] == 25 and not (tmp_path / "none.csv").exists()


def test_the_tables_reach_every_ending_and_break_a_target_above_three_quarters():
    assert all(mms.stress(runs=40, jobs=1).endings.values())
    broken = mms.stress(runs=60, target=0.9, jobs=1)
    assert broken.short and broken.smallest.short and f"{broken.short} of those left" in repr(broken)


def test_tight_tables_have_the_shares_that_they_state():
    for seed in range(12):
        instance, shares = tight(2 + seed % 3, seed, Fraction(4, 5))
        assert [s.lower for s in mms.maximin_shares(instance).values()] == [s.lower for s in shares]


def test_without_the_hall_reduction_a_small_failure_is_saved_with_its_command(capsys, tmp_path):
    file = tmp_path / "the smallest.csv"
    assert main(["stress", "--runs", "20", "--skip", "reduce-hall", "-o", str(file)]) == 1
    command = shlex.split(capsys.readouterr().out.splitlines()[-1])
    assert len(mms.load(file).agents) < 4 and len(mms.load(file).items) < 10
    assert main(command[1:]) == 1 and "[FAILS]" in capsys.readouterr().out
    assert main(["solve", str(file), "--check"]) == 0


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("--runs 0", "at least 1, not 0"),
        ("--jobs 0", "processes must be at least 1"),
        ("--agents 0", "from 1 to 100"),
        ("--skip nothing", "no rule called “nothing”"),
        ("--target 2", "at most 1"),
        ("--algorithm four-fifths --agents 3", "exactly four agents"),
    ],
)
def test_bad_arguments_are_refused(words, message, capsys):
    assert main(["stress", *words.split()]) == 2
    assert message in capsys.readouterr().err
