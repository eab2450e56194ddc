"""Whether another algorithm does better for the worst-off agent than the run on show."""

from dataclasses import replace
from fractions import Fraction

from mms.engine.algorithm import Variation
from mms.engine.moment import moments
from mms.engine.run import Run
from mms.engine.units import in_percent, told_apart
from mms.families.registry import applicable, is_beside_the_point
from mms.session import runs
from mms.session.request import Request, Response, setup_of
from mms.session.runs import Progress


def rival(request: Request, progress: Progress) -> Response:
    """The algorithm whose worst-off agent fares best, if that is better. Leftovers count, as in Compare."""
    setup = setup_of(request["table"])
    run = runs.solve(setup, progress).run
    if run.basis != "exact" or run.fault:
        return {}
    best = run
    for algorithm in applicable(setup.instance):
        if not is_beside_the_point(algorithm.name, setup.instance):
            usual = replace(setup, algorithm=algorithm.name, skip=(), variation=Variation())
            best = max(best, runs.solve(usual, progress).run, key=_worst)
    if best is run:
        return {}
    m = moments(run)[0]
    theirs, ours = map(in_percent, told_apart(m.part(0, _worst(best)), m.part(0, _worst(run))))
    title = best.definition.title
    text = f"The worst-off agent gets {ours} of their share here, and {theirs} with “{title}”."
    return {"text": text, "algorithm": best.algorithm}


def _worst(run: Run) -> Fraction:
    return min((ratio for ratio in run.ratios if ratio is not None), default=Fraction(0))
