"""The pictures that several families of algorithms share."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from functools import partial
from math import ceil

from mms.engine.moment import Moment
from mms.engine.run import Run
from mms.engine.steps import BagStep, EnvyStep, Role, State
from mms.engine.units import told_apart, without_signs
from mms.lesson.evidence import (
    Find,
    best_finds,
    gap_finds,
    large_finds,
    merge_finds,
    nearest,
    reduction_finds,
    tries_pairs,
)
from mms.lesson.shapes import (
    Box,
    Drawer,
    Drawing,
    Forms,
    Key,
    Listing,
    ListingRow,
    Marks,
    Note,
    Picture,
    Staging,
)
from mms.model.numbers import counted, decimal_text, percent_text, short_text
from mms.model.valuations import Bundle

# Which row each agent stands in.


BOXES = {
    Role.WAITING: "waiting",
    Role.C1: "c1",
    Role.C2: "c2",
    Role.SEMI: "c3",
    Role.BORROWER: "c3",
    Role.FREE: "c3",
    Role.DONE: "done",
    Role.ASIDE: "done",
}
_RANKS = {role: rank for rank, role in enumerate(BOXES)}


def seating(m: Moment) -> tuple[int, ...]:
    """The agents from top to bottom."""
    return m.per_run(_seatings)[m.index][not m.asking]


def row_height(m: Moment) -> float:
    return 1 / len(m.units)


def row_y(m: Moment, agent: int) -> float:
    """The middle of the agent's row."""
    return (seating(m).index(agent) + 0.5) * row_height(m)


def _seatings(run: Run) -> list[tuple[tuple[int, ...], tuple[int, ...]]]:
    """For each step, the rows before and after it.

    While bags are offered, the rows are in the order of claiming. Before that, each cluster keeps its envy
    order once it has one, and the table's order until then. Those who are done stay in the order of leaving.
    """
    places: dict[int, int] = {}
    left: dict[int, int] = {}
    seats: list[tuple[tuple[int, ...], tuple[int, ...]]] = []
    after = tuple(range(len(run.shares)))
    for index, step in enumerate(run.steps):
        before, queue = after, [claim.agent for claim in step.claims] if isinstance(step, BagStep) else []
        if queue:
            before = _rows(run.steps[index - 1].state, queue, places, left)
        if isinstance(step, EnvyStep):
            places |= {agent: place for place, agent in enumerate(step.agents)}
        holdings = step.state.holdings
        places = {agent: place for agent, place in places.items() if holdings[agent].role is not Role.WAITING}
        left = {agent: left.get(agent, index) for agent, holding in enumerate(holdings) if not holding.active}
        after = _rows(step.state, queue, places, left)
        seats.append((before, after))
    return seats


def _rows(
    state: State, queue: Sequence[int], places: dict[int, int], left: dict[int, int]
) -> tuple[int, ...]:
    def rank(agent: int) -> tuple[int, int]:
        holding = state.holdings[agent]
        if not holding.active:
            return _RANKS[holding.role], left[agent]
        return (-1, queue.index(agent)) if queue else (_RANKS[holding.role], places.get(agent, 0))

    return tuple(sorted(range(len(state.holdings)), key=rank))


# Pictures of the steps that all algorithms have: the shares, the leftovers and the result.


_SPLIT_WIDTH = 0.9
_SPLIT_LINES = 18


def bundle_forms(m: Moment, bundle: Bundle) -> Forms:
    """A bundle's items by name, ever shorter, and at last only counted."""
    names = (
        tuple(form.replace(" + ", ", ") + ":" for form in m.lot_forms(bundle)[:3]) if len(bundle) <= 8 else ()
    )
    return *names, counted(len(bundle), "item") + ":"


def _shares(m: Moment) -> Picture:
    boxes = [box for agent in range(len(m.units)) for box in _split(m, agent)]
    said = "; ".join(f"{m.name(agent)} {_share(m, agent)}" for agent in range(len(m.units)))
    return Picture(
        Drawing(
            "Each one's own best split, in the table's values"
            if m.run.instance.is_additive
            else "Each one's own best split. A block is what its item adds to those before it",
            f"Each agent's best split. The shares are: {said}.",
            tuple(boxes),
            heads=(
                Box(
                    _SPLIT_WIDTH,
                    0,
                    1 - _SPLIT_WIDTH,
                    0,
                    "quiet",
                    ("Your share", "Yours") if m.run.basis == "given" else ("Share",),
                ),
            ),
            legend=(Key("ring", "the poorest bundle"),),
        )
    )


def _share(m: Moment, agent: int) -> str:
    if m.run.basis == "given":
        return short_text(m.units[agent])
    share = m.run.shares[agent]
    return short_text(share.lower) + ("" if share.proven else f" to {short_text(share.upper)}")


def _split(m: Moment, agent: int) -> Iterator[Box]:
    """A bar for each bundle, poorest first, after what it is worth. Many bars stand in several columns."""
    instance, height = m.run.instance, row_height(m)
    bundles = sorted(m.run.shares[agent].partition, key=lambda bundle: instance.value(agent, bundle))
    columns = ceil(len(bundles) / max(_SPLIT_LINES // len(bundles), 1))
    lines = ceil(len(bundles) / columns)
    slot, pitch = _SPLIT_WIDTH / columns, min(0.88 * height / lines, 0.12)
    label = min(0.085, 0.45 * slot)
    top = instance.value(agent, bundles[-1]) or Fraction(1)
    for place, bundle in enumerate(bundles):
        column, line = divmod(place, lines)
        x, y = column * slot + 0.004, round(row_y(m, agent) + (line - (lines - 1) / 2) * pitch, 4)
        value, room = instance.value(agent, bundle), 0.96 * slot - label
        hint = f"{m.what(bundle, 12)}: {decimal_text(value)}"
        yield Box(
            round(x, 4),
            y,
            round(label - 0.006, 4),
            0.9 * pitch,
            "strong",
            (),
            short_text(value),
            ringed=not place,
            tall=True,
            hint=hint,
        )
        for item, before, after in _levels(m, agent, bundle):
            start, width = x + label + float(before / top) * room, float((after - before) / top) * room
            gain = short_text(after - before)
            yield Box(
                round(start, 4),
                y,
                round(width, 4),
                0.94 * pitch,
                "done",
                m.item_forms(item),
                gain,
                agent,
                tall=True,
            )
    yield Box(
        _SPLIT_WIDTH, row_y(m, agent), 1 - _SPLIT_WIDTH, height, "strong", value=_share(m, agent), agent=agent
    )


def _levels(m: Moment, agent: int, bundle: Bundle) -> Iterator[tuple[int, Fraction, Fraction]]:
    """Each item that adds something, best first, with what the bundle is worth before and after it."""
    value = partial(m.run.instance.value, agent)
    order = sorted(bundle, key=lambda item: -value((item,)))
    levels = [value(order[:count]) for count in range(len(order) + 1)]
    return (step for step in zip(order, levels, levels[1:], strict=False) if step[2] > step[1])


def _set_aside(m: Moment) -> Picture:
    valued = {a: [item for item in m.state.free if m.run.instance.value(a, (item,))] for a in m.step.agents}
    rings = tuple((agent, item) for agent, items in valued.items() for item in items)
    notes = tuple(Note(agent, counted(len(items), "item")) for agent, items in valued.items())
    marks = Marks("The items that they value at all", m.step.agents, rings=rings, notes=notes)
    return Picture(marks=marks, lit=m.step.agents)


def _leftovers(m: Moment) -> Picture:
    everyone = tuple(range(len(m.units)))
    if m.asking:
        return Picture(marks=Marks("The leftovers", everyone, lit=m.step.items[:1]))
    rings = tuple((agent, item) for agent in m.step.agents for item in m.state.holdings[agent].leftovers)
    return Picture(marks=Marks("Who gets each leftover", everyone, m.step.items, rings))


def _result(m: Moment) -> Picture:
    instance, entries = m.run.instance, []
    any_left = any(holding.leftovers for holding in m.state.holdings)
    for agent in seating(m):
        holding, unit = m.state.holdings[agent], m.units[agent]
        earned, extra = (
            ", ".join(m.what((item,)) for item in part) for part in (holding.earned, holding.leftovers)
        )
        mark = "✗\u00a0" if agent in m.run.short else "✓\u00a0" if m.run.has_target else ""
        reached = mark + m.worth(agent, holding.earned) if unit else "share 0"
        value = instance.value(agent, holding.items)
        total = short_text(value) + (f"\u00a0({percent_text(value / unit)})" if unit else "")
        cells = m.name(agent), earned or "nothing", reached, *([extra] if any_left else []), total
        entries.append(ListingRow(told_apart(*cells), agent))
    header = "Agent", "Items", "Worth", *(["Leftovers"] if any_left else []), "In all"
    return Picture(Listing("Who gets what", header, tuple(entries)))


COMMON_DRAWERS: dict[str, Drawer] = {
    "shares": _shares,
    "set-aside": _set_aside,
    "leftovers": _leftovers,
    "result": _result,
}


# Pictures of a search of the table: each agent's deciding cells, ringed, and what they come to.


def compared(m: Moment, find: Find, show_need: bool = False, enough: str = "enough") -> Note:
    """What a find comes to, and whether that meets the need. Unequal numbers never read alike."""
    if not find.items and not find.met:
        return Note(find.agent, verdict="✗ none")
    worth, needed = map(
        without_signs, told_apart(m.part(find.agent, find.worth), m.part(find.agent, find.need))
    )
    text = f"{worth} vs {needed}" if show_need else f"= {worth}"
    return Note(find.agent, text, f"✓ {enough}" if find.met else "✗ short", find.met)


def rings_of(found: Sequence[Find]) -> tuple[tuple[int, int], ...]:
    return tuple((find.agent, item) for find in found for item in find.items)


def searched(
    m: Moment, title: str, found: Sequence[Find], show_need: bool = False, enough: str = "enough"
) -> Picture:
    """Everyone's find while asking; then only the one that was taken, or else the nearest miss."""
    if not m.asking:
        taken = next((find for find in found if find.met), None) or nearest(found)
        if taken and m.step.departs:
            agent, items = m.step.agents[0], m.step.items
            taken = Find(agent, items, m.ratio(agent, items), taken.need)
        found = [taken] if taken else []
    notes = tuple(compared(m, find, show_need, enough) for find in found)
    marks = Marks(title, m.step.among, m.step.pool, rings_of(found), notes=notes)
    return Picture(marks=marks, lit=() if m.asking else tuple(find.agent for find in found if find.met))


def reduction_picture(m: Moment) -> Picture:
    pairs = m.step.kind != "reduce-single" and tries_pairs(m)
    if not pairs and "reduce-single" in m.run.skipped:
        return Picture()
    return searched(m, "Small items" if pairs else "Unassigned items", m.per_step(reduction_finds))


def largest_picture(m: Moment) -> Picture:
    found = m.per_step(best_finds)
    shown = found if m.asking else [max(found, key=lambda find: find.worth)]
    return Picture(marks=Marks("Each one's best item", rings=rings_of(shown)))


def large_items(m: Moment) -> Picture:
    return searched(m, "Unassigned items", m.per_step(large_finds), enough="large")


def mergeable(m: Moment) -> Picture:
    return searched(m, "Small items", m.per_step(merge_finds), enough="large")


def gap_fillers(m: Moment) -> Picture:
    items = "Items small to all outside C1" if m.step.phase.endswith("c1") else "Small items"
    return searched(m, f"{items} vs each gap", m.per_step(gap_finds), show_need=True)


# The pictures of an algorithm that has none of its own.


def _plain(m: Moment) -> Picture:
    pairs = enumerate(zip(m.before.holdings, m.state.holdings, strict=True))
    rings = tuple((agent, item) for agent, (old, new) in pairs for item in new.items if item not in old.items)
    items = tuple(sorted({*m.state.free, *(item for _, item in rings)}))
    agents = tuple(sorted({*m.before.active, *(agent for agent, _ in rings)}))
    title = "Ringed: who gets what at this step" if rings else ""
    return Picture(marks=Marks(title, agents, items, rings), lit=m.step.agents)


def plain_staging(run: Run) -> Staging:
    """The table, with a ring on each item that someone gains."""
    drawers: dict[str, Drawer] = {step.kind: _plain for step in run.steps}
    return Staging(drawers | COMMON_DRAWERS)
