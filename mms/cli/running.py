"""The options that choose a run, and that run."""

import re
from argparse import ArgumentParser, ArgumentTypeError, Namespace
from collections.abc import Callable, Sequence
from fractions import Fraction
from functools import partial

from mms.api import checked_seconds, solve_instance
from mms.cli.output import counter
from mms.engine.run import Run
from mms.errors import InputError
from mms.families.clustering.algorithm import RULES
from mms.lab.varying import Picks, read_variation
from mms.model.instance import Instance
from mms.own.source import names_a_file
from mms.shares import Share, all_shares


def add_algorithm(parser: ArgumentParser, names: Sequence[str]) -> None:
    about = (
        f"one of: {', '.join(names)}; or a function of your own, as FILE.py:FUNCTION. The default is the "
        "strongest that covers the valuations"
    )
    parser.add_argument("--algorithm", type=algorithm_word(names), metavar="NAME", help=about)
    about = f"switch off a rule, and the guarantee with it: {', '.join(RULES)}"
    parser.add_argument("--skip", action="extend", nargs=1, default=[], metavar="RULE", help=about)


def algorithm_word(names: Sequence[str]) -> Callable[[str], str]:
    """Checks an `--algorithm`. `registry.resolve` turns it into an algorithm."""

    def checked(word: str) -> str:
        if word not in names and not names_a_file(word):
            raise ArgumentTypeError(
                f"invalid choice: “{word}”. Choose from: {', '.join(names)}; or give FILE.py:FUNCTION"
            )
        return word

    return checked


def add_variation(parser: ArgumentParser) -> None:
    """The options that `run_chosen` reads, beside those of `add_algorithm` and `add_time_limit`."""
    about = "take another option at a step: its number from 0, its label, or an agent's name"
    parser.add_argument("--choose", action="append", default=[], metavar="STEP=OPTION", help=about)
    parser.add_argument("--seed", type=int, metavar="S", help="make every other choice at random")
    add_target(parser)
    about = "your own numbers, one for each agent, in place of the maximin shares"
    parser.add_argument("--shares", metavar="V,V,...", help=about)
    about = "approximate the shares just closely enough to certify 3/4 - E, or 4/5 - E (Theorem 3.40)"
    parser.add_argument("--epsilon", metavar="E", help=about)


def add_target(parser: ArgumentParser) -> None:
    about = "aim at another part of a share, above 1/2 and up to 1, such as 0.8 or 4/5"
    parser.add_argument("--target", metavar="RATIO", help=about)


def add_time_limit(parser: ArgumentParser) -> None:
    about = "search this much longer, over all agents, for shares that are still unproven"
    parser.add_argument("--time-limit", type=float, metavar="SECONDS", help=about)


def find_shares(instance: Instance, arguments: Namespace, ratio: Fraction | None = None) -> tuple[Share, ...]:
    with counter("Narrowing the shares (Ctrl-C stops)" if ratio else "Finding shares") as progress:
        return all_shares(instance, checked_seconds(arguments.time_limit), progress, ratio=ratio)


def run_chosen(instance: Instance, arguments: Namespace) -> Run:
    picks = read_picks(arguments.choose)
    variation = read_variation(
        instance, picks, arguments.seed, arguments.target, arguments.shares, arguments.epsilon
    )
    shares = partial(find_shares, instance, arguments)
    return solve_instance(instance, arguments.algorithm, arguments.skip, variation, picks, shares)


def read_picks(texts: Sequence[str]) -> Picks:
    picks: dict[int, int | str] = {}
    for text in texts:
        if not (found := re.fullmatch(r"\s*(\d{1,9})\s*=\s*(?:(\d{1,9})|(\S.*?))\s*", text)):
            raise InputError(f"--choose takes a step and an option, such as 2=1 or 2=Ben; not “{text}”.")
        if int(found[1]) in picks:
            raise InputError(f"--choose names step {found[1]} twice.")
        picks[int(found[1])] = found[3] or int(found[2])
    return picks
