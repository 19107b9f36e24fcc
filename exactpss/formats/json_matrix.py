"""A matrix in JSON: a list of rows, or an object with one under "matrix"."""

import json
from typing import Any

from exactpss.errors import InputError, quote
from exactpss.exact import limits
from exactpss.formats.cells import Cells, rectangle
from exactpss.formats.source import at


def _object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    found: dict[str, Any] = {}
    for key, value in pairs:
        if key in found:
            raise InputError(f"the key {quote(key)} appears twice in one object")
        found[key] = value
    return found


def _load(text: str) -> Any:
    """The JSON value, with each number left as its text: it is neither rounded nor limited."""
    if text.count(",") > limits.ENTRIES + 10_000:  # one for each entry, and a few for other keys
        raise InputError(f"the file has more entries than the limit of {limits.ENTRIES:,}")
    try:
        return json.loads(
            text, parse_int=str, parse_float=str, parse_constant=str, object_pairs_hook=_object
        )
    except json.JSONDecodeError as error:
        cut = error.pos >= len(text.rstrip()) or error.msg.startswith("Unterminated")
        cause = (
            "the JSON is cut short" if cut else f"invalid JSON ({error.msg.removesuffix(' at')})"
        )
        raise at(f"line {error.lineno}, character {error.colno}", cause) from None
    except RecursionError:
        raise InputError(f"the JSON nests deeper than the limit of {limits.NESTING}") from None


def read_json(text: str, notes: list[str]) -> Cells:
    """The matrix in a JSON text."""
    rows = value = _load(text)
    notes.append("Read as JSON.")
    if isinstance(value, dict):
        if "matrix" not in value:
            if "certificates" in value:
                raise InputError("this is a certificate, not a matrix; use exactpss verify")
            if "nodes" in value and not {"links", "edges", "adjacency"}.isdisjoint(value):
                raise InputError(
                    "this is a graph in NetworkX's node-link or adjacency JSON, which is not read; "
                    "save it with nx.write_graphml or nx.write_edgelist, for exactpss digraph"
                )
            raise InputError('the JSON object has no key "matrix"')
        rows = value["matrix"]
        if others := [key for key in value if key not in ("matrix", "shape")]:
            notes.append(f"Skipped the other keys: {quote(', '.join(others))}.")
    if not isinstance(rows, list):
        raise InputError("the matrix is not a list of rows, such as [[1, 0], [0, 1]]")
    for i, row in enumerate(rows):
        if not isinstance(row, list):
            raise at(f"row {i + 1}", "this is not a list; write a matrix as [[1, 0], [0, 1]]")
    cells = rectangle(rows, lambda i: f"row {i + 1}")
    if set(map(type, cells.texts)) != {str}:
        k, cell = next((k, c) for k, c in enumerate[Any](cells.texts) if not isinstance(c, str))
        what = "a list or an object" if isinstance(cell, list | dict) else json.dumps(cell)
        raise cells.error(k, f"{what} is not a number")
    shape = [str(cells.n), str(cells.m)]
    if isinstance(value, dict) and value.get("shape", shape) != shape:
        raise InputError(f'"shape" differs from that of the matrix, which is {" × ".join(shape)}')
    return cells
