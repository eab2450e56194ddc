"""What the plotted value graph shows at each position of its slider."""

import json
import subprocess
import sys
from fractions import Fraction
from itertools import permutations
from random import Random

import pytest

import mms
from mms.engine.steps import GraphStep
from mms.figures.thresholds import graph_steps, step_graph
from mms.figures.value_graph import value_graph
from tests.sample_runs import sample_run


def shown(figure, position):
    """Read off the visible traces: (row, column) pairs in the table, and the columns that are contested."""
    visible = position["args"][0]["visible"]
    traces = [trace for trace, on in zip(figure["data"], visible, strict=True) if on]
    seats = next(trace["x"] for trace in traces if trace["name"] == "agents")

    def pairs(name):
        cells = {
            c for t in traces if t["name"] == f"{name} in the table" for c in zip(t["y"], t["x"], strict=True)
        }
        ends = [x for trace in traces if trace["name"] == name for x in trace["x"]]
        assert cells == set(zip(map(seats.index, ends[::3]), ends[1::3], strict=True))
        return cells

    return pairs("edge"), pairs("matching"), {x for t in traces if t["name"] == "contested" for x in t["x"]}


@pytest.mark.parametrize("seed", range(4))
def test_every_position_is_what_brute_force_finds(seed):
    random = Random(seed)
    run = mms.solve([[random.randint(1, 12) for _ in range(6)] for _ in range(3)])
    ratio = {(a, i): run.instance.rows[a][i] / run.units[a] for a in range(3) for i in range(6)}
    figure = value_graph(run, None, Fraction(1, 3))
    for position in figure["layout"]["sliders"][0]["steps"]:
        edges, matching, contested = shown(figure, position)
        assert edges == {edge for edge in ratio if ratio[edge] >= Fraction(position["value"])}
        matchings = {frozenset(edges.intersection(enumerate(items))) for items in permutations(range(6), 3)}
        score = {one: (len(one), sum(map(ratio.get, one))) for one in matchings}
        assert score[frozenset(matching)] == max(score.values())
        # An item is contested if an agent who wants it is left out of some largest matching.
        largest = [dict(one) for one in matchings if len(one) == len(matching)]
        assert contested == {item for agent, item in edges if any(agent not in one for one in largest)}
        title = position["args"][1]["title.text"]
        assert (
            f": {len(edges)} edge" in title
            and f"{len(matching)} of 3 agents matched, {len(contested)} con" in title
        )


def test_each_graph_step_opens_on_its_own_edges_and_matching():
    twins = mms.solve(sample_run("twins").instance, seed=1)
    thirds = mms.solve(sample_run("every-phase").instance, "two-thirds")
    kinds = set()
    for run in (sample_run("every-phase"), sample_run("three-reductions"), twins, thirds):
        for index in graph_steps(run):
            if not isinstance(step := run.steps[index], GraphStep):
                continue
            graph, figure = step_graph(run, index), value_graph(run, index, None)
            slider = figure["layout"]["sliders"][0]
            position = slider["steps"][slider["active"]]
            assert [trace["visible"] for trace in figure["data"]] == position["args"][0]["visible"]
            edges, matching = (
                {(graph.agents[r], graph.lots[c]) for r, c in one} for one in shown(figure, position)[:2]
            )
            assert edges == set(step.graph.edges)
            assert matching == set(step.graph.matching) or step.kind == "filter"
            kinds.add(step.kind)
    assert kinds == {
        *("filter", "match", "alternating-paths", "merge", "completions", "reduce-hall", "refine-c1"),
        *("cluster-c1", "cluster-c2", "cluster-c3"),
    }


def test_a_run_gives_the_same_figure_to_plotly():
    run = mms.solve(sample_run("every-phase").instance)
    figure, plain = run.value_graph(6, "52.5%"), value_graph(run, 5, Fraction(21, 40))
    assert json.loads(figure.to_json())["data"] == plain["data"]
    assert (
        figure.layout.title.text
        == "From 52.5% of a share: 4 edges, 2 of 5 agents matched, 2 contested items."
    )
    assert run.value_graph().layout.title.text.startswith("From 50% of a share: 12 edges, 4 of 6 agents")


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ((1,), "Step 1 has no value graph. Choose step 4, 5"),
        ((0,), "Step 0 has"),
        (("x",), "whole number"),
        ((4, "x"), "The threshold"),
    ],
)
def test_a_wrong_step_or_threshold_is_named(arguments, message):
    with pytest.raises(mms.InputError, match=message):
        mms.solve(sample_run("every-phase").instance).value_graph(*arguments)


@pytest.mark.parametrize("items", [1, 2, 70])
def test_names_stay_text(items):
    """With one item both shares are zero, and with 70 the values are shades."""
    table = {agent: {f"<i>${n}$": 1 for n in range(items)} for agent in ("<a href='x'>A</a>", "$B$")}
    text = json.dumps(value_graph(mms.solve(table), None, None)).replace("<br>", "")
    assert "&lt;" in text and "<" not in text and "$" not in text


def test_the_figure_is_made_without_plotly():
    code = "import sys, mms.session.plotting; sys.exit(any(m in sys.modules for m in ('plotly', 'numpy')))"
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0
