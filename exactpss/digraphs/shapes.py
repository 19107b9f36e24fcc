"""The shapes of minimally strong digraphs with 2n - 3 or n + 1 arcs (Corollaries 5.2 and 5.3).

Each is a list of circuits. A later circuit begins with the arcs that it shares with the first, and
goes on as an ear. Those ears are the blocks of the form of Theorem 5.3 or 5.4.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from exactpss.certificates import Factored, Factors, Record, question
from exactpss.certificates.base import Named
from exactpss.digraphs.digraph import Digraph, DigraphLike, as_digraph
from exactpss.digraphs.minimal import MinimallyStrongCertificate, minimally_strong
from exactpss.digraphs.network import Network, OnNetwork, spanning_tree
from exactpss.digraphs.strong import Ears, find_ears, strong
from exactpss.spanning.form import Flag, factors_of

# The verifier takes about a second on the dense form of this many vertices, and is cubic.
DENSE_VERTICES = 300


def _triangles_and_pairs(G: Digraph) -> Ears:
    """Triangles on a common arc, and then the bi-directed forest from its roots outwards."""
    index = {arc: j for j, arc in enumerate(G.arcs)}
    onward: dict[int, list[int]] = {}
    for tail, head in G.arcs:
        if (head, tail) not in index:
            onward.setdefault(tail, []).append(head)
    v = max(onward, key=lambda vertex: len(onward[vertex]))
    u = onward[onward[v][0]][0]
    triangles = [(index[u, v], index[v, w], index[w, u]) for w in onward[v]]
    outward = (j for j in G._search(onward).values() if j >= 0)
    return (*triangles, *((j, index[G.arcs[j][1], G.arcs[j][0]]) for j in outward))


def _two_circuits(G: Digraph) -> Ears:
    """Both circuits, from the start of the path in which they meet."""
    first, ear = find_ears(G, [0])
    tails = [G.arcs[j][0] for j in first]
    start, stop = tails.index(G.arcs[ear[-1]][1]), tails.index(G.arcs[ear[0]][0])
    first = first[start:] + first[:start]
    return first, first[: (stop - start) % len(first)] + ear


def ears_of(circuits: Sequence[Sequence[int]]) -> list[list[int]]:
    """The first circuit, and what each other one adds to it."""
    first = set(circuits[0])
    return [list(circuits[0]), *([j for j in c if j not in first] for c in circuits[1:])]


@dataclass(frozen=True, eq=False, repr=False)
class DigraphShapeCertificate(OnNetwork, Factored):
    """The circuits of the shape, and the factors that bring the network matrix into its form."""

    kind = "digraph_shape"
    name: str
    circuits: Ears
    _with_form: bool

    @property
    def k(self) -> int | None:
        """The k of Theorem 5.4."""
        return len(self.circuits[0]) - 1 if self.name == "n+1" else None

    @property
    def x(self) -> tuple[int, ...]:
        """The x of Theorem 5.3 or 5.4. It is -1 where circuits share an arc, and else 0."""
        first, *later = self.circuits
        if self.name == "2n-3":
            return tuple(-(circuit[0] == first[0]) for circuit in later)
        second = set(later[0])
        return tuple(-(j in second) for j in first[-2::-1])

    @cached_property
    def _factors(self) -> Factors:
        first, *later = ears_of(self.circuits)
        # Both theorems want the rows of the shared arcs last in the first block.
        return factors_of(self.matrix, Flag([[*first[-2::-1], first[-1]], *later]))

    def _fields(self) -> Record:
        shape = {"name": self.name, "circuits": list(map(list, self.circuits))}
        if not self._with_form:
            return self.digraph._record() | shape
        form: Record = {"l": len(self.tree), "x": list(map(str, self.x))}
        form |= {"k": self.k} if self.k else {}
        return self._network.record() | shape | {"form": form | {"factors": self._factors.record()}}


def shapes(
    minimal: MinimallyStrongCertificate, net: Network | None, with_form: bool
) -> dict[str, DigraphShapeCertificate]:
    """The shapes that apply. Without the form they take linear time and space."""
    G = minimal.digraph
    n, m = len(G.names), len(G.arcs)
    finders = {"2n-3": (2 * n - 3, _triangles_and_pairs), "n+1": (n + 1, _two_circuits)}
    return {
        name: DigraphShapeCertificate(net or Network(G, spanning_tree(G)), name, find(G), with_form)
        for name, (size, find) in finders.items()
        if minimal.holds and m == size
    }


@question
def classify_digraph(G: DigraphLike) -> dict[str, DigraphShapeCertificate]:
    """Every named shape of a minimally strong digraph on n vertices; none if G is not one.

    ``"2n-3"`` is triangles on a common arc, with bi-directed trees attached (Corollary 5.2).
    ``"n+1"`` is two circuits that meet in a path (Corollary 5.3, as repaired). Each certificate has
    the ``circuits``, and the factors that bring the network matrix into the form of Theorem 5.3 or
    5.4. Its JSON includes that form for up to 300 vertices.

    >>> found = classify_digraph([(1, 2), (2, 3), (3, 1), (2, 4), (4, 1)])
    >>> list(found), found["2n-3"].circuits, found["2n-3"].x
    (['2n-3', 'n+1'], ((0, 1, 2), (0, 3, 4)), (-1,))
    """
    digraph = as_digraph(G)
    dense = len(digraph.names) <= DENSE_VERTICES
    return Named(shapes(minimally_strong(strong(digraph)), None, dense))
