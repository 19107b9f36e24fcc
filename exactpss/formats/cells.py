"""The seam between the formats, which find cells, and the entries, which give them a meaning."""

from collections.abc import Callable, Sequence
from itertools import chain
from typing import NamedTuple, Protocol

from exactpss.errors import InputError
from exactpss.exact import limits
from exactpss.exact.matrix import ExactMatrix
from exactpss.formats.source import at

Place = Callable[[int, int], str]


class Cells(NamedTuple):
    """The texts of an n × m matrix, row by row, and where the file has the cell (i, j)."""

    n: int
    m: int
    texts: list[str]
    place: Place

    def transposed(self) -> "Cells":
        """The same cells with rows and columns exchanged."""
        texts = list(chain.from_iterable(self.texts[j :: self.m] for j in range(self.m)))
        return Cells(self.m, self.n, texts, lambda i, j: self.place(j, i))

    def error(self, k: int, cause: InputError | str) -> InputError:
        """The error about ``texts[k]``, with its place in front."""
        kind = type(cause) if isinstance(cause, InputError) else InputError
        return at(self.place(*divmod(k, self.m)), cause, kind)


class Entries(Protocol):
    """What the cells of a file may hold."""

    def is_entry(self, text: str) -> bool:
        """Whether a cell is data, so that it belongs to no title, header or label."""

    def build(self, cells: Cells) -> ExactMatrix:
        """The matrix of these cells. A bad one raises ``cells.error``."""


def counted(count: int, one: str, many: str = "") -> str:
    """A count with its noun.

    >>> counted(1, "entry", "entries"), counted(1000, "row")
    ('1 entry', '1,000 rows')
    """
    return f"{count:,} {one if count == 1 else many or one + 's'}"


def rectangle(
    rows: Sequence[list[str]], row_place: Callable[[int], str], place: Place | None = None
) -> Cells:
    """The cells of rows that must all be equally long."""
    if not any(rows):
        raise InputError("the matrix has no entries")
    m = len(rows[0])
    for i, row in enumerate(rows):
        if len(row) != m:
            size = counted(len(row), "entry", "entries")
            raise at(row_place(i), f"this row has {size}, but the first ({row_place(0)}) has {m:,}")
    limits.check_shape(len(rows), m)
    texts = list(chain.from_iterable(rows))
    return Cells(len(rows), m, texts, place or (lambda i, j: f"{row_place(i)}, column {j + 1}"))
