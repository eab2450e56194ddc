"""Every check can fail: with a rule switched off, or on a run whose values or steps were doctored."""

from dataclasses import replace
from fractions import Fraction
from functools import partial

import pytest

from mms.api import solve
from mms.engine.units import in_percent
from mms.lesson.explained import check_run
from mms.lesson.lemma import first_failure
from mms.model.instance import Instance
from mms.shares import Share
from tests.lesson.checks.doctoring import lemmas_of
from tests.lesson.checks.rare_tables import ENVIED_LEAVES
from tests.lesson.pictures.tables import LADDER
from tests.sample_runs import sample_run


def revalued(run, **edits):
    """The same steps and shares, over a table in which some agents' cells are different."""
    instance = run.instance
    rows = [
        [edits.get(agent, {}).get(item, value) for item, value in zip(instance.items, row, strict=True)]
        for agent, row in zip(instance.agents, instance.rows, strict=True)
    ]
    return replace(run, instance=Instance.from_rows(rows, instance.agents, instance.items))


def regifted(run, kind, agent, **changes):
    """The run with one agent's holding changed at the first step of that kind."""
    index, step = next((index, step) for index, step in enumerate(run.steps) if step.kind == kind)
    holdings = list(step.state.holdings)
    holdings[agent] = replace(holdings[agent], **changes)
    free = tuple(item for item in step.state.free if item not in holdings[agent].items)
    step = replace(step, state=replace(step.state, holdings=tuple(holdings), free=free))
    return replace(run, steps=(*run.steps[:index], step, *run.steps[index + 1 :]))


def cousins(**edits):
    """Seven agents with shares of 100, doctored. What they are given, in order:

    C1 is Ann (Sofa, then Lamp in the refinement) and Ben (Boat, a gap of 22, then Bench and Tray). C2 is Cleo
    (Rug and Clock, then Kettle in the refinement) and Dev (Vase and Desk, a gap of 22). In C3, Eva holds the
    Piano until Finn borrows it with the Shelf, and Gus is free.
    """
    return revalued(sample_run("every-cluster"), **edits)


def greedy_refinement():
    """Someone takes six of Cleo's fifteen equal items, so that too few remain for two bundles of five."""
    run = sample_run("refining-c1")
    (taker,) = next(step.agents for step in run.steps if step.kind == "refine-c1")
    return regifted(run, "refine-c1", taker, second=(2, 3, 4, 5, 6))


def worthless(run, *names):
    """The run, had its last bag and its leftovers been worth nothing to these agents, or to all."""
    free = next(step for step in reversed(run.steps) if step.kind == "bag-open").state.free
    zeros = {run.instance.items[item]: 0 for item in free}
    return revalued(run, **dict.fromkeys(names or run.instance.agents, zeros))


def all_dear(run, name):
    """The run, had the others' first parts been worth 74 an item to this agent."""
    holdings = dict(zip(run.instance.agents, run.steps[-1].state.holdings, strict=True))
    items = (item for other, holding in holdings.items() if other != name for item in holding.first)
    return revalued(run, **{name: {run.instance.items[item]: 74 for item in items}})


def envious_and_passed_over():
    run = sample_run("twins")
    step = next(step for step in run.steps if step.kind == "bag-semi")
    bundle = step.state.holdings[step.agents[0]].earned
    return revalued(run, Ben={run.instance.items[item]: 70 for item in bundle})


def recoloured(lemma):
    """Cleo's split, redone so that it has the lemma's kind of bundle, without the white that it must hold.

    Item 0 is blue, 1 to 4 are red and 5 is green.
    """
    run, white = sample_run("four-colours"), tuple(range(6, 17))
    split = {
        "E.6": ((5,), (0, 1, 2), (3, 4, *white)),
        "E.7": ((0,), (1, 2, 5), (3, 4, *white)),
        "E.8": ((1,), (0, 2, 5), (3, 4, *white)),
        "E.9": ((1, 2), (0, 5), (3, 4, *white)),
        "E.12": ((0, 1, 2, 3, 4, 5, *white),),
    }[lemma]
    return replace(run, shares=(*run.shares[:2], replace(run.shares[2], partition=split)))


ONES = {"Ann": [1] * 8, "Ben": [1] * 8}
LAST_FOUR = [f"Item {number}" for number in range(5, 9)]
TWO_PAIRS = [[40, 40, 20, 30, 30, 40], [20, 40, 40, 30, 30, 40]]

# For each check: a run on which it fails, the kind of step at which it first does, and the agent it blames.
FAILURES = {
    "single-reduction": (lambda: revalued(solve({"Ann": [3, 1]}), Ann={"Item 1": 2}), "reduce-single", "Ann"),
    "pair-reduction": (
        lambda: revalued(solve(TWO_PAIRS), **{"Agent 2": {"Item 1": 61}}),
        "reduce-pair",
        "Agent 2",
    ),
    "hall-reduction": (lambda: sample_run("without-reduce-single"), "reduce-hall", "Ben"),
    "3.1": (lambda: cousins(Gus={"Tray": 75}), "irreducible", "Gus"),
    "3.2": (lambda: sample_run("without-reduce-pair"), "irreducible", "Cleo"),
    "3.14": (lambda: cousins(Gus={"Boat": 50}), "cluster-c1", "Gus"),
    "Obs. 3.2": (lambda: cousins(Gus={"Lamp": 50}), "cluster-c1", "Gus"),
    "acyclic-envy": (lambda: cousins(Ann={"Boat": 55}, Ben={"Sofa": 54}), "cluster-c1", "Ann"),
    "Obs. 3.1": (lambda: cousins(Ben={"Sofa": 54}), "envy-order", "Ben"),
    "C.1": (lambda: cousins(Ben={"Lamp": 21}), "completions", "Ann"),
    "3.15": (lambda: cousins(Ben={"Sofa": 54}), "refine-c1", "Ben"),
    "Obs. 3.3": (lambda: cousins(Ben={"Wok": 22}), "refine-c1", "Ben"),
    "3.16": (lambda: cousins(Gus={"Lamp": 50}), "refine-c1", "Gus"),
    "3.17": (greedy_refinement, "refine-c1", "Cleo"),
    "3.19": (lambda: cousins(Ben={"Wok": 24}), "refine-c1", "Ben"),
    "3.20": (lambda: cousins(Gus={"Wok": 40, "Fern": 35}), "refine-c1", "Gus"),
    "3.22": (lambda: cousins(Gus={"Wok": 50, "Fern": 50}), "cluster-c2", "Cleo"),
    "3.23": (lambda: cousins(Finn={"Vase": 25}), "cluster-c2", "Finn"),
    "3.24": (lambda: cousins(Ben={"Kettle": 22}), "refine-c2", "Ben"),
    "3.25": (lambda: cousins(Eva={"Kettle": 50}), "refine-c2", "Eva"),
    "Obs. 3.4": (lambda: sample_run("without-refine-c2"), "empty", "Ben"),
    "3.26": (lambda: cousins(Eva={"Wok": 30}), "cluster-c3", "Eva"),
    "3.28": (lambda: cousins(Dev={"Piano": 75}), "cluster-c3", "Dev"),
    "c3-roles": (lambda: sample_run("without-lending"), "cluster-c3", "Cleo"),
    "3.32": (lambda: sample_run("without-minimal-bag"), "bag-free", "Ann"),
    "3.33": (
        lambda: revalued(sample_run("without-minimal-bag"), Ann={"Vase": 50}, Ben={"Lamp": 70}),
        "bag-free",
        "Ann",
    ),
    "3.34": (lambda: cousins(Dev={"Bench": 22, "Tray": 22}), "bag-c1", "Dev"),
    "3.35": (lambda: cousins(Eva={"Bench": 30}), "bag-c1", "Eva"),
    "E.3": (lambda: cousins(Eva={"Shelf": 72}), "bag-borrow", "Eva"),
    "E.1": (lambda: cousins(Gus={"Shelf": 50}), "bag-borrow", "Gus"),
    "E.2": (envious_and_passed_over, "bag-semi", "Ben"),
    "split-mends": (lambda: sample_run("without-reduce-single"), "reduce-hall", "Ben"),
    "bag-cost": (lambda: revalued(solve(ONES, "half"), Ben={"Item 1": 4}), "bag-full", "Ben"),
    "share-each": (lambda: revalued(solve(ONES, "half"), Ben=dict.fromkeys(LAST_FOUR, 0)), "bag-take", "Ben"),
    "enough-left": (lambda: worthless(sample_run("two-clusters")), "bag-open", "Ann"),
    "two-thirds-count": (lambda: all_dear(sample_run("two-clusters"), "Ann"), "bag-open", "Ann"),
    "3.36": (lambda: sample_run("without-merge"), "bag-open", "Dev"),
    "3.37": (lambda: worthless(sample_run("blue-and-white")), "bag-open", "Ben"),
    "white-held": (lambda: worthless(sample_run("blue-and-white")), "bag-open", "Ben"),
    "E.4": (lambda: revalued(solve(ENVIED_LEAVES), Ann={"Item 10": 20}), "bag-open", "Ann"),
    "white-taken": (lambda: revalued(sample_run("four-colours"), Ann={"Rug": 150}), "bag-open", "Ann"),
    "3.38": (lambda: worthless(sample_run("four-colours"), "Cleo"), "bag-open", "Cleo"),
    "E.5": (lambda: all_dear(sample_run("wide-gap"), "Ben"), "bag-open", "Ben"),
    **{
        name: (partial(recoloured, name), "bag-open", "Cleo") for name in ("E.6", "E.7", "E.8", "E.9", "E.12")
    },
    "complete": (lambda: regifted(cousins(), "result", 1, leftovers=(0,)), "result", "Ann"),
    "guarantee": (lambda: sample_run("without-merge"), "result", "Dev"),
}


def find_check(run, lemma):
    return next(check for check in check_run(run) if check.lemma == lemma)


@pytest.mark.parametrize("lemma", lemmas_of(*LADDER))
def test_the_check_fails_at_the_right_step_and_blames_the_right_agent(lemma):
    make, kind, agent = FAILURES[lemma]
    run = make()
    check = first_failure(check for check in check_run(run) if check.lemma == lemma)
    assert check is not None
    assert (run.steps[check.step].kind, run.instance.agents[check.agents[0]]) == (kind, agent)
    assert check.slack is None or check.slack <= 0
    assert " But " in check.text


def test_a_strict_inequality_fails_at_equality_and_not_before():
    at, under = (find_check(cousins(Gus={"Boat": value}), "3.14") for value in (50, Fraction(49999, 1000)))
    assert (at.status, at.slack) == ("fails", 0)
    assert (under.status, under.slack) == ("holds", Fraction(1, 100000))


def test_those_ahead_of_a_bags_taker_are_held_to_one_gap():
    checks = check_run(cousins(Dev={"Shelf": 22}))
    check = first_failure(check for check in checks if check.lemma == "3.34")
    assert "Dev values Shelf (held by Finn) at 22%, which is not under 22%" in in_percent(check.text)


def test_a_reduction_may_not_take_more_items_than_its_name_says():
    check = find_check(regifted(solve([[3, 1]]), "reduce-single", 0, first=(0, 1)), "single-reduction")
    assert check.status == "fails"
    assert "leaves with 2 items" in check.text


def test_a_lost_item_is_noticed():
    assert find_check(regifted(solve([[3, 1]]), "result", 0, leftovers=()), "complete").status == "fails"


def test_the_solver_settles_lemma_3_17_where_the_witness_does_not():
    run = sample_run("refining-c1")
    lopsided = replace(run.shares[2], partition=((0, 1, 3), (2, 4, 5), tuple(range(6, 15))))
    check = find_check(replace(run, shares=(*run.shares[:2], lopsided)), "3.17")
    assert (check.status, check.slack) == ("holds", Fraction(20, 100))


def test_lemma_3_17_is_left_undecided_for_a_share_that_is_only_supposed():
    run = sample_run("refining-c1")
    supposed = Share(Fraction(100), Fraction(150), run.shares[2].partition)
    check = find_check(replace(run, shares=(*run.shares[:2], supposed), basis="upper"), "3.17")
    assert (check.status, check.slack) == ("vacuous", None)
    assert "Undecided" in check.text


def test_the_first_failure_is_the_earliest_in_any_order():
    checks = check_run(sample_run("without-reduce-pair"))
    assert first_failure(checks).lemma == first_failure(reversed(checks)).lemma == "3.2"
