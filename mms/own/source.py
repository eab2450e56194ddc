"""A function that is named as FILE.py:FUNCTION. Only the command line and the API may pass such a name."""

import re
import sys
import tokenize
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import lru_cache
from inspect import isfunction
from pathlib import Path
from traceback import walk_tb
from types import ModuleType
from typing import Any

from mms.errors import InputError
from mms.own.watchdog import Overdue, watchdog

_LOAD_SECONDS = 120


def names_a_file(word: str) -> bool:
    return ".py:" in word or word.endswith(".py")


@dataclass(frozen=True)
class Source:
    """A function in a file as it was when read, so that a later save is another algorithm to every cache."""

    path: Path
    name: str
    text: str = field(repr=False)

    @classmethod
    def read(cls, word: str) -> "Source":
        file, name = (word, "") if word.endswith(".py") else word.rsplit(":", 1)
        path = Path(file).expanduser().absolute()
        try:
            with tokenize.open(path) as opened:
                return cls(path, name, opened.read())
        except OSError as error:
            raise InputError(f"Cannot read {file}: {error.strerror}.") from None
        except (SyntaxError, UnicodeDecodeError):
            raise InputError(f"Cannot read {file}: save it as UTF-8.") from None

    @property
    def label(self) -> str:
        """Its name without the folders, which are nobody else's business."""
        return f"{self.path.name}:{self.name}"

    def stamp(self) -> bytes:
        """What the file holds now; nothing while it is missing."""
        try:
            return self.path.read_bytes()
        except OSError:
            return b""

    @property
    def function(self) -> Callable[..., Any]:
        """Runs the file, once in each process."""
        module = _module(self.path, self.text)
        if callable(found := getattr(module, self.name, None)):
            return found  # type: ignore[no-any-return]
        own = [n for n, f in vars(module).items() if isfunction(f) and f.__module__ == module.__name__]
        choices = f"It defines: {', '.join(own)}." if own else "It defines none."
        if not self.name:
            raise InputError(f"Name a function too, as {self.path.name}:FUNCTION. {choices}")
        raise InputError(f"{self.path.name} has no function called “{self.name}”. {choices}")


@lru_cache(maxsize=16)
def _module(path: Path, text: str) -> ModuleType:
    """The file can import its neighbours, as it could if Python ran it."""
    module = ModuleType(f"_mms_own_{path.stem}")
    module.__file__ = str(path)
    sys.modules[module.__name__] = module
    if str(path.parent) not in sys.path:
        sys.path.append(str(path.parent))
    try:
        with watchdog(_LOAD_SECONDS):
            exec(compile(text, path, "exec"), vars(module))
    except (Exception, SystemExit, Overdue) as error:
        lines = [
            line for frame, line in walk_tb(error.__traceback__) if frame.f_code.co_filename == str(path)
        ]
        said = f"it took over {_LOAD_SECONDS} s" if isinstance(error, Overdue) else described(error)
        if isinstance(error, SyntaxError) and not lines:
            lines, said = [error.lineno or 1], f"{type(error).__name__}: {error.msg}"
        where = f" {place(str(path), lines[-1], text)}" if lines else ""
        raise InputError(f"Cannot load {path.name}: {said.rstrip('.')}.{where}") from error
    return module


def described(error: BaseException) -> str:
    return one_line(f"{type(error).__name__}: {error}") if str(error) else type(error).__name__


def one_line(text: str, most: int = 300) -> str:
    """A person's text as it can stand in a caption."""
    words = " ".join(re.sub("[\x00-\x1f\x7f-\x9f\ud800-\udfff]", " ", text).split())
    return words if len(words) <= most else f"{words[: most - 1]}…"


def place(file: str, line: int, text: str) -> str:
    """A sentence that points at a line of the text, and quotes it."""
    code = one_line("".join(text.split("\n")[line - 1 : line]), 120)
    name = Path(file).name
    in_a_cell = "ipykernel" in file or name.startswith("<ipython")
    return f"See {'the cell' if in_a_cell else name}, line {line}{f': {code}' if code else '.'}"
