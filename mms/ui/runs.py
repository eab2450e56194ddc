"""Shares and runs for the current table. Runs are immutable, so visitors with the same table share them."""

from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from hashlib import sha256
from time import monotonic

import streamlit as st

from mms.engine.algorithm import USUAL, Variation
from mms.engine.moment import listing, verb
from mms.engine.run import Run, run_algorithm
from mms.errors import InputError
from mms.families.registry import ALGORITHMS, choose
from mms.lab.difference import lasting_choices
from mms.lesson.explained import check_run
from mms.lesson.lemma import Check
from mms.lesson.titles import RULE_TITLES
from mms.model.instance import Instance
from mms.model.numbers import counted
from mms.shares import Share, all_shares
from mms.ui.progress import progress
from mms.ui.text import say
from mms.ui.workspace import Workspace
from mms.web.lesson import make_lesson


@dataclass(frozen=True)
class Solved:
    """A run, and what is derived from it on demand."""

    run: Run

    @cached_property
    def checks(self) -> tuple[Check, ...]:
        return check_run(self.run)

    @cached_property
    def lesson(self) -> str:
        return make_lesson(self.run, self.checks).to_json()

    @property
    def has_lesson(self) -> bool:
        return "lesson" in vars(self)

    @cached_property
    def lesson_id(self) -> str:
        return sha256(self.lesson.encode()).hexdigest()[:16]


@lru_cache(maxsize=32)
def _solved(
    instance: Instance, algorithm: str, shares: tuple[Share, ...], skip: tuple[str, ...], variation: Variation
) -> Solved:
    return Solved(run_algorithm(instance, ALGORITHMS[algorithm], shares, skip, variation))


def solved_from(run: Run) -> Solved:
    """An earlier run, with its lesson if that is still cached."""
    return _solved(run.instance, run.algorithm, run.shares, run.skipped, run.variation)


def varied(work: Workspace, algorithm: str, skip: tuple[str, ...], variation: Variation) -> Solved:
    """A run on the current table."""
    found = shares(work)
    with st.spinner("Running the algorithm"):
        return _solved(work.instance, algorithm, found, skip, variation)


def shares(work: Workspace) -> tuple[Share, ...]:
    """Long searches run in another process, where they do not hold up other visitors."""
    with progress("Finding shares") as tell:
        if work.shares is None or work.shares[0] != work.instance:
            work.shares = work.instance, all_shares(work.instance, None, tell, isolate=True)
    return work.shares[1]


def _search_longer(work: Workspace, seconds: int) -> None:
    """Progress is told in seconds, since no share may get proven in all that time."""
    start = monotonic()
    with progress("Seconds searched") as tell:

        def tell_time(_done: int, _total: int) -> None:
            tell(min(int(monotonic() - start), seconds), seconds)

        work.shares = work.instance, all_shares(work.instance, seconds, tell_time, isolate=True)


def solve(work: Workspace) -> Solved | None:
    """The current run; or None, having said why the chosen algorithm cannot run."""
    try:
        algorithm = choose(work.instance, work.setup.algorithm)
        skip = tuple(rule for rule in work.setup.skip if rule in algorithm.rules)
        if work.choices_in_doubt and work.before:
            _recover_choices(work, work.before, algorithm.name, skip)
        solved = varied(work, algorithm.name, skip, work.setup.variation)
    except InputError as error:
        say(str(error), "error")
        if work.setup.variation != USUAL:
            st.button("Back to the usual run", on_click=work.run_as_usual)
        elif work.setup.algorithm:
            st.button("Use the strongest algorithm that applies", on_click=work.run_with, args=(None,))
        return None
    work.shown = solved.run
    return solved


def _recover_choices(work: Workspace, before: Run, algorithm: str, skip: tuple[str, ...]) -> None:
    variation = work.setup.variation
    choices = lasting_choices(
        before, lambda some: varied(work, algorithm, skip, replace(variation, choices=some)).run
    )
    work.setup, work.choices_in_doubt = (
        replace(work.setup, variation=replace(variation, choices=choices)),
        False,
    )
    if lost := [str(step) for step, _ in before.variation.choices[len(choices) :]]:
        which = (
            f"{verb(lost, 'choice at step', 'choices at steps')} {listing(lost, 6)} {verb(lost, 'is', 'are')}"
        )
        st.toast(f"The run has changed by then, so your {which} dropped.", duration="long")
    if choices:
        st.rerun()  # The address has been written without them.


def say_rules_off(work: Workspace, run: Run) -> None:
    """For a view that shows failed checks outside the player, which says this itself."""
    if run.skipped:
        rules = listing([RULE_TITLES[rule] for rule in run.skipped], 9)
        with st.container(horizontal=True, vertical_alignment="center"):
            say(
                f"Checks can fail here because {rules} {verb(run.skipped, 'is', 'are')} switched off.",
                "warning",
            )
            rules_back_button(work)


def rules_back_button(work: Workspace) -> None:
    label = f"Switch {verb(work.setup.skip, 'it', 'them')} back on"
    st.button(label, on_click=work.run_with, args=(work.setup.algorithm,))


def offer_longer_search(work: Workspace) -> None:
    unproven = sum(not share.proven for share in shares(work))
    if not unproven:
        return
    with st.container(horizontal=True, vertical_alignment="center"):
        say(
            f"{counted(unproven, 'share')} could only be bounded. A longer search may tighten the bounds.",
            "warning",
        )
        seconds = st.selectbox(
            "Time limit",
            (5, 15, 60, 300),
            format_func="{} seconds".format,
            label_visibility="collapsed",
            width=140,
        )
        clicked = st.button("Search longer")
    if clicked:
        _search_longer(work, seconds)
        st.rerun()
