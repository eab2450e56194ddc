"""The searches for tables: near an ordinary one, and one that leaves someone short."""

from statistics import median
from time import perf_counter

import mms
from mms.lab.nearby import changed_cells
from mms.lab.preferences import KINDS
from mms.lab.simpler_tables import PlainTable

SIZES = ((2, 6), (3, 9), (4, 12), (4, 20), (5, 18), (6, 30))
TABLES = ("uniform", "correlated", "identical", "heavy-tailed")
RULES = ("reduce-single", "reduce-pair", "reduce-hall", "refine-c1", "merge", "priority", "lending")
FAILURES = (
    ("targets from 0.77 to 0.9", [{"target": target} for target in ("0.77", "0.78", "0.8", "0.85", "0.9")]),
    ("each of seven rules off", [{"skip": [rule]} for rule in RULES]),
    ("refine-c2 and minimal-bag both off", [{"skip": ["refine-c2", "minimal-bag"]}]),
)


def measure():
    yield _nearby()
    for name, cases in FAILURES:
        yield _short(name, cases)


def _nearby():
    tables = [mms.random_table(TABLES[seed % 4], *size, seed) for seed, size in enumerate(SIZES * 2)]
    seconds, changed, missed = [], [], []
    for table, kind in ((table, kind) for table in tables for kind in KINDS):
        if kind in mms.solve(table).reached:
            continue
        start = perf_counter()
        near = mms.find([kind], near=table)
        seconds.append(perf_counter() - start)
        if near is None or kind not in mms.solve(near).reached:
            missed.append(f"{kind} at {len(table.agents)}x{len(table.items)}")
            continue
        old = PlainTable.of(table)
        changed.append(len(changed_cells(old, PlainTable.of(near))) / old.cells)
    measured = (
        f"{len(changed)} of {len(seconds)} reached; medians {median(changed):.0%} and "
        f"{median(seconds):.2f} s, slowest {max(seconds):.1f} s{''.join(f'; missed {one}' for one in missed)}"
    )
    met = not missed and median(changed) <= 0.15 and median(seconds) < 2
    return "A nearby table for each kind, up to 6x30", "All; medians 15% changed and 2 s", measured, met


def _short(name, cases):
    seconds, found = [], 0
    for rules in cases:
        start = perf_counter()
        table = mms.find("short", **rules)
        seconds.append(perf_counter() - start)
        found += bool(table and mms.solve(table, **rules).short)
    measured = f"{found} of {len(cases)} found; slowest {max(seconds):.1f} s"
    return f"A shortfall, {name}", "60 s each", measured, found == len(cases) and max(seconds) <= 60
