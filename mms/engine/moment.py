"""A step in its run, with the names and numbers that words and pictures need."""

from collections.abc import Callable, Hashable, Iterable, Sequence
from dataclasses import KW_ONLY, dataclass, field, replace
from fractions import Fraction
from heapq import nlargest
from typing import Any, TypeVar

from mms.engine.run import Run
from mms.engine.short_names import short_forms
from mms.engine.steps import Role, State, Step
from mms.engine.units import amount, either, figure, portion, threshold
from mms.model.names import isolated
from mms.model.numbers import short_text
from mms.model.valuations import Additive, Bundle

AnyStep = TypeVar("AnyStep", bound=Step)
Derived = TypeVar("Derived")

ROLE_NAMES = {
    Role.WAITING: "waiting",
    Role.C1: "in C1",
    Role.C2: "in C2",
    Role.SEMI: "in C3 with a loan",
    Role.BORROWER: "in C3 as a borrower",
    Role.FREE: "in C3 empty-handed",
    Role.DONE: "done",
    Role.ASIDE: "share 0",
}


def listing(words: Sequence[str], most: int = 5, last: str = "and") -> str:
    """ "a, b and c", cut to "a, b and 7 more" when there are over `most`."""
    if len(words) > most:
        words = [*words[: most - 1], f"{len(words) - most + 1} more"]
    return f"{', '.join(words[:-1])} {last} {words[-1]}" if len(words) > 1 else "".join(words)


def verb(subjects: Sequence[object], singular: str, plural: str) -> str:
    return singular if len(subjects) == 1 else plural


@dataclass(frozen=True)
class Moment:
    """Step `index` of a run: its outcome, or, while `asking`, the evidence just before it.

    `memo` is shared by the moments of a run, so that each value is worked out once.
    """

    run: Run
    index: int
    _: KW_ONLY
    asking: bool = False
    memo: dict[Hashable, Any] = field(default_factory=dict, compare=False, repr=False)

    def at(self, index: int) -> "Moment":
        """The outcome of another step of the same run."""
        return Moment(self.run, index, memo=self.memo)

    def asked(self) -> "Moment":
        return replace(self, asking=True)

    def per_run(self, derive: Callable[[Run], Derived]) -> Derived:
        """`derive(run)`, worked out once for the whole run."""
        if derive not in self.memo:
            self.memo[derive] = derive(self.run)
        derived: Derived = self.memo[derive]
        return derived

    def per_step(self, derive: Callable[["Moment"], Derived]) -> Derived:
        """`derive(self)`, worked out once for the words and pictures of both of the step's beats."""
        if (derive, self.index) not in self.memo:
            self.memo[derive, self.index] = derive(self)
        derived: Derived = self.memo[derive, self.index]
        return derived

    @property
    def step(self) -> Step:
        return self.run.steps[self.index]

    def typed(self, step_type: type[AnyStep]) -> AnyStep:
        """The step, as the type that its kind implies."""
        if not isinstance(self.step, step_type):
            raise TypeError(f"A {self.step.kind} step is not a {step_type.__name__}.")
        return self.step

    @property
    def state(self) -> State:
        return self.step.state

    @property
    def before(self) -> State:
        return self.run.steps[max(self.index - 1, 0)].state

    @property
    def shown(self) -> State:
        """The state that is on the stage."""
        return self.before if self.asking else self.state

    @property
    def units(self) -> tuple[Fraction, ...]:
        return self.per_run(_units)

    @property
    def heavy(self) -> Fraction:
        """From what part of a share an item counts as large, in the clustering algorithms."""
        if self.state.heavy is None:
            raise TypeError(f"{self.run.algorithm} has no threshold for large items.")
        return self.state.heavy

    @property
    def goal(self) -> str:
        return threshold(self.run.target)

    @property
    def theorem(self) -> str:
        return self.run.definition.theorem

    def name(self, agent: int) -> str:
        """Like every name that a moment gives, it is safe in a sentence (see `mms.model.names`)."""
        return isolated(self.run.instance.agents[agent])

    def agent_forms(self, agent: int) -> tuple[str, ...]:
        """The agent's name and its shorter forms, for a picture."""
        return self.per_run(_agent_forms)[agent]

    def item_forms(self, item: int) -> tuple[str, ...]:
        return self.per_run(_item_forms)[item]

    def lot_forms(self, items: Sequence[int]) -> tuple[str, ...]:
        """ "Lamp + Rug" and its shorter forms."""
        forms = [self.item_forms(item) for item in items]
        levels = range(max(map(len, forms), default=0))
        return tuple(" + ".join(own[min(level, len(own) - 1)] for own in forms) for level in levels)

    def who(self, agents: Iterable[int], most: int = 5) -> str:
        return listing([self.name(agent) for agent in agents], most) or "nobody"

    def what(self, items: Iterable[int], most: int = 5) -> str:
        return listing([isolated(self.run.instance.items[item]) for item in items], most) or "nothing"

    def lot(self, items: Iterable[int]) -> str:
        return " + ".join(isolated(self.run.instance.items[item]) for item in items)

    def ratio(self, agent: int, items: Iterable[int]) -> Fraction:
        """The items' value in units of the agent's share; 0 if that share is zero."""
        key = agent, tuple(items)
        if (ratio := self.memo.get(key)) is None:
            unit = self.units[agent]
            ratio = self.memo[key] = self.run.instance.value(*key) / unit if unit else Fraction(0)
        return ratio

    def number(self, agent: int, items: Iterable[int]) -> str:
        """The items' value as a picture shows it: like `worth`, without the percent sign."""
        key = "number", agent, (bundle := tuple(items))
        if (text := self.memo.get(key)) is None:
            text = self.memo[key] = figure(self.run.instance.value(agent, bundle), self.units[agent])
        return text

    def shortfall(self, agent: int) -> Fraction:
        """The agent's gap, in the state that is on the stage."""
        return self.run.target - self.ratio(agent, self.shown.holdings[agent].first)

    def worth(self, agent: int, items: Iterable[int]) -> str:
        """The items' value to the agent: "53%", or "53" in raw values."""
        return amount(self.run.instance.value(agent, items), self.units[agent])

    def part(self, agent: int, ratio: Fraction) -> str:
        """That part of the agent's share, written like `worth`. A need that is more than met reads as 0."""
        return portion(ratio, self.units[agent])

    def of_share(self, agent: int, items: Iterable[int]) -> str:
        """The items' value to the agent in full: "53% of their share", or "53 against a share of 100"."""
        value, unit = self.run.instance.value(agent, items), self.units[agent]
        raw = f"{short_text(value)} against a share of {short_text(unit)}"
        return (
            amount(value, unit) + either(" of their share", f" against a share of {short_text(unit)}")
            if unit
            else raw
        )

    def keenest(self, agents: Iterable[int], items: Sequence[int]) -> int | None:
        """Which of the agents values the items most, relative to their share."""
        return max(agents, key=lambda agent: self.ratio(agent, items), default=None)

    def largest_item(self) -> tuple[int, tuple[int, ...]]:
        """Of the step's agents and their favourite unassigned items, the pair worth most of a share."""
        favourites = ((agent, self.favourite(agent, self.state.free)) for agent in self.step.agents)
        return max(favourites, key=lambda pair: self.ratio(*pair))

    def favourite(self, agent: int, items: Iterable[int]) -> Bundle:
        """The one of the items that the agent values most, as a bundle; empty if there are none."""
        valuation = self.run.instance.valuations[agent]
        if isinstance(valuation, Additive):
            return tuple(nlargest(1, items, key=valuation.points.__getitem__))
        return tuple(nlargest(1, items, key=lambda item: valuation.value((item,))))


def moments(run: Run) -> list[Moment]:
    """The outcome of each step."""
    first = Moment(run, 0)
    return [first.at(index) for index in range(len(run.steps))]


def _units(run: Run) -> tuple[Fraction, ...]:
    return run.units


def _agent_forms(run: Run) -> list[tuple[str, ...]]:
    return [tuple(map(isolated, forms)) for forms in short_forms(run.instance.agents)]


def _item_forms(run: Run) -> list[tuple[str, ...]]:
    return [tuple(map(isolated, forms)) for forms in short_forms(run.instance.items)]
