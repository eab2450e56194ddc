"""Where the paper says "any": the valid options of a step, and which of them a run takes."""

import re
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import chain
from random import Random
from typing import Literal, NamedTuple

MOST_OPTIONS = 12
"""How many options a step offers at most. Links hold their numbers, so their order must never change."""

Pick = int | str
"""An option by its number, or one that need not be listed by its `Option.code`."""

CODE = re.compile(r"own-((?:a[0-9]{1,6})*)((?:i[0-9]{1,6}(?:\.[0-9]{1,6})*)*)")
"""Version 1 of an option written out. Another form would get another prefix."""

Topic = Literal[
    "reduction",
    "matching",
    "completion",
    "order",
    "merge",
    "gap",
    "minimal-bag",
    "lender",
    "filling",
    "taker",
    "deal",
    "surplus",
    "acceptor",
]


class Option(NamedTuple):
    """Agents, groups of items, or both in pairs. In a deal and for a surplus, a group is a bundle's slot."""

    agents: tuple[int, ...] = ()
    lots: tuple[tuple[int, ...], ...] = ()

    @classmethod
    def of(cls, pairs: Iterable[tuple[int, tuple[int, ...]]]) -> "Option":
        return cls(*zip(*pairs, strict=True))

    @property
    def pairs(self) -> tuple[tuple[int, tuple[int, ...]], ...]:
        return tuple(zip(self.agents, self.lots, strict=True))

    @property
    def code(self) -> str:
        """The option as links hold it, with agents and items counted from 1.

        >>> Option((1,), ((2, 5),)).code
        'own-a2i3.6'
        """
        agents = "".join(f"a{agent + 1}" for agent in self.agents)
        return f"own-{agents}" + "".join("i" + ".".join(str(item + 1) for item in lot) for lot in self.lots)

    @classmethod
    def from_code(cls, code: str) -> "Option":
        """An empty option, which no step allows, if the text is no code."""
        agents, lots = found.groups() if (found := CODE.fullmatch(code)) else ("", "")
        return cls(
            tuple(int(agent) - 1 for agent in agents.split("a")[1:]),
            tuple(tuple(int(item) - 1 for item in lot.split(".")) for lot in lots.split("i")[1:]),
        )


Lister = Callable[[], Iterable[Option]]
"""Lists valid options, repeats allowed. It may be called long after its step, so it reads nothing that
changes."""


@dataclass(frozen=True)
class Choice:
    """A step took option `chosen`. Option 0 is the default; the others are only found when asked for.

    `own` is the option taken, if it is valid but did not fit in the list. It then comes last.
    """

    topic: Topic
    chosen: int
    default: Option
    others: Lister = field(compare=False, repr=False)
    own: Option | None = None

    @cached_property
    def options(self) -> tuple[Option, ...]:
        """Up to MOST_OPTIONS valid options. A single one means that there was nothing to choose."""
        return _first(MOST_OPTIONS, self.default, self.others) + ((self.own,) if self.own else ())

    def pick_of(self, option: Option) -> Pick:
        """How to ask for a valid option: by its number if it is listed."""
        listed = option in self.options and option != self.own
        return self.options.index(option) if listed else option.code

    @property
    def pick(self) -> Pick:
        return self.own.code if self.own else self.chosen


class Chooser:
    """Makes a run's choices: as `picks` says by step number, or else at random, or else by default."""

    def __init__(self, picks: Mapping[int, Pick] | None = None, seed: int | None = None) -> None:
        self._picks = picks or {}
        self._seed = seed
        self._step = 1
        self._made: Choice | None = None

    def choose(
        self, topic: Topic, default: Option, others: Lister, allows: Callable[[Option], bool] | None = None
    ) -> Option:
        """The option for the step that is yielded next. A pick that is not offered gets the default.

        `allows` tells any valid option, where `others` would not list them all or would take too long.
        """
        if self._made is not None:
            raise AssertionError(f"Step {self._step} has two choices.")
        wanted, random = self._picks.get(self._step, 0), None
        if isinstance(wanted, str):
            option = Option.from_code(wanted)
            valid = allows(option) if allows else option in others()
            return self._take(Choice(topic, 0, default, others), option if valid else default)
        if self._seed is not None and self._step not in self._picks:
            random = Random(f"{self._seed} {self._step}")
            wanted = int(random.random() * MOST_OPTIONS)
        options = _first(min(wanted + 1, MOST_OPTIONS), default, others)
        if wanted >= len(options):
            # Drawing again keeps the options equally likely, and most draws never list them all.
            wanted = int(random.random() * len(options)) if random else 0
        self._made = Choice(topic, wanted, default, others)
        return options[wanted]

    def _take(self, choice: Choice, option: Option) -> Option:
        listed = choice.options
        place = listed.index(option) if option in listed else len(listed)
        self._made = replace(choice, chosen=place, own=None if option in listed else option)
        return option

    def end_step(self) -> Choice | None:
        """The choice that went into the step just yielded, if one did."""
        made, self._made = self._made, None
        self._step += 1
        return made


def in_turns(*lists: Iterable[Option]) -> Iterator[Option]:
    """The first of each list, then the second of each, so that a cut list still shows everyone."""
    waiting = list(map(iter, lists))
    for options in waiting:
        if (option := next(options, None)) is not None:
            yield option
            waiting.append(options)


def _first(count: int, default: Option, others: Lister) -> tuple[Option, ...]:
    if count == 1:
        return (default,)
    seen: dict[Option, None] = {}
    for option in chain((default,), others()):
        seen[option] = None
        if len(seen) == count:
            break
    return tuple(seen)
