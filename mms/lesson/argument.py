"""What the view holds: a split on the left, a ledger on the right, and two sentences below.

A lesson has an argument for each agent at each beat, so this is more compact than a `Drawing`.
"""

from collections.abc import Callable, Hashable
from dataclasses import dataclass

from mms.engine.moment import Moment
from mms.engine.run import Run
from mms.lesson.script import Term, Words
from mms.lesson.shapes import Forms, Key, Tint


@dataclass(frozen=True)
class Slice:
    """An item in its column. `size` is a part of the picture's height."""

    item: int
    size: float
    value: str


@dataclass(frozen=True)
class Split:
    """A column for each bundle, from the bottom up. `line` is the height of one share, or of `label`.

    If the slices are not the table's items, `names` says what they are.
    """

    columns: tuple[tuple[Slice, ...], ...]
    line: float
    label: Forms = ("one share", "1")
    names: tuple[str, ...] = ()


@dataclass(frozen=True)
class Tally:
    """A line of the ledger: a bar, and a mark at the limit that the proof sets for it.

    `size` and `limit` are parts of the ledger's width. It is `broken` on the wrong side of its limit.
    """

    name: Forms
    agent: int | None
    size: float
    value: str
    limit: float | None
    note: str
    broken: bool


@dataclass(frozen=True)
class Argument:
    """An item has its entry in `tints`, or else the colour of whoever holds it.

    `feet` stand under the split's columns. `heading` is the ledger's, and `sums` close it. `terms` are
    explained beside the picture. `holders` has whoever holds each slice of a split with `names`. `reason` is
    the id of the paragraphs of the general proof that this is an instance of.
    """

    title: str
    words: Words
    feet: tuple[str, ...] = ()
    tints: tuple[tuple[int, Tint], ...] = ()
    legend: tuple[Key, ...] = ()
    heading: str = ""
    tallies: tuple[Tally, ...] = ()
    sums: tuple[str, ...] = ()
    terms: tuple[Term, ...] = ()
    holders: tuple[int | None, ...] = ()
    reason: str = ""


@dataclass(frozen=True)
class Reason:
    """A paragraph of the proof for every table."""

    id: str
    title: str
    text: str


Proof = tuple[Split, Argument]


def each_beat(m: Moment) -> Hashable:
    return m.index, m.asking


@dataclass(frozen=True)
class Prover:
    """How an algorithm is argued. It may use only `Moment.shown`, so as not to spoil a question."""

    argue: Callable[[Moment, int], Proof]
    """The argument for an agent who is still waiting."""
    protects: Callable[[Moment], int | None]
    """On whom the view opens. None once everyone has left."""
    situation: Callable[[Moment], Hashable] = each_beat
    """Beats in the same situation share their arguments."""
    after_leaving: bool = False
    """Whether `argue` also speaks for those who have left."""
    reasons: Callable[[Run], tuple[Reason, ...]] = lambda _: ()
    """The proof in general."""
