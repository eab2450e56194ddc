"""A run as the data that the player shows. Every number in it was formatted here, from exact values."""

from collections.abc import Hashable, Sequence
from dataclasses import asdict
from typing import Any

from mms.algorithms.registry import ALGORITHMS
from mms.algorithms.run import Run
from mms.algorithms.steps import EmptyStep
from mms.checks import Check, check_run, first_failure
from mms.figures.bars import bars
from mms.figures.pictures import draw_stage
from mms.figures.stage import Stage
from mms.figures.text import fit
from mms.figures.theme import PALETTES
from mms.limits import MAX_DRAWN_AGENTS, MAX_DRAWN_ITEMS
from mms.model.instance import Instance
from mms.model.numbers import decimal_text, percent_text
from mms.story.account import account
from mms.story.common import promise
from mms.story.glossary import GLOSSARY
from mms.story.moment import Moment, listing
from mms.story.narration import SCRIPTS, ask, tell

Lesson = dict[str, Any]

_CHECK_ORDER = ("fails", "holds", "vacuous")


def too_big_to_draw(instance: Instance) -> str | None:
    """Why an instance has no pictures, or None if it has."""
    agents, items = len(instance.agents), len(instance.items)
    if agents <= MAX_DRAWN_AGENTS and items <= MAX_DRAWN_ITEMS:
        return None
    return (
        f"Pictures are drawn for up to {MAX_DRAWN_AGENTS} agents and {MAX_DRAWN_ITEMS} items; "
        f"this table has {agents} and {items:,}."
    )


def make_lesson(run: Run, checks: Sequence[Check] | None = None) -> Lesson:
    """`checks` saves evaluating them again. The lesson starts at the first that fails, if any does."""
    checks = check_run(run) if checks is None else checks
    script = SCRIPTS[run.algorithm]
    moments = [Moment(run, index) for index in range(len(run.steps))]
    start = moments[0]
    agents, items = range(len(run.instance.agents)), range(len(run.instance.items))
    bundles: dict[Any, int] = {}
    frames = [_frame(moment, bundles) for moment in moments]
    for check in sorted(checks, key=lambda check: _CHECK_ORDER.index(check.status)):
        frames[check.step]["checks"].append(
            {"status": check.status, "title": check.title, "text": check.text}
        )
    failure = first_failure(checks)
    return {
        "title": run.instance.title or "Your table",
        "algorithm": ALGORITHMS[run.algorithm].title,
        "warning": _warning(start, failure),
        "agents": [{"name": start.name(agent), "story": account(moments, agent)} for agent in agents],
        "hovers": [_hover(start, item) for item in items],
        "values": [
            [[start.worth(a, (i,)), min(round(start.ratio(a, (i,)) * 100), 100) / 100] for i in items]
            for a in agents
        ],
        "bundles": [[start.worth(agent, bundle) for agent in agents] for bundle in bundles],
        "phases": [_phase(run, phase, label) for phase, label in script.phases.items()],
        "pseudocode": list(script.pseudocode.items()),
        "glossary": GLOSSARY,
        "palettes": PALETTES,
        "layouts": {"stage": Stage(start).canvas.layout(), "bars": bars(start).layout()},
        "start": failure.step if failure else 0,
        "frames": frames,
    }


def _warning(m: Moment, failure: Check | None) -> str:
    """What anyone watching should know from the start; empty for an ordinary run."""
    run = m.run
    if not (run.skipped or run.short or failure or run.basis != "exact"):
        return ""
    sentences = [promise(run)]
    if failure:
        sentences.append(f"{failure.title} is the first check to fail, at step {failure.step + 1}.")
    elif run.skipped:
        sentences.append("On this table every check still holds.")
    if run.short:
        short = [
            f"{m.name(a)} ({percent_text(run.values_before_leftovers[a] / m.units[a])})" for a in run.short
        ]
        sentences.append(f"Left short: {listing(short, 4)}.")
    elif run.skipped:
        sentences.append("Nobody is left short.")
    return " ".join(sentences)


def _frame(moment: Moment, bundles: dict[Hashable, int]) -> dict[str, Any]:
    """`bundles` numbers each distinct set of items, so that everyone's value for it is sent once."""
    step, stage, question = moment.step, draw_stage(moment), ask(moment)
    held = [*(holding.items for holding in step.state.holdings), step.state.free]
    return {
        "kind": step.kind,
        "phase": step.phase,
        **asdict(tell(moment)),
        "stage": stage.canvas.traces(),
        "bars": bars(moment, SCRIPTS[moment.run.algorithm].marks).traces(),
        "peaks": stage.peaks or None,
        "held": [bundles.setdefault(bundle, len(bundles)) for bundle in held],
        "question": question and asdict(question),
        "checks": [],
    }


def _phase(run: Run, phase: str, label: str) -> dict[str, Any]:
    """A box of the flowchart, and the steps at which each visit to it begins."""
    inside = [
        phase in step.phases if isinstance(step, EmptyStep) else phase == step.phase for step in run.steps
    ]
    visits = [index for index, here in enumerate(inside) if here and not (index and inside[index - 1])]
    empty = all(isinstance(step, EmptyStep) for step, here in zip(run.steps, inside, strict=True) if here)
    return {"id": phase, "label": label, "visits": visits, "empty": empty}


def _hover(m: Moment, item: int) -> str:
    """An item's whole name, and its worth to everyone: in percent, as an exact fraction, and raw."""
    lines = [m.run.instance.items[item]]
    for agent, unit in enumerate(m.units):
        value = m.run.instance.value(agent, (item,))
        part = f"{percent_text(value / unit)} ({value / unit} of their share), " if unit else ""
        lines.append(f"{fit(m.name(agent), 130, 13)}: {part}value {decimal_text(value)}")
    return "\n".join(lines)
