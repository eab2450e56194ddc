"""The strip of a cell's values, against runs that know nothing of it."""

import json
from fractions import Fraction
from itertools import pairwise
from random import Random

import pytest

import mms
from mms.lesson.narration import captions
from mms.samples import samples
from mms.session.request import table_of
from mms.session.respond import as_json, respond
from mms.session.setup import Setup


def ask(progress=lambda *_: None, **request):
    return json.loads(respond(as_json(request), progress))


def strip(run, agent, item, **more):
    return ask(do="strip", table=table_of(Setup.of_run(run)), agent=agent, item=item, **more)


def decisions(run):
    """Of the three-quarters algorithm, without the numbers that they rest on."""
    return [
        (
            (step.kind, step.phase, step.state.holdings, set(step.agents), set(step.items)),
            [getattr(step, fact, None) for fact in ("graph", "envy", "reason")],
            [claim.agent for claim in getattr(step, "claims", ())],
        )
        for step in run.steps
    ]


def random_rows(seed):
    random = Random(seed)
    return [[random.randint(0, 30) for _ in range(9)] for _ in range(3)]


def test_colours_and_first_changes_are_those_of_independent_runs():
    seen = set()
    cases = [(samples()["two-clusters"].instance.rows, 1, 1, ())]
    cases += [(random_rows(seed), seed % 3, seed, ("reduce-pair",) * (seed % 2)) for seed in range(5)]
    for rows, agent, item, skip in cases:
        own = mms.solve(rows, "three-quarters", skip=skip)
        stops = strip(own, agent, item)["stops"]
        assert [Fraction(stop["text"]) for stop in stops if stop["own"]] == [rows[agent][item]]
        for stop in stops:
            edited = [list(row) for row in rows]
            edited[agent][item] = Fraction(stop["text"])
            run = mms.solve(edited, "three-quarters", skip=skip)
            pairs = zip(decisions(own), decisions(run), strict=False)
            step = next((index for index, (old, new) in enumerate(pairs) if old != new), None)
            alike = "same-allocation" if run.allocation == own.allocation else "another"
            assert stop["outcome"] == ("same-run" if step is None else alike)
            assert stop["at"] == pytest.approx(edited[agent][item] / Fraction(stops[-1]["text"]))
            if step is None:
                assert stop["change"] == ""
            else:
                told = stop["change"].removeprefix(f"Step {step + 1} is the first to change: ")
                assert told.startswith("The graph ") or told == captions(run)[step]
            seen.add(stop["outcome"])
    assert seen == {"same-run", "same-allocation", "another"}


def test_boundaries_stand_at_the_thresholds_and_name_what_changes():
    """Ben's share is 100, so Sofa is large to him from 50 and is enough from 75."""
    stops = strip(mms.solve(samples()["every-phase"].instance), 1, 1)["stops"]
    edges = {(a["text"], b["text"]): (a, b) for a, b in pairwise(stops) if a["stretch"] != b["stretch"]}
    assert all(int(high) - int(low) == 1 for low, high in edges)
    assert edges["49", "50"][0]["change"] == "Step 5 is the first to change: The graph loses Ben–Sofa."
    assert edges["74", "75"][1]["change"].startswith("Step 3 is the first to change: Ben leaves with Sofa")


@pytest.mark.parametrize(
    "cells", [["8", "3", "3", "2", "2", "1"], ["0,8", "0,3", "0,3", "0,2", "0,2", "0,1"]]
)
def test_each_stop_is_what_typing_it_gives_with_choices_and_decimal_commas(cells):
    own = mms.solve([[8, 3, 3, 2, 2, 1], [5, 6, 1, 2, 2, 2], [1] * 6], choose={2: 2})
    before = table_of(Setup.of_run(own))
    before["sheet"]["rows"][0] = cells
    stops = ask(do="strip", table=before, agent=0, item=1)["stops"]
    assert len({stop["outcome"] for stop in stops}) > 1
    for stop in stops[::3]:
        table = json.loads(as_json(before))
        table["sheet"]["rows"][0][1] = stop["text"]
        shown = ask(do="run", table=table, before=before, want="step", step=0)
        assert not shown["faults"] and shown["lesson" if "lesson" in shown else "preview"]
        changed = shown.get("changed")
        assert stop["change"].startswith(f"Step {changed + 1} ") if changed else not stop["change"]


def test_it_stops_when_its_time_is_up_or_it_is_no_longer_wanted():
    run = mms.solve(random_rows(1))
    hurried = strip(run, 0, 0, seconds=0)
    assert not hurried["finished"] and [stop["own"] for stop in hurried["stops"]] == [True]

    def cancel(label, *_):
        if label == "Trying values":
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        strip(run, 0, 0, progress=cancel)


@pytest.mark.parametrize("row", [[0, 0], [Fraction(1, 3000), 0], [10**9, 7]])
def test_any_scale_of_values_gets_round_stops_from_zero_past_the_largest(row):
    stops = strip(mms.solve([row, [1, 1]]), 0, 0)["stops"]
    values = [Fraction(stop["text"]) for stop in stops]
    assert values == sorted(set(values)) and values[0] == 0 and values[-1] > max(row) and len(values) > 10


def test_other_valuations_have_no_strip():
    assert "additive" in strip(mms.solve(samples()["xos"].instance), 0, 0)["error"]
