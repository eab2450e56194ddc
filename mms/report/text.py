"""What the commands print."""

from collections import Counter
from collections.abc import Sequence
from fractions import Fraction
from typing import TYPE_CHECKING

from mms.engine.moment import moments
from mms.engine.run import Run
from mms.engine.units import in_percent
from mms.lesson.explained import check_run
from mms.lesson.lemma import Check, first_failure
from mms.lesson.narration import captions, option_labels
from mms.lesson.words import promise
from mms.model.instance import Instance
from mms.model.names import bare, isolated
from mms.model.numbers import decimal_text, percent_text
from mms.model.valuations import Bundle
from mms.shares import Share

if TYPE_CHECKING:
    from mms.compare import Outcome


Rows = list[list[str]]


def allocation_rows(instance: Instance, shares: Sequence[Share], bundles: Sequence[Bundle]) -> Rows:
    """Who gets what, under a header row. Percentages of an unproven share are of its upper bound."""
    rows = [["Agent", "Share", "Value", "Of share", "Items"]]
    for agent, (share, bundle) in enumerate(zip(shares, bundles, strict=True)):
        value, items = instance.value(agent, bundle), ", ".join(instance.items[item] for item in bundle)
        rows.append(
            [instance.agents[agent], share_text(share), decimal_text(value), _part(value, share), items]
        )
    return rows


def result_rows(run: Run) -> Rows:
    """`allocation_rows`, with each agent's part before the leftovers too."""
    shares = tuple(Share(unit, unit, ()) for unit in run.units) if run.basis == "given" else run.shares
    before = ["Before leftovers", *map(_part, run.values_before_leftovers, shares)]
    rows = allocation_rows(run.instance, shares, run.bundles)
    if run.basis == "given":
        rows[0][1] = "Your share"
    return [[*row[:-1], part, row[-1]] for row, part in zip(rows, before, strict=True)]


def share_text(share: Share) -> str:
    lower = decimal_text(share.lower)
    return lower if share.proven else f"{lower} to {decimal_text(share.upper)}"


def _part(value: Fraction, share: Share) -> str:
    if not share.upper:
        return "undefined"
    return ("" if share.proven else "at least ") + percent_text(value / share.upper)


def run_text(run: Run, checks: Sequence[Check] | None = None, options: bool = False) -> str:
    """The steps, each with its `options` and checks if wanted, then the result and what is certified."""
    steps = [[f"{number:>3}. {text}"] for number, text in enumerate(captions(run), start=1)]
    for lines, step in zip(steps, run.steps, strict=True):
        lines += [f"     {step.note}"] if step.note else []
    for m in moments(run) if options else ():
        for place, label in enumerate(option_labels(m)):
            taken = m.step.choice is not None and place == m.step.choice.chosen
            steps[m.index].append(f"     {'*' if taken else ' '} {m.index + 1}={place:<2} {label}")
    for check in checks or ():
        status = "FAILS" if check.status == "fails" else check.status
        steps[check.step].append(f"       [{status}] {check.title}: {in_percent(check.text)}")
    summary = [promise(run)]
    if run.choices:
        summary.append(
            "Choices: " + " ".join(f"--choose {step}={option}" for step, option in run.choices.items())
        )
    if checks is not None:
        summary.append(checks_summary(checks))
    if run.target != run.usual_target:
        summary.append(breaking_point(check_run(run) if checks is None else checks))
    lines = [line for step in steps for line in step]
    if run.fault:
        return "\n".join(lines)
    return "\n".join([*lines, "", aligned(result_rows(run)), "", *summary])


def breaking_point(checks: Sequence[Check]) -> str:
    if (check := first_failure(checks)) is None:
        return "On this table every check still holds."
    return f"The first check to fail is at step {check.step + 1}. {check.title}: {in_percent(check.text)}"


def checks_summary(checks: Sequence[Check]) -> str:
    counts = Counter(check.status for check in checks)
    return f"Checks: {counts['holds']} hold, {counts['vacuous']} vacuous, {counts['fails']} failed."


def outcome_text(instance: Instance, shares: Sequence[Share], outcome: "Outcome") -> str:
    table = aligned(allocation_rows(instance, shares, outcome.bundles))
    return f"{outcome.title}{outcome.note and f' ({outcome.note})'}\n\n{table}"


def comparison_text(instance: Instance, outcomes: Sequence["Outcome"]) -> str:
    """A block per outcome: its cells hold sentences, which are too long for columns."""
    from mms.compare import outcome_rows  # It needs NumPy, which a browser does not have.

    header, *rows = outcome_rows(instance, outcomes)
    blocks = (
        aligned([[f"  {name}", cell] for name, cell in zip(header[1:], row[1:], strict=True) if cell])
        for row in rows
    )
    return "\n\n".join(f"{row[0]}\n{block}" for row, block in zip(rows, blocks, strict=True))


def aligned(rows: Rows) -> str:
    cells = [[cell if "\u2068" in cell else isolated(cell) for cell in row] for row in rows]
    widths = [max(len(bare(cell)) for cell in column) for column in zip(*rows, strict=True)]

    def padded(cell: str, width: int) -> str:
        return cell + " " * (width - len(bare(cell)))

    return "\n".join("  ".join(map(padded, row, widths)).rstrip() for row in cells)
