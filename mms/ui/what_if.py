"""The Lab's controls for another run on the same table: rules, the target, own shares, and choices."""

from dataclasses import replace
from fractions import Fraction

import streamlit as st

from mms.engine.moment import listing
from mms.engine.run import Run
from mms.errors import InputError
from mms.families.registry import ALGORITHMS
from mms.lab.varying import read_shares
from mms.lesson.titles import RULE_TITLES, as_label
from mms.model.numbers import decimal_text
from mms.samples import samples
from mms.ui.keeper import after_typing
from mms.ui.text import say
from mms.ui.workspace import Setup, Workspace


def rule_switches(work: Workspace, run: Run) -> None:
    rules, key = ALGORITHMS[run.algorithm].rules, f"skip-{work.name}-{work.request}"
    if not rules:
        return

    def switched() -> None:
        if (skip := tuple(rule for rule in rules if rule in st.session_state[key])) != work.setup.skip:
            work.run_with(work.setup.algorithm, skip)

    st.markdown("**Switch off**", width="content")
    st.pills(
        "Rules to switch off",
        rules,
        format_func=lambda rule: as_label(RULE_TITLES[rule]),
        selection_mode="multi",
        default=run.skipped,
        key=key,
        on_change=after_typing(work, work.guarded(switched)),
        label_visibility="collapsed",
        wrap=True,
    )
    with st.popover("Examples that break", key=f"examples-{work.request}", type="tertiary"):
        for name, sample in samples().items():
            if sample.skip:
                setup = Setup.of_sample(name)
                st.button(sample.instance.title, on_click=work.open, args=(setup,), type="tertiary")


def target_slider(work: Workspace, run: Run) -> None:
    if not ALGORITHMS[run.algorithm].any_target:
        say("This algorithm has a fixed target.", "quiet")
        return
    targets = {Fraction(percent, 100) for percent in range(51, 101)} | {run.usual_target, run.target}
    by_text = {_target_text(target): target for target in sorted(targets)}
    key = f"target-{work.name}-{work.table}-{run.algorithm}"

    def moved() -> None:
        target = by_text.get(st.session_state[key], run.target)
        work.vary(replace(work.setup.variation, target=None if target == run.usual_target else target))

    st.markdown("**Target**", width="content")
    st.session_state[key] = _target_text(run.target)
    st.select_slider(
        "Target",
        by_text,
        key=key,
        on_change=after_typing(work, work.guarded(moved)),
        label_visibility="collapsed",
        width=340,
    )


def _target_text(target: Fraction) -> str:
    return f"{target * 100}%" if (target * 100).denominator == 1 else str(target)


def own_shares(work: Workspace, run: Run) -> None:
    key = f"shares-{work.name}-{work.request}-{hash(run.units)}"

    def given() -> None:
        try:
            variation = replace(
                work.setup.variation, shares=read_shares(work.instance, st.session_state[key])
            )
            variation.check(work.instance, ALGORITHMS[run.algorithm])
        except InputError as error:
            st.session_state["shares-refusal"] = str(error)
        else:
            work.vary(variation)

    with st.popover("Your own shares", key=f"own-shares-{work.request}"), st.form("shares", border=False):
        say(
            f"A number each for {listing(run.instance.agents, 8)}, with commas between. "
            "They stand in for the "
            "maximin shares, so nothing is guaranteed.",
            "quiet",
        )
        st.text_input(
            "Shares", ", ".join(map(decimal_text, run.units)), key=key, label_visibility="collapsed"
        )
        say(st.session_state.pop("shares-refusal", ""), "error")
        st.form_submit_button("Run with these", on_click=after_typing(work, work.guarded(given)))


def choices_taken(run: Run) -> None:
    steps = [str(step) for step in run.choices]
    taken = f"Another choice is taken at step{'s' * (len(steps) > 1)} {listing(steps, 6)}." if steps else ""
    say(taken or "Where the paper says “any”, a step offers its other choices under its caption.", "quiet")
