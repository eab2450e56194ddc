"""Fairness measures of an allocation, for any valuations. Each returns a violation, or None if it holds."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction

from mms.model.instance import Instance
from mms.model.names import isolated
from mms.model.numbers import decimal_text
from mms.model.valuations import Bundle

MEASURES = {
    "proportional": "Each of the n agents gets at least 1/n of what all the items are worth to them.",
    "envy-free": "Nobody prefers another agent's bundle to their own.",
    "EF1": "Any envy ends once one well-chosen item is taken out of the envied bundle.",
    "EFX": "Any envy ends once any one item is taken out of the envied bundle, even a worthless one.",
}


@dataclass(frozen=True)
class Violation:
    """`agent` values their own bundle at `own`, where the measure asks for `wanted`.

    For envy, `wanted` is the agent's value for the bundle of `other`, less `item` if there is one.
    """

    measure: str
    agent: int
    own: Fraction
    wanted: Fraction
    other: int | None = None
    item: int | None = None


def violations(instance: Instance, bundles: Sequence[Bundle]) -> dict[str, Violation | None]:
    """For each of `MEASURES`, the first agent or pair in table order for whom it fails."""
    found: dict[str, Violation | None] = dict.fromkeys(MEASURES)
    for agent, bundle in enumerate(bundles):
        own = instance.value(agent, bundle)
        due = instance.value(agent, range(len(instance.items))) / len(bundles)
        if own < due and not found["proportional"]:
            found["proportional"] = Violation("proportional", agent, own, due)
        for other, theirs in enumerate(bundles):
            # A pair that fails EF1 fails the other two as well, so nothing is left to find after it.
            if found["EF1"] is None and (envied := instance.value(agent, theirs)) > own:
                found["envy-free"] = found["envy-free"] or Violation("envy-free", agent, own, envied, other)
                without = {out: instance.value(agent, [i for i in theirs if i != out]) for out in theirs}
                for measure, pick in (("EF1", min), ("EFX", max)):
                    item = pick(without, key=without.__getitem__)
                    if without[item] > own and not found[measure]:
                        found[measure] = Violation(measure, agent, own, without[item], other, item)
    return found


def violation_text(instance: Instance, violation: Violation) -> str:
    """A violation as one plain sentence, with exact numbers."""
    name = isolated(instance.agents[violation.agent])
    own, wanted = decimal_text(violation.own), decimal_text(violation.wanted)
    if violation.other is None:
        return f"{name} gets {own}, but 1/{len(instance.agents)} of everything is worth {wanted} to them."
    envy = f"{name} envies {isolated(instance.agents[violation.other])}"
    if violation.item is None:
        return f"{envy}: {wanted} against their own {own}."
    item = isolated(instance.items[violation.item])
    without = (
        f"whichever item is taken out, even {item}" if violation.measure == "EF1" else f"even without {item}"
    )
    return f"{envy} {without}: {wanted} against their own {own}."
