"""Turns of phrase that the words and pictures beyond additive have in common."""

from decimal import Context
from fractions import Fraction

from mms.model.numbers import percent_text, short_text
from mms.model.oracles import Queries
from mms.story.moment import Moment, listing

_SCALES = {"submodular": "guess", "xos": "guess", "xos-fifth": "share", "subadditive": "stand-in share"}


def scale_name(m: Moment) -> str:
    """What the algorithm measures each agent against."""
    return _SCALES[m.run.algorithm]


def rounded(number: Fraction) -> str:
    """A guess for a caption. Cuts make fractions such as 4000/41, which read better as ≈97.56."""
    if "/" not in (text := short_text(number)):
        return text
    return f"≈{Context(prec=4).divide(number.numerator, number.denominator).normalize():f}"


def signed(change: Fraction) -> str:
    return ("−" if change < 0 else "+") + percent_text(abs(change))


def asked(queries: Queries) -> str:
    """The queries as in "412 value and 3 demand queries"."""
    counts = {"value": queries.value, "demand": queries.demand, "XOS": queries.xos}
    kinds = [f"{count:,} {kind}" for kind, count in counts.items() if count]
    return listing(kinds) + (" query" if sum(counts.values()) == 1 else " queries")
