"""Runs and outcomes as text, JSON and table rows. Numbers are exact strings."""

from mms.report.documents import outcome_json, run_json
from mms.report.text import (
    Rows,
    aligned,
    allocation_rows,
    checks_summary,
    comparison_text,
    outcome_text,
    result_rows,
    run_text,
    share_text,
)

__all__ = [
    "Rows",
    "aligned",
    "allocation_rows",
    "checks_summary",
    "comparison_text",
    "outcome_json",
    "outcome_text",
    "result_rows",
    "run_json",
    "run_text",
    "share_text",
]
