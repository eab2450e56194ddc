"""The cache, progress, the time limit and isolation."""

import os
import random
import subprocess
import sys
from itertools import count
from pathlib import Path

import pytest

from mms.model.instance import Instance
from mms.shares import Share, all_shares, jobs, maximin_share
from mms.shares.additive import problem as additive
from mms.shares.solve import ShareCache, clear_cache
from tests.shares.rows import additive_row, assert_witness


def random_rows(agents, items, largest):
    rng = random.Random(items)
    return [[rng.randint(1, largest) for _ in range(items)] for _ in range(agents)]


@pytest.fixture
def hard(monkeypatch):
    """Three rows that a small budget leaves unproven, and one that is proven at once."""
    monkeypatch.setattr(additive, "_MAX_ROW_SLICES", 10)
    return Instance.from_rows([*random_rows(3, 48, 10**15), [1] * 48])


@pytest.fixture
def searched(monkeypatch):
    """The problems searched in this process."""
    problems = []
    search = additive.AdditiveProblem.search

    def spy(problem, known=None):
        problems.append(problem)
        return search(problem, known)

    monkeypatch.setattr(additive.AdditiveProblem, "search", spy)
    return problems


@pytest.fixture
def workers(monkeypatch):
    """The worker processes started."""
    started = []
    start = jobs._start_worker

    def spy():
        started.append(start())
        return started[-1]

    monkeypatch.setattr(jobs, "_start_worker", spy)
    return started


@pytest.fixture
def clock(monkeypatch):
    """A clock that moves 0.01 s at each reading, so that a time limit is an amount of work."""
    readings = count()
    monkeypatch.setattr("mms.shares.jobs.monotonic", lambda: next(readings) / 100)
    return lambda: next(readings) / 100


def test_editing_a_cell_recomputes_one_share(searched):
    rows = random_rows(5, 20, 1000)
    before = all_shares(Instance.from_rows(rows))
    assert len(searched) == 5
    rows[2][7] += 100
    after = all_shares(Instance.from_rows(rows))
    assert len(searched) == 6
    assert [old == new for old, new in zip(before, after, strict=True)] == [True, True, False, True, True]


def test_rows_that_differ_in_order_and_unit_are_searched_once(searched):
    (row,) = random_rows(1, 12, 1000)
    rows = [row, row[::-1], [3 * value for value in row]]
    for share, own in zip(all_shares(Instance.from_rows(rows)), rows, strict=True):
        assert_witness(share, own, 3)
    assert len(searched) == 1


def test_the_cache_tells_numbers_of_agents_apart():
    assert [maximin_share(additive_row([1] * 12), parts).lower for parts in (2, 3, 4)] == [6, 4, 3]


def test_the_cache_forgets_the_least_recently_used():
    cache, share = ShareCache(2), Share(0, 0, ())
    cache.put("first", share)
    cache.put("second", share)
    cache.get("first")
    cache.put("third", share)
    assert [cache.get(key) for key in ("first", "second", "third")] == [share, None, share]


@pytest.mark.parametrize("time_limit", [None, 0.5])
def test_progress_counts_each_agent_once(hard, clock, time_limit):
    twins = Instance.from_rows([*hard.rows, hard.rows[0]])
    calls = []
    all_shares(twins, time_limit, progress=lambda *call: calls.append(call))
    assert calls == sorted(calls)
    assert (calls[0], calls[-1]) == ((0, 5), (5, 5))


def test_the_default_result_ignores_the_hash_seed():
    script = (
        "from mms.model.instance import Instance; from mms.shares import all_shares;"
        f"print(all_shares(Instance.from_rows({random_rows(8, 30, 1000)})))"
    )
    here = all_shares(Instance.from_rows(random_rows(8, 30, 1000)))
    there = subprocess.check_output(
        [sys.executable, "-c", script],
        cwd=Path(__file__).parents[2],
        env={**os.environ, "PYTHONHASHSEED": "12345"},
        text=True,
    )
    assert there.strip() == repr(here)


def test_more_time_tightens_bounds_and_never_loosens_them(hard, clock):
    default = earlier = all_shares(hard)
    assert [share.proven for share in default] == [False, False, False, True]
    for seconds in (0.001, 2, 0.001):
        later = all_shares(hard, time_limit=seconds)
        for old, new, row in zip(earlier, later, hard.rows, strict=True):
            assert old.lower <= new.lower <= new.upper <= old.upper
            assert_witness(new, row, 4)
        earlier = later
    assert sum(share.lower for share in later) > sum(share.lower for share in default)


def test_a_time_limit_leaves_later_default_results_alone(hard, clock):
    default = all_shares(hard)
    clear_cache()
    assert all_shares(hard, time_limit=2) != default
    assert all_shares(hard) == default


def test_the_time_limit_is_for_all_agents_together(hard, clock):
    all_shares(hard, time_limit=1)
    assert 1 <= clock() < 1.2


def test_isolation_gives_the_same_results(hard, workers, caplog):
    isolated = all_shares(hard, isolate=True)
    assert [worker.returncode is not None for worker in workers] == [True]
    assert not caplog.records
    clear_cache()
    assert isolated == all_shares(hard)


def test_a_timed_search_can_be_isolated(hard, workers, searched):
    default = all_shares(hard)
    searched.clear()
    timed = all_shares(hard, time_limit=0.05, isolate=True)
    assert (len(workers), searched) == (1, [])
    for old, new, row in zip(default, timed, hard.rows, strict=True):
        assert old.lower <= new.lower <= new.upper <= old.upper
        assert_witness(new, row, 4)


def test_easy_rows_need_no_worker(workers):
    shares = all_shares(Instance.from_rows([[3, 3, 2, 2, 2], [1, 1, 1, 1, 1]]), isolate=True)
    assert ([share.lower for share in shares], workers) == ([6, 2], [])


def test_abandoning_the_search_stops_the_worker(hard, workers):
    def abandon(done, total):
        if workers:
            raise KeyboardInterrupt

    all_shares(hard)
    with pytest.raises(KeyboardInterrupt):
        all_shares(hard, time_limit=60, progress=abandon, isolate=True)
    assert [worker.returncode not in (None, 0) for worker in workers] == [True]


def test_the_search_goes_on_if_the_worker_dies(hard, monkeypatch, caplog):
    start = jobs._start_worker

    def start_and_kill():
        worker = start()
        worker.kill()
        return worker

    monkeypatch.setattr(jobs, "_start_worker", start_and_kill)
    rescued = all_shares(hard, isolate=True)
    assert "stopped early" in caplog.text
    clear_cache()
    assert rescued == all_shares(hard)


def test_the_search_goes_on_if_no_worker_can_start(hard, monkeypatch, caplog, tmp_path):
    monkeypatch.setattr(sys, "executable", str(tmp_path / "no-python"))
    rescued = all_shares(hard, isolate=True)
    assert "could not start" in caplog.text
    clear_cache()
    assert rescued == all_shares(hard)
