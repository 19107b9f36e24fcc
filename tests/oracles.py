"""Answers straight from the definitions, in plain fractions, sharing nothing with the engine."""

from fractions import Fraction
from itertools import combinations


def columns(rows):
    return [tuple(map(Fraction, column)) for column in zip(*rows)]


def reduced(rows):
    """The nonzero rows of the reduced echelon form, and their pivots."""
    rows, pivots = [list(map(Fraction, row)) for row in rows], []
    for j in range(len(rows[0]) if rows else 0):
        k = len(pivots)
        i = next((i for i in range(k, len(rows)) if rows[i][j]), None)
        if i is not None:
            top = [a / rows[i][j] for a in rows[i]]
            rows[i] = rows[k]
            rows = [[a - row[j] * b for a, b in zip(row, top)] for row in rows]
            rows[k] = top
            pivots.append(j)
    return rows[: len(pivots)], pivots


def rank(vectors):
    return len(reduced(vectors)[1])


def in_cone(vectors, target):
    """By Carathéodory's theorem, some basis among the vectors gives nonnegative weights."""
    r = rank(vectors)
    for subset in combinations(vectors, r):
        rows, pivots = reduced(list(zip(*subset, target)))
        if pivots == list(range(r)) and all(row[-1] >= 0 for row in rows):
            return True
    return False


def lineal(vectors):
    """The vectors whose negatives lie in the cone."""
    return [v for v in vectors if in_cone(vectors, [-a for a in v])]


def is_pss_of_span(vectors):
    return len(lineal(vectors)) == len(vectors)


def is_basis_of_span(vectors):
    return is_pss_of_span(vectors) and not any(
        in_cone(vectors[:j] + vectors[j + 1 :], v) for j, v in enumerate(vectors)
    )


def is_critical_vector(v):
    """Proposition 5.1: v can replace no column of [I -1]."""
    n = len(v)
    simplex = [tuple(int(i == j) for i in range(n)) for j in range(n)] + [(-1,) * n]
    replaced = ([*simplex[:k], tuple(v), *simplex[k + 1 :]] for k in range(n + 1))
    return not any(rank(vectors) == n and is_pss_of_span(vectors) for vectors in replaced)
