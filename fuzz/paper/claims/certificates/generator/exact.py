"""Linear algebra in exact fractions."""

import math
from collections.abc import Sequence
from fractions import Fraction


def solve(equations: Sequence[Sequence[int]]) -> list[Fraction]:
    """The one solution of equations that are each their coefficients and then their constant."""
    unknowns = len(equations[0]) - 1
    rows = [list(row) for row in dict.fromkeys(tuple(equation) for equation in equations)]
    for column in range(unknowns):
        found = next((i for i in range(column, len(rows)) if rows[i][column]), None)
        if found is None:
            raise ArithmeticError("the equations have no single solution")
        rows[column], rows[found] = rows[found], rows[column]
        pivot = rows[column]
        for row in rows:
            if row is not pivot and row[column]:
                reduced = [a * pivot[column] - b * row[column] for a, b in zip(row, pivot)]
                divisor = math.gcd(*reduced) or 1
                row[:] = [entry // divisor for entry in reduced]
    if any(row[-1] for row in rows[unknowns:]):
        raise ArithmeticError("the equations contradict each other")
    return [Fraction(rows[i][-1], rows[i][i]) for i in range(unknowns)]


def whole(fractions: Sequence[Fraction]) -> list[int]:
    """The smallest integers in the same proportions."""
    scale = math.lcm(*(fraction.denominator for fraction in fractions))
    scaled = [int(fraction * scale) for fraction in fractions]
    divisor = math.gcd(*scaled)
    return [entry // divisor for entry in scaled]
