"""The rounds of the sieve."""

import random

import numpy as np

from solver.crew import Crew
from solver.cycles import Cycles
from solver.exact.sieve.batch import Batch
from solver.exact.sieve.elimination import LABEL_BITS, Elimination
from solver.exact.sieve.roots import RootChooser
from solver.exact.sieve.search import Round, Searcher
from solver.kernels.jit import F64
from solver.kernels.slots import Edges, closes_cycle, edges_of, filled_slots, lightest_first
from solver.primes import chance_of_dividing, log2_determinant_bound, random_prime
from solver.problem import Answer, Problem
from solver.progress import Monitor

_GROWTH = 1.4
# After a round that found next to nothing, the limit is still far too low.
_QUICK_GROWTH = 2.0
_NEXT_TO_NOTHING = 1 / 16


def solve(problem: Problem) -> Answer:
    graph = problem.graph
    rng = random.Random(problem.seed)
    prime = 2 if problem.field == "GF2" else random_prime(rng, LABEL_BITS)
    edges = edges_of(graph.sources, graph.targets, _positive(problem.weights))
    loops = np.flatnonzero(edges.sources == edges.targets).astype(np.int32)
    sieve = _Sieve(graph.node_count, edges, prime, rng, problem.monitor)
    cycles = Cycles.joined([Cycles(np.arange(len(loops) + 1), 2 * loops), *sieve.run()])
    failure = sieve.failure_probability
    if problem.field == "Q":
        size = log2_determinant_bound(len(cycles), graph.node_count)
        failure += chance_of_dividing(size, LABEL_BITS)
    return Answer(cycles, failure)


def _positive(weights: F64) -> F64:
    """Zeros become so small that they vanish beside any other weight.

    No comparison of true weights changes, but searches among zeros stay local and cycles short.
    """
    if weights.all():
        return weights
    lightest = weights.min(initial=1, where=weights > 0)
    return np.where(weights > 0, weights, max(lightest * 2.0**-90, 5e-324))


class _Sieve:
    def __init__(
        self, node_count: int, edges: Edges, prime: int, rng: random.Random, monitor: Monitor
    ) -> None:
        order = lightest_first(edges.weights)
        order = order[(edges.sources != edges.targets)[order]]
        monitor.check()
        self._edges = edges
        self._prime = prime
        self._monitor = monitor
        self._slots = filled_slots(node_count, edges, order)
        monitor.check()
        non_tree = order[closes_cycle(node_count, edges, order)]
        self._elimination = Elimination(edges.weights, non_tree, prime, rng)
        self._roots = RootChooser(edges, self._slots)
        self._wanted = len(non_tree)
        self.failure_probability = 0.0

    def run(self) -> list[Cycles]:
        accepted: list[Cycles] = []
        reached, growth, room = 0.0, _QUICK_GROWTH, 1.5
        with Crew(lambda: Searcher(self._slots), self._monitor) as crew:
            while self._elimination.missing:
                self._elimination.relabel()
                limit = max(reached, self._elimination.lightest_labelled()) * growth
                open_count = self._elimination.admit(limit)
                batch = Batch(max(1, int(room * open_count - 0.5)), limit, reached)
                self._search(crew, batch)
                candidates = batch.finish()
                taken = self._elimination.accept(candidates, self._monitor)
                accepted.append(candidates.take(taken))
                # A needed cycle is lost if its class is 0, or is that of a lighter candidate.
                chance = (2 * len(candidates) + 1) / 2 ** (LABEL_BITS - 1)
                self.failure_probability += open_count * chance
                reached = batch.reached
                meagre = len(taken) <= open_count * _NEXT_TO_NOTHING
                growth = _QUICK_GROWTH if meagre and not batch.full else _GROWTH
                if meagre and batch.full:
                    room *= 2
        return accepted

    def _search(self, crew: Crew[Searcher], batch: Batch) -> None:
        roots = self._roots.choose(*self._elimination.labelled(), self._prime)
        this_round = Round(roots, self._prime, batch)
        done = self._wanted - self._elimination.missing
        self._monitor.report("Finding cycles", done, self._wanted)
        for found in crew.run(len(roots.nodes), this_round.search):
            batch.add(*found)
