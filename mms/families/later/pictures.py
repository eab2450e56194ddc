"""The pictures of the four algorithms from other papers."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

from mms.engine.moment import Moment
from mms.engine.units import either, figure, in_percent, in_raw, told_apart, without_signs
from mms.families.later.algorithm import ALGORITHMS
from mms.families.later.reading import before, by_position, need, order, ordinal, shown
from mms.families.later.steps import (
    CROWDED,
    PositionStep,
    ReachStep,
    ScaleStep,
    SortStep,
    TradeStep,
    TrialStep,
    UnenviedStep,
)
from mms.families.later.words_positions import MOST_SETS, sets_in_view
from mms.lesson.pictures import COMMON_DRAWERS, row_height, row_y
from mms.lesson.script import only
from mms.lesson.shapes import (
    Box,
    Drawer,
    Drawing,
    Forms,
    Key,
    Line,
    Look,
    Marks,
    Note,
    Picture,
    Piece,
    Ruler,
    Staging,
    share_ruler,
    sign,
)
from mms.model.valuations import Bundle

# What the pictures of positions are made of: the sorted table on the right, and the bars on the left.


_MOST_CELLS = 160
_WIDEST = 0.13
_DECIMALS = re.compile(r"\.\d+$")


@dataclass(frozen=True)
class Columns:
    """The positions that are drawn, from the left, across `span` of the picture."""

    positions: Bundle
    span: float
    complete: bool

    @property
    def pitch(self) -> float:
        return min(self.span / max(len(self.positions), 1), _WIDEST)

    def placed(self) -> Iterator[tuple[float, int]]:
        return ((round(0.004 + place * self.pitch, 4), p) for place, p in enumerate(self.positions))

    def heads(self, marked: Iterable[int] = ()) -> list[Box]:
        strong = set(marked)
        return [
            Box(x, 0, round(self.pitch, 4), 0, "strong" if p in strong else "quiet", (ordinal(p), str(p + 1)))
            for x, p in self.placed()
        ]

    def cell(self, m: Moment, agent: int, x: float, look: Look, value: str) -> Box:
        return Box(
            x,
            round(row_y(m, agent), 4),
            round(self.pitch * 0.94, 4),
            round(row_height(m), 4),
            look,
            value=value,
            agent=agent if look in ("held", "done") else None,
        )


def columns(m: Moment, wanted: Sequence[int], span: float, most: int, spare: Sequence[int] = ()) -> Columns:
    """As many of the `wanted` positions as fit, the most wanted first, and then `spare` ones if all do."""
    most = min(most, max(_MOST_CELLS // len(m.units), 8))
    wanted = list(dict.fromkeys(wanted))
    fitting = wanted + list(spare) if len(wanted) + len(spare) <= most else wanted[:most]
    return Columns(tuple(sorted(fitting)), span, len(wanted) <= most)


def titled(title: str, complete: bool = True) -> str:
    return title + either(", in % of a share", "") + ("" if complete else " (some are left out)")


def brief(number: str) -> str:
    """A cell's number without the decimals of its percentage, which is rounded down, as in the table."""
    percent = in_percent(number)
    return either("0" if percent.startswith("<") else _DECIMALS.sub("", percent), in_raw(number))


def value_cells(
    m: Moment, drawn: Columns, live: Iterable[int], rings: Mapping[int, Bundle], lit: Bundle = ()
) -> Iterator[Box]:
    """Each position's worth to each agent. `live` ones count, for the agents whom the step asked."""
    p, counting, held, free = by_position(m), set(live), shown(m).held, set(shown(m).free)
    for agent in range(len(m.units)):
        asked = agent in m.step.among
        for x, position in drawn.placed():
            look: Look = "faint" if position in free else "quiet"
            if position in held[agent]:
                look = "done"
            elif asked and position in lit:
                look = "offer"
            elif asked and position in counting and position in free:
                look = "item"
            box = drawn.cell(m, agent, x, look, brief(p.number(agent, (position,))))
            yield replace(box, ringed=True) if position in rings.get(agent, ()) else box


def with_bars(
    m: Moment, drawing: Drawing, offers: Mapping[int, Bundle] | None = None, notes: Iterable[Note] = ()
) -> Picture:
    """The drawing beside bars that are made of the positions held, or of those on offer.

    Once items are being picked, the positions that remain are only outlined.
    """
    p, bars, totals = by_position(m), {}, {}
    for agent, positions in enumerate(shown(m).held):
        holding, offer = m.shown.holdings[agent], (offers or {}).get(agent, ())
        look: Look = (
            "offer" if offer else "wanted" if m.step.kind == "pick" else "held" if holding.active else "done"
        )
        if pieces := offer or positions:
            bars[agent] = tuple(
                Piece(p.ratio(agent, (q,)), look, (ordinal(q),), p.number(agent, (q,)), f"position-{q}")
                for q in pieces
            )
        if positions[holding.active :]:
            worth = p.ratio(agent, positions) + m.ratio(agent, holding.items)
            enough = not holding.active and worth >= m.run.target
            totals[agent] = Note(
                agent, figure(worth * m.units[agent], m.units[agent]), "✓" if enough else "", enough
            )
    totals |= {note.agent: note for note in notes}
    lit = () if (m.asking and m.step.kind != "pick") or m.step.kind == "sort" else m.step.agents
    return Picture(drawing, Marks(), bars, tuple(totals.values()), lit)


# Pictures of the rows sorting themselves, and of picking back. A cell glides with what it stands for.


_MOST_NAMED = 20
_MOST_PICKABLE = 8
"""A pick is asked for by name, and a phone has room for this many. With more agents, one row is drawn."""
_SPAN = 0.99


def _named(m: Moment, drawn: Columns, agent: int, x: float, look: Look, value: str, key: str) -> Box:
    """A cell with room for a name above its value."""
    box = drawn.cell(m, agent, x, look, brief(value))
    return replace(box, height=round(min(0.8 * row_height(m), 0.17), 4), tall=True, key=f"{agent}-{key}")


def _item(m: Moment, drawn: Columns, agent: int, x: float, look: Look, item: int) -> Box:
    box = _named(m, drawn, agent, x, look, m.number(agent, (item,)), f"item-{item}")
    return replace(box, name=m.item_forms(item))


def sort(m: Moment) -> Picture:
    ranked, items, first = order(m), range(len(m.run.instance.items)), m.step.agents[0]
    drawn = columns(m, ranked[first] if m.asking else items, _SPAN, _MOST_NAMED)
    boxes = [
        _item(m, drawn, a, x, "item" if a in m.step.agents else "faint", p if m.asking else ranked[a][p])
        for a in range(len(m.units))
        for x, p in drawn.placed()
    ]
    if m.asking:
        said = "; ".join(f"{m.what((i,))} {m.number(first, (i,))}" for i in drawn.positions)
        return Picture(
            Drawing(
                titled("The table as it is", drawn.complete), f"For {m.name(first)}: {said}.", tuple(boxes)
            )
        )
    said = " ".join(f"{m.name(agent)} ranks first {m.what(ranked[agent][:3])}." for agent in m.step.agents)
    title = titled("Each row, best first", drawn.complete)
    return Picture(Drawing(title, said, tuple(boxes), heads=tuple(drawn.heads(drawn.positions))))


def pick(m: Moment) -> Picture:
    (picker,), (position,), ranked = m.step.agents, m.typed(PositionStep).chosen, order(m)
    place, free = ranked[picker].index(m.step.items[0]), set(m.shown.free)
    start = max(min(place // 4 * 4, len(ranked[picker]) - _MOST_PICKABLE), 0)
    drawn = columns(
        m, (place, position, *range(start, len(ranked[picker])), *range(start)), _SPAN, _MOST_PICKABLE
    )
    boxes = []
    for agent in range(len(m.units)) if len(m.units) <= _MOST_PICKABLE else (picker,):
        holding = m.shown.holdings[agent]
        for x, p in drawn.placed():
            item = ranked[agent][p]
            look: Look = "done" if item in holding.items else "item" if item in free else "quiet"
            ringed = agent == picker and p == (position if m.asking else place)
            boxes.append(replace(_item(m, drawn, agent, x, look, item), ringed=ringed))
    left = [item for item in ranked[picker] if item in free]
    said = f"Left for {m.name(picker)}, best first: {m.what(left)}."
    legend = (Key("item", "still there"), Key("ring", "position" if m.asking else "picked"))
    heads = tuple(drawn.heads([position]))
    return with_bars(
        m, Drawing(titled("Each row, best first", drawn.complete), said, tuple(boxes), (), heads, legend)
    )


def scale(m: Moment) -> Picture:
    """Each split as groups of cells, with every group's total."""
    step, p = m.typed(ScaleStep), by_position(m)
    boxes = [box for agent in step.among for box in _split(m, agent)]
    totals = (f"{m.name(a)}: {', '.join(p.number(a, b) for b in step.splits[a])}." for a in step.among)
    title = titled("Each one's split" + ("" if m.asking else ", scaled"))
    legend = (Key("ring", "the poorest bundle"),) if m.asking else ()
    return with_bars(m, Drawing(title, " ".join(totals), tuple(boxes), legend=legend))


def _split(m: Moment, agent: int) -> Iterator[Box]:
    split, p, free = m.typed(ScaleStep).splits[agent], by_position(m), before(m).free
    y, height, roomy = (
        row_y(m, agent),
        min(row_height(m), 0.24),
        len(free) <= _MOST_NAMED and len(m.units) <= 6,
    )
    pitch, x = _SPAN / (len(free) + 0.4 * len(split)) if roomy else _SPAN / len(split), 0.006
    worths = [p.ratio(agent, bundle) for bundle in split]
    totals = map(without_signs, told_apart(*(p.worth(agent, bundle) for bundle in split)))
    for place, (bundle, total) in enumerate(zip(split, totals, strict=True)):
        ringed = m.asking and place == worths.index(min(worths))
        width = pitch * (len(bundle) if roomy else 0.94)
        whole = Box(
            x, y, width, 0.8 * height, "done", (), total, agent, ringed, True, hint=p.what(bundle, 12)
        )
        yield replace(whole, y=y + 0.29 * height, height=0.28 * height) if roomy else whole
        for offset, position in enumerate(bundle if roomy else ()):
            value, key = brief(p.number(agent, (position,))), f"{agent}-position-{position}"
            left, name = x + offset * pitch, (ordinal(position),)
            yield Box(left, y - 0.15 * height, pitch, 0.54 * height, "item", name, value, tall=True, key=key)
        x += width + pitch * (0.4 if roomy else 0.06)


def _scaled_rows(m: Moment, p: Moment, drawn: Columns, rings: set[tuple[int, int]]) -> Iterator[Box]:
    """The scaled and sorted rows, each cell named for the real position that it came from."""
    for agent in m.step.among:
        for x, position in drawn.placed():
            source = order(m, "sort-scaled")[agent][position]
            box = _named(m, drawn, agent, x, "item", p.number(agent, (position,)), f"position-{source}")
            yield replace(box, name=(ordinal(source),), ringed=(agent, source) in rings)


def sort_scaled(m: Moment) -> Picture:
    step = m.typed(SortStep)
    drawn = columns(m, step.after.free, _SPAN, _MOST_NAMED)
    moved = {(a, source) for a in step.among for p, source in enumerate(step.order[a]) if p != source}
    boxes = tuple(_scaled_rows(m, by_position(m), drawn, moved))
    said = f"{len(moved)} cells change place."
    heads, legend = tuple(drawn.heads(drawn.positions)), (Key("ring", "moved"),) if moved else ()
    return with_bars(
        m, Drawing(titled("The scaled rows, best first", drawn.complete), said, boxes, (), heads, legend)
    )


def pick_scaled(m: Moment) -> Picture:
    step = m.typed(TradeStep)
    drawn = columns(m, step.chosen, _SPAN, _MOST_NAMED)
    picked = set() if m.asking else {(agent, taken) for agent, _, taken in step.swaps}
    boxes = tuple(_scaled_rows(m, by_position(m, before(m)), drawn, picked))
    sources = order(m, "sort-scaled")
    said = " ".join(f"{m.name(a)} ranks the {ordinal(sources[a][step.chosen[0]])} first." for a in step.among)
    heads, legend = tuple(drawn.heads(drawn.positions)), (Key("ring", "picked"),) if picked else ()
    return with_bars(
        m, Drawing(titled("The scaled rows, best first", drawn.complete), said, boxes, (), heads, legend)
    )


# Pictures of sets on offer: the sorted table, and beside it each set's worth against each agent's need.


_CELLS_ACROSS = 23


def _set_forms(offer: Bundle) -> Forms:
    """A set's names, longest first. The last has at most three words, as a phone has room for three lines.

    >>> [_set_forms(offer)[-1] for offer in [(0, 6), (9, 10, 11, 12), (0, 10, 11, 12)]]
    ['1 7', '10 to 13', '1 … 13']
    """
    numbers = [str(position + 1) for position in offer]
    forms = " + ".join(map(ordinal, offer)), "+".join(numbers), " ".join(numbers)
    if len(offer) <= 3:
        return forms
    unbroken = offer == tuple(range(offer[0], offer[-1] + 1))
    return (*forms, f"{numbers[0]} {'to' if unbroken else '…'} {numbers[-1]}")


def _sums(m: Moment, agent: int, offers: Sequence[Bundle]) -> list[str]:
    """The offers' worths and then the need, of which no two read alike unless they are equal."""
    p = by_position(m)
    numbers = (*(p.worth(agent, offer) for offer in offers), m.part(agent, need(m, agent)))
    return [without_signs(number) for number in told_apart(*numbers)]


def _accepts(m: Moment, agent: int, offer: Bundle) -> bool:
    return before(m).rows[agent].value(offer) >= m.typed(PositionStep).needs[agent]


def _panel(m: Moment, agent: int, offers: Sequence[Bundle], ringed: Bundle) -> Iterator[Box]:
    y, height, left = round(row_y(m, agent), 4), round(row_height(m), 4), _panel_start(len(offers))
    pitch = _panel_pitch(len(offers))
    for place, (offer, number) in enumerate(zip((*offers, None), _sums(m, agent, offers), strict=True)):
        look: Look = "strong" if offer is None else "item"
        x, owner = round(left + place * pitch, 4), agent if offer is None else None
        yield Box(x, y, 0.94 * pitch, height, look, (), number, owner, offer == ringed)


def _panel_pitch(sums: int) -> float:
    """A lone sum is a whole bag, whose three digits and a decimal must fit on a phone."""
    return 0.1 if sums == 1 else 0.076


def _panel_start(sums: int) -> float:
    return 1 - (sums + 1) * _panel_pitch(sums)


def _beside(m: Moment, wanted: Sequence[int], sums: int) -> Columns:
    """The columns that fit beside the sums: the wanted, the free, and the taken if there is room."""
    span, free = _panel_start(sums) - 0.03, before(m).free
    taken = sorted({*range(len(m.run.instance.items))}.difference(free))
    return columns(m, (*wanted, *free), span, int(span * _CELLS_ACROSS), taken)


def _drawing(
    title: str,
    said: str,
    drawn: Columns,
    boxes: list[Box],
    names: Sequence[Forms],
    marked: Sequence[int],
    legend: tuple[Key, ...],
) -> Drawing:
    left, pitch = _panel_start(len(names)), _panel_pitch(len(names))
    heads = [
        Box(round(left + (place + 0.04) * pitch, 4), 0, 0.86 * pitch, 0, "strong", name)
        for place, name in enumerate((*names, ("Needs", "Need", "≥")))
    ]
    rule = Line((left - 0.014, 0), (left - 0.014, 1), "faint")
    return Drawing(
        titled(title, drawn.complete), said, tuple(boxes), (rule,), (*drawn.heads(marked), *heads), legend
    )


def _spoken(m: Moment, agent: int, offers: Sequence[Bundle]) -> str:
    *sums, needed = _sums(m, agent, offers)
    worths = ", ".join(
        f"{_set_forms(offer)[0]} at {worth}" for offer, worth in zip(offers, sums, strict=True)
    )
    return f"{m.name(agent)} needs {needed}, and values {worths}."


def _sets(
    m: Moment, title: str, offers: Sequence[Bundle], rings: dict[int, Bundle], bags: bool = False
) -> Drawing:
    """With `bags`, the sets are lit and numbered."""
    marked = tuple(position for offer in offers for position in offer)
    drawn = _beside(m, [*(p for ring in rings.values() for p in ring), *marked], len(offers))
    boxes = list(value_cells(m, drawn, before(m).free, rings, marked if bags else ()))
    boxes += (box for agent in m.step.among for box in _panel(m, agent, offers, rings.get(agent, ())))
    said = " ".join(_spoken(m, agent, offers) for agent in m.step.among)
    names = [
        ((f"Bag {place}",) if bags else ()) + _set_forms(offer) for place, offer in enumerate(offers, start=1)
    ]
    return _drawing(title, said, drawn, boxes, names, marked, (Key("offer", "in a bag"),) if bags else ())


def trial(m: Moment) -> Picture:
    step = m.typed(TrialStep)
    offers, notes = sets_in_view(step), []
    for agent in step.among if m.asking else ():
        first = next((offer for offer in step.sets if _accepts(m, agent, offer)), None)
        notes.append(Note(agent, "", f"✓ {_set_forms(first)[1]}" if first else "✗ none", bool(first)))
    rings = {} if m.asking else dict.fromkeys(step.agents or step.accepting[:1], step.chosen)
    title = "The scaled positions, and the bags" if step.phase == "bag" else "The positions, and the sets"
    return with_bars(m, _sets(m, title, offers, rings), rings if not step.agents else None, notes)


def laid_bags(m: Moment) -> Picture:
    bags = m.typed(PositionStep).after.bags
    return with_bars(m, _sets(m, "The positions, and the bags", bags[:MOST_SETS], {}, bags=True))


def reach(m: Moment) -> Picture:
    """How far each agent would let a bag fill or a set slide; afterwards, only the taker."""
    step = m.typed(ReachStep)
    reaches = dict(zip(step.among, step.reaches, strict=True))
    if not m.asking and step.agents:
        reaches = {step.agents[0]: step.chosen}
    rings = {agent: tuple(p for p in offer if p not in step.base) for agent, offer in reaches.items()}
    added = sorted({position for ring in rings.values() for position in ring})
    drawn = _beside(m, [*step.chosen[-1:], *step.base, *step.chosen, *added], 1)
    others = {position for bag in before(m).bags for position in bag}
    live = (position for position in before(m).free if position not in others)
    boxes = list(value_cells(m, drawn, live, rings, step.base))
    boxes += (box for agent, offer in reaches.items() for box in _panel(m, agent, [offer], (-1,)))
    said = " ".join(_spoken(m, agent, [offer]) for agent, offer in reaches.items())
    sliding = step.phase == "slide"
    legend = (
        Key("offer", "stays" if sliding else "in the bag"),
        Key("ring", "slid" if sliding else "fillers"),
    )
    drawing = _drawing("The positions", said, drawn, boxes, [("In all", "Sum")], [*step.base, *added], legend)
    waiting = {agent: offer for agent, offer in reaches.items() if m.shown.holdings[agent].active}
    short = [Note(agent, "", "✗ short") for agent, offer in waiting.items() if not _accepts(m, agent, offer)]
    return with_bars(m, drawing, waiting, short)


# The picture of envy among bundles of positions: what each bundle is worth to each agent.


_MOST_IN_FULL = 8
"""With more agents, a column shows only its holder and the first who envies them."""


def envy(m: Moment) -> Picture:
    """After a rotation it shows the cycle that was followed, and so the bundles as they were held."""
    step, p, rotated = m.typed(UnenviedStep), by_position(m), m.step.kind == "rotate" and not m.asking
    held, upcoming = (before(m) if rotated else shown(m)).held, shown(m).free[:1]
    agents, height = step.among, round(row_height(m), 4)
    pitch = min(0.86 / len(agents), 0.28)
    width = round(pitch * (0.7 if len(agents) < 6 else 0.9), 4)
    lefts = {agent: round(0.01 + place * pitch, 4) for place, agent in enumerate(agents)}
    enviers = {h: [a for a in agents if p.ratio(a, held[h]) > p.ratio(a, held[a])] for h in agents}
    cycle = dict(zip(step.agents, (*step.agents[1:], step.agents[0]), strict=True)) if rotated else {}
    heads = [Box(lefts[h], 0, width, 0, "strong", _bundle_forms(m, h, held[h]), agent=h) for h in agents]
    boxes, lines = [], []
    for agent in agents:
        y = round(row_y(m, agent), 4)
        drawn = [h for h in agents if len(agents) <= _MOST_IN_FULL or agent in (h, *enviers[h][:1])]
        values = map(without_signs, told_apart(*(p.worth(agent, held[holder]) for holder in drawn)))
        for holder, value in zip(drawn, values, strict=True):
            envies = agent in enviers[holder]
            look: Look = "held" if holder == agent else "item" if envies else "faint"
            ringed = cycle.get(agent) == holder if rotated else envies
            key = f"{agent}-sees-{held[holder][0]}" if held[holder] else ""
            boxes.append(Box(lefts[holder], y, width, height, look, (), value, agent, ringed, key=key))
        if agent in cycle:
            start, end = ((lefts[a] + width / 2, y - min(0.3 * height, 0.09)) for a in (agent, cycle[agent]))
            lines.append(Line(start, end, "edge", agent, 2.5, arrow=True, bend=min(0.2 * height, 0.05)))
        if upcoming:
            look = "offer" if m.asking else "item"
            boxes.append(Box(0.89, y, 0.1, height, look, value=p.number(agent, upcoming)))
    if upcoming:
        heads.append(Box(0.88, 0, 0.12, 0, "strong", (f"Next: {ordinal(upcoming[0])}", ordinal(upcoming[0]))))
    said = " ".join(f"{m.name(holder)} is envied by {m.who(enviers[holder], 3)}." for holder in agents)
    legend = (Key("held", "their own"), Key("ring", "taken instead" if rotated else "envied"))
    title = titled("The bundles before they moved" if rotated else "Each bundle, to each of them")
    return with_bars(m, Drawing(title, said, tuple(boxes), tuple(lines), tuple(heads), legend))


def _bundle_forms(m: Moment, holder: int, bundle: Bundle) -> Forms:
    full = (f"{m.name(holder)}'s {by_position(m).lot(bundle)}",) if 0 < len(bundle) < 4 else ()
    return *full, f"{m.name(holder)}'s", *m.agent_forms(holder)


# Which picture each step of the four algorithms from other papers gets.


_DRAWERS: dict[str, Drawer] = {
    **COMMON_DRAWERS,
    "sort": sort,
    "pick": pick,
    "scale": scale,
    "sort-scaled": sort_scaled,
    "pick-scaled": pick_scaled,
    **dict.fromkeys(("give-position", "rotate"), envy),
    **dict.fromkeys((*CROWDED, "take-ends", "take-bag", "start-slide", "none-accepted"), trial),
    **dict.fromkeys(("seed-bags", "pair-bags"), laid_bags),
    **dict.fromkeys(("fill-bag", "run-out", "slide-two", "slide-three"), reach),
}


def _ruler(m: Moment) -> Ruler:
    """The line is not called "enough", because an agent's need can be higher."""
    return replace(share_ruler(m), label=f"{sign(m.run.target)} of share")


STAGINGS = {algorithm.name: Staging(only(algorithm.all_kinds, _DRAWERS), _ruler) for algorithm in ALGORITHMS}
