"""Samples, run as their files ask."""

from functools import cache

import mms
from mms.samples import samples


@cache
def sample_run(name):
    sample = samples()[name]
    return mms.solve(sample.instance, sample.algorithm, skip=sample.skip, target=sample.target)
