"""An allocation with its ratios and its fairness."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction

from mms.compare.found import Found, allocation
from mms.engine.moment import listing
from mms.errors import InputError
from mms.model.fairness import Violation, violations
from mms.model.instance import Instance
from mms.model.valuations import Bundle
from mms.shares import Share


@dataclass(frozen=True)
class Outcome:
    """How one method did on an instance."""

    algorithm: str
    title: str
    bundles: tuple[Bundle, ...]
    values: tuple[Fraction, ...]
    ratios: tuple[Fraction | None, ...]
    """Each value over the share (its upper bound, if unproven); None for a share of zero."""
    min_ratio: Fraction | None
    guarantee: Fraction | None
    failed: bool
    """An algorithm left someone below its target."""
    note: str
    proven: bool
    """False when a search stopped at its budget, so that a better allocation may exist."""
    bound: Fraction | None
    """For `optimal`: no allocation has a higher `min_ratio`."""
    violations: Mapping[str, Violation | None]


def assess(
    instance: Instance,
    shares: Sequence[Share],
    name: str,
    title: str,
    found: Found,
    guarantee: Fraction | None = None,
    failed: bool = False,
) -> Outcome:
    """Value an allocation from the original table, whatever produced it."""
    values = tuple(instance.value(agent, bundle) for agent, bundle in enumerate(found.bundles))
    ratios = tuple(v / share.upper if share.upper else None for v, share in zip(values, shares, strict=True))
    return Outcome(
        algorithm=name,
        title=title,
        bundles=found.bundles,
        values=values,
        ratios=ratios,
        min_ratio=min((ratio for ratio in ratios if ratio is not None), default=None),
        guarantee=guarantee,
        failed=failed,
        note=found.note,
        proven=found.proven,
        bound=found.bound,
        violations=violations(instance, found.bundles),
    )


def judge(
    instance: Instance, shares: Sequence[Share], bundles: Iterable[Iterable[int]], name: str = "yours"
) -> Outcome:
    """Assess someone's own allocation: item indices for each agent. Items may be left unassigned."""
    given = [list(bundle) for bundle in bundles]
    if len(given) != len(instance.agents):
        raise InputError(f"Each agent needs one bundle: {len(instance.agents)} in all, not {len(given)}.")
    owners: dict[int, str] = {}
    for agent, bundle in zip(instance.agents, given, strict=True):
        for item in bundle:
            if item not in range(len(instance.items)):
                raise InputError(f"“{agent}” is given {item!r}, which is not the index of an item.")
            if item in owners:
                takers = f"“{agent}”" if owners[item] == agent else f"“{owners[item]}” and to “{agent}”"
                raise InputError(f"“{instance.items[int(item)]}” is given twice, to {takers}.")
            owners[item] = agent
    spare = [label for item, label in enumerate(instance.items) if item not in owners]
    found = Found(
        allocation(map(int, b) for b in given), note=f"unassigned: {listing(spare)}" if spare else ""
    )
    return assess(instance, shares, name, "Your allocation" if name == "yours" else name, found)
