"""Each "without" sample does what its description says."""

import re
from fractions import Fraction

import pytest

from mms.api import solve
from mms.families.clustering.algorithm import RULES
from mms.lesson.explained import check_run
from mms.lesson.lemma import first_failure
from mms.samples import samples

# The checks that fail, in the order in which they first do, and who ends below 3/4 with how much.
BREAKS = {
    "reduce-single": (
        ["3.1", "hall-reduction", "split-mends", "3.37", "white-held", "guarantee"],
        {"Ben": 50},
    ),
    "reduce-pair": (["3.2", "3.20", "3.38", "E.6", "guarantee"], {"Cleo": 70}),
    "reduce-hall": (["C.1", "3.15", "3.20", "3.38", "E.5", "guarantee"], {"Dev": 51}),
    "refine-c1": (
        ["3.15", "Obs. 3.3", "3.19", "3.20", "3.24", "3.37", "white-taken", "guarantee"],
        {"Eva": 50},
    ),
    "refine-c2": (["Obs. 3.4"], {}),
    "merge": (["3.26", "E.3", "3.36", "guarantee"], {"Dev": 60}),
    "priority": (["Obs. 3.1", "3.38", "E.5", "guarantee"], {"Cleo": 50}),
    "minimal-bag": (["3.32"], {}),
    "lending": (["c3-roles", "E.3", "3.36", "guarantee"], {"Cleo": 50}),
}


@pytest.mark.parametrize("rule", RULES)
def test_with_the_rule_off_it_breaks_as_described(rule):
    sample = samples()[f"without-{rule}"]
    lemmas, short = BREAKS[rule]
    run = solve(sample.instance, skip=sample.skip)
    assert sample.skip == (rule,)
    assert list(dict.fromkeys(c.lemma for c in check_run(run) if c.status == "fails")) == lemmas
    assert {run.instance.agents[a]: run.values_before_leftovers[a] for a in run.short} == short
    assert [int(n) for n in re.findall(r"ends at (\d+)%", sample.instance.description)] == [*short.values()]
    assert set(sample.shows) <= {step.kind for step in run.steps}


@pytest.mark.parametrize("rule", RULES)
def test_with_the_rule_on_everything_holds(rule):
    run = solve(samples()[f"without-{rule}"].instance)
    assert first_failure(check_run(run)) is None
    assert run.basis == "exact"
    assert set(run.units) == {100}
    assert min(run.values_before_leftovers) >= Fraction(75)
    assert max(map(len, run.instance.agents + run.instance.items)) <= 6
