"""Doing many tasks on every core, with results that do not depend on how many there are."""

import logging
import os
import pickle
import sys
from collections.abc import Callable, Generator, Iterator, Sequence
from contextlib import closing, contextmanager, suppress
from itertools import cycle
from pathlib import Path
from queue import Empty, SimpleQueue
from threading import Thread
from time import monotonic
from typing import TYPE_CHECKING, Any, TypeVar

from mms.errors import InputError

if TYPE_CHECKING:
    from subprocess import Popen

Task = TypeVar("Task")
Result = TypeVar("Result")
Progress = Callable[[int, int], None]

_ALONE_SECONDS = 0.7
"""About what a worker takes to start. Less work than that is not worth one."""
_HEARTBEAT_SECONDS = 0.1
_log = logging.getLogger(__name__)


@contextmanager
def spread(
    work: Callable[[Task], Result],
    tasks: Sequence[Task],
    progress: Progress | None = None,
    jobs: int | None = None,
) -> Iterator[Iterator[Result]]:
    """Gives `work(task)` for each task, in order. Leaving the block, for any reason, ends every worker.

    The first task is done in this process, so that bad arguments are refused before a worker starts. Without
    `jobs`, so is any work that is soon over. `progress(done, total)` is also called while waiting, and may
    raise to abandon the work. A task that raises in a worker is done again here, and raises here.

    >>> with spread(abs, range(-3, 0)) as results:
    ...     list(results)
    [3, 2, 1]
    """
    if jobs is not None and jobs < 1:
        raise InputError(f"The number of processes must be at least 1, not {jobs}.")
    with closing(_results(work, tasks, progress or (lambda *_: None), jobs)) as results:
        yield results


def cores() -> int:
    if sys.platform == "emscripten":
        return 1
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _results(
    work: Callable[[Task], Result], tasks: Sequence[Task], progress: Progress, jobs: int | None
) -> Generator[Result, None, None]:
    started, count = monotonic(), jobs or cores()
    workers: list[_Worker] = []
    turns: Iterator[_Worker] | None = None
    try:
        for done, task in enumerate(tasks):
            spent, left = monotonic() - started, len(tasks) - done
            worthwhile = done and (jobs or min(spent, spent / done * left / 2) > _ALONE_SECONDS)
            if turns is None and count > 1 and worthwhile:
                _start(workers, work, tasks[done:], min(count, left))
                turns = cycle(workers)
            worker = next(turns, None) if turns else None
            sent = worker.receive(lambda done=done: progress(done, len(tasks))) if worker else ()  # type: ignore[misc]
            result = sent[0] if sent else work(task)
            progress(done + 1, len(tasks))
            yield result
    finally:
        for worker in workers:
            worker.process.kill()
        for worker in workers:
            worker.process.wait()


def _start(
    workers: "list[_Worker]", work: Callable[[Task], object], tasks: Sequence[Task], count: int
) -> None:
    """Each worker gets every `count`th task. Cloudpickle can also send a function from a notebook."""
    import cloudpickle

    try:
        jobs = [cloudpickle.dumps((work, tasks[place::count])) for place in range(count)]
        for job in jobs:
            workers.append(_Worker(job))
    except (OSError, pickle.PicklingError, TypeError) as error:
        _log.warning("Other processes cannot share the work (%s), so this one does it all.", error)
        while workers:
            workers[-1].process.kill()
            workers.pop().process.wait()


class _Worker:
    """A plain subprocess, because `multiprocessing` would run the caller's script or Streamlit's page again.

    It is out of the terminal's reach, so Ctrl-C is the parent's to handle, and it ends when the parent does.
    """

    def __init__(self, job: bytes) -> None:
        import subprocess

        search_path = [str(Path(__file__).resolve().parents[2]), *(entry or "." for entry in sys.path)]
        flags = 0
        if sys.platform == "win32":
            flags = subprocess.BELOW_NORMAL_PRIORITY_CLASS | subprocess.CREATE_NEW_PROCESS_GROUP
        self.process: Popen[bytes] = subprocess.Popen(
            [sys.executable, "-P", "-c", "from mms.lab.pool import serve; serve()"],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            env={**os.environ, "PYTHONPATH": os.pathsep.join(search_path)},
            start_new_session=True,
            creationflags=flags,
        )
        self._inbox: SimpleQueue[bytes | None] = SimpleQueue()
        self._ended = False
        Thread(target=self._exchange, args=(job,), daemon=True).start()

    def receive(self, waiting: Callable[[], None]) -> tuple[Any, ...]:
        """The next result, in a tuple; or an empty one if the task failed or the worker has gone."""
        while not self._ended:
            try:
                sent = self._inbox.get(timeout=_HEARTBEAT_SECONDS)
            except Empty:
                waiting()
                continue
            if sent is not None:
                return (pickle.loads(sent),) if sent else ()
            _log.warning("A worker stopped early, so this process does the rest of its work.")
            self._ended = True
        return ()

    def _exchange(self, job: bytes) -> None:
        to_worker, from_worker = self.process.stdin, self.process.stdout
        assert to_worker is not None and from_worker is not None
        with suppress(OSError, EOFError, pickle.UnpicklingError), to_worker, from_worker:
            pickle.dump(job, to_worker)
            to_worker.flush()
            while True:
                self._inbox.put(pickle.load(from_worker))
        self._inbox.put(None)


def serve() -> None:
    """The worker: reads its job from standard input, and writes each result to standard output."""
    import cloudpickle

    results = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)  # What the work prints must not get among the results.
    try:
        job = pickle.load(sys.stdin.buffer)
    except (EOFError, pickle.UnpicklingError):
        return
    Thread(target=_exit_with_parent, daemon=True).start()
    work, tasks = pickle.loads(job)
    for task in tasks:
        try:
            result = cloudpickle.dumps(work(task))
        except Exception:
            result = b""
        try:
            pickle.dump(result, results)
            results.flush()
        except OSError:
            os._exit(0)


def _exit_with_parent() -> None:
    """The parent keeps our input open for as long as it wants results."""
    os.read(0, 1)
    os._exit(0)
