"""What one visitor's session is running. The true copy of their table is in their browser: see keeper.py."""

import secrets
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from typing import Literal, ParamSpec

import streamlit as st

from mms.editing.address import read_link
from mms.editing.draft import Draft
from mms.editing.setup import Place as Place
from mms.editing.setup import Setup as Setup
from mms.engine.algorithm import Variation
from mms.engine.run import Run
from mms.errors import InputError
from mms.model.instance import Instance
from mms.samples import DEFAULT
from mms.shares import Share
from mms.ui import launch

P = ParamSpec("P")
Purpose = Literal["", "play", "type"]

_KEY = "workspace"


def _new_name() -> str:
    return secrets.token_hex(6)


@dataclass
class Workspace:
    setup: Setup
    start: Place | None = None
    """Where the player should open; None leaves that to the lesson."""
    began: Literal["link", "broken", "default"] | None = None
    """How the session began, until another table is opened."""
    refusal: str = ""
    """Why the link that it began with does not open."""
    purpose: Purpose = ""
    """What the player should do at `start`: play, or show the table to type into."""
    name: str = field(default_factory=_new_name)
    """Tells this session from an earlier one in the same page."""
    table: str = field(default_factory=_new_name)
    """Changes when another table is opened, and not when this one is edited."""
    keep: bool = True
    """Whether the table joins the visitor's own before they have changed it."""
    serial: int = 0
    """The number of the last message that was read from the browser."""
    request: int = 0
    """Counts the times the player was sent somewhere."""
    step: int = 0
    """Where the player stood at the last edit."""
    shown: Run | None = None
    before: Run | None = None
    """The run that was on show before the last change to this table or its settings."""
    edited: bool = False
    """Whether that change was to the table, so that the player goes to where the runs part."""
    choices_in_doubt: bool = False
    """The choices of `before` were dropped by that change, though some may still apply."""
    shares: tuple[Instance, tuple[Share, ...]] | None = None
    """The shares last found, which a longer search may have tightened."""

    @property
    def instance(self) -> Instance:
        return self.setup.instance

    def open(self, setup: Setup, purpose: Purpose = "", keep: bool = True) -> None:
        self.setup, self.table, self.keep, self.began = setup, _new_name(), keep, None
        self.shown, self.before, self.choices_in_doubt = None, None, False
        self.jump(None, purpose)

    def jump(self, start: Place | None, purpose: Purpose = "") -> None:
        self.start, self.purpose, self.edited = start, purpose, False
        self.request += 1

    def run_with(self, algorithm: str | None, skip: Sequence[str] = ()) -> None:
        same = algorithm == self.setup.algorithm
        self._change(self.setup.with_rules(algorithm, tuple(skip)))
        self.choices_in_doubt &= same
        self.jump(None)

    def vary(self, variation: Variation) -> None:
        """Run with another target or other shares."""
        if variation != self.setup.variation:
            self._change(replace(self.setup, variation=replace(variation, choices=())))
            self.jump(None)

    def choose(self, step: int, option: int) -> None:
        """Take an option at the step with this number, and go on from there."""
        self._change(replace(self.setup, variation=self.setup.variation.choosing(step, option)))
        self.choices_in_doubt = False
        self.jump(Place(step - 1))

    def run_as_usual(self) -> None:
        self._change(replace(self.setup, skip=(), variation=Variation()))
        self.choices_in_doubt = False
        self.jump(None)

    def edit(self, draft: Draft) -> None:
        if draft == self.setup.draft:
            return
        setup = self.setup.with_draft(draft)
        if setup.problem:
            self.setup = setup
        else:
            self._change(setup)
            self.edited = True

    def _change(self, setup: Setup) -> None:
        self.choices_in_doubt |= setup.variation.choices != self.setup.variation.choices
        self.setup, self.before = setup, self.shown

    def guarded(self, action: Callable[P, None]) -> Callable[P, None]:
        """A widget's callback that does nothing once the table has been replaced.

        A slow browser can still report a widget that is gone, and Streamlit takes that for a change.
        """
        table = self.table

        def if_current(*args: P.args, **kwargs: P.kwargs) -> None:
            if self.table == table:
                action(*args, **kwargs)

        return if_current


def current() -> Workspace:
    if _KEY not in st.session_state:
        st.session_state[_KEY] = _begin()
    workspace: Workspace = st.session_state[_KEY]
    return workspace


def _begin() -> Workspace:
    """With what the link holds, else the file given at launch, else the default sample."""
    try:
        setup, place = read_link({name: st.query_params.get_all(name) for name in st.query_params})
    except InputError as error:
        return Workspace(Setup.of_sample(DEFAULT), began="broken", refusal=str(error))
    if setup is None and launch.opening:
        setup = Setup.of(launch.opening)
    return Workspace(setup, place, "link") if setup else Workspace(Setup.of_sample(DEFAULT), began="default")
