"""Radial isotropic position, in floats: orthonormal rows, and columns that all have one length.

A connected matrix has at most one such position, up to a rotation. It has one unless some subspace
holds more than its share of the columns, so generic matrices always do.
"""

from collections.abc import Iterator
from math import log
from typing import Any

import numpy as np

from exactpss.equivalence.tableau import Tableau

Array = Any
BALANCING_ROUNDS = 20  # cheap rounds that bring Newton's method within reach
NEWTON_ROUNDS = 60  # it needs under ten, or about forty if a subspace holds exactly its share
SETTLED = 1e-14


def _floats(t: Tableau) -> Array:
    """The m × r matrix [I; Aᵀ], with A scaled so that entries of any size become floats."""
    signs = np.array([[(a > 0) - (a < 0) for a in row] for row in t.rows], dtype=float)
    logs = np.array([[log(abs(a)) if a else 0.0 for a in row] for row in t.rows])
    present = signs != 0
    for axis in (0, 1) * BALANCING_ROUNDS:
        logs -= present * logs.sum(axis, keepdims=True) / present.sum(axis, keepdims=True)
    return np.vstack([np.eye(len(t.basic)), (signs * np.exp(logs.clip(-200, 200))).T])


def _gram(t: Tableau) -> Array:
    Q = _floats(t)
    m, r = Q.shape
    for _ in range(BALANCING_ROUNDS):
        Q = np.linalg.qr(Q / np.linalg.norm(Q, axis=1, keepdims=True))[0]
    for _ in range(NEWTON_ROUNDS):
        gram = Q @ Q.T
        error = r / m - gram.diagonal()
        if not abs(error).max() > SETTLED:
            break
        # The Hessian of log det in the logarithms of the squared scales. It vanishes on constants.
        hessian = np.diag(gram.diagonal() + SETTLED) - gram**2 + 1 / m
        step = np.linalg.solve(hessian, error)
        Q = np.linalg.qr(Q * np.exp(step / max(2.0, abs(step).max()))[:, None])[0]
    return Q @ Q.T


def isotropic_grams(first: Tableau, second: Tableau) -> Iterator[list[list[list[int]]]]:
    """Both Gram matrices, with one integer for each cluster of nearly equal entries."""
    try:
        with np.errstate(all="ignore"):
            grams = np.array([_gram(first), _gram(second)])
    except np.linalg.LinAlgError:
        return
    if not np.isfinite(grams).all():
        return
    # For equivalent parts the sorted entries differ only by the error, which is thus measured.
    error = abs(np.sort(grams[0], axis=None) - np.sort(grams[1], axis=None)).max()
    values = np.sort(grams, axis=None)
    starts = values[1:][np.diff(values) > 10 * error + 1e-11]
    if len(starts) > 1:
        yield np.searchsorted(starts, grams, side="right").tolist()
