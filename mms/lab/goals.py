"""What a search wants of a run, and how far a run is from it."""

from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction

from mms.engine.algorithm import Algorithm
from mms.engine.moment import listing
from mms.engine.run import Run
from mms.errors import InputError
from mms.families.registry import LEMMAS
from mms.lesson.checks import OUTCOME
from mms.lesson.explained import ExplainedAlgorithm, check_run
from mms.lesson.lemma import first_failure
from mms.lesson.titles import KIND_TITLES
from mms.model.valuations import Bundle

SHORT, ANY_CHECK = "short", "check"

PHASE_KINDS = {
    "reduce": ("reduce-single", "reduce-pair", "reduce-hall"),
    "c1": ("cluster-c1",),
    "c2": ("cluster-c2",),
    "c3": ("cluster-c3",),
    "bag": ("bag-c1", "bag-c2", "bag-semi", "bag-free", "bag-borrow"),
}
"""The phases that are not named after their one kind of step, with the kinds that make them act."""

_TITLES = {
    **{name: f"{title} failing" for name, title in LEMMAS.items()},
    **KIND_TITLES,
    "reduce": "a reduction",
    "c1": "cluster C1",
    "c2": "cluster C2",
    "c3": "cluster C3",
    "bag": "a bag",
    "bag-shrink": "a minimal bag",
    SHORT: "someone left short",
    ANY_CHECK: "a failed check",
}

Distance = tuple[int, Fraction]
"""How many goals a run misses, and then by how much slack it escapes the failures that are wanted."""


@dataclass(frozen=True)
class Goals:
    """Each goal is a kind of step, a phase, the id of a check that fails, "check" or "short".

    The kinds in `literal` count wherever a step has them, even if nothing came of it. If `victims` names
    agents, only they count as left short. A goal in `phases` is a phase, though a check may have its name.
    """

    wanted: tuple[str, ...]
    unwanted: tuple[str, ...] = ()
    literal: frozenset[str] = frozenset()
    victims: frozenset[str] = frozenset()
    phases: frozenset[str] = frozenset()

    @classmethod
    def read(cls, wanted: Iterable[str], unwanted: Iterable[str], algorithm: Algorithm) -> "Goals":
        """Refuses a goal that the algorithm does not have, and one that is both wanted and ruled out."""
        known = possible_goals(algorithm)
        musts, bans = goal_names(wanted), goal_names(unwanted)
        choices = f"Choose from: {', '.join(known)}."
        for goal in (*musts, *bans):
            if goal not in known:
                raise InputError(f"{algorithm.name} has no step or check called “{goal}”. {choices}")
        if not musts:
            raise InputError(f"Name at least one thing that must happen. {choices}")
        for goal in musts:
            if set(PHASE_KINDS.get(goal, (goal,))) <= set(kinds_of(bans)):
                raise InputError(f"The run cannot both have {goal_title(goal)} and go without it.")
        return cls(tuple(sorted(musts, key=known.index)), tuple(sorted(bans, key=known.index)))

    @property
    def wants_failure(self) -> bool:
        return any(self._is_failure(goal) or goal == "stuck" for goal in self.wanted)

    def _is_failure(self, goal: str) -> bool:
        return is_failure(goal) and goal not in self.phases

    @property
    def text(self) -> str:
        """The goals as a phrase.

        >>> Goals(("merge", "short"), ("reduce",)).text
        'a merge and someone left short, without a reduction'
        """
        wanted = listing([self.title(goal) for goal in self.wanted], len(self.wanted))
        if not self.unwanted:
            return wanted
        return f"{wanted}, without {listing(list(map(goal_title, self.unwanted)), len(self.unwanted), 'or')}"

    def title(self, goal: str) -> str:
        return f"the phase “{goal}”" if goal in self.phases and is_failure(goal) else goal_title(goal)

    def distance(self, run: Run) -> Distance:
        happened = set(run.reached).union(step.kind for step in run.steps if step.kind in self.literal)
        slack = Fraction(0)
        if any(not self.victims or run.instance.agents[agent] in self.victims for agent in run.short):
            happened.add(SHORT)
        elif SHORT in self.wanted or "stuck" in self.wanted:
            slack += _spare(run)
            # Where a rule's absence breaks no lemma, the proof still stands, however tight the run is.
            if (
                run.skipped
                and run.target <= run.usual_target
                and slack < 1
                and not first_failure(check_run(run))
            ):
                slack += 1
        if checked := [
            goal for goal in (*self.wanted, *self.unwanted) if goal != SHORT and self._is_failure(goal)
        ]:
            checks = check_run(run)
            happened.update(name for c in checks if c.status == "fails" for name in (c.lemma, ANY_CHECK))
            for goal in set(checked).intersection(self.wanted) - happened:
                slacks = (c.slack for c in checks if goal in (c.lemma, ANY_CHECK) and c.slack is not None)
                slack += min(slacks, default=run.target + 1)
        missed = len(set(self.wanted) - happened) + len(happened.intersection(self.unwanted))
        return missed, slack

    def first_step(self, run: Run) -> int:
        """The index of the earliest step at which something wanted is seen."""
        return min(step_of(run, goal) for goal in self.wanted)


def _spare(run: Run) -> Fraction:
    agent, items = most_pressed(run)
    # A reduction can be tight, but it never leaves too little, so such a run ranks behind the others.
    is_safe = run.steps[-1].state.holdings[agent].via.startswith("reduce") or not run.units[agent]
    return run.instance.value(agent, items) / (run.units[agent] or 1) - run.target + is_safe


def most_pressed(run: Run) -> tuple[int, Bundle]:
    """Who had the least to choose from when their turn came: their own items and the unassigned ones."""
    last = {agent: step.state.free for step in run.steps for agent in step.state.active}
    holdings = run.steps[-1].state.holdings
    within_reach = {agent: tuple(sorted({*holdings[agent].earned, *free})) for agent, free in last.items()}
    return min(
        reversed(within_reach.items()),
        key=lambda entry: (
            run.instance.value(*entry) / run.units[entry[0]] if run.units[entry[0]] else len(holdings)
        ),
        default=(0, ()),
    )


def step_of(run: Run, goal: str) -> int:
    """The index of the step that shows a goal which the run meets."""
    if goal == SHORT:
        return next((i for i, step in enumerate(run.steps) if step.kind == "stuck"), len(run.steps) - 1)
    if is_failure(goal):
        return min(c.step for c in check_run(run) if c.status == "fails" and goal in (c.lemma, ANY_CHECK))
    kinds = PHASE_KINDS.get(goal, (goal,))
    places = [index for index, step in enumerate(run.steps) if step.kind in kinds] or [
        index for index, step in enumerate(run.steps) if step.phase == goal and step.kind != "empty"
    ]
    # An earlier C1 was dissolved by a Hall reduction.
    return places[-1] if kinds == ("cluster-c1",) else places[0]


def is_failure(goal: str) -> bool:
    return goal in (SHORT, ANY_CHECK) or goal in LEMMAS


def kinds_of(goals: Iterable[str]) -> list[str]:
    """The goals, with each phase replaced by its kinds of step."""
    return [kind for goal in goals for kind in PHASE_KINDS.get(goal, (goal,))]


def possible_goals(algorithm: Algorithm) -> list[str]:
    """Its kinds of step, those that have a title first; then its phases, and its ways to fail."""
    own = [kind for kind in algorithm.kinds if kind != "empty"]
    kinds = [*(kind for kind in KIND_TITLES if kind in own), *own, "set-aside", "leftovers"]
    phases = [phase for phase, acts in PHASE_KINDS.items() if set(acts).intersection(own)]
    schedule = algorithm.schedule if isinstance(algorithm, ExplainedAlgorithm) else OUTCOME
    checks = [lemma.id for _, lemmas in schedule for lemma in lemmas if lemma.id in LEMMAS]
    return list(dict.fromkeys((*kinds, *phases, SHORT, ANY_CHECK, *checks)))


def goal_title(goal: str) -> str:
    return _TITLES.get(goal, f"a step of kind “{goal}”")


def goal_names(goals: Iterable[str]) -> tuple[str, ...]:
    """One name or several, each once."""
    names = list(goals) if isinstance(goals, Iterable) and not isinstance(goals, str) else [goals]
    for name in names:
        if not isinstance(name, str):
            raise InputError(f"A goal is a name, such as “merge”, “3.14” or “short”; not {name!r}.")
    return tuple(dict.fromkeys(names))
