"""How quickly shares are found. Rows are seeded, the cache is empty, and times are by the wall clock."""

import random
from collections.abc import Iterator
from fractions import Fraction
from statistics import median
from time import perf_counter, process_time

import prtpy

from mms.model.instance import Instance
from mms.model.valuations import Additive
from mms.shares import Share, all_shares, maximin_share
from mms.shares.solve import clear_cache

Result = tuple[str, str, str, bool]
"""The work, its target, what was measured, and whether that meets the target."""

PRTPY_ROWS = 9
PRTPY_SECONDS = 6
ROWS_PER_SHAPE = 100
SMALL_ROWS = 2000
EPSILON_SECONDS = 20


def measure() -> Iterator[Result]:
    yield _against_prtpy(5, 20)
    for agents, items in [(8, 30), (10, 40), (20, 100), (50, 300)]:
        yield _one_share(agents, items)
    yield _small_tables()
    yield _whole_table("All shares at 20x60", 20, 60, largest=1000)
    yield _whole_table("All shares at 10x40, values up to 10^12", 10, 40, largest=10**12)
    for agents, items in [(10, 25), (20, 50), (50, 125), (100, 250), (100, 1000)]:
        yield _epsilons(agents, items)


def _against_prtpy(agents: int, items: int) -> Result:
    """prtpy can take a minute on one row, so it is stopped early. That can only understate the speed-up."""
    ours, theirs = [], []
    agreed = stopped = 0
    for row in _rows(PRTPY_ROWS, items, largest=1000):
        share, seconds = _time_share(row, agents)
        answer, prtpy_seconds = _time_prtpy(row, agents)
        ours.append(seconds)
        theirs.append(prtpy_seconds)
        if share.proven and answer == share.lower:
            agreed += 1
        elif share.proven and answer < share.lower and prtpy_seconds >= PRTPY_SECONDS:
            stopped += 1
    speedup = median(theirs) / median(ours)
    measured = (
        f"{speedup:,.0f} times faster (medians {1000 * median(ours):.1f} ms and {median(theirs):.2f} s); "
        f"same answer on {agreed} of {PRTPY_ROWS} rows"
    )
    if stopped:
        measured += f", and on {stopped} prtpy was still below it when stopped at {PRTPY_SECONDS} s"
    met = speedup >= 200 and agreed > 0 and agreed + stopped == PRTPY_ROWS
    return f"One share at {agents}x{items}", "200 times faster than prtpy, same answer", measured, met


def _one_share(agents: int, items: int) -> Result:
    runs = [_time_share(row, agents) for row in _rows(ROWS_PER_SHAPE, items, largest=1000)]
    proven = sum(share.proven for share, _ in runs)
    times = [1000 * seconds for _, seconds in runs]
    measured = f"{proven} of {len(runs)} proven; median {median(times):.1f} ms, slowest {max(times):.0f} ms"
    met = proven == len(runs) and median(times) < 50
    return f"One share at {agents}x{items}", "proven; median under 50 ms", measured, met


def small_rows(count: int = SMALL_ROWS) -> Iterator[tuple[list[int], int]]:
    """Rows with their number of agents. Half have 3 or 4 items a bundle, which is the hardest."""
    rng = random.Random(count)
    for case in range(count):
        agents = rng.randint(7, 10) if case % 2 else rng.randint(2, 10)
        items = rng.randint(3 * agents, 4 * agents) if case % 2 else rng.randint(agents, 40)
        yield [rng.randint(1, 1000) for _ in range(items)], agents


def _small_tables() -> Result:
    runs = [_time_share(row, agents) for row, agents in small_rows()]
    proven = sum(share.proven for share, _ in runs)
    times = [1000 * seconds for _, seconds in runs]
    measured = (
        f"{proven:,} of {len(runs):,} proven; median {median(times):.1f} ms, slowest {max(times):.0f} ms"
    )
    return "One share, up to 10x40 with values to 1,000", "every row proven", measured, proven == len(runs)


def _whole_table(work: str, agents: int, items: int, largest: int) -> Result:
    instance = Instance.from_rows(_rows(agents, items, largest))
    clear_cache()
    start = perf_counter()
    shares = all_shares(instance)
    seconds = perf_counter() - start
    gap = max(share.upper / share.lower - 1 for share in shares)
    proven = sum(share.proven for share in shares)
    measured = f"widest gap {float(gap):.2%} in {seconds:.1f} s; {proven} of {agents} proven"
    return work, "bounds within 1%, in 5 s", measured, gap <= Fraction(1, 100) and seconds <= 5


def _epsilons(agents: int, items: int) -> Result:
    """Processor time for all the shares that certify 3/4 less epsilon, until one epsilon takes too long."""
    instance, times = Instance.from_rows(_rows(agents, items, 10**6)), {}

    def watch(_done: int, _total: int) -> None:
        if process_time() - start > EPSILON_SECONDS:
            raise TimeoutError

    for epsilon in ("0.05", "0.02", "0.01", "0.005", "0.001"):
        start = process_time()
        try:
            all_shares(instance, progress=watch, ratio=1 - Fraction(epsilon) / Fraction(3, 4))
        except TimeoutError:
            break
        times[epsilon] = process_time() - start
    measured = "; ".join(f"ε = {epsilon} in {seconds:.2f} s" for epsilon, seconds in times.items())
    return f"Theorem 3.40 at {agents}x{items}", "ε = 0.02 in 10 s", measured, times.get("0.02", 10) < 10


def _rows(count: int, items: int, largest: int) -> list[list[int]]:
    rng = random.Random(items)
    return [[rng.randint(1, largest) for _ in range(items)] for _ in range(count)]


def _time_share(row: list[int], agents: int) -> tuple[Share, float]:
    valuation = Additive(tuple(map(Fraction, row)))
    clear_cache()
    start = perf_counter()
    share = maximin_share(valuation, agents)
    return share, perf_counter() - start


def _time_prtpy(row: list[int], agents: int) -> tuple[int, float]:
    start = perf_counter()
    sums = prtpy.partition(
        algorithm=prtpy.partitioning.complete_greedy,
        numbins=agents,
        items=row,
        objective=prtpy.obj.MaximizeSmallestSum,
        outputtype=prtpy.out.Sums,
        time_limit=PRTPY_SECONDS,
    )
    return int(min(sums)), perf_counter() - start
