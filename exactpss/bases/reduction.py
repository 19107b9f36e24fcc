"""A positive basis among the columns of a PSS."""

from dataclasses import dataclass

from exactpss.certificates import Certificate, Record, question
from exactpss.certificates.evidence import dense, minor
from exactpss.exact.matrix import Matrix, MatrixLike, matrix
from exactpss.spanning.positive_basis import PositiveBasisCertificate, positive_basis
from exactpss.spanning.pss import Spanning


@dataclass(frozen=True, eq=False, repr=False)
class ReductionCertificate(Certificate):
    """Yes: columns that are a positive basis of the span of D. No: D is no PSS of its span."""

    kind = "reduction"
    matrix: Matrix
    columns: tuple[int, ...] | None  # counted from 0
    _cone: Spanning
    _basis: PositiveBasisCertificate | None

    @property
    def holds(self) -> bool:
        return self.columns is not None

    @property
    def basis(self) -> Matrix | None:
        """The matrix of the columns that were kept."""
        return None if self.columns is None else self.matrix.columns(self.columns)

    def _fields(self) -> Record:
        cone = self._cone
        if self._basis is None or self.columns is None:
            return self.matrix._record() | {"y": dense(cone.V.ring, cone.flag.y or [])}
        return {
            **self.matrix._record(),
            "columns": list(self.columns),
            "minor": minor(cone.V.ring, cone.profile),
            "basis": self._basis._evidence(),
        }


@question
def reduce_to_positive_basis(D: MatrixLike) -> ReductionCertificate:
    """Columns of D that are a positive basis of its span. There are some if D is a PSS of it.

    >>> reduce_to_positive_basis([[1, 0, -1, -1], [0, 1, 0, -1]]).columns
    (0, 1, 3)
    """
    exact = matrix(D)
    cone = Spanning(exact)
    if cone.flag.outside:
        return ReductionCertificate(exact, None, cone, None)
    kept = sorted(j for circuit in cone.flag.circuits for j in circuit)
    while (basis := positive_basis(Spanning(exact.columns(kept)), True)).redundant is not None:
        del kept[basis.redundant]
    return ReductionCertificate(exact, tuple(kept), cone, basis)
