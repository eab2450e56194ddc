"""Text that reads two ways: in percent of a share, or in the table's own values.

Both readings travel in one string, between control characters that no name can hold, and the player
shows whichever is switched on.
"""

import re
from fractions import Fraction

from mms.model.numbers import percent_text, short_text

_EITHER = re.compile("\x02([^\x1f]*)\x1f([^\x03]*)\x03")


def either(percent: str, raw: str) -> str:
    return f"\x02{percent}\x1f{raw}\x03"


def amount(value: Fraction, unit: Fraction) -> str:
    """A value, as a percentage of `unit` or as it is. A share of zero has no percentages."""
    return either(percent_text(value / unit), short_text(value)) if unit else short_text(value)


def in_percent(text: str) -> str:
    return _EITHER.sub(r"\1", text)


def in_raw(text: str) -> str:
    return _EITHER.sub(r"\2", text)
