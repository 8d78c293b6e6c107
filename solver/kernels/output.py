"""A buffer into which kernels write cycles."""

from typing import NamedTuple

import numpy as np

from solver.cycles import Cycles
from solver.kernels.jit import F64, I32, I64, step

_FIRST_CAPACITY = 1 << 17


class Output(NamedTuple):
    """`used[0]` cycles, as in `Cycles`, each with a weight and a tag of the kernel's choice."""

    used: I64
    offsets: I64
    darts: I32
    weights: F64
    tags: I64


def new_output(capacity: int = _FIRST_CAPACITY) -> Output:
    offsets = np.empty(capacity + 1, np.int64)
    offsets[0] = 0
    darts, tags = np.empty(capacity, np.int32), np.empty(capacity, np.int64)
    return Output(np.zeros(1, np.int64), offsets, darts, np.empty(capacity), tags)


def drain(output: Output) -> tuple[Cycles, F64, I64]:
    """Copy out the cycles, their weights and their tags, and empty the buffer."""
    count = int(output.used[0])
    output.used[0] = 0
    offsets = output.offsets[: count + 1].copy()
    cycles = Cycles(offsets, output.darts[: offsets[-1]].copy())
    return cycles, output.weights[:count].copy(), output.tags[:count].copy()


@step
def reserve(output: Output, length: int, weight: float, tag: int) -> int:
    """Add a cycle, and return where its darts go, or -1 if there is no room."""
    count = output.used[0]
    start = output.offsets[count]
    if start + length > len(output.darts):
        return -1
    output.offsets[count + 1] = start + length
    output.weights[count], output.tags[count] = weight, tag
    output.used[0] = count + 1
    return int(start)
