"""A binary heap of (key, item) pairs in two arrays. The caller keeps the size.

Equal keys leave in the order of their items, so what else the heap holds never changes a result.
"""

from typing import NamedTuple

import numpy as np

from solver.kernels.jit import F64, I32, step


class Heap(NamedTuple):
    keys: F64
    items: I32


def new_heap(capacity: int) -> Heap:
    return Heap(np.empty(capacity + 2), np.empty(capacity + 2, np.int32))


@step
def _before(key: float, item: int, other_key: float, other_item: int) -> bool:
    return (key < other_key) | ((key == other_key) & (item < other_item))


@step
def push(heap: Heap, size: int, key: float, item: int) -> int:
    """Add a pair, and return the new size."""
    keys, items = heap
    at = np.uint64(size)
    while at > 0:
        parent = (at - np.uint64(1)) >> np.uint64(1)
        if not _before(key, item, keys[parent], items[parent]):
            break
        keys[at], items[at] = keys[parent], items[parent]
        at = parent
    keys[at], items[at] = key, item
    return size + 1


@step
def pop(heap: Heap, size: int) -> int:
    """Drop the least pair, which is at index 0, and return the new size."""
    keys, items = heap
    one = np.uint64(1)
    last = np.uint64(size - 1)
    key, item = keys[last], items[last]
    at, child = np.uint64(0), one
    while child < last:
        right = child + one
        child += np.uint64(_before(keys[right], items[right], keys[child], items[child]))
        if not _before(keys[child], items[child], key, item):
            break
        keys[at], items[at] = keys[child], items[child]
        at, child = child, child + child + one
    keys[at], items[at] = key, item
    return size - 1
