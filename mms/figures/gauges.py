"""Pictures that set a value beside a threshold for each agent: reductions, clusters, the bag."""

from fractions import Fraction
from math import ceil

from mms.algorithms.steps import BagStep, Role
from mms.figures.canvas import Rect
from mms.figures.stage import WIDTH, WORK, Stage
from mms.figures.theme import hue
from mms.story.moment import ROLE_NAMES


def gauge(
    stage: Stage, agent: int, value: Fraction, mark: Fraction, full: Fraction, x: float, width: float
) -> None:
    """A bar of `value` on a track that ends at `full`, with a tick at `mark`."""
    y, half = stage.y(agent), min(stage.plan.row / 2 - 5, 8)
    stage.canvas.box(Rect(x, y - half, width, 2 * half), "panel")
    if value > 0:
        filled = Rect(x, y - half, width * float(min(value, full) / full), 2 * half)
        stage.canvas.box(filled, hue(agent), key=f"gauge-{agent}")
    tick = x + width * float(min(max(mark, Fraction(0)), full) / full)
    stage.canvas.line([(tick, y - half - 3), (tick, y + half + 3)], "ink", 2)


def gift(stage: Stage) -> None:
    """What the items just given away were worth to each agent who was waiting."""
    m = stage.moment
    stage.heading(f"What each waiting agent thought of {m.what(m.step.items, 2)}.  Tick: the {m.goal} target")
    for agent in m.before.active:
        if m.units[agent]:
            gauge(stage, agent, m.ratio(agent, m.step.items), m.run.target, Fraction(1), WORK + 8, 260)
            takes = agent in m.step.agents
            text = m.worth(agent, m.step.items) + (": takes it and leaves" if takes else "")
            stage.note(agent, text, WORK + 278, "ink" if takes else "muted", takes)


def favourites(stage: Stage) -> None:
    """Each waiting agent's best single item, against the target."""
    m = stage.moment
    stage.heading(f"Each agent's best single item.  Tick: the {m.goal} target")
    for agent in m.state.active:
        best = m.favourite(agent, m.state.free)
        gauge(stage, agent, m.ratio(agent, best), m.run.target, Fraction(1), WORK + 8, 260)
        stage.note(agent, f"{m.worth(agent, best)}: {m.what(best)}", WORK + 278)


def standing(stage: Stage) -> None:
    """In words, where each agent stands."""
    m = stage.moment
    stage.heading("Where everyone stands")
    for agent, holding in enumerate(m.state.holdings):
        if holding.role is Role.ASIDE:
            text = "set aside: their share is zero"
        elif holding.role is Role.DONE:
            text = f"satisfied with {m.worth(agent, holding.earned)}"
        elif holding.role is Role.BORROWER:
            offers = {lender: m.state.holdings[lender].first for lender in m.state.having(Role.SEMI)}
            lender = max(offers, key=lambda s: m.ratio(agent, offers[s]))
            text = (
                f"C3 borrower: values {stage.short_name(lender)}'s first set at "
                f"{m.worth(agent, offers[lender])}"
            )
        elif holding.role is Role.FREE:
            text = f"C3 free: needs a first set worth {m.part(agent, m.heavy)}"
        elif holding.first:
            text = f"{ROLE_NAMES[holding.role]}: holds {m.worth(agent, holding.first)}, "
            text += f"so the gap ε is {m.part(agent, max(m.shortfall(agent), Fraction(0)))}"
        else:
            text = "waiting"
        lit = agent in stage.lit_agents
        stage.note(agent, text, ink="ink" if lit else "muted", bold=lit)


_BAG = 690


def bag(stage: Stage) -> None:
    """The order of claims, each agent's need beside the bag's value to them, and the bag itself."""
    m = stage.moment
    step = m.typed(BagStep)
    given = not set(step.items).issubset(m.state.free) or m.state != m.before
    stage.heading("Order")
    stage.heading("Needs", 456)
    stage.heading("The bag is worth", 516)
    full = 2 * max(Fraction(1, 8), *(claim.need for claim in step.claims))
    for place, claim in enumerate(step.claims, start=1):
        agent = claim.agent
        takes = given and agent == step.agents[0]
        stage.badge(agent, WORK - 6, str(place), takes)
        role = ROLE_NAMES[claim.role].removeprefix("C3 ") if claim.role is not Role.WAITING else ""
        stage.canvas.label(WORK + 24, stage.y(agent), role, size=13, ink="muted")
        stage.canvas.label(496, stage.y(agent), m.part(agent, max(claim.need, Fraction(0))), align="right")
        gauge(stage, agent, claim.offer, claim.need, full, 516, 88)
        verdict = f"{'✓' if claim.met else '✗'} {m.part(agent, claim.offer)}"
        stage.note(agent, verdict, 610, "good" if claim.met else "muted", claim.met)
        if given and agent in step.agents:
            stage.note(agent, "takes the bag" if takes else "lends", _BAG + 14, "accent", True)
    if given:
        if step.lender is not None:
            stage.lit_items.update(m.before.holdings[step.lender].first)
    elif step.kind in ("bag-open", "stuck"):
        stage.tray_is_bag, stage.tray_title, stage.lit_items = True, "The bag: every unassigned item", set()
    else:
        draw_bag(stage, step.items)


def draw_bag(stage: Stage, items: tuple[int, ...]) -> None:
    """The bag at the right of the work area, just large enough for its items."""
    pitch = stage.plan.chip_height + 3
    height = min(max(len(items), 1) * pitch + 11, stage.zone.height)
    rows_middle = stage.zone.y + len(stage.moment.units) * stage.plan.row / 2
    top = max(stage.zone.y, rows_middle - height / 2)
    outline = Rect(_BAG + 8, top, WIDTH - _BAG - 11, height)
    stage.canvas.label(
        outline.x + outline.width / 2, top - 12, "The bag", align="center", ink="accent", bold=True
    )
    stage.canvas.box(outline, "panel", "accent", weight=2.5, key="bag")
    columns = ceil(len(items) * 18 / max(height - 12, 18))
    width = outline.width - 12 if columns > 1 else min(stage.plan.chip_width, outline.width - 12)
    stage.pack(
        items, Rect(outline.x + (outline.width - width) / 2, top + 6, width, height - 12), centred=True
    )
