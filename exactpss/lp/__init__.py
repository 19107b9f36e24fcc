"""Linear programming: one question, answered with an exact witness either way.

Given vectors and some *wanted* ones among them, exactly one of these exists:

- a `Dependence`: x ≥ 0 with Vx = 0, positive on every wanted column;
- a `Separation`: y with yᵀV ≥ 0, positive on some wanted column.

Wanting every column is Stiemke's alternative, and wanting one is Farkas's.
"""

from exactpss.lp.decide import decide, in_cone
from exactpss.lp.outcomes import Dependence, Separation

__all__ = ["Dependence", "Separation", "decide", "in_cone"]
