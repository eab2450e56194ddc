"""An allocation with its ratios and its fairness, also as JSON and as table rows."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from mms.compare.search import Found, allocation
from mms.engine.moment import listing
from mms.errors import InputError
from mms.model.fairness import MEASURES, Violation, violation_text, violations
from mms.model.instance import Instance
from mms.model.names import isolated
from mms.model.numbers import exact_text, percent_text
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


def outcomes_json(instance: Instance, outcomes: Sequence[Outcome]) -> dict[str, Any]:
    """The document that `mms compare --json` prints. Numbers are exact strings."""
    return {"format": 1, "results": [_outcome_json(instance, outcome) for outcome in outcomes]}


def outcome_rows(instance: Instance, outcomes: Sequence[Outcome]) -> list[list[str]]:
    """A header row, then a row per outcome. A measure that fails names the agent or pair behind it."""
    measures = [measure[0].upper() + measure[1:] for measure in MEASURES]
    return [
        ["Algorithm", "Guarantee", "Worst ratio", *measures, "Note"],
        *(
            [
                outcome.algorithm,
                "none" if outcome.guarantee is None else _ratio(outcome.guarantee),
                "undefined" if outcome.min_ratio is None else _ratio(outcome.min_ratio),
                *(_verdict(instance, outcome.violations[measure]) for measure in MEASURES),
                outcome.note,
            ]
            for outcome in outcomes
        ),
    ]


def _ratio(ratio: Fraction) -> str:
    return percent_text(ratio) + (f" ({ratio})" if 1 < ratio.denominator < 1000 else "")


def _verdict(instance: Instance, violation: Violation | None) -> str:
    if violation is None:
        return "yes"
    envied = "" if violation.other is None else f" envies {isolated(instance.agents[violation.other])}"
    return f"no: {isolated(instance.agents[violation.agent])}{envied}"


def _outcome_json(instance: Instance, outcome: Outcome) -> dict[str, Any]:
    agents = zip(instance.agents, outcome.bundles, outcome.values, outcome.ratios, strict=True)
    return {
        "algorithm": outcome.algorithm,
        "title": outcome.title,
        "min_ratio": exact_text(outcome.min_ratio),
        "guarantee": exact_text(outcome.guarantee),
        "failed": outcome.failed,
        "proven": outcome.proven,
        "bound": exact_text(outcome.bound),
        "note": outcome.note,
        "agents": [
            {
                "name": name,
                "items": [instance.items[i] for i in bundle],
                "value": str(value),
                "ratio": exact_text(ratio),
            }
            for name, bundle, value, ratio in agents
        ],
        "violations": {
            measure: violation and _violation_json(instance, violation)
            for measure, violation in outcome.violations.items()
        },
    }


def _violation_json(instance: Instance, violation: Violation) -> dict[str, str | None]:
    return {
        "agent": instance.agents[violation.agent],
        "other": None if violation.other is None else instance.agents[violation.other],
        "item": None if violation.item is None else instance.items[violation.item],
        "own": str(violation.own),
        "wanted": str(violation.wanted),
        "text": violation_text(instance, violation),
    }
