"""4/5 of their share for each of four additive agents (Appendix A)."""

from collections.abc import Generator, Iterator

from mms.engine.algorithm import Algorithm, additive_only
from mms.engine.board import Board
from mms.engine.choices import Option
from mms.engine.reductions import reduce_singles
from mms.engine.steps import Step
from mms.families.four_agents.layout import (
    TARGET,
    BundleLayout,
    ClashStep,
    CutStep,
    HalveStep,
    SwapStep,
    WorkingLayout,
    top_up,
)
from mms.model.instance import Instance
from mms.model.valuations import Additive

_FOR_FOUR = ("cut", "recut", "accept", "case-1", "case-2", "three")
_KINDS = (
    *("reduce-single", "no-large-item", "empty", "scale-values", "first-cut", "appraise"),
    *("keep-three", "mark-core", "move-surplus", "mark-cores", "pool-surplus"),
    *("swap-small", "swap-item", "own-split"),
    *("survey", "deal", "clash-case-1", "clash-case-2", "hand-over"),
    *("take-rest", "fewer-cut", "halve", "choose"),
)


def four_fifths(board: Board) -> Iterator[Step]:
    """Reduce, then divide among whoever is left. Units above the true shares may leave someone short."""
    yield from reduce_singles(board)
    if board.active:
        yield Step(
            "no-large-item", "reduce", board.state, agents=board.active, among=board.active, pool=board.free
        )
    if len(board.active) == 4:
        yield from four_agents(board)
    elif board.active:
        yield board.empty("fewer-than-four", *_FOR_FOUR)
        yield from fewer_agents(board)
    else:
        yield board.empty("all-served", *_FOR_FOUR, "fewer")


def _refusal(instance: Instance) -> str | None:
    if len(instance.agents) != 4:
        return f"it needs exactly four agents, not {len(instance.agents)}"
    return additive_only(instance)


ALGORITHMS = (
    Algorithm(
        "four-fifths",
        "4/5 for four agents",
        four_fifths,
        TARGET,
        kinds=_KINDS,
        theorem="Theorem A.6",
        refusal=_refusal,
    ),
)


# Four agents, none of whom is satisfied by a single item (Theorem A.6).


def four_agents(board: Board) -> Iterator[Step]:
    if (valuations := _scaled(board)) is None:
        return
    first, second, third, fourth = everyone = board.active
    work = WorkingLayout(board, BundleLayout(board.shares[first].partition, valuations, scaled=True))
    yield work.step("scale-values", "cut", *everyone)
    work.consult(first)
    yield work.step("first-cut", "cut", first)

    work.consult(first, second)
    yield work.step("appraise", "recut", second)
    untouched = yield from recut(work, second, "recut")

    work.consult(*everyone)
    yield work.step("survey", "accept", *everyone)
    if deals := work.layout.deals(everyone):
        yield work.deal("accept", deals)
        return

    wanted = {*work.layout.accepted(third), *work.layout.accepted(fourth)}
    if wanted.issubset(liked := work.layout.accepted(first)):
        # The paper's X and Y: the untouched bundle, and another that the first accepts, wanted if possible.
        shared = min(wanted - {untouched} or set(liked) - {untouched})
        pair = tuple(sorted((untouched, shared)))
        work.leave_out(None)
        yield _clash(work, "case-1", (first, third, fourth), wanted, pair)
        left_out = yield from recut(work, first, "case-1", keep=pair)
        yield work.hand_out("hand-over", "case-1", ((second, left_out),))
    else:
        yield _clash(work, "case-2", (third, fourth), wanted, tuple(wanted))
        yield work.hand_out("hand-over", "case-2", ((first, untouched),))
    yield from _last_three(work)


def _clash(
    work: WorkingLayout, case: str, agents: tuple[int, ...], wanted: set[int], slots: tuple[int, ...]
) -> Step:
    """One wanted bundle is too few for the last two agents, and two are too few with the first agent."""
    return ClashStep(
        f"clash-{case}",
        case,
        work.board.state,
        agents=agents,
        layout=work.layout,
        slots=slots,
        clashing=agents[-len(wanted) - 1 :],
        wanted=tuple(sorted(wanted)),
    )


def _last_three(work: WorkingLayout) -> Iterator[Step]:
    """The first accepts all three bundles, and the others value them at over 16/5 together (Lemma A.4)."""
    agents = work.board.active
    yield work.step("survey", "three", *agents)
    if not work.layout.deals(agents):
        yield from trim(work, agents[1], "three")
    yield work.deal("three", work.layout.deals(agents))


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


# One agent rearranges bundles until they accept more of them (Lemmas A.3 and A.5).


def trim(work: WorkingLayout, agent: int, phase: str) -> Iterator[Step]:
    """Turn an agent's only accepted bundle into two, by moving its surplus to another (Lemma A.3)."""
    layout = work.layout
    (rich,) = layout.accepted(agent)
    core = layout.core(agent, rich)
    yield work.step("mark-core", phase, agent, slots=(rich,), cores=core)
    others = [Option(lots=((slot,),)) for slot in layout.slots if slot != rich and layout.bundles[slot]]
    ((poor,),) = work.board.choose("surplus", others[0], others.copy).lots
    moved = work.move((layout.surplus(agent, rich), poor))
    yield work.step("move-surplus", phase, agent, items=moved, slots=(rich, poor), cores=core)


def recut(
    work: WorkingLayout, agent: int, phase: str, keep: tuple[int, ...] = ()
) -> Generator[Step, None, int]:
    """Repartition three of the four bundles so that the agent accepts all three (Lemma A.5).

    Returns the slot left out, whose bundle is as it was. It is none of `keep`, which must be accepted.
    """
    work.leave_out(None)
    accepted = work.layout.accepted(agent)
    if len(accepted) >= 3:
        *chosen, left_out = sorted(work.layout.slots, key=lambda s: (s not in keep, s not in accepted))
        work.leave_out(left_out)
        yield work.step("keep-three", phase, agent, slots=(*sorted(chosen), left_out))
        return left_out
    if len(accepted) == 1:
        yield from trim(work, agent, phase)
    return (yield from _third_bundle(work, agent, phase))


def _third_bundle(work: WorkingLayout, agent: int, phase: str) -> Generator[Step, None, int]:
    """From two accepted bundles to three. `rich`, `other`, `pool` and `spare` are the paper's T, Z, X, Y."""
    start, valuation = work.layout, work.layout.valuations[agent]
    accepted = start.accepted(agent)
    rich, other = sorted(accepted, key=lambda slot: -valuation.value(start.core(agent, slot)))
    pool, spare = sorted(sorted(set(start.slots) - set(accepted)), key=lambda slot: -start.worth(agent, slot))
    slots = (rich, other, pool, spare)
    cores = tuple(sorted(start.core(agent, rich) + start.core(agent, other)))
    yield work.step("mark-cores", phase, agent, slots=slots, cores=cores)

    moved = work.move((start.surplus(agent, rich) + start.surplus(agent, other), pool))
    if enough := work.layout.worth(agent, pool) >= TARGET:
        work.leave_out(spare)
    if moved:
        yield work.step("pool-surplus", phase, agent, items=moved, slots=slots, cores=cores)
    if enough:
        return spare

    # The richer core is now worth over 6/5, so it is two items. The better one lacks at most `threshold`.
    _, lesser = start.ranked(agent, work.layout.bundles[rich])
    threshold = TARGET - work.layout.worth(agent, rich) / 2
    small = [item for item in work.layout.bundles[pool] if valuation.values[item] < threshold]
    large = [item for item in work.layout.bundles[pool] if valuation.values[item] >= threshold]
    if valuation.value(small) >= threshold:
        count = next(n for n in range(1, len(small) + 1) if valuation.value(small[:n]) >= threshold)
        kind, left_out = "swap-small", spare
        moved = work.move(((lesser,), pool), (tuple(small[:count]), rich))
    elif len(large) > 1:
        kind, left_out = "swap-item", spare
        moved = work.move(((lesser,), pool), ((min(large, key=valuation.values.__getitem__),), rich))
    else:
        # Besides one large item the pool is worth so little that the agent's own partition can spare it.
        aside = set(start.bundles[pool])
        partition = work.board.shares[agent].partition
        (dropped,) = (bundle for bundle in partition if large[0] in bundle)
        kept = (set(bundle) - aside for bundle in partition if bundle != dropped)
        three = top_up(valuation, kept, set(dropped) - aside)
        moved = work.fill({pool: aside, **dict(zip(sorted((rich, other, spare)), three, strict=True))})
        kind, left_out = "own-split", pool
    work.leave_out(left_out)
    yield SwapStep(
        kind,
        phase,
        work.board.state,
        agents=(agent,),
        items=moved,
        layout=work.layout,
        slots=slots,
        lesser=lesser,
        threshold=threshold,
    )
    return left_out


# Three agents or fewer, once reductions or zero shares have removed the others.
#
# The three-agent procedure is that of Amanatidis, Markakis, Nikzad and Saberi, on which the paper relies.


def fewer_agents(board: Board) -> Iterator[Step]:
    cutter, *others = agents = board.active
    if not others:
        board.satisfy(cutter, items := board.free, "take-rest")
        yield Step("take-rest", "fewer", board.state, agents=agents, items=items)
        return
    yield (cut := _cut(board, cutter))
    work = WorkingLayout(board, cut.layout)
    work.consult(*agents)
    yield work.step("survey", "fewer", *agents)
    if len(others) == 1:
        yield _choose(work, others[0], cutter, (0, 1))
    elif deals := work.layout.deals(agents):
        yield work.deal("fewer", deals)
    else:
        yield from _halve(work, cutter, *others)


def _cut(board: Board, cutter: int) -> CutStep:
    """A bundle for each waiting agent: the best of what is left of the cutter's partition, topped up."""
    valuations = tuple(
        Additive(tuple(value / (unit or 1) for value in row))
        for row, unit in zip(board.instance.rows, board.units, strict=True)
    )
    free, count = set(board.free), len(board.active)
    remains = tuple(
        tuple(item for item in bundle if item in free) for bundle in board.shares[cutter].partition
    )
    ranking = sorted(range(len(remains)), key=lambda place: -valuations[cutter].value(remains[place]))
    kept = tuple(ranking[:count])
    rest = tuple(sorted(item for place in ranking[count:] for item in remains[place]))
    bundles = top_up(valuations[cutter], (remains[place] for place in kept), rest)
    layout = BundleLayout(tuple(bundles), valuations, scaled=False, judges=(cutter,))
    return CutStep(
        "fewer-cut",
        "fewer",
        board.state,
        agents=(cutter,),
        items=rest,
        layout=layout,
        remains=remains,
        kept=kept,
    )


def _halve(work: WorkingLayout, cutter: int, halver: int, chooser: int) -> Iterator[Step]:
    """Two agents accept only the same bundle. One joins it to another and halves them; the other chooses."""
    layout, valuation = work.layout, work.layout.valuations[halver]
    if len(layout.accepted(halver)) != 1 or layout.accepted(chooser) != layout.accepted(halver):
        return  # Only units that overstate the shares lead here.
    (wanted,) = layout.accepted(halver)
    halves = {
        slot: tuple(top_up(valuation, ((), ()), layout.bundles[wanted] + layout.bundles[slot]))
        for slot in layout.slots
        if slot != wanted
    }
    partner, spare = sorted(halves, key=lambda slot: -min(map(valuation.value, halves[slot])))
    moved = work.fill(dict(zip((wanted, partner), halves[partner], strict=True)))
    yield HalveStep(
        "halve",
        "fewer",
        work.board.state,
        agents=(halver,),
        items=moved,
        layout=work.layout,
        slots=(wanted, partner, spare),
        trials=tuple(halves.items()),
    )
    yield _choose(work, chooser, halver, (min(wanted, partner), max(wanted, partner)), (cutter, spare))


def _choose(
    work: WorkingLayout, chooser: int, cutter: int, pair: tuple[int, int], *rest: tuple[int, int]
) -> Step:
    better, worse = sorted(pair, key=lambda slot: -work.layout.worth(chooser, slot))
    return work.hand_out("choose", "fewer", ((chooser, better), (cutter, worse), *rest))
