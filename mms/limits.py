"""The sizes of instance that are solved and drawn."""

MAX_AGENTS = 100
MAX_ITEMS = 1000

MAX_DRAWN_AGENTS = 20
MAX_DRAWN_ITEMS = 100
