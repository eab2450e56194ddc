"""A lesson as plain text, with numbers in percent of a share. Rows that do not change are not repeated."""

from dataclasses import replace
from itertools import groupby
from pathlib import Path

from mms.engine.units import in_percent
from mms.samples import samples
from mms.web.lesson import make_lesson
from tests.sample_runs import sample_run

FOLDER = Path(__file__).parent
_MARKS = {"right": "✓", "allowed": "~", "wrong": "✗", "holds": "✓", "vacuous": "–", "fails": "✗"}
_EXTRA = ("three-reductions", "three-of-four", "zero-share", "xos-limit", "without-reduce-pair")
"""Short samples with kinds of step that the others miss."""


def transcribed():
    """The samples that have a transcript: one for each algorithm, usually its first, and a few more."""
    firsts = {"submodular": "falling-guesses"}  # Its first sample never lowers a guess.
    for name, sample in samples().items():
        firsts.setdefault(sample.algorithm, name)
    return [*firsts.values(), *_EXTRA]


def transcript(sample):
    lesson = make_lesson(sample_run(sample))
    lines = [f"{lesson.title}: {lesson.algorithm}", lesson.warning]
    lines.append("items: " + ", ".join(forms[0] for forms in lesson.items))
    for (name, *_), cells in zip(lesson.agents, lesson.cells, strict=True):
        lines.append(f"{name}: " + " ".join(cell.text for cell in cells))
    before = []
    for beat in lesson.beats:
        if beat.kind == "shares":  # Its blocks would repeat the whole table.
            totals = tuple(box for box in beat.drawing.boxes if box.look != "done")
            beat = replace(beat, drawing=replace(beat.drawing, boxes=totals))
        standing, evidence = list(_standing(lesson, beat)), list(_evidence(lesson, beat))
        said = [*_words(beat), *(line for line in standing if line not in before), evidence[0]]
        said += _abridged(evidence[1:], before)
        lines.append(f"\n== {beat.step + 1}{' ask' * beat.asking}: {beat.kind} ({beat.phase})")
        lines += [line.rstrip() for line in said]
        before = standing + evidence
    return in_percent("\n".join(filter(None, lines))) + "\n"


def _abridged(lines, before):
    for repeated, group in groupby(lines, before.__contains__):
        stretch = list(group)
        yield from [f"    ({len(stretch)} as before)"] if repeated else stretch


def _joined(*parts, by=" "):
    return by.join(filter(None, parts))


def _listed(label, parts):
    if text := _joined(*parts, by="; "):
        yield f"  {label}: {text}"


def _words(beat):
    yield beat.words.caption
    yield _joined(beat.words.why, beat.words.reference and f"({beat.words.reference})")
    yield from _listed("terms", (term.word for term in beat.terms))
    yield from _listed("answers", (f"{_MARKS[a.verdict]} {a.label}" for a in beat.answers))
    yield from _listed("checks", (f"{_MARKS[c.status]} {c.title}" for c in beat.checks))
    yield from _listed("failed", (check.text for check in beat.checks if check.status == "fails"))


def _standing(lesson, beat):
    names = [forms[0] for forms in lesson.agents]
    yield from _listed("lines", (tick.label for tick in beat.ticks))
    yield from _listed(
        "boxes", (f"{c.id} {', '.join(names[r.agent] for r in c.rows)}" for c in beat.clusters)
    )
    for row in (row for cluster in beat.clusters for row in cluster.rows):
        blocks = "".join(f"[{_joined(*block.name[:1], block.value)}]" for block in row.blocks)
        status = row.status and f"({row.status})"
        yield f"  | {_joined(names[row.agent], status, blocks, row.note.text, row.note.verdict)}"


def _arrow(line):
    if not line.arrow:
        return ""
    return "→" if line.start[0] < line.end[0] else "←"


def _evidence(lesson, beat):
    agents, items = ([forms[0] for forms in names] for names in (lesson.agents, lesson.items))

    def owner(shape):
        return "" if shape.agent is None else agents[shape.agent]

    def label(box):
        text = _joined(*box.name[:1], box.value)
        return f"({text})" if box.ringed else text

    if drawing := beat.drawing:
        yield f"  drawing: {drawing.title}"
        yield from _listed("  heads", map(label, drawing.heads))
        labelled = (box for box in drawing.boxes if label(box) not in ("", owner(box)))
        for name, boxes in groupby(labelled, owner):
            yield from _listed(f"  {name or 'labels'}", map(label, boxes))
        lines = (line for line in drawing.lines if line.label or line.arrow)
        names = {(box.x, box.y): box.name[0] for box in drawing.boxes if box.name}
        ends = (
            _joined(owner(e), e.stroke, _arrow(e), names.get(max(e.start, e.end)), e.label) for e in lines
        )
        yield from _listed("  edges", ends)
    elif listing := beat.listing:
        yield f"  listing: {listing.title}"
        yield from (
            f"    {' | '.join(cells)}" for cells in (listing.header, *(e.cells for e in listing.entries))
        )
    else:
        table, notes = beat.table, {note.agent: note for note in beat.table.notes}
        yield f"  table: {table.title}"
        yield from _listed("  lit", (items[item] for item in table.lit))
        for agent, name in enumerate(agents):
            rings = [f"({items[i]} {lesson.cells[a][i].text})" for a, i in table.rings if a == agent]
            note = _joined(notes[agent].text, notes[agent].verdict) if agent in notes else ""
            yield from _listed(f"  {name}", [_joined(*rings, note)])
