"""The later algorithms' pictures hold true numbers, and enough of them to predict each decision."""

import re
from fractions import Fraction
from functools import cache

import pytest

import mms
from mms.web.lesson import make_lesson
from tests.families.later.tables import NAMES, OFFERING, RICH_BAG, runs
from tests.lesson.pictures.reading import percent, raw, rows_of, shows
from tests.lesson.pictures.tables import lessons, where


@cache
def shown(name):
    """Lessons with proven shares and few enough columns to show them all."""
    extra = [run for run, _ in runs(name)[90:110]] + [mms.solve(RICH_BAG, name)]
    pairs = [*lessons(name), *((run, make_lesson(run)) for run in extra if len(run.instance.items) <= 18)]
    return [(run, lesson) for run, lesson in pairs if run.basis == "exact" and not run.short]


def beats(names, kinds, asking=True):
    found = [
        (run, run.steps[beat.step], beat)
        for name in names
        for run, lesson in shown(name)
        for beat in lesson.beats
        if beat.kind in kinds and beat.asking == asking
        if not any("≈" in box.value for box in beat.drawing.boxes)
    ]
    assert len(found) > 10
    return found


def grid(beat):
    """The drawing as a student reads it: by agent, each box under its column's head, from the left."""
    rows, heads = rows_of(beat), beat.drawing.heads
    cells = {}
    for box in sorted(beat.drawing.boxes, key=lambda box: box.x):
        head = min(heads, key=lambda head: abs(head.x - box.x))
        cells.setdefault(rows[int(box.y * len(rows))].agent, []).append((head, box))
    return cells


def positions(text):
    return tuple(int(number) - 1 for number in re.findall(r"(\d+)(?:st|nd|rd|th)", text))


def worth(box):
    return Fraction(raw(box.value))


def right(beat):
    return [answer.label for answer in beat.answers if answer.verdict == "right"]


def sums_and_need(beat, row):
    """What stands to the right of the dividing line."""
    *sums, (_, need) = [(head, box) for head, box in row if box.x > beat.drawing.lines[0].start[0]]
    return sums, worth(need)


TRIALS = (
    "take-one",
    "take-two",
    "take-three",
    "take-four",
    "take-ends",
    "take-bag",
    "start-slide",
    "none-accepted",
)


def test_the_first_column_that_reaches_a_need_is_the_set_and_its_top_row_the_taker():
    for run, step, beat in beats(OFFERING, TRIALS):
        accepted, cells = [], grid(beat)
        for place, agent in enumerate(row.agent for row in rows_of(beat) if row.agent in step.among):
            sums, need = sums_and_need(beat, cells[agent])
            accepted += [(box.x, place, agent, head.name[0]) for head, box in sums if worth(box) >= need]
        *_, agent, label = min(accepted, default=(None, "None"))
        assert right(beat) == [label] and positions(label) == step.chosen, where(run, beat)
        assert step.agents == (agent,) or step.kind in ("start-slide", "none-accepted"), where(run, beat)


def test_cells_and_sums_are_the_agents_sorted_values():
    for run, step, beat in beats(OFFERING, TRIALS):
        for agent, row in grid(beat).items() if step.phase != "bag" else ():
            values = sorted(run.instance.rows[agent], reverse=True)
            for head, box in row:
                if places := positions(head.name[0]):
                    assert worth(box) == sum(values[place] for place in places), where(run, beat)


def test_the_rings_tell_how_far_a_bag_fills_or_a_set_slides():
    for run, step, beat in beats(OFFERING, ("fill-bag", "slide-two", "slide-three")):
        if "left out" in beat.drawing.title:
            continue
        offers = []
        for agent in step.among:
            row = grid(beat)[agent]
            ((_, total),), need = sums_and_need(beat, row)
            marked = [(positions(h.name[0])[0], b) for h, b in row if b.ringed or b.look == "offer"]
            assert sum(worth(box) for _, box in marked) == worth(total), where(run, beat)
            offer = tuple(position for position, _ in marked)
            if worth(total) >= need:
                offers.append((len(offer) if step.kind == "fill-bag" else -offer[1], agent, offer))
        assert min(offers)[1:] == (*step.agents, step.chosen), where(run, beat)
        assert right(beat) in ([], [run.instance.agents[step.agents[0]]])


def test_the_right_answer_about_sorting_is_the_second_largest_value():
    for run, step, beat in beats(["seeded-bags"], ("sort",)):
        second = sorted(run.instance.rows[step.agents[0]])[-2]
        assert all(Fraction(raw(label)) == second for label in right(beat)), where(run, beat)


def test_the_picker_takes_the_first_item_left_in_their_row():
    for run, step, beat in beats(NAMES, ("pick",)):
        (agent,) = step.agents
        row = [box for _, box in grid(beat)[agent]]
        names, values = run.instance.items, run.instance.rows[agent]
        assert [worth(box) for box in row] == [values[names.index(box.name[0])] for box in row]
        for head, box in grid(beat)[agent]:
            assert worth(box) == sorted(values, reverse=True)[positions(head.name[0])[0]]
        assert next(box.name[0] for box in row if box.look == "item") == names[step.items[0]]
        assert right(beat) in ([], [names[step.items[0]]])


def enviers(beat):
    cells = grid(beat)
    return {
        h: [a for a in sorted(cells) if any(head.agent == h and box.ringed for head, box in cells[a])]
        for h in sorted(cells)
    }


def test_the_rings_of_envy_tell_who_gets_a_position_and_which_cycle_turns():
    for run, step, beat in beats(["envy-cycles"], ("give-position", "rotate")):
        envied = enviers(beat)
        for agent, row in grid(beat).items():
            own = next(worth(box) for head, box in row if head.agent == agent)
            assert all(box.ringed == (worth(box) > own) for head, box in row if head.agent is not None)
        if step.kind == "rotate":
            path = [min(envied)]
            while path.count(path[-1]) == 1:
                path.append(envied[path[-1]][0])
            assert step.agents[::-1] == tuple(path[path.index(path[-1]) : -1]), where(run, beat)
            assert right(beat) == [run.instance.agents[step.agents[1]]]
        else:
            bests = {
                r.agent: positions(r.spoken.partition("promised")[2])[:1] or (999,) for r in rows_of(beat)
            }
            assert step.agents == (max((a for a in envied if not envied[a]), key=bests.get),), where(
                run, beat
            )


def test_a_bar_shows_the_positions_held_at_their_sorted_values():
    for run, step, beat in beats(
        ["envy-cycles", "seeded-bags", "seven-ninths"], ("give-position", "pick", "fill-bag"), False
    ):
        for row in rows_of(beat):
            values, held = sorted(run.instance.rows[row.agent], reverse=True), step.after.held[row.agent]
            for block, position in zip((b for b in row.blocks if "position" in b.key), held, strict=False):
                assert positions(block.name[0]) == (position,), where(run, beat)
                assert shows(block.value, run.units[row.agent], values[position]), where(run, beat)


def arguments(name):
    for run, lesson in shown(name):
        places = {
            (agent, *place): beat for beat in lesson.beats for agent, place in enumerate(beat.proofs.places)
        }
        for (agent, split, argument), beat in places.items():
            yield run, beat, agent, lesson.splits[split], lesson.arguments[argument]


@pytest.mark.parametrize("name", NAMES)
def test_no_argument_breaks_on_a_true_run_and_a_split_is_whole_shares_of_distinct_positions(name):
    splits = 0
    for run, beat, agent, split, argument in arguments(name):
        assert "breaks" not in argument.words.why and not any(t.broken for t in argument.tallies), where(
            run, beat
        )
        if (
            split.names
            and "split" in argument.title
            and "scaled" not in argument.title
            and beat.kind != "scale"
        ):
            values = sorted(run.instance.rows[agent], reverse=True)
            slices = [piece for column in split.columns for piece in column]
            assert len({piece.item for piece in slices}) == len(slices)
            for column in split.columns[argument.feet[:1] == ("gone",) :]:
                assert sum(values[piece.item] for piece in column) >= run.units[agent], where(run, beat)
            splits += 1
    assert splits > 100


def test_the_count_for_envy_cycles_comes_to_two_thirds():
    floors = [
        Fraction(found[1])
        for *_, argument in arguments("envy-cycles")
        if (found := re.search(r"= (\S+) at least", percent(" ".join(argument.sums))))
    ]
    assert len(floors) > 50 and min(floors) >= Fraction("66.6")


@pytest.mark.parametrize("name", NAMES)
def test_what_is_not_proved_here_is_called_only_tested(name):
    tested = any("only tested" in argument.words.why for *_, argument in arguments(name))
    assert tested == (name in ("paired-bags", "seven-ninths"))
