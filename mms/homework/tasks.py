"""The tasks: what each asks about its table, one right answer, and marking any answer by the rules.

An answer is what the student's page saves: `piles` for a split, and otherwise `agents` and `items`, which
count from 0, with the typed `value` for a change.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import combinations
from random import Random
from typing import Any

from mms.engine.moment import Moment, listing
from mms.engine.run import Run
from mms.engine.units import in_percent
from mms.errors import InputError
from mms.formats import read_number
from mms.formats.text import quoted
from mms.homework import tables
from mms.homework.tables import RULES, Recipe, first_of
from mms.lesson.judging import judge, move_text, pose
from mms.lesson.moves import Move, Puzzle, Question
from mms.model.instance import Instance
from mms.model.numbers import decimal_text, short_text

Answer = dict[str, Any]
_MOST_TYPED = 20


@dataclass(frozen=True)
class Mark:
    """`given` is the answer in words."""

    right: bool
    given: str
    why: str


@dataclass(frozen=True)
class Task:
    """`control` is how the page collects the answer: "piles", "picker", or "cell" with a new value."""

    title: str
    prompt: str
    rule: str
    recipe: Recipe
    control = "picker"

    def designed(self, random: Random) -> Run:
        return self.recipe.designed(random)

    def question(self, run: Run) -> Question:
        """The rows, the columns and the notes to show, and how they are picked."""
        agents, items = range(len(run.instance.agents)), range(len(run.instance.items))
        return Question(self.title, "", self.prompt, self.rule, "row", tuple(agents), tuple(items))

    def key(self, run: Run) -> Answer:
        raise NotImplementedError

    def mark(self, run: Run, answer: Answer) -> Mark:
        """Refuses an answer that the page cannot have saved."""
        raise NotImplementedError


class SplitTask(Task):
    control = "piles"

    def question(self, run: Run) -> Question:
        return replace(super().question(run), agents=(0,))

    def key(self, run: Run) -> Answer:
        piles = {item: pile for pile, bundle in enumerate(run.shares[0].partition) for item in bundle}
        return {"piles": [piles[item] for item in range(len(run.instance.items))]}

    def mark(self, run: Run, answer: Answer) -> Mark:
        m, piles, placing = Moment(run, 0), range(len(run.instance.agents)), answer.get("piles")
        if not isinstance(placing, list) or len(placing) != len(run.instance.items):
            raise InputError("It does not give a pile for each item.")
        _indices([pile for pile in placing if pile is not None], len(piles), "piles")
        bundles = [[item for item, at in enumerate(placing) if at == pile] for pile in piles]
        worths = [run.instance.value(0, bundle) for bundle in bundles]
        given = "; ".join(
            f"{m.lot(b) or 'nothing'} ({worth})" for b, worth in zip(bundles, worths, strict=True)
        )
        if loose := [item for item, at in enumerate(placing) if at is None]:
            return Mark(False, given, f"A split uses every item, and this one leaves out {m.what(loose, 9)}.")
        why = f"The poorest pile is worth {min(worths)}, and the best split makes that {run.units[0]}."
        return Mark(min(worths) == run.units[0], given, why)


@dataclass(frozen=True)
class MoveTask(Task):
    """The question of Your move at the first step of one of these kinds, with the same judge."""

    kinds: Sequence[str]

    def _posed(self, run: Run) -> tuple[Moment, Puzzle]:
        m = first_of(run, self.kinds)
        if m is None or (puzzle := pose(m)) is None:
            raise InputError(f"The table for “{self.title}” has no such step.")
        return m, puzzle

    def question(self, run: Run) -> Question:
        return replace(self._posed(run)[1].question, lit=())

    def key(self, run: Run) -> Answer:
        move = self._posed(run)[1].answer
        return {"agents": list(move.agents), "items": list(move.items)}

    def mark(self, run: Run, answer: Answer) -> Mark:
        (m, puzzle), move = self._posed(run), _move(run.instance, answer)
        verdict = judge(m, move)
        return Mark(verdict.allowed, move_text(m, puzzle.question, move), in_percent(verdict.text))


class ChangeTask(Task):
    control = "cell"

    def key(self, run: Run) -> Answer:
        for agent, item in tables.near_pairs(run):
            return {"agents": [agent], "items": [item], "value": "40"}
        raise InputError(f"The table for “{self.title}” has no answer.")

    def mark(self, run: Run, answer: Answer) -> Mark:
        instance, move, typed = run.instance, _move(run.instance, answer), answer.get("value", "")
        if type(typed) not in (str, int) or len(str(typed)) > _MOST_TYPED:
            raise InputError(f"Its value is not a number of up to {_MOST_TYPED} characters.")
        if len(move.agents) != 1 or len(move.items) != 1:
            return Mark(False, quoted(str(typed)), "The answer must pick one value to change.")
        (agent,), (item,) = move.agents, move.items
        given = f"{instance.items[item]} becomes {quoted(str(typed))} for {instance.agents[agent]}"
        try:
            value = read_number(str(typed))
        except InputError as error:
            return Mark(False, given, str(error))
        rows = [list(row) for row in instance.rows]
        if abs(value - rows[agent][item]) != tables.STEP:
            return Mark(False, given, f"That value was {rows[agent][item]}, and it may change only by 5.")
        rows[agent][item] = value
        m = Moment(RULES.run(Instance.from_rows(rows, instance.agents, instance.items)), 1)
        share = f"With {decimal_text(value)}, {m.name(agent)}'s share is {short_text(m.units[agent])}."
        return Mark(m.step.kind == "reduce-pair", given, f"{share} {in_percent(_first_step(m))}")


def _first_step(m: Moment) -> str:
    if m.step.kind.startswith("reduce-"):
        (agent,), items = m.step.agents, m.step.items
        kind = "a pair reduction" if items[1:] else "a single item, which comes before any pair"
        return f"{m.name(agent)} then leaves with {m.lot(items)}, worth {m.worth(agent, items)}: {kind}."
    agents = range(len(m.units))
    small = [i for i in m.before.free if all(m.ratio(agent, (i,)) < Fraction(1, 2) for agent in agents)]
    tries = [(agent, pair) for agent in agents for pair in combinations(small, 2)]
    agent, pair = max(tries, key=lambda one: m.ratio(*one))
    return (
        f"The best pair of small items is then {m.lot(pair)}, worth {m.worth(agent, pair)} to "
        f"{m.name(agent)}, who needs 75%."
    )


def _move(instance: Instance, answer: Answer) -> Move:
    agents = _indices(answer.get("agents", []), len(instance.agents), "agents")
    return Move(agents, _indices(answer.get("items", []), len(instance.items), "items"))


def _indices(found: object, count: int, what: str) -> tuple[int, ...]:
    if not isinstance(found, list) or any(type(one) is not int or not 0 <= one < count for one in found):
        raise InputError(f"Its {what} are not a list of numbers from 0 to {count - 1}.")
    return tuple(found)


_SMALL = "An item is small if it is worth under 50 to everyone."
TASKS: dict[str, Task] = {
    "split": SplitTask(
        "Your best split",
        "Put the items into three piles, so that the poorest pile is worth as much as it can be.",
        "The numbers say what each item is worth to you.",
        tables.SPLIT,
    ),
    "reduction": MoveTask(
        "A reduction",
        "Someone can leave now with 75 or more. Pick what they take, in their row.",
        f"They take one item if any is enough alone, and failing that two small ones. {_SMALL}",
        tables.REDUCTION,
        ("reduce-pair",),
    ),
    "c1": MoveTask(
        "Cluster C1",
        "Who joins cluster C1? Pick their names.",
        "An item is large to someone from 50. C1 is the largest group in which each can have a large item of "
        "their own that is large to nobody outside the group.",
        tables.C1,
        ("cluster-c1",),
    ),
    "merge": MoveTask(
        "A merge",
        "Two small items together reach 50 for someone. Pick them, in that agent's row.",
        _SMALL,
        tables.MERGE,
        ("merge",),
    ),
    "bag": MoveTask(
        "A minimal bag",
        "Make a minimal bag. Pick its items.",
        "It must be enough for someone, and with any one item less for nobody. Each row ends on that "
        "agent's gap: what is enough for them.",
        tables.BAG,
        ("bag-shrink",),
    ),
    "claim": MoveTask(
        "Claiming a bag",
        "A bag holds these two items. Who takes it? Pick their name.",
        "It is offered from the top row down, and the first whose gap it fills takes it.",
        tables.CLAIM,
        tables.HAND_OVERS,
    ),
    "change": ChangeTask(
        "Making it happen",
        "Change one value by 5, so that the first step is a pair reduction. Pick it, and write the new one.",
        "In a pair reduction, someone leaves with two small items that are worth 75% of their share. "
        f"{_SMALL} The shares are worked out again after your change.",
        tables.CHANGE,
    ),
}


def task_names(text: str | Sequence[str]) -> tuple[str, ...]:
    """Each name once, in the order given.

    >>> task_names("merge, C1,merge")
    ('merge', 'c1')
    """
    words = text.split(",") if isinstance(text, str) else text
    names = tuple(dict.fromkeys(word.strip().lower() for word in words if word.strip()))
    choices = f"Choose from: {listing(list(TASKS), len(TASKS))}."
    for name in names:
        if name not in TASKS:
            raise InputError(f"There is no task called {quoted(name)}. {choices}")
    if not names:
        raise InputError(f"Name at least one task. {choices}")
    return names
