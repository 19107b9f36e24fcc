"""Dominator trees, which hold a cut for each needed arc of a strong digraph in linear space.

Vertex d dominates v if every path from vertex 0 to v passes through d. So an arc can enter the
subtree of v only at v. The method is that of Lengauer and Tarjan, in O(m log n). NetworkX has the
iterative one, which takes quadratic time on a long path with many arcs back to its start.
"""

from collections import Counter

from exactpss.certificates import Record
from exactpss.digraphs.digraph import Digraph


def _depth_first(G: Digraph) -> tuple[list[int], list[int], list[int]]:
    """The vertices in preorder, the place of each in that order, and each place's parent."""
    order: list[int] = []
    place, parent, stack = [-1] * len(G.names), [], [(0, 0)]
    while stack:
        v, above = stack.pop()
        if place[v] < 0:
            place[v] = len(order)
            order.append(v)
            parent.append(above)
            stack += [(G.arcs[j][1], place[v]) for j in reversed(G._leaving[v])]
    return order, place, parent


def _immediate_dominators(G: Digraph) -> tuple[list[int], list[int]]:
    """The vertices in an order that puts each after its dominators, and the nearest one of each."""
    order, place, parent = _depth_first(G)
    n = len(order)
    semi, best, ancestor, dominator = list(range(n)), list(range(n)), [-1] * n, [0] * n
    waiting: dict[int, list[int]] = {}

    def least(v: int) -> int:
        """The place with the least semidominator on the linked path above v."""
        path, u = [], v
        while ancestor[u] >= 0 and ancestor[ancestor[u]] >= 0:
            path.append(u)
            u = ancestor[u]
        for u in reversed(path):
            if semi[best[ancestor[u]]] < semi[best[u]]:
                best[u] = best[ancestor[u]]
            ancestor[u] = ancestor[ancestor[u]]
        return best[v]

    for w in range(n - 1, 0, -1):
        for j in G._reverse._leaving[order[w]]:
            semi[w] = min(semi[w], semi[least(place[G.arcs[j][0]])])
        waiting.setdefault(semi[w], []).append(w)
        ancestor[w] = parent[w]
        for v in waiting.pop(parent[w], ()):
            u = least(v)
            dominator[v] = u if semi[u] < semi[v] else parent[w]
    for w in range(1, n):
        if dominator[w] != semi[w]:
            dominator[w] = dominator[dominator[w]]
    return order, [order[dominator[place[v]]] for v in range(n)]


class Dominators:
    """The dominator tree of a strong digraph, and the arcs that alone enter one of its subtrees."""

    def __init__(self, G: Digraph) -> None:
        self.order, self.parent = _immediate_dominators(G)
        n = len(self.order)
        self.size, self.start, free = [1] * n, [0] * n, [1] * n
        for v in reversed(self.order[1:]):
            self.size[self.parent[v]] += self.size[v]
        for v in self.order[1:]:
            self.start[v] = free[self.parent[v]]
            free[self.parent[v]] += self.size[v]
            free[v] = self.start[v] + 1
        entering = {j: v for j, (u, v) in enumerate(G.arcs) if not self.dominates(v, u)}
        counts = Counter(entering.values())
        self.bridges = {j for j, v in entering.items() if counts[v] == 1}

    def dominates(self, d: int, v: int) -> bool:
        return 0 <= self.start[v] - self.start[d] < self.size[d]

    def subtree(self, d: int) -> list[int]:
        return [v for v in range(len(self.order)) if self.dominates(d, v)]

    def record(self) -> Record:
        return {"order": self.order, "parents": [self.parent[v] for v in self.order[1:]]}
