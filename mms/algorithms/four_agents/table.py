"""Bundles laid out on a table, and the steps that record them."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import permutations
from typing import Any

from mms.algorithms.board import Board
from mms.algorithms.steps import Step
from mms.model.valuations import Additive, Bundle

TARGET = Fraction(4, 5)

Deal = tuple[tuple[int, int], ...]
"""Pairs of an agent and the slot whose bundle they get."""


@dataclass(frozen=True)
class Layout:
    """Bundles in numbered slots, and each agent's values in units of their share.

    The slot of a bundle that was given away earlier is empty. `scaled` says that each bundle of an agent's
    maximin partition counts as exactly 1.
    """

    bundles: tuple[Bundle, ...]
    valuations: tuple[Additive, ...]
    scaled: bool

    @property
    def slots(self) -> tuple[int, ...]:
        return tuple(range(len(self.bundles)))

    def worth(self, agent: int, *slots: int) -> Fraction:
        return self.valuations[agent].value(item for slot in slots for item in self.bundles[slot])

    def accepted(self, agent: int) -> tuple[int, ...]:
        return tuple(slot for slot in self.slots if self.worth(agent, slot) >= TARGET)

    def ranked(self, agent: int, items: Iterable[int]) -> list[int]:
        """The items from the agent's best to their worst."""
        return sorted(items, key=lambda item: (-self.valuations[agent].points[item], item))

    def core(self, agent: int, slot: int) -> Bundle:
        """The fewest of an accepted bundle's best items that satisfy the agent (Definition A.2)."""
        core, total = [], Fraction(0)
        for item in self.ranked(agent, self.bundles[slot]):
            if total < TARGET:
                core.append(item)
                total += self.valuations[agent].values[item]
        return tuple(sorted(core))

    def surplus(self, agent: int, slot: int) -> Bundle:
        """What an accepted bundle holds besides its core."""
        core = set(self.core(agent, slot))
        return tuple(item for item in self.bundles[slot] if item not in core)

    def deals(self, agents: Sequence[int]) -> list[Deal]:
        """Every way to give each agent a different bundle that they accept, lowest slots first."""
        accepted = {agent: self.accepted(agent) for agent in agents}
        deals = (tuple(zip(agents, slots, strict=True)) for slots in permutations(self.slots, len(agents)))
        return [deal for deal in deals if all(slot in accepted[agent] for agent, slot in deal)]


@dataclass(frozen=True, kw_only=True)
class TableStep(Step):
    """The table after a step. `agents[0]` acts, `items` moved, and `slots` are the bundles concerned."""

    layout: Layout
    judges: tuple[int, ...]
    """The agents whose opinion of the bundles has been asked."""
    slots: tuple[int, ...] = ()
    cores: Bundle = ()
    deal: Deal = ()
    """Who leaves with which bundle in this step. The layout still lists those bundles."""
    left_out: int | None = None
    """The bundle that the latest finished recut did not touch."""
    threshold: Fraction | None = None
    """In the last cases of Lemma A.5, the value below which an item is small: 1/5 − ε4/2."""


class Table:
    """The working layout beside a board."""

    def __init__(self, board: Board, layout: Layout) -> None:
        self.board = board
        self.layout = layout
        self.judges: tuple[int, ...] = ()
        self.left_out: int | None = None

    def fill(self, contents: dict[int, Iterable[int]]) -> Bundle:
        """Replace the bundles in some slots. Returns the items that changed slot."""
        old = self.layout.bundles
        new = tuple(tuple(sorted(contents.get(slot, bundle))) for slot, bundle in enumerate(old))
        self.layout = Layout(new, self.layout.valuations, self.layout.scaled)
        return tuple(sorted(item for was, now in zip(old, new, strict=True) for item in set(now) - set(was)))

    def move(self, *moves: tuple[Bundle, int]) -> Bundle:
        """Put each group of items into a slot. Returns the items that changed slot."""
        moving = {item for items, _ in moves for item in items}
        contents = {slot: set(bundle) - moving for slot, bundle in enumerate(self.layout.bundles)}
        for items, slot in moves:
            contents[slot].update(items)
        return self.fill(dict(contents))

    def record(self, kind: str, phase: str, *agents: int, **facts: Any) -> TableStep:
        facts |= {"layout": self.layout, "judges": self.judges, "left_out": self.left_out}
        return self.board.record(TableStep, kind, phase, agents=agents, **facts)

    def hand_out(self, kind: str, phase: str, deal: Deal) -> TableStep:
        """Let agents leave with bundles."""
        for agent, slot in deal:
            self.board.satisfy(agent, self.layout.bundles[slot], kind)
        agents, slots = zip(*deal, strict=True)
        items = tuple(sorted(item for slot in slots for item in self.layout.bundles[slot]))
        step = self.record(kind, phase, *agents, items=items, slots=slots, deal=deal)
        self.fill(dict.fromkeys(slots, ()))
        self.left_out = None
        self.judges = tuple(judge for judge in self.judges if judge not in agents)
        return step


def top_up(valuation: Additive, bundles: Iterable[Iterable[int]], items: Iterable[int]) -> list[Bundle]:
    """The bundles with the items dealt onto them, best first, each onto the poorest bundle so far."""
    piles = [list(bundle) for bundle in bundles]
    totals = [sum(valuation.points[item] for item in pile) for pile in piles]
    for item in sorted(items, key=lambda item: (-valuation.points[item], item)):
        poorest = totals.index(min(totals))
        piles[poorest].append(item)
        totals[poorest] += valuation.points[item]
    return [tuple(sorted(pile)) for pile in piles]
