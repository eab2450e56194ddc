"""The public functions that compute."""

import math
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import partial
from numbers import Integral
from typing import TYPE_CHECKING, Any, cast

from mms.engine import run as engine
from mms.engine.algorithm import Algorithm, Variation
from mms.engine.run import AlgorithmError, check_rules, run_algorithm
from mms.engine.units import in_percent
from mms.errors import InputError
from mms.families import registry
from mms.formats.read import load
from mms.lab.tie_breaking import TieBreaker
from mms.lab.varying import Picks, read_threshold, read_variation, run_picking
from mms.lesson import explained
from mms.lesson.lemma import Check
from mms.model.instance import Instance
from mms.shares import Share, all_shares

if TYPE_CHECKING:
    from pandas import DataFrame
    from plotly.graph_objects import Figure

    from mms.compare import Outcome


@dataclass(frozen=True, repr=False)
class Run(engine.Run):
    """One run of an algorithm: its steps and its outcome, also as DataFrames and as a notebook's output."""

    definition: Algorithm = field(default=cast(Algorithm, None), kw_only=True, compare=False)

    def __post_init__(self) -> None:
        if self.definition is None:
            object.__setattr__(self, "definition", registry.ALGORITHMS[self.algorithm])

    # mms.notebook needs pandas, so it is imported on first use.

    def steps_frame(self) -> "DataFrame":
        """A row for each step, by its number."""
        from mms.notebook import steps_frame

        return steps_frame(self)

    def result_frame(self) -> "DataFrame":
        """A row for each agent, by name."""
        from mms.notebook import result_frame

        return result_frame(self)

    def value_graph(
        self, step: int | None = None, threshold: Fraction | float | str | None = 0.5
    ) -> "Figure":
        """A Plotly figure of the value graph at a step, counted from 1, or of the whole table.

        Its slider starts at `threshold`, or with None at the step's own.
        """
        from plotly.graph_objects import Figure

        from mms.figures.value_graph import value_graph

        if step is not None and not isinstance(step, Integral):
            raise InputError(f"The step is a whole number, from 1; not {step!r}.")
        start = None if threshold is None else read_threshold(threshold)
        return Figure(value_graph(self, None if step is None else int(step) - 1, start))

    def _repr_html_(self) -> str:
        from mms.notebook import run_html

        return run_html(self)


def maximin_shares(source: object, *, time_limit: float | None = None) -> dict[str, Share]:
    """Each agent's maximin share, as proven bounds with a witness. `source` is anything `load` takes.

    >>> maximin_shares([[8, 3, 4], [5, 6, 1]])["Agent 1"].lower
    Fraction(7, 1)
    """
    instance = load(source)
    return dict(zip(instance.agents, all_shares(instance, checked_seconds(time_limit)), strict=True))


def solve(
    source: object,
    algorithm: registry.Wanted | None = None,
    *,
    time_limit: float | None = None,
    skip: Iterable[str] = (),
    choose: Picks | TieBreaker | None = None,
    seed: int | None = None,
    target: Fraction | float | str | None = None,
    shares: Iterable[object] | Mapping[str, object] | None = None,
    epsilon: Fraction | float | str | None = None,
) -> Run:
    """Divide the items. `source` is anything `load` takes; the default algorithm suits its valuations.

    `algorithm` may be your own function, `mine(instance, shares)`, that yields `Give`s or returns bundles.
    `time_limit` lets the search for shares go on for that many seconds, over all agents, beyond its fixed
    budget. `skip` switches rules off, and the guarantee with them. `choose` maps step numbers, from 1, to
    options, or is a function `choose(step, kind, options)`, and `seed` makes the other choices at random.
    `target` is another part of a share to aim at, or your function's claim. `shares` are your own numbers in
    place of the maximin shares. With `epsilon`, the shares are approximated just closely enough to certify
    the target less epsilon (Theorem 3.40).

    >>> table = {"Ann": {"piano": 8, "rug": 3}, "Ben": {"piano": 5, "rug": 6}}
    >>> solve(table).allocation
    {'Ann': ['piano'], 'Ben': ['rug']}
    >>> solve(table, choose={2: "Ben: piano"}).allocation
    {'Ann': ['rug'], 'Ben': ['piano']}
    """
    instance, picks = load(source), {} if choose is None else choose
    variation = read_variation(instance, picks, seed, target, shares, epsilon)
    seconds = checked_seconds(time_limit)
    return solve_instance(
        instance, algorithm, skip, variation, picks, lambda ratio: all_shares(instance, seconds, ratio=ratio)
    )


def solve_instance(
    instance: Instance,
    wanted: registry.Wanted | None,
    skip: Iterable[str],
    variation: Variation,
    picks: Picks | TieBreaker,
    find_shares: Callable[[Fraction | None], tuple[Share, ...]],
) -> Run:
    """Bad arguments are refused before the search for shares, which may be long."""
    algorithm = registry.choose(instance, None if wanted is None else registry.resolve(wanted))
    rules = check_rules(algorithm, skip)
    variation.check(instance, algorithm)
    shares = find_shares(variation.share_ratio(algorithm))
    with _watchable():
        run = run_picking(partial(run_algorithm, instance, algorithm, shares, rules), variation, picks)
    return Run(**vars(run))


@contextmanager
def _watchable() -> Iterator[None]:
    """Gives the run in an AlgorithmError its frames and its player."""
    try:
        yield
    except AlgorithmError as error:
        error.run = Run(**vars(error.run))
        raise


def several(given: object) -> list[Any]:
    """One thing or a list of them, as a list."""
    return list(given) if isinstance(given, Iterable) and not isinstance(given, str) else [given]


def check_run(run: engine.Run) -> tuple[Check, ...]:
    """The paper's lemmas, evaluated at each step of the run at which they are claimed.

    >>> {check.status for check in check_run(solve([[8, 3, 4], [5, 6, 1]]))} - {"vacuous"}
    {'holds'}
    """
    if not isinstance(run, engine.Run):
        raise InputError(f"check_run takes the Run that solve returns, not a {type(run).__name__}.")
    return tuple(replace(check, evidence=in_percent(check.evidence)) for check in explained.check_run(run))


def compare_methods(
    source: object,
    algorithm: registry.Wanted | Iterable[registry.Wanted] = (),
    *,
    time_limit: float | None = None,
) -> "dict[str, Outcome]":
    """By name, how each algorithm that applies and each yardstick divides the items.

    `algorithm` adds a function of your own, or a list of them.

    >>> compare_methods([[8, 3, 4], [5, 6, 1]])["optimal"].min_ratio
    Fraction(8, 7)
    """
    from mms.compare import compare  # It needs NumPy, which a browser does not have.

    instance, own = load(source), [registry.resolve(wanted) for wanted in several(algorithm)]
    with _watchable():
        outcomes = compare(instance, all_shares(instance, checked_seconds(time_limit)), own=own)
    return {outcome.algorithm: outcome for outcome in outcomes}


def checked_seconds(time_limit: float | None) -> float | None:
    if time_limit is not None and not 0 <= time_limit < math.inf:
        raise InputError(f"The time limit must be a number of seconds, 0 or more, not {time_limit}.")
    return time_limit
