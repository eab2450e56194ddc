"""Running a job in a low-priority process of its own, where it cannot hold up the server's other threads.

This is a plain subprocess because `multiprocessing` does not suit Streamlit: spawning would run the page
script again, and forking is unsafe beside threads.
"""

import logging
import os
import pickle
import subprocess
import sys
from collections.abc import Generator
from contextlib import suppress
from pathlib import Path
from queue import Empty, SimpleQueue
from threading import Thread

from mms.shares.jobs import Job, Report

_HEARTBEAT_SECONDS = 0.05
_log = logging.getLogger(__name__)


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
        [sys.executable, "-P", "-m", "mms.shares.worker"],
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
