"""An algorithm together with the parts that explain it, and its checks evaluated on a run."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from mms.engine.algorithm import Algorithm
from mms.engine.run import Run
from mms.lesson.argument import Prover
from mms.lesson.checks import OUTCOME
from mms.lesson.lemma import Check, Scene, Schedule, Values
from mms.lesson.moves import Poser
from mms.lesson.script import Script
from mms.lesson.shapes import Staging


@dataclass(frozen=True, kw_only=True)
class ExplainedAlgorithm(Algorithm):
    """An algorithm with its words, pictures, checks and proof. Each may be left out, but not left half done.

    Without words or pictures, a step shows who gains and loses what. Without checks, only the result is
    checked. Without a prover, there is no "Why it works". A question without a poser is answered with
    its labels, and not on the table.
    """

    script: Script | None = field(default=None, hash=False)
    staging: Staging | None = field(default=None, hash=False)
    schedule: Schedule = OUTCOME
    prover: Prover | None = None
    posers: Mapping[str, Poser] = field(default_factory=dict, hash=False)


def explain(algorithms: Sequence[Algorithm], **parts: Mapping[str, Any]) -> tuple[ExplainedAlgorithm, ...]:
    """A family's algorithms. Each keyword is a part, and holds that part for every algorithm by its name."""
    return tuple(
        ExplainedAlgorithm(
            **vars(algorithm), **{part: named[algorithm.name] for part, named in parts.items()}
        )
        for algorithm in algorithms
    )


def parts_of(run: Run) -> ExplainedAlgorithm:
    algorithm = run.definition
    return algorithm if isinstance(algorithm, ExplainedAlgorithm) else ExplainedAlgorithm(**vars(algorithm))


def check_run(run: Run) -> tuple[Check, ...]:
    """Every check that applies to the run, in the order of its steps."""
    schedule = parts_of(run).schedule
    first_scene = Scene(run, 0, Values(run))
    scenes = (replace(first_scene, index=index) for index in range(len(run.steps)))
    return tuple(
        lemma.check(scene)
        for scene in scenes
        for when, lemmas in schedule
        if when.fires(scene)
        for lemma in lemmas
    )
