"""Make it happen here: a table near the visitor's on which an empty phase acts. See page/nearby.js."""

from dataclasses import replace
from fractions import Fraction

from mms.engine.moment import listing, verb
from mms.engine.run import Run
from mms.engine.steps import EmptyStep
from mms.errors import InputError
from mms.formats import encode_link
from mms.lab.find import Design, find
from mms.lab.goals import Goals
from mms.lab.reasons import first_act, reason
from mms.lab.search import Rules
from mms.lab.simpler_tables import PlainTable
from mms.limits import MAX_DRAWN_ITEMS
from mms.model.names import isolated
from mms.model.numbers import counted, decimal_text
from mms.session import address, runs
from mms.session.request import Request, Response, readable_setup
from mms.session.runs import Progress
from mms.session.setup import Setup

_BUDGET = 2000
_SWITCHES = {"c2": {"merge"}, "refine-c2": {"merge", "refine-c2"}, "refine-c1": {"refine-c1"}}
"""The rules without which a phase cannot act on any table."""


def offers(run: Run) -> list[tuple[int, str]]:
    """Each phase that never acts, with the index of each step that says so."""
    if not run.instance.is_additive:
        return []
    return [
        (index, phase)
        for index, step in enumerate(run.steps)
        for phase in (step.phases if isinstance(step, EmptyStep) else (step.phase,))
        if isinstance(step, EmptyStep) or step.kind == "irreducible"
        if phase not in run.reached and _SWITCHES.get(phase, set()).isdisjoint(run.skipped)
    ]


def nearby(request: Request, progress: Progress) -> Response:
    setup, phase = readable_setup(request["table"]), request["phase"]
    old = runs.solve(setup, progress).run
    if phase not in (empty for _, empty in offers(old)):
        raise InputError("That phase is not empty on this table.")
    rules = replace(Rules.of(old), choices=None)
    goals = Goals(("merge", "cluster-c2") if phase == "c2" else (phase,), phases=frozenset([phase]))
    design = Design(goals, rules, old.instance, None, MAX_DRAWN_ITEMS, seed=request["seed"], budget=_BUDGET)
    new = find(design, lambda *done: progress("Tables tried", *done))
    if new is None:
        raise InputError("No nearby table was found, though there may be one. Another way may find it.")
    step = first_act(new, phase)
    before, after = PlainTable.of(old.instance), PlainTable.of(new.instance)
    token = encode_link(new.instance)
    return {
        "agents": after.agents,
        "items": after.items,
        "size": (len(before.agents), len(before.items)),
        "cells": [_cells(before, after, agent) for agent in range(len(after.agents))],
        "caption": _caption(old, new, goals.title(goals.wanted[-1])),
        "why": reason(new, step),
        "query": f"step={step + 1}&{address.settings_query(Setup.of_run(new))}&table={token}",
    }


def _cells(before: PlainTable, after: PlainTable, agent: int) -> list[Response]:
    row = after.rows[agent]
    old = before.rows[agent] if agent < len(before.rows) else ()
    return [
        {
            "text": decimal_text(Fraction(value)),
            "heat": round(float(value / (max(row) or 1)), 2),
            "was": decimal_text(Fraction(old[item])) if item < len(old) and old[item] != value else None,
        }
        for item, value in enumerate(row)
    ]


def _caption(old: Run, new: Run, goal_title: str) -> str:
    was, now = old.instance, new.instance
    pairs = (pair for rows in zip(was.rows, now.rows, strict=False) for pair in zip(*rows, strict=False))
    changed = sum(one != other for one, other in pairs)
    changes = [f"{counted(changed, 'value')} changed"] if changed else []
    for what, added in (("item", now.items[len(was.items) :]), ("agent", now.agents[len(was.agents) :])):
        changes += [f"{counted(len(added), what)} added"] if added else []
    title = "this phase" if "“" in goal_title else goal_title
    text = f"With {listing(changes) or 'the default choices'}, your table reaches {title}."
    moved = [
        f"{isolated(agent)}'s from {decimal_text(one)} to {decimal_text(other)}"
        for agent, one, other in zip(was.agents, old.units, new.units, strict=False)
        if one != other
    ]
    if len(moved) > 2:
        return f"{text} {len(moved)} of the shares change too."
    return f"{text} {verb(moved, 'A share moves', 'Shares move')} too: {listing(moved)}." if moved else text
