"""The exact solver's measurements as Markdown tables, and set against its targets."""

import os
import platform
from collections.abc import Iterator
from importlib import metadata
from pathlib import Path
from statistics import geometric_mean

from solve_cases import TWELVE

PEERS = ("parmcb", "igraph", "networkx")
COLUMNS = (
    "Graph",
    "Edges",
    "Cycles",
    "sieve, s",
    "Sweeps",
    "Peak, GB",
    *(f"{p}, s" for p in PEERS),
)
SMALL_FILE = "a 20-edge file"
LARGE_FILE = "case9241pegase.m"
SWEEP_TARGETS = {"grid 1M": 25, "roads 1M": 40, "torus 100k": 400}
COMMAND_TARGETS = {SMALL_FILE: 0.5, LARGE_FILE: 2}


def print_cells(*cells: str) -> None:
    print(f"| {' | '.join(cells)} |", flush=True)


def print_header(*titles: str) -> None:
    print_cells(*titles)
    print_cells("---", *["---:"] * (len(titles) - 1))


def rounded(value: float) -> str:
    return f"{value:,.0f}" if value >= 100 else f"{value:.3g}"


def sweeps(row: dict) -> float:
    return row["seconds"] / row["sweep"]


def print_row(name: str, row: dict) -> None:
    print_cells(
        name,
        f"{row['edges']:,}",
        f"{row['cycles']:,}",
        rounded(row["seconds"]),
        rounded(sweeps(row)),
        f"{row['peak']:.2f}" if row["peak"] else "",
        *(_peer_cell(row, peer) for peer in PEERS),
    )


def _peer_cell(row: dict, peer: str) -> str:
    if (outcome := row["peers"].get(peer)) is None:
        return "not tried"
    if outcome["total"] is None:
        return f"over {outcome['seconds']:g} s"
    return f"{rounded(outcome['seconds'])} ({rounded(outcome['seconds'] / row['seconds'])}×)"


def print_summary(results: dict) -> None:
    print("\nIn brackets: the peer's time over the sieve's. A peer is not tried if it is missing,")
    print("if the basis is too large for it, or, for igraph, if the graph has weights.\n")
    print_header("Measure", "Target", "Measured", "Verdict")
    for cells in _against_parmcb(results["rows"]):
        print_cells(*cells)
    for title, ceiling, value in _ceilings(results["rows"], results["commands"]):
        verdict = "met" if value <= ceiling else "missed"
        print_cells(title, f"at most {ceiling:g}", rounded(value), verdict)
    print(f"\n{results['machine']}")


def _against_parmcb(rows: dict) -> Iterator[tuple[str, ...]]:
    timed = [rows[case.name] for case in TWELVE if case.name in rows]
    pairs = [(row["peers"]["parmcb"], row) for row in timed if "parmcb" in row["peers"]]
    if not pairs:
        return
    ratios = [peer["seconds"] / row["seconds"] for peer, row in pairs]
    # Where parmcb was stopped, its limit stands in for its time.
    bound = "at least " if any(peer["total"] is None for peer, _ in pairs) else ""
    for title, floor, value in (
        ("geometric mean", 80, geometric_mean(ratios)),
        ("worst", 15, min(ratios)),
    ):
        verdict = "met" if value >= floor else "unknown" if bound else "missed"
        yield (
            f"against parmcb, {title} of the twelve",
            f"at least {floor}×",
            f"{bound}{rounded(value)}×",
            verdict if len(pairs) == len(TWELVE) else f"only {len(pairs)} timed",
        )


def _ceilings(rows: dict, commands: dict) -> Iterator[tuple[str, float, float]]:
    for name, ceiling in SWEEP_TARGETS.items():
        if name in rows:
            yield f"{name}, sweeps", ceiling, sweeps(rows[name])
    for family in ("grid", "roads"):
        if (small := rows.get(f"{family} 100k")) and (large := rows.get(f"{family} 1M")):
            yield f"{family}, sweeps at 1M over sweeps at 100k", 2, sweeps(large) / sweeps(small)
    if dense := rows.get("G(800, 0.3)"):
        yield "G(800, 0.3), s", 1.16, dense["seconds"]
    if peaks := [row["peak"] for row in rows.values() if row["peak"]]:
        yield "peak memory at a million edges, GB", 1.5, max(peaks)
    for name, seconds in commands.items():
        yield f"`mcb solve` on {name}, s", COMMAND_TARGETS[name], seconds


def machine() -> str:
    installed = {package.name: package.version for package in metadata.distributions()}
    names = ("numpy", "scipy", "numba", "networkx", "igraph")
    versions = ", ".join(f"{name} {installed[name]}" for name in names if name in installed)
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return (
        f"{_processor()}, {cores} cores, {platform.system()}; "
        f"Python {platform.python_version()}, {versions}."
    )


def _processor() -> str:
    facts = Path("/proc/cpuinfo")
    for line in facts.read_text().splitlines() if facts.exists() else ():
        if line.startswith("model name"):
            return line.partition(":")[2].strip()
    return platform.processor() or platform.machine()
