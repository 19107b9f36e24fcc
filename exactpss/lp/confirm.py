"""Turn a hint into an exact witness with one linear solve, or find that it was wrong."""

from collections.abc import Sequence

from exactpss.exact.elimination import independent, orthogonal, solve
from exactpss.exact.vectors import Vectors, negated, others, spread
from exactpss.lp.outcomes import Dependence, Hint, Outcome, Separation


def basis_from(V: Vectors, columns: list[int], wanted: Sequence[int]) -> list[int]:
    """Independent columns: as many of the given ones as fit, and then others."""
    chosen = [columns[k] for k in independent(V.take(columns))]
    if len(chosen) == V.n:
        return chosen
    # A lone wanted column would only cancel itself, so it comes last.
    order = chosen + sorted(others(V.m, chosen), key=lambda j: len(wanted) == 1 and j in wanted)
    return [order[k] for k in independent(V.take(order))]


def _dependence(V: Vectors, wanted: Sequence[int], hint: Hint) -> Dependence | None:
    basis = basis_from(V, hint.columns, wanted)
    target = negated(V.take(wanted).combine(hint.weights))
    solution = solve(V.take(basis), Vectors(V.n, [target]))
    if solution is None:
        return None
    x = spread(V.m, basis, solution.numerators.columns[0])
    for j, weight in zip(wanted, hint.weights):
        x[j] += weight * solution.unit
    return Dependence(x) if min(x) >= 0 and all(x[j] for j in wanted) else None


def _separation(
    V: Vectors, wanted: Sequence[int], tight: list[int], near: list[int]
) -> Separation | None:
    flat = V.take(tight)
    flat = flat.take(independent(flat))
    y = orthogonal(flat, independent(flat.transpose()), near)
    products = list(V.products(y))
    return Separation(y) if min(products) >= 0 and any(products[j] for j in wanted) else None


def confirm(V: Vectors, wanted: Sequence[int], hint: Hint) -> Outcome | None:
    """The exact witness that the hint points to, or None if there is none there."""
    if hint.y is None:
        return _dependence(V, wanted, hint)
    return _separation(V, wanted, hint.columns, hint.y)
