"""A step at the table, with the letters and numbers that its words and its picture need."""

from collections.abc import Iterable
from fractions import Fraction
from string import ascii_uppercase

from mms.algorithms.four_agents.table import Layout, TableStep
from mms.story.moment import Moment, listing


def letter(slot: int) -> str:
    return ascii_uppercase[slot]


def letters(slots: Iterable[int], last: str = "and") -> str:
    return listing([letter(slot) for slot in sorted(slots)], last=last) or "none"


class Scene:
    """Values here are the layout's, so they are scaled whenever it is."""

    def __init__(self, m: Moment) -> None:
        self.step = m.typed(TableStep)
        self.layout = self.step.layout
        self.actor = self.step.agents[0]
        self.name = m.name(self.actor)
        self._moment = m

    @property
    def before(self) -> Layout:
        """The layout one step earlier."""
        return Moment(self._moment.run, self._moment.index - 1).typed(TableStep).layout

    @property
    def in_play(self) -> tuple[int, ...]:
        """The slots that hold a bundle."""
        return tuple(slot for slot in self.layout.slots if self.layout.bundles[slot])

    def worth(self, agent: int, *slots: int) -> str:
        return self._moment.part(agent, self.layout.worth(agent, *slots))

    def own(self, *slots: int) -> str:
        """What the bundles are worth, together, to the agent who acts."""
        return self.worth(self.actor, *slots)

    def items(self, items: Iterable[int]) -> str:
        """What the items are worth to the agent who acts."""
        return self.part(self.layout.valuations[self.actor].value(items))

    def part(self, ratio: Fraction) -> str:
        return self._moment.part(self.actor, ratio)

    def valued(self, slots: Iterable[int]) -> str:
        """Bundles with their worth to the agent who acts: "A (95%) and C (120%)"."""
        return listing([f"{letter(slot)} ({self.own(slot)})" for slot in sorted(slots)])
