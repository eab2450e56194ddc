"""An experiment's rows as a tidy table, and summed up for each method."""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from statistics import median_low
from typing import Any

from mms.experiments.running import Row
from mms.model.numbers import exact_text, percent_text

Record = dict[str, Any]


def records(rows: Sequence[Row], checked: bool) -> list[Record]:
    """Ratios are floats here, to be averaged and drawn. `short` was decided before that, exactly."""
    phases = dict.fromkeys(phase for row in rows for phase in row.reached)
    return [
        {
            "tables": row.tables,
            "run": row.run,
            "seed": row.seed,
            "agents": row.agents,
            "items": row.items,
            "algorithm": row.algorithm,
            "target": _float(row.target),
            "min_ratio": _float(row.min_ratio),
            "min_ratio_exact": exact_text(row.min_ratio),
            "min_ratio_before_leftovers": _float(row.min_ratio_before_leftovers),
            "short": row.short,
            "proven": row.proven,
            "steps": row.steps,
            **({"failed_check": row.failed_check} if checked else {}),
            **{f"reached_{phase}": row.reached.get(phase) for phase in phases},
        }
        for row in rows
    ]


def summary_rows(rows: Iterable[Row], checked: bool) -> list[list[str]]:
    """Under a header, a line for each kind of table, method and target."""
    groups: dict[tuple[str, str, Fraction | None], list[Row]] = {}
    for row in rows:
        groups.setdefault((row.tables, row.algorithm, row.target if row.aimed else None), []).append(row)
    header = ["Tables", "Algorithm", "Target", "Runs", "Lowest ratio", "Median", "Left short"]
    lines = [[*header, "A check fails"] if checked else header]
    for (tables, algorithm, _), group in groups.items():
        ratios = [row.min_ratio for row in group if row.min_ratio is not None]
        spread = [percent_text(pick(ratios)) if ratios else "" for pick in (min, median_low)]
        targets = {row.target for row in group}
        target = "varies" if len(targets) > 1 else exact_text(targets.pop()) or ""
        short = f"{sum(bool(row.short) for row in group):,}" if target else ""
        failed = [f"{sum(bool(row.failed_check) for row in group):,}"] if checked else []
        lines.append([tables, algorithm, target, f"{len(group):,}", *spread, short, *failed])
    return lines


def _float(ratio: Fraction | None) -> float | None:
    return None if ratio is None else float(ratio)
