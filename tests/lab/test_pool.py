"""The process pool: the same results on any number of cores, and no worker left behind."""

import os
import signal
import subprocess
import sys
import time
from functools import partial

import psutil
import pytest

from mms.lab.pool import spread


def test_workers_give_results_in_order_whatever_the_work_prints_and_its_error_is_raised_here():
    def work(number):
        print("noise")
        return 12 // (6 - number), os.getpid()

    results, told, before = [], [], set(psutil.Process().children())
    with pytest.raises(ZeroDivisionError), spread(work, range(9), lambda *t: told.append(t), 2) as found:
        results.extend(found)
    assert [value for value, _ in results] == [2, 2, 3, 4, 6, 12] and told[-1] == (6, 9)
    assert len({process for _, process in results}) == 3 and set(psutil.Process().children()) <= before


def test_work_that_cannot_be_sent_is_done_here(caplog):
    letters = (letter for letter in "abc")
    with spread(lambda _: next(letters), range(3), jobs=2) as found:
        assert list(found) == ["a", "b", "c"] and "this one does it all" in caplog.text


@pytest.mark.skipif(sys.platform == "win32", reason="It sends signals to a process group.")
@pytest.mark.parametrize(("sent", "code"), [("SIGINT", 130), ("SIGKILL", -9)])
def test_an_interrupted_stress_test_ends_and_leaves_no_workers(sent, code):
    words = [sys.executable, "-m", "mms", "stress", "--agents", "40", "--jobs", "2", "--runs", "100000"]
    # A shell makes its background jobs ignore Ctrl-C, and the command would inherit that.
    as_in_a_terminal = partial(signal.signal, signal.SIGINT, signal.SIG_DFL)
    command = subprocess.Popen(
        words, stderr=subprocess.PIPE, start_new_session=True, preexec_fn=as_in_a_terminal
    )
    try:
        while len(workers := psutil.Process(command.pid).children()) < 2:
            assert command.poll() is None
            time.sleep(0.05)
        os.killpg(command.pid, getattr(signal, sent))
        # The workers share this pipe, so it closes only when they have ended too.
        assert command.communicate(timeout=30) == (None, b"") and command.returncode == code
        assert sent == "SIGKILL" or not any(worker.is_running() for worker in workers)
    finally:
        command.kill()
