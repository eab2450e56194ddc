"""Every arrow points the way that the table's values say."""

from mms.families.registry import ALGORITHMS
from tests.lesson.pictures.reading import column_heads, edges_of, rows_of
from tests.lesson.pictures.tables import beats, state_of, where


def envy_arrows(beat):
    """Each arrow as (the agent in whose row it runs, the holder of its tail's column, and of its head's)."""
    lefts = sorted({box.x for box in beat.drawing.boxes if box.value})
    holders, rows = column_heads(beat), rows_of(beat)
    for line in beat.drawing.lines:
        assert line.arrow
        tail, head = (holders[sum(left < x for left in lefts) - 1] for x, _ in (line.start, line.end))
        yield rows[int(line.start[1] * len(rows))].agent, tail, head


def test_an_arrow_in_a_cluster_runs_from_the_envious_to_the_envied():
    arrows = 0
    for run, _, beat in beats("three-quarters", "two-thirds", kinds=["envy-order"], asking=False):
        cluster, value = run.steps[beat.step].agents, run.instance.value
        firsts = [holding.first for holding in state_of(run, beat).holdings]
        envy = {(a, a, b) for a in cluster for b in cluster if value(a, firsts[b]) > value(a, firsts[a])}
        assert set(envy_arrows(beat)) == envy, where(run, beat)
        arrows += len(envy)
    assert arrows > 1


def test_an_arrow_of_a_rotation_runs_from_the_bundle_given_up_to_the_better_one_taken():
    arrows = 0
    for run, _, beat in beats("envy-cycles", kinds=["rotate"], asking=False):
        old, new = (run.steps[step].after.held for step in (beat.step - 1, beat.step))
        drawn = list(envy_arrows(beat))
        assert {agent for agent, _, _ in drawn} == {a for a, held in enumerate(old) if held != new[a]}
        for agent, tail, head in drawn:
            ranked = sorted(run.instance.rows[agent], reverse=True)
            given_up, taken = (sum(ranked[position] for position in old[holder]) for holder in (tail, head))
            assert tail == agent and taken > given_up and new[agent] == old[head], where(run, beat)
        arrows += len(drawn)
    assert arrows > 3


def test_every_other_arrow_leaves_an_agent_by_an_unmatched_edge_or_an_item_by_its_matched_one():
    directions = set()
    for run, lesson, beat in beats(*ALGORITHMS):
        lines = beat.drawing.lines if beat.drawing else ()
        if beat.kind in ("envy-order", "rotate") or not any(line.arrow for line in lines):
            continue
        edges = list(edges_of(lesson, beat))
        matched = {(agent, lot) for agent, lot, line in edges if line.stroke == "matched"}
        for agent, lot, line in edges:
            if line.arrow:
                to_the_agent = line.end[0] < line.start[0]
                assert to_the_agent == ((agent, lot) in matched), where(run, beat)
                directions.add(to_the_agent)
    assert directions == {True, False}
