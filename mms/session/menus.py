"""What the page's menus offer, whatever the table: `Menus` in web/js/session.d.ts."""

from mms.families.registry import ALGORITHMS, OFFERED
from mms.samples import GROUPS, samples
from mms.session.editing import NEW_TABLES, VALUATIONS


def menus() -> dict[str, object]:
    return {
        "samples": {
            heading: [(name, samples()[name].instance.title) for name in names]
            for heading, names in GROUPS.items()
        },
        "algorithms": [(name, f"Yours: {name}") for name in OFFERED]
        + [
            (name, algorithm.title if algorithm.from_paper else f"Later work: {algorithm.title}")
            for name, algorithm in ALGORITHMS.items()
        ],
        "newTables": NEW_TABLES,
        "valuations": VALUATIONS,
    }
