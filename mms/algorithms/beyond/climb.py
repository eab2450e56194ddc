"""The local search that all four algorithms share: reduce, deal, then move items to the poorest agent.

Every move raises the capped welfare, the sum of the agents' levels with each cut off at twice the goal.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from math import lcm

from mms.model.oracles import Oracle
from mms.model.subsets import mask_of, members
from mms.model.valuations import Points

Bundles = dict[int, int]
"""Each agent's items, as a bit mask."""


@dataclass(frozen=True)
class Quote:
    """Prices, and the contributions of the demanded items in their order. `whole` stands for level 1."""

    markup: Fraction
    prices: Mapping[int, int]
    demand: Mapping[int, Points]
    whole: Fraction


@dataclass(frozen=True)
class Proposal:
    """What could move to the poorest agent, as (mask, gain, loss), and the rise that a move must bring."""

    agent: int
    options: Sequence[tuple[int, Points, Points]]
    needed: Fraction
    quote: Quote | None = None


class Climb:
    """One attempt to lift every agent to `goal` times their scale, and the record of it.

    Levels are held in whole numbers, of which `whole` make level 1: exact, and far quicker than fractions.
    """

    def __init__(
        self, oracles: Sequence[Oracle], scales: Mapping[int, Fraction], goal: Fraction, items: int
    ) -> None:
        self.oracles = oracles
        self.scales = dict(scales)
        self.goal = goal
        points = {agent: scale * oracles[agent].scale for agent, scale in scales.items()}
        self.whole = goal.denominator * lcm(*(scale.numerator for scale in points.values()))
        self.rates = {agent: self.whole // p.numerator * p.denominator for agent, p in points.items()}
        self.bar = self.whole // goal.denominator * goal.numerator
        self.ceiling = 2 * self.bar
        self.items = list(range(items))
        """The items that no reduction has taken."""
        self.gifts: dict[int, int] = {}
        """Each agent who left with a single item, and that item."""
        self.positions: list[Bundles] = []
        """The bundles after the deal and after each move."""
        self.proposals: list[Proposal] = []
        """The proposal made in each position; a last one that led to no move is where the climb stuck."""

    @property
    def bundles(self) -> Bundles:
        return self.positions[-1]

    @property
    def stuck(self) -> int | None:
        """The agent for whom no move was found, if the attempt failed."""
        return self.proposals[-1].agent if len(self.proposals) == len(self.positions) else None

    def level(self, agent: int, mask: int) -> Points:
        return self.oracles[agent].points(mask) * self.rates[agent]

    def capped(self, agent: int, mask: int) -> Points:
        return min(self.oracles[agent].points(mask) * self.rates[agent], self.ceiling)

    def option(self, agent: int, mask: int) -> tuple[int, Points, Points]:
        """What the agent would gain from these items, and what their holders would lose."""
        own = self.bundles[agent]
        loss = sum(
            self.capped(other, held) - self.capped(other, held & ~mask)
            for other, held in self.bundles.items()
            if other != agent and held & mask
        )
        return mask, self.capped(agent, own | mask) - self.capped(agent, own), loss

    def run(self, deal: "Dealer", propose: "Proposer") -> "Climb":
        self._reduce()
        self.positions.append(deal([a for a in self.scales if a not in self.gifts], self.items))
        while (agent := self._poorest()) is not None:
            proposal = propose(self, agent)
            self.proposals.append(proposal)
            mask, gain, loss = max(proposal.options, key=lambda o: o[1] - o[2], default=(0, 0, 0))
            if (gain - loss) * proposal.needed.denominator < proposal.needed.numerator * self.whole:
                break
            moved = {a: held | mask if a == agent else held & ~mask for a, held in self.bundles.items()}
            self.positions.append(moved)
        return self

    def _reduce(self) -> None:
        """Whoever reaches the goal with one item takes it. Items only go, so one pass finds them all."""
        for agent, rate in self.rates.items():
            points, enough = self.oracles[agent].points, self.bar // rate
            near = (item for item in self.items if points(1 << item) >= enough)
            item = next((item for item in near if self.level(agent, 1 << item) >= self.bar), None)
            if item is not None:
                self.gifts[agent] = item
                self.items.remove(item)

    def _poorest(self) -> int | None:
        """The agent with the lowest level, if that is below the goal."""
        levels = ((self.level(agent, held), agent) for agent, held in self.bundles.items())
        level, agent = min(levels, default=(self.bar, 0))
        return agent if level < self.bar else None


Dealer = Callable[[Sequence[int], Sequence[int]], Bundles]
Proposer = Callable[[Climb, int], Proposal]


def deal_in_turn(agents: Sequence[int], items: Sequence[int], kept: Mapping[int, int]) -> Bundles:
    """The agents keep whichever of the items they have in `kept`, and the rest are dealt like cards."""
    available = mask_of(items)
    bundles = {agent: kept.get(agent, 0) & available for agent in agents}
    rest = members(available - sum(bundles.values()))
    return {agent: bundles[agent] | mask_of(rest[place :: len(agents)]) for place, agent in enumerate(agents)}


def deal_to_first(agents: Sequence[int], items: Sequence[int]) -> Bundles:
    """Give everything to the first agent."""
    return {agent: 0 if place else mask_of(items) for place, agent in enumerate(agents)}
