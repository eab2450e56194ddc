"""The second phase (Algorithm 3): minimal bags, claimed in priority order, with lending inside C3."""

from bisect import bisect_right
from collections.abc import Iterator, Mapping
from dataclasses import replace
from fractions import Fraction
from functools import partial
from itertools import accumulate

from mms.engine.board import Board
from mms.engine.choices import MOST_OPTIONS, Option
from mms.engine.steps import BagStep, Claim, Role, Step
from mms.families.clustering.clusters import best_lender, choose_order, envy_order, reclassify
from mms.model.valuations import Bundle

_KIND = {
    Role.C1: "bag-c1",
    Role.C2: "bag-c2",
    Role.SEMI: "bag-semi",
    Role.BORROWER: "bag-borrow",
    Role.FREE: "bag-free",
}


def fill_bags(board: Board, heavy: Fraction) -> Iterator[Step]:
    """Shrink the unassigned items to a minimal bag and give it away, until everyone is satisfied."""
    if not board.active:
        yield board.empty("all-served", "bag")
    settled = envy_order(board, board.having(Role.C1)) + envy_order(board, board.having(Role.C2))
    ordered = set(board.having(Role.SEMI))
    while board.active:
        holders = board.having(Role.SEMI)
        if len(holders) > 1 and not ordered.issuperset(holders) and "priority" not in board.skip:
            choose_order(board, holders)
        ordered = set(holders)
        needs = {agent: _need(board, agent, heavy) for agent in _priority(board, settled)}
        claims = claims_on(board, needs, board.free)
        if not any(claim.met for claim in claims):
            yield BagStep("stuck", "bag", board.state, agents=board.active, items=board.free, claims=claims)
            return
        yield BagStep("bag-open", "bag", board.state, items=board.free, claims=claims)
        bag = _choose_bag(board, board.bars(needs))
        claims = claims_on(board, needs, bag)
        claimants = tuple(claim.agent for claim in claims if claim.met)
        yield BagStep("bag-shrink", "bag", board.state, agents=claimants, items=bag, claims=claims)
        yield _hand_over(board, bag, claims, heavy)


def _priority(board: Board, settled: tuple[int, ...]) -> tuple[int, ...]:
    """Who may claim a bag first (Definition 3.31). `settled` is C1 and then C2, each in envy order."""
    if "priority" in board.skip:
        return board.active
    return (
        *board.having(Role.FREE),
        *(agent for agent in settled if board.holdings[agent].active),
        *envy_order(board, board.having(Role.SEMI)),
        *board.having(Role.BORROWER),
    )


def _need(board: Board, agent: int, heavy: Fraction) -> Fraction:
    if board.holdings[agent].role is Role.FREE:
        return heavy
    if (lender := _lender(board, agent)) is not None:
        return board.target - board.ratio(agent, board.holdings[lender].first)
    return board.shortfall(agent)


def _lender(board: Board, agent: int) -> int | None:
    return best_lender(board, agent) if board.holdings[agent].role is Role.BORROWER else None


def claims_on(board: Board, needs: dict[int, Fraction], bag: Bundle) -> tuple[Claim, ...]:
    return tuple(
        Claim(a, board.holdings[a].role, need, board.ratio(a, bag), _lender(board, a))
        for a, need in needs.items()
    )


def _choose_bag(board: Board, bars: dict[int, int]) -> Bundle:
    if "minimal-bag" in board.skip:
        return first_full_bag(board, bars, board.free) or ()
    usual = Option(lots=(minimal_bag(board, bars, board.free),))

    def allows(option: Option) -> bool:
        return is_full(board, bars, option) and minimal_bag(board, bars, option.lots[0]) == tuple(
            sorted(option.lots[0])
        )

    return board.choose("minimal-bag", usual, partial(minimal_bags, board, bars, board.free), allows).lots[0]


def _choose_lender(board: Board, claim: Claim) -> int | None:
    """Any of those whose first set the borrower values most."""
    if claim.lender is None:
        return None
    worths = {a: board.ratio(claim.agent, board.holdings[a].first) for a in board.having(Role.SEMI)}
    tied = [Option((claim.agent, a)) for a, worth in worths.items() if worth == worths[claim.lender]]
    return board.choose("lender", tied[0], tied.copy).agents[1]


def _hand_over(board: Board, bag: Bundle, claims: tuple[Claim, ...], heavy: Fraction) -> BagStep:
    first = next(claim for claim in claims if claim.met)
    agent, role, lender = first.agent, first.role, _choose_lender(board, first)
    if lender is not None:
        claims = tuple(replace(claim, lender=lender) if claim is first else claim for claim in claims)
        loan = board.holdings[lender].first
        board.update(lender, role=Role.FREE, first=())
        board.update(agent, first=loan)
    if role is Role.FREE:
        board.update(agent, role=Role.SEMI, first=bag)
    else:
        board.satisfy(agent, bag, _KIND[role])
    reclassify(board, heavy)
    agents = (agent,) if lender is None else (agent, lender)
    return BagStep(_KIND[role], "bag", board.state, agents=agents, items=bag, claims=claims, lender=lender)


# Bags that are just enough. `bars` holds, for each waiting agent, the points that they need from a bag.


_MOST_TRIES = 100
"""Ends the search for further minimal bags, which could otherwise take exponential time."""


def minimal_bag(board: Board, bars: Mapping[int, int], items: Bundle) -> Bundle:
    """Reverse bag filling (Section 3.6.2): drop each item in turn if someone would still take the bag.

    One pass is enough, because an item that cannot be spared cannot be spared from a smaller bag either.
    Running totals tell how far each agent would let the dropping go, so whole stretches go at once.
    """
    totals = {a: [0, *accumulate(map(board.points(a).__getitem__, items))] for a in bars}
    # An agent still takes the bag while their running total of what has left it is within this allowance.
    allowance = {a: totals[a][-1] - bar for a, bar in bars.items()}
    bag: list[int] = []
    while True:
        reach = {a: bisect_right(totals[a], allowed) - 1 for a, allowed in allowance.items()}
        if (kept := max(reach.values())) == len(items):
            return tuple(bag)
        bag.append(items[kept])
        allowance = {a: allowance[a] + board.points(a)[items[kept]] for a in reach if reach[a] == kept}


def first_full_bag(board: Board, bars: Mapping[int, int], items: Bundle) -> Bundle | None:
    """Plain bag filling: add the items in order until someone's need is met. None if it never is."""
    best = None
    for agent, missing in bars.items():
        points, count = board.points(agent), 0
        for item in items if best is None else best:
            if missing <= 0:
                break
            missing -= points[item]
            count += 1
        if missing <= 0:
            best = items[:count]
    return best


def is_full(board: Board, bars: Mapping[int, int], option: Option) -> bool:
    """Whether the option is one bag of unassigned items that becomes enough with its last, and no sooner."""
    if option.agents or len(option.lots) != 1:
        return False
    (bag,) = option.lots
    return len(set(bag).intersection(board.free)) == len(bag) and first_full_bag(board, bars, bag) == bag


def full_bags(board: Board, bars: Mapping[int, int], items: Bundle) -> Iterator[Option]:
    """Bags that are filled from other places along the items, going round at the end."""
    for order in _rotations(items):
        if bag := first_full_bag(board, bars, order):
            yield Option(lots=(bag,))


def minimal_bags(board: Board, bars: Mapping[int, int], items: Bundle) -> Iterator[Option]:
    """Minimal bags from all along the items; then, to find the rest, ones that avoid items already seen."""

    def within(order: Bundle) -> Bundle | None:
        full = first_full_bag(board, bars, order)
        return full and tuple(sorted(minimal_bag(board, bars, full)))

    for order in _rotations(items):
        if bag := within(order):
            yield Option(lots=(bag,))
    avoided = [frozenset[int]()]
    for tries, without in enumerate(avoided):
        if tries == _MOST_TRIES:
            return
        if bag := within(tuple(item for item in items if item not in without)):
            yield Option(lots=(bag,))
            avoided += [more for item in bag if (more := without | {item}) not in avoided]


def _rotations(items: Bundle) -> Iterator[Bundle]:
    starts = dict.fromkeys(len(items) * turn // MOST_OPTIONS for turn in range(MOST_OPTIONS))
    return (items[start:] + items[:start] for start in starts)
