"""Whether a plain text lists arcs or is an adjacency matrix. If it could be both, the user says."""

import re

from exactpss.errors import InputError
from exactpss.exact.numbers import is_number
from exactpss.formats.brackets import find_opening
from exactpss.formats.graphs.adjacency import find_matrix, read_adjacency
from exactpss.formats.graphs.builder import Builder, GraphReading
from exactpss.formats.graphs.edges import Row, find_header, find_rows, read_edges
from exactpss.formats.graphs.lookalikes import check_successors
from exactpss.formats.latex import has_latex
from exactpss.formats.lines import masked, unquoted
from exactpss.formats.table import Table

_BOTH = (
    "this could be an edge list or an adjacency matrix; pass --format edges or --format adjacency"
)
# A matrix of order 2, its header and a title take no more lines than this.
_SHORT = 6


def _is_pasted(text: str) -> bool:
    """Whether the text is one matrix or list of pairs, as opposed to names such as (0, 1)."""
    if has_latex(text) or re.match(r'\s*\{\s*"[^"]*"\s*:', text):
        return True
    opening = find_opening(text)
    if opening is None or (
        re.search(r"(?m)^\s*[^#%\s]", text[: opening.start()]) and text[opening.end()] == "("
    ):
        return False
    line = text[opening.end() :].partition("\n")[0]
    return (
        re.fullmatch(r"_++[\s,;]++[^\s,;#%]++(?:\s+_+)?\s*", masked(line)) is None
        or line[:2] == "[["
    )


def _are_counts(texts: list[str]) -> bool:
    return all(re.fullmatch(r"[0-9]+(?:\.0*(?:e\+0+)?)?", text) for text in texts)


def _could_be_arcs(table: Table) -> bool:
    """Whether a square matrix of counts also reads as arcs, with or without weights."""
    n, m, texts, _ = table.cells
    if n != m or table.labels or not _are_counts(texts):
        return False
    if n != 3 or table.header:
        return n < 3
    # A weight is not 0, and a list of three arcs is very unlikely to have a loop.
    rows = [texts[k : k + 3] for k in (0, 3, 6)]
    return all(a != b and float(c) for a, b, c in rows) and max(map(float, texts)) > 1


def _pairs(table: Table, notes: list[str]) -> GraphReading:
    cells, graph = table.cells, Builder()
    if cells.m != 2:
        raise cells.error(0, f"an arc is a pair, but this row has {cells.m} entries")
    for k, name in enumerate(cells.texts):
        if not name or (cells.n == 1 and "->" in name):
            raise cells.error(k, "expected the name of a vertex; write one arc to a line")
    for tail, head in zip(cells.texts[::2], cells.texts[1::2]):
        graph.arc(tail, head)
    return graph.reading(["Read as a list of arcs.", *notes])


def read_array(table: Table, format: str | None, notes: list[str]) -> GraphReading:
    """The digraph of an array that holds pairs of vertices, or is an adjacency matrix."""
    paired = table.cells.m == 2
    if format is None and paired and _could_be_arcs(table):
        raise InputError(_BOTH)
    if format == "edges" or (format is None and paired):
        return _pairs(table, notes)
    return read_adjacency(table, notes)


def _has_row_of_numbers(rows: list[Row]) -> bool:
    """Whether the text ends like a matrix with more than two columns, or with labels."""
    for row in rows[-2:]:
        fields = [f for f in re.split(r"[\s|,;]+", row.line) if f]
        if (
            len(fields) > 2
            and len(row.fields) > 2
            and all(is_number(unquoted(f)) for f in fields[-2:])
        ):
            return True
    corner = len(rows) > 1 and rows[0].fields[0] in ("", '""')
    return corner and any(map(is_number, rows[1].fields[1:]))


def read_listing(
    text: str, format: str | None, header: bool | None, notes: list[str]
) -> GraphReading:
    """The digraph of an edge list or an adjacency matrix."""
    if format == "adjacency":
        return read_adjacency(find_matrix(text, header, notes), notes)
    if _is_pasted(text):
        return read_array(find_matrix(text, header, notes), format, notes)
    rows, comments = find_rows(text)
    check_successors(rows, comments, format is not None, notes)
    listed = format or not rows or rows[-1].delimiter == "->"
    if not listed and (header is False or not find_header(rows)):
        if _has_row_of_numbers(rows):
            table = find_matrix(text, header, notes)
            if _could_be_arcs(table) and table.cells.n == 3:
                raise InputError(_BOTH)
            return read_adjacency(table, notes)
        if len(rows) <= _SHORT and _is_small_matrix(text, header):
            raise InputError(_BOTH)
    return read_edges(rows, comments, header, format is not None, notes)


def _is_small_matrix(text: str, header: bool | None) -> bool:
    notes: list[str] = []
    try:
        table = find_matrix(text, header, notes)
    except InputError:
        return False
    # Lines of names above it are more likely arcs than a title and a header.
    return _could_be_arcs(table) and not any("title on lines" in note for note in notes)
