"""Names inside sentences.

Left to itself, a display turns a whole run of right-to-left names round, with the numbers and punctuation
between them. "A reaches B. C and D are free" then reads as if A reached C. Unicode's isolates prevent that.
"""

import re

_RIGHT_TO_LEFT = "\u0590-\u08ff\u200f\ufb1d-\ufdff\ufe70-\ufefc\U00010800-\U00010fff\U0001e800-\U0001efff"
_DIRECTIONS = re.compile("[\u202a-\u202e\u2066-\u2069]")
_UNRULY = re.compile(f"[{_RIGHT_TO_LEFT}]|{_DIRECTIONS.pattern}")
_QUOTED = re.compile("(?<=“)[^“”\u2068]+(?=”)")


def isolated(name: str) -> str:
    r"""The name for use in a sentence. It is unchanged unless it could reorder the text around it.

    >>> isolated("Sofa"), isolated("ספה") == "\u2068ספה\u2069"
    ('Sofa', True)
    """
    return f"\u2068{bare(name)}\u2069" if not name.isascii() and _UNRULY.search(name) else name


def bare(text: str) -> str:
    """The text without isolates, for comparing or measuring it."""
    return _DIRECTIONS.sub("", text)


def quotes_isolated(message: str) -> str:
    """A message about a user's input, with whatever it quotes “like this” isolated."""
    return _QUOTED.sub(lambda quoted: isolated(quoted[0]), message)
