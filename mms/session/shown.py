"""What the page is told about a table and its run: `Shown` in web/js/session.d.ts."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Literal

from mms.engine.algorithm import USUAL
from mms.engine.run import Run
from mms.families.registry import choose, default_name, named
from mms.figures.thresholds import graph_steps
from mms.lesson.narration import captions
from mms.lesson.titles import RULE_TITLES, as_label
from mms.lesson.words import promise
from mms.model.numbers import counted, decimal_text
from mms.report import result_rows
from mms.samples import sample_name
from mms.session import address
from mms.session.downloads import run_files, table_files
from mms.session.nearby import offers
from mms.session.request import Response, table_of
from mms.session.runs import Solved
from mms.session.setup import Setup
from mms.shares import Share
from mms.web.lesson import make_lesson, too_big_to_draw

_LONGER_SEARCHES = (15, 60, 300)
_EPSILONS = ("0.05", "0.01", "0.001")


@dataclass(frozen=True)
class Note:
    """A sentence above the player. Its button, if it has a `remedy`, asks for `change`.

    `others` are further buttons, each with its label and its change.
    """

    text: str
    tone: Literal["note", "warning", "error"] = "note"
    remedy: str = ""
    change: Mapping[str, object] | None = None
    others: tuple[tuple[str, Mapping[str, object]], ...] = ()


def shown(setup: Setup, shares: Sequence[Share], *notes: Note) -> Response:
    """A table without its run."""
    instance = setup.instance
    algorithm = setup.algorithm or default_name(instance)
    rules = named(algorithm).rules if algorithm else ()
    return {
        "table": table_of(setup),
        "sample": sample_name(instance),
        "faults": setup.faults,
        "notes": [*map(Note, setup.notices), *notes, *_unproven(setup, shares)],
        "query": address.link_query(setup),
        "refusal": "" if address.fits_link(instance) else address.TOO_BIG,
        "algorithm": algorithm,
        "rules": [(rule, as_label(RULE_TITLES[rule]), rule in setup.skip) for rule in rules],
        "varied": bool(setup.skip) or setup.variation != USUAL,
        "files": [(file.name, file.label) for file in table_files(instance)],
    }


def shown_run(setup: Setup, solved: Solved, only: int | None = None) -> Response:
    """With `only`, the lesson may hold that step alone. Describing the others is most of an edit's work."""
    run = solved.run
    response = shown(setup, run.shares, *_run_notes(setup, run)) | {
        "files": [(file.name, file.label) for file in (*run_files(run), *table_files(run.instance))],
        "targets": _targets(run),
        "empty": offers(run),
        "graphs": graph_steps(run),
        "shares": ", ".join(map(decimal_text, run.units)),
    }
    if reason := too_big_to_draw(run.instance):
        text = f"{reason} Here are the result and the list of steps. {promise(run)}"
        return response | {"plain": {"text": text, "rows": result_rows(run), "steps": captions(run)}}
    if only is None or solved.has_lesson or only >= len(run.steps):
        return response | {"lesson": solved.lesson}
    return response | {"preview": make_lesson(run, solved.checks, only=only)}


def _unproven(setup: Setup, shares: Sequence[Share]) -> Iterator[Note]:
    count, epsilon = sum(not share.proven for share in shares), setup.variation.epsilon
    if epsilon and shares:
        found = f"stopped early for {counted(count, 'agent')}" if count else "happened to prove them all"
        text = f"Theorem 3.40, with ε = {decimal_text(epsilon)}: the search for shares {found}."
        yield Note(text, "note", "Without ε", {"epsilon": ""}, _epsilons(setup))
    elif count:
        text, others = f"{counted(count, 'share')} could only be bounded.", _epsilons(setup)
        if others:
            text += " Theorem 3.40 narrows the bounds just enough for an ε that you choose."
        seconds = next((longer for longer in _LONGER_SEARCHES if longer > setup.seconds), 0)
        longer = {"seconds": seconds} if seconds else None
        yield Note(text, "warning", f"Search for {seconds} seconds" if seconds else "", longer, others)


def _epsilons(setup: Setup) -> tuple[tuple[str, Mapping[str, object]], ...]:
    """Offered only where a theorem then certifies the run."""
    variation = setup.variation
    if not setup.instance.is_additive or setup.skip or variation.target or variation.shares:
        return ()
    algorithm = named(setup.algorithm) if setup.algorithm else choose(setup.instance)
    if not algorithm.theorem or not isinstance(algorithm.guarantee, Fraction):
        return ()
    return tuple(
        (f"Certify {algorithm.guarantee} − {epsilon}", {"epsilon": epsilon})
        for epsilon in _EPSILONS
        if Fraction(epsilon) != variation.epsilon
    )


def _run_notes(setup: Setup, run: Run) -> Iterator[Note]:
    if setup.variation != USUAL and too_big_to_draw(run.instance):
        yield Note(
            "This run has choices, a target or shares of its own.",
            "note",
            "Back to the usual run",
            {"usual": True},
        )
    if not address.fits_link(run.instance):
        yield Note(address.TOO_BIG)


def _targets(run: Run) -> list[tuple[str, str, bool]]:
    """Each target on offer: how to ask for it, its label, and whether it is this run's."""
    if not run.definition.any_target:
        return []
    usual, least = (Fraction(0), 1) if run.definition.own else (run.usual_target, 51)
    targets = {Fraction(percent, 100) for percent in range(least, 101)} | {usual, run.target}
    return [
        (
            "" if target == usual else str(target),
            "none" if not target else f"{target * 100}%" if (target * 100).denominator == 1 else str(target),
            target == run.target,
        )
        for target in sorted(targets)
    ]
