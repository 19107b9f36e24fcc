"""Digraphs with known answers, and answers by NetworkX that owe nothing to the engine."""

from itertools import pairwise

import networkx as nx
from hypothesis import strategies as st

FIGURE_1 = [(1, 2), (2, 3), (3, 4), (4, 1), (2, 6), (6, 5), (5, 3)]
FIGURE_2 = [(2, 1), (3, 2), (1, 3), (2, 4)]
# The paper's example for Corollary 5.2: three triangles on the arc uv, and two trees.
TRIANGLES = [("u", "v"), *(arc for w in "abc" for arc in (("v", w), (w, "u")))]
TRIANGLES += [arc for p, q in ("ur", "rs", "rt", "vz") for arc in ((p, q), (q, p))]
NAMES = ["a_1 & 50%", "<b>", "a long name with $x^2$ and \\input{x} " * 6, "東京\x00\ue000", "é]]>"]
AWKWARD = [(NAMES[u], NAMES[v]) for u, v in [(0, 1), (1, 0), (1, 2), (1, 2), (2, 3), (3, 0)]]
AWKWARD += [(NAMES[u], NAMES[v]) for u, v in [(0, 0), (0, 0), (3, 4), (4, 3)]]


def circuit(n):
    return list(pairwise([*range(n), 0]))


def multigraph(n, arcs):
    """A digraph on 0, ..., n - 1, which may have isolated vertices."""
    G = nx.empty_graph(n, create_using=nx.MultiDiGraph)
    G.add_edges_from(arcs)
    return G


def strong_without(arcs, dropped=None):
    G = nx.MultiDiGraph([arc for j, arc in enumerate(arcs) if j != dropped])
    G.add_nodes_from(v for arc in arcs for v in arc)
    return nx.is_strongly_connected(G)


def minimal(arcs):
    return strong_without(arcs) and not any(strong_without(arcs, j) for j in range(len(arcs)))


@st.composite
def connected_arcs(draw, most=9):
    """A random tree with more arcs, among them loops and repeats, in a random order."""
    n = draw(st.integers(2, most))
    arcs = [
        (v, draw(st.integers(0, v - 1)))[:: draw(st.sampled_from([1, -1]))] for v in range(1, n)
    ]
    vertex = st.integers(0, n - 1)
    return draw(st.permutations(arcs + draw(st.lists(st.tuples(vertex, vertex), max_size=2 * n))))


@st.composite
def strong_arcs(draw, ears=6):
    """A digraph made of ears. It is often minimal, as each ear brings a vertex."""
    n, arcs = 1, []
    for _ in range(draw(st.integers(1, ears))):
        end, new = st.integers(0, n - 1), draw(st.integers(1, 3))
        arcs += pairwise([draw(end), *range(n, n + new), draw(end)])
        n += new
    return draw(st.permutations(arcs))
