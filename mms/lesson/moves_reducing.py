"""The move of making a reduction, which several families share."""

from functools import partial

from mms.engine.choices import Option
from mms.engine.moment import Moment
from mms.lesson.evidence import nearest, reduction_finds, tries_pairs
from mms.lesson.moves import NOBODY, Allowed, Move, Puzzle, Question, against, not_free, not_small, row_moves


def pose_reduction(m: Moment) -> Puzzle | None:
    """One question, whether an item is enough, or a pair, or nothing."""
    singles, pairs = "reduce-single" not in m.run.skipped, tries_pairs(m)
    counts = [count for count, tried in ((1, singles), (2, pairs)) if tried]
    if not counts or not m.before.free:
        return None
    rule = "One item must be enough alone."
    if pairs:
        small = f"two small items will do, each under {m.heavy} of a share to everyone waiting"
        rule = f"One item if any is enough alone. Failing that, {small}." if singles else f"Only {small}."
    question = Question(
        "Reductions",
        "reduce-pair" if pairs else "reduce-single",
        f"Can anyone leave now with {m.goal} of their share? Pick what they take, in their row.",
        rule,
        "row",
        m.before.active,
        m.before.free,
        none="Nobody can",
        rings="Ringed: for each one, something that would do, or else their best try.",
    )
    answer = Move(m.step.agents, m.step.items) if m.step.items else NOBODY
    candidates = partial(row_moves, m, [len(answer.items)] if answer.items else [], lambda _: m.run.target)
    return Puzzle(question, answer, partial(_reduction, m, counts), candidates)


def _reduction(m: Moment, counts: list[int], move: Move) -> Allowed | str:
    step, target = m.step, m.run.target
    if move == NOBODY:
        if step.items:
            return f"Someone can: {against(m, step.agents[0], step.items, target)}."
        miss = nearest(m.per_step(reduction_finds))
        return Allowed(
            f"The nearest: {against(m, miss.agent, miss.items, target)}." if miss else "Nobody can."
        )
    if len(move.agents) != 1 or len(move.items) not in counts:
        sizes = " or ".join(("one item", "two items")[count - 1] for count in counts)
        return f"A reduction here is one agent with {sizes}."
    (agent,), items = move.agents, move.items
    if agent not in m.before.active:
        return f"{m.name(agent)} is no longer waiting."
    if fault := not_free(m, items):
        return fault
    fact = f"{against(m, agent, items, target)}."
    if m.ratio(agent, items) < target:
        return f"Too little: {fact}"
    if items[1:] and (fault := not_small(m, items, m.before.active)):
        return fault
    if len(items) > len(step.items):
        return (
            f"Single items come first, and one is enough: {against(m, step.agents[0], step.items, target)}."
        )
    return Allowed(fact, Option((agent,), (items,)))
