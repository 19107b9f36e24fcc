"""The digraph that every question works on: named vertices and a list of arcs."""

from __future__ import annotations

from dataclasses import dataclass


@dataclass(frozen=True)
class Digraph:
    """A digraph on the vertices 0, 1, ..., n - 1, with loops and parallel arcs allowed.

    Vertex v is shown as `names[v]`. Arc j is `arcs[j]`, a pair (tail, head), and is column j
    of every network matrix.
    """

    names: tuple[str, ...]
    arcs: tuple[tuple[int, int], ...]
