"""A variation as a person gives it: numbers as text, and options by number, label or agent."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace
from fractions import Fraction
from numbers import Integral

from mms.engine.algorithm import Variation, check_choice
from mms.engine.choices import CODE
from mms.engine.moment import Moment, listing
from mms.engine.run import Run
from mms.engine.units import in_percent
from mms.errors import InputError
from mms.formats.numbers import cell_text, check_denominators, read_number
from mms.lab.tie_breaking import TieBreaker, run_asking
from mms.lesson.narration import option_labels, refusals
from mms.model.instance import Instance
from mms.model.names import bare

Picks = Mapping[int, int | str]
"""By step number, an option's number, its code, its label, or the name of the agent whom it puts first."""


def read_variation(
    instance: Instance,
    picks: Picks | TieBreaker,
    seed: int | None = None,
    target: object = None,
    shares: Iterable[object] | Mapping[str, object] | None = None,
    epsilon: object = None,
) -> Variation:
    """Picks in words are left to `run_picking`, since only a run can tell what they mean."""
    picks = {} if callable(picks) else picks
    if not isinstance(picks, Mapping) or not all(
        isinstance(step, Integral) and isinstance(pick, Integral | str) for step, pick in picks.items()
    ):
        raise InputError(f"Choices map step numbers to options, such as {{2: 1}}; not {picks!r}.")
    if not isinstance(seed, Integral | None):
        raise InputError(f"The seed must be a whole number, not {seed!r}.")
    plain = (
        (int(step), pick if isinstance(pick, str) else int(pick))
        for step, pick in picks.items()
        if not isinstance(pick, str) or CODE.fullmatch(pick)
    )
    return Variation(
        tuple(sorted(plain)),
        None if seed is None else int(seed),
        None if target is None else read_target(target),
        None if shares is None else read_shares(instance, shares),
        None if epsilon is None else read_epsilon(epsilon),
    )


def read_target(target: object) -> Fraction:
    """0.8, 4/5 and 80% are the same."""
    return _number("The target", target)


def read_threshold(threshold: object) -> Fraction:
    return _number("The threshold", threshold)


def read_epsilon(epsilon: object) -> Fraction:
    return _number("Epsilon", epsilon)


def read_shares(instance: Instance, shares: Iterable[object] | Mapping[str, object]) -> tuple[Fraction, ...]:
    """A number for each agent: in their order, by name, or in one text with commas between."""
    if isinstance(shares, str):
        shares = shares.split(",")
    elif named := _by_name(shares):
        for name in sorted(set(named).symmetric_difference(instance.agents)):
            raise InputError(f"“{name}” {'is not an agent' if name in named else 'has no share'}.")
        shares = [named[agent] for agent in instance.agents]
    elif not isinstance(shares, Iterable):
        raise InputError(f"Give one share for each agent, not just {shares!r}.")
    numbers = tuple(_number(f"Share {place}", share) for place, share in enumerate(shares, start=1))
    check_denominators(numbers)
    return numbers


def _by_name(shares: object) -> dict[str, object]:
    """The entries of a dict, or of a pandas Series unless its index only counts."""
    entries = list(getattr(shares, "items", list)())
    named = isinstance(shares, Mapping) or any(isinstance(name, str) for name, _ in entries)
    return {str(name): share for name, share in entries} if named else {}


def _number(what: str, value: object) -> Fraction:
    if not (text := cell_text(value)):
        raise InputError(f"{what} is missing.")
    try:
        return read_number(text, ".")
    except InputError as error:
        raise InputError(f"{what}: {error}") from None


def run_picking(run_with: Callable[[Variation], Run], variation: Variation, picks: Picks | TieBreaker) -> Run:
    """The run with all the picks. Each one in words is looked up in the run of the picks before it."""
    if callable(picks):
        return run_asking(run_with, variation, picks)
    numbers = dict(variation.choices)
    for step, pick in sorted(picks.items()):
        if isinstance(pick, str) and step not in numbers:
            earlier = tuple(choice for choice in sorted(numbers.items()) if choice[0] < step)
            numbers[step] = _option(run_with(replace(variation, choices=earlier)), step, pick)
    return run_with(replace(variation, choices=tuple(sorted(numbers.items()))))


def _option(run: Run, number: int, pick: str) -> int:
    if 1 <= number <= len(run.steps) and (choice := run.steps[number - 1].choice):
        m, pick = Moment(run, number - 1), bare(pick)
        for agent, refusal in refusals(m):
            if pick == bare(refusal.label) or (agent is not None and pick == bare(m.name(agent))):
                raise InputError(f"Step {number} cannot take “{refusal.label}”. {in_percent(refusal.reason)}")
        labels = [bare(label) for label in option_labels(m)]
        firsts = [label.startswith((f"{pick}: ", f"{pick}, ")) for label in labels if choice.default.agents]
        if pick in labels or any(firsts):
            return labels.index(pick) if pick in labels else firsts.index(True)
    check_choice(run.steps, number)
    offered = listing([f"{place} for “{label}”" for place, label in enumerate(labels)], len(labels), "or")
    raise InputError(f"Step {number} does not offer “{pick}”. Choose {offered}.")
