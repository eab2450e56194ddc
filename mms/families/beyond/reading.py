"""What the words and the pictures beyond additive have in common."""

from collections.abc import Sequence
from decimal import Context
from fractions import Fraction
from itertools import count
from typing import TypeVar

from mms.engine.moment import Moment, listing
from mms.engine.steps import Step
from mms.engine.units import in_percent, percent, threshold, told_apart
from mms.families.beyond.steps import Bargain, MoveStep, Pricing, Transfer, WelfareStep
from mms.model.numbers import short_text
from mms.model.oracles import Queries

AnyStep = TypeVar("AnyStep", bound=Step)

MOST_LINES = 9
"""How many options or bargains a picture lists."""


def observation(m: Moment) -> str:
    """Where a failed round is shown to mean a guess that is too high. The paper proves it for XOS alone."""
    return "Observation 5.1" + (
        ", by the remark that ends Section 5" if m.run.algorithm == "submodular" else ""
    )


def latest(m: Moment, step_type: type[AnyStep]) -> AnyStep | None:
    """The last step of a type whose outcome is known by now."""
    known = m.run.steps[: m.index + (not m.asking)]
    return next((step for step in reversed(known) if isinstance(step, step_type)), None)


def standing_before(m: Moment) -> WelfareStep:
    return m.at(m.index - 1).typed(WelfareStep)


def pricing_of(step: MoveStep) -> Pricing:
    if step.pricing is None:
        raise TypeError(f"A {step.kind} step has no prices.")
    return step.pricing


def leading(options: Sequence[Transfer], most: int) -> list[Transfer]:
    """The options with the largest rises, in their own order."""
    best = sorted(options, key=lambda option: -option.rise)[:most]
    return [option for option in options if option in best]


def around_the_cut(step: MoveStep) -> tuple[Bargain, ...]:
    """The demand; or, if it is long, the stretch of it in which the bag is closed."""
    demand = pricing_of(step).demand
    start = max(0, min(len(step.best.items) + 2, len(demand)) - MOST_LINES)
    return demand[start : start + MOST_LINES]


def rounded(number: Fraction, digits: int = 4) -> str:
    """A guess. Cuts make fractions such as 4000/41, which read better as ≈97.56."""
    if "/" not in (text := short_text(number, digits)):
        return text
    return f"≈{Context(prec=digits).divide(number.numerator, number.denominator).normalize():f}"


def rounded_apart(one: Fraction, other: Fraction) -> tuple[str, str]:
    """Two numbers that are compared, with as many digits as it takes to show that they differ."""
    pairs = ((rounded(one, digits), rounded(other, digits)) for digits in count(4))
    return next((a, b) for a, b in pairs if one == other or a.lstrip("≈") != b.lstrip("≈"))


def beside(level: Fraction, goal: Fraction) -> str:
    """A level in a sentence that gives the goal as 1/3, which 33.3% would not tell it from."""
    if level == goal:
        return threshold(goal)
    text = percent(level)
    return told_apart(text, percent(goal))[0] if in_percent(text) == in_percent(percent(goal)) else text


def signed(change: Fraction) -> str:
    return ("−" if change < 0 else "+" if change else "") + percent(abs(change))


def asked(queries: Queries) -> str:
    """The queries as in "412 value and 3 demand queries"."""
    counts = {"value": queries.value, "demand": queries.demand, "XOS": queries.xos}
    kinds = [f"{number:,} {kind}" for kind, number in counts.items() if number]
    return listing(kinds) + (" query" if sum(counts.values()) == 1 else " queries")
