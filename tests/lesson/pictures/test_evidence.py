"""The evidence of the clustering algorithms and their relatives, worked out again from the table."""

from fractions import Fraction
from itertools import combinations

import pytest

from mms.engine.steps import GraphStep, Role
from tests.lesson.pictures.reading import column_heads, edges_of, items_named, lots_of, rows_of, shows
from tests.lesson.pictures.tables import LADDER, beats, state_of, where

CLUSTERING = ("three-quarters", "two-thirds")
LARGE = {Fraction(3, 4): Fraction(1, 2), Fraction(2, 3): Fraction(1, 3), Fraction(19, 25): Fraction(13, 25)}
"""From what part of a share an item is large, by the target."""
GRAPHS = ("filter", "match", "alternating-paths", "cluster-c1", "cluster-c2", "reduce-hall", "refine-c1")
HAND_OVERS = ("bag-c1", "bag-c2", "bag-semi", "bag-free", "bag-borrow", "bag-take")


def worth(run, agent, items):
    row = run.instance.valuations[agent]
    return row.value(tuple(sorted(items)))


def is_large(run, agent, items):
    return worth(run, agent, items) >= LARGE[run.target] * run.units[agent]


def gap(run, state, agent):
    return run.target * run.units[agent] - worth(run, agent, state.holdings[agent].first)


def small_to(run, state, agents):
    loose = [item for item in state.free if not any(item in lot for lot in state.merged)]
    return [item for item in loose if not any(is_large(run, agent, [item]) for agent in agents)]


def search_of(run, beat):
    """For a question that searches the table: how many items, from which, and what each agent needs."""
    state, step = state_of(run, beat), run.steps[beat.step]
    waiting, kind = state.having(Role.WAITING), getattr(step, "reason", step.kind)
    if kind in ("reduce-single", "reduce-pair", "irreducible"):
        pairs = (
            kind != "reduce-single" and run.algorithm == "three-quarters" and "reduce-pair" not in run.skipped
        )
        pool = small_to(run, state, waiting) if pairs else state.free
        return 1 + pairs, pool, {agent: run.target * run.units[agent] for agent in waiting}
    if kind == "no-heavy-item":
        return 1, state.free, {agent: LARGE[run.target] * run.units[agent] for agent in waiting}
    if kind in ("merge", "no-merge"):
        return (
            2,
            small_to(run, state, waiting),
            {agent: LARGE[run.target] * run.units[agent] for agent in step.among},
        )
    if kind in ("refine-c2", "no-completion", "completions"):
        second = step.phase == "refine-c2"
        cluster = state.having(Role.C2 if second else Role.C1)
        pool = step.pool if second else small_to(run, state, waiting)
        assert set(pool) <= set(small_to(run, state, waiting + cluster * second))
        return 1, pool, {agent: gap(run, state, agent) for agent in cluster}
    return None


def test_a_search_rings_each_agents_first_fit_or_else_their_best():
    verdicts = set()
    for run, _, beat in beats(*LADDER, asking=True):
        if not (search := search_of(run, beat)):
            continue
        count, pool, needs = search
        assert (set(beat.table.agents), set(beat.table.items)) == (set(needs), set(pool)), where(run, beat)
        notes = {note.agent: note for note in beat.table.notes}
        assert set(notes) == set(needs)
        for agent, need in needs.items():
            options = {items: worth(run, agent, items) for items in combinations(pool, count)}
            fits = [items for items, value in options.items() if value >= need]
            ringed = tuple(item for owner, item in beat.table.rings if owner == agent)
            if beat.kind == "completions" and fits:
                assert ringed == sum(fits, ()), where(run, beat)
                ringed = ringed[:1]
            if not options:
                assert not ringed
                continue
            assert ringed == fits[0] if fits else options[ringed] == max(options.values()), where(run, beat)
            note, unit, value = notes[agent], run.units[agent], options[ringed]
            assert shows(note.text, unit, value) or shows(note.text, unit, value, max(need, 0)), where(
                run, beat
            )
            assert note.good == note.verdict.startswith("✓") == bool(fits), where(run, beat)
            verdicts.add((beat.kind, note.good))
    assert {
        (k, good) for k in ("reduce-single", "reduce-pair", "merge") for good in (True, False)
    } <= verdicts


def test_the_outcome_of_a_search_rings_what_was_taken():
    for run, _, beat in beats(*LADDER, kinds=("reduce-single", "reduce-pair", "refine-c2"), asking=False):
        step = run.steps[beat.step]
        assert beat.table.rings == tuple((step.agents[0], item) for item in step.items), where(run, beat)
        assert [row.agent for row in rows_of(beat) if row.lit] == list(step.agents)


def test_a_search_that_fails_rings_its_nearest_miss():
    for run, lesson, beat in beats(*LADDER, kinds=("irreducible", "empty"), asking=True):
        if (search := search_of(run, beat)) and len(search[1]) >= search[0]:
            count, pool, needs = search
            misses = {
                tuple((agent, item) for item in items): (need - worth(run, agent, items)) / run.units[agent]
                for agent, need in needs.items()
                for items in combinations(pool, count)
            }
            outcome = next(other for other in lesson.beats if other.step == beat.step and not other.asking)
            assert misses[outcome.table.rings] == min(misses.values()) > 0, where(run, beat)


def expected_edges(run, beat):
    state = run.steps[beat.step - 1].state
    waiting = state.having(Role.WAITING)
    if beat.kind in ("reduce-hall", "refine-c1"):
        pairs = [
            (agent, (item,)) for agent in state.having(Role.C1) for item in small_to(run, state, waiting)
        ]
        return {(agent, lot) for agent, lot in pairs if worth(run, agent, lot) >= gap(run, state, agent)}
    lots = [*((item,) for item in state.free), *state.merged]
    return {(agent, lot) for agent in waiting for lot in lots if is_large(run, agent, lot)}


def test_a_graph_has_exactly_the_edges_that_the_table_gives_with_their_weights():
    weights = 0
    for run, lesson, beat in beats(*CLUSTERING, kinds=GRAPHS):
        expected = expected_edges(run, beat)
        if not beat.drawing:
            assert set(beat.table.rings) == {(a, item) for a, lot in expected for item in lot}, where(
                run, beat
            )
            continue
        edges = list(edges_of(lesson, beat))
        assert {(agent, lot) for agent, lot, _ in edges} == expected, where(run, beat)
        for agent, lot, line in edges:
            assert line.agent == agent
            assert not line.label or shows(line.label, run.units[agent], worth(run, agent, lot)), where(
                run, beat
            )
            weights += bool(line.label)
    assert weights > 500


def test_thick_lines_are_the_matching_and_a_question_about_it_has_none():
    for run, lesson, beat in beats(*CLUSTERING, kinds=("match", "alternating-paths", "refine-c1")):
        if beat.drawing:
            thick = {(agent, lot) for agent, lot, line in edges_of(lesson, beat) if line.stroke == "matched"}
            hidden = beat.asking and beat.kind != "alternating-paths"
            assert thick == set(() if hidden else run.steps[beat.step].graph.matching), where(run, beat)


def test_a_graph_leaves_no_unassigned_item_out():
    for run, lesson, beat in beats(*CLUSTERING):
        graphic = isinstance(run.steps[beat.step], GraphStep) or beat.kind in ("value-graph", "empty")
        if graphic and beat.drawing:
            drawn = {item for lot in lots_of(lesson, beat) for item in lot}
            assert drawn >= set(state_of(run, beat).free), where(run, beat)


def test_the_value_graph_gives_the_weight_of_each_large_edge():
    for run, _, beat in beats(*CLUSTERING, kinds=["value-graph"]):
        state = state_of(run, beat)
        large = [(a, item) for item in state.free for a in state.active if is_large(run, a, [item])]
        if not beat.drawing:
            assert set(beat.table.rings) == set(large)
            continue
        labelled = [line for line in beat.drawing.lines if line.label]
        for line, (agent, item) in zip(labelled, large, strict=True):
            assert line.agent == agent and shows(line.label, run.units[agent], worth(run, agent, [item]))


def test_envy_shows_each_first_part_as_each_member_values_it():
    envious = 0
    for run, _, beat in beats(*CLUSTERING, kinds=["envy-order"]):
        holdings, cluster = state_of(run, beat).holdings, run.steps[beat.step].agents
        holders = column_heads(beat)
        assert sorted(holders) == sorted(cluster)
        rows = rows_of(beat)
        for agent in cluster:
            boxes = [b for b in beat.drawing.boxes if b.value and rows[int(b.y * len(rows))].agent == agent]
            for box, holder in zip(sorted(boxes, key=lambda box: box.x), holders, strict=True):
                theirs, own = (worth(run, agent, holdings[a].first) for a in (holder, agent))
                assert shows(box.value, run.units[agent], theirs), where(run, beat)
                assert box.ringed == (theirs > own)
                envious += box.ringed
    assert envious > 3


def best_loan(run, state, agent):
    """The lender whose loan a borrower values most, and that loan."""
    loans = [(lender, state.holdings[lender].first) for lender in state.having(Role.SEMI)]
    return max(loans, key=lambda loan: worth(run, agent, loan[1]))


def need_of(run, state, agent):
    role = state.holdings[agent].role
    if role is Role.FREE:
        return LARGE[run.target] * run.units[agent]
    loan = best_loan(run, state, agent)[1] if role is Role.BORROWER else ()
    return gap(run, state, agent) - worth(run, agent, loan)


def bags_on_offer():
    asked = beats(*LADDER, kinds=HAND_OVERS, asking=True)
    return asked + beats(
        *LADDER, kinds=("bag-open", "bag-shrink", "bag-add", "bag-full", "stuck"), asking=False
    )


def test_a_bag_is_a_block_on_every_waiting_row_at_its_worth_to_that_agent():
    loans = 0
    for run, lesson, beat in bags_on_offer():
        state, bag = state_of(run, beat), run.steps[beat.step].items
        assert beat.table.lit == bag, where(run, beat)
        for row in rows_of(beat):
            agent, unit, blocks = row.agent, run.units[row.agent], {block.key: block for block in row.blocks}
            if not state.holdings[agent].active:
                assert "bag" not in blocks
                continue
            under = state.holdings[agent].first
            if state.holdings[agent].role is Role.BORROWER:
                lender, under = best_loan(run, state, agent)
                owner, _, lot = blocks["loan"].name[0].partition("'s ")
                assert (owner, items_named(lesson, lot)) == (run.instance.agents[lender], under), where(
                    run, beat
                )
                assert shows(blocks["loan"].value, unit, worth(run, agent, under))
                loans += 1
            if run.target and worth(run, agent, under) <= unit:
                step = beat.ticks[0].x / float(run.target * unit)
                start, end = (min(step * float(worth(run, agent, part)), 1) for part in (under, under + bag))
                assert shows(blocks["bag"].value, unit, worth(run, agent, bag)), where(run, beat)
                assert (blocks["bag"].x, blocks["bag"].width) == pytest.approx((start, end - start), abs=0.01)
    assert loans > 20


def test_each_verdict_on_a_bag_compares_its_worth_with_the_need():
    for run, _, beat in beats(*LADDER, kinds=HAND_OVERS, asking=True):
        state, bag = state_of(run, beat), run.steps[beat.step].items
        sums, verdicts = (
            {n.agent: n for n in beat.table.notes},
            {row.agent: row.note for row in rows_of(beat)},
        )
        for agent in state.active:
            value, need = worth(run, agent, bag), need_of(run, state, agent)
            assert shows(sums[agent].text, run.units[agent], value, max(need, 0)), where(run, beat)
            assert verdicts[agent].good == verdicts[agent].verdict.startswith("✓") == (value >= need)


def test_a_stretch_is_the_shortest_from_its_end_that_meets_the_need():
    for run, _, beat in beats(*LADDER, kinds=("bag-shrink", "bag-add"), asking=True):
        state = state_of(run, beat)
        shrinks = beat.kind == "bag-shrink" and "minimal-bag" not in run.skipped
        free = state.free[:: -1 if shrinks else 1]
        for note in beat.table.notes:
            agent, need = note.agent, need_of(run, state, note.agent)
            stretch = next((free[:n] for n in range(len(free)) if worth(run, agent, free[:n]) >= need), free)
            assert {item for owner, item in beat.table.rings if owner == agent} == set(stretch), where(
                run, beat
            )
            assert shows(note.text, run.units[agent], worth(run, agent, stretch), max(need, 0))
        assert {note.agent for note in beat.table.notes} == set(state.active)


def test_the_items_that_leave_a_shrinking_bag_are_the_others():
    for run, _, beat in beats(*CLUSTERING, kinds=["bag-shrink"], asking=False):
        if "minimal-bag" not in run.skipped:
            assert sorted(beat.table.lit + beat.table.leaving) == list(state_of(run, beat).free)


def test_a_hand_over_rings_what_the_taker_then_holds():
    for run, _, beat in beats(*LADDER, kinds=HAND_OVERS, asking=False):
        taker = run.steps[beat.step].agents[0]
        held = state_of(run, beat).holdings[taker].items
        assert beat.table.rings == tuple((taker, item) for item in held), where(run, beat)
        assert shows(beat.table.notes[0].text, run.units[taker], worth(run, taker, held))
