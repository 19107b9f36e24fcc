"""Hints from floating point: SciPy's nonnegative least squares, and a lens for when doubles fail.

Nothing here decides anything. Minimising |Az - b| over z ≥ 0 suggests a dependence when the
residual vanishes; otherwise the residual itself suggests a separation.
"""

import warnings
from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import chain
from typing import Any

import numpy as np
from flint import arb_mat, ctx, fmpz_mat
from numpy.typing import NDArray
from scipy.optimize import nnls

from exactpss.exact.vectors import Vectors
from exactpss.lp.confirm import basis_from
from exactpss.lp.outcomes import Hint

Array = NDArray[Any]

# Columns have length about 1, so this is far above rounding error and far below a typical product.
TOLERANCE = 1e-9
# Each lens takes the basis of the guess before it. After three, exact pivots are the better bet.
LENSES = 3
ABSENT = -(2**40)  # the exponent of zero


def _split(V: Vectors) -> tuple[Array, Array]:
    """Each entry as mantissa · 2^exponent, also beyond the range of a double."""
    try:
        mantissas, exponents = np.frexp(np.array(V.columns, dtype=float).T)
        exponents = exponents.astype(np.int64)
    except OverflowError:
        exponents = np.array([[a.bit_length() for a in column] for column in V.columns]).T
        mantissas = np.array([[a / (1 << a.bit_length()) for a in c] for c in V.columns]).T
    return mantissas, np.where(mantissas == 0, ABSENT, exponents)


def _balance(V: Vectors, noise: int | None) -> tuple[Array, Array, Array]:
    """Floats with rows and columns divided by powers of two, and the exponents of those.

    Entries more than ``noise`` bits below the largest of their column count as zero.
    """
    mantissas, exponents = _split(V)
    relative = exponents - exponents.max(axis=0)
    present = mantissas != 0
    if noise is not None:
        present &= relative > -noise
    # The median, unlike the maximum, magnifies a row in which only a few columns are not tiny.
    ordered = np.sort(np.where(present, relative, 1), axis=1)
    rows = np.minimum(ordered[np.arange(V.n), present.sum(axis=1) // 2 % V.m], 0)
    exponents = np.where(present, exponents - rows[:, None], ABSENT)
    columns = np.where(present.any(axis=0), exponents.max(axis=0), 0)
    return (
        np.ldexp(mantissas, np.maximum(exponents - columns, -2000).astype(np.int32)),
        rows,
        columns,
    )


def _least_squares(A: Array, b: Array) -> Array:
    """z ≥ 0 that minimises |Az - b|, as well as doubles allow."""
    n, m = A.shape
    size = np.linalg.norm(b)
    z = np.zeros(m)
    # Among dependent columns the method can pivot on rounding error and stop at a point that is not
    # optimal. A small ridge then keeps the columns independent, at the price of m more rows.
    for ridge in (0.0, 1e-6):
        system, target = A, b
        if ridge:
            system, target = np.vstack([A, ridge * np.eye(m)]), np.concatenate([b, np.zeros(m)])
        try:
            z = nnls(system, target, maxiter=20 * (n + m))[0]
        except RuntimeError:
            continue
        slopes = A.T @ (A @ z - b)
        if z.max() < 1e6 * size and np.abs(np.minimum(slopes, z)).max() < 1e-3 * TOLERANCE * size:
            break
    return np.nan_to_num(z)


def _short_integers(values: Array) -> list[int] | None:
    """A multiple of the values that rounds to short integers, as structured input often has.

    Doubles hold about twelve good digits here: six for the denominator, and six to recognise it.
    """
    common = 1
    while common <= 10**6 and values.max() < 10**6:
        scaled = values * common
        off = scaled[np.abs(scaled - np.rint(scaled)) > 1e-6]
        if not off.size:
            return list(map(int, np.rint(scaled).tolist()))
        common *= max(Fraction(off[0]).limit_denominator(1000).denominator, 2)
    return None


def _hint(V: Vectors, wanted: Sequence[int], noise: int | None) -> Hint:
    A, rows, columns = _balance(V, noise)
    # Weights even out the wanted columns. In steps of 8 bits they are all 1 for ordinary data.
    scale = columns[list(wanted)]
    shifts = (scale.max() - scale) // 8 * 8
    b = -A[:, list(wanted)] @ np.ldexp(1.0, (scale + shifts - scale.max()).astype(np.int32))
    weights = [1 << shift for shift in shifts.tolist()]
    z = _least_squares(A, b)
    support = np.argsort(-z, kind="stable")[: np.count_nonzero(z)].tolist()
    residual = A @ z - b
    length = np.linalg.norm(residual)
    if not length > TOLERANCE * max(float(np.linalg.norm(b)), 1):
        if len(wanted) < V.m or shifts.any():
            return Hint(support, weights)
        x = 1 + np.ldexp(z, (columns.max() - columns).astype(np.int32))
        return Hint(support, weights, x=_short_integers(x))
    direction = residual / length
    slopes = A.T @ direction
    tight = [j for j in np.argsort(np.abs(slopes)).tolist() if slopes[j] < TOLERANCE and not z[j]]
    rounded = np.rint(np.ldexp(direction, 50)).tolist()
    y = [int(entry) << shift for entry, shift in zip(rounded, (rows.max() - rows).tolist())]
    return Hint(support + tight, weights, y)


def _lens(basis: Vectors, bits: int) -> fmpz_mat | None:
    """An integer matrix close to a multiple of the inverse of the basis, if one can be found."""
    n = basis.n
    identity = arb_mat(n, n, [int(i == j) for i in range(n) for j in range(n)])
    with ctx.workprec(3 * bits):
        try:
            inverse = arb_mat(basis.pack()).solve(identity, algorithm="approx")
        except ZeroDivisionError:
            return None
    parts = [entry.mid().man_exp() for entry in inverse.entries()]
    shifts = [(int(mantissa), int(exponent) + 3 * bits) for mantissa, exponent in parts]
    return fmpz_mat(n, n, [a << shift if shift >= 0 else a >> -shift for a, shift in shifts])


def guesses(V: Vectors, wanted: Sequence[int]) -> Iterator[Hint]:
    """Hints for an integer matrix, each costlier and sharper than the last.

    Past the first they need full row rank. The columns are then seen through a lens: the
    high-precision inverse of the last hint's basis, which magnifies the directions in which they
    are too flat for doubles.
    """
    seen, lens, noise = V, None, None
    for attempt in range(LENSES + 1):
        with warnings.catch_warnings(action="ignore"), np.errstate(all="ignore"):
            hint = _hint(seen, wanted, noise)
        if lens is not None and hint.y is not None:
            hint = hint._replace(y=list(map(int, (fmpz_mat([hint.y]) * lens).entries())))
        yield hint
        _, basis = basis_from(V, hint.columns, wanted)
        if attempt == LENSES or basis.m < V.n:
            return
        noise = (max(map(int.bit_length, chain.from_iterable(V.columns))) + 32) << attempt
        lens = _lens(basis, noise)
        if lens is None:
            return
        seen = Vectors.unpack(lens * V.pack(), V.n, V.m)
