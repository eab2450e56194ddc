"""The picture of the guesses falling towards the shares."""

from fractions import Fraction

from mms.algorithms.beyond.steps import GuessStep
from mms.figures.canvas import Rect
from mms.figures.stage import NAME_WIDTH, WIDTH, Stage
from mms.figures.theme import hue, tint
from mms.model.numbers import short_text
from mms.story.beyond.phrases import rounded
from mms.story.moment import counted

_START = NAME_WIDTH + 10
_LENGTH = 470
_MAX_MARKS = 80


def guesses(stage: Stage) -> None:
    """Each guess as a part of the first one, with a notch at every earlier guess and a tick at the share."""
    m, canvas = stage.moment, stage.canvas
    step = m.typed(GuessStep)
    stage.lane_end = WIDTH - 2
    after = f"after round {step.rounds:,}; each notch is an earlier guess" if step.rounds else "at first"
    tick_means = "their share" if m.run.basis == "exact" else "a floor under their share"
    stage.lanes_title = f"Each agent's guess {after}.  Tick: {tick_means}, which the algorithm is not told"
    if not step.rounds:
        stage.lit_agents = set()
    half = min(stage.plan.row / 2 - 5, 14)
    for agent, guess in enumerate(step.scales):
        if not guess:
            stage.note(agent, "set aside: their share is zero", _START, "muted")
            continue
        earlier, y, share = step.earlier[agent], stage.y(agent), m.run.shares[agent]
        first = earlier[0] if earlier else guess
        canvas.box(Rect(_START, y - half, _LENGTH, 2 * half), "chip", "line")
        bar = Rect(_START, y - half, max(_x(guess, first) - _START, 1), 2 * half)
        canvas.box(bar, tint(agent), hue(agent), weight=2, key=f"guess-{agent}")
        for old in earlier[:: 1 + len(earlier) // _MAX_MARKS]:
            canvas.line([(_x(old, first), y - half), (_x(old, first), y + half)], hue(agent))
        tick = _x(share.lower, first)
        canvas.line([(tick, y - half - 3), (tick, y + half + 3)], "ink", 2.5)
        if stage.plan.row >= 66:
            text = f"share {'' if share.proven else '≥ '}{short_text(share.lower)}"
            canvas.label(tick, y + half + 12, text, align="center", size=12, ink="muted")
        text = rounded(guess)
        if earlier:
            text = f"{rounded(first)} → {text} in {counted(len(earlier), 'cut')}"
        stage.note(agent, text, _START + _LENGTH + 10, bold=agent in stage.lit_agents)


def _x(value: Fraction, first: Fraction) -> float:
    return _START + _LENGTH * float(value / first)
