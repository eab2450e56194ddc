"""Outcomes as JSON and as table rows."""

from collections.abc import Sequence
from fractions import Fraction
from typing import Any

from mms.compare.outcome import Outcome
from mms.model.fairness import MEASURES, Violation, violation_text
from mms.model.instance import Instance
from mms.model.numbers import exact_text, percent_text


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
    envied = "" if violation.other is None else f" envies {instance.agents[violation.other]}"
    return f"no: {instance.agents[violation.agent]}{envied}"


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
