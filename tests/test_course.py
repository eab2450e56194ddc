"""What the course says of its examples is so."""

from fractions import Fraction
from itertools import product

import pytest

from mms.course.sections import SECTIONS, example
from mms.engine.moment import Moment
from mms.engine.steps import Role
from mms.families.clustering import counting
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


@pytest.mark.parametrize("section", SECTIONS, ids=lambda section: section.title)
def test_a_section_opens_on_its_step_and_has_one_right_answer(section):
    lesson = section_lesson(section)
    assert lesson.tab == section.tab and lesson.start + 1 == section.step <= lesson.beats[-1].step
    assert sum(reply.right for reply in section.replies) == 1 < len(section.replies)


def test_shares():
    m, said, _ = at("fair share")
    assert (sum(m.run.instance.rows[1]), m.units[1]) == (20, 9) and "9 and 11" in said
    m, said, right = at("too much")
    rows = [[int(value) for value in row] for row in m.run.instance.rows]
    best = max(
        min(sum(v for v, owner in zip(rows[a], owners, strict=True) if owner == a) for a in range(3))
        for owners in product(range(3), repeat=9)
    )
    assert m.units == (40, 40, 40) and f"with {best} or less" in said and right == "30"


def test_bags_and_reductions():
    m, _, right = at("fill a bag")
    assert max(m.ratio(a, (i,)) for a in range(3) for i in m.state.free) == Fraction(1, 4)
    assert (m.step.kind, m.step.agents[0], right) == ("bag-full", 0, "200%")
    m, said, _ = at("ruins it")
    assert (m.ratio(0, (2,)), m.run.target) == (Fraction(9, 10), Fraction(1, 10)) and "90% to Ann" in said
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


def test_above_three_quarters_a_pair_costs_over_a_share():
    m, _, _ = at("Why 3/4")
    assert (m.step.kind, m.heavy, costs(m, 2), m.run.short) == (
        "reduce-pair",
        Fraction(4, 5),
        {"Ann": 140},
        (2,),
    )
