"""The JSON of the pieces that many kinds of certificate share."""

from collections.abc import Sequence
from typing import Any

from exactpss.certificates.base import Record
from exactpss.exact.elimination import Profile
from exactpss.exact.ring import Ring, Sparse, Vector


def dense(ring: Ring, vector: Vector) -> list[Any]:
    """A vector with all its entries."""
    return list(map(ring.text, vector))


def sparse(ring: Ring, vector: Sparse) -> list[list[Any]]:
    """A vector as [indices, values], in the order given."""
    return [list(vector), dense(ring, list(vector.values()))]


def minor(ring: Ring, found: Profile, among: Sequence[int] | None = None) -> Record:
    """The proof of a rank. ``among`` lists the columns of D that the profile was taken of."""
    columns = found.columns if among is None else [among[k] for k in found.columns]
    record: Record = {"rows": found.rows, "columns": columns}
    if found.relations is not None:
        numerators, unit = found.relations
        record["relations"] = [
            dense(ring, [ring.ratio(a, unit) for a in relation]) for relation in numerators.columns
        ]
    return record
