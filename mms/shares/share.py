"""What is known about one agent's maximin share."""

from dataclasses import dataclass
from fractions import Fraction

from mms.model.valuations import Bundle


@dataclass(frozen=True)
class Share:
    """Proven bounds on a maximin share.

    `partition` is the witness for `lower`: one bundle per agent, possibly empty, that together hold every
    item, the poorest of which is worth exactly `lower`.
    """

    lower: Fraction
    upper: Fraction
    partition: tuple[Bundle, ...]

    @property
    def proven(self) -> bool:
        return self.lower == self.upper
