"""Structural equivalence: is E = B⁻¹ D P Δ? Start reading at `decide`."""

from exactpss.equivalence.classes import equivalence_classes
from exactpss.equivalence.decide import certify_equivalent, is_equivalent

__all__ = ["certify_equivalent", "equivalence_classes", "is_equivalent"]
