"""The data that the player is given."""

import json
from fractions import Fraction

import plotly.graph_objects as go
import pytest

import mms
from mms.algorithms.registry import ALGORITHMS, applicable
from mms.algorithms.run import run_algorithm
from mms.figures.theme import themed
from mms.lab.planting import planted
from mms.player.lesson import make_lesson
from mms.samples import samples

AWKWARD = ([[0]], [[1]], [[0, 0], [0, 0]], [[1, 2], [2, 1], [1, 1], [0, 3]], [[10**40, 1, 1], ["1/3", 1, 1]])


def lessons():
    for instance in map(mms.load, AWKWARD):
        yield from (make_lesson(mms.solve(instance, algorithm.name)) for algorithm in applicable(instance))
    for seed in range(6):
        instance, shares = planted(2 + seed, seed)
        loose = tuple(mms.Share(s.lower, s.upper + Fraction(seed**4), s.partition) for s in shares)
        for name in "three-quarters", "two-thirds", "half":
            yield make_lesson(run_algorithm(instance, ALGORITHMS[name], loose))


def test_any_run_gives_plain_json_with_each_box_once_and_inside_the_picture():
    for lesson in lessons():
        json.dumps(lesson, allow_nan=False)
        for frame in lesson["frames"]:
            for part, layout in lesson["layouts"].items():
                boxes = frame[part][0]
                assert len(set(boxes["ids"])) == len(boxes["ids"])
                for left, width in zip(boxes["base"], boxes["x"], strict=True):
                    assert 0 <= left <= left + width <= layout["width"]


def test_plotly_accepts_every_frame():
    lesson = make_lesson(mms.solve(samples()["three-clusters"].instance))
    for frame in lesson["frames"]:
        for part, layout in lesson["layouts"].items():
            figure = go.Figure(themed(frame[part], "dark"), themed(layout, "dark"))
            assert len(figure.data) == len(frame[part])


def test_the_flowchart_knows_where_each_phase_starts_and_which_are_empty():
    run = mms.solve(samples()["three-clusters"].instance)
    phases = make_lesson(run)["phases"]
    assert [phase["id"] for phase in phases if phase["empty"]] == ["refine-c1", "refine-c2"]
    assert all(run.steps[phase["visits"][0]].phase == phase["id"] for phase in phases)


@pytest.mark.parametrize(("skip", "warning"), [((), ""), (("merge",), "Left short: Dev (60%).")])
def test_only_an_unusual_run_has_a_warning(skip, warning):
    said = make_lesson(mms.solve(samples()["without-merge"].instance, skip=skip))["warning"]
    assert said.endswith(warning) and bool(said) == bool(skip)
