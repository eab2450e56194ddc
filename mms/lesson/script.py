"""What an algorithm needs in order to be narrated."""

import re
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Literal, TypeVar

from mms.engine.choices import Choice, Topic
from mms.engine.moment import Moment
from mms.engine.units import in_percent

Part = TypeVar("Part")
Offered = TypeVar("Offered")


@dataclass(frozen=True)
class Words:
    """A step's outcome: what happened, why that is safe, where the paper says so, and the pseudocode's line.

    `caption` and `why` are a short sentence each, or two very short ones. `rests_on` names the checks
    of this step from which `why` takes its claim. If one fails, or none has anything to check, that is said
    instead. An empty `reference` then stands for those that hold.
    """

    caption: str
    why: str
    reference: str
    line: str
    rests_on: tuple[str, ...] = ()


@dataclass(frozen=True)
class Answer:
    """`right` is what the run does, and `allowed` is valid too but loses the tie."""

    label: str
    verdict: Literal["right", "allowed", "wrong"]


@dataclass(frozen=True)
class Ask:
    """What is said over the evidence, before a decision: the question, and the rule that settles it.

    Neither may give the outcome away. Without a poser, Your move offers the `answers`. `phase` is lit in
    the flowchart meanwhile, if the step's own phase would be a hint.
    """

    prompt: str
    rule: str
    answers: tuple[Answer, ...] = ()
    phase: str = ""


@dataclass(frozen=True)
class Term:
    """A plain word, what it means in a line, and the paper's name for it.

    `forms` are its other spellings, apart from a plural in -s.
    """

    word: str
    meaning: str
    paper: str = ""
    forms: tuple[str, ...] = ()


@dataclass(frozen=True)
class Purpose:
    """A phase of the flowchart: its label, a subtitle of a few plain words, and the danger that it removes.

    `danger` says what the phase is for, not what it achieves, so that it holds with its `rules` switched off.
    `example` names a sample that shows the danger.
    """

    label: str
    subtitle: str = ""
    danger: str = ""
    example: str = ""
    rules: tuple[str, ...] = ()


Teller = Callable[[Moment], Words]
Asker = Callable[[Moment], Ask | None]
Refused = Iterator[tuple[int | None, str, str]]
"""Picks that are not options: the agent whom each rules out altogether, if any, its label, and the reason."""
Refuser = Callable[[Moment, Choice], Refused]
AgentTeller = Callable[[Moment, int], str | None]
"""What a step means for one agent, or None if it does not concern them."""


@dataclass(frozen=True)
class Script:
    """An algorithm's flowchart, pseudocode, and words for each kind of step."""

    phases: Mapping[str, Purpose]
    """The phases of the flowchart, in order."""
    pseudocode: Mapping[str, str]
    """Line id to its text, in order; leading spaces indent."""
    tellers: Mapping[str, Teller]
    askers: Mapping[str, Asker]
    """For the kinds that decide something. An asker gives None where its step had nothing to weigh."""
    terms: tuple[Term, ...]
    """The player introduces each one where it is first used."""
    at_target: "Callable[[Fraction], Script] | None" = None
    """The same script for another target, if the algorithm can aim at any."""
    refusers: Mapping[Topic, Refuser] = field(default_factory=dict)
    """For a topic of choice, why the near misses are not options."""
    lot_names: Mapping[Topic, Callable[[Sequence[int]], str]] = field(default_factory=dict)
    """For a topic whose options do not hold items, what to call a group."""
    agent_tellers: Mapping[str, AgentTeller] = field(default_factory=dict)
    """For the kinds that mean more to an agent than what they gain or lose."""


def answers(
    options: Iterable[tuple[Offered, str]], right: Collection[Offered], allowed: Collection[Offered] = ()
) -> tuple[Answer, ...]:
    """Labelled options as answers. There are none if no option would be wrong."""
    found = tuple(
        Answer(label, "right" if option in right else "allowed" if option in allowed else "wrong")
        for option, label in options
    )
    return found if any(answer.verdict == "wrong" for answer in found) else ()


def agent_answers(
    m: Moment,
    among: Iterable[int],
    right: Collection[int],
    allowed: Collection[int] = (),
    nobody: bool = False,
) -> tuple[Answer, ...]:
    """The agents as answers. "Nobody" joins them with `nobody`, or where no agent would be wrong."""
    options: list[tuple[int | None, str]] = [(agent, m.name(agent)) for agent in among]
    plain = () if nobody else answers(options, right, allowed)
    return plain or answers([*options, (None, "Nobody")], right or [None], allowed)


def combined(*parts: Mapping[str, Part]) -> dict[str, Part]:
    """The mappings as one. A key that two of them have is a mistake, not an override."""
    whole: dict[str, Part] = {}
    for part in parts:
        if twice := whole.keys() & part.keys():
            raise ValueError(f"Defined twice: {', '.join(sorted(twice))}.")
        whole |= part
    return whole


def only(kinds: Collection[str], parts: Mapping[str, Part]) -> dict[str, Part]:
    """The entries that an algorithm shares with a larger relative."""
    return {kind: part for kind, part in parts.items() if kind in kinds}


# The words that the player explains, each with one meaning.
COMMON_TERMS = (
    Term("agent", "one of the people among whom the items are divided."),
    Term("bundle", "a set of items."),
    Term("split", "all the items, made into one bundle for each agent.", "partition"),
    Term("share", "what you can secure if you split the items and then pick last.", "maximin share, MMS"),
    Term("leftover", "an item that is still unassigned when the algorithm stops."),
)
REDUCTION = Term("reduction", "someone leaves with so little that nobody else's share falls.", "reducibility")
COST = Term("cost", "what you lose when items go to someone else: their worth to you.")
GAP = Term("gap", "what you still lack: the worth from which you take a bag.", "ε")
BAG = Term("bag", "some unassigned items, offered together.", "S")


class Introductions:
    """Follows a lesson's sentences, to tell which terms each is the first to use."""

    def __init__(self, terms: Sequence[Term]) -> None:
        self._unused = {term: _pattern(term) for term in terms}

    def new_in(self, *texts: str) -> tuple[Term, ...]:
        text = in_percent(" ".join(texts))
        new = tuple(term for term, pattern in self._unused.items() if pattern.search(text))
        for term in new:
            del self._unused[term]
        return new


def _pattern(term: Term) -> re.Pattern[str]:
    return re.compile(rf"\b(?:{'|'.join(map(re.escape, (term.word, *term.forms)))})s?\b", re.IGNORECASE)
