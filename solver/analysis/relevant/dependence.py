"""Which vectors of a basis take part in writing some other vectors."""

from fractions import Fraction
from heapq import heapify, heappop, heappush

from solver.basis import Field
from solver.progress import Monitor
from solver.span import Number, Vector

Class = frozenset[tuple[int, Number]]


def class_of(remainder: Vector, field: Field) -> Class:
    """The same for a cycle and its reverse."""
    if field == "Q" and remainder and remainder[min(remainder)] < 0:
        return frozenset((edge, -value) for edge, value in remainder.items())
    return frozenset(remainder.items())


def dependent_ones(
    basic: list[Class], others: list[Class], field: Field, monitor: Monitor
) -> set[Class]:
    """Those of the independent `basic` that have a coefficient in any of the `others`."""
    echelon = _Echelon(basic, field, monitor)
    used: set[int] = set()
    for done, other in enumerate(others):
        monitor.report("Finding essential cycles", done, len(others))
        used.update(echelon.coefficients(dict(other)))
        if len(used) == len(basic):
            break
    return {basic[index] for index in used}


class _Echelon:
    """Sparse LU factors: row i is vector i less the multiples `_taken[i]` of earlier rows."""

    def __init__(self, vectors: list[Class], field: Field, monitor: Monitor) -> None:
        self._binary = field == "GF2"
        self._rows = [dict(vector) for vector in vectors]
        self._taken: list[Vector] = [{} for _ in vectors]
        self._steps: list[tuple[int, int]] = []  # the row and its pivot
        self._step_of_pivot: dict[int, int] = {}
        self._step_of_row: dict[int, int] = {}
        self._factorize(monitor)

    def _factorize(self, monitor: Monitor) -> None:
        """The rarest column goes first: one that a single row has costs nothing."""
        holders: dict[int, set[int]] = {}
        for index, row in enumerate(self._rows):
            for column in row:
                holders.setdefault(column, set()).add(index)
        heap = [(len(rows), column) for column, rows in holders.items()]
        heapify(heap)
        while heap:
            size, pivot = heappop(heap)
            if not size or size != len(holders[pivot]):
                continue
            index = min(holders[pivot], key=lambda index: len(self._rows[index]))
            row = self._rows[index]
            self._step_of_pivot[pivot] = self._step_of_row[index] = len(self._steps)
            self._steps.append((index, pivot))
            for other in holders[pivot] - {index}:
                monitor.check()
                target = self._rows[other]
                times = self._taken[other][index] = _ratio(target[pivot], row[pivot])
                self._subtract(target, row, times)
                for column in row:
                    (holders[column].add if column in target else holders[column].discard)(other)
            for column in row:
                holders[column].discard(index)
                heappush(heap, (len(holders[column]), column))

    def coefficients(self, vector: Vector) -> Vector:
        """Write the vector, which is used up, by the rows and then by the given vectors."""
        by_row: Vector = {}
        steps = self._step_of_pivot
        heap = sorted(steps[column] for column in vector if column in steps)
        while heap:
            index, pivot = self._steps[heappop(heap)]
            if pivot in vector:
                row = self._rows[index]
                for column in row:
                    if column in steps and column not in vector:
                        heappush(heap, steps[column])
                by_row[index] = _ratio(vector[pivot], row[pivot])
                self._subtract(vector, row, by_row[index])
        return self._by_vectors(by_row)

    def _by_vectors(self, by_row: Vector) -> Vector:
        result: Vector = {}
        heap = sorted(-self._step_of_row[index] for index in by_row)
        while heap:
            index, _ = self._steps[-heappop(heap)]
            if index in by_row:
                result[index] = by_row.pop(index)
                for earlier in self._taken[index].keys() - by_row.keys():
                    heappush(heap, -self._step_of_row[earlier])
                self._subtract(by_row, self._taken[index], result[index])
        return result

    def _subtract(self, target: Vector, row: Vector, times: Number) -> None:
        for key, value in row.items():
            left = target.pop(key, 0) - times * value
            if left := left % 2 if self._binary else left:
                target[key] = left


def _ratio(top: Number, bottom: Number) -> Number:
    return top * bottom if abs(bottom) == 1 else Fraction(top) / bottom
