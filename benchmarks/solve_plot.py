"""The manual's plot of the exact solver: seconds beside its peers, and cost in sweeps."""

from pathlib import Path

import plotting
from matplotlib.ticker import FuncFormatter, NullFormatter
from solve_report import PEERS, rounded, sweeps


def plot(rows: dict, path: Path) -> None:
    times, cost = plotting.figure(2, (10, 1.6 + 0.25 * len(rows)))
    _draw_times(times, list(rows.values()))
    _draw_sweeps(cost, list(rows.values()))
    times.set_yticks(range(len(rows)), list(rows))
    cost.set_yticks(range(len(rows)), [""] * len(rows))
    for axes in (times, cost):
        axes.set_ylim(len(rows) - 0.4, -0.6)
        axes.set_axisbelow(True)
    times.figure.legend(loc="outside upper center", ncols=5)
    plotting.save(path)


def _draw_times(axes, rows: list[dict]) -> None:
    ours, *styles = plotting.STYLES
    axes.scatter([row["seconds"] for row in rows], range(len(rows)), label="sieve", **ours)
    stopped = False
    for peer, style in zip(PEERS, styles, strict=True):
        tried = [(y, row["peers"][peer]) for y, row in enumerate(rows) if peer in row["peers"]]
        for y, outcome in tried:
            fill = {"facecolor": "none"} if outcome["total"] is None else {}
            axes.scatter(outcome["seconds"], y, **style, **fill)
            stopped |= bool(fill)
        if tried:
            axes.scatter([], [], label=peer, **style)
    axes.set_xscale("log")
    axes.xaxis.set_major_formatter(FuncFormatter(lambda value, _: f"{value:g}"))
    axes.xaxis.set_minor_formatter(NullFormatter())
    axes.set_xlabel("Seconds (hollow: stopped unfinished)" if stopped else "Seconds")


def _draw_sweeps(axes, rows: list[dict]) -> None:
    costs = [sweeps(row) for row in rows]
    bars = axes.barh(range(len(rows)), costs, 0.6, color=plotting.STYLES[0]["color"])
    axes.bar_label(bars, [rounded(cost) for cost in costs], padding=3)
    axes.set(xlabel="The sieve's time in sweeps (one Dijkstra search each)")
    axes.margins(x=0.12)
    axes.grid(False, axis="y")
