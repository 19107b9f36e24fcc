"""Critical matrices, and the critical structure of [I N] with the printed and the repaired test."""

from __future__ import annotations

from itertools import accumulate

from .factors import read_blocks, read_form, require_in_form
from .linear import Matrix
from .nodes import Node, require


def critical_test(node: Node, M: Matrix, height: int) -> bool:
    """Whether Xu is critical for all u ≥ 0 with Tu ≤ 0, where X is the top of M and T the rest.

    Rows are those of [0; X; T]. A vector is critical when its greatest entry there, above T,
    occurs twice.
    """
    columns = [[0, *column] for column in M.cleared]
    if node.has("u"):
        u = M.field.sparse(node["u"], M.m)
        require(all(a >= 0 for a in u.values()), "u is not nonnegative")
        v = [0, *M.times(u)]
        above, below = v[: height + 1], v[height + 1 :]
        require(all(a <= 0 for a in below), "Tu is not nonpositive")
        require(height > 0 and above.count(max(above)) == 1, "Xu is critical")
        return False
    if node.has("cone"):
        cone = node["cone"].indices(height)
        node["cone"].expect(len(cone) in (1, 2), "one index or two")
        i, j = [0, *(k + 1 for k in cone)][-2:]
        inside = all(v[i] == v[j] == max(v[: height + 1]) for v in columns)
        require(inside, "a column lies outside the stated cone")
        return True
    for i, item in enumerate(node["weights"].items(height and height + 1)):
        w = M.field.sparse(item, M.n + 1)
        require(i not in w, f"{item.path} uses the row itself")
        require(all(a >= 0 for a in w.values()), f"{item.path} has a negative weight")
        require(sum(a for k, a in w.items() if k <= height) == 1, f"{item.path} does not sum to 1")
        bounded = all(v[i] <= sum(a * v[k] for k, a in w.items()) for v in columns)
        require(bounded, f"{item.path} does not bound its row")
    return True


def critical(c: Node, D: Matrix, holds: bool) -> str:
    require(critical_test(c, D, D.n) == holds, "the answer contradicts the evidence")
    if not holds:
        return "D is not critical: a nonnegative combination of its columns is not."
    if c.has("cone"):
        name = ",".join(str(i + 1) for i in c["cone"].value)
        return f"D is critical: its columns lie in the cone K_{{{name}}}."
    return "D is critical: every nonnegative combination of its columns is."


def critical_structure(c: Node, D: Matrix, holds: bool) -> str:
    blocks, normalised = read_blocks(c["blocks"], D), c["normalised"].flag()
    ell, tops = sum(blocks), [0, *accumulate(blocks)]
    require(ell + len(blocks) == D.m, "[I N] does not have all the columns")
    _, form = read_form(c["factors"], D, D.m)
    require_in_form(form, blocks)

    def part(i: int, stop: int) -> Matrix:
        rows = range(tops[i], stop)
        return Matrix(
            D.field, len(rows), [[f.get(r, 0) for r in rows] for f in form[ell + i + 1 :]]
        )

    not_critical, failing = [], []
    for i, test in enumerate(c["tests"].items(len(blocks[:-1]))):
        X = part(i, tops[i + 1])
        if normalised and X.n == 2:
            require(all(a == 0 >= b for a, b in X.cleared), f"X_{i + 1} is not in the cone K_1")
        if not critical_test(test["printed"], X, X.n):
            not_critical.append(i + 1)
            if not critical_test(test["repaired"], part(i, ell), X.n):
                failing.append(i + 1)
    require(holds == (not failing), "the answer contradicts the tests")
    printed = f"fails on the blocks {not_critical}" if not_critical else "passes"
    repaired = f"fails on the blocks {failing}" if failing else "passes"
    return (
        f"B^-1 D P Delta is [I N; 0 0] with blocks of heights {blocks}"
        f"{', and each X_i with two rows lies in K_1' if normalised else ''}. "
        f"The printed test of Theorem 5.2 {printed}, and the repaired test {repaired}. "
        f"So D is {'' if holds else 'not '}a positive basis of its span."
    )
