"""Where the paper says "any": the valid options of a step, and which of them a run takes."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from itertools import chain
from random import Random
from typing import Literal, NamedTuple

MOST_OPTIONS = 12
"""How many options a step offers at most. Links hold their numbers, so their order must never change."""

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


Lister = Callable[[], Iterable[Option]]
"""Lists valid options, repeats allowed. It may be called long after its step, so it reads nothing that
changes."""


@dataclass(frozen=True)
class Choice:
    """A step took option `chosen`. Option 0 is the default; the others are only found when asked for."""

    topic: Topic
    chosen: int
    default: Option
    others: Lister = field(compare=False, repr=False)

    @cached_property
    def options(self) -> tuple[Option, ...]:
        """Up to MOST_OPTIONS valid options. A single one means that there was nothing to choose."""
        return _first(MOST_OPTIONS, self.default, self.others)


class Chooser:
    """Makes a run's choices: as `picks` says by step number, or else at random, or else by default."""

    def __init__(self, picks: Mapping[int, int] | None = None, seed: int | None = None) -> None:
        self._picks = picks or {}
        self._seed = seed
        self._step = 1
        self._made: Choice | None = None

    def choose(self, topic: Topic, default: Option, others: Lister) -> Option:
        """The option for the step that is yielded next. A pick that is not offered gets the default."""
        if self._made is not None:
            raise AssertionError(f"Step {self._step} has two choices.")
        wanted, random = self._picks.get(self._step, 0), None
        if self._seed is not None and self._step not in self._picks:
            random = Random(f"{self._seed} {self._step}")
            wanted = int(random.random() * MOST_OPTIONS)
        options = _first(min(wanted + 1, MOST_OPTIONS), default, others)
        if wanted >= len(options):
            # Drawing again keeps the options equally likely, and most draws never list them all.
            wanted = int(random.random() * len(options)) if random else 0
        self._made = Choice(topic, wanted, default, others)
        return options[wanted]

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
