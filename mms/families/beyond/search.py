"""The local search that all four algorithms share: reduce, deal, then move items to the poorest agent.

Every move raises the capped welfare, the sum of the agents' levels with each cut off at twice the goal.
"""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from math import lcm
from typing import TypedDict

from mms.engine.board import Board
from mms.engine.steps import Role, Step
from mms.families.beyond.steps import (
    Bargain,
    Measure,
    MoveStep,
    Offer,
    OfferStep,
    Pricing,
    SettleStep,
    Transfer,
    WelfareStep,
)
from mms.model.oracles import Oracle, Queries
from mms.model.subsets import mask_of, members
from mms.model.valuations import Bundle, Points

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


# A finished climb, played out on the board as steps.


SEARCH_KINDS = ("take-item", "small-items", "deal-items", "more-moves", "empty", "settle")
_SHOWN_MOVES = 10


class _Scaled(TypedDict):
    scales: tuple[Fraction, ...]
    goal: Fraction
    measure: Measure


class _Standing(_Scaled):
    levels: tuple[tuple[int, Fraction], ...]
    welfares: tuple[Fraction, ...]


class Trace:
    """`kinds` names the steps of one move: those that prepare it, and last the move itself."""

    def __init__(self, board: Board, climb: Climb, kinds: Sequence[str], measure: Measure) -> None:
        self._board, self._climb, self._kinds = board, climb, kinds
        scales = tuple(climb.scales.get(agent, Fraction(0)) for agent in range(len(board.holdings)))
        self._scaled = _Scaled(scales=scales, goal=climb.goal, measure=measure)
        self._welfares = tuple(
            self._part(sum(climb.capped(agent, held) for agent, held in bundles.items()))
            for bundles in climb.positions
        )

    def steps(self) -> Iterator[Step]:
        """The whole climb. In a long one, the later moves are one step."""
        board, climb = self._board, self._climb
        yield from self._reductions()
        if not climb.bundles:
            yield board.empty("all-served", "deal", "improve")
            return
        self._go_to(0)
        yield WelfareStep("deal-items", "deal", board.state, agents=board.active, **self._standing(0))
        moves = len(climb.positions) - 1
        shown = moves if moves <= _SHOWN_MOVES + 1 else _SHOWN_MOVES
        for position in range(shown):
            yield from self._move(position)
        if shown < moves:
            takers = tuple(sorted({proposal.agent for proposal in climb.proposals[shown:moves]}))
            moved = self._go_to(moves)
            yield WelfareStep(
                "more-moves", "improve", board.state, agents=takers, items=moved, **self._standing(moves)
            )
        if climb.stuck is not None:
            yield from self._move(moves)
            return
        for agent in climb.bundles:
            board.update(agent, role=Role.DONE, via="settle")
        if not moves:
            yield board.empty("good-deal", "improve")

    def settle(self, rounds: int, queries: Queries) -> SettleStep:
        climb = self._climb
        held = {agent: 1 << item for agent, item in climb.gifts.items()} | climb.bundles
        agents = tuple(sorted(held))
        levels = tuple((agent, self._part(climb.level(agent, held[agent]))) for agent in agents)
        return SettleStep(
            "settle",
            "result",
            self._board.state,
            agents=agents,
            levels=levels,
            welfares=self._welfares,
            rounds=rounds,
            queries=queries,
            **self._scaled,
        )

    def undo(self) -> None:
        """Take everything back, for the next round."""
        for agent in self._climb.scales:
            self._board.update(agent, role=Role.WAITING, first=(), via="")

    def _reductions(self) -> Iterator[Step]:
        board, agents = self._board, range(len(self._board.holdings))
        items = range(len(board.instance.items))
        singles = tuple(
            tuple(self._level(agent, (item,)) for item in items) if agent in self._climb.scales else ()
            for agent in agents
        )

        def offer(agent: int, pool: Bundle) -> Offer:
            item = max(pool, key=lambda item: min(singles[agent][item], self._climb.goal))
            return Offer(agent, item, singles[agent][item])

        def searched(
            kind: str, among: tuple[int, ...], pool: Bundle, who: tuple[int, ...], what: Bundle
        ) -> OfferStep:
            offers = tuple(offer(agent, pool) for agent in among)
            return OfferStep(
                kind,
                "reduce",
                board.state,
                agents=who,
                items=what,
                among=among,
                pool=pool,
                offers=offers,
                singles=singles,
                **self._scaled,
            )

        for agent, item in self._climb.gifts.items():
            among, pool = board.active, board.free
            board.satisfy(agent, (item,), "take-item")
            yield searched("take-item", among, pool, (agent,), (item,))
        if board.active:
            yield searched("small-items", board.active, board.free, board.active, ())

    def _move(self, position: int) -> Iterator[Step]:
        proposal = self._climb.proposals[position]
        options = self._options(proposal)
        pricing = self._pricing(proposal.agent, proposal.quote) if proposal.quote else None
        best = max(options, key=lambda option: option.rise).items if options else ()

        def record(kind: str, at: int, items: tuple[int, ...], *others: int) -> MoveStep:
            return MoveStep(
                kind,
                "improve",
                self._board.state,
                agents=(proposal.agent, *others),
                items=items,
                options=options,
                needed=proposal.needed,
                pricing=pricing,
                **self._standing(at),
            )

        for kind in self._kinds[:-1] if options else ():
            demand = pricing.demand if pricing and kind == "ask-demand" else ()
            yield record(kind, position, tuple(sorted(bargain.item for bargain in demand)))
        if position + 1 == len(self._climb.positions):
            yield record("no-move", position, best)
            return
        before, after = self._climb.positions[position : position + 2]
        givers = (agent for agent in before if agent != proposal.agent and before[agent] != after[agent])
        yield record(self._kinds[-1], position + 1, self._go_to(position + 1), *givers)

    def _options(self, proposal: Proposal) -> tuple[Transfer, ...]:
        return tuple(
            Transfer(
                members(mask), self._level(proposal.agent, members(mask)), self._part(gain), self._part(loss)
            )
            for mask, gain, loss in proposal.options
        )

    def _pricing(self, agent: int, quote: Quote) -> Pricing:
        prices = {item: price / quote.whole for item, price in sorted(quote.prices.items())}
        order = tuple(quote.demand)
        demand = tuple(
            Bargain(
                item,
                quote.demand[item] / quote.whole,
                prices.get(item, Fraction(0)),
                self._level(agent, order[:count]),
            )
            for count, item in enumerate(order, start=1)
        )
        return Pricing(quote.markup, tuple(prices.items()), demand)

    def _go_to(self, position: int) -> tuple[int, ...]:
        """Put the board in a position of the climb, and return the items that have a new holder."""
        moved: set[int] = set()
        for agent, held in self._climb.positions[position].items():
            moved |= set(members(held)).difference(self._board.holdings[agent].first)
            self._board.update(agent, first=members(held))
        return tuple(sorted(moved))

    def _standing(self, position: int) -> _Standing:
        bundles = self._climb.positions[position].items()
        levels = tuple((agent, self._part(self._climb.level(agent, held))) for agent, held in bundles)
        return {**self._scaled, "levels": levels, "welfares": self._welfares[: position + 1]}

    def _level(self, agent: int, items: Bundle) -> Fraction:
        """Valued afresh, so that showing a round adds nothing to the count of queries."""
        return self._climb.oracles[agent].valuation.value(items) / self._climb.scales[agent]

    def _part(self, level: Points) -> Fraction:
        return Fraction(level, self._climb.whole)
