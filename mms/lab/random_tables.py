"""Ordinary random tables. Nearly all of them end in the reductions; `find` makes ones that do not."""

from collections.abc import Callable
from random import Random

from mms.errors import InputError
from mms.lab.names import check_count, named
from mms.limits import MAX_ITEMS
from mms.model.instance import Instance


def _uniform(random: Random, agents: int, items: int) -> list[list[int]]:
    return [[random.randint(1, 100) for _ in range(items)] for _ in range(agents)]


def _identical(random: Random, agents: int, items: int) -> list[list[int]]:
    return _uniform(random, 1, items) * agents


def _correlated(random: Random, agents: int, items: int) -> list[list[int]]:
    prices = [random.randint(5, 80) for _ in range(items)]
    return [[price + random.randint(-(price // 4), price // 4) for price in prices] for _ in range(agents)]


_TABLES: dict[str, tuple[Callable[[Random, int, int], list[list[int]]], str]] = {
    "uniform": (_uniform, "Every value is drawn on its own, from 1 to 100."),
    "identical": (_identical, "Everyone has the same values, drawn from 1 to 100."),
    "correlated": (_correlated, "Each item has a price, and everyone's value is within a quarter of it."),
}

KINDS = tuple(_TABLES)


def random_instance(kind: str, agents: int, items: int, seed: int) -> Instance:
    """A table of whole numbers from 1 to 100, the same for the same arguments."""
    if kind not in _TABLES:
        raise InputError(f"There is no random table called “{kind}”. Choose from: {', '.join(KINDS)}.")
    check_count("agents", agents)
    check_count("items", items, MAX_ITEMS)
    table, description = _TABLES[kind]
    return named(table(Random(seed), agents, items), f"Random {kind} values", description)
