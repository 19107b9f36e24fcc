"""Exact, certified answers about positive spanning sets.

The names listed here are the whole public interface; the modules below are not part of it. Each
name is imported on first use, so that a command starts quickly.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

__version__ = "1.0.0"

_HOMES = {
    "errors": "InputError RoundedFloatWarning Undecided",
    "verifier": "Claim InvalidCertificate",
    "exact.matrix": "Matrix matrix",
    "certificates": "Certificate verify",
    "bases.forms": "certify_form classify",
    "bases.circuits": "certify_circuit is_circuit",
    "bases.shapes": "certify_shape",
    "bases.reduction": "reduce_to_positive_basis",
    "bases.critical": "certify_critical is_critical",
    "bases.structure": "critical_structure in_forms",
    "bases.critical_form": "certify_critical_form",
    "bases.builders": "named_basis random_positive_basis",
    "digraphs.digraph": "Digraph",
    "digraphs.strong": "certify_strong is_strong",
    "digraphs.minimal": "certify_minimally_strong is_minimally_strong",
    "digraphs.network": "certify_network_matrix certify_tree_change network_matrix",
    "digraphs.bridge": "certify_bridge",
    "digraphs.shapes": "classify_digraph",
    "formats.digraph_files": "read_digraph read_digraphs",
    "digraphs.enumeration": "minimally_strong_digraphs",
    "equivalence": "certify_equivalent equivalence_classes is_equivalent",
    "search.api": "SearchResult Statement assume domains hunt statement",
    "symbolic.region": "acyclic_region positive_basis_region pss_region",
    "formats": "read_matrix",
    "questions": "certify_acyclic certify_positive_basis certify_pss "
    "is_acyclic is_positive_basis is_pss",
}
_HOME_OF = {name: home for home, names in _HOMES.items() for name in names.split()}

if not TYPE_CHECKING:
    __all__ = sorted(_HOME_OF)

    def __getattr__(name: str) -> Any:
        if name not in _HOME_OF:
            raise AttributeError(f"module 'exactpss' has no attribute {name!r}")
        value = globals()[name] = getattr(import_module(f"exactpss.{_HOME_OF[name]}"), name)
        return value

    def __dir__() -> list[str]:
        return [*__all__, "__version__"]
