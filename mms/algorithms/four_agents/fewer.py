"""Three agents or fewer, once reductions or zero shares have removed the others.

The three-agent procedure is that of Amanatidis, Markakis, Nikzad and Saberi, on which the paper relies.
"""

from collections.abc import Iterator

from mms.algorithms.board import Board
from mms.algorithms.four_agents.table import Layout, Table, top_up
from mms.algorithms.steps import Step
from mms.model.valuations import Additive


def fewer_agents(board: Board) -> Iterator[Step]:
    cutter, *others = agents = board.active
    if not others:
        board.satisfy(cutter, items := board.free, "take-rest")
        yield board.record(Step, "take-rest", "fewer", agents=agents, items=items)
        return
    table = Table(board, _cut(board, cutter))
    table.judges = (cutter,)
    yield table.record("fewer-cut", "fewer", cutter)
    table.judges = agents
    yield table.record("survey", "fewer", *agents)
    if len(others) == 1:
        yield _choose(table, others[0], cutter, (0, 1))
    elif deals := table.layout.deals(agents):
        yield table.hand_out("deal", "fewer", deals[0])
    else:
        yield from _halve(table, cutter, *others)


def _cut(board: Board, cutter: int) -> Layout:
    """A bundle for each waiting agent: the best of what is left of the cutter's partition, topped up."""
    valuations = tuple(
        Additive(tuple(value / (unit or 1) for value in row))
        for row, unit in zip(board.instance.rows, board.units, strict=True)
    )
    free, count = set(board.free), len(board.active)
    remains = [[item for item in bundle if item in free] for bundle in board.shares[cutter].partition]
    remains.sort(key=lambda bundle: -valuations[cutter].value(bundle))
    rest = [item for bundle in remains[count:] for item in bundle]
    return Layout(tuple(top_up(valuations[cutter], remains[:count], rest)), valuations, scaled=False)


def _halve(table: Table, cutter: int, halver: int, chooser: int) -> Iterator[Step]:
    """Two agents accept only the same bundle. One joins it to another and halves them; the other chooses."""
    layout, valuation = table.layout, table.layout.valuations[halver]
    if len(layout.accepted(halver)) != 1 or layout.accepted(chooser) != layout.accepted(halver):
        return  # Only units that overstate the shares lead here.
    (wanted,) = layout.accepted(halver)
    halves = {
        slot: top_up(valuation, ((), ()), layout.bundles[wanted] + layout.bundles[slot])
        for slot in layout.slots
        if slot != wanted
    }
    partner, spare = sorted(halves, key=lambda slot: -min(map(valuation.value, halves[slot])))
    moved = table.fill(dict(zip((wanted, partner), halves[partner], strict=True)))
    yield table.record("halve", "fewer", halver, items=moved, slots=(wanted, partner, spare))
    yield _choose(table, chooser, halver, (min(wanted, partner), max(wanted, partner)), (cutter, spare))


def _choose(table: Table, chooser: int, cutter: int, pair: tuple[int, int], *rest: tuple[int, int]) -> Step:
    better, worse = sorted(pair, key=lambda slot: -table.layout.worth(chooser, slot))
    return table.hand_out("choose", "fewer", ((chooser, better), (cutter, worse), *rest))
