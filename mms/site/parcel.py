"""What the site's page is told about a table and its run (see Parcel in js/site.d.ts)."""

import json

from mms.downloads import run_files, table_files
from mms.editing import address
from mms.editing.draft import Draft
from mms.editing.setup import Setup
from mms.editing.sheet import sheet_of
from mms.engine.algorithm import USUAL
from mms.engine.run import Run
from mms.families.registry import ALGORITHMS, default_name
from mms.lesson.narration import captions
from mms.lesson.titles import RULE_TITLES, as_label
from mms.lesson.words import promise
from mms.report import result_rows
from mms.samples import sample_name
from mms.web.lesson import make_lesson, too_big_to_draw


def parcel(setup: Setup, run: Run | None, **more: object) -> dict[str, object]:
    """Without a run, `more` says why as its `problem`."""
    instance, settings = setup.instance, address.settings_query(setup)
    algorithm = setup.algorithm or default_name(instance)
    rules = ALGORITHMS[algorithm].rules if algorithm else ()
    sample, linked = sample_name(instance), address.fits_link(instance)
    files = [*(run_files(run) if run else ()), *table_files(instance)]
    return {
        "title": instance.title,
        "description": instance.description,
        "sample": sample,
        "keep": not sample and not linked,
        "sheet": sheet_of(setup.draft),
        "faults": setup.faults,
        "notices": setup.notices,
        "ran": {"sheet": sheet_of(Draft.of(instance)), "settings": settings},
        "query": address.link_query(setup),
        "refusal": "" if linked else address.TOO_BIG,
        "algorithm": algorithm,
        "rules": [(rule, as_label(RULE_TITLES[rule]), rule in setup.skip) for rule in rules],
        "varied": setup.variation != USUAL,
        "files": [(file.name, file.label) for file in files],
        **(_shown(run) if run else {}),
        **more,
    }


def _shown(run: Run) -> dict[str, object]:
    unproven = sum(not share.proven for share in run.shares)
    if reason := too_big_to_draw(run.instance):
        text = f"{reason} Here are the result and the list of steps. {promise(run)}"
        plain = {"text": text, "rows": result_rows(run), "steps": captions(run)}
        return {"unproven": unproven, "plain": plain}
    return {"unproven": unproven, "lesson": make_lesson(run)}


def as_json(data: object) -> str:
    return json.dumps(data, default=vars, separators=(",", ":"), check_circular=False)
