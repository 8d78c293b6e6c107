"""Write a graph in another format."""

from argparse import ArgumentParser, Namespace
from dataclasses import replace
from pathlib import PurePath

from mcbgui import formats
from mcbgui.cli import options, terminal
from mcbgui.formats.catalog import NATIVE, WRITABLE


def add_arguments(parser: ArgumentParser) -> None:
    options.add_input(parser)
    parser.add_argument("output", metavar="OUTPUT", help=f"a name that ends in {_endings()}")


def run(arguments: Namespace) -> None:
    extension = PurePath(arguments.output).suffix.lower()
    if not any(extension in record.extensions for record in WRITABLE):
        arguments.usage_error(f"the output's name must end in {_endings()}")
    options.check_output(arguments)
    imported = options.import_input(arguments)
    contents = imported.contents
    if extension in NATIVE.extensions and not (imported.is_native and contents.network.is_placed):
        from mcbgui.layout import place  # slow to import

        with terminal.progress() as monitor:
            contents = replace(contents, network=place(contents.network, monitor))
    terminal.tell_notices(formats.write(arguments.output, contents))


def _endings() -> str:
    return ", ".join(record.extensions[0] for record in WRITABLE)
