"""What the course says of its examples is so."""

from fractions import Fraction
from itertools import combinations, product

import pytest

import mms
from mms.course.sections import SECTIONS, example
from mms.engine.moment import Moment
from mms.engine.steps import Role
from mms.families.clustering import counting
from mms.samples import samples
from mms.session.course import section_lesson


def at(title):
    """The section's step, all that it says, and its right answer."""
    (section,) = (section for section in SECTIONS if title in section.title)
    right = next(reply for reply in section.replies if reply.right)
    said = f"{section.text} {section.question} {right.label} {right.feedback}"
    return Moment(example(section), section.step - 1), said, right.label


def costs(m, agent):
    """What the bundles of those who have left are worth to the agent, in percent."""
    return {m.name(a): 100 * m.ratio(agent, m.state.holdings[a].earned) for a in m.state.having(Role.DONE)}


def exercise(title):
    (section,) = (section for section in SECTIONS if title in section.title)
    made = section.exercise(samples()[section.table].instance)
    return made, [worth for _, worth in made.things]


@pytest.mark.parametrize("title", ["You cut", "third person"])
def test_every_split_has_a_remark_and_only_the_best_is_called_a_share(title):
    made, values = exercise(title)
    piles = range(len(made.piles))

    def poorest(placing):
        return min(sum(v for v, at in zip(values, placing, strict=True) if at == pile) for pile in piles)

    reached = {poorest(placing) for placing in product(piles, repeat=len(values))}
    assert poorest([pile for _, pile in sorted(made.solution)]) == max(reached) == {2: 9, 3: 5}[len(piles)]
    for worth in reached:
        remark = made.remarks[worth]
        assert remark.solved == ("share" in remark.caption) == (worth == max(reached))
        assert f"sure of {worth}" in remark.caption
    assert "share" not in SECTIONS[0].text + SECTIONS[0].title


@pytest.mark.parametrize(("title", "dearest"), [("fill a bag", 95), ("ruins it", 160)])
def test_every_bag_has_a_true_remark_and_only_the_piano_ruins_one(title, dearest):
    made, values = exercise(title)
    bags = (bag for count in range(1, 8) for bag in combinations(values, count))
    reached = {sum(bag) for bag in bags if sum(bag) - max(bag) < 75}
    assert sum(values) == 300 and max(reached) == dearest
    assert (
        sum(values[thing] for thing, _ in made.solution)
        == dearest
        > 75
        > dearest - values[made.solution[-1][0]]
    )
    for worth in reached:
        remark = made.remarks[worth]
        assert (f"{300 - worth}% is left" in remark.caption) == (worth >= 75)
        assert ("ends short" in remark.why) == (300 - worth < 150)
        assert ("is a share each" in remark.why or "still a share" in remark.why) == (75 <= worth <= 100)


@pytest.mark.parametrize(
    "section", [one for one in SECTIONS if not one.exercise], ids=lambda section: section.title
)
def test_a_section_opens_on_its_step_and_has_one_right_answer(section):
    lesson = section_lesson(section)
    assert lesson.tab == section.tab and lesson.start + 1 == section.step <= lesson.beats[-1].step
    assert sum(reply.right for reply in section.replies) == 1 < len(section.replies)


def test_shares():
    m, said, right = at("too much")
    rows = [[int(value) for value in row] for row in m.run.instance.rows]
    best = max(
        min(sum(v for v, owner in zip(rows[a], owners, strict=True) if owner == a) for a in range(3))
        for owners in product(range(3), repeat=9)
    )
    assert m.units == (40, 40, 40) and f"with {best} or less" in said and right == "30"


def test_reductions():
    m, _, _ = at("Reductions")
    assert (m.who(m.step.agents), m.what(m.step.items)) == ("Ann", "Piano")


def test_the_clusters():
    m, _, right = at("first cluster")
    assert right == m.who(next(step.agents for step in m.run.steps if step.kind == "cluster-c1"))
    m, said, _ = at("Pairs need")
    assert (m.step.kind, m.run.short, m.run.values_before_leftovers[3]) == ("stuck", (3,), 60)
    assert min(costs(m, 3).values()) > 100 and "Dev ends at 60%" in said
    m, said, _ = at("Rivals need")
    assert (m.step.kind, m.run.short, m.run.values_before_leftovers[2]) == ("stuck", (2,), 50)
    assert costs(m, 2)["Ann"] > 100 and "Cleo ends at 50%" in said


def test_the_counts():
    m, _, _ = at("run out?")
    piano, own = (m.ratio(2, m.state.holdings[agent].first) for agent in (0, 2))
    assert (m.step.kind, m.who(m.step.agents)) == ("stuck", "Cleo") and piano > own
    m, _, right = at("add up")
    after = m.at(m.index + 2)
    assert m.who(after.step.agents) == "Ben"
    assert [counting.count(x, 4, x.state).floor for x in (m, after)] == [1.25, 0.75] and right == "75%"
    m, said, _ = at("not enough")
    assert m.state.having(Role.C1) == (1,) and f"costs Ben {costs(m, 1)['Cleo']}%" in said


def test_the_course_ends_on_a_table_that_fails_one_point_above_three_quarters():
    m, said, _ = at(SECTIONS[-1].title)
    assert (m.step.kind, m.run.target, m.who(m.run.short)) == ("stuck", Fraction(76, 100), "Ben")
    assert (
        f"cost Ben {int(costs(m, 1)['Ann'])}%" in said
        and m.what(m.state.holdings[0].earned) == "Piano and Sofa"
    )
    usual = mms.solve(m.run.instance)
    assert (usual.steps[1].kind, usual.steps[1].items, usual.short) == ("reduce-single", (0,), ())
