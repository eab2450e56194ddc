"""A fair division problem: who, what, and what it is worth to each."""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction

from mms.errors import InputError
from mms.limits import MAX_AGENTS, MAX_ITEMS, MAX_TABLE_ITEMS
from mms.model.classes import CLASS_NAMES, defect, verdict
from mms.model.functions import KINDS, Kind, Queried, SetFunction
from mms.model.subsets import restrict
from mms.model.valuations import Additive, Valuation

_NOT_TEXT = re.compile("[\x00-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")


@dataclass(frozen=True)
class Instance:
    """Named agents and items, with one valuation per agent. Everything else refers to them by index."""

    agents: tuple[str, ...]
    items: tuple[str, ...]
    valuations: tuple[Valuation, ...]
    title: str = ""
    description: str = ""

    def __post_init__(self) -> None:
        _check_names("agent", self.agents, MAX_AGENTS)
        _check_names("item", self.items, MAX_ITEMS)
        if len(self.valuations) != len(self.agents):
            raise InputError(f"There are {len(self.agents)} agents but {len(self.valuations)} valuations.")
        for agent, valuation in zip(self.agents, self.valuations, strict=True):
            if problem := defect(valuation, self.items):
                raise InputError(f"“{agent}” {problem}")

    @classmethod
    def from_rows(
        cls,
        rows: Iterable[Iterable[Fraction | int]],
        agents: Sequence[str] | None = None,
        items: Sequence[str] | None = None,
        title: str = "",
        description: str = "",
    ) -> "Instance":
        """An additive instance from exact numbers, a row per agent. Missing names are numbered."""
        valuations = tuple(Additive(tuple(map(Fraction, row))) for row in rows)
        if agents is None:
            agents = numbered("Agent", len(valuations))
        if items is None:
            items = numbered("Item", valuations[0].size if valuations else 0)
        return cls(tuple(agents), tuple(items), valuations, title, description)

    @classmethod
    def from_functions(
        cls, items: Sequence[str], valuations: Mapping[str, SetFunction], kind: Kind | None = None
    ) -> "Instance":
        """An instance from one function per agent, each from a frozenset of item names to a number.

        Up to MAX_TABLE_ITEMS items, the functions are tabulated and checked, against `kind` too if it is
        given. Beyond that, `kind` must be declared and is only spot-checked.

        >>> any_two = Instance.from_functions(["Tea", "Jam", "Oats"], {"Ann": lambda s: min(len(s), 2)})
        >>> any_two.value(0, (0, 1, 2))
        Fraction(2, 1)
        """
        names = tuple(items)
        _check_names("agent", tuple(valuations), MAX_AGENTS)
        _check_names("item", names, MAX_ITEMS)
        choices = ", ".join(map(repr, KINDS))
        if kind is not None and kind not in KINDS:
            raise InputError(f"There is no kind of valuation called {kind!r}. Choose from: {choices}.")
        if kind is None and len(names) > MAX_TABLE_ITEMS:
            raise InputError(
                f"A function is checked only up to {MAX_TABLE_ITEMS} items, and there are {len(names):,}. "
                f"Declare its kind, one of: {choices}."
            )
        built: list[Valuation] = []
        for agent, function in valuations.items():
            if not callable(function):
                raise InputError(f"The valuation of “{agent}” is not a function.")
            queried = Queried(agent, names, function, kind)
            built.append(restrict(queried, range(len(names))) if len(names) <= MAX_TABLE_ITEMS else queried)
        instance = cls(tuple(valuations), names, tuple(built))
        for agent, valuation in zip(valuations, built, strict=True):
            if kind is not None and not (found := verdict(valuation, kind, names)).holds:
                raise InputError(f"The function of “{agent}” is not {CLASS_NAMES[kind]}. {found.reason}")
        return instance

    @property
    def is_additive(self) -> bool:
        return all(isinstance(valuation, Additive) for valuation in self.valuations)

    @property
    def rows(self) -> tuple[tuple[Fraction, ...], ...]:
        """Each agent's value for each item on its own."""
        return tuple(
            v.values if isinstance(v, Additive) else tuple(v.value((item,)) for item in range(v.size))
            for v in self.valuations
        )

    def value(self, agent: int, items: Iterable[int]) -> Fraction:
        return self.valuations[agent].value(items)


def numbered(word: str, count: int) -> tuple[str, ...]:
    """Names for things that came without any: "Item 1", "Item 2", ..."""
    return tuple(f"{word} {number}" for number in range(1, count + 1))


def _check_names(what: str, names: Sequence[str], limit: int) -> None:
    if not names:
        raise InputError(f"There are no {what}s. At least one is needed.")
    if len(names) > limit:
        raise InputError(f"There are {len(names):,} {what}s; the limit is {limit:,}.")
    seen: dict[str, int] = {}
    for place, name in enumerate(names, start=1):
        if not isinstance(name, str) or not name.strip():
            raise InputError(f"{what.capitalize()} {place} has no name.")
        if _NOT_TEXT.search(name):
            raise InputError(f"The name of {what} {place} holds a control character: {name!r}.")
        if name in seen:
            raise InputError(f"{what.capitalize()}s {seen[name]} and {place} are both called “{name}”.")
        seen[name] = place
