"""Digraph files: edge lists, adjacency matrices, digraph6, DOT and GraphML."""

import os
from collections.abc import Iterable, Iterator
from typing import BinaryIO

from exactpss.errors import InputError
from exactpss.exact import limits
from exactpss.formats.graphs.builder import UNDIRECTED, GraphReading
from exactpss.formats.graphs.digraph6 import is_digraph6, is_undirected, read_digraph6
from exactpss.formats.graphs.dot import is_dot, read_dot
from exactpss.formats.graphs.graphml import is_graphml, read_graphml
from exactpss.formats.graphs.listing import read_array, read_listing
from exactpss.formats.options import GRAPH_FORMATS, check_choice
from exactpss.formats.source import NPY_MARK, Path, decode, named, opened, read_all
from exactpss.formats.table import Table

__all__ = ["GRAPH_FORMATS", "GraphReading", "read_digraphs"]

# A damaged file of these kinds should get its own format's error, and not pass as an edge list.
_SUFFIXES = {".dot": "dot", ".gv": "dot", ".graphml": "graphml", ".d6": "digraph6"}


def _streamed(first: bytes, stream: BinaryIO) -> Iterator[str]:
    """The lines of a stream of any length, each within the limit of a file."""
    line = first
    while line:
        if len(line) > limits.FILE_BYTES:
            raise InputError(f"a line is longer than the limit of {limits.FILE_BYTES >> 20} MiB")
        yield from line.decode("latin-1").rstrip("\r\n\x1a").split("\r")
        line = stream.readline(limits.FILE_BYTES + 1)


def _detect(text: str, suffix: str) -> str | None:
    first = text.lstrip().partition("\n")[0]
    for format, found in (
        ("digraph6", is_digraph6(first)),
        ("graphml", is_graphml(text)),
        ("dot", is_dot(text)),
    ):
        if found:
            return format
    if first.startswith(">>") and is_undirected(first):
        raise InputError(UNDIRECTED)
    if is_undirected(first.strip()) and all(map(is_undirected, text.split(None, 100)[:100])):
        raise InputError(f"this is graph6 or sparse6, so {UNDIRECTED}")
    if first.lower().startswith(("*vertices", "*network", "graph [", "%%matrixmarket", "p edge")):
        raise InputError("Pajek, GML, DIMACS and Matrix Market are not read; save an edge list")
    return _SUFFIXES.get(suffix)


def _readings(
    stream: BinaryIO, format: str | None, header: bool | None, suffix: str
) -> Iterable[GraphReading]:
    first = stream.readline(limits.FILE_BYTES + 1)
    if format in (None, "digraph6") and is_digraph6(first.decode("latin-1")):
        return read_digraph6(_streamed(first, stream))
    data = read_all(stream, first)
    notes: list[str] = []
    if data.startswith(NPY_MARK):
        from exactpss.formats.npy import read_npy

        return [read_array(Table(read_npy(data, "decimal", []), None, None), format, notes)]
    text = decode(data, notes)
    format = format or _detect(text, suffix)
    if format == "digraph6":
        return read_digraph6(text.split("\n"))
    if format == "dot":
        return read_dot(text, notes)
    if format == "graphml":
        return read_graphml(data, text, notes)
    return [read_listing(text, format, header, notes)]


def read_digraphs(
    path: Path, *, format: str | None = None, header: bool | None = None
) -> Iterator[GraphReading]:
    r"""Each digraph of a file, or of standard input for "-". There is at least one.

    ``format`` is one of `GRAPH_FORMATS`. Errors are raised as the iterator reaches them.

    >>> import pathlib, tempfile
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     path = pathlib.Path(folder, "g.csv")
    ...     _ = path.write_text("from,to\na,b\nb,a\n")
    ...     [reading.digraph.arcs for reading in read_digraphs(path)]
    [((0, 1), (1, 0))]
    """
    check_choice("format", format, GRAPH_FORMATS)
    with named(path), opened(path) as stream:
        yield from _readings(stream, format, header, os.path.splitext(path)[1].lower())
