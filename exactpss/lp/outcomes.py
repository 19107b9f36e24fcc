"""The two answers to the LP's question, and the unproved hints that may lead to one."""

from typing import NamedTuple

from exactpss.exact.ring import Scalar


class Dependence(NamedTuple):
    """x ≥ 0 with Vx = 0, positive on every wanted column. Its entries may be fractions.

    ``rank`` is a lower bound on the rank of V: the size of the basis on which x was solved.
    """

    x: list[Scalar]
    rank: int = 0


class Separation(NamedTuple):
    """y over the ring with yᵀV ≥ 0, positive on some wanted column."""

    y: list[Scalar]


Outcome = Dependence | Separation


class Hint(NamedTuple):
    """A guess, which may be wrong in any way.

    Without ``y``: the ``columns`` cancel the sum of the wanted ones under these ``weights``.
    With ``y``: a separation lies close to y, and vanishes on the ``columns``.
    With ``x``: that may be a dependence as it stands.
    """

    columns: list[int]
    weights: list[int]
    y: list[int] | None = None
    x: list[int] | None = None
