"""What every digraph reader fills, and what it hands back."""

from typing import NamedTuple

from exactpss.digraphs.digraph import Digraph
from exactpss.errors import InputError
from exactpss.exact import limits

UNDIRECTED = "the graph is undirected, and a digraph is needed; give each edge as one or two arcs"


class GraphReading(NamedTuple):
    """A digraph, and short sentences on how its file was read."""

    digraph: Digraph
    notes: list[str]


def check_arcs(count: int) -> None:
    """Refuse a number of arcs that is past the limit, before they are built."""
    if count > limits.ARCS:
        raise InputError(f"the digraph has more arcs than the limit of {limits.ARCS:,}")


class Builder:
    """A digraph under way. Vertices are numbered as they first appear."""

    def __init__(self) -> None:
        self.index: dict[str, int] = {}
        self.arcs: list[tuple[int, int]] = []

    def vertex(self, name: str) -> int:
        """The number of a vertex, which is added if it is new."""
        return self.index.setdefault(name, len(self.index))

    def arc(self, tail: str, head: str) -> None:
        """Add an arc, and its ends."""
        self.arcs.append((self.vertex(tail), self.vertex(head)))

    def reading(self, notes: list[str]) -> GraphReading:
        """The finished digraph."""
        if not self.index:
            raise InputError("the digraph has no vertex")
        check_arcs(len(self.arcs))
        if len(self.index) > limits.ARCS:
            raise InputError(f"the digraph has more vertices than the limit of {limits.ARCS:,}")
        return GraphReading(Digraph(tuple(self.index), tuple(self.arcs)), notes)
