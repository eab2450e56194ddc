"""A run as text, JSON and table rows. Numbers are exact strings."""

from fractions import Fraction
from typing import Any

from mms.algorithms.run import Run
from mms.model.numbers import decimal_text, percent_text
from mms.shares import Share
from mms.story.common import promise
from mms.story.narration import captions


def run_json(run: Run) -> dict[str, Any]:
    """The document that `mms solve --json` prints."""
    names = run.instance.items
    agents = zip(
        run.allocation.items(), run.values, run.values_before_leftovers, run.ratios, run.shares, strict=True
    )
    return {
        "format": 1,
        "algorithm": run.algorithm,
        "guarantee": _exact(run.guarantee),
        "target": str(run.target),
        "basis": run.basis,
        "skipped": list(run.skipped),
        "short": [run.instance.agents[agent] for agent in run.short],
        "agents": [
            {
                "name": name,
                "items": items,
                "value": str(value),
                "value_before_leftovers": str(earned),
                "ratio": _exact(ratio),
                "share": {
                    "lower": str(share.lower),
                    "upper": str(share.upper),
                    "partition": [[names[item] for item in bundle] for bundle in share.partition],
                },
            }
            for (name, items), value, earned, ratio, share in agents
        ],
        "steps": [
            {
                "kind": step.kind,
                "phase": step.phase,
                "agents": [run.instance.agents[agent] for agent in step.agents],
                "text": text,
            }
            for step, text in zip(run.steps, captions(run), strict=True)
        ],
    }


def result_rows(run: Run) -> list[list[str]]:
    """Who gets what, under a header row. Percentages of an unproven share are of its upper bound."""
    rows = [["Agent", "Share", "Value", "Of share, before leftovers", "Of share", "Items"]]
    for (name, items), value, earned, share in zip(
        run.allocation.items(), run.values, run.values_before_leftovers, run.shares, strict=True
    ):
        parts = [_part(earned, share), _part(value, share)]
        rows.append([name, share_text(share), decimal_text(value), *parts, ", ".join(items)])
    return rows


def run_text(run: Run) -> str:
    """The steps, the result and what is certified."""
    steps = [f"{number:>3}. {text}" for number, text in enumerate(captions(run), start=1)]
    return "\n".join([*steps, "", aligned(result_rows(run)), "", promise(run)])


def aligned(rows: list[list[str]]) -> str:
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return "\n".join("  ".join(map(str.ljust, row, widths)).rstrip() for row in rows)


def share_text(share: Share) -> str:
    lower = decimal_text(share.lower)
    return lower if share.proven else f"{lower} to {decimal_text(share.upper)}"


def _part(value: Fraction, share: Share) -> str:
    if not share.upper:
        return "undefined"
    return ("" if share.proven else "at least ") + percent_text(value / share.upper)


def _exact(number: Fraction | None) -> str | None:
    return None if number is None else str(number)
