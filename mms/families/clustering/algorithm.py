"""The clustering algorithms of Section 3: 3/4 of every share, and its simpler 2/3 relative."""

from collections.abc import Generator, Iterator
from fractions import Fraction

from mms.engine.algorithm import Algorithm
from mms.engine.board import Board
from mms.engine.reductions import reduce_pair, reduce_single
from mms.engine.steps import Step
from mms.families.clustering.bags import fill_bags
from mms.families.clustering.clusters import build_c1, build_c2, build_c3, reduce_hall, refine_c1, refine_c2

RULES = (
    "reduce-single",
    "reduce-pair",
    "reduce-hall",
    "refine-c1",
    "refine-c2",
    "merge",
    "priority",
    "minimal-bag",
    "lending",
)
"""The rules of the 3/4 algorithm that can be switched off."""

TWO_CLUSTER_KINDS = (
    *("reduce-single", "irreducible", "reduce-hall", "empty"),
    *("value-graph", "filter", "match", "alternating-paths", "cluster-c1", "envy-order"),
    *("completions", "refine-c1", "cluster-c3"),
    *("bag-open", "bag-shrink", "bag-c1", "bag-semi", "bag-free", "bag-borrow", "stuck"),
)
_THREE_CLUSTER_KINDS = (*TWO_CLUSTER_KINDS, "reduce-pair", "merge", "cluster-c2", "refine-c2", "bag-c2")


def heavy_at(target: Fraction) -> Fraction:
    """From what part of a share an item is heavy: 1/2 for a target of 3/4, and 1/3 for 2/3.

    The gap that such an item leaves, added to the target, is then at most a whole share.
    """
    return 2 * target - 1


def three_quarters(board: Board) -> Iterator[Step]:
    """Give every additive agent 3/4 of their share (Theorem 3.39)."""
    heavy = board.heavy = heavy_at(board.target)
    if not (yield from _reduce_and_build_c1(board, heavy, pairs=True)):
        yield board.empty("all-served", "c1", "refine-c1", "c2", "refine-c2", "c3", "bag")
        return
    yield from refine_c1(board, heavy)
    yield from build_c2(board, heavy)
    yield from refine_c2(board, heavy)
    yield from build_c3(board, heavy)
    yield from fill_bags(board, heavy)


def two_thirds(board: Board) -> Iterator[Step]:
    """Give every additive agent 2/3 of their share (Section 3.1): no pairs, merging or middle cluster."""
    heavy = board.heavy = heavy_at(board.target)
    if not (yield from _reduce_and_build_c1(board, heavy, pairs=False)):
        yield board.empty("all-served", "c1", "refine-c1", "c3", "bag")
        return
    yield from refine_c1(board, heavy)
    yield from build_c3(board, heavy)
    yield from fill_bags(board, heavy)


def _reduce_and_build_c1(board: Board, heavy: Fraction, pairs: bool) -> Generator[Step, None, bool]:
    """Reduce, starting again after each reduction, until C1 stands. False if nobody is left."""
    while board.active:
        if step := reduce_single(board) or (reduce_pair(board, heavy) if pairs else None):
            yield step
            continue
        pool = board.light(board.active, heavy) if pairs and "reduce-pair" not in board.skip else board.free
        yield Step("irreducible", "reduce", board.state, agents=board.active, among=board.active, pool=pool)
        yield from build_c1(board, heavy)
        if not (yield from reduce_hall(board, heavy)):
            return True
    return False


ALGORITHMS = (
    Algorithm(
        "three-quarters",
        "3/4 by three clusters",
        three_quarters,
        Fraction(3, 4),
        kinds=_THREE_CLUSTER_KINDS,
        theorem="Theorem 3.39",
        rules=RULES,
        any_target=True,
    ),
    Algorithm(
        "two-thirds",
        "2/3 by two clusters",
        two_thirds,
        Fraction(2, 3),
        kinds=TWO_CLUSTER_KINDS,
        theorem="Section 3.1",
        any_target=True,
    ),
)
