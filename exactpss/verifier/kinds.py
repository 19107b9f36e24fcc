"""Each kind of certificate, with the function that checks it and returns what it proved."""

from __future__ import annotations

from collections.abc import Callable

from . import (
    critical,
    digraph_matrices,
    digraph_shapes,
    digraphs,
    equivalence,
    forms,
    shapes,
    spanning,
)
from .linear import Matrix, read_matrix
from .nodes import Node

Check = Callable[[Node, bool], str]
MatrixCheck = Callable[[Node, Matrix, bool], str]


def on_matrix(check: MatrixCheck) -> Check:
    """A check of a claim about one rational matrix D."""
    return lambda c, holds: check(c, read_matrix(c), holds)


KINDS: dict[str, Check] = {
    "pss": on_matrix(spanning.pss),
    "acyclic": on_matrix(spanning.acyclic),
    "positive_basis": on_matrix(spanning.positive_basis),
    "form": on_matrix(forms.form),
    "circuit": on_matrix(forms.circuit),
    "reduction": on_matrix(forms.reduction),
    "shape": on_matrix(shapes.shape),
    "critical": on_matrix(critical.critical),
    "critical_structure": on_matrix(critical.critical_structure),
    "equivalent": on_matrix(equivalence.equivalent),
    "strong": digraphs.strong,
    "minimally_strong": digraphs.minimally_strong,
    "network_matrix": digraph_matrices.network_matrix,
    "tree_change": digraph_matrices.tree_change,
    "bridge": digraph_matrices.bridge,
    "digraph_shape": digraph_shapes.digraph_shape,
}
