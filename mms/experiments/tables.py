"""The kinds of table that an experiment draws."""

from itertools import pairwise
from random import Random

from mms.errors import InputError
from mms.lab import random_tables
from mms.lab.planting import SHARE, planted
from mms.lab.random_tables import check_count, named, random_instance
from mms.limits import MAX_ITEMS
from mms.model.instance import Instance

KINDS = (*random_tables.KINDS, "planted")

_RICH_BUNDLE = 5
"""From how many items for each agent a planted table has room for the preferences that form clusters."""


def draw(kind: str, agents: int, items: int, seed: int) -> Instance:
    """The same table for the same arguments."""
    check_kind(kind, agents, items)
    if kind != "planted":
        return random_instance(kind, agents, items, seed)
    random = Random(seed)
    if items < _RICH_BUNDLE * agents:
        rows = [_dealt(random, agents, items) for _ in range(agents)]
    else:
        rows = [list(map(int, row)) for row in planted(agents, seed, size=items // agents)[0].rows]
        # Cutting an item in two changes no bundle's worth, and so no share.
        for item in random.sample(range(len(rows[0])), items % agents):
            for row in rows:
                row.append(random.randint(0, row[item]))
                row[item] -= row[-1]
    return named(rows, "Random planted values", f"Every share is {SHARE}.")


def check_kind(kind: str, agents: int, items: int) -> None:
    if kind not in KINDS:
        raise InputError(f"There is no kind of table called “{kind}”. Choose from: {', '.join(KINDS)}.")
    check_count("agents", agents)
    check_count("items", items, MAX_ITEMS)
    if kind == "planted" and items < agents:
        raise InputError(f"A planted table needs an item for each agent: at least {agents}, not {items}.")


def _dealt(random: Random, bundles: int, items: int) -> list[int]:
    """Values that make that many bundles of exactly a share."""
    row: list[int] = []
    for bundle in range(bundles):
        cuts = sorted(random.sample(range(1, SHARE), len(range(bundle, items, bundles)) - 1))
        row += [high - low for low, high in pairwise([0, *cuts, SHARE])]
    random.shuffle(row)
    return row
