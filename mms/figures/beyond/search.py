"""Pictures of the search: bundles with a tag on each item, levels against the ceiling, the capped welfare."""

from collections.abc import Mapping
from fractions import Fraction
from math import ceil

from mms.algorithms.beyond.steps import MoveStep, OfferStep, WelfareStep
from mms.figures.canvas import Rect
from mms.figures.gauges import gauge
from mms.figures.stage import NAME_WIDTH, WIDTH, WORK, Stage
from mms.figures.text import text_width
from mms.figures.theme import hue, tint
from mms.model.numbers import percent_text
from mms.story.beyond.phrases import scale_name, signed

_LANE_END = 580
_GAUGE = 592
_GAUGE_WIDTH = 168


def offers(stage: Stage) -> None:
    """What a single item gives each waiting agent, against the goal."""
    m = stage.moment
    step = m.typed(OfferStep)
    subject = f"{m.what(step.items)} alone" if step.items else "The best single item"
    stage.heading(f"{subject}, as a part of each agent's {scale_name(m)}.  Tick: {step.goal}")
    for offer in step.offers:
        gauge(stage, offer.agent, offer.level, step.goal, step.ceiling, WORK + 8, 260)
        takes = bool(step.items) and offer.agent in step.agents
        ending = ": takes it and leaves" if takes else "" if step.items else f": {m.what((offer.item,))}"
        ink = "muted" if step.items and not takes else "ink"
        stage.note(offer.agent, percent_text(offer.level) + ending, WORK + 278, ink, takes)


def standing(stage: Stage) -> None:
    """The bundles, and how they stand."""
    step = stage.moment.step
    if step.kind in ("deal-items", "settle"):
        stage.lit_agents = set()
    _draw(stage, "Who holds what", {})


def weighing(stage: Stage) -> None:
    """Under each item, what the poorest agent would gain from it and what its holder would lose."""
    m = stage.moment
    step = m.typed(MoveStep)
    tags = {o.items[0]: f"+{_number(o.gain)} −{_number(o.loss)}" for o in step.options}
    _draw(
        stage,
        f"Under each item, in %: +what {stage.short_name(step.agents[0])} would gain, −what its "
        "holder would lose",
        tags,
    )


def prices(stage: Stage) -> None:
    """Under each item, its price."""
    step = stage.moment.typed(MoveStep)
    assert step.market is not None
    tags = dict.fromkeys(step.state.holdings[step.agents[0]].first, "0%")
    tags |= {item: percent_text(price) for item, price in step.market.prices}
    _draw(stage, f"Under each item: its price for {stage.short_name(step.agents[0])}", tags)


def demand(stage: Stage) -> None:
    """Under each demanded item, its contribution and its price."""
    step = stage.moment.typed(MoveStep)
    assert step.market is not None
    costs = dict(step.market.prices)
    tags = {
        item: f"+{_number(part)} −{_number(costs.get(item, Fraction(0)))}"
        for item, part in step.market.demand
    }
    name = stage.short_name(step.agents[0])
    _draw(stage, f"Under each item that {name} demands, in %: +its contribution, −its price", tags)


def stuck(stage: Stage) -> None:
    """The change that each item would bring, or just the bag that fell short."""
    step = stage.moment.typed(MoveStep)
    if step.market is not None or not step.options:
        _draw(stage, "The bag that falls short is highlighted" if step.items else "Who holds what", {})
    else:
        tags = {option.items[0]: signed(option.rise) for option in step.options}
        _draw(
            stage, f"Under each item: the change in capped welfare.  A move needs {signed(step.needed)}", tags
        )


def _number(part: Fraction) -> str:
    return percent_text(part).removesuffix("%")


def _draw(stage: Stage, title: str, tags: Mapping[int, str]) -> None:
    stage.lane_end, stage.lanes_title = _LANE_END, title
    step = stage.moment.typed(WelfareStep)
    for agent, _ in step.levels:
        _lay_out(stage, agent, tags)
    _levels(stage, step)
    if any(step.state.holdings[agent].via != "take-item" for agent, _ in step.levels):
        welfare(stage)


def _lay_out(stage: Stage, agent: int, tags: Mapping[int, str]) -> None:
    """A bundle in its lane. A roomy lane always leaves space for tags, so that its items stay put."""
    items, lane = stage.moment.state.holdings[agent].first, stage.lane(agent)
    if not items:
        return
    room = lane.right - NAME_WIDTH - 6
    usual = min(max(stage.plan.chip_width, 76), 92)
    rows = min(ceil(len(items) / (room // usual)), max(1, int(lane.height // 28)))
    columns = max(ceil(len(items) / rows), int(room // usual))
    width, height = room / columns, min(lane.height / rows, stage.plan.chip_height + 20)
    tag = 17 if height >= 40 else 13 if height >= 26 and tags else 0
    for place, item in enumerate(items):
        row, column = divmod(place, columns)
        top = lane.middle + (row - rows / 2) * height + 1
        chip = Rect(NAME_WIDTH + 4 + column * width, top, width - 3, height - tag - 2)
        stage.place(item, chip)
        text = tags.get(item, "")
        size = next((s for s in (13, 12, 11, 10) if s < tag and text_width(text, s) <= width - 4), 0)
        if text and size:
            stage.canvas.box(Rect(chip.x - 1.5, chip.bottom, width, tag), text=text, size=size)


def _levels(stage: Stage, step: WelfareStep) -> None:
    """A gauge per agent. What lies above the ceiling does not count, and is pale."""
    canvas, full = stage.canvas, 3 * step.goal

    def x(level: Fraction) -> float:
        return _GAUGE + _GAUGE_WIDTH * float(min(level, full) / full)

    canvas.label(x(step.goal) + 12, 14, f"goal {step.goal}", align="right", size=12, bold=True)
    canvas.label(x(step.ceiling) - 34, 14, f"ceiling {step.ceiling}", size=12, ink="accent", bold=True)
    scale = scale_name(stage.moment).removesuffix(" share")
    canvas.label(WIDTH - 2, 14, f"of {scale}", align="right", size=12, ink="muted")
    half = min(stage.plan.row / 2 - 5, 11)
    for agent, level in step.levels:
        y = stage.y(agent)
        canvas.box(Rect(_GAUGE, y - half, _GAUGE_WIDTH, 2 * half), "panel")
        if level > step.ceiling:
            canvas.box(Rect(_GAUGE, y - half, x(level) - _GAUGE, 2 * half), tint(agent), hue(agent))
        if level:
            counted = Rect(_GAUGE, y - half, x(min(level, step.ceiling)) - _GAUGE, 2 * half)
            canvas.box(counted, hue(agent), key=f"level-{agent}")
        poor = level < step.goal
        canvas.label(
            WIDTH - 2, y, percent_text(level), align="right", ink="bad" if poor else "ink", bold=poor
        )
    for level, ink, dash in ((step.goal, "ink", "solid"), (step.ceiling, "accent", "dash")):
        canvas.line([(x(level), stage.plan.top - 5), (x(level), stage.zone.bottom)], ink, 1.5, dash)


def welfare(stage: Stage) -> None:
    """The capped welfare in the empty tray: a stretch per agent, and a mark at each total so far."""
    step, tray, canvas = stage.moment.typed(WelfareStep), stage.plan.tray, stage.canvas
    playing = [
        (a, min(level, step.ceiling)) for a, level in step.levels if step.state.holdings[a].via != "take-item"
    ]
    most = len(playing) * step.ceiling
    track = Rect(tray.x + 8, tray.y + 26, tray.width - 16, min(tray.height - 40, 26))
    trail = [percent_text(total) for total in step.welfares]
    history = " → ".join(trail if len(trail) <= 4 else [trail[0], "…", *trail[-2:]])
    text = f"Capped welfare: {history}, of at most {percent_text(most)}"
    canvas.label(tray.right - 8, tray.y + 12, text, align="right", bold=True)
    canvas.box(track, "chip", "line")
    left = track.x
    for agent, level in playing:
        if width := track.width * float(level / most):
            name = stage.moment.name(agent)
            canvas.box(
                Rect(left, track.y, width, track.height),
                tint(agent),
                hue(agent),
                text=name if text_width(name, 12) < width - 4 else "",
                size=12,
                hover=f"{name}: {percent_text(level)}",
                key=f"welfare-{agent}",
            )
            left += width
    for place, total in enumerate(step.welfares, start=1):
        ink = "accent" if place == len(step.welfares) else "muted"
        canvas.dot(track.x + track.width * float(total / most), track.bottom + 7, ink, 9, "triangle-up")
