"""The strip of a cell's possible values: `Strip` in web/js/sensitivity.d.ts."""

from contextlib import suppress
from dataclasses import replace
from fractions import Fraction
from math import inf
from time import monotonic

from mms.engine.run import Run, run_algorithm
from mms.errors import InputError
from mms.lab.difference import Choices, lasting_choices
from mms.lab.sensitivity import Scale, Trial, first_change, stretches, trials
from mms.model.numbers import decimal_text
from mms.session import runs
from mms.session.request import Request, Response, readable_setup
from mms.session.runs import Progress
from mms.session.setup import Setup
from mms.shares import all_shares

_LISTENING_SECONDS = 0.01
"""How often the work gives the page a chance to cancel it."""


class _OutOfTimeError(Exception):
    pass


def strip(request: Request, progress: Progress) -> Response:
    """As many values as can be tried in `seconds`. Each is run just as if it had been typed into the cell."""
    setup, agent, item = readable_setup(request["table"]), request["agent"], request["item"]
    instance = setup.instance
    if not (instance.is_additive and 0 <= agent < len(instance.agents) and 0 <= item < len(instance.items)):
        raise InputError("Only a value in a table of additive values can be moved.")
    own = runs.solve(setup, progress).run
    deadline, due = monotonic() + request.get("seconds", inf), 0.0
    texts = {instance.rows[agent][item]: setup.draft.forms[agent].rows[0][item]}

    def carry_on(_done: int, _total: int) -> None:
        nonlocal due
        if monotonic() >= deadline:
            raise _OutOfTimeError
        if monotonic() >= due:
            due = monotonic() + _LISTENING_SECONDS
            progress("Trying values", 0, 0)

    def run_at(value: Fraction) -> Run:
        texts[value], edited = _typed(setup, agent, item, value)
        if edited.problem:
            raise InputError(edited.problem)
        edited.variation.check(edited.instance, own.definition)
        ratio = edited.variation.share_ratio(own.definition)
        shares = all_shares(edited.instance, None, carry_on, ratio=ratio)

        def run_with(choices: Choices) -> Run:
            variation = replace(edited.variation, choices=choices)
            return run_algorithm(edited.instance, own.definition, shares, own.skipped, variation)

        return run_with(lasting_choices(own, run_with))

    found: list[Trial] = []
    changes, finished = {}, False
    with suppress(_OutOfTimeError):
        for trial in trials(own, agent, item, run_at):
            found.append(trial)
            changes[trial.value] = first_change(own, trial)
        finished = True
    top = Scale.of(own, agent).top
    stops = [
        {
            "text": texts[trial.value],
            "label": decimal_text(trial.value),
            "at": float(trial.value / top),
            "own": trial is found[0],
            "stretch": place,
            "outcome": trial.outcome,
            "change": changes[trial.value],
        }
        for place, stretch in enumerate(stretches(found))
        for trial in stretch
    ]
    return {"stops": stops, "finished": finished}


def _typed(setup: Setup, agent: int, item: int, value: Fraction) -> tuple[str, Setup]:
    """Text for the cell, and the setup with it. Beside "1,5" a point may not be read as decimal."""
    form, rows = setup.draft.forms[agent], [list(row) for row in setup.instance.rows]
    rows[agent][item] = value
    for text in (decimal_text(value), decimal_text(value).replace(".", ","), str(value)):
        cells = (*form.rows[0][:item], text, *form.rows[0][item + 1 :])
        edited = setup.with_draft(setup.draft.with_form(agent, replace(form, rows=(cells,))))
        if list(map(list, edited.instance.rows)) == rows:
            break
    return text, edited
