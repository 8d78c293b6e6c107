"""The `mcb` command. Each subcommand is a module with `add_arguments` and `run`."""

from mcbgui.cli.entry import main

__all__ = ["main"]
