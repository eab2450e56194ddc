"""What the first release did on its samples and on seeded tables, which later versions must still do.

released.json was written by running this file against that release's code, and is never written again.
"""

import hashlib
import json
from pathlib import Path
from random import Random

import mms
from mms.engine.run import run_algorithm
from mms.families.registry import applicable
from mms.lab.planting import planted
from mms.lesson.explained import check_run
from mms.samples import samples

RECORD = Path(__file__).with_name("released.json")
SEEDS = range(200)


def outcome(run):
    return {
        "kinds": " ".join(step.kind for step in run.steps),
        "allocation": " | ".join(" ".join(map(str, bundle)) for bundle in run.bundles),
    }


def seeded(seed):
    """A planted table, or for every fourth seed a small one with ties and zeros; and its shares."""
    if seed % 4:
        return planted(1 + seed % 7, seed, noise=seed % 3)
    random = Random(seed)
    agents, items, least = random.randint(1, 4), random.randint(1, 11), random.choice([0, 0, 3])
    instance = mms.Instance.from_rows(
        [[random.randint(least, 6) for _ in range(items)] for _ in range(agents)]
    )
    return instance, mms.solve(instance).shares


def digest(data):
    return hashlib.sha256(json.dumps(data).encode()).hexdigest()[:10]


def table_digest(instance):
    return digest([list(map(str, row)) for row in instance.rows])


def checked(run):
    return [f"{check.step} {check.lemma}" for check in check_run(run)]


def record():
    runs = {name: mms.solve(s.instance, s.algorithm, skip=s.skip) for name, s in samples().items()}
    tables = {}
    for seed in SEEDS:
        instance, shares = seeded(seed)
        covering = applicable(instance)[: 5 if seed % 10 else None]
        tables[seed] = " ".join(
            [table_digest(instance)]
            + [f"{a.name}:{digest(outcome(run_algorithm(instance, a, shares)))}" for a in covering]
        )
    return {
        "samples": {name: outcome(run) | {"checks": ", ".join(checked(run))} for name, run in runs.items()},
        "tables": tables,
    }


if __name__ == "__main__":
    print(json.dumps(record(), indent=1))
