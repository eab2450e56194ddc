"""The working state that an algorithm changes, and the steps that open and close every run."""

from bisect import insort
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import replace
from fractions import Fraction
from functools import cached_property
from typing import TypedDict, Unpack

from mms.engine.choices import Chooser
from mms.engine.steps import EmptyStep, Holding, Lot, Role, State, Step
from mms.model.instance import Instance
from mms.model.valuations import Additive, Bundle
from mms.shares.share import Share


class HoldingChanges(TypedDict, total=False):
    role: Role
    first: Bundle
    second: Bundle
    leftovers: Bundle
    via: str


class Board:
    """An instance part-way through an algorithm.

    `units[a]` is what counts as agent a's whole share (the paper's 1), and `target` the part of it that
    satisfies them. `skip` names the rules that are switched off. `choose` settles what the paper leaves open,
    and `ranks` orders the agents of a cluster where envy does not.
    """

    def __init__(
        self,
        instance: Instance,
        shares: tuple[Share, ...],
        units: tuple[Fraction, ...],
        target: Fraction,
        skip: frozenset[str] = frozenset(),
        chooser: Chooser | None = None,
    ) -> None:
        self.instance = instance
        self.shares = shares
        self.units = units
        self.target = target
        self.skip = skip
        self.choose = (chooser or Chooser()).choose
        self.ranks = list(range(len(instance.agents)))
        self.holdings = [Holding()] * len(instance.agents)
        self.free: Bundle = tuple(range(len(instance.items)))
        self.merged: tuple[Lot, ...] = ()
        self.heavy: Fraction | None = None
        self.dealing = False
        self._liked: dict[tuple[int, Fraction], frozenset[int]] = {}

    @property
    def state(self) -> State:
        return State(tuple(self.holdings), self.free, self.merged, self.heavy)

    @property
    def active(self) -> tuple[int, ...]:
        return self.state.active

    def having(self, *roles: Role) -> tuple[int, ...]:
        return self.state.having(*roles)

    def ratio(self, agent: int, items: Iterable[int]) -> Fraction:
        """What the items are worth to the agent, in units of their share."""
        return self.instance.value(agent, items) / self.units[agent]

    def shortfall(self, agent: int) -> Fraction:
        """How far the agent's first set is from satisfying them: the paper's epsilon."""
        return self.target - self.ratio(agent, self.holdings[agent].first)

    @cached_property
    def _additive(self) -> tuple[Additive, ...]:
        additive = tuple(v for v in self.instance.valuations if isinstance(v, Additive))
        if len(additive) != len(self.holdings):
            raise TypeError("Only additive agents have points.")
        return additive

    def points(self, agent: int) -> tuple[int, ...]:
        """An additive agent's values as whole numbers, to compare with `bar`."""
        return self._additive[agent].points

    def bar(self, agent: int, ratio: Fraction) -> int:
        """The fewest points that are worth `ratio` of an additive agent's share."""
        unit = self.units[agent]
        points = ratio.numerator * unit.numerator * self._additive[agent].scale
        return -(-points // (ratio.denominator * unit.denominator))

    def bars(self, needs: Mapping[int, Fraction]) -> dict[int, int]:
        return {agent: self.bar(agent, need) for agent, need in needs.items()}

    def liked(self, agent: int, ratio: Fraction) -> frozenset[int]:
        """The items, assigned or not, that alone are worth at least `ratio` to an additive agent."""
        if (agent, ratio) not in self._liked:
            bar = self.bar(agent, ratio)
            self._liked[agent, ratio] = frozenset(i for i, p in enumerate(self.points(agent)) if p >= bar)
        return self._liked[agent, ratio]

    def light(self, agents: Iterable[int], heavy: Fraction) -> Bundle:
        """The unassigned, unmerged items that are worth less than `heavy` to each of the agents."""
        taken = {item for lot in self.merged for item in lot}.union(*(self.liked(a, heavy) for a in agents))
        return tuple(item for item in self.free if item not in taken)

    def update(self, agent: int, **changes: Unpack[HoldingChanges]) -> None:
        """Change fields of an agent's holding; items that nobody holds afterwards are unassigned."""
        before = self.holdings[agent]
        after = self.holdings[agent] = replace(before, **changes)
        if before.items != after.items:
            held = {item for holding in self.holdings for item in holding.items}
            self.free = tuple(item for item in range(len(self.instance.items)) if item not in held)
            self.merged = tuple(lot for lot in self.merged if lot[0] not in held)

    def satisfy(self, agent: int, items: Iterable[int], via: str) -> None:
        """Complete an agent's bundle, in a step of kind `via`."""
        bundle, first = tuple(sorted(items)), self.holdings[agent].first
        self.update(agent, role=Role.DONE, via=via, first=first or bundle, second=bundle if first else ())

    def give(self, agent: int, items: Iterable[int]) -> Step:
        """Add items to an agent's bundle, as a step. Everyone stays in play until the algorithm stops."""
        bundle, self.dealing = tuple(items), True
        self.update(agent, first=self.holdings[agent].first + bundle)
        return Step("give", "divide", self.state, agents=(agent,), items=bundle)

    def empty(self, reason: str, *phases: str, among: tuple[int, ...] = (), pool: Bundle = ()) -> EmptyStep:
        """A step saying that nothing happens in these phases, and why."""
        return EmptyStep("empty", phases[0], self.state, phases=phases, reason=reason, among=among, pool=pool)


# The steps around every algorithm: the shares before it, leftovers and the result after it.


COMMON_KINDS = ("shares", "set-aside", "leftovers", "result")


def opening(board: Board) -> Iterator[Step]:
    """Show the shares, and set aside those whose share is zero: nothing at all satisfies them."""
    yield Step("shares", "shares", board.state, agents=board.active)
    yield from set_aside(board, lambda agent: not board.units[agent])


def set_aside(board: Board, needs_nothing: Callable[[int], bool]) -> Iterator[Step]:
    """Set aside agents whose share is zero. The opening misses those whose upper bound is not."""
    if agents := tuple(filter(needs_nothing, board.active)):
        for agent in agents:
            board.update(agent, role=Role.ASIDE)
        yield Step("set-aside", "shares", board.state, agents=agents)


def closing(board: Board) -> Iterator[Step]:
    """Hand out the leftovers, which the paper leaves unassigned, and end."""
    if board.dealing or not board.target:
        for agent in board.active:
            board.update(agent, role=Role.DONE)
    if items := board.free:
        gifts = _leftovers(board)
        for agent, bundle in gifts.items():
            board.update(agent, leftovers=tuple(bundle))
        yield Step("leftovers", "result", board.state, agents=tuple(sorted(gifts)), items=items)
    yield Step("result", "result", board.state, agents=tuple(range(len(board.holdings))))


def _leftovers(board: Board) -> dict[int, list[int]]:
    """Each item goes to whoever has the lowest ratio among those who gain from it.

    A zero share has no ratio, so such an agent is ranked by a proportional part of their total instead.
    """
    instance = board.instance
    agents = range(len(instance.agents))
    everything = range(len(instance.items))
    units = [board.units[a] or instance.value(a, everything) / len(agents) or Fraction(1) for a in agents]
    bundles = [list(holding.items) for holding in board.holdings]
    values = [instance.value(agent, bundles[agent]) for agent in agents]
    queue = sorted((values[agent] / units[agent], agent) for agent in agents)
    gifts: dict[int, list[int]] = {}
    for item in board.free:
        gainers = (p for p, (_, a) in enumerate(queue) if instance.value(a, [*bundles[a], item]) > values[a])
        _, agent = queue.pop(next(gainers, 0))
        bundles[agent].append(item)
        values[agent] = instance.value(agent, bundles[agent])
        insort(queue, (values[agent] / units[agent], agent))
        gifts.setdefault(agent, []).append(item)
    return gifts
