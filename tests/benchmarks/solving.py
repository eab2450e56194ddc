"""Whole commands, each in a new process: start-up, reading and printing included."""

import json
import os
import subprocess
import sys
import tempfile
from pathlib import Path
from random import Random
from time import perf_counter

from mms import Instance
from mms.formats import write_csv
from mms.lab.planting import planted
from mms.lab.preferences import smallest_cast

CLUSTERED = ["refine-c1", "refine-c2", "bag-c1", "bag-c2", "bag-semi", "bag-free", "bag-borrow"]


def measure():
    random = Random(0)
    yield _solve("random", [[random.randint(1, 1000) for _ in range(1000)] for _ in range(100)])
    cast = list(smallest_cast(CLUSTERED))
    rows = planted(100, 1, cast * (100 // sum(group.size for group in cast)))[0].rows
    yield _solve("planted", rows)
    # A hundredth of a share, spread over 500 more items, keeps the agents in the clusters.
    yield _solve("planted", [[*(5 * value for value in row), *[1] * 500] for row in rows])
    yield _stress(3000)
    yield _experiment(1000)
    yield _homework(80)


def _stress(runs):
    start = perf_counter()
    output = subprocess.check_output([sys.executable, "-m", "mms", "stress", "--runs", str(runs), "--json"])
    rate = json.loads(output)["runs"] / (perf_counter() - start)
    return f"Stress test, {runs:,} runs at 4x20", "150 a second", f"{rate:.0f} a second", rate >= 150


def _experiment(runs):
    with tempfile.TemporaryDirectory() as folder:
        rows = Path(folder) / "rows.csv"
        words = ["experiment", "--agents", "4", "--items", "20", "--runs", str(runs), "-o", rows]
        start = perf_counter()
        subprocess.check_output([sys.executable, "-m", "mms", *words])
        seconds = perf_counter() - start
        met = seconds <= 15 and len(rows.read_bytes().splitlines()) == runs + 1
    return f"Experiment, {runs:,} uniform tables of 4x20", "15 s", f"{seconds:.1f} s", met


def _homework(students):
    with tempfile.TemporaryDirectory() as folder:
        (Path(folder) / "roster.txt").write_text("Li Wei\n" * students)
        seconds = []
        for words in ("assign roster.txt -o hw", "grade hw hw/key -o marks.csv"):
            start = perf_counter()
            subprocess.check_output([sys.executable, "-m", "mms", *words.split()], cwd=folder)
            seconds.append(perf_counter() - start)
        met = sum(seconds) <= 60 and (Path(folder) / "marks.csv").read_bytes().count(b",7,7") == students
    measured = f"{seconds[0]:.1f} s to assign, {seconds[1]:.1f} s to mark"
    return f"Homework for {students} students", "60 s", measured, met


def _solve(kind, rows):
    with tempfile.TemporaryDirectory() as folder:
        table = Path(folder) / "table.csv"
        table.write_bytes(write_csv(Instance.from_rows(rows)))
        start = perf_counter()
        process = subprocess.Popen(
            [sys.executable, "-m", "mms", "solve", table, "--json"],
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
        )
        output = process.stdout.read()
        _, status, usage = os.wait4(process.pid, 0)
        seconds = perf_counter() - start
    # A child's peak includes what it inherited from this process, so this is an upper bound.
    megabytes = usage.ru_maxrss / (10**6 if sys.platform == "darwin" else 10**3)
    run = json.loads(output)
    reduced = sum(len(step["agents"]) for step in run["steps"] if step["kind"].startswith("reduce-"))
    proven = sum(agent["share"]["lower"] == agent["share"]["upper"] for agent in run["agents"])
    measured = (
        f"{seconds:.1f} s, at most {megabytes:.0f} MB; {len(rows) - reduced} agents past the reductions, "
        f"{proven} shares proven"
    )
    met = status == 0 and seconds <= 10 and megabytes <= 1000
    return f"Whole solve, {kind} {len(rows)}x{len(rows[0])}", "10 s, 1 GB", measured, met
