"""Start the app in a browser."""

from argparse import ArgumentParser, Namespace

from mms.cli.reading import add_file, read_instance
from mms.ui.launch import launch


def add_arguments(parser: ArgumentParser) -> None:
    add_file(parser, optional=True)
    parser.add_argument("--port", type=int, metavar="N", help="default: 8501, or the next that is free")
    parser.add_argument("--host", default="127.0.0.1", metavar="H", help="default: this machine only")
    parser.add_argument("--no-browser", action="store_true", help="do not open a browser")


def execute(arguments: Namespace) -> bool:
    instance = None if arguments.file is None else read_instance(arguments)
    launch(instance, arguments.host, arguments.port, browser=not arguments.no_browser)
    return True
