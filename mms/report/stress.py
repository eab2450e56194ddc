"""A stress test's tally, as JSON and as text."""

from typing import Any

from mms.families.registry import LEMMAS
from mms.lab.stress import Totals, Trials
from mms.model.numbers import counted, exact_text, percent_text
from mms.report.text import aligned

_STATUSES = ("holds", "vacuous", "fails")
_ENDINGS = {
    "c3": "1: someone is in C3",
    "c1": "2: someone is in C1",
    "c2-wide": "3: C2, with a wide gap",
    "c2-narrow": "4: C2, with a narrow gap",
}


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
        "endings": {ending: tally.endings[ending] for ending in _ENDINGS if tally.endings},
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
    endings = [[title, f"{tally.endings[ending]:,}"] for ending, title in _ENDINGS.items()]
    return "\n\n".join(
        (
            aligned([["Kind of step", "Runs"], *branches]),
            *([aligned([["Ending of the proof", "Runs"], *endings])] if tally.endings else []),
            aligned([["Check", "Holds", "Vacuous", "Fails", "Least slack", "In run"], *lemmas]),
            verdict_text(trials, tally, trials.definition.name),
        )
    )


def verdict_text(trials: Trials, tally: Totals, algorithm: str) -> str:
    verdict = f"{tally.failures:,} failed, and {tally.short:,} of those left someone short"
    runs = f"{tally.runs:,} run{'s' if tally.runs > 1 else ''}"
    size = counted(trials.agents, "agent")
    return f"{runs} of {algorithm} with {size}: {verdict if tally.failures else 'none failed'}."


def _branches(trials: Trials) -> list[str]:
    return [kind for kind in trials.definition.kinds if kind != "empty"]


def _checked(tally: Totals) -> list[str]:
    checked = {lemma for lemma, _ in tally.verdicts}
    return [lemma for lemma in LEMMAS if lemma in checked]
