"""Is a PSS minimal? The question is asked in the Gale dual, whose dimension is m - rank.

Let gⱼ be row j of a kernel basis. A vector w is some yᵀD exactly when Σ wⱼgⱼ = 0. So column j can
be separated from the others exactly when gⱼ lies in the cone of the other gᵢ.
"""

from dataclasses import dataclass
from typing import NamedTuple

from exactpss.certificates import Certificate, Record
from exactpss.certificates.evidence import dense, sparse
from exactpss.exact.elimination import express, independent, kernel, solve
from exactpss.exact.matrix import ExactMatrix
from exactpss.exact.ring import Scalar, Sparse
from exactpss.exact.vectors import Vectors, nonzeros, others, spread
from exactpss.lp import Dependence, in_cone
from exactpss.progress import stage
from exactpss.spanning.pss import Spanning


class Redundant(NamedTuple):
    """A column, as a nonnegative combination of others."""

    column: int
    weights: Sparse


def gale_dual(V: Vectors) -> Vectors:
    """The vectors gⱼ, one for each column."""
    return kernel(V)[1].transpose()


def _twins(G: Vectors) -> dict[int, Sparse]:
    """Each gⱼ that is a positive multiple of another, as that multiple."""
    ring, found = G.ring, {}
    firsts: dict[object, tuple[int, Scalar]] = {}
    for j, g in enumerate(G.columns):
        p = next(i for i, entry in enumerate(g) if entry)
        size = g[p] if g[p] > 0 else -g[p]
        k, other = firsts.setdefault(ring.direction(g), (j, size))
        if k != j:
            found[j], found[k] = {k: ring.ratio(size, other)}, {j: ring.ratio(other, size)}
    return found


def _in_dual(V: Vectors) -> list[Sparse] | Redundant:
    """For a PSS, each gⱼ in the cone of the others; or a redundant column."""
    G = gale_dual(V)
    found = _twins(G)
    rest = others(V.m, found)
    # In a positive basis the twins generate the whole cone, which often has just one basis.
    twins = sorted(found)
    basis = [twins[k] for k in independent(G.take(twins))]
    if rest and (solution := solve(G.take(basis), G.take(rest))) is not None:
        for j, column in zip(rest, solution.numerators.columns):
            if min(column) >= 0:
                found[j] = {
                    basis[k]: V.ring.ratio(a, solution.unit) for k, a in nonzeros(column).items()
                }
    for j in reversed(others(V.m, found)):
        stage(f"positive basis: column {j + 1} of {V.m}")
        rest = others(V.m, [j])
        outcome = in_cone(G.take(rest), G.columns[j])
        if not isinstance(outcome, Dependence):
            x = nonzeros(list(G.products(outcome.y)))
            unit = -x.pop(j)
            return Redundant(j, {i: V.ring.ratio(a, unit) for i, a in x.items()})
        found[j] = {rest[k]: a for k, a in nonzeros(outcome.x).items()}
    return [found[j] for j in range(V.m)]


def _one_of_many(V: Vectors) -> Redundant:
    """A redundant column of a PSS with more than twice its rank: at most that many are not."""
    for j in reversed(range(V.m)):
        rest = others(V.m, [j])
        outcome = in_cone(V.take(rest), V.columns[j])
        if isinstance(outcome, Dependence):
            return Redundant(j, {rest[k]: a for k, a in nonzeros(outcome.x).items()})
    raise ArithmeticError("a positive basis has at most twice its rank in columns")


def _separators(cone: Spanning, combinations: list[Sparse]) -> list[list[Scalar]]:
    """Turn each relation among the gⱼ into the y that has it as yᵀD."""
    V, (rows, basis, _) = cone.V, cone.profile
    products = [weights | {j: -1} for j, weights in enumerate(combinations)]
    targets = [V.ring.primitive([w.get(j, 0) for j in basis]) for w in products]
    Y, _ = express(V.take(basis).take_rows(rows).transpose(), Vectors(len(basis), targets, V.ring))
    return [spread(V.n, rows, V.ring.reduce(y)) for y in Y.columns]


@dataclass(frozen=True, eq=False, repr=False)
class PositiveBasisCertificate(Certificate):
    """Yes: a PSS with each column separated from the rest. No: a redundant column, or no PSS."""

    kind = "positive_basis"
    _cone: Spanning
    of_span: bool
    _witness: list[list[Scalar]] | Redundant | None

    @property
    def holds(self) -> bool:
        return isinstance(self._witness, list)

    @property
    def matrix(self) -> ExactMatrix:
        """The matrix D."""
        return self._cone.D

    @property
    def redundant(self) -> int | None:
        """If D is a PSS but no basis: the index, from 0, of a column that it can do without."""
        return self._witness.column if isinstance(self._witness, Redundant) else None

    def _evidence(self) -> Record:
        """The proof alone, for this certificate and for those that include it."""
        cone, ring, witness = self._cone, self.matrix._ring, self._witness
        if witness is None:
            assert cone.flag.y is not None
            return {"y": dense(ring, cone.flag.y)}
        if isinstance(witness, Redundant):
            scale, j = self.matrix._scaled()[1], witness.column
            weights = {i: ring.ratio(a * scale[i], scale[j]) for i, a in witness.weights.items()}
            return {"redundant": {"column": j, "weights": sparse(ring, weights)}}
        return cone.dependence_record() | {"separators": [dense(ring, y) for y in witness]}

    def _fields(self) -> Record:
        return {**self.matrix._record(), "of_span": self.of_span, **self._evidence()}


def positive_basis(cone: Spanning, of_span: bool) -> PositiveBasisCertificate:
    """Decide whether the columns are a positive basis of Rⁿ, or of their own span."""
    witness: list[list[Scalar]] | Redundant | None = None
    if cone.separation(of_span) is None:
        V = cone.V
        found = _one_of_many(V) if V.m > 2 * cone.profile.rank else _in_dual(V)
        witness = found if isinstance(found, Redundant) else _separators(cone, found)
    return PositiveBasisCertificate(cone, bool(of_span), witness)
