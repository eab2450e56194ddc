"""Experiments: each row is what running its table alone gives, on any number of cores."""

from fractions import Fraction

import pandas as pd
import pytest

import mms
from mms.cli import main
from mms.experiments.running import Experiment, phases_of
from mms.experiments.tables import KINDS
from mms.families.registry import ALGORITHMS
from mms.figures import experiments as figures
from tests.sample_runs import sample_run

THREE_QUARTERS = ALGORITHMS["three-quarters"]


def table_behind(row):
    return mms.random_table(row.tables, row.agents, row.items, row.seed)


def test_each_row_is_the_run_of_its_own_table():
    frame = mms.experiment(3, 15, tables=KINDS, runs=4, target=["3/4", 1], check=True)
    assert len(frame) == 40 and frame["seed"].nunique() == 20 and 0 < frame["short"].sum() < 20
    for row in frame.itertuples():
        run = mms.solve(table_behind(row), target=row.target)
        assert (Fraction(row.min_ratio_exact), row.short) == (min(run.ratios), bool(run.short))
        assert row.reached_bag == any(step.kind in ("bag-open", "stuck") for step in run.steps)
        assert pd.notna(row.failed_check) == any(check.status == "fails" for check in mms.check_run(run))


def test_a_seed_gives_the_same_rows_in_any_number_of_processes():
    def first_takes_all(instance, shares):
        return [range(len(instance.items)), []]

    def rows(**changes):
        methods = [first_takes_all, "half", "round-robin"]
        return mms.experiment(2, 6, algorithm=methods, target="1/3", **{"runs": 6, "jobs": 1} | changes)

    alone = rows()
    pd.testing.assert_frame_equal(alone, rows(jobs=2))
    pd.testing.assert_frame_equal(alone[:9], rows(runs=3))
    assert not set(alone["seed"]) & set(rows(seed=1)["seed"])
    assert list(alone["short"][:2]) == [True, False] and alone["short"][2] is pd.NA
    assert list(alone["target"][:2]) == [1 / 3, 1 / 2] and list(alone["reached_bag"].isna()[:2]) == [
        True,
        False,
    ]


def test_a_phase_that_only_says_nothing_happens_is_not_reached():
    phases = set(phases_of(THREE_QUARTERS))
    assert phases <= sample_run("every-phase").reached
    reduced = mms.solve([[8, 3, 4], [5, 6, 1]])
    assert reduced.reached & phases == {"reduce"} and "empty" not in reduced.reached
    assert "reduce" not in sample_run("small-items").reached
    dissolved = [run for run in map(mms.solve, _uniform(6)) if run.steps[-4].kind == "reduce-hall"]
    assert dissolved and all(run.reached & {*phases, "cluster-c1"} == {"reduce"} for run in dissolved)


def _uniform(count):
    return [mms.random_table("uniform", 4, 12, seed) for seed in range(count)]


@pytest.mark.parametrize(("agents", "items"), [(3, 3), (3, 8), (3, 15), (3, 17), (2, 25), (1, 4)])
def test_every_planted_share_is_100(agents, items):
    table = mms.random_table("planted", agents, items, 7)
    assert (len(table.agents), len(table.items)) == (agents, items)
    assert {(share.lower, share.upper) for share in mms.maximin_shares(table).values()} == {(100, 100)}


def test_heavy_tailed_values_are_mostly_small():
    values = sorted(value for row in mms.random_table("heavy-tailed", 10, 100, 0).rows for value in row)
    assert values[500] <= 2 and 5 <= values[900] <= 20 and values[-1] > 100


def test_the_command_writes_the_same_rows_and_a_chart(tmp_path, capsys):
    rows, plot = tmp_path / "rows.csv", tmp_path / "plot.html"
    words = "experiment --agents 3 --items 8 --runs 5 --seed 2 --tables identical --tables planted --target 1"
    assert main([*words.split(), "-o", str(rows), "--plot", str(plot)]) == 0
    frame = mms.experiment(3, 8, runs=5, seed=2, tables=["identical", "planted"], target=1)
    pd.testing.assert_frame_equal(pd.read_csv(rows, dtype={"min_ratio_exact": str}), frame, check_dtype=False)
    summary = capsys.readouterr().out.splitlines()[1].split()
    assert summary[:4] == ["identical", "three-quarters", "1", "5"]
    assert int(summary[-1]) == frame["short"][:5].sum()
    chart = mms.experiment_chart(frame)
    assert list(chart.data[1].x) == list(frame["min_ratio"][5:] * 100)
    assert f"seed {frame['seed'][0]}" in plot.read_text(encoding="utf-8")


def test_the_labs_points_count_the_tables_behind_them():
    targets = Fraction(3, 4), Fraction(1)
    rows = Experiment(3, 7, (THREE_QUARTERS,), ("planted",), 8, targets=targets, check=True).rows()
    series = figures.target_points(rows, has_proof=True)
    short = sum(bool(mms.solve(table_behind(row), target=1).short) for row in rows[::2])
    assert figures.targets_figure(series)["data"][1]["y"] == [0, 100 * short / 8] and short
    assert f"Someone is left short first at 100%, in {short} of 8." in figures.first_breaks(series)
    *_, bag = figures.phase_points(rows[::2], phases_of(THREE_QUARTERS))["planted"]
    assert bag.behind == tuple(row for row in rows[::2] if "bag" in mms.solve(table_behind(row)).reached)


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"tables": "normal"}, "Choose from: uniform, identical, correlated, heavy-tailed, planted"),
        ({"tables": "planted", "items": 2}, "an item for each agent"),
        ({"runs": 0}, "from 1 to 1,000,000"),
        ({"agents": 2.5}, "must be a whole number"),
        ({"algorithm": []}, "at least one"),
        ({"algorithm": "four-fifths"}, "exactly four agents"),
        ({"algorithm": "half", "target": 0.6}, "half has a fixed target"),
        ({"algorithm": "nash", "target": 0.6}, "A yardstick has no target"),
        ({"skip": "nothing"}, "no rule called “nothing”"),
        ({"choose": {2: 1}}, "must be a function"),
    ],
)
def test_bad_experiments_are_refused(changes, message):
    with pytest.raises(mms.InputError, match=message):
        mms.experiment(**{"agents": 3, "items": 6, "runs": 2} | changes)
