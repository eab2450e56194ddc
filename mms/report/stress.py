"""A stress test's tally, as JSON and as text."""

from typing import Any

from mms.families.registry import LEMMAS
from mms.lab.stress import Totals, Trials
from mms.model.numbers import counted, exact_text, percent_text
from mms.report.text import aligned

_STATUSES = ("holds", "vacuous", "fails")


def stress_json(trials: Trials, tally: Totals) -> dict[str, Any]:
    lemmas = {}
    for lemma in _checked(tally):
        slack, run = tally.tightest.get(lemma, (None, None))
        counts = {status: tally.verdicts[lemma, status] for status in _STATUSES}
        lemmas[lemma] = {**counts, "slack": exact_text(slack), "run": run}
    return {
        "format": 1,
        "algorithm": trials.definition.name,
        "agents": trials.agents,
        "seed": trials.seed,
        "target": exact_text(trials.target),
        "skipped": list(trials.skip),
        "runs": tally.runs,
        "failures": tally.failures,
        "short": tally.short,
        "branches": {kind: tally.reached[kind] for kind in _branches(trials)},
        "lemmas": lemmas,
    }


def stress_text(trials: Trials, tally: Totals) -> str:
    branches = [
        [kind, f"{tally.reached[kind]:,}" if tally.reached[kind] else "never"] for kind in _branches(trials)
    ]
    lemmas = []
    for lemma in _checked(tally):
        slack, run = tally.tightest.get(lemma, (None, None))
        tightest = ["", ""] if slack is None else [percent_text(slack), str(run)]
        lemmas.append([LEMMAS[lemma], *(f"{tally.verdicts[lemma, s]:,}" for s in _STATUSES), *tightest])
    verdict = f"{tally.failures:,} failed, and {tally.short:,} of those left someone short"
    return "\n\n".join(
        (
            aligned([["Kind of step", "Runs"], *branches]),
            aligned([["Check", "Holds", "Vacuous", "Fails", "Least slack", "In run"], *lemmas]),
            f"{tally.runs:,} run{'s' if tally.runs > 1 else ''} of {trials.definition.name} with "
            f"{counted(trials.agents, 'agent')}: {verdict if tally.failures else 'none failed'}.",
        )
    )


def _branches(trials: Trials) -> list[str]:
    return [kind for kind in trials.definition.kinds if kind != "empty"]


def _checked(tally: Totals) -> list[str]:
    checked = {lemma for lemma, _ in tally.verdicts}
    return [lemma for lemma in LEMMAS if lemma in checked]
