"""The graphs on which the exact solver is timed."""

from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

import families

from mcbgui.formats import ImportOptions, read
from solver import Graph

POWER_GRID = "matpower/case9241pegase.m"


@dataclass(frozen=True)
class Case:
    """A file of the corpus, or a graph that `generate` makes."""

    name: str
    generate: Callable[[], Graph] | None = None
    file: str | None = None
    weight: str | None = None

    def graph(self, corpus: Path | None) -> Graph:
        if self.generate:
            return self.generate()
        options = ImportOptions(weight=self.weight, absolute=self.weight is not None)
        return read(corpus / self.file, options).contents.network.graph()


TWELVE = (
    Case("case9241pegase", file=POWER_GRID),
    Case("case9241pegase by reactance", file=POWER_GRID, weight="x"),
    Case("power", file="gml/power.gml"),
    Case("rome99", file="dimacs/rome99.gr"),
    Case("manhattan", file="g2o/manhattan.g2o"),
    Case("sphere2500", file="g2o/sphere2500.g2o"),
    Case("fertility", file="mesh/fertility.off"),
    Case("grid 20k", lambda: families.lattice(100)),
    Case("torus 20k", lambda: families.lattice(100, wrap=True)),
    Case("roads 42k", lambda: families.roads(30_000)),
    Case("random 6k", lambda: families.sparse_random(2_000)),
    Case("G(300, 0.3)", lambda: families.dense_random(300)),
)
CASES = (
    Case("case300", file="matpower/case300.m"),
    *TWELVE,
    Case("random 30k", lambda: families.sparse_random(10_000)),
    Case("G(800, 0.3)", lambda: families.dense_random(800)),
    Case("torus 100k", lambda: families.lattice(224, wrap=True)),
    Case("grid 100k", lambda: families.lattice(224)),
    Case("grid 1M", lambda: families.lattice(708)),
    Case("roads 100k", lambda: families.roads(71_000)),
    Case("roads 1M", lambda: families.roads(710_000)),
    Case("Delaunay 100k", lambda: families.delaunay(33_400)),
    Case("Delaunay 1M", lambda: families.delaunay(333_400)),
)
