"""Your move: judging a move, and finding a fresh table on which to practise a rule."""

from mms.engine.moment import Moment, moments
from mms.errors import InputError
from mms.families.registry import choose
from mms.lesson.judging import judge, pose
from mms.lesson.moves import Move
from mms.session import address, runs
from mms.session.request import Request, Response, readable_setup
from mms.session.runs import Progress
from mms.session.setup import Setup

_SEEDS = 6
_BUDGET = 300


def move(request: Request, progress: Progress) -> Response:
    """`step` counts from 0."""
    run, step, made = (
        runs.solve(readable_setup(request["table"]), progress).run,
        request["step"],
        request["move"],
    )
    if step not in range(len(run.steps)):
        raise InputError(f"This run has no step {step + 1}.")
    return vars(judge(Moment(run, step), Move(tuple(made["agents"]), tuple(made["items"]), made["label"])))


def practice(request: Request, progress: Progress) -> Response:
    """The query of a link to a small table, at a question with this `goal`. Every rule is on there."""
    from mms.lab.find import Design, find
    from mms.lab.goals import Goals
    from mms.lab.search import Rules

    setup, goal = readable_setup(request["table"]), request["goal"]
    algorithm = choose(setup.instance, setup.algorithm)
    agents = 4 if algorithm.name == "four-fifths" else 3
    goals = Goals((goal,), literal=frozenset((goal,)))
    for tried in range(_SEEDS):
        progress("Looking for a table", tried, _SEEDS)
        seed = request["seed"] * _SEEDS + tried
        design = Design(goals, Rules(algorithm), None, agents, 5 * agents, 5, seed, _BUDGET)
        if (run := find(design)) is None:
            continue
        fresh = Setup.of(run.instance, algorithm.name).titled(f"Practice {seed}", "")
        for m in moments(runs.solve(fresh, progress).run):
            if m.step.kind == goal and pose(m):
                return {"query": f"step={m.index + 1}&beat=ask&{address.link_query(fresh)}"}
    raise InputError("No small table with that step was found. Try again, or pick another sample.")
