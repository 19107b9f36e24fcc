"""Whether some IN form of a positive basis passes the test of Theorem 5.2 as printed."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import combinations
from math import comb

from .critical import critical_structure
from .fields import Vector
from .linear import Matrix, is_zero
from .nodes import Node, require
from .spanning import require_separators, require_spanning

# The sets of s - 1 columns are listed in memory, which takes about a second for this many.
MOST_SETS = 10**6


def kernel_vector(node: Node, D: Matrix) -> Vector:
    z = D.field.vector(node, D.m)
    require(is_zero(D.times(dict(enumerate(z)))), f"{node.path} is not in the kernel of D")
    return z


def covered(hint: Node, D: Matrix, columns: list[int], size: int) -> Iterator[tuple[int, ...]]:
    """The sets that a hint rules out as the closing columns of the blocks after the one at hand."""
    z = kernel_vector(hint["z"], D)
    zero, block = [j for j in columns if z[j] == 0], [j for j in columns if z[j] > 0]
    require(bool(block), f"{hint.path}.z has no positive entry")
    if len(zero) + len(block) < len(columns):
        return combinations(zero, size)
    if hint.has("later"):
        require(size > 0, f"{hint.path} goes past the last block")
        left = uncovered(hint["later"], D, zero, size - 1)
        return (S for S in combinations(zero, size) if left.isdisjoint(combinations(S, size - 1)))
    w = kernel_vector(hint["w"], D)
    negative = sum(w[j] < 0 for j in block)
    require(negative == 1, f"{hint.path}.w does not have just one negative entry on the block")
    return combinations([j for j in zero if w[j] >= 0], size)


def uncovered(hints: Node, D: Matrix, columns: list[int], size: int) -> set[tuple[int, ...]]:
    """The sets of ``size`` of these columns that no hint rules out."""
    left = set(combinations(columns, size))
    for hint in hints.items():
        left.difference_update(covered(hint, D, columns, size))
    return left


def critical_form(c: Node, D: Matrix, holds: bool) -> str:
    if holds:
        critical_structure(c, D, True)
        require(not any(t.has("repaired") for t in c["tests"].items()), "a block is not critical")
        return (
            "D is a positive basis of its span, and B^-1 D P Delta is an IN form whose blocks, of "
            f"heights {c['blocks'].value}, are all critical."
        )
    ell = require_spanning(c, D, True)
    require_separators(c["separators"], D)
    size = D.m - ell - 1
    require(size >= 0, "a matrix with no columns has no block that could fail")
    require(comb(D.m, size) <= MOST_SETS, f"there are more than {MOST_SETS:,} sets to cover")
    left = uncovered(c["hints"], D, list(range(D.m)), size)
    require(not left, f"no hint covers the columns {[j + 1 for j in min(left, default=())]}")
    return (
        f"D is a positive basis of its span, of dimension {ell}, and every IN form of it has a "
        "block that is not critical."
    )
