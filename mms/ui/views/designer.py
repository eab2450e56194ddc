"""The Lab's searches: designing a table, and trying to break the algorithm."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import partial
from typing import Literal, TypedDict

import streamlit as st

from mms.engine.moment import listing
from mms.engine.run import Run
from mms.engine.units import in_percent
from mms.lab.find import Design, find
from mms.lab.goals import SHORT, Goals, goal_title, is_failure, possible_goals, step_of
from mms.lab.nearby import changed_cells
from mms.lab.search import Progress, Rules
from mms.lab.shrink import failure_of, keepable, shrink
from mms.lab.simpler_tables import PlainTable
from mms.lab.stress import Trials, shrunk_failure, stress
from mms.lesson.narration import captions
from mms.lesson.titles import RULE_TITLES, as_label
from mms.limits import MAX_DRAWN_AGENTS, MAX_DRAWN_ITEMS
from mms.model.numbers import counted, decimal_text, percent_text
from mms.report.stress import verdict_text
from mms.session import runs
from mms.session.setup import Setup
from mms.ui.navigation import open_table
from mms.ui.widgets import progress, say, table

_MOST_TABLES = 3
_FRESH, _NEAR, _SMALLER = "A new table", "Your table, changed a little", "Your table, made smaller"
_NOTHING = "Nothing was found, which does not prove that no such table exists."


@dataclass(frozen=True)
class _Found:
    """A run, and the goals whose steps it can be opened at."""

    run: Run
    goals: tuple[str, ...]
    origin: PlainTable | None = None


class _Kept(TypedDict):
    key: str
    persist_state: Literal["session"]


_Searcher = Callable[[Progress], Iterator[_Found | str]]


def design(setup: Setup) -> None:
    # Choices name the steps of one table's run, so a search goes without them.
    run = runs.solve(replace(setup, variation=replace(setup.variation, choices=(), seed=None))).run
    starts = _FRESH, _NEAR, _SMALLER
    start = st.segmented_control("Start from", starts, default=_FRESH, required=True, **_kept("start"))
    if start == _SMALLER:
        _shrinking(run)
    else:
        _finding(run, start == _NEAR)


def _finding(run: Run, near: bool) -> None:
    rules = Rules.of(run) if near else replace(Rules.of(run), shares={})
    offered = _offered(possible_goals(run.definition))
    usual: list[str] = [
        goal for goal in ("merge", "bag-borrow") if goal in offered and goal not in run.skipped
    ]
    with st.container(horizontal=True):
        wanted = _goals("Must happen", offered, usual)
        unwanted = _goals("Must not happen", offered, [])
    with st.container(horizontal=True, vertical_alignment="bottom"):
        agents = _limit("Agents", MAX_DRAWN_AGENTS, "Enough")
        items = _limit("Items, at most", MAX_DRAWN_ITEMS, "Few")
        step = _limit("Values in multiples of", 1000, "Any")
        seed = _seed()
        clicked = st.button("Find tables", type="primary", disabled=not wanted)
    _say_rules(run, rules)
    if wanted:
        goals = Goals.read(wanted, unwanted, run.definition)
        origin = run.instance if near else None
        asked = Design(goals, rules, origin, agents, items, step, _MOST_TABLES * seed, shrunk=True)
        _results(asked, clicked, partial(_designs, asked))


def _designs(asked: Design, tell: Progress) -> Iterator[_Found | str]:
    seen: set[object] = set()
    origin = None if asked.near is None else PlainTable.of(asked.near)
    for turn in range(_MOST_TABLES):
        if (run := find(replace(asked, seed=asked.seed + turn), tell)) is None:
            if not seen:
                yield f"{_NOTHING} Try another seed, or allow more."
            return
        if run.instance.rows not in seen:
            seen.add(run.instance.rows)
            yield _Found(run, asked.goals.wanted, origin)


def _shrinking(run: Run) -> None:
    offered = _offered(keepable(run))
    steps = [step.kind for step in run.steps if step.kind in offered and step.kind in run.reached]
    with st.container(horizontal=True, vertical_alignment="bottom"):
        keep = tuple(_goals("Must still happen", offered, list(failure_of(run)) or steps[-1:]))
        clicked = st.button("Shrink it", type="primary", disabled=not keep)
    _say_rules(run, Rules.of(run))

    def shrunk(tell: Progress) -> Iterator[_Found | str]:
        small = shrink(run, keep, tell)
        yield "No smaller or rounder table was found." if small is run else _Found(small, keep)

    _results((run.instance, Rules.of(run), keep), clicked, shrunk)


def break_it(setup: Setup) -> None:
    run = runs.solve(replace(setup, variation=replace(setup.variation, choices=(), seed=None))).run
    rules = replace(Rules.of(run), shares={})
    st.markdown(
        "Look for a table on which someone ends below the target. The search climbs towards the least slack. "
        "The stress test runs many tables with random choices, and checks every step."
    )
    with st.container(horizontal=True, vertical_alignment="bottom"):
        searching = st.button("Search for a shortfall", type="primary")
        testing = st.button("Run a stress test")
        count = st.number_input("Runs of the test", 1, 100_000, 500, step=500, width=170, **_kept("runs"))
        seed = _seed()
    _say_rules(run, rules)
    if run.definition.theorem and not rules.skip and run.target <= run.usual_target:
        advice = " Raise the target or switch a rule off under What if." if run.definition.rules else ""
        say(f"By {run.definition.theorem}, nothing should be found at its own target.{advice}", "note")

    def search(tell: Progress) -> Iterator[_Found | str]:
        if searching:
            found = find(Design(Goals((SHORT,)), rules, seed=seed), tell)
            yield _Found(found, (SHORT,)) if found else _NOTHING
            return
        trials = Trials(rules.algorithm, seed=seed, skip=rules.skip, target=rules.target)
        tally = stress(trials, count, tell)
        yield verdict_text(trials, tally, run.definition.title)
        for failure in tally.examples:
            small = shrunk_failure(trials, failure, tell)
            yield _Found(small, failure_of(small))

    _results((rules, count, seed), searching or testing, search)


def _offered(goals: list[str]) -> list[str]:
    """The goals that have a name of their own in the player's words, each name once."""
    titled = (goal for goal in goals if "“" not in goal_title(goal))
    return list({goal_title(goal): goal for goal in reversed(list(titled))}.values())[::-1]


def _goals(label: str, offered: list[str], default: list[str]) -> list[str]:
    kept = _kept(f"{label} {offered} {default}")
    return st.multiselect(label, offered, default, format_func=_label, placeholder="Choose", **kept)


def _limit(label: str, most: int, placeholder: str) -> int | None:
    return st.number_input(label, 1, most, None, placeholder=placeholder, width=170, **_kept(label))


def _seed() -> int:
    return st.number_input("Seed", 0, 10**9, 0, width=150, **_kept("seed"))


def _kept(name: str) -> _Kept:
    """Opening one result leaves the page. The question must last, or the other results would go with it."""
    return {"key": f"designer {name}", "persist_state": "session"}


def _label(goal: str) -> str:
    return as_label(goal_title(goal))


def _say_rules(run: Run, rules: Rules) -> None:
    parts = [f"Every table is run by {run.definition.title}"]
    if rules.target:
        parts.append(f"with a target of {percent_text(rules.target)}")
    if rules.skip:
        parts.append(f"without {listing([RULE_TITLES[rule] for rule in rules.skip], 9, 'or')}")
    if run.variation.shares:
        parts.append("with your own shares" if rules.shares else "with its own maximin shares, not yours")
    say(f"{', '.join(parts)}.", "quiet")


def _results(question: object, clicked: bool, search: _Searcher) -> None:
    """Results appear as they are found. They stay while the question does, and through a Cancel."""
    state = st.session_state
    if clicked:
        state["found"], state["unfinished"] = (question, []), True
    asked, results = state.get("found", (None, []))
    if asked != question:
        return
    if not clicked:
        if state["unfinished"]:
            say("The search was cancelled.", "note")
        for place, result in enumerate(results):
            _show(place, result)
        return
    top, below = st.container(horizontal=True, vertical_alignment="center"), st.container()
    with top:
        # Any click starts the page afresh, which abandons the search.
        cancel = st.empty()
        cancel.button("Cancel", key="cancel-search")
        with progress("Tables tried") as tell:
            for result in search(tell):
                results.append(result)
                with below:
                    _show(len(results) - 1, result)
    state["unfinished"] = False
    cancel.empty()


def _show(place: int, found: _Found | str) -> None:
    if isinstance(found, str):
        say(found, "note")
        return
    run, new = found.run, PlainTable.of(found.run.instance)
    size = f"{counted(len(new.agents), 'agent')} and {counted(len(new.items), 'item')}"
    cells = [[decimal_text(Fraction(value)) for value in row] for row in new.rows]
    if old := found.origin:
        changed = changed_cells(old, new)
        size += f", with {counted(len(changed), 'value')} changed or added"
        for agent, item in changed:
            is_old = agent < len(old.agents) and item < len(old.items)
            cells[agent][item] += (
                f" (was {decimal_text(Fraction(old.rows[agent][item]))})" if is_old else " (new)"
            )
    with st.container(border=True):
        say("", lead=f"{size}.")
        rows = zip(new.agents, cells, run.units, strict=True)
        table(
            [["Agent", *new.items, "Share"], *([name, *row, decimal_text(unit)] for name, row, unit in rows)]
        )
        told = captions(run)
        for goal in found.goals:
            step = step_of(run, goal)
            with st.container(horizontal=True, vertical_alignment="center"):
                if st.button(f"Open at step {step + 1}", key=f"open-{place}-{goal}"):
                    open_table(Setup.of_run(run), step=step)
                is_check = is_failure(goal) and goal != SHORT
                say("" if is_check else in_percent(told[step]), lead=f"{_label(goal)}.")
