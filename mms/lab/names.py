"""Everyday names for generated instances."""

from collections.abc import Sequence

from mms.errors import InputError
from mms.limits import MAX_AGENTS
from mms.model.instance import Instance

_AGENTS = "Ann Ben Cleo Dev Eva Finn Gus Hana Ivo Jade Kai Lena Milo Nia Omar Pia Quinn Rosa Sam Tess"
_ITEMS = (
    "Sofa Lamp Rug Piano Clock Vase Desk Chair Bike Kettle Radio Books Quilt Mirror Stool Tent Globe Chess "
    "Drill Easel Wok Fern Skis Flute Atlas Kite Pan Mugs Fan Iron Vinyl Shelf Bench Tray Boat Harp Drum Sled "
    "Crib Oven Rake Saw Jug Bowl Map Ring Watch Scarf Coat Trunk"
)


def named(rows: Sequence[Sequence[int]], title: str = "", description: str = "") -> Instance:
    """An additive instance with these rows. When the names run out they come round again, numbered."""
    return Instance.from_rows(
        rows, _take(_AGENTS, len(rows)), _take(_ITEMS, len(rows[0])), title, description
    )


def check_count(what: str, count: int, most: int = MAX_AGENTS) -> None:
    """Refuse a number of agents or items that no instance can have."""
    if not 1 <= count <= most:
        raise InputError(f"The number of {what} must be from 1 to {most:,}, not {count}.")


def _take(names: str, count: int) -> list[str]:
    words = names.split()
    laps = (divmod(place, len(words)) for place in range(count))
    return [f"{words[place]} {lap + 1}" if lap else words[place] for lap, place in laps]
