"""The search from a table that already meets the goals: fewer agents, fewer items and rounder numbers."""

from collections.abc import Iterable
from dataclasses import replace

from mms.engine.run import Run
from mms.errors import InputError
from mms.families.registry import LEMMAS
from mms.lab.goals import ANY_CHECK, SHORT, Goals, goal_names, is_failure, possible_goals
from mms.lab.search import Progress, Rules, Search, Trial, retitled
from mms.lab.simpler_tables import (
    PlainTable,
    fewer_agents,
    fewer_items,
    joined_items,
    rounder_rows,
    rounder_values,
)
from mms.lesson.explained import check_run

BUDGET = 3000

_EDITS = (fewer_agents, fewer_items, joined_items, rounder_rows, rounder_values)
_FEWEST_AGENTS = 2
"""One agent alone shows nothing about sharing."""


def shrink(run: Run, keep: Iterable[str] = (), progress: Progress | None = None, budget: int = BUDGET) -> Run:
    """The run of a smaller, rounder table that still has every goal in `keep`, under the same rules.

    By default it keeps the run's failure. The result is a local minimum, or what the budget reached.
    """
    if not run.instance.is_additive:
        raise InputError("Only a table of additive values can be shrunk.")
    goals = _kept(run, goal_names(keep) or failure_of(run))
    start = Trial(PlainTable.of(run.instance), run, (0, run.target))
    small = smallest(start, Search(goals, Rules.of(run), budget, progress), _FEWEST_AGENTS)
    if small is start:
        return run
    title = f"{run.instance.title}, shrunk" if run.instance.title else "Shrunk"
    return retitled(small.run, title, f"Made smaller while keeping {goals.text}.")


def smallest(start: Trial, search: Search, fewest_agents: int, multiple_of: int | None = None) -> Trial:
    fewest = min(fewest_agents, len(start.table.agents))

    def cost(table: PlainTable) -> tuple[int, ...]:
        uneven = multiple_of is not None and any(value % multiple_of for row in table.rows for value in row)
        return len(table.agents) < fewest or uneven, *table.bulk

    return search.simplify(start, _EDITS, cost)


def failure_of(run: Run) -> tuple[str, ...]:
    """That someone is short, or else the first check to fail. Empty if nothing fails."""
    return tuple(goal for goal in keepable(run) if is_failure(goal) and goal != ANY_CHECK)[:1]


def keepable(run: Run) -> list[str]:
    """The run's failures, the gravest first, and then its kinds of step and its phases."""
    failed = [check.lemma for check in check_run(run) if check.status == "fails"]
    failures = [*([SHORT] if run.short else []), *([ANY_CHECK] if failed else []), *failed]
    phases = [goal for goal in possible_goals(run.definition) if goal in run.reached]
    return list(dict.fromkeys([*failures, *(step.kind for step in run.steps), *phases]))


def _kept(run: Run, keep: tuple[str, ...]) -> Goals:
    choices = keepable(run)
    advice = f"Choose from: {', '.join(choices)}."
    if not keep:
        raise InputError(f"Nothing fails on this table, so say what to keep. {advice}")
    for goal in keep:
        if goal not in choices:
            raise InputError(f"{_absence(goal)}, so there is nothing to keep. {advice}")
    goals = Goals(keep, literal=frozenset(keep) - run.reached)
    return replace(goals, victims=frozenset(run.instance.agents[agent] for agent in run.short))


def _absence(goal: str) -> str:
    if goal == SHORT:
        return "Nobody is left short on this instance"
    if goal == ANY_CHECK:
        return "No check fails on this instance"
    if goal in LEMMAS:
        return f"The check “{goal}” does not fail on this instance"
    return f"This instance has no step of kind “{goal}”"
