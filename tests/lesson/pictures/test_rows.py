"""The rows and the table of every algorithm, against the values of the table itself."""

from fractions import Fraction

import pytest

from mms.engine.moment import Moment
from mms.engine.steps import Role
from mms.families.registry import ALGORITHMS
from mms.web.lesson import make_lesson
from tests.lesson.pictures.reading import is_percentage, percent, raw, rows_of, shows
from tests.lesson.pictures.tables import LADDER, beats, lessons, state_of, where
from tests.parts import STAGINGS
from tests.sample_runs import sample_run

BOXES = {"semi": "c3", "borrower": "c3", "free": "c3", "aside": "done"}
every_algorithm = pytest.mark.parametrize("name", ALGORITHMS)


def scale(run, beat):
    """What counts as 1 on each bar, the goal, and who values it: some algorithms use guesses or stand-ins."""
    if run.algorithm in LADDER:
        return run.units, run.target, run.instance.valuations
    ruler = STAGINGS[run.algorithm].ruler(Moment(run, beat.step, asking=beat.asking))
    return ruler.units, ruler.goal, ruler.stand_ins or run.instance.valuations


@every_algorithm
def test_each_cell_is_that_agents_value_of_that_item(name):
    for run, lesson in lessons(name):
        for agent, (cells, unit) in enumerate(zip(lesson.cells, run.units, strict=True)):
            assert len(cells) == len(run.instance.items)
            for item, cell in enumerate(cells):
                value = run.instance.valuations[agent].value((item,))
                assert shows(cell.text, unit, value), (run.instance.rows, agent, item)
                assert cell.heat == pytest.approx(min(value / unit, 1) if unit else 0, abs=0.006)


@every_algorithm
def test_a_question_shows_the_state_before_its_step_and_an_outcome_the_state_after(name):
    for run, _, beat in beats(name):
        holdings = state_of(run, beat).holdings
        boxes = sorted((row.agent, cluster.id) for cluster in beat.clusters for row in cluster.rows)
        assert boxes == [(a, BOXES.get(h.role, h.role)) for a, h in enumerate(holdings)], where(run, beat)
        owners = {item: agent for item, agent in enumerate(beat.table.owners) if agent is not None}
        assert owners == {item: a for a, h in enumerate(holdings) for item in h.items}, where(run, beat)


@every_algorithm
def test_a_bar_is_its_owners_items_each_as_wide_as_it_is_worth_to_them(name):
    seen = set()
    for run, lesson, beat in beats(name):
        (units, goal, valuations), holdings = scale(run, beat), state_of(run, beat).holdings
        line = next(tick.x for tick in beat.ticks if tick.goal)
        for row in rows_of(beat):
            holding, unit = holdings[row.agent], units[row.agent]
            if not (unit and goal) or (key := (id(run), row.blocks, holding, unit)) in seen:
                continue
            seen.add(key)
            value, items = valuations[row.agent].value, holding.first + holding.second
            levels = [value(tuple(sorted(items[:count]))) for count in range(len(items) + 1)]
            places = [min(float(level / unit / goal) * line, 1) for level in levels]
            expected = [
                (p, item) for p, item in enumerate(items) if levels[p] < levels[p + 1] and places[p] < 0.999
            ]
            blocks = [block for block in row.blocks if block.key.startswith("item-") and block.x < 0.999]
            assert [b.name[0] for b in blocks] == [lesson.items[i][0] for _, i in expected], where(run, beat)
            for block, (p, _) in zip(blocks, expected, strict=True):
                assert shows(block.value, unit, levels[p + 1] - levels[p]), where(run, beat)
                assert abs(block.x - places[p]) + abs(block.x + block.width - places[p + 1]) < 0.01


def test_a_bar_that_goes_on_is_torn_off_even_where_an_item_ends_with_the_ruler():
    dealt = next(b for b in make_lesson(sample_run("xos-fifth")).beats if rows_of(b)[0].blocks)
    blocks = rows_of(dealt)[0].blocks
    assert dealt.table.owners.count(0) > len(blocks) and sum(
        block.width for block in blocks
    ) == pytest.approx(1, abs=0.001)
    assert [block.cut for block in blocks] == [False, False, True]


def test_the_gap_runs_from_the_items_to_the_target_line():
    gaps = 0
    for run, _, beat in beats(*LADDER):
        for row in rows_of(beat):
            holding, unit = state_of(run, beat).holdings[row.agent], run.units[row.agent]
            gap = run.target * unit - sum(run.instance.rows[row.agent][item] for item in holding.items)
            drawn = [block for block in row.blocks if block.key.startswith("gap")]
            offered = any(block.look == "offer" for block in row.blocks)
            assert len(drawn) == bool(holding.active and holding.items and gap > 0 and not offered)
            for block in drawn:
                gaps += 1
                assert shows(block.value, unit, gap), where(run, beat)
                assert block.x + block.width == pytest.approx(beat.ticks[0].x, abs=3e-4)
    assert gaps > 500


@pytest.mark.parametrize(
    ("target", "goal", "large", "proportion"),
    [("3/4", "¾", "½", 2 / 3), ("2/3", "⅔", "⅓", 1 / 2), ("19/25", "76%", "52%", 52 / 76)],
)
def test_the_lines_stand_in_proportion_and_hold_still(target, goal, large, proportion):
    drawn = beats("three-quarters", "two-thirds")
    ((first, second),) = {beat.ticks for run, _, beat in drawn if str(run.target) == target}
    assert goal in first.label and large in second.label
    assert second.x / first.x == pytest.approx(proportion, abs=1e-3)


def test_whoever_is_done_has_their_total_and_a_tick_only_if_it_is_enough():
    verdicts = set()
    for run, _, beat in beats(*LADDER, kinds=["result"]):
        for row in rows_of(beat):
            holding, unit = state_of(run, beat).holdings[row.agent], run.units[row.agent]
            if holding.role is Role.DONE:
                total = sum(run.instance.rows[row.agent][item] for item in holding.items)
                assert shows(row.note.text, unit, total), where(run, beat)
                assert row.note.good == (row.note.verdict == "✓") == (total >= run.target * unit)
                verdicts.add(row.note.verdict)
    assert "✓" in verdicts


@every_algorithm
def test_the_result_has_whole_names_and_true_values(name):
    for run, _, beat in beats(name, kinds=["result"]):
        assert sorted(entry.agent for entry in beat.listing.entries) == list(range(len(run.shares)))
        assert ("Leftovers" in beat.listing.header) == any(
            step.kind == "leftovers" and step.items for step in run.steps
        )
        for entry in beat.listing.entries:
            agent, (who, items, reached, *leftovers, total) = entry.agent, entry.cells
            holding, unit = state_of(run, beat).holdings[agent], run.units[agent]
            value, names = run.instance.valuations[agent].value, run.instance.items
            assert who == run.instance.agents[agent]
            assert items == (", ".join(names[item] for item in holding.earned) or "nothing")
            assert "".join(leftovers) == ", ".join(names[item] for item in holding.leftovers)
            assert len(entry.cells) == len(beat.listing.header)
            plain, *part = percent(total).split()
            assert shows(plain, 0, value(holding.items)), where(run, beat)
            if unit:
                assert is_percentage(part[0].strip("(%)"), value(holding.items) / unit)
                assert shows(reached, unit, value(holding.earned)), where(run, beat)
                assert ("✓" in reached) == (value(holding.earned) >= run.target * unit)


@every_algorithm
def test_the_shares_show_each_best_split_with_its_poorest_bundle_ringed(name):
    for run, _, beat in beats(name, kinds=["shares"]):
        boxes = iter(beat.drawing.boxes)
        for share, valuation in zip(run.shares, run.instance.valuations, strict=True):
            bars = []
            while (stated := next(boxes)).look == "done" or stated.agent is None:
                bars.append([stated]) if stated.agent is None else bars[-1].append(stated)
            values = sorted(map(valuation.value, share.partition))
            assert [total.ringed for total, *_ in bars] == [True] + [False] * (len(values) - 1)
            longest = sum(block.width for block in bars[-1][1:])
            for (total, *blocks), value in zip(bars, values, strict=True):
                assert shows(total.value, 0, value)
                assert abs(sum(block.width for block in blocks) - longest * value / (values[-1] or 1)) < 0.01
            assert shows(stated.value, 0, *sorted({share.lower, share.upper}))


@every_algorithm
def test_everything_drawn_lies_inside_the_picture(name):
    for run, _, beat in beats(name):
        boxes = beat.drawing.boxes if beat.drawing else ()
        for shape in (*boxes, *(block for row in rows_of(beat) for block in row.blocks)):
            assert -1e-3 <= shape.x <= shape.x + shape.width <= 1.011, (shape, where(run, beat))
        assert all(0 <= box.y <= 1 for box in boxes), where(run, beat)
        keys = [box.key for box in boxes if box.key]
        assert len(set(keys)) == len(keys), where(run, beat)


def test_the_reader_of_numbers_refuses_wrong_ones():
    text = "\x0266.6\x1f2\x03"
    assert (percent(text), raw(text)) == ("66.6", "2")
    assert shows(text, 3, Fraction(2))
    assert not any(
        [shows(text, 4, Fraction(2)), shows(text, 6, Fraction(4)), shows("\x0266.7\x1f2\x03", 3, 2)]
    )
