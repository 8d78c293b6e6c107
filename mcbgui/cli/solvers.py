"""List the solvers, with their fields and guarantees."""

import json
from argparse import ArgumentParser, Namespace

from mcbgui.cli import terminal
from mcbgui.numerals import plain_number
from solver import SolverInfo, solvers


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("--format", choices=["text", "json"], default="text")


def run(arguments: Namespace) -> None:
    if arguments.format == "json":
        terminal.show(json.dumps([_record(info) for info in solvers()], indent=2) + "\n")
    else:
        terminal.show("\n".join(map(_paragraph, solvers())))


def _record(info: SolverInfo) -> dict[str, object]:
    factor = info.default_factor
    return {
        "name": info.name,
        "summary": info.summary,
        "fields": info.fields,
        "exact": info.exact,
        "follows_arrows": info.follows_arrows,
        "guarantee": info.guarantee,
        "default_factor": None if factor is None else plain_number(factor),
        "complexity": info.complexity,
        "slow_above": info.slow_above,
        "reference": info.reference,
    }


def _paragraph(info: SolverInfo) -> str:
    arrows = "; can follow the arrows" if info.follows_arrows else ""
    return (
        f"{info.name} ({', '.join(info.fields)}; {info.guarantee}{arrows})\n"
        f"    {info.summary}\n    Time: {info.complexity}; "
        f"may be slow above {info.slow_above:,} edges\n    After: {info.reference}\n"
    )
