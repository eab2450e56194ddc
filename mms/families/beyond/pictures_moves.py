"""Pictures of the capped welfare, and of the moves that raise it."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction

from mms.engine.moment import Moment
from mms.engine.units import figure, percent, told_apart, without_signs
from mms.families.beyond.reading import (
    MOST_LINES,
    around_the_cut,
    leading,
    pricing_of,
    signed,
    standing_before,
)
from mms.families.beyond.steps import MoveStep, Transfer, WelfareStep
from mms.lesson.pictures import row_height, row_y
from mms.lesson.shapes import Box, Drawer, Drawing, Forms, Key, Line, Look, Note, Picture, Piece
from mms.model.numbers import counted

# What several pictures beyond additive are made of. Their numbers are percentages, also among raw values.


AXIS = 0.5
_NAME_WIDTH, _ARM, _NUMBER = 0.24, 0.16, 0.09
COLUMNS = (0.76, 0.88)
COLUMN_WIDTH = 0.12


def numbers(ratios: Iterable[Fraction]) -> dict[Fraction, str]:
    """Percentages without their sign, of which no two unequal ones read alike."""
    distinct = list(set(ratios))
    return dict(zip(distinct, map(without_signs, told_apart(*map(percent, distinct))), strict=True))


def changes(ratios: Iterable[Fraction]) -> dict[Fraction, str]:
    """Like `numbers`, with a plus or a minus."""
    distinct = list(set(ratios))
    return dict(zip(distinct, map(without_signs, told_apart(*map(signed, distinct))), strict=True))


def holder(m: Moment, item: int) -> int | None:
    """Who held the item before the step."""
    return next((agent for agent, holding in enumerate(m.before.holdings) if item in holding.first), None)


def head(x: float, width: float, *forms: str) -> Box:
    return Box(x, 0, width, 0, "quiet", forms)


def line_heights(count: int) -> tuple[float, list[float]]:
    """The height of each of some lines, and their middles, from the top of the panel."""
    pitch = 1 / max(count, 5)
    return 0.88 * pitch, [round((place + 0.5) * pitch, 4) for place in range(count)]


@dataclass(frozen=True)
class Balance:
    """A line that sets a cost, to the left, against a benefit, to the right. `owner` bears the cost."""

    name: Forms
    owner: int | None
    cost: Fraction
    benefit: Fraction
    columns: tuple[str, ...] = ()
    ringed: bool = False
    hint: str = ""


def balances(lines: Sequence[Balance], taker: int, longest: Fraction) -> tuple[tuple[Box, ...], Line]:
    """The lines' boxes, and the axis between their arms. An arm is at its longest for `longest` or more."""
    height, ys = line_heights(len(lines))
    texts = numbers(value for line in lines for value in (line.cost, line.benefit))
    longest = max(longest, *(max(line.cost, line.benefit) for line in lines))

    def boxes(line: Balance, y: float) -> Iterator[Box]:
        look: Look = "item" if line.owner is None else "done"
        yield Box(0.005, y, _NAME_WIDTH, height, look, line.name, "", line.owner, line.ringed, hint=line.hint)
        left, right = (round(_ARM * float(value / longest), 4) for value in (line.cost, line.benefit))
        if line.cost:
            yield Box(
                AXIS - left, y, left, 0.7 * height, "item" if line.owner is None else "held", agent=line.owner
            )
        if line.benefit:
            yield Box(AXIS, y, right, 0.7 * height, "held", agent=taker)
        yield Box(
            AXIS - left - _NUMBER - 0.005, y, _NUMBER, height, "text", value=texts[line.cost], align="end"
        )
        yield Box(AXIS + right + 0.005, y, _NUMBER, height, "text", value=texts[line.benefit], align="start")
        for x, text in zip(COLUMNS, line.columns, strict=False):
            yield Box(x, y, 2 * COLUMN_WIDTH / len(line.columns), height, "strong", value=text)

    drawn = tuple(box for line, y in zip(lines, ys, strict=True) for box in boxes(line, y))
    return drawn, Line((AXIS, 0), (AXIS, ys[-1] + height / 2), "rule")


# The capped welfare: every agent's bar, cut off at the ceiling and laid end to end.


_LEFT, _WIDTH, _HEIGHT = 0.12, 0.76, 0.2
_MOST_MOVED = 6


def level_notes(step: WelfareStep) -> tuple[Note, ...]:
    """Each level at the end of its row, with enough digits to tell it from the others and from the goal."""
    texts = numbers([step.goal, *dict(step.levels).values()])
    return tuple(Note(agent, f"{texts[level]}%") for agent, level in step.levels)


def standing(m: Moment, step: WelfareStep) -> Picture:
    return Picture(_drawing(m, {"Now": step}), notes=level_notes(step))


def who_is_helped(m: Moment) -> Picture:
    return standing(m, standing_before(m))


def moved(m: Moment) -> Picture:
    """The capped welfare before and after, under the items that moved, in their old holders' colours."""
    step = m.typed(WelfareStep)
    shown = step.items if len(step.items) <= _MOST_MOVED else step.items[: _MOST_MOVED - 1]
    pitch = _WIDTH / max(min(len(step.items), _MOST_MOVED), 4)
    boxes = [Box(0, 0.12, _LEFT, _HEIGHT, "quiet", ("Moved",), align="start")]
    for place, item in enumerate(shown):
        x = _LEFT + place * pitch
        boxes.append(Box(x, 0.12, 0.92 * pitch, 0.16, "done", m.item_forms(item), "", holder(m, item), True))
    if more := len(step.items) - len(shown):
        boxes.append(
            Box(_LEFT + len(shown) * pitch, 0.12, pitch, 0.16, "quiet", (f"and {more} more", f"+{more}"))
        )
    drawing = _drawing(m, {"Before": standing_before(m), "After": step}, tuple(boxes))
    return Picture(drawing, notes=level_notes(step), lit=step.agents[:1] if step.kind != "more-moves" else ())


def _drawing(m: Moment, stacks: Mapping[str, WelfareStep], above: tuple[Box, ...] = ()) -> Drawing:
    last = list(stacks.values())[-1]
    most = len(last.levels) * last.ceiling
    totals = numbers([most, *(step.welfares[-1] for step in stacks.values())])
    boxes = list(above)
    for (label, step), y in zip(stacks.items(), (0.42, 0.7), strict=False):
        boxes += _stack(m, step, y, most, label == "Before")
        boxes.append(Box(0, y, _LEFT, _HEIGHT, "quiet", (label,), align="start"))
        boxes.append(Box(_LEFT + _WIDTH, y, 0.12, _HEIGHT, "strong", value=totals[step.welfares[-1]]))
    said = ", ".join(f"{label.lower()} {totals[step.welfares[-1]]}%" for label, step in stacks.items())
    return Drawing(
        f"The capped welfare, in % of each one's {last.measure}",
        f"The capped welfare of {counted(len(last.levels), 'agent')}: {said}.",
        tuple(boxes),
        heads=(head(_LEFT + _WIDTH, 0.12, "Total"),),
        legend=(Key("item", f"room up to {totals[most]}"),),
        aligned=False,
    )


def _stack(m: Moment, step: WelfareStep, y: float, most: Fraction, past: bool) -> Iterator[Box]:
    capped = {agent: min(level, step.ceiling) for agent, level in step.levels}
    texts, x = numbers(capped.values()), _LEFT
    yield Box(_LEFT, y, _WIDTH, _HEIGHT, "item", tall=True)
    for agent, level in capped.items():
        if width := _WIDTH * float(level / most):
            name, key = m.agent_forms(agent), "" if past else f"welfare-{agent}"
            yield Box(
                round(x, 4),
                y,
                round(width, 4),
                _HEIGHT,
                "done" if past else "held",
                name,
                texts[level],
                agent,
                tall=True,
                key=key,
            )
        x += width


# Pictures of a move: what could go to the poorest agent, with their gain set against the holders' loss.


Namer = Callable[[Moment, Transfer], Forms]


def _item(m: Moment, option: Transfer) -> Forms:
    return m.item_forms(option.items[0])


def _bag(m: Moment, option: Transfer) -> Forms:
    return (m.what(option.items, 8), f"Bag of {counted(len(option.items), 'item')}", "Bag")


def _set(m: Moment, option: Transfer) -> Forms:
    name = f"Set {m.typed(MoveStep).options.index(option) + 1}"
    return f"{name}: {m.what(option.items, 9)}", name


def _weighed(m: Moment, name: Namer, rises: bool = True, offers: tuple[Piece, ...] = ()) -> Picture:
    """The leading options. Once a round has failed, the nearest miss is ringed."""
    step = m.typed(MoveStep)
    taker, options = step.agents[0], leading(step.options, MOST_LINES)
    texts = changes([step.needed, *(option.rise for option in options)])
    failed = step.kind == "no-move" and not m.asking
    lines = []
    for option in options:
        owners = {holder(m, item) for item in option.items} - {taker}
        missed = failed and option == step.best
        columns = (texts[option.rise] + (" ✗" if missed else ""),) if rises else ()
        owner = owners.pop() if len(owners) == 1 else None
        lines.append(
            Balance(
                name(m, option), owner, option.loss, option.gain, columns, missed, m.what(option.items, 12)
            )
        )
    boxes, axis = balances(lines, taker, step.goal / 2)
    heads = [
        head(AXIS - 0.24, 0.24, "Holder's loss" if name is _item else "Holders' loss", "Loss"),
        head(AXIS, 0.24, f"{m.name(taker)}'s gain", "Gain"),
    ]
    if rises:
        needed = texts[step.needed]
        forms = () if name is _set else (f"Rise (needs {needed})", f"Rise ≥ {needed[1:]}")
        heads.append(head(COLUMNS[0], 2 * COLUMN_WIDTH, *forms, "Rise"))
    which = (
        "What could move"
        if len(options) == len(step.options)
        else f"The best {len(options)} of {len(step.options)} items"
    )
    plain = numbers(value for option in options for value in (option.gain, option.loss))
    said = "; ".join(f"{name(m, o)[0]}: gain {plain[o.gain]}%, loss {plain[o.loss]}%" for o in options)
    drawing = Drawing(
        f"{which}, in % of each one's {step.measure}", f"{said}.", boxes, (axis,), tuple(heads), aligned=False
    )
    notes = level_notes(m.at(m.index - m.asking).typed(MoveStep))
    return Picture(drawing, offers={taker: offers}, notes=notes, lit=(taker,))


def _weighed_bag(m: Moment) -> Picture:
    step = m.typed(MoveStep)
    gain, scale = step.best.gain, step.scales[step.agents[0]]
    piece = Piece(gain, "offer", ("bag",), figure(gain * scale, scale), "bag", m.what(step.best.items, 9))
    return _weighed(m, _bag, offers=(piece,))


def _weigh_items(m: Moment) -> Picture:
    return who_is_helped(m) if m.asking else _weighed(m, _item, rises=False)


def _move_item(m: Moment) -> Picture:
    return _weighed(m, _item) if m.asking else moved(m)


def _move_bag(m: Moment) -> Picture:
    return _weighed_bag(m) if m.asking else moved(m)


def _move_set(m: Moment) -> Picture:
    return _weighed(m, _set) if m.asking else moved(m)


def _no_move(m: Moment) -> Picture:
    step = m.typed(MoveStep)
    if not step.items:
        return standing(m, step)
    return _weighed_bag(m) if step.pricing else _weighed(m, _item)


def _split_sets(m: Moment) -> Picture:
    """A line for each bundle of the poorest agent's best split, cut into its two sets."""
    if m.asking:
        return who_is_helped(m)
    step = m.typed(MoveStep)
    agent, texts = step.agents[0], numbers([step.ceiling, *(option.level for option in step.options)])
    count, boxes = len(step.options) // 2, []
    pitch = 1 / max(count, 3)
    for place, (first, second) in enumerate(zip(step.options[::2], step.options[1::2], strict=True)):
        y, cut = (place + 0.5) * pitch, 0.14 + 0.84 * float(first.level / (first.level + second.level))
        boxes.append(Box(0, y, 0.13, pitch, "quiet", (f"Bundle {place + 1}", str(place + 1)), align="start"))
        for option, x, end in ((first, 0.14, cut - 0.005), (second, cut + 0.005, 0.98)):
            names = tuple(f"{form} =" for form in _set(m, option))
            boxes.append(
                Box(
                    round(x, 4),
                    y,
                    round(end - x, 4),
                    0.7 * pitch,
                    "done",
                    names,
                    texts[option.level],
                    agent,
                    tall=True,
                )
            )
    said = "; ".join(f"{_set(m, option)[0]}, worth {texts[option.level]}%" for option in step.options)
    title = f"{m.name(agent)}'s best split, cut into sets, in % of their {step.measure}"
    return Picture(
        Drawing(title, f"{said}.", tuple(boxes), aligned=False), notes=level_notes(step), lit=(agent,)
    )


# Pictures of Algorithm 5's prices, and of the bag that is filled from the demand.


_MOST_ITEMS = 6


def _price_list(m: Moment) -> Picture:
    """Beside each holder, their items' contributions and prices, dearest first."""
    step, height = m.typed(MoveStep), row_height(m)
    pricing, taker = pricing_of(step), step.agents[0]
    prices = dict(pricing.prices)
    texts = numbers([*prices.values(), *(price / pricing.markup for price in prices.values())])
    held = {agent: m.state.holdings[agent].first for agent, _ in step.levels if agent != taker}
    pitch = 0.99 / min(max(3, *map(len, held.values())), _MOST_ITEMS)
    boxes = [Box(0, row_y(m, taker), 0.99, height, "quiet", ("Their own items cost nothing",), align="start")]
    for agent, items in held.items():
        y, dearest = row_y(m, agent), sorted(items, key=lambda item: -prices.get(item, 0))
        shown = dearest if len(items) <= _MOST_ITEMS else dearest[: _MOST_ITEMS - 1]
        for place, item in enumerate(shown):
            price = prices.get(item, Fraction(0))
            forms = m.item_forms(item)
            names = (
                *(f"{form} {texts.get(price / pricing.markup, '0')}\u00a0→" for form in forms[:2]),
                *forms,
            )
            boxes.append(
                Box(
                    place * pitch,
                    y,
                    0.95 * pitch,
                    min(0.88 * height, 0.2),
                    "done",
                    names,
                    texts.get(price, "0"),
                    agent,
                    tall=True,
                )
            )
        if more := len(items) - len(shown):
            boxes.append(Box(len(shown) * pitch, y, pitch, height, "quiet", (f"and {more} more", f"+{more}")))
    said = "; ".join(f"{m.what((item,))} {texts[price]}%" for item, price in prices.items())
    drawing = Drawing(
        "Each item's contribution → its price, in % of a guess",
        f"The prices: {said or 'none'}.",
        tuple(boxes),
    )
    return Picture(drawing, notes=level_notes(step), lit=(taker,))


def _prices(m: Moment) -> Picture:
    return who_is_helped(m) if m.asking else _price_list(m)


def _demand(m: Moment) -> Picture:
    step = m.typed(MoveStep)
    taker, demand, shown = step.agents[0], pricing_of(step).demand, around_the_cut(step)
    if not demand:
        return _price_list(m)
    margins = changes(bargain.margin for bargain in shown)
    totals = numbers([step.ceiling, *(bargain.running for bargain in shown)])
    bag = () if m.asking else step.best.items
    lines = [
        Balance(
            m.item_forms(b.item),
            holder(m, b.item),
            b.price,
            b.contribution,
            (margins[b.margin], totals[b.running]),
            b.item in bag,
        )
        for b in shown
    ]
    boxes, axis = balances(lines, taker, step.goal)
    first = demand.index(shown[0]) + 1
    part = "" if shown == demand else f", items {first} to {first + len(shown) - 1} of {len(demand)}"
    said = "; ".join(
        f"{m.what((b.item,))}: bargain {margins[b.margin]}%, bag so far {totals[b.running]}%" for b in shown
    )
    heads = (
        head(AXIS - 0.24, 0.24, "Price"),
        head(AXIS, 0.24, "Contribution"),
        head(COLUMNS[0], COLUMN_WIDTH, "Bargain"),
        head(COLUMNS[1], COLUMN_WIDTH, "Bag so far", "Bag"),
    )
    title = f"{m.name(taker)}'s demand{part}, in % of their guess"
    legend = (Key("ring", "in the bag"),) if bag else ()
    drawing = Drawing(title, f"{said}.", boxes, (axis,), heads, legend, aligned=False)
    return Picture(drawing, notes=level_notes(step), lit=(taker,))


MOVES_DRAWERS: dict[str, Drawer] = {
    "weigh-items": _weigh_items,
    "move-item": _move_item,
    "move-bag": _move_bag,
    "no-move": _no_move,
    "split-sets": _split_sets,
    "move-set": _move_set,
    "set-prices": _prices,
    "ask-demand": _demand,
}
