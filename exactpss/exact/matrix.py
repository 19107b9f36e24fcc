"""The immutable matrices that users hold, and how Python data becomes one."""

import sys
import warnings
from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from fractions import Fraction
from itertools import accumulate, chain
from math import lcm
from typing import Any, Literal, Self

from flint import fmpq, fmpq_mat, fmpz_mat

from exactpss.errors import InputError, NotRational, RoundedFloatWarning
from exactpss.exact import limits
from exactpss.exact.numbers import (
    Rational,
    check_exponents,
    is_float,
    rounded_from,
    to_fraction,
    to_rational,
)
from exactpss.exact.ring import INTEGERS, Ring, Scalar, Vector
from exactpss.exact.vectors import Vectors

MatrixLike = Any
Floats = Literal["decimal", "binary"]


class ExactMatrix(ABC):
    """What the engine needs from a matrix, whichever ordered field its entries lie in."""

    __slots__ = ()
    _parameters: Sequence[Any] = ()  # those of a symbolic family

    @property
    @abstractmethod
    def shape(self) -> tuple[int, int]:
        """The numbers of rows and of columns."""

    @abstractmethod
    def to_sympy(self) -> Any:
        """The same matrix in SymPy."""

    @property
    @abstractmethod
    def _ring(self) -> Ring:
        """The ring whose fractions the entries are."""

    @abstractmethod
    def _scaled(self) -> tuple[Vectors, Vector]:
        """The columns over the ring, and the positive scalar that each was multiplied by."""

    @abstractmethod
    def _like(self, n: int, columns: Sequence[Vector]) -> Self:
        """The matrix over the same field that has these columns."""

    @abstractmethod
    def _record(self) -> dict[str, Any]:
        """The fields by which a certificate states this matrix."""

    def _printable(self) -> bool:
        """Whether a page could show this matrix, so that a certificate spells out its factors."""
        n, m = self.shape
        small = n <= limits.PRINTED_ROWS and m <= limits.PRINTED_COLUMNS
        return small and len(str(self._record())) <= 2 * limits.PRINTED_DIGITS


class Matrix(ExactMatrix):
    """An immutable rational matrix, held as a FLINT ``fmpq_mat``. Make one with `matrix`."""

    __slots__ = ("_columns", "_flint", "_texts")
    _flint: fmpq_mat
    _columns: tuple[Vectors, Vector] | None

    def __init__(self, data: MatrixLike) -> None:
        source = matrix(data)
        self._flint, self._columns = source._flint, source._columns

    @classmethod
    def _of(cls, n: int, m: int, entries: list[Rational]) -> Self:
        """The matrix with these exact entries, row by row."""
        self = cls.__new__(cls)
        if set(map(type, entries)) <= {int}:
            table = fmpz_mat(n, m, entries)  # type: ignore[arg-type]
            self._flint = fmpq_mat(table)
            self._columns = Vectors(n, [entries[j::m] for j in range(m)], INTEGERS, table), (1,) * m
        else:
            self._flint, self._columns = fmpq_mat(n, m, entries), None
        return self

    @property
    def shape(self) -> tuple[int, int]:
        return self._flint.nrows(), self._flint.ncols()

    @property
    def T(self) -> "Matrix":
        """The transpose."""
        return matrix(self._flint.transpose())

    def tolist(self) -> list[list[Fraction]]:
        """The rows, as lists of ``Fraction``."""
        return [[to_fraction(entry) for entry in row] for row in self._flint.tolist()]

    def to_sympy(self) -> Any:
        import sympy

        entries = [sympy.Rational(int(a.p), int(a.q)) for a in self._flint.entries()]
        return sympy.Matrix(*self.shape, entries)

    def to_flint(self) -> fmpq_mat:
        """A copy as a FLINT ``fmpq_mat``."""
        return fmpq_mat(self._flint)

    def columns(self, indices: Sequence[int]) -> "Matrix":
        """The matrix of the columns with these indices, which count from 0."""
        n, m = self.shape
        chosen = [_index(j, m, "column") for j in indices]
        return self._like(n, [[self._flint[i, j] for i in range(n)] for j in chosen])

    def __getitem__(self, place: tuple[int | slice, int | slice]) -> Any:
        """The entry D[i, j] as a ``Fraction`` or, with a slice, the submatrix."""
        if not isinstance(place, tuple) or len(place) != 2:
            raise TypeError("index a Matrix as D[i, j], or take its rows from D.tolist()")
        try:
            i, j = (range(size)[index] for size, index in zip(self.shape, place))
        except IndexError:
            raise IndexError(f"{place} is outside a matrix of shape {self.shape}") from None
        if isinstance(i, int) and isinstance(j, int):
            return to_fraction(self._flint[i, j])
        rows, columns = ([k] if isinstance(k, int) else k for k in (i, j))
        return self._like(len(rows), [[self._flint[r, c] for r in rows] for c in columns])

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> Any:
        """For ``numpy.array(D)``: exact fractions, unless another type is asked for."""
        import numpy

        return numpy.array(self.tolist(), dtype=dtype or object).reshape(self.shape)

    def __matmul__(self, other: "Matrix") -> "Matrix":
        if not isinstance(other, Matrix):
            return NotImplemented
        if self.shape[1] != other.shape[0]:
            raise InputError(f"matrices of shapes {self.shape} and {other.shape} have no product")
        limits.check_shape(self.shape[0], other.shape[1], "the product")
        return matrix(self._flint * other._flint)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Matrix) and self._flint == other._flint

    def __hash__(self) -> int:
        return hash((self.shape, *self._flint.entries()))

    def __reduce__(self) -> tuple[Any, ...]:
        pairs = [(int(a.p), int(a.q)) for a in self._flint.entries()]
        return _restore, (*self.shape, pairs)

    def __repr__(self) -> str:
        n, m = self.shape
        if 0 < n * m <= 400:
            rows = [
                ", ".join(str(a) if a.q == 1 else f"'{a}'" for a in row)
                for row in self._flint.tolist()
            ]
            if sum(map(len, rows)) <= 4000:
                return "matrix([[" + "], [".join(rows) + "]])"
        return f"<{n} × {m} rational matrix>"

    def _repr_latex_(self) -> str:
        from exactpss.render.matrices import notebook_matrix

        return notebook_matrix(self)

    @property
    def _ring(self) -> Ring:
        return INTEGERS

    def _scaled(self) -> tuple[Vectors, Vector]:
        if self._columns is None:
            self._columns = _cleared(self._flint)
        return self._columns

    @classmethod
    def _like(cls, n: int, columns: Sequence[Vector]) -> Self:
        return cls._of(n, len(columns), list(chain.from_iterable(zip(*columns))))

    def _record(self) -> dict[str, Any]:
        if not hasattr(self, "_texts"):  # the certificates of one matrix share these
            self._texts = [list(map(str, row)) for row in self._flint.tolist()]
        return {"shape": list(self.shape), "matrix": self._texts}


def _cleared(M: fmpq_mat) -> tuple[Vectors, Vector]:
    """Integer columns, and what each column of M was multiplied by to give them."""
    n, m, entries = M.nrows(), M.ncols(), M.entries()
    bottoms = list(map(fmpq.denom, entries))
    # Decimals share a short denominator, and then FLINT clears them all in one call. In a small
    # matrix that saves nothing, and each column's own denominator gives shorter witnesses.
    if n * m > limits.PRINTED_ROWS * limits.PRINTED_COLUMNS:
        distinct = list(map(int, set(bottoms)))
        longest = max(map(int.bit_length, distinct))
        commons = accumulate(distinct, lcm)
        # Within these bounds no entry grows by more than three machine words.
        if longest <= 128 and all(common.bit_length() <= longest + 32 for common in commons):
            table, unit = M.numer_denom()
            return Vectors.unpack(table, n, m), (int(unit),) * m
    tops, qs = list(map(int, map(fmpq.numer, entries))), list(map(int, bottoms))
    scale = [lcm(*qs[j::m]) for j in range(m)]
    columns = [[p * (c // q) for p, q in zip(tops[j::m], qs[j::m])] for j, c in enumerate(scale)]
    return Vectors(n, columns), scale


def _restore(n: int, m: int, pairs: list[tuple[int, int]]) -> Matrix:
    return Matrix._of(n, m, [p if q == 1 else fmpq(p, q) for p, q in pairs])


def _index(value: Scalar, size: int, what: str) -> int:
    if isinstance(value, bool) or not hasattr(value, "__index__") or not 0 <= value < size:
        raise InputError(
            f"{value!r} is not the index of a {what}: there are {size}, counted from 0"
        )
    return int(value)


def is_row(value: object) -> bool:
    """Whether this is a list of entries, in any container."""
    sized = hasattr(value, "__len__") and hasattr(value, "__getitem__")
    return sized and not isinstance(value, str | bytes | Mapping) and getattr(value, "ndim", 1) > 0


def flatten(data: MatrixLike) -> tuple[int, int, list[Any]]:
    """The shape of any supported container, and its entries row by row, still unconverted."""
    if not isinstance(data, list | tuple):
        if hasattr(data, "nrows") and hasattr(data, "entries"):
            limits.check_shape(data.nrows(), data.ncols())
            return data.nrows(), data.ncols(), data.entries()
        if hasattr(data, "shape"):
            return _flatten_array(data)
        hint = (
            "; use read_matrix for a file" if isinstance(data, str) or hasattr(data, "stem") else ""
        )
        raise InputError(
            "a matrix is a list of rows, or a NumPy, SymPy or FLINT matrix, "
            f"not a value of type {type(data).__name__}{hint}"
        )
    for i, row in enumerate(data):
        if type(row) is not list and not is_row(row):
            raise InputError(f"row {i + 1} is not a list; write a matrix as [[1, 0], [0, 1]]")
        if len(row) != len(data[0]):
            raise InputError(f"row {i + 1} has {len(row)} entries, but row 1 has {len(data[0])}")
    n, m = len(data), len(data[0]) if data else 0
    limits.check_shape(n, m)
    return n, m, list(chain.from_iterable(data))


def _flatten_array(data: Any) -> tuple[int, int, list[Any]]:
    if len(data.shape) != 2:
        raise InputError(f"a matrix has 2 dimensions, but this array has {len(data.shape)}")
    n, m = map(int, data.shape)
    limits.check_shape(n, m)
    for densify in ("toarray", "to_numpy"):  # SciPy's sparse matrices, and data frames
        if hasattr(data, densify):
            data = getattr(data, densify)()
    dtype = getattr(data, "dtype", None)
    if dtype is not None and dtype.kind == "f" and dtype.itemsize != 8:
        return n, m, list(data.flat)  # tolist() would change the decimals that they print as
    if not hasattr(data, "tolist"):
        raise InputError(f"a value of type {type(data).__name__} is not an explicit matrix")
    return n, m, list(chain.from_iterable(data.tolist()))


def _caller_level() -> int:
    """The stack level of the user's own code, so that a warning points there."""
    level, frame = 1, sys._getframe(1)
    while frame.f_back is not None and frame.f_globals.get("__name__", "").startswith("exactpss."):
        level, frame = level + 1, frame.f_back
    return level


def _warn_if_rounded(entries: list[Any], m: int) -> None:
    for k, entry in enumerate(entries):
        if is_float(entry) and (meant := rounded_from(entry)) is not None:
            warnings.warn(
                f"row {k // m + 1}, column {k % m + 1}: the float {entry} is read as that decimal, "
                f"which is not {meant}; write '{meant}' if you mean the fraction",
                RoundedFloatWarning,
                stacklevel=_caller_level(),
            )
            return


def matrix(data: MatrixLike, *, floats: Floats = "decimal") -> Matrix:
    """An exact matrix from a list of rows, or from a NumPy, SymPy or FLINT matrix.

    Entries are integers, fractions, strings or floats. A float means the decimal that it prints
    as, or its stored value with ``floats="binary"``.

    >>> matrix([[1, "-3/4"], [0.1, 2]])
    matrix([[1, '-3/4'], ['1/10', 2]])
    """
    if floats not in ("decimal", "binary"):
        raise InputError(f"floats must be 'decimal' or 'binary', not {floats!r}")
    if isinstance(data, Matrix):
        return data
    if isinstance(data, ExactMatrix):
        raise NotRational("this operation needs rational entries, and the matrix has others")
    n, m, entries = flatten(data)
    if set(map(type, entries)) <= {int, fmpq}:
        return Matrix._of(n, m, entries)
    check_exponents([" ".join(entry for entry in entries if isinstance(entry, str))])
    values: list[Rational] = []
    try:
        for entry in entries:
            values.append(to_rational(entry, floats == "binary"))
    except InputError as error:
        i, j = divmod(len(values), m)
        raise type(error)(f"row {i + 1}, column {j + 1}: {error}") from None
    if floats == "decimal":
        _warn_if_rounded(entries, m)
    return Matrix._of(n, m, values)
