"""A finished climb, played out on the board as steps."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from typing import Any

from mms.algorithms.beyond.climb import Climb, Proposal, Quote
from mms.algorithms.beyond.steps import Market, MoveStep, Offer, OfferStep, Option, SettleStep, WelfareStep
from mms.algorithms.board import Board
from mms.algorithms.steps import Role, Step
from mms.model.oracles import Queries
from mms.model.subsets import members
from mms.model.valuations import Points

_SHOWN_MOVES = 10


class Trace:
    """`kinds` names the steps of one move: those that prepare it, and last the move itself."""

    def __init__(self, board: Board, climb: Climb, kinds: Sequence[str]) -> None:
        self._board, self._climb, self._kinds = board, climb, kinds
        scales = tuple(climb.scales.get(agent, Fraction(0)) for agent in range(len(board.holdings)))
        self._common: dict[str, Any] = {"scales": scales, "goal": climb.goal}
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
        yield board.record(WelfareStep, "deal-items", "deal", agents=board.active, **self._facts(0))
        moves = len(climb.positions) - 1
        shown = moves if moves <= _SHOWN_MOVES + 1 else _SHOWN_MOVES
        for position in range(shown):
            yield from self._move(position)
        if shown < moves:
            takers = tuple(sorted({proposal.agent for proposal in climb.proposals[shown:moves]}))
            moved = self._go_to(moves)
            yield board.record(
                WelfareStep, "more-moves", "improve", agents=takers, items=moved, **self._facts(moves)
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
        facts = self._facts(len(climb.positions) - 1) | {"levels": levels}
        return self._board.record(
            SettleStep, "settle", "result", agents=agents, rounds=rounds, queries=queries, **facts
        )

    def undo(self) -> None:
        """Take everything back, for the next round."""
        for agent in self._climb.scales:
            self._board.update(agent, role=Role.WAITING, first=(), via="")

    def _reductions(self) -> Iterator[Step]:
        board = self._board
        for agent, item in self._climb.gifts.items():
            offers = tuple(self._offer(waiting, item) for waiting in board.active)
            board.satisfy(agent, (item,), "take-item")
            yield board.record(
                OfferStep,
                "take-item",
                "reduce",
                agents=(agent,),
                items=(item,),
                offers=offers,
                **self._common,
            )
        if board.active:
            offers = tuple(
                max((self._offer(agent, item) for item in board.free), key=lambda offer: offer.level)
                for agent in board.active
            )
            yield board.record(
                OfferStep, "small-items", "reduce", agents=board.active, offers=offers, **self._common
            )

    def _move(self, position: int) -> Iterator[Step]:
        proposal = self._climb.proposals[position]
        options = self._options(proposal)
        market = proposal.quote and _market(proposal.quote)
        best = max(options, key=lambda option: option.rise).items if options else ()

        def record(kind: str, at: int, items: tuple[int, ...], *others: int) -> MoveStep:
            return self._board.record(
                MoveStep,
                kind,
                "improve",
                agents=(proposal.agent, *others),
                items=items,
                options=options,
                needed=proposal.needed,
                market=market,
                **self._facts(at),
            )

        for kind in self._kinds[:-1] if options else ():
            demanded = tuple(sorted(dict(market.demand))) if market and kind == "ask-demand" else ()
            yield record(kind, position, demanded)
        if position + 1 == len(self._climb.positions):
            yield record("no-move", position, best)
            return
        before, after = self._climb.positions[position : position + 2]
        givers = (agent for agent in before if agent != proposal.agent and before[agent] != after[agent])
        yield record(self._kinds[-1], position + 1, self._go_to(position + 1), *givers)

    def _options(self, proposal: Proposal) -> tuple[Option, ...]:
        """Levels are valued afresh here, so that showing a round adds nothing to the count of queries."""
        valuation = self._climb.oracles[proposal.agent].valuation
        scale = self._climb.scales[proposal.agent]
        return tuple(
            Option(members(mask), valuation.value(members(mask)) / scale, self._part(gain), self._part(loss))
            for mask, gain, loss in proposal.options
        )

    def _go_to(self, position: int) -> tuple[int, ...]:
        """Put the board in a position of the climb, and return the items that have a new holder."""
        moved: set[int] = set()
        for agent, held in self._climb.positions[position].items():
            moved |= set(members(held)).difference(self._board.holdings[agent].first)
            self._board.update(agent, first=members(held))
        return tuple(sorted(moved))

    def _facts(self, position: int) -> dict[str, Any]:
        bundles = self._climb.positions[position].items()
        levels = tuple((agent, self._part(self._climb.level(agent, held))) for agent, held in bundles)
        return self._common | {"levels": levels, "welfares": self._welfares[: position + 1]}

    def _offer(self, agent: int, item: int) -> Offer:
        value = self._climb.oracles[agent].valuation.value((item,))
        return Offer(agent, item, value / self._climb.scales[agent])

    def _part(self, level: Points) -> Fraction:
        return Fraction(level, self._climb.whole)


def _market(quote: Quote) -> Market:
    prices = tuple((item, price / quote.whole) for item, price in sorted(quote.prices.items()))
    return Market(quote.markup, prices, tuple((item, p / quote.whole) for item, p in quote.demand.items()))
