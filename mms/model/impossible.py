"""Instances on which every allocation leaves someone well short of their share (Section 4.1).

There are 2n items in a ring. Everyone but the last agent wants one of the pairs (1, 2), (3, 4), ...; the
last wants one of (2, 3), (4, 5), ..., (2n, 1). Each can split the ring into n of their own pairs, so every
share is 2, but once the others each hold a pair, the two items left are no pair to the last agent.
"""

from collections.abc import Callable
from fractions import Fraction

from mms.errors import InputError
from mms.model.instance import Instance
from mms.model.set_functions import Table, Xos
from mms.model.subsets import mask_of
from mms.model.valuations import Bundle, Valuation

_AGENTS = ("Ann", "Ben", "Cleo", "Dev", "Eva", "Finn")
_ITEMS = ("Tea", "Milk", "Oats", "Honey", "Toast", "Jam", "Scone", "Cream", "Cake", "Cocoa", "Mint", "Lemon")

SIZES = range(2, len(_AGENTS) + 1)
"""The numbers of agents for which the instances are built."""


def wanted_pairs(agent: int, agents: int) -> tuple[Bundle, ...]:
    """The pairs of items that are worth a whole share to an agent."""
    starts = range(int(agent == agents - 1), 2 * agents, 2)
    return tuple(tuple(sorted((start, (start + 1) % (2 * agents)))) for start in starts)


def submodular_limit(n: int) -> Instance:
    """Theorem 4.1: n submodular agents, one of whom always gets at most 3/4 of their share."""

    def valuation(pairs: tuple[Bundle, ...]) -> Table:
        wanted = set(map(mask_of, pairs))
        by_size = (Fraction(0), Fraction(1), Fraction(3, 2), Fraction(2))
        return Table(tuple(by_size[3 if s in wanted else min(s.bit_count(), 3)] for s in range(4**n)))

    worth = "One item is worth 1, a wanted pair or any three 2, any other two 1.5"
    return _ring(n, valuation, "Submodular agents: never above 3/4", worth, "3/4")


def xos_limit(n: int) -> Instance:
    """Theorem 4.2: n XOS agents, one of whom always gets at most 1/2 of their share.

    A set is worth its largest overlap with a wanted pair. The paper's function, which also values any three
    items at 2, is not XOS for three agents or more.
    """

    def valuation(pairs: tuple[Bundle, ...]) -> Xos:
        return Xos(tuple(tuple(Fraction(item in pair) for item in range(2 * n)) for pair in pairs))

    worth = "A bundle is worth 2 if it holds a wanted pair and otherwise 1"
    return _ring(n, valuation, "XOS agents: never above 1/2", worth, "half")


def _ring(
    n: int, valuation: Callable[[tuple[Bundle, ...]], Valuation], title: str, worth: str, best: str
) -> Instance:
    if not isinstance(n, int) or n not in SIZES:
        raise InputError(f"This instance is built for {SIZES[0]} to {SIZES[-1]} agents, not {n}.")
    usual, shifted = valuation(wanted_pairs(0, n)), valuation(wanted_pairs(n - 1, n))
    description = (
        f"{worth}. {_AGENTS[n - 1]} pairs the items differently, so someone always gets at most {best} of "
        "their share."
    )
    return Instance(_AGENTS[:n], _ITEMS[: 2 * n], (*[usual] * (n - 1), shifted), title, description)
