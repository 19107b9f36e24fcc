"""Circuits (Proposition 4.3, as repaired): a PSS of its span whose proper subsets are acyclic."""

from dataclasses import dataclass
from functools import cached_property

from exactpss.certificates import Factored, Factors, Record, question
from exactpss.exact.matrix import MatrixLike, matrix
from exactpss.spanning.acyclic import AcyclicCertificate, acyclic
from exactpss.spanning.form import Flag, factors_of


@dataclass(frozen=True, eq=False, repr=False)
class CircuitCertificate(Factored):
    """Yes: D ≡ [I -1; 0 0]. No: D is acyclic, or fewer of its columns are a circuit already."""

    kind = "circuit"
    _acyclic: AcyclicCertificate

    @property
    def holds(self) -> bool:
        circuit = self._acyclic.circuit
        return circuit is not None and len(circuit) == self._acyclic.matrix.shape[1]

    @cached_property
    def _factors(self) -> Factors:
        if not self.holds:
            raise AttributeError("the matrix is not a circuit, so there are no factors")
        D = self._acyclic.matrix
        return factors_of(D, Flag([range(D.shape[1])]))

    def _fields(self) -> Record:
        if self.holds:
            return self._acyclic.matrix._record() | {"factors": self._factors.record()}
        return self._acyclic._fields()


@question
def certify_circuit(D: MatrixLike) -> CircuitCertificate:
    """Whether the columns are a circuit. A single zero column is one.

    >>> certify_circuit([[2, -3], [2, -3]]).normal_form
    matrix([[1, -1], [0, 0]])
    """
    return CircuitCertificate(acyclic(matrix(D)))


def is_circuit(D: MatrixLike) -> bool:
    """The answer of `certify_circuit`.

    >>> is_circuit([[1, 0, -1, -1], [0, 1, -1, -2]])
    False
    """
    return certify_circuit(D).holds
