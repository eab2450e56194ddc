"""Four algorithms from other papers. Each hands out positions, inside the wrapper `by_positions`."""

from bisect import bisect_left
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from fractions import Fraction
from itertools import islice

from mms.engine.algorithm import Algorithm
from mms.engine.board import Board, set_aside
from mms.engine.choices import Option
from mms.engine.steps import Role, Step
from mms.families.later.splits import mended, opening_split, poorest
from mms.families.later.steps import (
    CROWDED,
    Positions,
    PositionStep,
    ReachStep,
    ScaleStep,
    SortStep,
    Split,
    TradeStep,
    TrialStep,
    UnenviedStep,
)
from mms.model.valuations import Additive, Bundle
from mms.shares.solve import pose

# What the later algorithms share: sort each row, hand out positions, and pick real items back.


_WRAPPER_KINDS = ("sort", "pick")


class PositionBoard:
    """The positions part-way through an algorithm. `needs[a]` is the value at which agent a accepts a set."""

    def __init__(self, board: Board) -> None:
        self.board = board
        self.order = tuple(best_first(board.points(a), board.free) for a in range(len(board.holdings)))
        rows = zip(board.instance.rows, self.order, strict=True)
        self.rows = tuple(Additive(tuple(row[item] for item in order)) for row, order in rows)
        self.held: list[Bundle] = [()] * len(self.rows)
        self.free = board.free
        self.bags: tuple[Bundle, ...] = ()
        self.needs: tuple[Fraction, ...] = ()

    @property
    def positions(self) -> Positions:
        return Positions(self.rows, tuple(self.held), self.free, self.bags)

    @property
    def waiting(self) -> tuple[int, ...]:
        return self.board.active

    def at(self, *ranks: int) -> Bundle:
        """The free positions of these ranks, counted from 1. None at all, if one is past the end."""
        return tuple(self.free[rank - 1] for rank in ranks) if max(ranks) <= len(self.free) else ()

    def accepts(self, agent: int, positions: Bundle) -> bool:
        return self.rows[agent].value(positions) >= self.needs[agent]

    def serve(self, agent: int, positions: Bundle, via: str) -> None:
        """The agent leaves with the positions, and with any bag that they lie in."""
        taken = set(positions)
        self.held[agent] = positions
        self.free = tuple(position for position in self.free if position not in taken)
        self.bags = tuple(bag for bag in self.bags if taken.isdisjoint(bag))
        self.board.update(agent, role=Role.DONE, via=via)


def by_positions(hand_out: Callable[[PositionBoard], Iterator[Step]]) -> Callable[[Board], Iterator[Step]]:
    """An algorithm for any additive table, from one for tables in which everyone ranks the items alike."""

    def steps(board: Board) -> Iterator[Step]:
        yield from set_aside(board, lambda a: sum(map(bool, board.points(a))) < len(board.holdings))
        if agents := board.active:
            table = PositionBoard(board)
            yield SortStep(
                "sort", "sort", board.state, agents=agents, after=table.positions, order=table.order
            )
            yield from hand_out(table)
            yield from _pick_back(table)

    return steps


def best_first(points: Sequence[int], among: Iterable[int]) -> tuple[int, ...]:
    """Equal values keep their order."""
    return tuple(sorted(among, key=lambda index: -points[index]))


def turns(held: Iterable[Bundle]) -> list[tuple[int, int]]:
    """Each held position with its holder, from the first."""
    return sorted((position, agent) for agent, positions in enumerate(held) for position in positions)


def _pick_back(table: PositionBoard) -> Iterator[Step]:
    """At position p, fewer than p items are gone, so its holder finds one of their p best."""
    board, gone = table.board, set[int]()
    for position, agent in turns(table.held):
        item = next(item for item in table.order[agent] if item not in gone)
        gone.add(item)
        table.held[agent] = table.held[agent][1:]
        board.update(agent, first=tuple(sorted((*board.holdings[agent].first, item))))
        yield PositionStep(
            "pick",
            "pick",
            board.state,
            agents=(agent,),
            items=(item,),
            after=table.positions,
            chosen=(position,),
        )


# Offering sets of positions to those who wait: a few fixed sets in turn, or ever better ones.


def crowded(table: PositionBoard, size: int) -> tuple[str, Bundle]:
    """The last `size` of the first (size - 1)k + 1 free positions, where k agents wait.

    Any split into k bundles has `size` of those in one bundle, so this set costs nobody more than a bundle.
    """
    last = (size - 1) * len(table.waiting) + 1
    return CROWDED[size - 1], table.at(*range(last - size + 1, last + 1))


def try_sets(table: PositionBoard, phase: str, offers: Iterable[tuple[str, Bundle]]) -> TrialStep:
    """Find the first set that someone accepts, and the kind of step that comes with it.

    One of those who accept leaves with it, unless it is only the start of a slide.
    """
    kinds: dict[Bundle, str] = {}
    for kind, positions in offers:
        if positions:
            kinds.setdefault(positions, kind)
    among = table.waiting
    chosen = next((offer for offer in kinds if any(table.accepts(agent, offer) for agent in among)), ())
    accepting = tuple(agent for agent in among if chosen and table.accepts(agent, chosen))
    kind = kinds.get(chosen, "none-accepted")
    takers = () if kind == "start-slide" else _serve_one(table, accepting, chosen, kind)
    return TrialStep(
        kind,
        phase,
        table.board.state,
        agents=takers,
        among=among,
        after=table.positions,
        chosen=chosen,
        needs=table.needs,
        sets=tuple(kinds),
        accepting=accepting,
    )


def reach(
    table: PositionBoard, kind: str, phase: str, base: Bundle, count: int, extra: Callable[[int], Bundle]
) -> ReachStep:
    """Offer `base` with `extra(0)`, then with `extra(1)`, and so on, each worth no less than the one before.

    Whoever accepts the earliest leaves with it. If all `count` are refused, the step is "run-out".
    """

    def offer(index: int) -> Bundle:
        return tuple(sorted(base + extra(index)))

    def first_accepted(agent: int) -> int:
        return bisect_left(range(count), True, key=lambda index: table.accepts(agent, offer(index)))

    among = table.waiting
    firsts = {agent: first_accepted(agent) for agent in among}
    earliest = min(*firsts.values(), count - 1)
    accepting = tuple(agent for agent in among if firsts[agent] == earliest)
    takers = _serve_one(table, accepting, offer(earliest), kind)
    return ReachStep(
        kind if accepting else "run-out",
        phase,
        table.board.state,
        agents=takers,
        among=among,
        after=table.positions,
        chosen=offer(earliest),
        needs=table.needs,
        base=base,
        reaches=tuple(offer(min(firsts[agent], count - 1)) for agent in among),
        accepting=accepting,
    )


def _serve_one(table: PositionBoard, accepting: tuple[int, ...], offer: Bundle, kind: str) -> tuple[int, ...]:
    """Any of those who accept may leave with the offer. By default it is the top row."""
    if not accepting:
        return ()
    options = [Option((agent,)) for agent in accepting]
    (taker,) = table.board.choose("acceptor", options[0], options.copy).agents
    table.serve(taker, offer, kind)
    return (taker,)


def fill(table: PositionBoard, bag: Bundle, fillers: Bundle) -> ReachStep:
    """Add the fillers to the bag, from the first, until someone accepts it."""
    return reach(table, "fill-bag", "bag", bag, len(fillers) + 1, lambda count: fillers[:count])


def lay_bags(table: PositionBoard, kind: str, bags: Iterable[Bundle]) -> PositionStep:
    table.bags = tuple(bags)
    return PositionStep(
        kind, "bag", table.board.state, among=table.waiting, after=table.positions, needs=table.needs
    )


def fill_bags(table: PositionBoard) -> Iterator[ReachStep]:
    """Fill the bags one at a time, from the positions that lie in none."""
    while table.waiting:
        bagged = {position for bag in table.bags for position in bag}
        step = fill(table, table.bags[0], tuple(p for p in table.free if p not in bagged))
        yield step
        if not step.accepting:
            return


# 2/3 of every share without knowing any, after Barman and Krishnamurthy (arXiv:1703.01851).


_ENVY_CYCLES_KINDS = ("give-position", "rotate")

Worths = dict[int, dict[int, int]]
"""For each holder, what their bundle is worth to each agent, in that agent's points."""


def envy_cycles(table: PositionBoard) -> Iterator[Step]:
    """Give each position to someone whom nobody envies. While there is nobody, pass bundles round a cycle."""
    agents = table.waiting
    worths = {holder: dict.fromkeys(agents, 0) for holder in agents}

    def record(kind: str, concerned: tuple[int, ...], position: int, unenvied: tuple[int, ...]) -> Step:
        return UnenviedStep(
            kind,
            "give",
            table.board.state,
            agents=concerned,
            among=agents,
            after=table.positions,
            chosen=(position,),
            unenvied=unenvied,
        )

    for position in table.free:
        while not (unenvied := tuple(a for a in agents if _first_envier(worths, a) is None)):
            cycle = _cycle(worths)
            passed = [(table.held[envied], worths[envied]) for envied in (*cycle[1:], cycle[0])]
            for agent, bundle in zip(cycle, passed, strict=True):
                table.held[agent], worths[agent] = bundle
            yield record("rotate", cycle, position, ())
        # With this tie-break the first pairs mirror each other, as the argument needs when values are equal.
        taker = max(unenvied, key=lambda agent: min(table.held[agent], default=position))
        table.held[taker] += (position,)
        table.free = table.free[1:]
        for agent in agents:
            worths[taker][agent] += table.rows[agent].points[position]
            if not table.free:
                table.board.update(agent, role=Role.DONE, via="give-position")
        yield record("give-position", (taker,), position, unenvied)


def _first_envier(worths: Worths, holder: int) -> int | None:
    return next((agent for agent, worth in worths[holder].items() if worth > worths[agent][agent]), None)


def _cycle(worths: Worths) -> tuple[int, ...]:
    """Agents who each envy the next. From the top row, go to the first who envies them, until one repeats."""
    path = [min(worths)]
    while (envier := _first_envier(worths, path[-1])) not in path:
        assert envier is not None
        path.append(envier)
    return tuple(reversed(path[path.index(envier) :]))


# 2/3 of every share without knowing any, after Garg, McGlaughlin and Taki (SOSA 2019).


_SEEDED_BAGS_KINDS = ("take-one", "take-two", "none-accepted", "seed-bags", "fill-bag", "run-out")


def seeded_bags(table: PositionBoard) -> Iterator[Step]:
    """An agent's average, their value of what is left over the number waiting, stands in for their share."""
    while waiting := len(table.waiting):
        table.needs = tuple(table.board.target * row.value(table.free) / waiting for row in table.rows)
        step = try_sets(table, "reduce", (crowded(table, 1), crowded(table, 2)))
        yield step
        if not step.accepting:
            yield lay_bags(table, "seed-bags", ((seed,) for seed in table.free[:waiting]))
            yield from fill_bags(table)
            return


# 3/4 of every share, after Garg and Taki (arXiv:1903.00029) as simplified in arXiv:2303.16788.
#
# The argument needs only a split whose poorest bundle never falls. So where a best split is not proven, the
# best that is known serves, and the promise is 3/4 of its poorest bundle.


_PAIRED_BAGS_KINDS = (
    *(*CROWDED[:3], "take-ends", "none-accepted", "scale", "sort-scaled"),
    *("pair-bags", "take-bag", "fill-bag", "run-out", "pick-scaled"),
)

# Every reduction asks for a new split from everyone, so each search is kept short.
_MOST_SEARCHED_AGENTS = 12
_SEARCH_SLICES = 6


def paired_bags(table: PositionBoard) -> Iterator[Step]:
    """Reduce by four sets. Then scale the values, pair the positions from both ends, and fill those bags."""
    shares, splits = table.board.shares, [Split()] * len(table.rows)
    for a in table.waiting:
        splits[a] = opening_split(table.rows[a], table.order[a], shares[a].partition, len(table.waiting))
    while k := len(table.waiting):
        unproven = tuple(agent for agent in table.waiting if not _improve(table, splits, agent))
        levels = (poorest(row, split or ((),)) for row, split in zip(table.rows, splits, strict=True))
        table.needs = tuple(table.board.target * level for level in levels)
        smallest = (crowded(table, size) for size in (1, 2, 3))
        step = try_sets(table, "reduce", (*smallest, ("take-ends", table.at(1, 2 * k + 1))))
        yield replace(step, splits=tuple(splits), unproven=unproven)
        if not step.accepting:
            yield from _with_scaled_values(table, tuple(splits), unproven)
            return
        for agent in table.waiting:
            splits[agent] = mended(table.rows[agent], splits[agent], step.chosen)


def _improve(table: PositionBoard, splits: list[Split], agent: int) -> bool:
    """Search for a better split of the free positions. True if the agent's split is then proven best."""
    row, free, k = table.rows[agent], table.free, len(table.waiting)
    level = poorest(row, splits[agent])
    if level * k == row.value(free) or (k == len(table.rows) and level == table.board.shares[agent].upper):
        return True
    if k > _MOST_SEARCHED_AGENTS:
        return False
    problem, restate = pose(Additive(tuple(row.values[position] for position in free)), k)
    *_, found = islice(problem.search(), _SEARCH_SLICES)
    share = restate(found)
    if share.lower > level:
        splits[agent] = tuple(sorted(tuple(free[index] for index in bundle) for bundle in share.partition))
    return max(level, share.lower) == share.upper


def _with_scaled_values(
    table: PositionBoard, splits: tuple[Split, ...], unproven: tuple[int, ...]
) -> Iterator[Step]:
    board, real, agents, free = table.board, table.rows, table.waiting, table.free
    table.rows = tuple(_scaled(row, splits[a]) if a in agents else row for a, row in enumerate(real))
    yield ScaleStep(
        "scale", "scale", board.state, among=agents, after=table.positions, splits=splits, unproven=unproven
    )
    moves = [dict(zip(free, best_first(row.points, free), strict=True)) for row in table.rows]
    order = tuple(tuple(move.get(p, p) for p in range(len(board.free))) for move in moves)
    table.rows = tuple(
        Additive(tuple(row.values[p] for p in own)) for row, own in zip(table.rows, order, strict=True)
    )
    yield SortStep("sort-scaled", "scale", board.state, among=agents, after=table.positions, order=order)
    yield from _hand_out_bags(table)
    table.rows = real
    yield _pick_scaled(table, agents, order, free)


def _scaled(row: Additive, split: Split) -> Additive:
    level = poorest(row, split)
    rates = {p: level / total for bundle in split if (total := row.value(bundle)) > level for p in bundle}
    return Additive(tuple(value * rates.get(p, 1) for p, value in enumerate(row.values)))


def _hand_out_bags(table: PositionBoard) -> Iterator[Step]:
    k = len(table.waiting)
    yield lay_bags(table, "pair-bags", (table.at(t, 2 * k + 1 - t) for t in range(1, k + 1)))
    while table.waiting:
        step = try_sets(table, "bag", (("take-bag", bag) for bag in table.bags))
        yield step
        if not step.accepting:
            # A bag that everyone has refused stays refused until it is filled.
            yield from fill_bags(table)
            return


def _pick_scaled(
    table: PositionBoard, agents: tuple[int, ...], order: tuple[tuple[int, ...], ...], pool: tuple[int, ...]
) -> TradeStep:
    """Undo the second sorting: each holder in turn takes the position that they value most when scaled."""
    left, swaps = set(pool), []
    for position, agent in turns(held if a in agents else () for a, held in enumerate(table.held)):
        taken = next(source for source in order[agent] if source in left)
        left.remove(taken)
        swaps.append((agent, position, taken))
    for agent in agents:
        table.held[agent] = tuple(sorted(taken for holder, _, taken in swaps if holder == agent))
    table.free, table.bags = tuple(sorted(left)), ()
    return TradeStep(
        "pick-scaled",
        "pick",
        table.board.state,
        among=agents,
        after=table.positions,
        chosen=pool,
        swaps=tuple(swaps),
    )


# 7/9 of every share, after Huang and Zhou (arXiv:2511.13056, a preprint).


_SEVEN_NINTHS_KINDS = (
    *CROWDED,
    "start-slide",
    "slide-two",
    "slide-three",
    "none-accepted",
    "fill-bag",
    "run-out",
)


def seven_ninths(table: PositionBoard) -> Iterator[Step]:
    """Each round serves one agent, against 7/9 of their original share.

    The source's three cases come to this one list, because no set is accepted unless the test of its own
    case, or of an earlier one, is accepted too.
    """
    table.needs = tuple(table.board.target * unit for unit in table.board.units)
    while k := len(table.waiting):
        pair, triple = table.at(1, k + 1), table.at(1, k + 1, 2 * k + 1)
        smallest = (crowded(table, size) for size in (1, 2, 3))
        step = try_sets(
            table, "try", (*smallest, ("start-slide", pair), ("start-slide", triple), crowded(table, 4))
        )
        yield step
        if step.kind == "start-slide":
            yield _slide_two(table) if step.chosen == pair else _slide_three(table, k)
        elif not step.accepting:
            filled = fill(table, table.free[: 2 * k + 1 : k], table.free[3 * k :])
            yield filled
            if not filled.accepting:
                return


def _slide_two(table: PositionBoard) -> ReachStep:
    """The first position, with the last partner that anyone accepts."""
    partners = table.free[: len(table.waiting) - 1 : -1]
    return reach(table, "slide-two", "slide", table.at(1), len(partners), lambda index: (partners[index],))


def _slide_three(table: PositionBoard, k: int) -> ReachStep:
    """The first position, with the last two partners that anyone accepts. One pushes the other along."""
    partners = [table.at(j, max(j + 1, 2 * k + 1)) for j in range(len(table.free) - 1, k, -1)]
    return reach(table, "slide-three", "slide", table.at(1), len(partners), partners.__getitem__)


ALGORITHMS = (
    Algorithm(
        "envy-cycles",
        "2/3 by envy cycles",
        by_positions(envy_cycles),
        Fraction(2, 3),
        kinds=(*_WRAPPER_KINDS, *_ENVY_CYCLES_KINDS),
        theorem="Barman and Krishnamurthy",
        needs_shares=False,
        from_paper=False,
    ),
    Algorithm(
        "seeded-bags",
        "2/3 by seeded bags",
        by_positions(seeded_bags),
        Fraction(2, 3),
        kinds=(*_WRAPPER_KINDS, *_SEEDED_BAGS_KINDS),
        theorem="Garg, McGlaughlin and Taki",
        needs_shares=False,
        from_paper=False,
    ),
    Algorithm(
        "paired-bags",
        "3/4 by paired bags",
        by_positions(paired_bags),
        Fraction(3, 4),
        kinds=(*_WRAPPER_KINDS, *_PAIRED_BAGS_KINDS),
        theorem="Akrami, Garg, Sharma and Taki",
        from_paper=False,
    ),
    Algorithm(
        "seven-ninths",
        "7/9 by sliding (preprint)",
        by_positions(seven_ninths),
        Fraction(7, 9),
        kinds=(*_WRAPPER_KINDS, *_SEVEN_NINTHS_KINDS),
        theorem="Huang and Zhou, a preprint",
        from_paper=False,
    ),
)
