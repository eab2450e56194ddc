"""Designing a table whose run meets some goals: from nothing, or near a given table."""

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from itertools import islice
from random import Random

from mms.engine.algorithm import check_target
from mms.engine.run import Run
from mms.errors import InputError, WordedTwice
from mms.families.registry import choose
from mms.lab.crowds import crowded_tables
from mms.lab.goals import SHORT, Goals, goal_title
from mms.lab.nearby import Neighbourhood, changed_cells
from mms.lab.planting import SHARE, planted
from mms.lab.preferences import KINDS, headcount, smallest_cast
from mms.lab.random_tables import check_count, named
from mms.lab.search import Progress, Rules, Search, Trial, retitled
from mms.lab.shrink import smallest
from mms.lab.simpler_tables import PlainTable
from mms.lab.starts import cast_for, fresh_tables, nudged, squeezed, with_twin
from mms.lesson.titles import RULE_TITLES
from mms.limits import MAX_ITEMS
from mms.model.instance import Instance
from mms.model.numbers import counted

__all__ = ["KINDS", "Design", "find"]

_BUDGET, _FAILURE_BUDGET = 4000, 15_000
_SHRINKING = 2500
_MOST_TWINS = 6
_CROWD = 900
"""How many crowded tables are tried between the climbs."""
_COMPANY = 3
"""One agent alone reaches most kinds, but shows nothing about sharing."""


@dataclass(frozen=True)
class Design:
    """What is asked for. `budget` is how many tables may be tried.

    A table that is made from nothing is then shrunk, unless `max_items` says what is small enough and the
    goals hold no failure. `shrunk` overrides that.
    """

    goals: Goals
    rules: Rules
    near: Instance | None = None
    agents: int | None = None
    max_items: int | None = None
    multiple_of: int | None = None
    seed: int = 0
    budget: int | None = None
    shrunk: bool | None = None

    def __post_init__(self) -> None:
        if self.agents is not None:
            check_count("agents", self.agents)
        if self.max_items is not None:
            check_count("items", self.max_items, MAX_ITEMS)
        if self.multiple_of is not None and self.multiple_of < 1:
            raise InputError(f"Values can be multiples of 1 or more, not of {self.multiple_of}.")
        if self.budget is not None and self.budget < 1:
            raise InputError(f"The budget must be at least 1 try, not {self.budget}.")
        algorithm, target = self.rules.algorithm, self.rules.target
        if target is not None:
            check_target(algorithm, target)
        elif SHORT in self.goals.wanted and algorithm.guarantee is None:
            advice = "promises nothing, so nobody can be short. Give it a target"
            raise WordedTwice(f"{algorithm.name} {advice}.", f"“{algorithm.title}” {advice}, under What if.")
        for rule in set(self.rules.skip).intersection(self.goals.wanted):
            raise InputError(f"There cannot be {goal_title(rule)} while {RULE_TITLES[rule]} is switched off.")
        if self.near is not None:
            self._check_near(self.near)

    def _check_near(self, near: Instance) -> None:
        if not near.is_additive:
            raise InputError("Only a table of additive values can be changed by a search.")
        choose(near, self.rules.algorithm)
        for what, has, most in (("agent", near.agents, self.agents), ("item", near.items, self.max_items)):
            if most is not None and most < len(has):
                raise InputError(
                    f"A nearby table keeps all {counted(len(has), what)}, so it cannot have just {most}."
                )

    @property
    def tries(self) -> int:
        return self.budget or (_FAILURE_BUDGET if self.goals.wants_failure else _BUDGET)

    @property
    def is_plain(self) -> bool:
        """Whether it asks only for kinds of step of the usual 3/4 run, which planting alone reaches."""
        rules, wanted = self.rules, self.goals.wanted
        extras = (self.near, self.max_items, self.multiple_of, self.shrunk, self.goals.unwanted)
        return (
            rules.algorithm.name == "three-quarters"
            and not any((*extras, rules.skip, rules.target))
            and set(wanted) <= set(KINDS)
            and (self.agents is None or self.agents >= headcount(smallest_cast(wanted)))
        )


def find(design: Design, progress: Progress | None = None) -> Run | None:
    """The run of a table that meets the design, or None if the budget ends first."""
    search = Search(design.goals, design.rules, design.tries, progress, rough=design.near is not None)
    random = Random(design.seed)
    if design.near is not None:
        return _nearby(design, design.near, search, random)
    found = _planted(design, search, random) if design.is_plain else _fresh(design, search, random)
    if found is None:
        return None
    description = f"Reaches {design.goals.text}."
    if design.is_plain:
        description += f" Every share is {SHARE}."
    return retitled(found, f"Found with seed {design.seed}", description)


def _planted(design: Design, search: Search, random: Random) -> Run | None:
    """People rely on the table that a seed gives here, so the order of these draws must not change."""
    cast = smallest_cast(design.goals.wanted)
    while search.affordable:
        search.spend()
        table = planted(design.agents or max(headcount(cast), _COMPANY), random.getrandbits(64), cast)
        if not design.goals.distance(run := design.rules.run(*table))[0]:
            return run
    return None


def _fresh(design: Design, search: Search, random: Random) -> Run | None:
    goals, rules = design.goals, design.rules
    # Without a wish for round numbers, a failure may need fine ones. Shrinking rounds them afterwards.
    step = design.multiple_of or (1 if goals.wants_failure or rules.target else 5)
    sizes = _sizes(design, random)
    starts = fresh_tables(
        goals, sizes, design.max_items, step, rules.aim, random, rules.skip if rules.algorithm.rules else None
    )

    def nudge(trial: Trial) -> PlainTable:
        if goals.wants_failure:
            most = design.max_items or (6 * len(trial.table.agents) if rules.skip else 40)
            return squeezed(trial.table, trial.run, step, most, random)
        return nudged(trial.table, trial.run, step, random)

    batch, patience = (15, 30) if goals.wants_failure else (15, 25)

    def twins(trial: Trial) -> Iterator[PlainTable]:
        if design.agents is None and len(trial.table.agents) < _MOST_TWINS:
            tables = (with_twin(trial.table, trial.run, random) for _ in range(batch))
            yield from (table for table in tables if len(table.items) <= (design.max_items or MAX_ITEMS))

    is_crowded = goals.wants_failure and rules.skip and rules.aim == Fraction(3, 4) and step == 1
    crowds = crowded_tables(design.agents, rules.skip, random) if is_crowded else iter(())
    found: Trial | None = None
    while found is None and search.affordable:
        fitting = (
            table for table in islice(crowds, _CROWD) if len(table.items) <= (design.max_items or MAX_ITEMS)
        )
        found = search.first(fitting) or search.reach(
            starts, nudge, batch, patience, 3 if is_crowded else None, twins
        )
    if found is None:
        return None
    if design.max_items is None or goals.wants_failure if design.shrunk is None else design.shrunk:
        search.extend(_SHRINKING)
        found = smallest(found, search, design.agents or min(sizes), design.multiple_of)
    table = found.table
    return rules.run(PlainTable.named(table.rows).instance(), found.run.shares)


def _sizes(design: Design, random: Random) -> list[int]:
    """The numbers of agents to try, among those that the algorithm takes."""
    algorithm = design.rules.algorithm
    if design.agents is not None:
        choose(named([[1]] * design.agents), algorithm)
        return [design.agents]
    needed = min(headcount(cast_for(design.goals, 100, random)) for _ in range(8))
    company = max(needed, _COMPANY if (design.max_items or 9) >= 9 else 2)
    usual = (3, 3, 4, 4, 5) if design.rules.skip else (2, 2, 3, 4)
    wanted = [max(needed, size) for size in usual] if design.goals.wants_failure else [company]
    taken = [size for size in range(2, 10) if algorithm.refusal(named([[1]] * size)) is None]
    return [size for size in wanted if size in taken or size >= 10] or taken[:1] or wanted


def _nearby(design: Design, near: Instance, search: Search, random: Random) -> Run | None:
    run, old = design.rules.run(near), PlainTable.of(near)
    if not design.goals.distance(run)[0] and design.agents in (None, len(near.agents)):
        return run
    found = Neighbourhood(run, search, random, design.agents, design.max_items, design.multiple_of).nearest()
    if found is None:
        return None
    changes = counted(len(changed_cells(old, PlainTable.of(found.instance))), "value")
    title = f"{near.title}, changed" if near.title else "Changed"
    return retitled(found, title, f"With {changes} changed or added, it reaches {design.goals.text}.")
