"""The pictures of the algorithms beyond additive agents."""

from collections.abc import Iterator
from fractions import Fraction
from heapq import nlargest

from mms.engine.board import COMMON_KINDS
from mms.engine.moment import Moment
from mms.engine.steps import EmptyStep
from mms.engine.units import percent, told_apart
from mms.families.beyond.algorithm import ALGORITHMS
from mms.families.beyond.pictures_moves import (
    MOVES_DRAWERS,
    head,
    level_notes,
    line_heights,
    moved,
    numbers,
    standing,
    who_is_helped,
)
from mms.families.beyond.reading import latest, rounded, rounded_apart, standing_before
from mms.families.beyond.steps import (
    BeneathStep,
    GuessStep,
    Measure,
    Offer,
    OfferStep,
    ScaledStep,
    SettleStep,
    StandInStep,
    WelfareStep,
)
from mms.lesson.pictures import COMMON_DRAWERS, bundle_forms, row_height, row_y, seating
from mms.lesson.script import combined, only
from mms.lesson.shapes import (
    Box,
    Drawer,
    Drawing,
    Key,
    Listing,
    ListingRow,
    Look,
    Picture,
    Ruler,
    Staging,
    sign,
)
from mms.model.numbers import counted, short_text

# The guesses, falling from the worth of everything towards the shares.


_GUESSES_WIDTH = 0.56
_GUESS, _SHARE, _FALLS = (0.58, 0.17), (0.755, 0.13), (0.885, 0.11)
"""Where each column of numbers starts, and its width."""


def guesses(m: Moment) -> Picture:
    """Each agent's first guess spans the panel."""
    step, height = latest(m, GuessStep), row_height(m)
    if step is None:
        raise TypeError(f"{m.run.algorithm} has made no guesses.")
    fallen = step.agents if step is m.step and step.rounds else ()
    boxes, said = [], []
    for agent, guess in enumerate(step.scales):
        if not guess:
            continue
        y, earlier, share = row_y(m, agent), step.earlier[agent], m.run.shares[agent]
        first = earlier[0] if earlier else guess
        now, mark = (round(_GUESSES_WIDTH * float(value / first), 4) for value in (guess, share.lower))
        guessed, known = rounded_apart(guess, share.lower)
        known = ("" if share.proven else "≥") + known
        if earlier:
            boxes.append(
                Box(now, y, _GUESSES_WIDTH - now, 0.6 * height, "wanted", agent=agent, key=f"cut-{agent}")
            )
        boxes += [
            Box(0, y, now, 0.6 * height, "done", agent=agent, key=f"guess-{agent}"),
            Box(0, y, mark, 0.6 * height, "held", agent=agent),
            Box(_GUESS[0], y, _GUESS[1], 0.8 * height, "strong", (), guessed, agent, agent in fallen),
            Box(_SHARE[0], y, _SHARE[1], height, "text", value=known),
            Box(_FALLS[0], y, _FALLS[1], height, "quiet", value=f"{len(earlier):,}"),
        ]
        said.append(f"{m.name(agent)} guesses {guessed} for a share of {known}")
    heads = head(*_GUESS, "Guess"), head(*_SHARE, "Share"), head(*_FALLS, "Falls")
    legend = (
        Key("held", "share (not told)"),
        Key("done", "guess"),
        *([Key("wanted", "fallen")] if step.rounds else []),
    )
    drawing = Drawing("The guesses", "; ".join(said) + ".", tuple(boxes), (), heads, legend)
    return Picture(drawing, notes=level_notes(standing_before(m)) if m.asking else (), lit=fallen)


# Pictures of the search that all four algorithms share: single items, the deal, and where it ends.


_BEST_ITEMS, _ITEMS_WIDTH = 4, 0.82


def _shortlist(step: OfferStep, offer: Offer) -> list[int]:
    """The offer's item among the agent's best, in the table's order."""
    others = (item for item in step.pool if item != offer.item)
    return sorted([offer.item, *nlargest(_BEST_ITEMS - 1, others, step.singles[offer.agent].__getitem__)])


def _single_items(m: Moment) -> Picture:
    """Everyone's offer is ringed while asking; then only the one that was taken, or else the nearest miss."""
    step, height = m.typed(OfferStep), row_height(m)
    lists = {offer: _shortlist(step, offer) for offer in step.offers}
    texts = numbers(
        [step.goal, *(step.singles[o.agent][item] for o, items in lists.items() for item in items)]
    )
    decisive = max(step.offers, key=lambda offer: min(offer.level, step.goal))

    def row(offer: Offer) -> Iterator[Box]:
        y, pitch, ringed = row_y(m, offer.agent), _ITEMS_WIDTH / _BEST_ITEMS, m.asking or offer == decisive
        for place, item in enumerate(lists[offer]):
            value, ring = texts[step.singles[offer.agent][item]], ringed and item == offer.item
            look: Look = "item" if ring else "faint"
            yield Box(
                0.01 + place * pitch,
                y,
                0.94 * pitch,
                0.86 * height,
                look,
                m.item_forms(item),
                value,
                ringed=ring,
            )
        if ringed and not m.asking:
            enough = offer.level >= step.goal
            verdict = ("✓ enough", "✓") if enough else ("✗ short", "✗")
            yield Box(_ITEMS_WIDTH, y, 1 - _ITEMS_WIDTH, height, "good" if enough else "bad", verdict)

    said = "; ".join(f"{m.name(o.agent)}: {m.what((o.item,))} {texts[o.level]}%" for o in step.offers)
    drawing = Drawing(
        f"Each one's best single items, in % of their {step.measure}",
        f"{said}. Enough is {texts[step.goal]}%.",
        tuple(box for offer in step.offers for box in row(offer)),
        heads=(head(_ITEMS_WIDTH, 1 - _ITEMS_WIDTH, f"Enough: {texts[step.goal]}", f"≥ {texts[step.goal]}"),),
        legend=(Key("ring", "the item that decides"),),
    )
    return Picture(drawing, lit=step.agents if step.items and not m.asking else ())


def _deal(m: Moment) -> Picture:
    return standing(m, m.typed(WelfareStep))


def _against(value: Fraction, scale: Fraction) -> str:
    if not scale:
        return f"{rounded(value)} of 0"
    return told_apart(f"{' of '.join(rounded_apart(value, scale))} = {percent(value / scale)}")[0]


def _settle(m: Moment) -> Picture:
    """What each agent has of the search's scale, and of their true share."""
    if m.asking:
        return who_is_helped(m)
    step, entries = m.typed(SettleStep), []
    levels, columns = dict(step.levels), 1 if step.measure is Measure.SHARE else 2
    for agent in seating(m):
        cells = ["share is 0"] * 2
        if agent in levels:
            value, scale = m.run.instance.value(agent, m.state.holdings[agent].first), step.scales[agent]
            cells = [_against(levels[agent] * scale, scale), _against(value, m.units[agent])]
        entries.append(ListingRow((m.name(agent), *cells[:columns]), agent))
    share = {"exact": "true share", "given": "given share"}.get(m.run.basis, f"share's {m.run.basis} bound")
    header = ("Agent", f"Against the {step.measure}", f"Against the {share}")[: columns + 1]
    return Picture(Listing("What each bundle is worth", header, tuple(entries)))


def _empty(m: Moment) -> Picture:
    reason = m.typed(EmptyStep).reason
    if m.asking or reason == "good-deal":
        return standing(m, standing_before(m))
    return guesses(m) if reason == "first-guess" else Picture()


# Pictures of the clauses beneath a subadditive valuation, and of the stand-ins that they make.


_LEFT, _BENEATH_WIDTH, _COLUMN = 0.11, 0.6, 0.13
_COLUMNS = (0.73, 0.86)


def _clause(m: Moment) -> Picture:
    """For each size, the set that comes nearest to being overvalued: the clause's blocks inside its worth."""
    step = m.typed(BeneathStep)
    (agent,), clause, boxes, said = step.agents, step.weakest, [], []
    whole, (height, ys) = m.run.instance.value(agent, step.items), line_heights(len(step.tightest))
    for subset, y in zip(step.tightest, ys, strict=True):
        worth, total, x = m.run.instance.value(agent, subset), clause.value(subset), _LEFT
        boxes.append(
            Box(0, y, _LEFT, height, "quiet", (counted(len(subset), "item"), str(len(subset))), align="start")
        )
        boxes.append(
            Box(
                _LEFT,
                y,
                round(_BENEATH_WIDTH * float(worth / whole), 4),
                height,
                "wanted",
                agent=agent,
                tall=True,
            )
        )
        for item in subset:
            value = clause.value((item,))
            if width := _BENEATH_WIDTH * float(value / whole):
                boxes.append(
                    Box(
                        round(x, 4),
                        y,
                        round(width, 4),
                        0.84 * height,
                        "held",
                        m.item_forms(item),
                        short_text(value),
                        agent,
                        tall=True,
                    )
                )
            x += width
        boxes.append(
            Box(_COLUMNS[0], y, _COLUMN, height, "strong", (), short_text(total), agent, subset == step.items)
        )
        boxes.append(Box(_COLUMNS[1], y, _COLUMN, height, "text", value=short_text(worth)))
        said.append(f"{m.what(subset, 12)}: {short_text(total)} by the clause, and truly {short_text(worth)}")
    drawing = Drawing(
        "The lowest clause, on its tightest set of each size",
        "; ".join(said) + ".",
        tuple(boxes),
        heads=(head(_COLUMNS[0], _COLUMN, "Clause"), head(_COLUMNS[1], _COLUMN, "True worth", "True")),
        legend=(Key("wanted", "true worth"),),
        aligned=False,
    )
    return Picture(drawing, lit=(agent,))


def _stand_ins(m: Moment) -> Picture:
    step, height, boxes = m.typed(StandInStep), row_height(m), []
    for agent in step.agents:
        y, partition = row_y(m, agent), m.run.shares[agent].partition
        totals, pitch = (
            [step.stand_ins[agent].value(bundle) for bundle in partition],
            _COLUMNS[0] / len(partition),
        )
        for place, (bundle, total) in enumerate(zip(partition, totals, strict=True)):
            lowest = place == totals.index(step.scales[agent])
            boxes.append(
                Box(
                    0.005 + place * pitch,
                    y,
                    0.94 * pitch,
                    min(0.86 * height, 0.24),
                    "done",
                    bundle_forms(m, bundle),
                    short_text(total),
                    agent,
                    lowest,
                    tall=True,
                )
            )
        boxes.append(
            Box(_COLUMNS[0], y, _COLUMN, height, "strong", (), short_text(step.scales[agent]), agent)
        )
        boxes.append(
            Box(_COLUMNS[1], y, _COLUMN, height, "text", value=short_text(m.run.shares[agent].lower))
        )
    said = "; ".join(
        f"{m.name(a)} {short_text(step.scales[a])} against {short_text(m.run.shares[a].lower)}"
        for a in step.agents
    )
    drawing = Drawing(
        "Each one's clauses and their totals",
        f"The stand-in shares, against the true ones: {said}.",
        tuple(boxes),
        heads=(
            head(_COLUMNS[0], _COLUMN, "Stand-in share", "Stand-in"),
            head(_COLUMNS[1], _COLUMN, "True share", "True"),
        ),
        legend=(Key("ring", "the lowest"),),
    )
    return Picture(drawing)


_OWN_DRAWERS: dict[str, Drawer] = {
    **dict.fromkeys(("guess-start", "guess-falls", "guess-rounds"), guesses),
    "take-item": _single_items,
    "small-items": _single_items,
    "deal-items": _deal,
    "more-moves": moved,
    "settle": _settle,
    "empty": _empty,
    "additive-beneath": _clause,
    "xos-beneath": _stand_ins,
}


# The scale of the bars: what the search takes for each share; before and after it, the true share.


_GOALS_TO_THE_END = Fraction(12, 5)


def ruler(m: Moment) -> Ruler:
    step, target = m.step if isinstance(m.step, OfferStep) else latest(m, ScaledStep), m.run.target
    if step is None or m.step.kind in COMMON_KINDS:
        return Ruler(m.units, target, Fraction(11, 10), f"{sign(target)} of share")
    standing_in = latest(m, StandInStep)
    return Ruler(
        step.scales,
        step.goal,
        _GOALS_TO_THE_END * step.goal,
        f"{sign(step.goal)} of {step.measure.split()[0]}",
        ((step.ceiling, "ceiling"),),
        standing_in.stand_ins if standing_in else (),
    )


_DRAWERS = combined(COMMON_DRAWERS, MOVES_DRAWERS, _OWN_DRAWERS)

STAGINGS = {algorithm.name: Staging(only(algorithm.all_kinds, _DRAWERS), ruler) for algorithm in ALGORITHMS}
