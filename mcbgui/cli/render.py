"""Solve, and draw the basis as a PNG, SVG or PDF picture. Needs no display."""

from argparse import ArgumentParser, Namespace
from pathlib import PurePath

from mcbgui.cli import options, terminal
from mcbgui.formats import FileError
from mcbgui.numerals import counted

_EXTENSIONS = (".png", ".svg", ".pdf")


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "-o", "--output", metavar="PICTURE", required=True, help=", ".join(_EXTENSIONS)
    )
    parser.add_argument(
        "--cycle",
        metavar="N",
        type=options.whole_from(1),
        action="append",
        default=[],
        help="bring cycle N forward, counting from 1; may be repeated",
    )
    options.add_solving(parser)
    options.add_input(parser)


def run(arguments: Namespace) -> None:
    if PurePath(arguments.output).suffix.lower() not in _EXTENSIONS:
        arguments.usage_error(f"the picture's name must end in {', '.join(_EXTENSIONS)}")
    options.check_output(arguments)
    # Imported here so that the other commands start without scipy and Qt.
    from mcbgui.layout import place

    try:
        from mcbgui.render.headless import render_file
    except ImportError as error:
        remedy = "install the system library that it names"
        raise FileError(f"Qt cannot draw ({error})", remedy, path=arguments.output) from error

    network = options.import_input(arguments).contents.network
    basis = options.solve_network(network, arguments)
    if (last := max(arguments.cycle, default=0)) > len(basis):
        arguments.usage_error(f"--cycle {last}: the basis has {counted(len(basis), 'cycle')}")
    with terminal.progress() as monitor:
        network = place(network, monitor)
    render_file(network, basis, arguments.output, sorted({n - 1 for n in arguments.cycle}))
