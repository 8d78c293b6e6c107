"""Turn a file's coordinates into positions on the page."""

import math

import numpy as np

from solver.arrays import Floats


def upright(points: Floats, geographic: bool = False) -> Floats:
    """From y upwards to y downwards. Longitudes shrink to their true width at that latitude."""
    positions = points[:, :2] * (1, -1) + 0.0
    known = positions[np.isfinite(positions).all(axis=1)]
    if geographic and len(known) and (np.abs(known) <= (360, 90)).all():
        positions[:, 0] *= max(math.cos(math.radians(known[:, 1].mean())), 0.01)
    return positions
