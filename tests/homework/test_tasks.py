"""Every answer that a page can give is marked as the task's own words say, worked out here by brute force."""

from itertools import combinations, permutations, product
from random import Random

import pytest

from mms.engine.units import in_percent
from mms.homework.tasks import TASKS


def subsets(things, most):
    return [list(few) for count in range(1, most + 1) for few in combinations(things, count)]


def share(row):
    piles = {(0, 0)}
    for value in row:
        piles |= {(a + value, b) for a, b in piles} | {(a, b + value) for a, b in piles}
    return max(min(a, b, sum(row) - a - b) for a, b in piles)


def needs(question):
    return {note.agent: int(in_percent(note.text).split()[1].rstrip("%")) for note in question.notes}


def split(rows, _question):
    random = Random(0)
    for piles in product(range(3), repeat=9):
        right = min(sum(v for v, at in zip(rows[0], piles, strict=True) if at == p) for p in range(3)) == 100
        if right or random.random() < 0.003:
            yield {"piles": list(piles)}, right


def pairs(bar):
    def answers(rows, question):
        for agent, items in product(question.agents, subsets(question.items, 2)):
            small = all(row[item] < 50 for row in rows for item in items)
            yield {"agents": [agent], "items": items}, small and sum(rows[agent][i] for i in items) >= bar

    return answers


def c1(rows, question):
    def stands(group):
        outside = [row for agent, row in enumerate(rows) if agent not in group]
        own = [i for i in question.items if all(row[i] < 50 for row in outside)]
        ways = permutations(own, len(group))
        return any(all(rows[a][i] >= 50 for a, i in zip(group, way, strict=True)) for way in ways)

    groups = subsets(question.agents, 4)
    largest = max(filter(stands, groups), key=len)
    return [({"agents": group}, group == largest) for group in groups]


def bag(rows, question):
    def enough(items):
        return any(
            sum(rows[agent][item] for item in items) >= need for agent, need in needs(question).items()
        )

    for items in subsets(question.items, 3):
        yield {"items": items}, enough(items) and not any(enough(set(items) - {item}) for item in items)


def claim(rows, question):
    content = [a for a in question.agents if sum(rows[a][i] for i in question.items) >= needs(question)[a]]
    return [({"agents": [agent]}, agent == content[0]) for agent in question.agents]


def change(rows, question):
    for agent, item, step in product(question.agents, question.items, (-5, 5, 10)):
        value = abs(rows[agent][item] + step)
        new = [[value if (a, i) == (agent, item) else v for i, v in enumerate(r)] for a, r in enumerate(rows)]
        shares = [share(row) if a == agent else 100 for a, row in enumerate(new)]
        views = list(zip(new, shares, strict=True))
        small = [i for i in question.items if all(2 * row[i] < s for row, s in views)]
        single = any(4 * max(row) >= 3 * s for row, s in views)
        pair = any(4 * (row[i] + row[j]) >= 3 * s for row, s in views for i, j in combinations(small, 2))
        yield {"agents": [agent], "items": [item], "value": str(value)}, step < 10 and pair and not single


BRUTE_FORCE = {"reduction": pairs(75), "merge": pairs(50)} | {
    one.__name__: one for one in (split, c1, bag, claim, change)
}


@pytest.mark.parametrize("name", TASKS)
def test_just_the_allowed_answers_get_the_mark(name):
    task = TASKS[name]
    for seed in range(3):
        run = task.designed(Random(seed))
        rows = [list(map(int, row)) for row in run.instance.rows]
        answers = list(BRUTE_FORCE[name](rows, task.question(run)))
        assert {right for _, right in answers} == {True, False} and task.mark(run, task.key(run)).right
        for answer, right in answers:
            mark = task.mark(run, answer)
            assert mark.right == right, (rows, answer, mark)
            assert right or any(map(str.isdigit, mark.why)) or "two items" in mark.why


@pytest.mark.parametrize("name", TASKS)
def test_everyone_gets_another_table_of_the_same_shape_and_no_answer_serves_them_all(name):
    task = TASKS[name]
    runs = [task.designed(Random(seed)) for seed in range(16)]
    shapes = {(len(task.question(run).agents), len(task.question(run).items)) for run in runs}
    assert len(shapes) == 1 and max(*shapes) <= 12 and len({run.instance.rows for run in runs}) == 16
    assert all(value % 5 == 0 for run in runs for row in run.instance.rows for value in row)
    assert {unit for run in runs for unit in run.units} == {100}
    assert sum(task.mark(run, task.key(runs[0])).right for run in runs) <= 8
