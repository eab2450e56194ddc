"""The worker process: reads one pickled job from standard input and writes its results to standard output."""

import os
import pickle
import sys
from contextlib import suppress
from threading import Thread

from mms.shares.jobs import Job


def _exit_with_parent() -> None:
    """The parent keeps our input open for as long as it wants results, so its end means we are orphaned."""
    os.read(sys.stdin.fileno(), 1)
    os._exit(0)


def main() -> None:
    if sys.platform != "win32":
        with suppress(OSError):
            os.nice(10)
    job: Job = pickle.load(sys.stdin.buffer)
    Thread(target=_exit_with_parent, daemon=True).start()
    for report in job.run():
        if report is not None:
            pickle.dump(report, sys.stdout.buffer)
            sys.stdout.buffer.flush()


if __name__ == "__main__":
    main()
