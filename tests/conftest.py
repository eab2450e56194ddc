"""Tests share hundreds of cached lessons, which the garbage collector would otherwise scan over and over."""

import gc

gc.set_threshold(50_000, 20)
