"""NumPy's .npy files. The header is checked against the data, and nothing is ever unpickled."""

import io
import warnings
from typing import Any

import numpy
from numpy.lib import format as npy

from exactpss.errors import InputError
from exactpss.exact import limits
from exactpss.exact.matrix import Floats
from exactpss.exact.numbers import rounded_from, to_rational
from exactpss.formats.cells import Cells
from exactpss.formats.doubts import INSPECTED, Rounded


def _array(data: bytes) -> Any:
    stream = io.BytesIO(data)
    try:
        major, _ = npy.read_magic(stream)
        read_header = {1: npy.read_array_header_1_0}.get(major, npy.read_array_header_2_0)
        with warnings.catch_warnings(action="ignore"):
            shape, fortran, dtype = read_header(stream)
    except Exception:  # NumPy passes on whatever Python's own parser raises
        raise InputError("the .npy header is damaged or cut short") from None
    if major not in (1, 2, 3) or min(shape, default=0) < 0:
        raise InputError("the .npy header is damaged, or of an unknown version")
    if dtype.hasobject:
        raise InputError("the array holds pickled objects, which are never loaded; save it as text")
    if dtype.kind not in "iufUS" or dtype.itemsize == 0:
        raise InputError(f"the array holds {dtype.name} values, which are not real numbers")
    if len(shape) != 2:
        raise InputError(f"a matrix has 2 dimensions, but this array has {len(shape)}")
    n, m = map(int, shape)
    if max(n, m) >= 2**63:
        raise InputError("the .npy header is damaged: its shape is impossible")
    limits.check_shape(n, m)
    if n * m == 0:
        raise InputError("the matrix has no entries")
    found, needed = len(data) - stream.tell(), n * m * dtype.itemsize
    if found != needed:
        raise InputError(f"a {n} × {m} array takes {needed:,} bytes, but the file has {found:,}")
    flat = numpy.frombuffer(data, dtype, offset=stream.tell())
    return flat.reshape((n, m), order="F" if fortran else "C")


def read_npy(data: bytes, floats: Floats, notes: list[str]) -> Cells:
    """The entries of a .npy file, as text."""
    array = _array(data)
    n, m = array.shape
    flat, kind = array.ravel(), array.dtype.kind
    notes.append(f"Read as a NumPy array of {array.dtype.name}.")
    if kind in "US":
        try:
            texts = [text.strip() for text in flat.astype(str).tolist()]
        except (ValueError, SystemError):
            raise InputError("the array holds strings that are not text") from None
    elif kind == "f" and floats == "binary" and numpy.isfinite(flat).all():
        texts = [str(to_rational(value, binary=True)) for value in flat]
        notes.append("Each float was read as the binary fraction that it stores.")
    else:
        # tolist() widens a short float, which changes the decimal that it prints as.
        texts = list(map(str, flat.tolist() if kind != "f" or flat.itemsize == 8 else flat))
        if kind == "f":
            notes.append("Each float was read as the decimal that it prints as.")
            for value in flat[:INSPECTED]:
                if numpy.isfinite(value) and (meant := rounded_from(value)) is not None:
                    cause = f"looks rounded: it is not exactly {meant}"
                    notes.append(Rounded(f"The float {value!s} {cause}."))
                    break
    return Cells(n, m, texts, lambda i, j: f"row {i + 1}, column {j + 1}")
