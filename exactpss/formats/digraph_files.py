"""The public way to the digraph readers."""

from collections.abc import Iterator

from exactpss.digraphs.digraph import Digraph
from exactpss.errors import InputError
from exactpss.formats import graphs
from exactpss.formats.doubts import warn
from exactpss.formats.source import Path, named


def read_digraphs(
    path: Path, *, format: str | None = None, header: bool | None = None
) -> Iterator[Digraph]:
    """Each digraph of a file, read lazily. The options are those of `read_digraph`.

    >>> [len(G.arcs) for G in read_digraphs("docs/examples/figure-2.txt")]
    [4]
    """
    for reading in graphs.read_digraphs(path, format=format, header=header):
        warn(reading.notes)
        yield reading.digraph


def read_digraph(path: Path, *, format: str | None = None, header: bool | None = None) -> Digraph:
    """The one digraph of a file, with its arcs in the order of the file.

    ``format`` is "edges", "adjacency", "digraph6", "dot" or "graphml", for a file whose contents
    do not show it. ``header`` says whether the first row of a table is a header. A reading that
    is open to doubt gives a `ReadingWarning`.

    >>> read_digraph("docs/examples/figure-2.txt")
    Digraph(names=('b', 'a', 'c', 'd'), arcs=((0, 1), (2, 0), (1, 2), (0, 3)))
    """
    found = read_digraphs(path, format=format, header=header)
    first = next(found)
    if next(found, None) is not None:
        with named(path):
            raise InputError("it holds several digraphs; use read_digraphs")
    return first
