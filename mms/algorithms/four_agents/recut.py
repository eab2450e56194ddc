"""One agent rearranges bundles until they accept more of them (Lemmas A.3 and A.5)."""

from collections.abc import Generator, Iterator

from mms.algorithms.four_agents.table import TARGET, Table, top_up
from mms.algorithms.steps import Step


def trim(table: Table, agent: int, phase: str) -> Iterator[Step]:
    """Turn an agent's only accepted bundle into two, by moving its surplus to another (Lemma A.3)."""
    layout = table.layout
    (rich,) = layout.accepted(agent)
    poor = next(slot for slot in layout.slots if slot != rich and layout.bundles[slot])
    core = layout.core(agent, rich)
    yield table.record("mark-core", phase, agent, slots=(rich,), cores=core)
    moved = table.move((layout.surplus(agent, rich), poor))
    yield table.record("move-surplus", phase, agent, items=moved, slots=(rich, poor), cores=core)


def recut(table: Table, agent: int, phase: str, keep: tuple[int, ...] = ()) -> Generator[Step, None, int]:
    """Repartition three of the four bundles so that the agent accepts all three (Lemma A.5).

    Returns the slot left out, whose bundle is as it was. It is none of `keep`, which must be accepted.
    """
    accepted, table.left_out = table.layout.accepted(agent), None
    if len(accepted) >= 3:
        *chosen, left_out = sorted(table.layout.slots, key=lambda s: (s not in keep, s not in accepted))
        table.left_out = left_out
        yield table.record("keep-three", phase, agent, slots=(*sorted(chosen), left_out))
        return left_out
    if len(accepted) == 1:
        yield from trim(table, agent, phase)
    return (yield from _third_bundle(table, agent, phase))


def _third_bundle(table: Table, agent: int, phase: str) -> Generator[Step, None, int]:
    """From two accepted bundles to three. `rich`, `other`, `pool` and `spare` are the paper's T, Z, X, Y."""
    start, valuation = table.layout, table.layout.valuations[agent]
    accepted = start.accepted(agent)
    rich, other = sorted(accepted, key=lambda slot: -valuation.value(start.core(agent, slot)))
    pool, spare = sorted(sorted(set(start.slots) - set(accepted)), key=lambda slot: -start.worth(agent, slot))
    slots = (rich, other, pool, spare)
    cores = tuple(sorted(start.core(agent, rich) + start.core(agent, other)))
    yield table.record("mark-cores", phase, agent, slots=slots, cores=cores)

    moved = table.move((start.surplus(agent, rich) + start.surplus(agent, other), pool))
    if enough := table.layout.worth(agent, pool) >= TARGET:
        table.left_out = spare
    if moved:
        yield table.record("pool-surplus", phase, agent, items=moved, slots=slots, cores=cores)
    if enough:
        return spare

    # The richer core is now worth over 6/5, so it is two items. The better one lacks at most `threshold`.
    _, lesser = start.ranked(agent, table.layout.bundles[rich])
    threshold = TARGET - table.layout.worth(agent, rich) / 2
    small = [item for item in table.layout.bundles[pool] if valuation.values[item] < threshold]
    large = [item for item in table.layout.bundles[pool] if valuation.values[item] >= threshold]
    if valuation.value(small) >= threshold:
        count = next(n for n in range(1, len(small) + 1) if valuation.value(small[:n]) >= threshold)
        kind, filler = "swap-small", tuple(small[:count])
    elif len(large) > 1:
        kind, filler = "swap-item", (min(large, key=valuation.values.__getitem__),)
    else:
        # Besides one large item the pool is worth so little that the agent's own partition can spare it.
        aside = set(start.bundles[pool])
        partition = table.board.shares[agent].partition
        (dropped,) = (bundle for bundle in partition if large[0] in bundle)
        kept = (set(bundle) - aside for bundle in partition if bundle != dropped)
        three = top_up(valuation, kept, set(dropped) - aside)
        moved = table.fill({pool: aside, **dict(zip(sorted((rich, other, spare)), three, strict=True))})
        table.left_out = pool
        yield table.record("own-split", phase, agent, items=moved, slots=slots, threshold=threshold)
        return pool
    moved = table.move(((lesser,), pool), (filler, rich))
    table.left_out = spare
    yield table.record(kind, phase, agent, items=moved, slots=slots, threshold=threshold)
    return spare
