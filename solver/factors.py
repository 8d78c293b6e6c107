"""The approximation factors that solvers can promise."""

import math
from collections.abc import Callable
from dataclasses import dataclass


@dataclass(frozen=True)
class FactorRule:
    """`promise(F)` is the guarantee given when at most F is asked, or None if there is none.

    `steps` are the factors to offer, in ascending order; without them any number will do.
    """

    description: str
    default: float | None
    promise: Callable[[float], float | None]
    steps: tuple[float, ...] = ()


def largest_odd(most: float) -> int:
    return 2 * ((math.floor(most) - 1) // 2) + 1


def odd_pair(most: float) -> tuple[int, int]:
    """Two odd numbers, as even a split as fits, whose product is at most `most`."""
    smaller = largest_odd(math.isqrt(math.floor(most)))
    return smaller, largest_odd(math.floor(most) // smaller)


def _odd_product(most: float) -> int:
    return math.prod(odd_pair(most))


def fixed(factor: float) -> FactorRule:
    return FactorRule(
        f"factor {factor:g}", factor, lambda asked: factor if asked >= factor else None, (factor,)
    )


_ODD = range(1, 100, 2)

EXACT = FactorRule("minimum", 1, lambda asked: 1, (1,))
ANY_FACTOR = FactorRule("any factor from 1; default 3", 3, lambda asked: asked)
ABOVE_ONE = FactorRule(
    "any factor above 1; default 2", 2, lambda asked: asked if asked > 1 else None
)
ODD_FACTOR = FactorRule("factor 2k-1; default 3", 3, largest_odd, tuple(_ODD))
ODD_PRODUCT = FactorRule(
    "factor (2k-1)(2q-1); default 9", 9, _odd_product, tuple(sorted(set(map(_odd_product, _ODD))))
)
NO_GUARANTEE = FactorRule("no guarantee", None, lambda asked: None)
