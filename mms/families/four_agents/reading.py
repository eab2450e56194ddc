"""A step among the laid-out bundles, with the letters and numbers that its words and its picture need."""

from collections.abc import Collection, Iterable
from fractions import Fraction
from string import ascii_uppercase

from mms.engine.moment import Moment, listing
from mms.families.four_agents.layout import BundleLayout, LayoutStep
from mms.lesson.script import Answer, answers

MOST_LISTED = 12
"""How many lines a bundle's column has for its items."""


def letter(slot: int) -> str:
    return ascii_uppercase[slot]


def letters(slots: Iterable[int], last: str = "and") -> str:
    return listing([letter(slot) for slot in sorted(slots)], last=last) or "none"


def bundle_options(slots: Iterable[int]) -> list[tuple[int, str]]:
    return [(slot, f"Bundle {letter(slot)}") for slot in sorted(slots)]


def bundle_answers(slots: Iterable[int], right: int, allowed: Collection[int] = ()) -> tuple[Answer, ...]:
    return answers(bundle_options(slots), [right], allowed)


def count_answers(counts: Iterable[int], right: int) -> tuple[Answer, ...]:
    return answers(((count, str(count)) for count in counts), [right])


class LayoutMoment:
    """Values here are the layout's, so they are scaled whenever it is."""

    def __init__(self, m: Moment) -> None:
        self.step = m.typed(LayoutStep)
        self.layout = self.step.layout
        self.actor = self.step.agents[0]
        self.name = m.name(self.actor)
        self._moment = m

    @property
    def previous(self) -> LayoutStep:
        return self._moment.at(self._moment.index - 1).typed(LayoutStep)

    @property
    def before(self) -> BundleLayout:
        """The layout one step earlier."""
        return self.previous.layout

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
        return listing([f"{letter(slot)} ({self.own(slot)})" for slot in sorted(slots)]) or "none"

    def gifts(self) -> str:
        """Who takes which bundle: "Ann takes B (95%) and Ben takes A (120%)"."""
        name = self._moment.name
        return listing(
            [f"{name(a)} takes {letter(slot)} ({self.worth(a, slot)})" for a, slot in self.step.deal]
        )
