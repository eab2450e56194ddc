"""The two simple algorithms that lead up to the clusters (Section 3.1): plain bag filling, and 1/2."""

from collections.abc import Iterator
from fractions import Fraction
from functools import partial

from mms.engine.algorithm import Algorithm
from mms.engine.board import Board
from mms.engine.choices import Option
from mms.engine.reductions import reduce_singles
from mms.engine.steps import BagStep, Step
from mms.families.clustering.bags import claims_on, first_full_bag, full_bags, is_full
from mms.model.instance import Instance
from mms.model.valuations import Bundle

_FILL_KINDS = ("bag-add", "bag-full", "bag-take", "stuck", "empty")
_BAG_FILLING_KINDS = ("largest-item", *_FILL_KINDS)
_HALF_KINDS = ("reduce-single", "irreducible", *_FILL_KINDS)


def bag_filling_guarantee(instance: Instance, units: tuple[Fraction, ...]) -> Fraction:
    """1 - alpha, where alpha is the largest part of a share that one item is worth to anyone."""
    largest = (max(row) / unit for row, unit in zip(instance.rows, units, strict=True) if unit)
    return max(1 - max(largest, default=Fraction(0)), Fraction(0))


def bag_filling(board: Board) -> Iterator[Step]:
    """Fill bags up to 1 - alpha of a share. One item more cannot take a bag past a whole share."""
    if board.active:
        yield Step(
            "largest-item", "largest", board.state, agents=board.active, among=board.active, pool=board.free
        )
    yield from _fill(board)


def half(board: Board) -> Iterator[Step]:
    """Give every additive agent 1/2 of their share: reduce until alpha is under 1/2, then fill bags."""
    yield from reduce_singles(board)
    if board.active:
        yield Step(
            "irreducible", "reduce", board.state, agents=board.active, among=board.active, pool=board.free
        )
    yield from _fill(board)


def _fill(board: Board) -> Iterator[Step]:
    if not board.active:
        yield board.empty("all-served", "bag")
    while board.active:
        needs = dict.fromkeys(board.active, board.target)
        bag = _choose_bag(board, board.bars(needs))
        if len(bag) > 1:
            yield BagStep(
                "bag-add", "bag", board.state, items=bag[:-1], claims=claims_on(board, needs, bag[:-1])
            )
        claims = claims_on(board, needs, bag)
        claimants = tuple(claim.agent for claim in claims if claim.met)
        if not claimants:
            yield BagStep("stuck", "bag", board.state, agents=board.active, items=bag, claims=claims)
            return
        if bag:
            yield BagStep("bag-full", "bag", board.state, agents=claimants, items=bag, claims=claims)
        takers = [Option((agent,)) for agent in claimants]
        (taker,) = board.choose("taker", takers[0], takers.copy).agents
        board.satisfy(taker, bag, "bag-take")
        yield BagStep("bag-take", "bag", board.state, agents=(taker,), items=bag, claims=claims)


def _choose_bag(board: Board, bars: dict[int, int]) -> Bundle:
    """The items in the order in which they go in; all of them, if they are enough for nobody."""
    if (bag := first_full_bag(board, bars, board.free)) is None:
        return board.free
    others, allows = partial(full_bags, board, bars, board.free), partial(is_full, board, bars)
    return bag and board.choose("filling", Option(lots=(bag,)), others, allows).lots[0]


ALGORITHMS = (
    Algorithm(
        "half",
        "1/2 by reducing and filling bags",
        half,
        Fraction(1, 2),
        kinds=_HALF_KINDS,
        theorem="Section 3.1",
    ),
    Algorithm(
        "bag-filling",
        "Plain bag filling",
        bag_filling,
        bag_filling_guarantee,
        kinds=_BAG_FILLING_KINDS,
        theorem="Section 3.1",
    ),
)
