"""Reductions: satisfy someone with so little that nobody else's share falls, and go on without them."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from functools import partial

from mms.engine.board import Board
from mms.engine.choices import Option, in_turns
from mms.engine.steps import Step
from mms.model.valuations import Bundle


def reduce_single(board: Board) -> Step | None:
    """Give away an item that satisfies an additive agent on its own (Lemma 3.1), if there is one."""
    if "reduce-single" not in board.skip:
        for agent in board.active:
            if items := board.liked(agent, board.target).intersection(board.free):
                others = partial(singles_reaching, board, board.active, board.free, board.target)
                option = board.choose("reduction", Option((agent,), ((min(items),),)), others)
                return _give(board, "reduce-single", option, board.free)
    return None


def reduce_singles(board: Board) -> Iterator[Step]:
    """Apply `reduce_single` for as long as it applies."""
    while step := reduce_single(board):
        yield step


def reduce_pair(board: Board, heavy: Fraction) -> Step | None:
    """Give away two items that satisfy someone and are heavy to nobody (Lemma 3.2)."""
    if "reduce-pair" not in board.skip:
        light = board.light(board.active, heavy)
        for agent in board.active:
            if pair := first_pair(board.points(agent), light, board.bar(agent, board.target)):
                others = partial(pairs_reaching, board, board.active, light, board.target)
                option = board.choose("reduction", Option((agent,), (pair,)), others)
                return _give(board, "reduce-pair", option, light)
    return None


def first_pair(points: Sequence[int], items: Sequence[int], bar: int) -> tuple[int, int] | None:
    """The first two of the items, in dictionary order, whose points together reach the bar."""
    values = [points[item] for item in items]
    if len(values) < 2 or 2 * max(values) < bar:
        return None
    second_best, best = sorted(values)[-2:]
    for place, value in enumerate(values):
        if value + (second_best if value == best else best) >= bar:
            partner = next(p for p in range(place + 1, len(values)) if value + values[p] >= bar)
            return items[place], items[partner]
    return None


def singles_reaching(board: Board, agents: Sequence[int], pool: Bundle, ratio: Fraction) -> Iterator[Option]:
    """Each of the agents with each item that is worth that part of their share."""

    def singles(agent: int) -> Iterator[Option]:
        liked = board.liked(agent, ratio)
        return (Option((agent,), ((item,),)) for item in pool if item in liked)

    return in_turns(*map(singles, agents))


def pairs_reaching(board: Board, agents: Sequence[int], pool: Bundle, ratio: Fraction) -> Iterator[Option]:
    """Each of the agents with each two items that together are worth that part of their share."""

    def pairs(agent: int) -> Iterator[Option]:
        points, bar = board.points(agent), board.bar(agent, ratio)
        best = max(map(points.__getitem__, pool), default=0)
        useful = [item for item in pool if points[item] + best >= bar]
        for place, item in enumerate(useful):
            for other in useful[place + 1 :]:
                if points[item] + points[other] >= bar:
                    yield Option((agent,), ((item, other),))

    return in_turns(*map(pairs, agents))


def _give(board: Board, kind: str, option: Option, pool: Bundle) -> Step:
    ((agent, items),), among = option.pairs, board.active
    board.satisfy(agent, items, kind)
    return Step(kind, "reduce", board.state, agents=(agent,), items=items, among=among, pool=pool)
