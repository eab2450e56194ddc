"""How far one value can move: runs at other values of a cell, each set against the table's own run."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import pairwise
from math import ceil
from typing import Literal

from mms.engine.moment import Moment, listing
from mms.engine.run import Run
from mms.engine.steps import GraphStep
from mms.engine.units import in_percent, told_apart
from mms.errors import InputError
from mms.lab.difference import first_difference
from mms.lesson.narration import script_of

MOST_TRIALS = 120
_MOST_EVEN_STEPS = 32
_FEWEST_GRAINS = 40
_HEADROOM = Fraction(5, 4)

Outcome = Literal["same-run", "same-allocation", "another", "no-run"]


@dataclass(frozen=True)
class Trial:
    """The run at one value, or why there is none. `step` is the index of its first decision that differs."""

    value: Fraction
    outcome: Outcome
    run: Run | None = None
    step: int | None = None
    refusal: str = ""

    def is_like(self, other: "Trial") -> bool:
        """Whether both have the same outcome, and leave the table's own run by the same decision."""
        if (self.outcome, self.step) != (other.outcome, other.step):
            return False
        if self.step is None or self.run is None or other.run is None:
            return True
        parted = first_difference(self.run, other.run)
        return parted is None or parted > self.step


@dataclass(frozen=True)
class Scale:
    """The values from 0 to `top`. They are tried every `stride`, and near a boundary every `grain`."""

    top: Fraction
    stride: Fraction
    grain: Fraction

    @classmethod
    def of(cls, run: Run, agent: int) -> "Scale":
        """Round numbers that reach past the agent's share and past their favourite item."""
        reach = _HEADROOM * max(run.units[agent], *run.instance.rows[agent]) or Fraction(10)
        grain = Fraction(1)
        while reach < _FEWEST_GRAINS * grain:
            grain /= 10
        while reach >= 10 * _FEWEST_GRAINS * grain:
            grain *= 10
        stride = next(n * grain for n in (2, 5, 10, 20) if reach <= _MOST_EVEN_STEPS * n * grain)
        return cls(ceil(reach / stride) * stride, stride, grain)

    def evenly(self) -> list[Fraction]:
        """The ends and then ever finer steps, so that any beginning of the list covers the whole scale."""
        count = int(self.top / self.stride)
        inner = sorted(range(1, count), key=lambda place: -(place & -place))
        return [place * self.stride for place in (0, count, *inner)]

    def between(self, low: Fraction, high: Fraction) -> Fraction | None:
        middle = round((low + high) / 2 / self.grain) * self.grain
        return middle if low < middle < high else None


def trials(own: Run, agent: int, item: int, run_at: Callable[[Fraction], Run]) -> Iterator[Trial]:
    """The table's own value, values spread evenly, and then those that close in on each boundary.

    The boundaries nearest to the table's own value come first. The caller may stop at any point.
    """
    scale, start = Scale.of(own, agent), own.instance.rows[agent][item]
    tried = {start: Trial(start, "same-run", own)}
    yield tried[start]
    for value in scale.evenly():
        if value not in tried:
            tried[value] = _trial(own, value, run_at)
            yield tried[value]
    gaps = list(pairwise(sorted(tried)))
    while gaps and len(tried) < MOST_TRIALS:
        gaps.sort(key=lambda gap: -abs(sum(gap) - 2 * start))
        low, high = gaps.pop()
        if (middle := scale.between(low, high)) is not None and not tried[low].is_like(tried[high]):
            tried[middle] = _trial(own, middle, run_at)
            gaps += [(low, middle), (middle, high)]
            yield tried[middle]


def _trial(own: Run, value: Fraction, run_at: Callable[[Fraction], Run]) -> Trial:
    try:
        run = run_at(value)
    except InputError as error:
        return Trial(value, "no-run", refusal=str(error))
    if (step := first_difference(own, run)) is None:
        return Trial(value, "same-run", run)
    return Trial(value, "same-allocation" if run.bundles == own.bundles else "another", run, step)


def stretches(found: Sequence[Trial]) -> list[list[Trial]]:
    """The trials in order of value, cut wherever two neighbours are not alike."""
    cut: list[list[Trial]] = []
    for trial in sorted(found, key=lambda trial: trial.value):
        if not (cut and cut[-1][-1].is_like(trial)):
            cut.append([])
        cut[-1].append(trial)
    return cut


def first_change(own: Run, trial: Trial) -> str:
    """The first decision that is not the table's own, in words; nothing if there is none."""
    if trial.run is None or trial.step is None:
        return trial.refusal
    m = Moment(trial.run, trial.step)
    told = _other_edges(Moment(own, trial.step), m) or script_of(m.run).tellers[m.step.kind](m).caption
    return f"Step {trial.step + 1} is the first to change: {in_percent(*told_apart(told))}"


def _other_edges(old: Moment, new: Moment) -> str:
    """A graph's caption need not name the edge that makes the difference."""
    was, now = old.step, new.step
    if not (isinstance(was, GraphStep) and isinstance(now, GraphStep) and was.kind == now.kind != "merge"):
        return ""
    before, after = set(was.graph.edges), set(now.graph.edges)
    changes = [
        f"{verb} {listing([f'{new.name(agent)}–{new.lot(lot)}' for agent, lot in sorted(edges)], 3)}"
        for verb, edges in (("gains", after - before), ("loses", before - after))
        if edges
    ]
    return f"The graph {', and '.join(changes)}." if changes else ""
