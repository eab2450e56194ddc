"""The sample instances."""

import json
from dataclasses import dataclass
from fractions import Fraction
from functools import cache

from mms.formats import read_bytes
from mms.model.instance import Instance
from mms.resources import APP_ROOT

DEFAULT = "five-heirs"
GROUPS = {
    "Start here": (
        "five-heirs",
        "first-example",
        "three-clusters",
        "every-phase",
        "no-full-share",
        "short-at-76",
        "four-fifths",
        "submodular",
    ),
    "The 3/4 algorithm": ("every-cluster", "three-reductions", "refining-c1", "exactly-three-quarters"),
    "The proof's four endings": ("adding-up", "blue-and-white", "wide-gap", "four-colours"),
    "Special tables": ("twins", "zero-share"),
    "Simpler algorithms": ("small-items", "large-item", "half", "two-clusters"),
    "Four agents": ("two-recuts", "three-of-four"),
    "Beyond additive": (
        "falling-guesses",
        "xos",
        "xos-fifth",
        "subadditive",
        "submodular-limit",
        "xos-limit",
    ),
    "After the paper": (
        "envy-cycles",
        "seeded-bags",
        "paired-bags",
        "seven-ninths",
        "past-three-quarters",
        "twenty-of-twenty-one",
    ),
    "With a rule off": (
        "without-reduce-single",
        "without-reduce-pair",
        "without-reduce-hall",
        "without-refine-c1",
        "without-refine-c2",
        "without-merge",
        "without-priority",
        "without-minimal-bag",
        "without-lending",
    ),
}
"""The samples under the chooser's headings. All but the first group stand behind “More samples”."""


@dataclass(frozen=True)
class Sample:
    """An instance, and how to run it: its file has "sample": {"algorithm", "skip", "target", "shows"}.

    All are optional. `shows` lists the kinds of step that its description promises.
    """

    instance: Instance
    algorithm: str | None
    skip: tuple[str, ...]
    shows: tuple[str, ...]
    target: Fraction | None = None


@cache
def samples() -> dict[str, Sample]:
    """The samples in teaching order, by file name without its number: 02-three-clusters is three-clusters."""
    found = {}
    for path in sorted((APP_ROOT / "sample_instances").glob("*.json")):
        data = path.read_bytes()
        extra = json.loads(data).get("sample", {})
        found[path.stem.partition("-")[2]] = Sample(
            read_bytes(data, path.name).instance(),
            extra.get("algorithm"),
            tuple(extra.get("skip", ())),
            tuple(extra.get("shows", ())),
            Fraction(extra["target"]) if "target" in extra else None,
        )
    return found


def sample_name(instance: Instance) -> str | None:
    """Which sample this is, if it is one unchanged."""
    same_title = ((name, s) for name, s in samples().items() if s.instance.title == instance.title)
    return next((name for name, sample in same_title if sample.instance == instance), None)
