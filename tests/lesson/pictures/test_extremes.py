"""Whatever is called poorest is the poorest, and exactly enough is enough."""

import re
from fractions import Fraction

import pytest

import mms
from mms.web.lesson import make_lesson
from tests.lesson.pictures.reading import percent, raw, rows_of, shows
from tests.lesson.pictures.tables import LADDER, beats, lessons, state_of, where


def test_an_agents_story_opens_with_the_bundle_that_is_worth_their_share():
    run = mms.solve({"Ann": {"Piano": 9, "Lamp": 3, "Rug": 2}, "Ben": {"Piano": 3, "Lamp": 2, "Rug": 7}})
    openings = [story[0][1].rpartition(" holds ")[2] for story in make_lesson(run).stories]
    assert openings == ["Lamp and Rug.", "Piano and Lamp."]


def test_whoever_is_said_to_see_least_in_what_is_left_does():
    differing = 0
    for run, _, beat in beats("half", "bag-filling", kinds=["bag-take"], asking=False):
        if named := re.search(r"still worth (.+) to (.+), who sees least", beat.words.why):
            state, agent = state_of(run, beat), run.instance.agents.index(named[2])
            seen = {a: run.instance.value(a, state.free) / run.units[a] for a in state.active}
            assert seen[agent] == min(seen.values()), where(run, beat)
            assert shows(named[1], run.units[agent], run.instance.value(agent, state.free))
            differing += len(set(seen.values())) > 1
    assert differing


@pytest.mark.parametrize("name", ["submodular", "xos", "xos-fifth", "subadditive"])
def test_the_agent_who_is_called_poorest_has_the_lowest_level(name):
    differing = 0
    for run, lesson in lessons(name):
        for beat in lesson.beats:
            if named := re.match(r"(.+) is poorest, at", beat.words.caption):
                levels = dict(run.steps[beat.step - 1].levels)
                assert levels[run.instance.agents.index(named[1])] == min(levels.values()), where(run, beat)
                differing += len(set(levels.values())) > 1
    assert differing


def test_scaling_rings_the_poorest_bundle_of_each_split():
    differing = 0
    for run, _, beat in beats("paired-bags", kinds=["scale"], asking=True):
        for agent in run.steps[beat.step].among:
            bundles = [box for box in beat.drawing.boxes if box.agent == agent]
            worths = [Fraction(raw(box.value).lstrip("≈")) for box in bundles]
            assert [w for w, box in zip(worths, bundles, strict=True) if box.ringed] == [min(worths)]
            differing += len(set(worths)) > 1
    assert differing


def test_a_mended_split_is_said_to_be_as_good_as_its_poorest_bundle():
    differing = 0
    for run, lesson, beat in beats(*LADDER, kinds=("reduce-single", "reduce-pair"), asking=False):
        for agent in state_of(run, beat).active:
            split, argument = beat.proofs.places[agent]
            if said := re.search(r"each bundle is worth (.+) or more", lesson.arguments[argument].words.why):
                row = run.instance.rows[agent]
                gone = run.steps[beat.step].items
                columns = ([part.item for part in column] for column in lesson.splits[split].columns)
                worths = [sum(row[item] for item in items) for items in columns if items[0] not in gone]
                assert shows(said[1], run.units[agent], min(worths)), where(run, beat)
                differing += len(set(worths)) > 1
    assert differing


def leaving(run, step):
    return set(run.steps[step - 1].state.active) - set(run.steps[step].state.active)


@pytest.mark.parametrize(
    "name",
    [
        "three-quarters",
        "two-thirds",
        "half",
        "four-fifths",
        "xos-fifth",
        "seeded-bags",
        "paired-bags",
        "seven-ninths",
    ],
)
def test_exactly_the_target_earns_a_tick(name):
    """Each of four bundles has an item worth the target, and crumbs that bring it to 1."""
    target = mms.solve([[1] * 4] * 4, name).target
    crumbs = [(1 - target) / 4] * 4
    run = mms.solve([[target, *crumbs] * 4] * 4, name)
    exact = [a for a, value in enumerate(run.values_before_leftovers) if value == target * run.units[a]]
    assert exact and not run.short
    lesson = make_lesson(run)
    for beat in lesson.beats:
        done = [row for row in rows_of(beat) if not state_of(run, beat).holdings[row.agent].active]
        assert all(row.note.good and row.note.verdict.startswith("✓") for row in done), where(run, beat)
        takers = [row for row in rows_of(beat) if beat.asking and row.agent in leaving(run, beat.step)]
        assert not any("✗" in row.note.verdict for row in takers), where(run, beat)
        labels = [box.name[0] for box in beat.drawing.boxes if box.name] if beat.drawing else []
        assert "✗ short" not in labels or not run.steps[beat.step].items, where(run, beat)
    assert all(percent(entry.cells[2]).startswith("✓") for entry in lesson.beats[-1].listing.entries)


def test_a_set_of_positions_worth_exactly_the_need_is_the_one_ticked():
    run = mms.solve([[7, 1, 1] * 3] * 3, "seven-ninths")
    asked = next(beat for beat in make_lesson(run).beats if beat.kind == "take-one" and beat.asking)
    assert [row.note.verdict for row in rows_of(asked)] == ["✓ 1"] * 3
