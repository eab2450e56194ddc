"""A step in its run, with the names and numbers that words and pictures need."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from heapq import nlargest
from typing import TypeVar

from mms.algorithms.run import Run
from mms.algorithms.steps import Role, State, Step
from mms.model.numbers import percent_text, short_text
from mms.model.valuations import Additive
from mms.story.units import amount, either

AnyStep = TypeVar("AnyStep", bound=Step)

ROLE_NAMES = {
    Role.WAITING: "waiting",
    Role.C1: "C1",
    Role.C2: "C2",
    Role.SEMI: "C3 semi",
    Role.BORROWER: "C3 borrower",
    Role.FREE: "C3 free",
    Role.DONE: "satisfied",
    Role.ASIDE: "share 0",
}


def listing(words: Sequence[str], most: int = 5, last: str = "and") -> str:
    """ "a, b and c", cut to "a, b and 7 more" when there are over `most`."""
    if len(words) > most:
        words = [*words[: most - 1], f"{len(words) - most + 1} more"]
    return f"{', '.join(words[:-1])} {last} {words[-1]}" if len(words) > 1 else "".join(words)


def counted(count: int, noun: str) -> str:
    return f"{count} {noun}" + ("" if count == 1 else "s")


def verb(subjects: Sequence[object], singular: str, plural: str) -> str:
    return singular if len(subjects) == 1 else plural


@dataclass(frozen=True)
class Moment:
    """Step `index` of a run."""

    run: Run
    index: int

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

    @cached_property
    def units(self) -> tuple[Fraction, ...]:
        return self.run.units

    @property
    def heavy(self) -> Fraction:
        """From what part of a share an item counts as heavy, in the clustering algorithms."""
        return 2 * self.run.target - 1

    @property
    def goal(self) -> str:
        return percent_text(self.run.target)

    def name(self, agent: int) -> str:
        return self.run.instance.agents[agent]

    def who(self, agents: Iterable[int], most: int = 5) -> str:
        return listing([self.name(agent) for agent in agents], most) or "nobody"

    def what(self, items: Iterable[int], most: int = 5) -> str:
        return listing([self.run.instance.items[item] for item in items], most) or "nothing"

    def lot(self, items: Iterable[int]) -> str:
        return " + ".join(self.run.instance.items[item] for item in items)

    def ratio(self, agent: int, items: Iterable[int]) -> Fraction:
        """The items' value in units of the agent's share; 0 if that share is zero."""
        return self.run.instance.value(agent, items) / self.units[agent] if self.units[agent] else Fraction(0)

    def shortfall(self, agent: int) -> Fraction:
        return self.run.target - self.ratio(agent, self.state.holdings[agent].first)

    def worth(self, agent: int, items: Iterable[int]) -> str:
        """The items' value to the agent: "53%", or "53" in raw values."""
        return amount(self.run.instance.value(agent, items), self.units[agent])

    def part(self, agent: int, ratio: Fraction) -> str:
        """That part of the agent's share, written like `worth`."""
        return amount(ratio * self.units[agent], self.units[agent])

    def of_share(self, agent: int, items: Iterable[int]) -> str:
        """The items' value to the agent in full: "53% of their share", or "53 against a share of 100"."""
        value, unit = self.run.instance.value(agent, items), self.units[agent]
        raw = f"{short_text(value)} against a share of {short_text(unit)}"
        return either(f"{percent_text(value / unit)} of their share", raw) if unit else raw

    def keenest(self, agents: Iterable[int], items: Sequence[int]) -> int | None:
        """Which of the agents values the items most, relative to their share."""
        return max(agents, key=lambda agent: self.ratio(agent, items), default=None)

    def largest_item(self) -> tuple[int, tuple[int, ...]]:
        """Of the step's agents and their favourite unassigned items, the pair worth most of a share."""
        favourites = ((agent, self.favourite(agent, self.state.free)) for agent in self.step.agents)
        return max(favourites, key=lambda pair: self.ratio(*pair))

    def favourite(self, agent: int, items: Iterable[int]) -> tuple[int, ...]:
        """The one of the items that the agent values most, as a bundle; empty if there are none."""
        valuation = self.run.instance.valuations[agent]
        if isinstance(valuation, Additive):
            return tuple(nlargest(1, items, key=valuation.points.__getitem__))
        return tuple(nlargest(1, items, key=lambda item: valuation.value((item,))))
