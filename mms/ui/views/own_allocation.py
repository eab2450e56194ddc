"""Giving out the items by hand. The browser stores the result with its table: see TableWork in drafts.js."""

from collections.abc import Sequence
from difflib import SequenceMatcher
from typing import Any

import streamlit as st

from mms.compare import Outcome
from mms.model.instance import Instance
from mms.ui.transport import keep_allocation, kept_allocation
from mms.ui.widgets import say


def chosen(instance: Instance, outcomes: Sequence[Outcome]) -> list[list[int]] | None:
    """Draws the controls. None while they are switched off."""
    state, by_title = st.session_state, {outcome.title: outcome for outcome in outcomes}
    table_id, stored = kept_allocation()
    switch = f"own-{table_id}-{hash((instance.agents, instance.items))}"
    keys = [f"{switch}-{agent}" for agent in range(len(instance.agents))]

    def lay(bundles: Sequence[Sequence[int]], shown: bool) -> None:
        state[switch] = shown
        for key, bundle in zip(keys, bundles, strict=True):
            state[key] = [instance.items[item] for item in bundle]

    def start_from() -> None:
        if outcome := by_title.get(state["own-start"]):
            lay(outcome.bundles, True)
            state["own-start"] = None

    def take(taker: str) -> None:
        """An item that is given to one agent leaves whoever had it."""
        for key in keys:
            if key != taker:
                state[key] = [item for item in state.get(key, ()) if item not in state[taker]]

    if not all(key in state for key in (switch, *keys)):
        lay(restored(stored, instance), state.get(switch, bool(stored and stored["shown"])))
    # Streamlit sends a value only in the rerun that sets it. A widget that appears after that rerun would
    # report its empty default, which would then be stored. So every rerun sets them all.
    state.update({key: state[key] for key in (switch, *keys)})
    with st.container(horizontal=True, vertical_alignment="center"):
        st.selectbox(
            "Start from",
            by_title,
            None,
            key="own-start",
            on_change=start_from,
            placeholder="Start from a method's result",
            label_visibility="collapsed",
            width=340,
        )
        shown = st.toggle("Give out the items myself", key=switch)
    for agent, name in enumerate(instance.agents if shown else ()):
        left, right = st.columns([1, 7], vertical_alignment="center")
        with left:
            say("", lead=name)
        right.multiselect(
            f"Items of agent {agent + 1}",
            instance.items,
            key=keys[agent],
            on_change=take,
            args=(keys[agent],),
            placeholder="Choose items",
            label_visibility="collapsed",
        )
    bundles = [[instance.items.index(item) for item in state[key]] for key in keys]
    made = {"agents": list(instance.agents), "items": list(instance.items), "bundles": bundles}
    if (stored or any(bundles)) and stored != (made := made | {"shown": shown}):
        keep_allocation(table_id, made)
    return bundles if shown else None


def restored(stored: dict[str, Any] | None, instance: Instance) -> list[list[int]]:
    """The stored bundles on the table as it is now. Whatever has been renamed keeps its place.

    >>> table = Instance.from_rows([[1, 1], [1, 1]], ["Ann", "Benjamin"], ["Rug", "Vase"])
    >>> restored({"agents": ["Ann", "Ben"], "items": ["Cup", "Rug", "Jar"], "bundles": [[0, 1], [2]]}, table)
    [[0], [1]]
    """
    bundles: list[list[int]] = [[] for _ in instance.agents]
    if stored:
        items = _places(stored["items"], instance.items)
        for old, new in _places(stored["agents"], instance.agents).items():
            bundles[new] = [items[item] for item in stored["bundles"][old] if item in items]
    return bundles


def _places(old: Sequence[str], new: Sequence[str]) -> dict[int, int]:
    """Where each old name stands now. A stretch of new names in place of as many old ones is a renaming."""
    places = {place: new.index(name) for place, name in enumerate(old) if name in new}
    for _, start, end, new_start, new_end in SequenceMatcher(None, old, new, autojunk=False).get_opcodes():
        if end - start == new_end - new_start:
            pairs = zip(range(start, end), range(new_start, new_end), strict=True)
            places |= {was: now for was, now in pairs if old[was] not in new and new[now] not in old}
    return places
