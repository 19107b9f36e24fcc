"""The IN or INA form of Theorem 4.1, as repaired: [I N X' | X; 0 0 0 | A].

Take a positive circuit, pass to the quotient by its span, and repeat until the nonzero columns that
are left are acyclic. Each circuit is one block of N.
"""

from collections.abc import Sequence
from typing import NamedTuple

from exactpss.certificates import Factors
from exactpss.exact.elimination import express, independent, orthogonal, profile, quotient, solve
from exactpss.exact.matrix import ExactMatrix
from exactpss.exact.ring import Scalar, Sparse
from exactpss.exact.vectors import Vectors, nonzeros, others, spread
from exactpss.progress import stage
from exactpss.spanning.gordan import gordan


class Flag(NamedTuple):
    """Positive circuits, each taken modulo the earlier ones, and what is left over.

    The last column of a circuit goes into N, and the others into I. The circuits span the lineality
    space. ``y`` vanishes on it and is positive on the columns ``outside``; it is None if ℓ = n.
    """

    circuits: Sequence[Sequence[int]]
    outside: Sequence[int] = ()
    y: list[Scalar] | None = None


def _leading_circuit(V: Vectors) -> list[int] | None:
    """The first dependence among the columns, if it is positive."""
    basis = independent(V.take(range(min(V.m, V.n + 1))))
    for j in others(min(V.m, V.n + 1), basis)[:1]:
        solution = solve(V.take(basis), V.take([j]))
        if solution is not None:
            weights = nonzeros(solution.numerators.columns[0])
            if all(weight < 0 for weight in weights.values()):
                return [*(basis[k] for k in weights), j]
    return None


def find_flag(V: Vectors) -> Flag:
    """Peel off circuits. A matrix that already is [I N] keeps the order of its columns."""
    circuits: list[list[int]] = []
    images, names, free = V, list(range(V.m)), list(range(V.n))
    as_given = True
    while free:
        stage(f"normal form: block {len(circuits) + 1}, {len(free)} dimensions left")
        alive = [k for k, column in enumerate(images.columns) if any(column)]
        images, names = images.take(alive), [names[k] for k in alive]
        circuit = _leading_circuit(images) if as_given else None
        if circuit is None:
            as_given, found = False, gordan(images)
            if isinstance(found, list):
                identity = V.take(j for earlier in circuits for j in earlier[:-1])
                y = orthogonal(identity, others(V.n, free), spread(V.n, free, found))
                return Flag(circuits, names, y)
            circuit = list(found)
        circuits.append([names[k] for k in circuit])
        if len(circuit) > len(free):
            break
        rows, images = quotient(images, images.take(circuit[:-1]))
        free = [free[i] for i in rows]
    return Flag(circuits)


def completion(V: Vectors, basis: Sequence[int], y: list[Scalar] | None = None) -> list[Sparse]:
    """Sparse columns that complete independent ones to a nonsingular B.

    Given a y that vanishes on the independent ones, it becomes the next row of B⁻¹.
    """
    free = others(V.n, profile(V.take(basis)).rows) if len(basis) < V.n else []
    if y is None:
        return [{i: 1} for i in free]
    p = next(i for i in free if y[i])
    ratio = V.ring.ratio
    rest = [{i: 1, p: ratio(-y[i], y[p])} if y[i] else {i: 1} for i in free if i != p]
    return [{p: ratio(1, y[p])}, *rest]


def factors_of(D: ExactMatrix, flag: Flag) -> Factors:
    """B, P and Δ for a flag of the columns of D, with the columns of N."""
    V, scale = D._scaled()
    ratio = V.ring.ratio
    identity = [j for circuit in flag.circuits for j in circuit[:-1]]
    closing = [circuit[-1] for circuit in flag.circuits]
    rows = profile(V.take(identity)).rows if len(identity) < V.n else range(V.n)
    X, unit = express(V.take(identity).take_rows(rows), V.take(closing).take_rows(rows))
    deltas: list[Scalar] = []
    closing_deltas, N = [], []
    for circuit, column in zip(flag.circuits, X.columns):
        top, j = len(deltas), circuit[-1]
        # The circuit's own weights make its block -1, and the earlier blocks are scaled already.
        weights = [-column[top + k] * scale[i] for k, i in enumerate(circuit[:-1])]
        *own, last = V.ring.reduce([*weights, unit * scale[j]])
        factor = ratio(last, unit * scale[j])
        above = nonzeros(column[:top]).items()
        entries = {i: ratio(factor * a * scale[identity[i]], deltas[i]) for i, a in above}
        N.append(entries | dict.fromkeys(range(top, top + len(own)), -1))
        deltas += own
        closing_deltas.append(last)
    order = identity + closing + others(V.m, [*identity, *closing, *flag.outside])
    order += flag.outside
    scaling = deltas + closing_deltas + [1] * (V.m - len(identity) - len(closing))
    return Factors(D, order, scaling, len(identity), completion(V, identity, flag.y), N)
