"""The pictures of the 4/5 algorithm."""

from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction

from mms.engine.moment import Moment
from mms.engine.units import either, told_apart, without_signs
from mms.families.four_agents.layout import TARGET, BundleLayout, ClashStep, CutStep, HalveStep, SwapStep
from mms.families.four_agents.reading import MOST_LISTED, LayoutMoment, letter
from mms.families.four_agents.words import part_name
from mms.families.four_agents.words_recut import SWAPS
from mms.lesson.pictures import COMMON_DRAWERS, bundle_forms, reduction_picture, row_height, row_y
from mms.lesson.script import combined
from mms.lesson.shapes import Box, Drawer, Drawing, Forms, Key, Look, Marks, Note, Picture, Staging

# Bundles as columns that hold still: the items on the left, and each judge's total level with their row.


PITCH = 0.25
_MARGIN = 0.007
_ITEM_WIDTH = 0.14
_TOTAL_WIDTH = 0.084
_FEWEST_LINES = 6


@dataclass(frozen=True)
class Emphasis:
    """What stands out among the columns.

    Items show their worth to `valuer`. `rings` are (agent, slot) totals, and those of `undecided` agents do
    not yet say whether they accept. `heads` name columns that are not the lettered bundles.
    """

    valuer: int | None = None
    looks: Mapping[int, Look] = field(default_factory=dict)
    rings: Collection[tuple[int, int]] = ()
    ringed_items: Collection[int] = ()
    undecided: Collection[int] = ()
    legend: tuple[Key, ...] = ()
    heads: Sequence[Forms] = ()
    gliding: bool = True


def columns(m: Moment, layout: BundleLayout, emphasis: Emphasis) -> Picture:
    heads = emphasis.heads or [_head(m, layout, slot) for slot in layout.slots]
    takers = {slot: agent for agent, slot in layout.taken}
    boxes = [Box(slot * PITCH, 0.5, PITCH - _MARGIN, 1, "frame", tall=True) for slot in layout.slots]
    boxes += _items(m, layout, emphasis)
    boxes += (box for agent in layout.judges for box in _totals(m, layout, emphasis, agent))
    tops = tuple(
        Box(slot * PITCH, 0, PITCH - _MARGIN, 0, "strong", head, agent=takers.get(slot))
        for slot, head in enumerate(heads)
    )
    legend = ((Key("done", "accepts"),) if any(box.look == "done" for box in boxes) else ()) + emphasis.legend
    items = "" if emphasis.valuer is None else f"{m.agent_forms(emphasis.valuer)[0]}'s values. "
    title = f"{items}Everyone's totals{either(', in %', '')}"
    spoken = " ".join(_spoken(m, layout, emphasis, slot, head[0]) for slot, head in enumerate(heads))
    drawing = Drawing(title, spoken, tuple(boxes), heads=tops, legend=legend)
    return Picture(drawing, lit=() if emphasis.valuer is None else (emphasis.valuer,))


def numbers(m: Moment, agent: int, ratios: Sequence[Fraction]) -> list[str]:
    """Parts of an agent's share as a picture shows them, so that unequal ones never read alike."""
    return list(map(without_signs, told_apart(*(m.part(agent, ratio) for ratio in ratios))))


def _head(m: Moment, layout: BundleLayout, slot: int) -> Forms:
    name = letter(slot)
    for agent, taken in layout.taken:
        if taken == slot:
            return *(f"{name}: taken by {form}" for form in m.agent_forms(agent)), f"{name}: taken"
    return (
        (f"Bundle {name}, left out", f"{name}, left out")
        if slot == layout.left_out
        else (f"Bundle {name}", name)
    )


def _lines(layout: BundleLayout, emphasis: Emphasis, slot: int) -> list[Sequence[int]]:
    """An item to a line, best first. If they are too many, the last line holds all the rest."""
    bundle, valuer = layout.bundles[slot], emphasis.valuer
    items = list(bundle) if valuer is None else layout.ranked(valuer, bundle)
    single = len(items) if len(items) <= MOST_LISTED else MOST_LISTED - 1
    return [line for line in (*([item] for item in items[:single]), items[single:]) if line]


def _items(m: Moment, layout: BundleLayout, emphasis: Emphasis) -> Iterator[Box]:
    lines = [
        (slot, place, line)
        for slot in layout.slots
        for place, line in enumerate(_lines(layout, emphasis, slot))
    ]
    pitch = 0.97 / max([_FEWEST_LINES, *(place + 1 for _, place, _ in lines)])
    values, valuer = [""] * len(lines), emphasis.valuer
    if valuer is not None:
        values = numbers(m, valuer, [layout.valuations[valuer].value(line) for _, _, line in lines])
    for (slot, place, line), value in zip(lines, values, strict=True):
        looks = {emphasis.looks.get(item, "item") for item in line}
        yield Box(
            slot * PITCH + _MARGIN,
            round(0.015 + (place + 0.5) * pitch, 4),
            _ITEM_WIDTH,
            round(0.9 * pitch, 4),
            looks.pop() if len(looks) == 1 else "item",
            (f"{len(line)} more:" if value else f"{len(line)} more",) if line[1:] else m.item_forms(line[0]),
            value,
            valuer,
            ringed=any(item in emphasis.ringed_items for item in line),
            tall=True,
            key=f"item-{line[0]}" if emphasis.gliding and not line[1:] else "",
            hint=m.what(line, 12) if line[1:] else "",
        )


def _totals(m: Moment, layout: BundleLayout, emphasis: Emphasis, agent: int) -> Iterator[Box]:
    gone = {slot for _, slot in layout.taken if not layout.bundles[slot]}
    worths = {slot: layout.worth(agent, slot) for slot in layout.slots if slot not in gone}
    for (slot, worth), value in zip(worths.items(), numbers(m, agent, list(worths.values())), strict=True):
        look: Look = "wanted" if agent in emphasis.undecided else "done" if worth >= TARGET else "faint"
        yield Box(
            slot * PITCH + PITCH - 2 * _MARGIN - _TOTAL_WIDTH,
            row_y(m, agent),
            _TOTAL_WIDTH,
            row_height(m),
            look,
            ("✓",) if look == "done" else (),
            value,
            agent,
            ringed=(agent, slot) in emphasis.rings,
            key=f"total-{agent}-{slot}",
            hint=f"To {m.name(agent)}: {value}",
        )


def _spoken(m: Moment, layout: BundleLayout, emphasis: Emphasis, slot: int, head: str) -> str:
    if not (bundle := layout.bundles[slot]):
        return f"{head}: empty."
    items, valuer = [m.what((item,)) for item in bundle], emphasis.valuer
    if valuer is not None:
        values = numbers(m, valuer, [layout.valuations[valuer].values[item] for item in bundle])
        items = [f"{item} {value}" for item, value in zip(items, values, strict=True)]
    totals = (f"{numbers(m, a, [layout.worth(a, slot)])[0]} to {m.name(a)}" for a in layout.judges)
    return f"{head}: {', '.join(items)}; worth {', '.join(totals)}."


# Which picture each step of the 4/5 algorithm gets, and what stands out in it.


def _cells(agent: int, slots: Iterable[int]) -> list[tuple[int, int]]:
    return [(agent, slot) for slot in slots]


def _what_is_left(m: Moment) -> Picture:
    waiting, free = m.before.active, m.before.free
    notes = tuple(Note(agent, f"= {m.number(agent, free)}") for agent in waiting)
    rings = tuple((agent, item) for agent in m.step.agents for item in m.step.items)
    return Picture(marks=Marks("What is left", waiting, free, rings, notes=notes), lit=m.step.agents)


def _scaling(m: Moment) -> Picture:
    boxes, changes = [], []
    for agent, share in enumerate(m.run.shares):
        ratios = [m.ratio(agent, bundle) for bundle in share.partition]
        whole, *values = numbers(m, agent, [Fraction(1), *ratios])
        for place, bundle in enumerate(share.partition):
            changed = ratios[place] != 1
            value = f"{values[place]}\u00a0→\u00a0{whole}" if changed else whole
            x, y, names = place * PITCH + 0.004, row_y(m, agent), bundle_forms(m, bundle)
            boxes.append(
                Box(x, y, PITCH - 0.016, 0.8 * row_height(m), "done", names, value, agent, changed, tall=True)
            )
            changes += [f"{m.name(agent)}: {m.what(bundle)}, {value}."] if changed else []
    legend = (Key("ring", "true value → scaled value"),) if changes else ()
    spoken = " ".join(changes) or "No value changes."
    return Picture(Drawing("Each one's own best split", spoken, tuple(boxes), legend=legend))


def _first_cut(m: Moment) -> Picture:
    s = LayoutMoment(m)
    return columns(m, s.layout, Emphasis(s.actor))


def _opinions(m: Moment) -> Picture:
    s = LayoutMoment(m)
    valuer = s.actor if m.step.kind == "appraise" else None
    if not m.asking:
        return columns(m, s.layout, Emphasis(valuer))
    newcomers = set(s.layout.judges) - set(s.before.judges)
    return columns(
        m, s.layout, Emphasis(valuer, rings=_cells(m.step.agents[-1], s.in_play), undecided=newcomers)
    )


def _left_out(m: Moment) -> Picture:
    s = LayoutMoment(m)
    rings = _cells(s.actor, s.in_play if m.asking else s.step.slots[:-1])
    return columns(m, s.before if m.asking else s.layout, Emphasis(s.actor, rings=rings))


def _with_cores(
    m: Moment, layout: BundleLayout, ringed: Iterable[int], moved: tuple[int, ...] = ()
) -> Picture:
    """The cores solid; and their surplus dashed, or highlighted once it has moved."""
    s = LayoutMoment(m)
    cores = set(s.step.cores)
    surplus = [
        item for bundle in layout.bundles if cores & set(bundle) for item in bundle if item not in cores
    ]
    groups: list[tuple[Iterable[int], Look]] = [(cores, "held"), (surplus, "wanted"), (moved, "offer")]
    looks = {item: look for items, look in groups for item in items}
    legend = (
        Key("held", "core"),
        *([Key("wanted", "surplus")] if surplus else []),
        *([Key("offer", "moved")] if moved else []),
    )
    return columns(m, layout, Emphasis(s.actor, looks, _cells(s.actor, ringed), legend=legend))


def _marking(m: Moment) -> Picture:
    s = LayoutMoment(m)
    if m.asking:
        return columns(m, s.layout, Emphasis(s.actor, rings=_cells(s.actor, s.step.slots[:2])))
    return _with_cores(m, s.layout, ())


def _moving(m: Moment) -> Picture:
    s = LayoutMoment(m)
    if m.asking:
        return _with_cores(m, s.before, set(s.in_play) - set(s.before.accepted(s.actor)))
    filled = [slot for slot in s.in_play if s.step.items[0] in s.layout.bundles[slot]]
    return _with_cores(m, s.layout, filled, s.step.items)


def _moved(m: Moment, ringed: Iterable[int]) -> Picture:
    s = LayoutMoment(m)
    looks: dict[int, Look] = dict.fromkeys(s.step.items, "offer")
    legend = (Key("offer", "moved"),) if looks else ()
    return columns(m, s.layout, Emphasis(s.actor, looks, _cells(s.actor, ringed), legend=legend))


def _swapping(m: Moment) -> Picture:
    s, step = LayoutMoment(m), m.typed(SwapStep)
    if not m.asking:
        return _moved(m, (slot for slot in s.in_play if slot != s.layout.left_out))
    legend = (Key("offer", "would move"), Key("ring", "could come back"))
    pool = s.before.bundles[step.slots[2]]
    return columns(m, s.before, Emphasis(s.actor, {step.lesser: "offer"}, ringed_items=pool, legend=legend))


def _dealing(m: Moment) -> Picture:
    s = LayoutMoment(m)
    if not m.asking:
        picture = columns(m, s.layout, Emphasis(rings=s.step.deal, legend=(Key("ring", "takes"),)))
        return replace(picture, lit=m.step.agents if m.state.active else ())
    weighed = {
        "deal": [],
        "hand-over": [(agent, s.step.slots[0]) for agent in s.before.judges],
        "choose": _cells(s.actor, s.step.slots[:2]),
    }
    return columns(m, s.before, Emphasis(rings=weighed[m.step.kind]))


def _clash(m: Moment) -> Picture:
    s, step = LayoutMoment(m), m.typed(ClashStep)
    if m.asking:
        return columns(m, s.before, Emphasis())
    rings = [cell for agent in step.clashing for cell in _cells(agent, s.layout.accepted(agent))]
    picture = columns(m, s.layout, Emphasis(rings=rings, legend=(Key("ring", "the clash"),)))
    return replace(picture, lit=step.clashing)


def _cutting(m: Moment) -> Picture:
    s, step = LayoutMoment(m), m.typed(CutStep)
    if not m.asking:
        return _moved(m, ())
    parts = replace(s.layout, bundles=step.remains)
    heads = [(part_name(place),) for place in parts.slots]
    return columns(m, parts, Emphasis(s.actor, undecided=(s.actor,), heads=heads))


def _halving(m: Moment) -> Picture:
    """While asking, both tries stand side by side, with the poorer half of each ringed."""
    s, step = LayoutMoment(m), m.typed(HalveStep)
    if not m.asking:
        return _moved(m, step.slots[:2])
    tries = replace(
        s.layout, bundles=tuple(half for _, halves in step.trials for half in halves), judges=(s.actor,)
    )
    pairs = [f"{letter(step.slots[0])}+{letter(slot)}" for slot, _ in step.trials]
    heads = [(f"{pair}, {half} half", pair) for pair in pairs for half in ("first", "second")]
    poorer = [min(halves, key=lambda slot: tries.worth(s.actor, slot)) for halves in ((0, 1), (2, 3))]
    legend = (Key("ring", "the poorer half"),)
    rings = _cells(s.actor, poorer)
    return columns(m, tries, Emphasis(s.actor, rings=rings, legend=legend, heads=heads, gliding=False))


_DRAWERS: dict[str, Drawer] = {
    **dict.fromkeys(("reduce-single", "no-large-item"), reduction_picture),
    **dict.fromkeys(("empty", "take-rest"), _what_is_left),
    "scale-values": _scaling,
    "first-cut": _first_cut,
    **dict.fromkeys(("appraise", "survey"), _opinions),
    "keep-three": _left_out,
    **dict.fromkeys(("mark-core", "mark-cores"), _marking),
    **dict.fromkeys(("move-surplus", "pool-surplus"), _moving),
    **dict.fromkeys(SWAPS, _swapping),
    **dict.fromkeys(("deal", "hand-over", "choose"), _dealing),
    **dict.fromkeys(("clash-case-1", "clash-case-2"), _clash),
    "fewer-cut": _cutting,
    "halve": _halving,
}

STAGINGS = {"four-fifths": Staging(combined(COMMON_DRAWERS, _DRAWERS))}
