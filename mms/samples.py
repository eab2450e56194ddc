"""The sample instances."""

import json
from dataclasses import dataclass
from functools import cache

from mms.formats import read_bytes
from mms.model.instance import Instance
from mms.resources import APP_ROOT

DEFAULT = "three-clusters"


@dataclass(frozen=True)
class Sample:
    """An instance, and how to run it: its file has "sample": {"algorithm", "skip", "shows"}, all optional.

    `shows` lists the kinds of step that its description promises.
    """

    instance: Instance
    algorithm: str | None
    skip: tuple[str, ...]
    shows: tuple[str, ...]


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
        )
    return found


def sample_name(instance: Instance) -> str | None:
    """Which sample this is, if it is one unchanged."""
    same_title = ((name, s) for name, s in samples().items() if s.instance.title == instance.title)
    return next((name for name, sample in same_title if sample.instance == instance), None)
