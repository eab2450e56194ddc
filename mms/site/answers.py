"""The Python side of the site's worker: a request from the page goes in, and its answer comes out.

Each request carries the whole table, so the worker can be stopped and replaced at any time.
"""

import json
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from functools import lru_cache
from time import monotonic
from typing import Any
from urllib.parse import parse_qs

from mms.downloads import run_files, table_files
from mms.editing import address
from mms.editing.draft import Draft
from mms.editing.setup import Setup
from mms.editing.sheet import draft_of, sheet_of
from mms.engine.run import Run, run_algorithm
from mms.errors import InputError
from mms.families.registry import choose, default_name
from mms.formats import Options, read_bytes, read_text
from mms.formats.options import given_roles, read_scale
from mms.lab.difference import difference_text, first_difference, lasting_choices
from mms.model.instance import Instance
from mms.samples import DEFAULT
from mms.shares import Share, all_shares
from mms.site.parcel import as_json, parcel

Request = dict[str, Any]
Report = Callable[[str, int, int], bool]
"""Shows a label and how much of the work is done. Tells whether the answer is still wanted."""

_solved = lru_cache(maxsize=4)(run_algorithm)
_searched: dict[Instance, tuple[Share, ...]] = {}
"""The shares that the last longer search left."""


class _UnwantedError(Exception):
    pass


def answer(text: str, report: Report, upload: bytes = b"") -> str | bytes:
    """JSON, or a file's content. The kinds of request are in js/site.d.ts."""
    request: Request = json.loads(text)
    try:
        if request["do"] == "read":
            return as_json(_read(request, upload))
        if request["do"] == "link":
            setup, start = address.read_link(parse_qs(request["query"], keep_blank_values=True))
            return as_json(_ran(setup or Setup.of_sample(DEFAULT), request, report) | {"start": start})
        if request["do"] == "file":
            return _file(_setup(request), request["name"], report)
        return as_json(_ran(_setup(request), request, report))
    except InputError as error:
        return as_json({"error": str(error)})
    except _UnwantedError:
        return "null"


def _setup(table: Request) -> Setup:
    draft, readable = draft_of(table["sheet"]), table.get("readable")
    if "before" in table:
        setup = _setup(table["before"]).with_draft(draft)
    else:
        setup = Setup.of_draft(draft, draft_of(readable) if readable else None)
        # Settings that no longer apply must not keep the table from opening.
        with suppress(InputError):
            setup = address.with_settings(setup, parse_qs(table["settings"]))
    if rules := table.get("rules"):
        name = rules["algorithm"] if rules["algorithm"] != default_name(setup.instance) else None
        setup = setup.with_rules(name, tuple(rules["skip"]))
    if choice := table.get("choice"):
        setup = replace(setup, variation=setup.variation.choosing(*choice))
    return setup.titled(table.get("title", ""), table.get("description", ""))


def _ran(setup: Setup, request: Request, report: Report) -> dict[str, object]:
    try:
        if old := _before_edit(setup, request, report):
            setup = _with_lasting_choices(setup, old, report)
        run = _run(setup, report, request.get("seconds", 0))
    except InputError as error:
        return parcel(setup, None, problem=str(error))
    if old is None:
        return parcel(setup, run)
    step = first_difference(old, run)
    return parcel(setup, run, changed=step, message=difference_text(step))


def _before_edit(setup: Setup, request: Request, report: Report) -> Run | None:
    """The run on show, if the table has been edited since and nothing else has changed."""
    if "before" not in request or "rules" in request or setup.problem:
        return None
    before = _setup(request["before"])
    with suppress(InputError):
        return _run(before, report) if before.draft != Draft.of(setup.instance) else None
    return None


def _with_lasting_choices(setup: Setup, old: Run, report: Report) -> Setup:
    def having(choices: tuple[tuple[int, int], ...]) -> Setup:
        return replace(setup, variation=replace(setup.variation, choices=choices))

    kept = lasting_choices(old, lambda choices: _run(having(choices), report))
    lost = [
        f"The run has changed by step {step}, so your choice there is dropped."
        for step, _ in old.variation.choices[len(kept) :]
    ]
    return replace(having(kept), notices=(*setup.notices, *lost))


def _run(setup: Setup, report: Report, seconds: int = 0) -> Run:
    instance, began = replace(setup.instance, title="", description=""), monotonic()
    algorithm = choose(instance, setup.algorithm)

    def tell(done: int, total: int) -> None:
        # In a longer search no share may get proven at all, so its progress is told in seconds.
        timed = ("Seconds searched", min(int(monotonic() - began), seconds), seconds)
        if not report(*(timed if seconds else ("Finding shares", done, total))):
            raise _UnwantedError

    if seconds:
        found = all_shares(instance, seconds, tell)
        _searched.clear()
        _searched[instance] = found
    shares = _searched.get(instance) or all_shares(instance, None, tell)
    skip = tuple(rule for rule in setup.skip if rule in algorithm.rules)
    return replace(_solved(instance, algorithm, shares, skip, setup.variation), instance=setup.instance)


def _file(setup: Setup, name: str, report: Report) -> bytes:
    files = {file.name: file for file in table_files(setup.instance)}
    if name not in files:
        files = {file.name: file for file in run_files(_run(setup, report))}
    if name not in files:
        raise InputError(f"The table has changed, and {name} can no longer be made of it.")
    return files[name].make()


def _read(request: Request, upload: bytes) -> dict[str, object]:
    given, name = request["options"], request["name"]
    ignored = filter(None, map(str.strip, given.pop("ignore").split(";")))
    options = Options(roles=given_roles(ignored, (), None), scale=read_scale(given.pop("scale")), **given)
    reading = read_text(request["text"], options) if name is None else read_bytes(upload, name, options)
    instance = reading.instance()
    return {
        "lines": [f"Read {reading.account()}.", *reading.notices],
        "sheet": sheet_of(Draft.of(instance)),
        "title": instance.title or (name or "Pasted table").rsplit(".", 1)[0],
        "description": instance.description,
    }
