"""What a function yields or returns, checked against the table."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from numbers import Integral
from reprlib import repr as brief
from typing import NamedTuple

from mms.engine.moment import listing
from mms.model.instance import Instance
from mms.model.names import isolated
from mms.model.valuations import Bundle
from mms.own.source import one_line


class Give(NamedTuple):
    """A step of your own algorithm: an agent gets some items. Both go by index, from 0, or by name."""

    agent: int | str
    items: Iterable[int | str] | int | str
    note: str = ""


class Gift(NamedTuple):
    """A Give that is valid, by index."""

    agent: int
    items: Bundle
    note: str


class InvalidGiftError(Exception):
    """Its text is what the function does wrong, as a clause: "gives Rug twice"."""


_IDLE_GIFTS = 100
"""How many empty gifts in a row, beyond one for each agent, show that a generator will not end."""


class Ledger:
    """The valid gifts so far."""

    def __init__(self, instance: Instance) -> None:
        self.instance = instance
        self.gifts: list[Gift] = []
        self._owners: dict[int, int] = {}
        self._idle = 0

    def add(self, give: object) -> None:
        if not isinstance(give, Give):
            raise InvalidGiftError(f"yields {brief(give)}, where mms.Give(agent, items) is expected")
        agents, names = self.instance.agents, self.instance.items
        agent = _index("agent", give.agent, agents)
        items: list[int] = []
        for given in give.items if _is_collection(give.items) else [give.items]:  # type: ignore[union-attr]
            item = _index("item", given, names)
            if (owner := self._owners.get(item)) is not None:
                gift = f"gives {isolated(names[item])} to {isolated(agents[agent])}"
                held = f"{gift}, but {isolated(agents[owner])} already has it"
                raise InvalidGiftError(f"{gift} twice" if owner == agent else held)
            self._owners[item] = agent
            items.append(item)
        self._idle = 0 if items else self._idle + 1
        if self._idle > len(agents) + _IDLE_GIFTS:
            raise InvalidGiftError(f"seems never to end: {self._idle} gifts in a row held no item")
        self.gifts.append(Gift(agent, tuple(items), "" if give.note is None else one_line(str(give.note))))

    def gives_in(self, returned: object) -> Iterator[Give]:
        """The steps of a function that returned: a gift for each bundle that holds something."""
        if not _is_collection(returned):
            raise InvalidGiftError(
                f"returns {brief(returned)}. It must return a bundle for each agent, or yield mms.Give"
            )
        assert isinstance(returned, Iterable)
        entries, count = list(returned), len(self.instance.agents)
        if entries and all(isinstance(entry, Give) for entry in entries):
            yield from entries
            return
        if not isinstance(returned, Mapping) and len(entries) != count:
            raise InvalidGiftError(f"must return one bundle for each agent: {count}, not {len(entries)}")
        for agent, bundle in returned.items() if isinstance(returned, Mapping) else enumerate(entries):
            if not _is_collection(bundle):
                raise InvalidGiftError(
                    f"returns {brief(bundle)} as a bundle, where a list of items is expected"
                )
            if items := list(bundle):
                yield Give(agent, items)


def _is_collection(value: object) -> bool:
    return isinstance(value, Iterable) and not isinstance(value, str)


def _index(what: str, given: object, names: Sequence[str]) -> int:
    if isinstance(given, str) and given in names:
        return names.index(given)
    if isinstance(given, Integral) and not isinstance(given, bool) and 0 <= int(given) < len(names):
        return int(given)
    shown = int(given) if isinstance(given, Integral) and not isinstance(given, bool) else brief(given)
    raise InvalidGiftError(
        f"names an unknown {what}, {shown}. The {what}s are 0 to {len(names) - 1}, or by name "
        f"{listing([isolated(name) for name in names], 4)}"
    )
