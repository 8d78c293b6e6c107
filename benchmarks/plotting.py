"""The look that the manual's plots share."""

from pathlib import Path

import matplotlib.pyplot as plt

# Okabe and Ito's colours, each with a marker of its own.
STYLES = [
    {"color": "#0072B2", "marker": "o"},
    {"color": "#D55E00", "marker": "s"},
    {"color": "#009E73", "marker": "^"},
    {"color": "#CC79A7", "marker": "D"},
]


def figure(columns: int, size: tuple[float, float]):
    plt.rcParams.update(
        {
            "axes.spines.top": False,
            "axes.spines.right": False,
            "axes.grid": True,
            "grid.color": "#e6e6e6",
            "legend.frameon": False,
        }
    )
    return plt.subplots(1, columns, figsize=size, layout="constrained")[1]


def save(path: Path) -> None:
    plt.savefig(path, dpi=110)
