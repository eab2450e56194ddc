"""The public functions that run experiments. Pandas and Plotly are imported on first use."""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from typing import TYPE_CHECKING

from mms.api import several
from mms.errors import InputError
from mms.experiments.records import Record, records
from mms.experiments.running import Experiment, Method
from mms.experiments.tables import draw
from mms.families.registry import Wanted, resolve
from mms.lab.pool import Progress
from mms.lab.tie_breaking import TieBreaker
from mms.lab.varying import read_target
from mms.model.instance import Instance
from mms.report.counter import counter
from mms.searching import Ratio, whole_numbers

if TYPE_CHECKING:
    from pandas import DataFrame
    from plotly.graph_objects import Figure


def experiment(
    agents: int,
    items: int,
    *,
    tables: str | Iterable[str] = "uniform",
    algorithm: Wanted | Iterable[Wanted] = "three-quarters",
    runs: int = Experiment.runs,
    seed: int = 0,
    target: Ratio | Iterable[Ratio] | None = None,
    skip: Iterable[str] = (),
    choose: TieBreaker | None = None,
    check: bool = False,
    jobs: int | None = None,
    progress: Progress | None = None,
) -> "DataFrame":
    """A row for each algorithm and target on `runs` tables of each kind, the same on any number of cores.

    Without `progress(done, total)`, a terminal or a notebook shows a counter.

    >>> frame = experiment(agents=3, items=9, runs=5)
    >>> len(frame), bool(frame["min_ratio"].min() >= 0.75)
    (5, True)
    """
    import pandas as pd

    if choose is not None and not callable(choose):
        raise InputError("Step numbers belong to one table, so here choose must be a function.")
    numbers = whole_numbers(agents=agents, items=items, runs=runs, seed=seed, jobs=jobs)
    processes = numbers.pop("jobs", None)
    planned = Experiment(
        methods=read_methods(several(algorithm)),
        tables=tuple(dict.fromkeys(several(tables))),
        targets=read_targets(() if target is None else several(target)),
        skip=tuple(several(skip)),
        check=check,
        choose=choose,
        **numbers,
    )
    with counter("Tables") as shown:
        found = records(planned.rows(progress or shown, processes), check)
    frame = pd.DataFrame(found)
    flags = [name for name in frame if str(name).startswith(("short", "reached_")) and frame[name].hasnans]
    ratios = ("target", "min_ratio", "min_ratio_before_leftovers")
    return frame.astype({"steps": "Int64"} | dict.fromkeys(flags, "boolean") | dict.fromkeys(ratios, "float"))


def experiment_chart(frame: "DataFrame") -> "Figure":
    """The worst ratios in an experiment's rows, as a box for each method and kind of table."""
    needed = ("tables", "run", "seed", "algorithm", "target", "min_ratio")
    for column in needed:
        if column not in getattr(frame, "columns", ()):
            raise InputError(
                f"experiment_chart takes what experiment returns. This has no column “{column}”."
            )
    rows = frame[list(needed)].dropna(subset="min_ratio").itertuples(index=False)
    return chart_of([dict(zip(needed, row, strict=True)) for row in rows])


def random_table(tables: str, agents: int, items: int, seed: int) -> Instance:
    """The table behind a row of an experiment, from the four columns of these names.

    >>> random_table("identical", 2, 3, seed=1).agents
    ('Ann', 'Ben')
    """
    return draw(tables, **whole_numbers(agents=agents, items=items, seed=seed))


def chart_of(found: Sequence[Record]) -> "Figure":
    from plotly.graph_objects import Figure

    from mms.figures.experiments import ratios_figure
    from mms.figures.theme import themed

    return Figure(themed(ratios_figure(found), "light")).update_layout(template="none")


def read_methods(wanted: Sequence[Wanted]) -> tuple[Method, ...]:
    """The algorithms, and then the yardsticks."""
    from mms.compare.methods import YARDSTICKS, named_apart

    yardsticks = [word for word in wanted if isinstance(word, str) and word in YARDSTICKS]
    algorithms = named_apart([resolve(one) for one in wanted if one not in yardsticks])
    return *algorithms, *dict.fromkeys(yardsticks)


def read_targets(targets: Iterable[object]) -> tuple[Fraction, ...]:
    return tuple(dict.fromkeys(map(read_target, targets)))
