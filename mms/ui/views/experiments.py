"""The Lab's two charts over many random tables. A click opens a table behind the point."""

from dataclasses import dataclass, replace
from fractions import Fraction

import streamlit as st

from mms.engine.algorithm import Algorithm, Variation
from mms.engine.moment import listing, verb
from mms.experiments.running import Experiment, phases_of
from mms.experiments.tables import KINDS, draw
from mms.families.registry import named
from mms.figures import experiments as figures
from mms.lab.goals import step_of
from mms.lesson.lemma import first_failure
from mms.lesson.titles import RULE_TITLES
from mms.limits import MAX_DRAWN_AGENTS, MAX_DRAWN_ITEMS
from mms.session import runs
from mms.session.setup import Setup
from mms.ui.navigation import open_table
from mms.ui.widgets import clicked_point, progress, say


@dataclass(frozen=True)
class _Findings:
    """The experiment that was asked for, and the points of its two charts."""

    asked: tuple[Experiment, str]
    phases: figures.Series
    targets: figures.Series


def show(setup: Setup) -> None:
    algorithm = named(setup.algorithm or "three-quarters")
    skip = tuple(rule for rule in setup.skip if rule in algorithm.rules)
    rules = [RULE_TITLES[rule] for rule in skip]
    off = f" Here {listing(rules, 9)} {verb(rules, 'is', 'are')} switched off." if rules else ""
    say(f"Run “{algorithm.title}” on many random tables, then click a filled point to open a table.{off}")
    with st.container(horizontal=True, vertical_alignment="bottom"):
        agents = _number("Agents", 1, MAX_DRAWN_AGENTS, 4)
        items = _number("Items", 1, MAX_DRAWN_ITEMS, 20)
        count = _number("Tables of each kind", 1, 10_000, 50)
        seed = _number("Seed", 0, 10**9, 0)
        kind = st.selectbox(
            "Try other targets on", KINDS[::-1], key="experiment-kind", width=170, persist_state="session"
        )
        started = st.button("Run the experiment", type="primary")
    kinds = tuple(one for one in KINDS if one != "planted" or items >= agents)
    asked = Experiment(agents, items, (algorithm,), kinds, count, seed, skip=skip), kind
    if started:
        st.session_state["findings"] = _run(algorithm, *asked)
    findings: _Findings | None = st.session_state.get("findings")
    if findings is None or findings.asked != asked:
        return
    left, right = st.columns(2)
    with left:
        _phases(findings.phases, algorithm, skip)
    with right:
        _targets(findings.targets, algorithm, skip, kind)


def _number(label: str, least: int, most: int, usual: int) -> int:
    key = f"experiment-{label}"
    return st.number_input(label, least, most, usual, key=key, width=150, persist_state="session")


def _run(algorithm: Algorithm, experiment: Experiment, kind: str) -> _Findings:
    phases: figures.Series = {}
    targets: figures.Series = {}
    if labels := phases_of(algorithm):
        with progress("Counting phases in tables") as tell:
            phases = figures.phase_points(experiment.rows(tell), labels)
    if algorithm.any_target:
        usual = algorithm.guarantee if isinstance(algorithm.guarantee, Fraction) else Fraction(1, 2)
        stride = 2 if usual >= Fraction(3, 4) else 5
        higher = [Fraction(percent, 100) for percent in range(100, 0, -stride) if percent > usual * 100]
        varied = replace(experiment, tables=(kind,), targets=(usual, *higher[::-1]), check=not algorithm.own)
        with progress("Trying targets on tables") as tell:
            targets = figures.target_points(varied.rows(tell), varied.check)
    return _Findings((experiment, kind), phases, targets)


def _phases(series: figures.Series, algorithm: Algorithm, skip: tuple[str, ...]) -> None:
    say("", lead="How often is each phase reached?")
    if not series:
        say("Your function has no phases to count.", "quiet")
        return
    alt = "For each phase and kind of table, the part of the tables in which something happens in it"
    if found := clicked_point(figures.phases_figure(series), "experiment-phases", alt):
        phase = list(phases_of(algorithm))[found[1]]
        if setup := _setup_behind(list(series.values())[found[0]][found[1]], algorithm, skip):
            open_table(setup, step=step_of(runs.solve(setup).run, phase))


def _targets(series: figures.Series, algorithm: Algorithm, skip: tuple[str, ...], kind: str) -> None:
    say("", lead=f"From which target does it break, on {kind} tables?")
    if not series:
        say("This algorithm has a fixed target.", "quiet")
        return
    alt = "For each target, the part of the tables in which a check fails or someone is left short"
    found = clicked_point(figures.targets_figure(series), "experiment-targets", alt)
    say(figures.first_breaks(series), "quiet")
    if found:
        name = list(series)[found[0]]
        if setup := _setup_behind(series[name][found[1]], algorithm, skip):
            solved = runs.solve(setup)
            failure = first_failure(solved.checks) if name == figures.CHECK_FAILS else None
            open_table(setup, step=failure.step if failure else len(solved.run.steps) - 1)


def _setup_behind(point: figures.Point, algorithm: Algorithm, skip: tuple[str, ...]) -> Setup | None:
    """Of the point's runs, the one with the fewest steps."""
    if not point.behind:
        say(f"None of the {point.total:,} tables is behind that point.", "note")
        return None
    row = min(point.behind, key=lambda row: row.steps or 0)
    table = draw(row.tables, row.agents, row.items, row.seed)
    target = row.target if row.aimed and row.target != algorithm.guarantee else None
    return replace(Setup.of(table, algorithm.name, skip), variation=Variation(target=target))
