"""Section 2: strong digraphs. The engine's answer stands against a search of all cuts or ears."""

from exactpss.digraphs.strong import is_strong
from exactpss.statements.checks import Result, iff
from exactpss.statements.graphs import connected, has_ear_decomposition, oriented_cuts
from exactpss.statements.grounds import DIGRAPHS

RESULTS = [
    Result(
        "proposition-2.1",
        "A connected digraph fails to be strong iff it has an oriented cut.",
        iff(
            DIGRAPHS, lambda G: not is_strong(G), lambda G: bool(oriented_cuts(G)), given=connected
        ),
    ),
    Result(
        "theorem-2.1",
        "A digraph is strong iff it has an ear decomposition, with ears not tied to earlier ones.",
        iff(DIGRAPHS, is_strong, lambda G: has_ear_decomposition(G, repaired=False), false="if"),
    ),
    Result(
        "theorem-2.1-repaired",
        "The same, where an ear ends in the earlier graph and brings just its inner vertices.",
        iff(DIGRAPHS, is_strong, lambda G: has_ear_decomposition(G, repaired=True)),
    ),
]
