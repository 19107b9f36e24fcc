"""The witness for one case of a family, and whether it holds on a given domain."""

from collections.abc import Callable
from functools import cached_property
from typing import Any

from exactpss.certificates import Record
from exactpss.certificates.evidence import dense
from exactpss.exact.elimination import Profile, profile
from exactpss.exact.matrix import ExactMatrix
from exactpss.lp import Dependence
from exactpss.spanning.acyclic import acyclic
from exactpss.spanning.positive_basis import positive_basis
from exactpss.spanning.pss import Spanning
from exactpss.symbolic.family import Family
from exactpss.verifier import InvalidCertificate
from exactpss.verifier.linear import Matrix, read_entries
from exactpss.verifier.nodes import Node
from exactpss.verifier.symbolic.families import Question
from exactpss.verifier.symbolic.values import Domain

UNDEFINED = "undefined"


class _Cone(Spanning):
    @cached_property
    def profile(self) -> Profile:
        """The minor on the simplex's basis, which vanishes only where its x fails anyway."""
        order = list(range(self.V.m))
        if isinstance(self.stiemke, Dependence) and order:
            x, least = self.stiemke.x, min(self.stiemke.x)
            order.sort(key=lambda j: x[j] == least)
        found = profile(self.V.take(order))
        return found._replace(columns=sorted(order[k] for k in found.columns))


def witness(D: ExactMatrix | None, question: Question) -> Any:
    """The answer for a matrix over any field, with its evidence. None is an undefined matrix."""
    if D is None:
        return UNDEFINED
    if question.name == "acyclic":
        found = acyclic(D)
        fields = found._fields()
        evidence = {"y": fields["y"]} if found else {"weights": fields["circuit"]["weights"]}
        return {"holds": found.holds, **evidence}
    cone = _Cone(D)
    if (y := cone.separation(question.of_span)) is not None:
        return {"holds": False, "y": dense(D._ring, y)}
    if question.name == "pss":
        return {"holds": True, **cone.dependence_record()}
    basis = positive_basis(cone, question.of_span)
    return {"holds": basis.holds, **basis._evidence()}


def answer(case: Any) -> bool | None:
    """What a witness says; None where the matrix is undefined."""
    return None if case == UNDEFINED else bool(case["holds"])


def statement(family: Family, question: Question) -> Record:
    """The fields that say what a claim is about."""
    scope = {} if question.name == "acyclic" else {"of_span": question.of_span}
    return {"property": question.name, **scope, **family._record()}


def accepts(
    check: Callable[[Node, Matrix], Any], data: Any, stated: Record, domain: Domain
) -> bool:
    """Whether one of the verifier's checks passes on a domain. The search is steered by that."""
    try:
        check(Node(data), read_entries(Node(stated), domain))
    except InvalidCertificate:
        return False
    return True
