"""Gordan's alternative: a y with yᵀV > 0 (Proposition 4.1), or a positive circuit (Lemma 4.1)."""

from exactpss.exact.ring import INTEGERS, Scalar, Sparse
from exactpss.exact.vectors import Vectors, nonzeros, spread
from exactpss.lp import Dependence, in_cone


def _is_positive(V: Vectors, y: list[Scalar]) -> bool:
    return all(product > 0 for product in V.products(y))


def _shortened(V: Vectors, y: list[int]) -> list[int]:
    """The coarsest rounding of y, among those tried, that is still positive on every column."""
    largest, size = max(map(abs, y)), 1
    while size < largest:
        rounded = [(2 * size * entry + largest) // (2 * largest) for entry in y]
        if _is_positive(V, rounded):
            return V.ring.reduce(rounded)
        size = size + 1 if size < 10 else size << size.bit_length() // 3
    return y


def gordan(V: Vectors) -> list[Scalar] | Sparse:
    """A short y that is positive on every column; or the weights of a positive circuit."""
    if not V.m:
        return spread(V.n, range(V.n), [1])
    for i, row in enumerate(zip(*V.columns)):
        if row[0] and all(entry * row[0] > 0 for entry in row):
            return spread(V.n, [i], [1 if row[0] > 0 else -1])
    for j, column in enumerate(V.columns):
        if not any(column):
            return {j: 1}
    # Ask for a dependence of total size 1. One on independent columns is a circuit; and a
    # separation is positive on each column in proportion to its size, so it survives rounding.
    sizes = [max(map(abs, column)) if V.ring is INTEGERS else 1 for column in V.columns]
    lifted = Vectors(V.n + 1, [[*column, size] for column, size in zip(V.columns, sizes)], V.ring)
    outcome = in_cone(lifted, [0] * V.n + [1])
    if isinstance(outcome, Dependence):
        return nonzeros(outcome.x)
    y = V.ring.reduce(outcome.y[:-1])
    return _shortened(V, y) if V.ring is INTEGERS else y
