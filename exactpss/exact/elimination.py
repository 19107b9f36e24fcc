"""Fraction-free elimination: echelon forms, linear systems, ranks and quotients."""

from typing import NamedTuple

from flint import nmod_mat

from exactpss.exact.ring import INTEGERS, Scalar, Table, Vector
from exactpss.exact.vectors import Vectors, others, sample, spread

PRIME = 2**31 - 1


class Echelon(NamedTuple):
    """``table / unit`` is the reduced row echelon form, with ``unit`` > 0."""

    pivots: list[int]
    table: Table
    unit: Scalar


class Solution(NamedTuple):
    """The columns of ``numerators``, divided by ``unit`` > 0."""

    numerators: Vectors
    unit: Scalar


class Profile(NamedTuple):
    """The rank with its proof: a nonsingular minor, and each other row in terms of the minor's.

    ``relations`` has a column for each other row. It is None when the minor has all the rows or all
    the columns, since the rank then cannot be larger.
    """

    rows: list[int]
    columns: list[int]
    relations: Solution | None

    @property
    def rank(self) -> int:
        return len(self.rows)


def _pivots(table: Table, rank: int) -> list[int]:
    pivots, j = [], 0
    for i in range(rank):
        while not table[i, j]:
            j += 1
        pivots.append(j)
    return pivots


def echelon(V: Vectors) -> Echelon:
    """The reduced row echelon form. Its pivots are the first columns that form a basis."""
    return echelon_of(V.pack())


def echelon_of(table: Table) -> Echelon:
    """As `echelon`, for a matrix that is packed already."""
    table, unit, rank = table.rref()
    if unit < 0:
        table, unit = table * -1, -unit
    return Echelon(_pivots(table, rank), table, unit)


def solve(A: Vectors, targets: Vectors) -> Solution | None:
    """Some X with AX = targets, or None if there is none."""
    ring = A.ring
    if ring is INTEGERS and A.n == A.m > 8:  # for smaller systems the echelon form is as fast
        try:
            table, unit = A.pack().solve(targets.pack()).numer_denom()
        except ZeroDivisionError:
            pass
        else:
            return Solution(Vectors.unpack(table, A.m, targets.m), int(unit))
    pivots, table, unit = echelon(A.extend(targets.columns))
    if pivots and pivots[-1] >= A.m:
        return None
    scalar = ring.scalar
    columns = [
        spread(A.m, pivots, [scalar(table[i, A.m + k]) for i in range(len(pivots))])
        for k in range(targets.m)
    ]
    return Solution(Vectors(A.m, columns, ring), scalar(unit))


def express(A: Vectors, targets: Vectors) -> Solution:
    """As `solve`, for targets that are known to lie in the span of A."""
    solution = solve(A, targets)
    if solution is None:
        raise ArithmeticError("a vector is outside the span that should hold it")
    return solution


def independent(V: Vectors) -> list[int]:
    """Columns that are certainly independent, and almost always the first basis among them."""
    if V.ring is not INTEGERS:
        return echelon(V).pivots
    return _pivots(*nmod_mat(V.pack(), PRIME).rref())


def relations(V: Vectors, rows: list[int], columns: list[int]) -> Solution:
    """Within the columns of a nonsingular minor, each other row in terms of the minor's rows."""
    tall = V.take(columns).transpose()
    return express(tall.take(rows), tall.take(others(V.n, rows)))


def _residue(V: Vectors, rows: list[int], solution: Solution) -> Table:
    """The other rows, less what the relations predict from the given rows."""
    predicted = solution.numerators.pack().transpose() * V.take_rows(rows).pack()
    return V.take_rows(others(V.n, rows)).pack() * solution.unit - predicted


def profile(V: Vectors) -> Profile:
    """The exact rank. A prime finds the minor, and exact relations show that none is larger."""
    some = sample(range(V.m), 2 * V.n + 8)  # usually enough to show full rank
    columns = [some[k] for k in independent(V.take(some) if len(some) < V.m else V)]
    if len(columns) < V.n and len(some) < V.m:
        columns = independent(V)
    if len(columns) == V.n:
        return Profile(list(range(V.n)), columns, None)
    rows = independent(V.take(columns).transpose())
    if len(columns) == V.m:
        return Profile(rows, columns, None)
    found = relations(V, rows, columns)
    if any(V.ring.entries(_residue(V, rows, found))):  # the prime divides every larger minor
        columns = echelon(V).pivots
        rows = echelon(V.take(columns).transpose()).pivots
        if len(rows) == min(V.n, V.m):
            return Profile(rows, columns, None)
        found = relations(V, rows, columns)
    return Profile(rows, columns, found)


def quotient(V: Vectors, by: Vectors) -> tuple[list[int], Vectors]:
    """The rows left as coordinates modulo the span of ``by``, and positive multiples of V there."""
    rows, columns, found = profile(by)
    residue = _residue(V, rows, found or relations(by, rows, columns))
    images = Vectors.unpack(residue, V.n - len(rows), V.m, V.ring)
    reduced = [V.ring.reduce(column) for column in images.columns]
    return others(V.n, rows), Vectors(images.n, reduced, V.ring)


def orthogonal(V: Vectors, rows: list[int], near: Vector) -> list[Scalar]:
    """The y with yᵀV = 0 that is a positive multiple of ``near`` outside the given rows.

    The columns of V must be independent, and nonsingular on those rows.
    """
    y = list(near)
    for i in rows:
        y[i] = 0
    target = Vectors(V.m, [[-product for product in V.products(y)]], V.ring)
    numerators, unit = express(V.take_rows(rows).transpose(), target)
    y = [entry * unit for entry in y]
    for i, entry in zip(rows, numerators.columns[0]):
        y[i] = entry
    return V.ring.reduce(y)


def kernel(V: Vectors) -> tuple[list[int], Vectors]:
    """A basis among the columns, and a kernel basis with one vector for each other column."""
    rows, basis, _ = profile(V)
    rest, reduced = others(V.m, basis), V.take_rows(rows)
    numerators, unit = express(reduced.take(basis), reduced.take(rest))
    vectors = [
        V.ring.reduce(spread(V.m, [j, *basis], [unit, *(-entry for entry in column)]))
        for j, column in zip(rest, numerators.columns)
    ]
    return basis, Vectors(V.m, vectors, V.ring)
