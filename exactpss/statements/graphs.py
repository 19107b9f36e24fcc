"""Facts about small digraphs, straight from the definitions and apart from the engine."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from functools import cache
from itertools import combinations
from typing import Any

from exactpss.statements.cones import Columns, subsets

Arc = tuple[int, int]
Graph = Any  # a NetworkX digraph on 0, 1, …, n - 1


def arcs_of(G: Graph) -> list[Arc]:
    return list(G.edges())


def _reaches(n: int, arcs: Iterable[Arc]) -> list[set[int]]:
    """Warshall's transitive closure."""
    reach = [{v} for v in range(n)]
    for u, v in arcs:
        reach[u].add(v)
    for k in range(n):
        for row in reach:
            if k in row:
                row |= reach[k]
    return reach


def _both_ways(arcs: Sequence[Arc]) -> list[Arc]:
    return [*arcs, *((v, u) for u, v in arcs)]


def _all_joined(n: int, arcs: Iterable[Arc]) -> bool:
    return all(len(row) == n for row in _reaches(n, arcs))


def strong(G: Graph) -> bool:
    return _all_joined(len(G), arcs_of(G))


def connected(G: Graph) -> bool:
    return _all_joined(len(G), _both_ways(arcs_of(G)))


def minimally_strong(G: Graph) -> bool:
    arcs = arcs_of(G)
    fewer = (arcs[:j] + arcs[j + 1 :] for j in range(len(arcs)))
    return strong(G) and not any(_all_joined(len(G), rest) for rest in fewer)


def oriented_cuts(G: Graph) -> list[tuple[int, ...]]:
    """The proper sets V₁ that no arc enters."""
    arcs, sides = arcs_of(G), subsets(range(len(G)), range(1, len(G)))
    return [side for side in sides if not any(v in side and u not in side for u, v in arcs)]


def has_ear_decomposition(G: Graph, *, repaired: bool) -> bool:
    """Take off a last ear in every way. Its inner vertices have one arc in and one arc out.

    As repaired, the earlier graph has all the other vertices. As printed, it may have any.
    """
    arcs = arcs_of(G)

    @cache
    def decomposes(vertices: frozenset[int], left: frozenset[int]) -> bool:
        if not left:
            return len(vertices) == 1 or (bool(arcs) and not repaired)
        tails, heads = (Counter(arcs[j][end] for j in left) for end in (0, 1))
        for first in left:
            ear, inner = {first}, set[int]()
            start, end = arcs[first]
            while True:
                if decomposes(vertices - inner, left - ear):
                    return True
                if end == start or not tails[end] == heads[end] == 1:
                    break
                following = next(j for j in left if arcs[j][0] == end)
                ear, inner, end = ear | {following}, inner | {end}, arcs[following][1]
        return False

    return decomposes(frozenset(range(len(G))), frozenset(range(len(arcs))))


def spanning_trees(G: Graph) -> list[tuple[int, ...]]:
    n, arcs = len(G), arcs_of(G)
    choices = combinations(range(len(arcs)), n - 1)
    return [tree for tree in choices if _all_joined(n, _both_ways([arcs[j] for j in tree]))]


def network_columns(G: Graph, tree: Sequence[int]) -> Columns:
    """Definition 3.3. A path crosses an arc of the tree when it changes sides of that arc."""
    arcs, sides = arcs_of(G), []
    for j in tree:
        others = _both_ways([arcs[k] for k in tree if k != j])
        sides.append(_reaches(len(G), others)[arcs[j][1]])
    return tuple(tuple((v in side) - (u in side) for side in sides) for u, v in arcs)


def triangles_with_forest(G: Graph) -> bool:
    """The shape of Corollary 5.2: triangles on one arc, with bi-directed trees hung on them."""
    n, arcs = len(G), Counter(arcs_of(G))
    for u, v in (arc for arc in arcs if arc[0] != arc[1]):
        tips = [w for w in range(n) if w not in (u, v) and arcs[v, w] and arcs[w, u]]
        forest = arcs - Counter([(u, v), *((v, w) for w in tips), *((w, u) for w in tips)])
        core, trees = {u, v, *tips}, _reaches(n, forest)
        bidirected = all(a != b and forest[a, b] == forest[b, a] == 1 for a, b in forest)
        hung = all(len(tree & core) == 1 for tree in trees)
        if tips and bidirected and hung and len(forest) == 2 * (n - len(core)):
            return True
    return False


def _circuits(G: Graph) -> Iterator[tuple[set[int], set[int]]]:
    """The vertices and arcs of each circuit, walked from its least vertex."""
    arcs = arcs_of(G)
    paths: list[tuple[list[int], set[int]]] = [([v], set()) for v in range(len(G))]
    for path, used in paths:
        for j, (u, v) in enumerate(arcs):
            if u == path[-1] and v == path[0]:
                yield set(path), used | {j}
            elif u == path[-1] and v > path[0] and v not in path:
                paths.append(([*path, v], used | {j}))


def two_circuits(G: Graph, *, own: int) -> bool:
    """Whether G is two circuits that meet in a path, each with ``own`` or more other vertices."""
    return any(
        (len(U | V), len(A | B)) == (len(G), len(G.edges))
        and len(A & B) == len(U & V) - 1  # within a circuit, only a path has one arc fewer
        and min(len(U - V), len(V - U)) >= own
        for (U, A), (V, B) in combinations(_circuits(G), 2)
    )
