"""Each kind of certificate, with the function that writes its page."""

from collections.abc import Callable
from importlib import import_module

from exactpss.certificates import Record
from exactpss.render.page import Page

# The function has the name of the kind, in this module of the package.
MODULES = {
    "pss": "spanning",
    "acyclic": "spanning",
    "positive_basis": "spanning",
    "equivalent": "equivalence",
    "form": "forms",
    "circuit": "forms",
    "reduction": "forms",
    "shape": "forms",
    "critical": "critical",
    "critical_structure": "critical",
}


def page_writer(kind: str) -> Callable[[Page, Record], None]:
    module = import_module(f"exactpss.render.{MODULES[kind]}")
    writer: Callable[[Page, Record], None] = getattr(module, kind)
    return writer
