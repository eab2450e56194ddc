"""Algorithms."""

from mms.algorithms.algorithm import Algorithm

ALGORITHMS: tuple[Algorithm, ...] = ()
