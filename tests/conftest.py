"""Tests share hundreds of cached lessons, which the garbage collector would otherwise scan again and again."""

import gc

gc.set_threshold(50_000, 20)
