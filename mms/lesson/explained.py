"""An algorithm together with the parts that explain it, and its checks evaluated on a run."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from mms.engine.algorithm import Algorithm
from mms.engine.run import Run
from mms.lesson.argument import Prover
from mms.lesson.lemma import Check, Scene, Schedule, Values
from mms.lesson.script import Script
from mms.lesson.shapes import Staging


@dataclass(frozen=True, kw_only=True)
class ExplainedAlgorithm(Algorithm):
    """An algorithm with its words, pictures, checks and proof."""

    script: Script
    staging: Staging
    schedule: Schedule
    prover: Prover


def explain(
    algorithms: Sequence[Algorithm],
    scripts: Mapping[str, Script],
    stagings: Mapping[str, Staging],
    schedules: Mapping[str, Schedule],
    provers: Mapping[str, Prover],
) -> tuple[ExplainedAlgorithm, ...]:
    """A family's algorithms, each with the parts that stand under its name."""
    return tuple(
        ExplainedAlgorithm(
            **vars(algorithm),
            script=scripts[algorithm.name],
            staging=stagings[algorithm.name],
            schedule=schedules[algorithm.name],
            prover=provers[algorithm.name],
        )
        for algorithm in algorithms
    )


def parts_of(run: Run) -> ExplainedAlgorithm:
    assert isinstance(run.definition, ExplainedAlgorithm)
    return run.definition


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
