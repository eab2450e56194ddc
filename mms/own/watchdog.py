"""Stopping a function that never comes back, in whichever thread it runs."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from threading import Event, Lock, Thread, get_ident
from time import monotonic


class Overdue(BaseException):
    """Not an Exception, so that the function's own `except Exception` lets it through."""


@contextmanager
def watchdog(seconds: float) -> Iterator[Callable[[], None]]:
    """Raises Overdue in the block after `seconds`. Calling the function that it gives restarts the clock.

    A signal would reach the main thread only, and the app runs each visitor in a thread of their own.
    """
    import ctypes  # Only a person's own code needs it.

    thread, left, lock = ctypes.c_ulong(get_ident()), Event(), Lock()
    started = monotonic()

    def restart() -> None:
        nonlocal started
        started = monotonic()

    def watch() -> None:
        while not left.wait(min(60, max(0.05, started + seconds - monotonic()))):
            with lock:
                if not left.is_set() and monotonic() >= started + seconds:
                    restart()
                    ctypes.pythonapi.PyThreadState_SetAsyncExc(thread, ctypes.py_object(Overdue))

    Thread(target=watch, daemon=True).start()
    try:
        yield restart
    finally:
        with lock:
            left.set()
