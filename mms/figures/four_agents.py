"""Pictures of the 4/5 algorithm: bundles as boxes, each under a column that says who accepts it."""

from dataclasses import replace
from fractions import Fraction

from mms.algorithms.four_agents.table import TARGET, TableStep
from mms.figures import gauges
from mms.figures.canvas import Rect
from mms.figures.stage import WIDTH, WORK, Picture, Stage
from mms.figures.theme import hue, tint
from mms.story.four_agents.scene import Scene, letter

_ROW = 47
_GAP = 6
_HEADER = 26
_LEAST_PITCH = 17
_VALUE_WIDTH = 46

_RECUTS = (
    "first-cut",
    "fewer-cut",
    "appraise",
    "keep-three",
    "mark-core",
    "move-surplus",
    "mark-cores",
    "pool-surplus",
    "swap-small",
    "swap-item",
    "own-split",
    "halve",
)
"""The steps that one agent takes by their own values, which are then shown beside the items."""
_CLASHES = ("clash-case-1", "clash-case-2")


def scaling(stage: Stage) -> None:
    """Each bundle of each agent's best split, before and after scaling."""
    m = stage.moment
    stage.lit_agents = set()
    stage.heading("The four bundles of each agent's own best split: true value → scaled value")
    for agent, share in enumerate(m.run.shares):
        for place, bundle in enumerate(share.partition):
            x, width = _column(place, len(share.partition))
            changed = m.ratio(agent, bundle) != 1
            stage.canvas.box(
                Rect(x, stage.y(agent) - 17, width, 34),
                "glow" if changed else tint(agent),
                hue(agent),
                text=m.worth(agent, bundle) + (f" → {m.part(agent, Fraction(1))}" if changed else ""),
                hover=m.what(bundle, 8),
            )


def table(stage: Stage) -> None:
    """Shorter lanes make room for the bundles, which stand in the tray."""
    s = Scene(stage.moment)
    top = stage.plan.top + len(stage.moment.units) * _ROW + 4
    tray = replace(stage.plan.tray, y=top, height=stage.plan.tray.bottom - top)
    stage.plan = replace(stage.plan, row=_ROW, tray=tray)
    stage.tray_title = "The unassigned items lie in bundles"
    for slot in s.layout.slots:
        x, width = _column(slot, len(s.layout.slots))
        stage.canvas.label(x + width / 2, 14, f"Bundle {letter(slot)}", align="center", size=13, ink="muted")
        if slot in s.in_play:
            for agent in s.step.judges:
                _verdict(stage, s, agent, slot, Rect(x, stage.y(agent) - 17, width, 34))
        _bundle(stage, s, slot, Rect(x, tray.y + 5, width, tray.height - 10))
    _key(stage, s)


def _column(place: int, count: int) -> tuple[float, float]:
    pitch = (WIDTH - WORK) / count
    return WORK - 4 + place * pitch, pitch - _GAP


def _verdict(stage: Stage, s: Scene, agent: int, slot: int, rect: Rect) -> None:
    """Whether an agent accepts a bundle. Their pick, or their part in a clash, stands out."""
    accepts = s.layout.worth(agent, slot) >= TARGET
    clashes = accepts and s.step.kind in _CLASHES and agent in _clashing(s)
    takes = (agent, slot) in s.step.deal
    stage.canvas.box(
        rect,
        "glow" if takes or clashes else tint(agent) if accepts else "none",
        "bad" if clashes else hue(agent) if accepts else "line",
        weight=3 if takes or clashes else 1,
        text=f"{'takes' if takes else '✓' if accepts else '✗'} {s.worth(agent, slot)}",
        size=15,
        ink="ink" if accepts else "muted",
    )


def _clashing(s: Scene) -> list[int]:
    """The agents who accept nothing beyond what the last two accept."""
    wanted = {slot for agent in s.step.judges[-2:] for slot in s.layout.accepted(agent)}
    return [agent for agent in s.step.agents if wanted.issuperset(s.layout.accepted(agent))]


def _bundle(stage: Stage, s: Scene, slot: int, rect: Rect) -> None:
    items, middle = s.layout.bundles[slot], rect.x + rect.width / 2
    taker = _taker(stage, slot)
    stroke = "muted" if taker is None else hue(taker)
    stage.canvas.box(rect, "paper", stroke, weight=1.5, key=f"bundle-{slot}")
    title = letter(slot) + (": left out" if slot == s.step.left_out else "")
    stage.canvas.label(middle, rect.y + 13, title, align="center", bold=True)
    if taker is not None:
        for row, text in enumerate(("taken by", stage.moment.name(taker))):
            stage.canvas.label(
                middle, rect.middle + 18 * row, text, align="center", ink="muted", room=rect.width - 8
            )
        return
    area = Rect(rect.x + 6, rect.y + _HEADER, rect.width - 12, rect.height - _HEADER - 5)
    valuer = _valuer(stage)
    ordered = list(items) if valuer is None else s.layout.ranked(valuer, items)
    core = [item for item in ordered if item in s.step.cores]
    if _listed(s, area.height):
        _list(stage, s, ordered, area, valuer)
        height = len(core) * _pitch(s, area.height) - 5
    else:
        rest = ordered[len(core) :]
        height = min(max(area.height * len(core) / len(items), 20), area.height - 24) if rest else area.height
        stage.pack(core, replace(area, height=height), centred=True)
        used = height + 6 if core else 0
        stage.pack(rest, replace(area, y=area.y + used, height=area.height - used), centred=True)
    if core:
        outline = Rect(area.x - 3, area.y - 3, area.width + 6, height + 5.5)
        stage.canvas.box(outline, "none", "link", weight=2.5, key=f"core-{slot}")


def _pitch(s: Scene, height: float) -> float:
    return min(height / max(map(len, s.layout.bundles)), 33)


def _listed(s: Scene, height: float) -> bool:
    """Whether every bundle has room for one item to a line."""
    return _pitch(s, height) >= _LEAST_PITCH


def _list(stage: Stage, s: Scene, items: list[int], area: Rect, valuer: int | None) -> None:
    pitch = _pitch(s, area.height)
    width = min(stage.plan.chip_width, area.width - _VALUE_WIDTH)
    left = area.x + (area.width - width - _VALUE_WIDTH * (valuer is not None)) / 2
    for row, item in enumerate(items):
        chip = Rect(left, area.y + row * pitch, width, pitch - (5 if pitch > 22 else 3))
        stage.place(item, chip)
        if valuer is not None:
            value = stage.moment.part(valuer, s.layout.valuations[valuer].values[item])
            x = chip.right + _VALUE_WIDTH - 1
            stage.canvas.label(x, chip.middle, value, align="right", size=12, room=_VALUE_WIDTH)


def _taker(stage: Stage, slot: int) -> int | None:
    """Who has left with the bundle in a slot, by this step."""
    steps = stage.moment.run.steps[: stage.moment.index + 1]
    deals = (step.deal for step in steps if isinstance(step, TableStep))
    return next((agent for deal in deals for agent, given in deal if given == slot), None)


def _valuer(stage: Stage) -> int | None:
    """Whose values stand beside the items: the agent who is cutting, or is about to mark a core."""
    step, coming = stage.moment.run.steps[stage.moment.index : stage.moment.index + 2]
    if step.kind in _RECUTS:
        return step.agents[0]
    return coming.agents[0] if coming.kind in ("mark-core", "mark-cores") else None


def _key(stage: Stage, s: Scene) -> None:
    """How to read this step's picture, at the left of the tray."""
    m, tray = stage.moment, stage.plan.tray
    entries = [("tint7", "hue7", 1.0, f"✓ accepts: worth {m.goal} of a share or more")]
    if s.step.kind in _CLASHES:
        entries.append(("glow", "bad", 2.5, "the clash: more agents than bundles"))
    if s.step.cores:
        entries.append(
            ("none", "link", 2.5, f"core: the fewest items that satisfy {stage.short_name(s.actor)}")
        )
    if s.step.items:
        entries.append(("glow", "accent", 2.0, "just handed out" if s.step.deal else "just moved"))
    y = tray.y + 46
    for fill, stroke, weight, text in entries:
        stage.canvas.box(Rect(12, y - 8, 26, 16), fill, stroke, weight=weight)
        stage.canvas.label(46, y, text, size=13, room=WORK - 56)
        y += 27
    notes = []
    if (valuer := _valuer(stage)) is not None and _listed(s, tray.height - _HEADER - 15):
        notes.append(f"Beside each item: its value to {stage.short_name(valuer)}.")
    splits = ((agent, bundle) for agent, share in enumerate(m.run.shares) for bundle in share.partition)
    if s.layout.scaled and any(m.ratio(*split) != 1 for split in splits):
        notes.append("Values here are scaled; hovering shows true ones.")
    for row, note in enumerate(notes):
        stage.canvas.label(10, y + 22 * row, note, size=13, ink="muted", room=WORK - 20)


PICTURES: dict[str, Picture] = {
    "no-large-item": gauges.favourites,
    "scale-values": scaling,
    **dict.fromkeys((*_RECUTS, *_CLASHES, "survey", "deal", "hand-over", "choose"), table),
}
