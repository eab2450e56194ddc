"""Batches of searches, run here or in a low-priority process that cannot hold up the server's threads.

That is a plain subprocess because `multiprocessing` does not suit Streamlit: spawning would run the page
script again, and forking is unsafe beside threads.
"""

import logging
import os
import pickle
import subprocess
import sys
from collections import deque
from collections.abc import Generator
from contextlib import suppress
from dataclasses import dataclass
from itertools import islice
from pathlib import Path
from queue import Empty, SimpleQueue
from threading import Thread
from time import monotonic

from mms.shares.share import Problem, Share

Report = tuple[int, Share] | None
"""The result for the problem at some position in the job, or None for "still working"."""

_TURN_SECONDS = 1.0

_HEARTBEAT_SECONDS = 0.05
_log = logging.getLogger(__name__)


@dataclass(frozen=True)
class DefaultJob:
    """Search each problem until its bounds suffice or its own budget is spent."""

    problems: tuple[Problem, ...]

    def run(self) -> Generator[Report, None, None]:
        for position, problem in enumerate(self.problems):
            for share in islice(problem.search(), problem.budget):
                if problem.suffices(share):
                    break
                yield None
            yield position, share


@dataclass(frozen=True)
class TimedJob:
    """Tighten the `known` bounds of all the problems, in `seconds` altogether."""

    problems: tuple[Problem, ...]
    known: tuple[Share, ...]
    seconds: float

    def run(self) -> Generator[Report, None, None]:
        """Take turns, so that the time which one problem does not need goes to the others."""
        deadline = monotonic() + self.seconds
        turn = min(_TURN_SECONDS, self.seconds / (4 * len(self.problems)))
        best = list(self.known)
        waiting = deque(enumerate(p.search(share) for p, share in zip(self.problems, best, strict=True)))
        while waiting and monotonic() < deadline:
            position, search = waiting.popleft()
            turn_ends = min(deadline, monotonic() + turn)
            for share in search:
                best[position] = share
                yield None
                if share.proven or monotonic() >= turn_ends:
                    break
            else:
                yield position, best[position]
                continue
            if share.proven:
                yield position, share
            else:
                waiting.append((position, search))
        for position, _ in waiting:
            yield position, best[position]


Job = DefaultJob | TimedJob


def run_isolated(job: Job) -> Generator[Report, None, None]:
    """Yield what `job.run()` would. Closing the generator stops the worker.

    If the worker cannot start or dies, the job runs in this process instead.
    """
    reported: set[int] = set()
    try:
        worker = _start_worker()
    except OSError as error:
        _log.warning("The share worker could not start (%s); searching in this process.", error)
    else:
        inbox: SimpleQueue[Report] = SimpleQueue()
        courier = Thread(target=_exchange, args=(worker, job, inbox), daemon=True)
        try:
            courier.start()
            while len(reported) < len(job.problems):
                try:
                    report = inbox.get(timeout=_HEARTBEAT_SECONDS)
                except Empty:
                    yield None
                    continue
                if report is None:
                    _log.warning("The share worker stopped early; searching in this process.")
                    break
                reported.add(report[0])
                yield report
            else:
                return
        finally:
            worker.kill()
            worker.wait()
    for report in job.run():
        yield None if report is None or report[0] in reported else report


def _start_worker() -> "subprocess.Popen[bytes]":
    # The worker must import this very copy of the package, whatever the working directory holds.
    search_path = [str(Path(__file__).resolve().parents[2]), *filter(None, sys.path)]
    flags = 0
    if sys.platform == "win32":
        flags = subprocess.BELOW_NORMAL_PRIORITY_CLASS | subprocess.CREATE_NO_WINDOW
    return subprocess.Popen(
        [sys.executable, "-P", "-c", "from mms.shares.jobs import work; work()"],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        env={**os.environ, "PYTHONPATH": os.pathsep.join(search_path)},
        creationflags=flags,
    )


def _exchange(worker: "subprocess.Popen[bytes]", job: Job, inbox: SimpleQueue[Report]) -> None:
    """Send the job and pass on results until the worker ends, then None. Pipes block, so this is a thread."""
    assert worker.stdin is not None and worker.stdout is not None
    try:
        with suppress(OSError, EOFError, pickle.UnpicklingError), worker.stdin, worker.stdout:
            pickle.dump(job, worker.stdin)
            worker.stdin.flush()
            while True:
                inbox.put(pickle.load(worker.stdout))
    finally:
        inbox.put(None)


def _exit_with_parent() -> None:
    """The parent keeps our input open for as long as it wants results, so its end means we are orphaned."""
    os.read(sys.stdin.fileno(), 1)
    os._exit(0)


def work() -> None:
    """The worker process: reads one pickled job from standard input, and writes its results to the output."""
    if sys.platform != "win32":
        with suppress(OSError):
            os.nice(10)
    job: Job = pickle.load(sys.stdin.buffer)
    Thread(target=_exit_with_parent, daemon=True).start()
    for report in job.run():
        if report is not None:
            pickle.dump(report, sys.stdout.buffer)
            sys.stdout.buffer.flush()
