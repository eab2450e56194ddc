"""The `mms` command: its arguments and exit codes. `commands` does the work."""

import argparse
import io
import os
import sys
from collections.abc import Callable, Sequence
from importlib.metadata import version
from typing import NoReturn

from mms import commands
from mms.algorithms.clustering import RULES
from mms.algorithms.registry import ALGORITHMS
from mms.compare import YARDSTICKS
from mms.errors import InputError
from mms.lab.find import KINDS

_COMMANDS = ("app", "solve", "compare", "export", "find", "shrink")


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise InputError(f"{message}. See `{self.prog} --help`.")


def main(argv: Sequence[str] | None = None) -> int:
    """0 on success, 1 when a guarantee or a check fails or a search finds nothing, 2 for bad input."""
    words = list(sys.argv[1:] if argv is None else argv)
    if not words or words[0] not in (*_COMMANDS, "-h", "--help", "--version"):
        words.insert(0, "app")
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")
    try:
        arguments = _parser().parse_args(words)
        succeeded = arguments.command(arguments)
        sys.stdout.flush()
    except InputError as error:
        print(f"mms: {error}", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        return 130
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 141
    return 0 if succeeded else 1


def _parser() -> argparse.ArgumentParser:
    parser = _Parser(
        prog="mms", description="Maximin-share fair division, step by step. Alone, starts the app."
    )
    parser.add_argument("--version", action="version", version=f"mms {version('mms-visualiser')}")
    subparsers = parser.add_subparsers(required=True, metavar="COMMAND")

    def command(run: Callable[[argparse.Namespace], bool]) -> argparse.ArgumentParser:
        added: argparse.ArgumentParser = subparsers.add_parser(
            run.__name__, help=run.__doc__, description=run.__doc__
        )
        added.set_defaults(command=run)
        return added

    app = command(commands.app)
    _add_file(app, optional=True)
    app.add_argument("--port", type=int, metavar="N", help="default: 8501, or the next that is free")
    app.add_argument("--host", default="127.0.0.1", metavar="H", help="default: this machine only")
    app.add_argument("--no-browser", action="store_true", help="do not open a browser")

    solve = command(commands.solve)
    _add_file(solve)
    _add_algorithm(solve, (*ALGORITHMS, *YARDSTICKS))
    _add_time_limit(solve)
    solve.add_argument("--check", action="store_true", help="evaluate the paper's lemmas at each step")
    solve.add_argument("--json", action="store_true", help="print JSON")

    compare = command(commands.compare)
    _add_file(compare)
    _add_time_limit(compare)
    compare.add_argument("--json", action="store_true", help="print JSON")

    export = command(commands.export)
    _add_file(export)
    export.add_argument("-o", "--output", required=True, metavar="OUT.html")
    _add_algorithm(export, tuple(ALGORITHMS))
    _add_time_limit(export)

    find = command(commands.find)
    find.add_argument("kinds", nargs="+", metavar="KIND", help=f"any of: {', '.join(KINDS)}")
    find.add_argument("--agents", type=int, metavar="N", help="default: enough for these kinds")
    find.add_argument("--seed", type=int, default=0, metavar="S", help="another seed gives another table")
    find.add_argument("--budget", type=int, metavar="TRIES", help="how many tables to try before giving up")
    find.add_argument("-o", "--output", required=True, metavar="OUT.csv", help=".csv, .json or .xlsx")

    shrink = command(commands.shrink)
    _add_file(shrink)
    keep = "a kind of step, a lemma whose check fails (3.14), or “check” for any failed check"
    shrink.add_argument("--keep", required=True, metavar="KIND", help=keep)
    shrink.add_argument("-o", "--output", required=True, metavar="OUT.csv", help=".csv, .json or .xlsx")
    _add_algorithm(shrink, tuple(ALGORITHMS))
    return parser


def _add_file(parser: argparse.ArgumentParser, optional: bool = False) -> None:
    about = "a table (CSV, TSV, xlsx), JSON, Spliddit or PrefLib file; - is standard input"
    parser.add_argument("file", nargs="?" if optional else None, metavar="FILE", help=about)
    group = parser.add_argument_group("reading FILE (each is detected unless given)")
    either = argparse.BooleanOptionalAction
    group.add_argument("--encoding", metavar="NAME", help="such as utf-8 or cp1251")
    group.add_argument("--decimal", choices=(".", ","), metavar="MARK", help="the decimal mark: . or ,")
    group.add_argument("--header", action=either, help="whether the first row names the items")
    group.add_argument("--names", action=either, help="whether the first column names the agents")
    group.add_argument("--sheet", metavar="NAME", help="which sheet of a workbook")
    group.add_argument("--totals", choices=("keep", "drop"), help="what to do with a totals row or column")
    group.add_argument("--pick", metavar="AGENTS", help="only these agents, by position, such as 1-10,15")
    group.add_argument("--swap", action="store_true", help="the rows are items and the columns agents")


def _add_algorithm(parser: argparse.ArgumentParser, names: Sequence[str]) -> None:
    about = f"one of: {', '.join(names)}. The default is the strongest that covers the valuations"
    parser.add_argument("--algorithm", choices=names, metavar="NAME", help=about)
    about = f"switch off a rule, and the guarantee with it: {', '.join(RULES)}"
    parser.add_argument("--skip", action="extend", nargs=1, default=[], metavar="RULE", help=about)


def _add_time_limit(parser: argparse.ArgumentParser) -> None:
    about = "search this much longer, over all agents, for shares that are still unproven"
    parser.add_argument("--time-limit", type=float, metavar="SECONDS", help=about)
