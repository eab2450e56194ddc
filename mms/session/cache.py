"""Caching what is derived from a table, in room that does not grow with the table's size."""

from collections.abc import Callable, Sized
from functools import lru_cache, wraps
from typing import Concatenate, ParamSpec, Protocol, TypeVar

_SMALL_CELLS = 500
_SMALL_ENTRIES, _LARGE_ENTRIES = 64, 3


class _Table(Protocol):
    @property
    def agents(self) -> Sized: ...

    @property
    def items(self) -> Sized: ...


Table = TypeVar("Table", bound=_Table)
Others = ParamSpec("Others")
Result = TypeVar("Result")


def cached_by_size(
    function: Callable[Concatenate[Table, Others], Result],
) -> Callable[Concatenate[Table, Others], Result]:
    """Keeps the results for many small tables, and for only a few large ones."""
    small: Callable[..., Result] = lru_cache(_SMALL_ENTRIES)(function)
    large: Callable[..., Result] = lru_cache(_LARGE_ENTRIES)(function)

    @wraps(function)
    def cached(table: Table, /, *others: Others.args, **named: Others.kwargs) -> Result:
        cache = small if len(table.agents) * len(table.items) <= _SMALL_CELLS else large
        return cache(table, *others, **named)

    return cached
