"""A person's function that makes a run's choices."""

from collections.abc import Callable
from numbers import Integral

from mms.engine.algorithm import Variation
from mms.engine.choices import Option
from mms.engine.moment import Moment
from mms.engine.run import Run
from mms.errors import InputError
from mms.lesson.narration import option_labels
from mms.model.names import bare


class Offer(str):
    """An option's label. `agents` and `lots` hold it by index: who, and which groups of items."""

    agents: tuple[int, ...]
    lots: tuple[tuple[int, ...], ...]

    @classmethod
    def of(cls, label: str, option: Option) -> "Offer":
        offer = cls(bare(label))
        offer.agents, offer.lots = option
        return offer


TieBreaker = Callable[[int, str, tuple[Offer, ...]], object]
"""Gets a step's number, its kind and its options. Returns one of them, or its place, or None to leave it."""


def run_asking(run_with: Callable[[Variation], Run], variation: Variation, choose: TieBreaker) -> Run:
    """Asks once at each step that has several options, in order.

    A step's kind and labels exist only once it has been taken, so the run is made again after each answer
    that changes it. The answers become ordinary choices, which replay without the function.
    """
    run, number = run_with(variation), 0
    while (number := number + 1) <= len(run.steps):
        step = run.steps[number - 1]
        if step.choice is None or not (labels := option_labels(Moment(run, number - 1))):
            continue
        offers = tuple(map(Offer.of, labels, step.choice.options))
        answer = choose(number, step.kind, offers)
        if answer is not None and (place := _place(answer, offers, number, step.kind)) != step.choice.chosen:
            variation = variation.choosing(number, place)
            run = run_with(variation)
    return run


def _place(answer: object, offers: tuple[Offer, ...], number: int, kind: str) -> int:
    if isinstance(answer, str) and answer in offers:
        return next((place for place, offer in enumerate(offers) if offer is answer), offers.index(answer))
    if isinstance(answer, Integral) and 0 <= int(answer) < len(offers):
        return int(answer)
    raise InputError(
        f"At step {number} ({kind}), choose returns {answer!r}. It must return one of the options, or a "
        f"number from 0 to {len(offers) - 1}."
    )
