"""The `mms` command and its exit codes. Each subcommand is a module, whose docstring is its help."""

import argparse
import errno
import io
import os
import sys
from collections.abc import Sequence
from contextlib import suppress
from importlib.metadata import version
from typing import NoReturn, Protocol

from mms.cli import app, assign, compare, experiment, export, find, grade, shrink, site, solve, stress
from mms.engine.run import AlgorithmError
from mms.errors import InputError
from mms.formats import write_csv
from mms.model.names import quotes_isolated


class Command(Protocol):
    def add_arguments(self, parser: argparse.ArgumentParser) -> None: ...

    def execute(self, arguments: argparse.Namespace) -> bool:
        """Do the work, and tell whether it succeeded."""


COMMANDS: dict[str, Command] = {
    "app": app,
    "solve": solve,
    "compare": compare,
    "export": export,
    "site": site,
    "assign": assign,
    "grade": grade,
    "find": find,
    "shrink": shrink,
    "stress": stress,
    "experiment": experiment,
}


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise InputError(f"{message}. See `{self.prog} --help`.")


def main(argv: Sequence[str] | None = None) -> int:
    """0 on success, 1 when a guarantee or a check fails or a search finds nothing, 2 for bad input."""
    words = list(sys.argv[1:] if argv is None else argv)
    if not words or words[0] not in (*COMMANDS, "-h", "--help", "--version"):
        words.insert(0, "app")
    _write_any_name()
    try:
        arguments = _parser().parse_args(words)
        succeeded = arguments.command(arguments)
        sys.stdout.flush()
    except InputError as error:
        print(quotes_isolated(f"mms: {error}"), file=sys.stderr)
        if isinstance(error, AlgorithmError) and words[0] not in ("solve", "export", "compare"):
            table = write_csv(error.run.instance).decode("utf-8-sig")
            print("It did so on this table:", *table.splitlines(), sep="\n", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        return 130
    except BrokenPipeError:
        _drop_output()
        return 141
    except OSError as error:
        if error.errno not in (errno.ENOSPC, errno.EDQUOT, errno.EFBIG):
            raise
        _drop_output()
        with suppress(OSError):
            print(f"mms: Cannot write {error.filename or 'the output'}: {error.strerror}.", file=sys.stderr)
        return 2
    return 0 if succeeded else 1


def _drop_output() -> None:
    """Python would otherwise try again, on its way out, to write what standard output refused."""
    os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


def _write_any_name() -> None:
    """Windows gives pipes and files a code page, in which most of the world's names cannot be written."""
    for stream in sys.stdout, sys.stderr:
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding=None if stream.isatty() else "utf-8", errors="backslashreplace")


def _parser() -> argparse.ArgumentParser:
    parser = _Parser(
        prog="mms", description="Maximin-share fair division, step by step. Alone, starts the app."
    )
    parser.add_argument("--version", action="version", version=f"mms {version('mms-visualiser')}")
    subparsers = parser.add_subparsers(required=True, metavar="COMMAND")
    for name, command in COMMANDS.items():
        added = subparsers.add_parser(name, help=command.__doc__, description=command.__doc__)
        added.set_defaults(command=command.execute)
        command.add_arguments(added)
    return parser
