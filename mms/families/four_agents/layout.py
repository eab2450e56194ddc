"""Bundles laid out side by side, and the steps that record them."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import permutations

from mms.engine.board import Board
from mms.engine.choices import Option
from mms.engine.steps import Step
from mms.model.valuations import Additive, Bundle

TARGET = Fraction(4, 5)

Deal = tuple[tuple[int, int], ...]
"""Pairs of an agent and the slot whose bundle they get."""


@dataclass(frozen=True)
class BundleLayout:
    """Bundles in numbered slots, and each agent's values in units of their share.

    The slot of a bundle that was given away earlier is empty. `scaled` says that each bundle of an agent's
    maximin partition counts as exactly 1.
    """

    bundles: tuple[Bundle, ...]
    valuations: tuple[Additive, ...]
    scaled: bool
    judges: tuple[int, ...] = ()
    """The agents whose opinion of the bundles has been asked."""
    left_out: int | None = None
    """The bundle that the latest finished recut did not touch."""
    taken: Deal = ()
    """Who has left with which bundle."""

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
class LayoutStep(Step):
    """The layout after a step. `agents[0]` acts, `items` moved, and `slots` are the bundles concerned."""

    layout: BundleLayout
    slots: tuple[int, ...] = ()
    cores: Bundle = ()
    deal: Deal = ()
    """Who leaves with which bundle in this step. The layout still lists those bundles."""


@dataclass(frozen=True, kw_only=True)
class ClashStep(LayoutStep):
    """The `clashing` agents accept only the `wanted` bundles, which are too few for them."""

    clashing: tuple[int, ...]
    wanted: tuple[int, ...]


@dataclass(frozen=True, kw_only=True)
class SwapStep(LayoutStep):
    """The last cases of Lemma A.5, which look for something to exchange for the item `lesser`.

    `threshold` is the most that the other item of its core can lack: the paper's 1/5 − ε4/2.
    """

    lesser: int
    threshold: Fraction


@dataclass(frozen=True, kw_only=True)
class CutStep(LayoutStep):
    """A cut for fewer than four. `remains` is what is left of the cutter's partition, `kept` its best."""

    remains: tuple[Bundle, ...]
    kept: tuple[int, ...]


@dataclass(frozen=True, kw_only=True)
class HalveStep(LayoutStep):
    """`trials` holds each bundle that could join the wanted one, with the halves that the two would make."""

    trials: tuple[tuple[int, tuple[Bundle, ...]], ...]


class WorkingLayout:
    """The layout that an algorithm is changing, beside its board."""

    def __init__(self, board: Board, layout: BundleLayout) -> None:
        self.board = board
        self.layout = layout

    def consult(self, *judges: int) -> None:
        self.layout = replace(self.layout, judges=judges)

    def leave_out(self, slot: int | None) -> None:
        self.layout = replace(self.layout, left_out=slot)

    def fill(self, contents: dict[int, Iterable[int]]) -> Bundle:
        """Replace the bundles in some slots. Returns the items that changed slot."""
        old = self.layout.bundles
        new = tuple(tuple(sorted(contents.get(slot, bundle))) for slot, bundle in enumerate(old))
        self.layout = replace(self.layout, bundles=new)
        return tuple(sorted(item for was, now in zip(old, new, strict=True) for item in set(now) - set(was)))

    def move(self, *moves: tuple[Bundle, int]) -> Bundle:
        """Put each group of items into a slot. Returns the items that changed slot."""
        moving = {item for items, _ in moves for item in items}
        contents = {slot: set(bundle) - moving for slot, bundle in enumerate(self.layout.bundles)}
        for items, slot in moves:
            contents[slot].update(items)
        return self.fill(dict(contents))

    def step(
        self,
        kind: str,
        phase: str,
        *agents: int,
        items: Bundle = (),
        slots: tuple[int, ...] = (),
        cores: Bundle = (),
    ) -> LayoutStep:
        """A step that ends in the present layout."""
        return LayoutStep(
            kind,
            phase,
            self.board.state,
            agents=agents,
            items=items,
            layout=self.layout,
            slots=slots,
            cores=cores,
        )

    def deal(self, phase: str, deals: Sequence[Deal]) -> LayoutStep:
        """Hand the bundles out in any one of these ways."""
        options = [Option.of((agent, (slot,)) for agent, slot in deal) for deal in deals]
        return self.hand_out(
            "deal", phase, deals[options.index(self.board.choose("deal", options[0], options.copy))]
        )

    def hand_out(self, kind: str, phase: str, deal: Deal) -> LayoutStep:
        """Let agents leave with bundles."""
        for agent, slot in deal:
            self.board.satisfy(agent, self.layout.bundles[slot], kind)
        agents, slots = zip(*deal, strict=True)
        items = tuple(sorted(item for slot in slots for item in self.layout.bundles[slot]))
        self.layout = replace(self.layout, taken=self.layout.taken + deal)
        step = replace(self.step(kind, phase, *agents, items=items, slots=slots), deal=deal)
        self.fill(dict.fromkeys(slots, ()))
        self.leave_out(None)
        self.consult(*(judge for judge in self.layout.judges if judge not in agents))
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
