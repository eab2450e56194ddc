"""Theorem 3.40: with an epsilon, the target less epsilon is certified of every true share."""

import json
import re
from fractions import Fraction
from random import Random

import pytest

import mms
from mms.cli import main
from mms.lab.difference import first_difference
from mms.lesson.words import promise
from mms.samples import samples
from mms.session.request import table_of
from mms.session.respond import respond
from mms.session.setup import Setup
from tests.shares.rows import brute_force


@pytest.mark.parametrize(
    ("algorithm", "target"), [("three-quarters", "3/4"), ("four-fifths", "4/5"), ("two-thirds", "2/3")]
)
def test_the_promise_holds_of_the_true_shares(algorithm, target):
    rng, bounded = Random(target), 0
    for seed in range(25):
        rows = [[rng.randint(20, 60) for _ in range(9)] for _ in range(4)]
        epsilon = rng.choice([Fraction(1, 4), Fraction(1, 10), Fraction(1, 30)])
        run = mms.solve(rows, algorithm, epsilon=epsilon, seed=seed)
        assert run.guarantee >= Fraction(target) - epsilon
        said = re.search(r"certifies ([\d.]+)%", promise(run))
        assert bool(said) == (run.basis == "lower") == (not all(share.proven for share in run.shares))
        assert not said or 0 <= run.guarantee - Fraction(said[1]) / 100 < Fraction(1, 10_000)
        for row, value in zip(rows, run.values_before_leftovers, strict=True):
            assert value >= run.guarantee * brute_force(row, 4)
        assert not any(check.status == "fails" for check in mms.check_run(run))
        bounded += bool(said)
    assert bounded > 10


def test_epsilon_is_taken_from_the_target_and_not_from_the_share():
    """Dealing in turn gives 5 of at most 6, and 3/4 of 5/6 is 3/4 less 1/8."""
    table = [[3, 3, 2, 2, 2]] * 2
    assert mms.solve(table, epsilon="1/8").guarantee == Fraction(5, 8)
    assert mms.solve(table, epsilon=0.124).guarantee == Fraction(3, 4)


@pytest.mark.parametrize(
    ("sample", "keywords", "cause"),
    [
        ("first-example", {"epsilon": 0}, "above 0 and below 3/4"),
        ("first-example", {"epsilon": 0.75}, "above 0 and below 3/4"),
        ("first-example", {"epsilon": "tiny"}, "Epsilon: “tiny” is not a number"),
        ("first-example", {"epsilon": 0.1, "shares": [1, 1]}, "cannot go with your own"),
        ("xos", {"epsilon": 0.01}, "needs additive agents"),
    ],
)
def test_an_epsilon_that_means_nothing_is_refused(sample, keywords, cause):
    with pytest.raises(mms.InputError, match=cause):
        mms.solve(samples()[sample].instance, **keywords)


def test_the_command_says_what_it_certifies(tmp_path, capsys):
    (file := tmp_path / "t.csv").write_text("Agent,a,b,c,d,e\nAnn,3,3,2,2,2\nBen,3,3,2,2,2\n")
    assert main(["solve", str(file), "--epsilon", "0.2"]) == 0
    out = capsys.readouterr().out
    assert "Everyone has reached 75%, counting shares at their lower bounds." in out
    assert out.endswith("certifies 62.5% of every true share, and so 3/4 − ε.\n")
    assert main(["solve", str(file), "--epsilon", "0.2", "--json"]) == 0
    document = json.loads(capsys.readouterr().out)
    assert (document["epsilon"], document["guarantee"], document["basis"]) == ("1/5", "5/8", "lower")


def test_a_note_changes_the_epsilon_and_the_link_carries_it():
    def ask(**request):
        return json.loads(respond(json.dumps(request)))

    opened = ask(do="open", query="algorithm=three-quarters&epsilon=0.05&sample=three-clusters")
    (note,) = opened["notes"]
    assert note["text"].endswith("ε = 0.05: the search for shares stopped early for 4 agents.")
    assert opened["shares"] == "94, 97, 95, 95"
    finer = ask(do="run", table=opened["table"], change=dict(note["others"])["Certify 3/4 − 0.01"])
    assert "epsilon=1/100&" in finer["query"] and finer["shares"] == "100, 100, 100, 100"
    assert ask(do="open", query=finer["query"])["notes"] == finer["notes"]
    without = ask(do="run", table=finer["table"], change=note["change"])
    assert "epsilon" not in without["query"] and not without["notes"]


def test_the_value_strip_runs_each_value_with_the_same_epsilon():
    table = table_of(Setup.of_run(mms.solve([[30, 30, 20, 20, 20]] * 2, epsilon=0.2)))
    stops = json.loads(respond(json.dumps({"do": "strip", "table": table, "agent": 0, "item": 4})))["stops"]
    for stop in stops:
        own, other = (
            mms.solve([[30, 30, 20, 20, last], [30, 30, 20, 20, 20]], epsilon=0.2)
            for last in (20, stop["text"])
        )
        assert bool(stop["change"]) == (first_difference(own, other) is not None)
    assert len(stops) > 3
