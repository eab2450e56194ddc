"""Puts a step's question, and judges any move by the rules, never by what the run happened to do.

>>> import mms
>>> m = Moment(mms.solve([[9, 5, 4], [5, 5, 8]]), 1)
>>> in_percent(judge(m, Move(agents=(0,), items=(1,))).text)
'Too little: Item 2 is worth 55.5% to Agent 1, who needs 75%.'
>>> judge(m, Move(agents=(1,), items=(2,))).allowed
True
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import partial
from itertools import chain, combinations, islice, permutations

from mms.engine.choices import Option
from mms.engine.moment import Moment
from mms.engine.units import in_percent, told_apart
from mms.errors import InputError
from mms.lesson.explained import parts_of
from mms.lesson.moves import NOBODY, Allowed, Move, Puzzle, Question, Verdict
from mms.lesson.narration import ask, option_labels, script_of
from mms.lesson.script import Ask

_SENTENCE = re.compile(r"(?<=[.?])\s+")
_ABOUT_RINGS = re.compile(r"\bring(s|ed)?\b", re.IGNORECASE)
_MOST_TRIED = 260
_MOST_HELD = 30


def pose(m: Moment) -> Puzzle | None:
    """The question before the step, if it has one: on the table where its family says how, else in labels."""
    return m.per_step(_pose)


def _pose(m: Moment) -> Puzzle | None:
    if (asked := m.per_step(ask)) is None:
        return None
    poser = parts_of(m.run).posers.get(m.step.kind)
    if (puzzle := poser(m.asked()) if poser else _labelled(m, asked)) is None:
        return None
    question = puzzle.question
    prompt, rule, *texts = told_apart(question.prompt, question.rule, *(note.text for note in question.notes))
    notes = tuple(replace(note, text=text) for note, text in zip(question.notes, texts, strict=True))
    return replace(puzzle, question=replace(question, prompt=prompt, rule=rule, notes=notes))


def judge(m: Moment, move: Move) -> Verdict:
    """Refuses a step without a question, and agents or items that the table does not have."""
    if (puzzle := pose(m)) is None:
        raise InputError(f"Step {m.index + 1} has no question to answer.")
    instance = m.run.instance
    for what, picked, names in (
        ("agent", move.agents, instance.agents),
        ("item", move.items, instance.items),
    ):
        for index in picked:
            if type(index) is not int or not 0 <= index < len(names):
                raise InputError(
                    f"The move names {what} {index!r}, but they count from 0 to {len(names) - 1}."
                )
    if puzzle.question.picking == "pairs" and len(move.agents) != len(move.items):
        return Verdict(False, "Each agent in this move must come with an item.")
    move = tidied(puzzle.question, move)
    ruling = puzzle.rule(move)
    if isinstance(ruling, str):
        return Verdict(False, *told_apart(ruling))
    (text,), choice = told_apart(ruling.text), m.step.choice
    is_own = move == tidied(puzzle.question, puzzle.answer)
    if choice and ruling.option and not is_own and ruling.option != choice.options[choice.chosen]:
        return Verdict(True, text, choice.pick_of(ruling.option))
    return Verdict(True, text)


def tidied(question: Question, move: Move) -> Move:
    """The one way to write a move: without repeats or what is not asked for, sorted unless order counts."""
    agents, items = tuple(sorted(set(move.agents))), tuple(sorted(set(move.items)))
    match question.picking:
        case "label":
            return Move(label=move.label)
        case "order":
            return Move(move.agents)
        case "pairs":
            pairs = sorted(set(zip(move.agents, move.items, strict=True)))
            return Move(tuple(agent for agent, _ in pairs), tuple(item for _, item in pairs))
        case "items":
            return Move(items=items)
        case "row":
            return Move(agents, items)
        case _:
            return Move(agents)


def move_text(m: Moment, question: Question, move: Move) -> str:
    """The move in a few words, such as "Ann: Lamp + Rug"."""
    move = tidied(question, move)
    if move == NOBODY:
        return question.none or "Nothing"
    match question.picking:
        case "label":
            return in_percent(move.label)
        case "items":
            return m.lot(move.items)
        case "row":
            return f"{m.who(move.agents)}: {m.lot(move.items)}"
        case "pairs":
            pairs = list(zip(move.agents, move.items, strict=True))
            lots = {agent: [item for its, item in pairs if its == agent] for agent in move.agents}
            return ", ".join(f"{m.name(agent)}: {m.lot(lot)}" for agent, lot in lots.items())
        case _:
            return m.who(move.agents, len(move.agents))


# Questions that are answered with one of a few labels.


def _labelled(m: Moment, asked: Ask) -> Puzzle | None:
    """What the rule says of rings waits for the hint that brings them."""
    if not asked.answers:
        return None
    sentences = _SENTENCE.split(asked.rule)
    question = Question(
        m.per_run(script_of).phases[asked.phase or m.step.phase].label,
        m.step.kind,
        asked.prompt,
        " ".join(one for one in sentences if not _ABOUT_RINGS.search(one)),
        "label",
        rings=" ".join(filter(_ABOUT_RINGS.search, sentences)),
    )
    right = next(answer.label for answer in asked.answers if answer.verdict == "right")
    moves = [Move(label=answer.label) for answer in asked.answers]
    return Puzzle(question, Move(label=right), partial(_label, m, asked), moves.copy)


def _label(m: Moment, asked: Ask, move: Move) -> Allowed | str:
    """The numbers are in the step's outcome, which the player shows beside this."""
    verdict = next((answer.verdict for answer in asked.answers if answer.label == move.label), "wrong")
    if verdict == "wrong":
        return f"The rule does not give “{move.label}”."
    labels = option_labels(m)
    if verdict == "allowed" and m.step.choice and in_percent(move.label) in labels:
        return Allowed(f"“{move.label}” is allowed.", m.step.choice.options[labels.index(move.label)])
    tie = ", though the run breaks the tie another way" if verdict == "allowed" else ""
    return Allowed(f"“{move.label}” fits the rule{tie}.")


# What a lesson file needs in order to judge without Python.


@dataclass(frozen=True)
class Judged:
    move: Move
    verdict: Verdict


@dataclass(frozen=True)
class HeldMoves:
    """Some moves at a step, judged. If they are `complete`, no other move is allowed."""

    moves: tuple[Judged, ...]
    complete: bool


def held_moves(m: Moment) -> HeldMoves | None:
    """Allowed moves, and wrong ones that are near to the run's own."""
    if (puzzle := pose(m)) is None:
        return None
    question, answer = puzzle.question, puzzle.answer
    tried = list(islice(puzzle.candidates(), _MOST_TRIED))
    listed = (_as_move(question, option) for option in (m.step.choice.options if m.step.choice else ()))
    distinct = dict.fromkeys(tidied(question, move) for move in (answer, *listed, *tried))
    valid = (move for move in distinct if isinstance(puzzle.rule(move), Allowed))
    allowed = list(islice(valid, _MOST_HELD))
    near = islice(chain([NOBODY] if question.none else [], _near(question, answer), distinct), _MOST_HELD)
    moves = dict.fromkeys(tidied(question, move) for move in (*allowed, *near))
    complete = len(tried) < _MOST_TRIED and len(allowed) < _MOST_HELD
    return HeldMoves(tuple(Judged(move, judge(m, move)) for move in moves), complete)


def allowed_moves(m: Moment) -> list[Move]:
    """The run's own move, and then some others that are allowed."""
    held = held_moves(m)
    return [one.move for one in held.moves if one.verdict.allowed] if held else []


def _as_move(question: Question, option: Option) -> Move:
    if question.picking == "pairs":
        cells = [(agent, item) for agent, lot in option.pairs for item in lot]
        return Move(tuple(agent for agent, _ in cells), tuple(item for _, item in cells))
    return Move(option.agents, tuple(chain(*option.lots)))


def _near(question: Question, answer: Move) -> Iterator[Move]:
    match question.picking:
        case "agent" | "agents":
            counts = range(1, 2 if question.picking == "agent" else len(question.agents) + 1)
            yield from (Move(few) for count in counts for few in combinations(question.agents, count))
        case "order":
            yield from map(Move, permutations(question.agents))
        case "items":
            for item in question.items:
                yield Move(items=tuple(set(answer.items) ^ {item}))
        case "row" if answer.items:
            yield from (Move((agent,), answer.items) for agent in question.agents)
            yield from (Move(answer.agents, (*answer.items[:-1], item)) for item in question.items)
