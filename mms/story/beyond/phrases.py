"""Turns of phrase that the words and pictures beyond additive have in common."""

from fractions import Fraction

from mms.model.numbers import percent_text
from mms.model.oracles import Queries
from mms.story.moment import Moment, listing

_SCALES = {"submodular": "guess", "xos": "guess", "xos-fifth": "share", "subadditive": "stand-in share"}


def scale_name(m: Moment) -> str:
    """What the algorithm measures each agent against."""
    return _SCALES[m.run.algorithm]


def signed(change: Fraction) -> str:
    return ("−" if change < 0 else "+") + percent_text(abs(change))


def asked(queries: Queries) -> str:
    """The queries as in "412 value and 3 demand queries"."""
    counts = {"value": queries.value, "demand": queries.demand, "XOS": queries.xos}
    kinds = [f"{count:,} {kind}" for kind, count in counts.items() if count]
    return listing(kinds) + (" query" if sum(counts.values()) == 1 else " queries")
