"""A run as the data that the player shows. Every number in it was formatted here, from exact values."""

import json
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Literal

from mms.course.sections import SECTIONS
from mms.engine.algorithm import USUAL
from mms.engine.moment import Moment, listing, moments, verb
from mms.engine.run import Run
from mms.engine.steps import EmptyStep
from mms.engine.units import told_apart
from mms.figures.theme import PALETTES
from mms.lesson.argument import Argument, Reason, Split
from mms.lesson.explained import check_run, parts_of
from mms.lesson.judging import pose
from mms.lesson.lemma import Check, Status, first_failure
from mms.lesson.moves import Question
from mms.lesson.narration import Fork, account, ask, fork, script_of, tell
from mms.lesson.pictures import plain_staging
from mms.lesson.proof import ArgumentPlaces, ArgumentTable
from mms.lesson.script import Answer, Introductions, Purpose, Term, Words
from mms.lesson.shapes import Drawing, Forms, Listing
from mms.lesson.stage import Cell, Cluster, MarkedTable, Tick, cells, clusters, marked, ticks
from mms.lesson.words import opening, promise
from mms.limits import MAX_DRAWN_AGENTS, MAX_DRAWN_ITEMS
from mms.model.instance import Instance
from mms.model.numbers import counted, percent_text

_TOUR_DECISIONS = 13
_CHECK_ORDER = ("fails", "holds", "vacuous")


@dataclass(frozen=True)
class Finding:
    """A check, as the player lists it."""

    status: Status
    title: str
    text: str


@dataclass(frozen=True)
class Beat:
    """One screen: a step's outcome, or, while `asking`, its evidence. `step` counts from 0.

    `terms` are the glossary's words that are used here for the first time. An outcome's `fork` holds the
    options that the step had, and `question` is what Your move asks.
    """

    step: int
    kind: str
    phase: str
    asking: bool
    words: Words
    terms: tuple[Term, ...]
    answers: tuple[Answer, ...]
    clusters: tuple[Cluster, ...]
    ticks: tuple[Tick, ...]
    table: MarkedTable
    drawing: Drawing | None
    listing: Listing | None
    checks: tuple[Finding, ...]
    proofs: ArgumentPlaces | None
    fork: Fork | None
    question: Question | None = None


@dataclass(frozen=True)
class Phase:
    """A box of the flowchart, and the steps at which each visit to it begins.

    `opening` says what danger it removes, and `example` names a sample that shows it. If the course has a
    section on that sample, `section` is its number, from 1.
    """

    id: str
    label: str
    subtitle: str
    opening: str
    example: str
    section: int | None
    section_title: str
    visits: tuple[int, ...]
    empty: bool


@dataclass(frozen=True)
class Lesson:
    """`stories` holds, for each agent, the steps that concern them. The player opens on `start` and `tab`.

    `opening` comes before the first step and `plan` after it. The short tour shows them, and the outcomes of
    the steps in `tour`.
    """

    title: str
    algorithm: str
    warning: str
    skipped: tuple[str, ...]
    varied: bool
    agents: tuple[Forms, ...]
    items: tuple[Forms, ...]
    cells: tuple[tuple[Cell, ...], ...]
    stories: tuple[tuple[tuple[int, str], ...], ...]
    phases: tuple[Phase, ...]
    pseudocode: tuple[tuple[str, str], ...]
    glossary: tuple[Term, ...]
    palettes: dict[str, dict[str, str]]
    start: int
    tab: Literal["step", "why"]
    beats: tuple[Beat, ...]
    opening: Beat | None
    plan: Beat | None
    tour: tuple[int, ...]
    splits: tuple[Split, ...]
    arguments: tuple[Argument, ...]
    reasons: tuple[Reason, ...]

    def to_json(self) -> str:
        return json.dumps(self, default=vars, separators=(",", ":"), check_circular=False)


def too_big_to_draw(instance: Instance) -> str | None:
    """Why an instance has no pictures, or None if it has."""
    agents, items = len(instance.agents), len(instance.items)
    if agents <= MAX_DRAWN_AGENTS and items <= MAX_DRAWN_ITEMS:
        return None
    return (
        f"Pictures are drawn for up to {MAX_DRAWN_AGENTS} agents and {MAX_DRAWN_ITEMS} items; "
        f"this table has {agents} and {items:,}."
    )


def make_lesson(run: Run, checks: Sequence[Check] | None = None, only: int | None = None) -> Lesson:
    """`checks` saves evaluating them again. The lesson starts at the first that fails, if any does.

    With `only`, it has the beats of that step alone, and their `terms` take no account of earlier steps.
    """
    checks = check_run(run) if checks is None else checks
    script, steps = script_of(run), moments(run)
    start, agents = steps[0], range(len(run.instance.agents))
    start.memo[check_run] = checks
    findings: list[list[Finding]] = [[] for _ in steps]
    for check in sorted(checks, key=lambda check: _CHECK_ORDER.index(check.status)):
        findings[check.step].append(Finding(check.status, check.title, *told_apart(check.text)))
    beats, introductions, proofs = [], Introductions(script.terms), ArgumentTable()
    for m in steps if only is None else (steps[only],):
        words = tell(m)
        if asked := m.per_step(ask):
            question = Words(asked.prompt, asked.rule, "", words.line)
            beat = _beat(m.asked(), question, introductions, proofs, asked.answers, ())
            posed = puzzle.question if (puzzle := pose(m)) else None
            phase = (posed and posed.phase) or asked.phase or beat.phase
            beats.append(replace(beat, phase=phase, question=posed))
        beats.append(_beat(m, words, introductions, proofs, (), tuple(findings[m.index])))
    failure = first_failure(checks)
    return Lesson(
        title=run.instance.title or "Your table",
        algorithm=run.definition.title,
        warning=_warning(start, failure),
        skipped=run.skipped,
        varied=bool(run.skipped) or run.variation != USUAL,
        agents=tuple(map(start.agent_forms, agents)),
        items=tuple(map(start.item_forms, range(len(run.instance.items)))),
        cells=cells(start),
        stories=tuple(tuple(account(steps, agent)) if only is None else () for agent in agents),
        phases=tuple(_phase(run, phase, purpose) for phase, purpose in script.phases.items()),
        pseudocode=tuple(script.pseudocode.items()),
        glossary=script.terms,
        palettes=PALETTES,
        start=failure.step if failure else len(steps) - 1 if run.fault else 0,
        tab="step",
        beats=tuple(beats),
        opening=None if only else _opening(start, beats[0]),
        plan=None if only else _plan(start, beats[0]),
        tour=_tour(run),
        splits=tuple(proofs.splits),
        arguments=tuple(proofs.arguments),
        reasons=prover.reasons(run) if (prover := parts_of(run).prover) else (),
    )


def _beat(
    m: Moment,
    words: Words,
    introductions: Introductions,
    proofs: ArgumentTable,
    answers: tuple[Answer, ...],
    checks: tuple[Finding, ...],
) -> Beat:
    staging = parts_of(m.run).staging or m.per_run(plain_staging)
    picture, ruler = staging.drawers[m.step.kind](m), staging.ruler(m)
    evidence = picture.evidence
    return Beat(
        step=m.index,
        kind=m.step.kind,
        phase=m.step.phase,
        asking=m.asking,
        words=words,
        terms=introductions.new_in(words.caption, words.why, (evidence or picture.marks).title),
        answers=answers,
        clusters=clusters(m, picture, ruler),
        ticks=ticks(ruler),
        table=marked(m, picture.marks),
        drawing=evidence if isinstance(evidence, Drawing) else None,
        listing=evidence if isinstance(evidence, Listing) else None,
        checks=checks,
        proofs=proofs.add(m),
        fork=None if m.asking else fork(m),
    )


def _opening(m: Moment, shares: Beat) -> Beat:
    """The problem, on the table's own values."""
    agents, items = len(m.run.instance.agents), len(m.run.instance.items)
    who = "One person takes" if agents == 1 else f"{agents} people divide"
    words = Words(
        f"{who} {counted(items, 'thing')} that cannot be cut. Can everyone get a fair part?", "", "", ""
    )
    return replace(
        shares,
        asking=True,
        words=words,
        terms=(),
        answers=(),
        drawing=None,
        checks=(),
        proofs=None,
        fork=None,
    )


def _plan(m: Moment, shares: Beat) -> Beat | None:
    staging = parts_of(m.run).staging
    if not (staging and (planned := staging.plan(m))):
        return None
    words, drawing = planned
    caption, why = told_apart(words.caption, words.why)
    unmet = Introductions([term for term in m.per_run(script_of).terms if term not in shares.terms])
    words = replace(words, caption=caption, why=why)
    return replace(shares, words=words, terms=unmet.new_in(caption, why), drawing=drawing, listing=None)


def _tour(run: Run) -> tuple[int, ...]:
    """The first and the last step, and those that decide something. Of many, the first of each kind."""
    steps = run.steps
    deciding = [
        index
        for index in range(1, len(steps) - 1)
        if steps[index].state.holdings != steps[index - 1].state.holdings or steps[index].kind == "merge"
    ]
    if len(deciding) > _TOUR_DECISIONS:
        deciding = sorted({steps[index].kind: index for index in reversed(deciding)}.values())
    return 0, *deciding, len(steps) - 1


def _warning(m: Moment, failure: Check | None) -> str:
    """What anyone watching should know from the start; empty for an ordinary run."""
    run = m.run
    if run.fault:
        return run.fault
    experiment = run.guarantee is None or run.target != run.usual_target
    sentences = []
    if steps := [str(step) for step in run.choices]:
        sentences.append(
            f"Not the usual run: another choice at {verb(steps, 'step', 'steps')} {listing(steps, 6)}."
        )
    if experiment or run.short or failure or run.basis != "exact":
        sentences.append(promise(run))
    if failure:
        sentences.append(f"{failure.title} is the first check to fail, at step {failure.step + 1}.")
    elif experiment and run.has_target:
        sentences.append("On this table every check still holds.")
    if run.short:
        short = [
            f"{m.name(a)} ({percent_text(run.values_before_leftovers[a] / m.units[a])})" for a in run.short
        ]
        sentences.append(f"Left short: {listing(short, 4)}.")
    elif experiment and run.has_target:
        sentences.append("Nobody is left short.")
    return " ".join(sentences)


def _phase(run: Run, phase: str, purpose: Purpose) -> Phase:
    inside = [
        phase in step.phases if isinstance(step, EmptyStep) else phase == step.phase for step in run.steps
    ]
    visits = (index for index, here in enumerate(inside) if here and not (index and inside[index - 1]))
    empty = all(isinstance(step, EmptyStep) for step, here in zip(run.steps, inside, strict=True) if here)
    shown = ((n, s.title) for n, s in enumerate(SECTIONS, start=1) if s.table == purpose.example)
    section, title = next(shown, (None, ""))
    words = purpose.label, purpose.subtitle, opening(run, purpose), purpose.example
    return Phase(phase, *words, section, title, tuple(visits), empty)
