"""Running a person's function as an algorithm. Whatever goes wrong in it becomes the run's last step."""

import inspect
import linecache
import sys
from collections.abc import Callable, Generator, Iterator
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import partial
from pathlib import Path
from traceback import walk_tb
from types import CodeType, FrameType
from typing import Any

from mms.engine.algorithm import Algorithm
from mms.engine.board import Board
from mms.engine.steps import FaultStep, Step
from mms.errors import InputError
from mms.model.instance import Instance
from mms.own.gifts import InvalidGiftError, Ledger
from mms.own.source import Source, described, place
from mms.own.watchdog import Overdue, watchdog

Function = Callable[[Instance, tuple[Fraction, ...]], object]
"""Takes an instance and its shares. It yields `Give`s, or returns a bundle for each agent."""

STEP_SECONDS = 10
"""How long a function may take over one step, unless it has an attribute `seconds` that says otherwise."""


def own_algorithm(given: Function | Source, name: str) -> Algorithm:
    steps = _Steps(given)
    try:
        inspect.signature(steps.function).bind(None, None)
    except TypeError:
        raise InputError(f"{name} must take two arguments: the instance and the shares.") from None
    except ValueError:
        pass  # Compiled functions may not tell their arguments.
    return _algorithm(name, given.label if isinstance(given, Source) else name, steps)


def as_saved(source: Source) -> Algorithm:
    """The function as its file now has it. If that cannot be loaded, each run of the algorithm says why."""
    try:
        return own_algorithm(Source.read(f"{source.path}:{source.name}"), source.label)
    except InputError as error:
        return _algorithm(source.label, source.label, partial(_refuse, str(error)))


def _refuse(reason: str, _: Board) -> Iterator[Step]:
    raise InputError(reason)


def _algorithm(name: str, title: str, steps: Callable[[Board], Iterator[Step]]) -> Algorithm:
    return Algorithm(name, title, steps, kinds=("give",), refusal=_takes_any, any_target=True, own=True)


def name_of(function: object) -> str:
    return str(getattr(_unwrapped(function), "__name__", type(function).__name__))


def _takes_any(_: Instance) -> None:
    return None


def _unwrapped(function: Any) -> Any:
    return _unwrapped(function.func) if isinstance(function, partial) else inspect.unwrap(function)


@dataclass(frozen=True)
class _Steps:
    given: Function | Source

    @property
    def function(self) -> Function:
        return self.given.function if isinstance(self.given, Source) else self.given

    def __call__(self, board: Board) -> Iterator[Step]:
        call = _Call(self.function, self.given if isinstance(self.given, Source) else None, board)
        call.make()
        for agent, items, note in call.ledger.gifts:
            yield replace(board.give(agent, items), note=note)
        if call.fault:
            yield FaultStep(
                "fault", "divide", board.state, fault=call.fault, place=call.place, error=call.error
            )


class _Call:
    """One call of the function: its valid gifts, and then any fault with the line that caused it."""

    def __init__(self, function: Function, source: Source | None, board: Board) -> None:
        self.function, self.source, self.board = function, source, board
        self.ledger = Ledger(board.instance)
        self.fault = self.place = ""
        self.error: BaseException | None = None
        plain = _unwrapped(function)
        self._code: CodeType | None = getattr(plain, "__code__", getattr(plain.__call__, "__code__", None))
        self._frame: FrameType | None = None

    def make(self) -> None:
        seconds = getattr(self.function, "seconds", STEP_SECONDS)
        try:
            with watchdog(seconds) as restart:
                for give in self._gives():
                    self.ledger.add(give)
                    restart()
        except InvalidGiftError as invalid:
            self._blame(str(invalid))
        except Overdue as overdue:
            advice = f"If it needs longer, set {name_of(self.function)}.seconds = {seconds * 10:g}"
            self._blame(f"seems never to end: it took over {seconds:g} s without a step. {advice}", overdue)
        except (Exception, SystemExit) as error:
            zero = isinstance(error, ZeroDivisionError) and not all(self.board.units)
            self.error = error
            hint = ". Someone's share is zero in this table" if zero else ""
            self._blame(f"raises {described(error).rstrip('.')}{hint}", error)

    def _gives(self) -> Iterator[object]:
        if sys.getprofile() is None:
            sys.setprofile(self._keep_frame)
        try:
            made = self.function(self.board.instance, self.board.units)
        finally:
            if sys.getprofile() == self._keep_frame:
                sys.setprofile(None)
        if not isinstance(made, Generator) or getattr(made, "__name__", "") == "<genexpr>":
            yield from self.ledger.gives_in(made)
            return
        while True:
            try:
                give = next(made)
            except StopIteration as stop:
                if stop.value is not None:
                    raise InvalidGiftError("both yields and returns a value. Do one or the other") from None
                return
            inner: Any = made
            while inspect.isgenerator(inner):
                self._frame, inner = inner.gi_frame, inner.gi_yieldfrom
            yield give

    def _keep_frame(self, frame: FrameType, _: str, __: object) -> None:
        """A frame that is kept still knows, afterwards, from which line it returned."""
        if frame.f_code is self._code:
            self._frame = frame
            sys.setprofile(None)

    def _blame(self, fault: str, error: BaseException | None = None) -> None:
        """Point at the deepest line in the function's own file, or else at the last one that it was on."""
        self.fault = fault
        if self._code is None:
            return
        file, line = self._code.co_filename, self._code.co_firstlineno
        if self._frame is not None:
            file, line = self._frame.f_code.co_filename, self._frame.f_lineno
        for frame, number in walk_tb(error.__traceback__ if error else None):
            if frame.f_code.co_filename == self._code.co_filename:
                file, line = self._code.co_filename, number
        if self.source is not None and Path(file) == self.source.path:
            self.place = place(file, line, self.source.text)
        else:
            self.place = place(file, line, "".join(linecache.getlines(file)))
