"""Adjacency matrices, in any matrix format: the entry (i, j) counts the arcs from i to j."""

import re

from exactpss.errors import InputError, quote
from exactpss.formats import find_table
from exactpss.formats.doubts import Doubt
from exactpss.formats.graphs.builder import Builder, GraphReading, check_arcs
from exactpss.formats.options import Options
from exactpss.formats.rationals import Rationals, values
from exactpss.formats.table import Table


def find_matrix(text: str, header: bool | None, notes: list[str]) -> Table:
    """The table in a text. A first column that repeats the header holds labels, even numbers."""
    options = Options(header=header, decimal="point")
    failure, found = None, []
    for labels in (None, True):
        own: list[str] = []
        try:
            table = find_table(text, options._replace(labels=labels), Rationals(), own)
        except InputError as error:
            failure = failure or error
            continue
        n, m = table.cells[:2]
        if not labels or (n == m and table.header and table.header[-m:] == table.labels):
            found = [(table, own)]
            if n == m:
                break
    if not found:
        raise failure or InputError("the file holds no matrix")
    table, own = found[0]
    # The doubts are about vectors. Here the labels are used, and the shape checks the rest.
    own = [note for note in own if not isinstance(note, Doubt)]
    notes += [note for note in own if not note.startswith(("Read as", "Skipped the row labels"))]
    return table


def _is_default(names: list[str]) -> bool:
    """Whether these are the names that pandas and R make up: 0, 1, … or V1, V2, … or [1,], …"""
    numbers = [re.sub(r"^[VX\[,]+|[,\]]+$", "", name) for name in names]
    return any(numbers == [str(k + start) for k in range(len(names))] for start in (0, 1))


def _names(table: Table) -> tuple[list[str], list[str]]:
    """The vertices of the rows, and those of the columns."""
    n = table.cells.n
    columns = table.header[-n:] if table.header and len(table.header) in (n, n + 1) else None
    rows = table.labels
    if rows and columns and set(rows) != set(columns):
        if not _is_default(rows) and not _is_default(columns):
            odd = next(name for name in rows + columns if name not in set(rows) & set(columns))
            raise InputError(f"{quote(odd)} names a row or a column, but not one of each")
        rows, columns = (rows, None) if _is_default(columns) else (None, columns)
    names = rows or columns
    if not names or names[0] in ("[1,]", "[,1]"):
        names = [str(v + 1) for v in range(n)]
    seen: set[str] = set()
    for name in names:
        if name in seen or not name:
            raise InputError(f"two vertices are named {quote(name)}" if name else "a name is empty")
        seen.add(name)
    return names, columns if rows and columns else names


def read_adjacency(table: Table, notes: list[str]) -> GraphReading:
    """The digraph of a square matrix of counts. Its arcs are listed row by row."""
    cells, graph = table.cells, Builder()
    counts = values(cells)
    if cells.n != cells.m:
        hint = "; pass --header if its first row names the vertices" * (cells.n == cells.m + 1)
        hint += "; pass --format edges if it lists arcs with weights" * (cells.m == 3)
        raise InputError(f"an adjacency matrix is square, but this is {cells.n} × {cells.m}{hint}")
    nonzero = [k for k, count in enumerate(counts) if count]
    for k in nonzero:
        if counts[k] < 0 or counts[k].denominator != 1:
            raise cells.error(k, f"{quote(cells.texts[k])} is not a number of arcs")
    check_arcs(sum(int(counts[k].numerator) for k in nonzero))
    rows, columns = _names(table)
    graph.index = {name: v for v, name in enumerate(rows)}
    for k in nonzero:
        i, j = divmod(k, cells.m)
        graph.arcs += [(i, graph.index[columns[j]])] * int(counts[k].numerator)
    first = "Read as an adjacency matrix: row i, column j counts the arcs from i to j."
    return graph.reading([first, *notes])
