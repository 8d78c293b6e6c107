"""Find a minimum cycle basis, or one within a factor of it."""

from argparse import ArgumentParser, Namespace
from pathlib import PurePath

from mcbgui.cli import options, terminal
from mcbgui.formats import atomic
from mcbgui.formats.results import RESULT_FORMATS, result_bytes


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--format", choices=list(RESULT_FORMATS), help="default: the extension of -o, or else text"
    )
    parser.add_argument(
        "-o",
        "--output",
        metavar="PATH",
        default=options.STANDARD_STREAM,
        help="write here instead of to standard output",
    )
    parser.add_argument(
        "--lower-bound",
        action="store_true",
        help="also prove how far at most an approximate basis is from the minimum",
    )
    options.add_solving(parser)
    options.add_input(parser)


def run(arguments: Namespace) -> None:
    to_file = arguments.output != options.STANDARD_STREAM
    if to_file:
        options.check_output(arguments)
    extension = PurePath(arguments.output).suffix[1:].lower()
    name = arguments.format or (extension if extension in RESULT_FORMATS else "text")
    network = options.import_input(arguments).contents.network
    basis = options.solve_network(network, arguments, arguments.lower_bound)
    if to_file:
        atomic.write_bytes(arguments.output, result_bytes(name, network, basis))
    else:
        terminal.show(RESULT_FORMATS[name](network, basis))
