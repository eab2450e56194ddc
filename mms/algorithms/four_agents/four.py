"""Four agents, none of whom is satisfied by a single item (Theorem A.6)."""

from collections.abc import Iterator

from mms.algorithms.board import Board
from mms.algorithms.four_agents.recut import recut, trim
from mms.algorithms.four_agents.table import TARGET, Layout, Table
from mms.algorithms.steps import Step
from mms.model.valuations import Additive


def four_agents(board: Board) -> Iterator[Step]:
    if (valuations := _scaled(board)) is None:
        return
    first, second, third, fourth = everyone = board.active
    table = Table(board, Layout(board.shares[first].partition, valuations, scaled=True))
    yield table.record("scale-values", "cut", *everyone)
    table.judges = (first,)
    yield table.record("first-cut", "cut", first)

    table.judges = (first, second)
    yield table.record("appraise", "recut", second)
    untouched = yield from recut(table, second, "recut")

    table.judges = everyone
    yield table.record("survey", "accept", *everyone)
    if deals := table.layout.deals(everyone):
        yield table.hand_out("deal", "accept", deals[0])
        return

    wanted = {*table.layout.accepted(third), *table.layout.accepted(fourth)}
    if wanted.issubset(liked := table.layout.accepted(first)):
        # The paper's X and Y: the untouched bundle, and another that the first accepts, wanted if possible.
        shared = min(wanted - {untouched} or set(liked) - {untouched})
        pair = tuple(sorted((untouched, shared)))
        table.left_out = None
        yield table.record("clash-case-1", "case-1", first, third, fourth, slots=pair)
        left_out = yield from recut(table, first, "case-1", keep=pair)
        yield table.hand_out("hand-over", "case-1", ((second, left_out),))
    else:
        yield table.record("clash-case-2", "case-2", third, fourth, slots=tuple(wanted))
        yield table.hand_out("hand-over", "case-2", ((first, untouched),))
    yield from _last_three(table)


def _last_three(table: Table) -> Iterator[Step]:
    """The first accepts all three bundles, and the others value them at over 16/5 together (Lemma A.4)."""
    agents = table.board.active
    yield table.record("survey", "three", *agents)
    if not table.layout.deals(agents):
        yield from trim(table, agents[1], "three")
    yield table.hand_out("deal", "three", table.layout.deals(agents)[0])


def _scaled(board: Board) -> tuple[Additive, ...] | None:
    """Values under which each bundle of an agent's maximin partition is worth exactly 1.

    The lemmas need nothing else, provided that no item then reaches 4/5. That, or a worthless bundle, is
    possible only when the board's units overstate the partitions; the answer is then None.
    """
    valuations = []
    for agent, (share, row) in enumerate(zip(board.shares, board.instance.rows, strict=True)):
        values = list(row)
        for bundle in share.partition:
            total = board.instance.value(agent, bundle)
            if not total or any(row[item] >= TARGET * total for item in bundle):
                return None
            for item in bundle:
                values[item] /= total
        valuations.append(Additive(tuple(values)))
    return tuple(valuations)
