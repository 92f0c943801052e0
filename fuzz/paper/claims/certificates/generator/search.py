"""The linear programs, solved in floating point and then made exact.

Swapping the letters maps each program to itself, so the average of a solution and its mirror image
is a solution. Only such averages are sought, which halves the pairs of strings.
"""

import importlib
from collections import defaultdict
from fractions import Fraction
from typing import Any

from fuzz.paper.claims.certificates.generator import automata, exact
from fuzz.paper.claims.certificates.generator.automata import Pair, Table

# By name, so that the type checker gives the same answer whether or not these are installed.
numpy = importlib.import_module("numpy")
optimize = importlib.import_module("scipy.optimize")

Array = Any
Family = dict[Table, int]
Dual = dict[Pair, int]

TOLERANCE = 1e-9
COLUMNS_PER_ROUND = 1000


def exact_minimum(costs: Array, matrix: Array, limits: Array) -> list[Fraction]:
    """The x >= 0 of least cost with matrix @ x >= limits, all of which are integers."""
    found = optimize.linprog(costs, A_ub=-matrix, b_ub=-limits, method="highs-ds")
    if not found.success:
        raise ArithmeticError(found.message)
    # The simplex method ends on a vertex, which its support and its tight rows determine.
    support = numpy.flatnonzero(found.x > TOLERANCE)
    tight = abs(found.slack) < TOLERANCE
    equations = numpy.column_stack([matrix[tight][:, support], limits[tight]])
    values = dict(zip(support.tolist(), exact.solve(equations.tolist())))
    return [values.get(index, Fraction(0)) for index in range(len(costs))]


def ones(count: int) -> Array:
    return numpy.ones(count, dtype=int)


class Problem:
    """`collisions[i, j]` counts how many of pair i and its mirror image automaton j collides."""

    def __init__(self, bits: int, longest: int, permuting: bool = False) -> None:
        self.states = 2**bits
        self.pairs = automata.mirror_pairs(longest)
        every = [automata.padded(t, self.states) for t in automata.tables(self.states, permuting)]
        steps, each = numpy.array(every, dtype="int8"), numpy.arange(len(every))
        hashes = {"": numpy.zeros(len(every), dtype="int8")}
        for string in automata.strings(longest):
            hashes[string] = steps[each, 2 * hashes[string[:-1]] + int(string[-1])]
        counts = numpy.array(
            [sum((hashes[a] == hashes[b]).astype("int8") for a, b in two) for two in self.pairs]
        )
        # One automaton stands for all that have its column.
        distinct = list({column.tobytes(): j for j, column in enumerate(counts.T)}.values())
        self.tables = [every[j] for j in distinct]
        self.collisions = counts[:, distinct]

    def excess(self) -> Array:
        """Weights make every pair collide with probability 1/2^L if they take each row to 0."""
        return self.states * self.collisions - 2

    def family(self, weights: dict[int, Fraction]) -> Family:
        both: dict[Table, Fraction] = defaultdict(Fraction)
        for column, weight in weights.items():
            if weight:
                both[self.tables[column]] += weight
                both[automata.mirrored(self.tables[column])] += weight
        return dict(sorted(zip(both, exact.whole(list(both.values())))))

    def dual(self, weights: list[Fraction]) -> Dual:
        both: dict[Pair, Fraction] = defaultdict(Fraction)
        for two, weight in zip(self.pairs, weights):
            for pair in two if weight else ():
                both[pair] += weight
        return dict(zip(both, exact.whole(list(both.values()))))


def independent_family(problem: Problem) -> Family:
    """By column generation: the prices of the rows choose automata that lower the total error."""
    excess = problem.excess()
    rows, columns = excess.shape
    chosen = numpy.arange(0, columns, max(1, columns // COLUMNS_PER_ROUND))
    errors = numpy.eye(rows + 1, rows)
    while True:
        matrix = numpy.vstack([excess[:, chosen], ones(len(chosen))])
        found = optimize.linprog(
            [0] * len(chosen) + [1] * 2 * rows,
            A_eq=numpy.hstack([matrix, errors, -errors]),
            b_eq=[0] * rows + [1],
            method="highs-ds",
        )
        if not found.success:
            raise ArithmeticError(found.message)
        if found.fun < TOLERANCE:
            break
        prices = found.eqlin.marginals
        gains = prices[-1] + sum(price * row for price, row in zip(prices, excess))
        gains[chosen] = 0
        if gains.max() < TOLERANCE:
            raise ArithmeticError("these automata make no pairwise independent family")
        chosen = numpy.union1d(chosen, numpy.argsort(-gains, kind="stable")[:COLUMNS_PER_ROUND])
    support = found.x[: len(chosen)] > TOLERANCE
    weights = exact.solve(numpy.column_stack([matrix[:, support], [0] * rows + [1]]).tolist())
    return problem.family(dict(zip(chosen[support].tolist(), weights)))


def obstacle(problem: Problem) -> Dual:
    """Weights of either sign on the pairs, under which every automaton has a positive excess."""
    excess = problem.excess().T
    columns, rows = excess.shape
    parts = exact_minimum(ones(2 * rows), numpy.hstack([excess, -excess]), ones(columns))
    return problem.dual([plus - minus for plus, minus in zip(parts, parts[rows:])])


def optimum(problem: Problem) -> tuple[Family, Dual]:
    """Both sides of the game in which one player picks an automaton and the other a pair."""
    rows, columns = problem.collisions.shape
    family = exact_minimum(-ones(columns), -problem.collisions, -ones(rows))
    dual = exact_minimum(ones(rows), problem.collisions.T, ones(columns))
    return problem.family(dict(enumerate(family))), problem.dual(dual)
