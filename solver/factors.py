"""The approximation factors that solvers can promise."""

from collections.abc import Callable
from dataclasses import dataclass


@dataclass(frozen=True)
class FactorRule:
    """`promise(F)` is the guarantee given when at most F is asked, or None if there is none."""

    description: str
    default: float | None
    promise: Callable[[float], float | None]


EXACT = FactorRule("minimum", 1, lambda asked: 1)
ANY_FACTOR = FactorRule("any factor from 1; default 3", 3, lambda asked: asked)
