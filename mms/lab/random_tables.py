"""Ordinary random tables, and everyday names for any generated instance.

Nearly all random tables end in the reductions; `find` makes ones that do not.
"""

from collections.abc import Callable, Sequence
from random import Random

from mms.errors import InputError
from mms.limits import MAX_AGENTS, MAX_ITEMS
from mms.model.instance import Instance

_AGENTS = "Ann Ben Cleo Dev Eva Finn Gus Hana Ivo Jade Kai Lena Milo Nia Omar Pia Quinn Rosa Sam Tess"
_ITEMS = (
    "Sofa Lamp Rug Piano Clock Vase Desk Chair Bike Kettle Radio Books Quilt Mirror Stool Tent Globe Chess "
    "Drill Easel Wok Fern Skis Flute Atlas Kite Pan Mugs Fan Iron Vinyl Shelf Bench Tray Boat Harp Drum Sled "
    "Crib Oven Rake Saw Jug Bowl Map Ring Watch Scarf Coat Trunk"
)


def _uniform(random: Random, agents: int, items: int) -> list[list[int]]:
    return [[random.randint(1, 100) for _ in range(items)] for _ in range(agents)]


def _identical(random: Random, agents: int, items: int) -> list[list[int]]:
    return _uniform(random, 1, items) * agents


def _correlated(random: Random, agents: int, items: int) -> list[list[int]]:
    prices = [random.randint(5, 80) for _ in range(items)]
    return [[price + random.randint(-(price // 4), price // 4) for price in prices] for _ in range(agents)]


def _heavy_tailed(random: Random, agents: int, items: int) -> list[list[int]]:
    """A Pareto law, in whole numbers: a value is at least v about once in v times."""
    return [[10_000 // random.randint(10, 10_000) for _ in range(items)] for _ in range(agents)]


_TABLES: dict[str, tuple[Callable[[Random, int, int], list[list[int]]], str]] = {
    "uniform": (_uniform, "Every value is drawn on its own, from 1 to 100."),
    "identical": (_identical, "Everyone has the same values, drawn from 1 to 100."),
    "correlated": (_correlated, "Each item has a price, and everyone's value is within a quarter of it."),
    "heavy-tailed": (_heavy_tailed, "Most values are small and a few are huge, from 1 to 1,000."),
}

KINDS = tuple(_TABLES)


def random_instance(kind: str, agents: int, items: int, seed: int) -> Instance:
    """A table of positive whole numbers, the same for the same arguments."""
    if kind not in _TABLES:
        raise InputError(f"There is no random table called “{kind}”. Choose from: {', '.join(KINDS)}.")
    check_count("agents", agents)
    check_count("items", items, MAX_ITEMS)
    table, description = _TABLES[kind]
    return named(table(Random(seed), agents, items), f"Random {kind} values", description)


def named(rows: Sequence[Sequence[int]], title: str = "", description: str = "") -> Instance:
    """An additive instance with these rows. When the names run out they come round again, numbered."""
    return Instance.from_rows(rows, *everyday_names(len(rows), len(rows[0])), title, description)


def everyday_names(agents: int, items: int) -> tuple[tuple[str, ...], tuple[str, ...]]:
    return tuple(_take(_AGENTS, agents)), tuple(_take(_ITEMS, items))


def check_count(what: str, count: int, most: int = MAX_AGENTS) -> None:
    """Refuse a number of agents or items that no instance can have."""
    if not 1 <= count <= most:
        raise InputError(f"The number of {what} must be from 1 to {most:,}, not {count}.")


def _take(names: str, count: int) -> list[str]:
    words = names.split()
    laps = (divmod(place, len(words)) for place in range(count))
    return [f"{words[place]} {lap + 1}" if lap else words[place] for lap, place in laps]
