"""Opening a table, running it again after a change, and setting two runs side by side."""

from contextlib import suppress
from dataclasses import replace
from urllib.parse import parse_qs

from mms.engine.algorithm import USUAL
from mms.engine.run import Run
from mms.errors import InputError, page_text
from mms.families.registry import OFFERED, choose, default_name
from mms.lab.difference import (
    Choices,
    difference_text,
    facings,
    first_difference,
    labels,
    lasting_choices,
    outcome_rows,
)
from mms.lab.varying import read_epsilon, read_shares, read_target
from mms.lesson.words import promise
from mms.samples import DEFAULT
from mms.session import address, runs
from mms.session.draft import draft_of
from mms.session.request import Request, Response, setup_of
from mms.session.runs import Json, Progress
from mms.session.setup import Setup
from mms.session.shown import Note, shown, shown_run
from mms.web.lesson import too_big_to_draw


def open_link(request: Request, progress: Progress) -> Response:
    """A sample by its name, or what a link's query holds. With neither, the landing sample."""
    setup, start = address.read_link(parse_qs(request.get("query", ""), keep_blank_values=True))
    setup = setup or Setup.of_sample(request.get("sample") or DEFAULT)
    return _answer(setup, None, request, progress) | {"start": start}


def run(request: Request, progress: Progress) -> Response:
    """`before` is the table whose run is on show. Its settings carry over as far as they still apply."""
    table, before = request["table"], setup_of(request["before"]) if request.get("before") else None
    if before is None:
        setup = setup_of(table)
    else:
        setup = before.with_draft(draft_of(table["sheet"])).titled(table["title"], table["description"])
    change = request.get("change", {})
    try:
        setup = _changed(setup, change)
    except InputError as error:
        setup = replace(setup, notices=(*setup.notices, page_text(error)))
    edited = before and not change and not setup.problem and before.draft != setup.draft
    if before and edited:
        setup = replace(setup, notices=(*setup.draft.doubts_since(before.draft), *setup.notices))
    return _answer(setup, before if edited else None, request, progress)


def _changed(setup: Setup, change: Request) -> Setup:
    if change.get("usual"):
        setup = replace(setup, skip=(), variation=USUAL)
    if "algorithm" in change:
        setup = setup.with_rules(
            change["algorithm"] if change["algorithm"] != default_name(setup.instance) else None, ()
        )
    if "skip" in change:
        setup = setup.with_rules(setup.algorithm, tuple(change["skip"]))
    variation = setup.variation
    if "target" in change:
        variation = replace(
            variation, choices=(), target=read_target(change["target"]) if change["target"] else None
        )
    if "shares" in change:
        given = read_shares(setup.instance, change["shares"]) if change["shares"] else None
        variation = replace(variation, choices=(), shares=given, epsilon=None if given else variation.epsilon)
    if "epsilon" in change:
        epsilon = read_epsilon(change["epsilon"]) if change["epsilon"] else None
        variation = replace(variation, choices=(), epsilon=epsilon)
    if "choice" in change:
        variation = variation.choosing(*change["choice"])
    if variation != setup.variation:
        variation.check(setup.instance, choose(setup.instance, setup.algorithm))
    seconds = 0 if "epsilon" in change else change.get("seconds", setup.seconds)
    return replace(setup, variation=variation, seconds=seconds)


def _answer(setup: Setup, before_edit: Setup | None, request: Request, progress: Progress) -> Response:
    if request.get("want") == "shares":
        return shown(setup, runs.shares(setup, progress))
    old = None
    with suppress(InputError):
        old = runs.solve(before_edit, progress).run if before_edit else None
    try:
        if old:
            setup = _with_lasting_choices(setup, old, progress)
        solved = runs.solve(setup, progress)
    except InputError as error:
        usual, strongest = (
            ("Back to the usual run", {"usual": True}),
            ("Use the strongest algorithm that applies", {"algorithm": None}),
        )
        remedy = usual if setup.variation != USUAL else strongest if setup.algorithm else None
        if setup.algorithm in OFFERED:
            remedy = None
        return shown(setup, (), Note(page_text(error), "error", *remedy or ()))
    if old is None:
        return shown_run(setup, solved)
    changed = first_difference(old, solved.run)
    only = {"opening": 0, "step": request.get("step") if changed is None else changed}.get(
        request.get("want", "")
    )
    return shown_run(setup, solved, only) | {"changed": changed, "message": difference_text(changed)}


def _with_lasting_choices(setup: Setup, old: Run, progress: Progress) -> Setup:
    def having(choices: Choices) -> Setup:
        return replace(setup, variation=replace(setup.variation, choices=choices))

    kept = lasting_choices(old, lambda choices: runs.solve(having(choices), progress).run)
    lost = [
        f"The run has changed by step {step}, so your choice there is dropped."
        for step, _ in old.variation.choices[len(kept) :]
    ]
    return replace(having(kept), notices=(*setup.notices, *lost))


def contrast(request: Request, progress: Progress) -> Response:
    """The table's run beside that of `other`, or else beside its own usual run."""
    setup = setup_of(request["table"])
    other = setup_of(request["other"]) if request.get("other") else _changed(setup, {"usual": True})
    old, new = runs.solve(other, progress), runs.solve(setup, progress)
    sides = (("Before", old.run), ("After", new.run))
    lines = [f"{side}. {promise(one)}" for side, one in sides if one.guarantee is None]
    outcome: Response = {"lines": lines, "rows": outcome_rows(old.run, new.run)}
    if reason := too_big_to_draw(old.run.instance) or too_big_to_draw(new.run.instance):
        return outcome | {
            "lines": [f"{reason} {difference_text(first_difference(old.run, new.run))}", *lines]
        }
    return outcome | {
        "lessons": Json(f"[{old.lesson},{new.lesson}]"),
        "labels": labels(old.run, new.run),
        "facings": facings(old.run, new.run),
    }
