"""Start the app in a browser."""

from argparse import ArgumentParser, Namespace
from dataclasses import replace

from mms.cli.reading import add_file, read_instance
from mms.cli.running import add_target, algorithm_word
from mms.engine.algorithm import Variation
from mms.families.registry import ALGORITHMS, choose, offer
from mms.lab.varying import read_target
from mms.model.instance import Instance
from mms.samples import DEFAULT, samples
from mms.session.setup import Setup
from mms.ui.launch import launch


def add_arguments(parser: ArgumentParser) -> None:
    add_file(parser, optional=True)
    about = (
        "open on this algorithm, or on a function of your own, which runs again whenever its file is saved"
    )
    checked = algorithm_word(tuple(ALGORITHMS))
    parser.add_argument(
        "--algorithm", type=checked, action="append", default=[], metavar="FILE.py:FUNCTION", help=about
    )
    add_target(parser)
    parser.add_argument("--port", type=int, metavar="N", help="default: 8501, or the next that is free")
    parser.add_argument("--host", default="127.0.0.1", metavar="H", help="default: this machine only")
    parser.add_argument("--no-browser", action="store_true", help="do not open a browser")


def execute(arguments: Namespace) -> bool:
    instance = None if arguments.file is None else read_instance(arguments)
    launch(_opening(instance, arguments), arguments.host, arguments.port, browser=not arguments.no_browser)
    return True


def _opening(instance: Instance | None, arguments: Namespace) -> Setup | None:
    """Every function that was named is offered, and the app opens on the first."""
    names = [offer(word) for word in arguments.algorithm]
    if instance is None and not names and arguments.target is None:
        return None
    setup = Setup.of(instance or samples()[DEFAULT].instance, next(iter(names), None))
    variation = Variation(target=None if arguments.target is None else read_target(arguments.target))
    if names or variation.target is not None:
        variation.check(setup.instance, choose(setup.instance, setup.algorithm))
    return replace(setup, variation=variation)
