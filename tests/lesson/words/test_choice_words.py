"""What a lesson says and shows where a step has options, and where it takes another than the default."""

import re
from functools import cache

import pytest

import mms
from mms.engine.units import in_percent
from mms.web.lesson import make_lesson
from tests.chosen_runs import NAMES, runs, worth


@cache
def beats():
    """Each beat of a step with a choice, after its run and its step."""
    return [
        (run, run.steps[beat.step], beat)
        for name in NAMES
        for run in runs(name)[:: 1 if name == "four-fifths" else 4]
        for beat in make_lesson(run).beats
        if run.steps[beat.step].choice
    ]


def test_an_outcome_lists_its_options_under_labels_that_differ():
    for _, step, beat in beats():
        if beat.asking or len(step.choice.options) == 1:
            assert beat.fork is None
        else:
            labels = {*beat.fork.options, *(refusal.label for refusal in beat.fork.refusals)}
            assert len(labels) == len(step.choice.options) + len(beat.fork.refusals)
            assert beat.fork.chosen == step.choice.chosen


def test_no_rule_for_ties_is_cited_or_marked_by_where_it_was_not_followed():
    departing = [beat for _, step, beat in beats() if step.departs]
    assert sum(beat.asking for beat in departing) > 50
    for beat in departing:
        said = f"{beat.words.caption} {beat.words.why} {beat.table.title}"
        assert not re.search(
            "top row|table's order|from the left|leftmost|order stays|stretch", said, re.I
        ), said
        assert not beat.answers


def test_the_ringed_cells_are_those_that_were_chosen():
    found = [
        (s, beat) for _, s, beat in beats() if s.choice.topic in ("reduction", "gap") and not beat.asking
    ]
    assert sum(step.departs for step, _ in found) > 10
    for step, beat in found:
        assert set(beat.table.rings) == {(step.agents[0], item) for item in step.items}


def test_a_refused_item_or_bag_is_not_valid():
    seen = set()
    for run, step, beat in beats():
        for refusal in beat.fork.refusals if beat.fork else ():
            name, _, lot = refusal.label.rpartition(": ")
            topic, before = step.choice.topic, run.steps[beat.step - 1].state
            seen.add(topic)
            if topic in ("reduction", "gap", "merge"):
                agent, items = (
                    run.instance.agents.index(name),
                    tuple(map(run.instance.items.index, lot.split(" + "))),
                )
                need = step.state.heavy if topic == "merge" else run.target
                assert worth(run, agent, items + before.holdings[agent].first) < need
            elif topic == "minimal-bag":
                items = list(map(run.instance.items.index, lot.split(" + ")))
                taken = any(worth(run, claim.agent, items) >= claim.need for claim in step.claims)
                assert taken == ("not minimal" in refusal.reason) == (set(items) > set(step.items))
            elif topic == "order":
                first = run.instance.agents.index(lot.removesuffix(" first"))
                assert all(option.agents[0] != first for option in step.choice.options)
            elif topic == "taker":
                assert worth(run, run.instance.agents.index(lot), step.items) < run.target
    assert seen >= {"reduction", "gap", "merge", "minimal-bag", "order", "taker", "matching", "deal"}


def test_a_pick_in_words_is_taken_or_told_why_not():
    table = {"Ann": [8, 3, 3, 2, 2, 1], "Ben": [5, 6, 1, 2, 2, 2], "Cleo": [1] * 6}
    assert mms.solve(table, choose={2: "Ben"}).choices == {2: 1}
    run = mms.solve(table, choose={2: "Ben: Item 2"})
    assert (run.choices, run.steps[1].agents, run.steps[1].items) == ({2: 2}, (1,), (1,))
    assert "chosen by hand" in in_percent(make_lesson(run).beats[1].words.why)
    with pytest.raises(mms.InputError, match="worth 50% to Cleo, short of 75%"):
        mms.solve(table, choose={2: "Cleo"})
