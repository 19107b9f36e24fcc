"""The exact dual simplex method, fraction-free. It decides every case, from any starting basis.

It solves Vz = b, z ≥ 0, for b = -(the sum of the wanted columns). Costs of 0 on the starting basis
and 1 elsewhere make that basis dual feasible, so there is no first phase.
"""

from collections.abc import Sequence

from exactpss.exact.elimination import echelon, express
from exactpss.exact.ring import Scalar
from exactpss.exact.vectors import Vectors, negated, spread
from exactpss.lp.outcomes import Dependence, Outcome, Separation


def _entering(row: list[Scalar], costs: list[Scalar]) -> int | None:
    """The first column of least ratio cost / -entry, among the row's negative entries."""
    best = None
    for j, entry in enumerate(row):
        if entry < 0 and (best is None or costs[j] * row[best] > costs[best] * entry):
            best = j
    return best


def simplex(V: Vectors, wanted: Sequence[int]) -> Outcome:
    """Decide exactly, starting from the first basis among the columns."""
    ring, n, m = V.ring, V.n, V.m
    basis, table, unit = echelon(V.extend([negated(V.take(wanted).total())]))
    costs: list[Scalar] = [1] * m
    for j in basis:
        costs[j] = 0
    stalled = False
    while True:
        values = [table[i, m] for i in range(len(basis))]
        negative = [i for i, value in enumerate(values) if value < 0]
        if not negative:
            x = spread(m, basis, values)
            for j in wanted:
                x[j] = x[j] + unit
            return Dependence(x)
        # A cycle would consist of pivots that gain nothing. After such a pivot we follow Bland's
        # least-index rule, under which there is no cycle.
        i = min(negative, key=basis.__getitem__ if stalled else values.__getitem__)
        row = [table[i, j] for j in range(m + 1)]
        k = _entering(row[:m], costs)
        if k is None:
            target = Vectors(len(basis), [spread(len(basis), [i], [1])], ring)
            y = express(V.take(basis).transpose(), target).numerators.columns[0]
            return Separation(ring.reduce(y))
        pivot, stalled = -row[k], not costs[k]
        if not stalled:
            costs = ring.reduce(
                [pivot * cost + costs[k] * entry for cost, entry in zip(costs, row)]
            )
        column = [table[r, k] for r in range(n)]
        column[i] = column[i] - unit  # so that the same update also rescales the pivot row
        table = table * pivot + ring.table(n, 1, column) * ring.table(1, m + 1, row)
        table, unit = ring.cancel(table, pivot * unit, unit)
        basis[i] = k
