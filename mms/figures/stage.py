"""The stage: a lane per agent, a work area to its right, and a tray of unassigned items below.

Every agent and item has one home for a whole run. A picture draws in the work area and may move items
there; `Stage.finish` then draws the lanes, the tray and every item.
"""

from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass
from functools import lru_cache
from math import ceil

from mms.algorithms.steps import Role
from mms.figures.canvas import Canvas, Rect
from mms.figures.text import fit, text_width
from mms.figures.theme import hue, tint
from mms.story.moment import Moment

WIDTH = 820
NAME_WIDTH = 96
LANE_END = 330
WORK = 348
"""Where the work area begins."""

_HEIGHT = 470
_GAP = 3


@dataclass(frozen=True)
class Plan:
    """The measures that hold for a whole run, so that nothing jumps between steps."""

    height: float
    top: float
    row: float
    tray: Rect
    chip_width: float
    chip_height: float
    columns: int

    def slot(self, item: int) -> Rect:
        row, column = divmod(item, self.columns)
        x = self.tray.x + 6 + column * (self.chip_width + _GAP)
        return Rect(x, self.tray.y + 24 + row * (self.chip_height + _GAP), self.chip_width, self.chip_height)


@lru_cache(maxsize=32)
def plan(agents: int, items: tuple[str, ...]) -> Plan:
    wanted = min(max(text_width(name, 14) for name in items) + 12, 112)
    columns = min(max(int((WIDTH - 16) // (max(wanted, 58) + _GAP)), ceil(len(items) / 3)), 13)
    chip_height = 28 if len(items) <= 39 else 21
    tray_height = 28 + ceil(len(items) / columns) * (chip_height + _GAP)
    top = 30
    zone = max(_HEIGHT - top - tray_height - 8, agents * 24)
    tray = Rect(2, top + zone + 6, WIDTH - 4, tray_height)
    chip_width = (tray.width - 9) / columns - _GAP
    return Plan(tray.bottom + 2, top, min(zone / agents, 200), tray, chip_width, chip_height, columns)


class Stage:
    """One step's picture."""

    def __init__(self, moment: Moment) -> None:
        self.moment = moment
        self.plan = plan(len(moment.units), moment.run.instance.items)
        self.canvas = Canvas(WIDTH, self.plan.height)
        self.zone = Rect(WORK, self.plan.top, WIDTH - WORK - 2, self.plan.tray.y - 6 - self.plan.top)
        self.lane_end: float = LANE_END
        self.lit_items = set(moment.step.items)
        self.lit_agents = set(moment.step.agents)
        self.tray_title = "Unassigned items"
        self.tray_is_bag = False
        self.lanes_title = "Who holds what"
        self.peaks: dict[int, int] = {}
        """Each drawn item's highest edge level. With any, the player offers its threshold slider."""
        self._places: dict[int, Rect] = {}

    def y(self, agent: int) -> float:
        """The height of an agent's lane."""
        return self.plan.top + (agent + 0.5) * self.plan.row

    def heading(self, text: str, x: float = WORK, room: float | None = None) -> None:
        self.canvas.label(x, 14, text, size=13, ink="muted", room=room)

    def note(self, agent: int, text: str, x: float = WORK + 8, ink: str = "ink", bold: bool = False) -> None:
        """A line of text in the work area, level with an agent."""
        self.canvas.label(x, self.y(agent), text, ink=ink, bold=bold)

    def badge(self, agent: int, x: float, text: str, lit: bool = False) -> None:
        """A small numbered tile in the work area, level with an agent."""
        rect = Rect(x, self.y(agent) - 10, 24, 20)
        self.canvas.box(rect, "glow" if lit else "panel", "accent" if lit else "line", text=text)

    def short_name(self, agent: int) -> str:
        return fit(self.moment.name(agent), 48, 13)

    def place(self, item: int, rect: Rect) -> None:
        """Draw an item here, and not in the tray or a lane."""
        self._places[item] = rect

    def pack(self, items: Sequence[int], area: Rect, centred: bool = False) -> None:
        """Place items in rows inside an area, as near their usual size as fits."""
        if not items:
            return

        def size(columns: int) -> tuple[float, float]:
            rows = ceil(len(items) / columns)
            return (
                min(self.plan.chip_width, (area.width + _GAP) / columns - _GAP),
                min(self.plan.chip_height, (area.height + _GAP) / rows - _GAP),
            )

        names = self.moment.run.instance.items
        wanted = max(text_width(names[item], 13) for item in items) + 6

        def merit(columns: int) -> tuple[float, ...]:
            width, height = size(columns)
            return min(height, 15), round(min(width, wanted)), height, round(width), columns

        columns = max(range(1, len(items) + 1), key=merit)
        width, height = size(columns)
        left = area.x + (area.width - columns * (width + _GAP) + _GAP) / 2 * centred
        top = area.middle - (ceil(len(items) / columns) * (height + _GAP) - _GAP) / 2
        for place, item in enumerate(items):
            row, column = divmod(place, columns)
            self.place(item, Rect(left + column * (width + _GAP), top + row * (height + _GAP), width, height))

    def lane(self, agent: int) -> Rect:
        height = self.plan.row - (4 if self.plan.row > 30 else 2)
        return Rect(2, self.y(agent) - height / 2, self.lane_end - 2, height)

    def finish(self) -> Canvas:
        self.heading(self.lanes_title, 4, room=min(self.lane_end, WIDTH) - 8)
        for agent in range(len(self.moment.units)):
            self._draw_lane(agent)
        self._draw_tray()
        state = self.moment.state
        owners = {item: agent for agent, holding in enumerate(state.holdings) for item in holding.items}
        extras = {item for holding in state.holdings for item in holding.leftovers}
        merged = {item for lot in state.merged for item in lot}
        for item in range(len(self.moment.run.instance.items)):
            self._draw_item(item, owners.get(item), extras, merged)
        return self.canvas

    def _draw_lane(self, agent: int) -> None:
        holding, lane = self.moment.state.holdings[agent], self.lane(agent)
        lit = agent in self.lit_agents
        self.canvas.box(lane, "panel", behind=True)
        height = min(lane.height, 34)
        self.canvas.box(
            Rect(lane.x + 1, lane.middle - height / 2, NAME_WIDTH - 4, height),
            tint(agent),
            hue(agent),
            weight=3 if lit else 1,
            text=("✓ " if holding.role is Role.DONE else "") + self.moment.name(agent),
            size=15 if height > 26 else 13,
            ink="ink" if lit or holding.active else "muted",
            key=f"agent-{agent}",
        )
        held = [i for i in (*holding.first, *holding.second, *holding.leftovers) if i not in self._places]
        self.pack(held, Rect(NAME_WIDTH + 4, lane.y + 1, lane.right - NAME_WIDTH - 8, lane.height - 2))

    def _draw_tray(self) -> None:
        tray, state = self.plan.tray, self.moment.state
        if self.tray_is_bag:
            self.canvas.box(tray, "panel", "accent", weight=2.5, key="bag")
        else:
            self.canvas.box(tray, "panel", behind=True)
        waiting = [item for item in state.free if item not in self._places]
        title = self.tray_title if state.free else "No item is unassigned"
        if any(item in waiting for lot in state.merged for item in lot):
            title += " (a thick blue edge marks those merged in pairs)"
        ink = "accent" if self.tray_is_bag else "muted"
        self.canvas.label(tray.x + 8, tray.y + 12, title, size=13, ink=ink, bold=self.tray_is_bag)

    def _draw_item(
        self, item: int, owner: int | None, extras: Collection[int], merged: Collection[int]
    ) -> None:
        rect = self._places.get(item) or self.plan.slot(item)
        name = self.moment.run.instance.items[item]
        lit = item in self.lit_items
        fill = "glow" if lit else "chip" if owner is None or item in extras else tint(owner)
        stroke = (
            "link" if item in merged else hue(owner) if owner is not None else "accent" if lit else "line"
        )
        sizes = [size for size in (14, 13, 12, 11) if size + 3 <= rect.height]
        size = next((s for s in sizes if text_width(name, s) <= rect.width - 4), min(sizes, default=10))
        self.canvas.box(
            rect,
            fill,
            stroke,
            weight=2.5 if item in merged else 2 if lit else 1,
            text=name if rect.height >= 11 else "",
            size=size,
            key=f"item-{item}",
        )


Picture = Callable[[Stage], None]
