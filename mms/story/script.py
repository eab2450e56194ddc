"""What an algorithm needs in order to be narrated."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from fractions import Fraction

from mms.story.moment import Moment


@dataclass(frozen=True)
class Words:
    """What happened, why that is safe, where the paper says so, and the id of the pseudocode's line."""

    caption: str
    why: str
    reference: str
    line: str


@dataclass(frozen=True)
class Question:
    """Asked before a step is shown. Any of the `right` options, given by position, is accepted."""

    prompt: str
    options: tuple[str, ...]
    right: tuple[int, ...]
    explanation: str


Teller = Callable[[Moment], Words]
Asker = Callable[[Moment], Question | None]


@dataclass(frozen=True)
class Script:
    """An algorithm's flowchart, pseudocode, and words for each kind of step."""

    phases: Mapping[str, str]
    """Phase to its label in the flowchart, in order."""
    pseudocode: Mapping[str, str]
    """Line id to its text, in order; leading spaces indent."""
    tellers: Mapping[str, Teller]
    askers: Mapping[str, Asker] = field(default_factory=dict)
    marks: tuple[Fraction, ...] = ()
    """Parts of a share to mark across the agents' bars, besides the target and the whole."""
