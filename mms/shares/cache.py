"""Shares already found, shared between threads."""

from collections import OrderedDict
from threading import Lock

from mms.shares.problem import Problem
from mms.shares.share import Share


class ShareCache:
    """Holds at most `capacity` shares, and forgets the least recently used first."""

    def __init__(self, capacity: int) -> None:
        self._capacity = capacity
        self._shares: OrderedDict[Problem, Share] = OrderedDict()
        self._lock = Lock()

    def get(self, problem: Problem) -> Share | None:
        with self._lock:
            share = self._shares.get(problem)
            if share is not None:
                self._shares.move_to_end(problem)
            return share

    def put(self, problem: Problem, share: Share) -> None:
        with self._lock:
            self._shares[problem] = share
            self._shares.move_to_end(problem)
            if len(self._shares) > self._capacity:
                self._shares.popitem(last=False)

    def clear(self) -> None:
        with self._lock:
            self._shares.clear()
