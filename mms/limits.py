"""The sizes of instance that are solved and drawn."""

MAX_AGENTS = 100
MAX_ITEMS = 1000

MAX_DRAWN_AGENTS = 20
MAX_DRAWN_ITEMS = 100

MAX_TABLE_ITEMS = 12
"""The most items for which a valuation may list the value of every set."""
