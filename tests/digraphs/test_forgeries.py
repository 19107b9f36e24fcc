"""One forged certificate for each condition that the verifier checks about digraphs."""

import pytest

import exactpss as ep
from tests.digraphs.graphs import FIGURE_1, FIGURE_2, TRIANGLES, circuit
from tests.support import assert_rejected, record_of

EIGHT = [(0, 1), (1, 0), (0, 2), (2, 0)]
THETA = [(0, 1), (1, 2), (2, 0), (1, 3), (3, 0)]
CHORD = [*circuit(3), (1, 0)]
MAKERS = {
    "ears": lambda: ep.certify_strong(FIGURE_1),
    "loop": lambda: ep.certify_strong([(0, 1), (1, 0), (0, 0)]),
    "eight": lambda: ep.certify_strong(EIGHT),
    "cut": lambda: ep.certify_strong(FIGURE_2),
    "needed": lambda: ep.certify_minimally_strong(circuit(3)),
    "star": lambda: ep.certify_minimally_strong([(0, 1), (1, 0), (0, 2), (2, 3), (3, 2), (2, 0)]),
    "detour": lambda: ep.certify_minimally_strong(CHORD),
    "weak": lambda: ep.certify_minimally_strong(FIGURE_2),
    "network": lambda: ep.certify_network_matrix(FIGURE_2),
    "change": lambda: ep.certify_tree_change(FIGURE_2, [0, 1, 3], [1, 2, 3]),
    "IN": lambda: ep.certify_bridge(FIGURE_1),
    "IN eight": lambda: ep.certify_bridge(EIGHT),
    "IN loop": lambda: ep.certify_bridge([(0, 1), (1, 0), (0, 0)]),
    "INA": lambda: ep.certify_bridge(FIGURE_2),
    "theta": lambda: ep.classify_digraph(THETA)["n+1"],
    "triangles": lambda: ep.classify_digraph(TRIANGLES)["2n-3"],
    "pairs": lambda: ep.classify_digraph(EIGHT)["n+1"],
}
TRIANGLE = [[0, 1], [1, 2], [2, 0]]
FORGERIES = [
    ("ears", {"vertices": []}, "vertices must be one or more strings"),
    ("ears", {"vertices.0": 1}, "vertices must be one or more strings"),
    ("ears", {"vertices.0": "2"}, "vertices must be free of repeats"),
    ("ears", {"arcs.0": [0, 6]}, "arcs must be pairs of indices below 6"),
    ("ears", {"arcs.0": [0, True]}, "arcs must be pairs of indices"),
    ("ears", {"arcs.0": [0, -1]}, "arcs must be pairs of indices"),
    ("ears", {"arcs.0": 0}, "arcs must be pairs of indices"),
    ("ears", {"arcs.0": [0, 1, 2]}, "arcs must be pairs of indices"),
    ("ears", {"ears.1": []}, "ear 2 is empty"),
    ("ears", {"ears.1": [4, 6, 5]}, "ear 2 is not a directed path"),
    ("ears", {"ears.1": [4, 5]}, "ear 2 has an end outside the earlier digraph"),
    ("ears", {"root": 1}, "ear 1 has an end outside the earlier digraph"),
    ("ears", {"ears.1": [5, 6]}, "ear 2 has an end outside the earlier digraph"),
    ("ears", {"ears": [[0, 1, 2, 3]]}, "the ears miss a vertex"),
    ("ears", {"holds": False}, "the field cut is missing"),
    ("eight", {"ears": [[0, 1, 2, 3]]}, "ear 1 has an inner vertex that is not new"),
    ("loop", {"ears": [[0, 1], [0]]}, "two ears share an arc"),
    ("loop", {"ears": [[0, 1]]}, "the ears miss an arc"),
    ("cut", {"cut": []}, "a side of the cut is empty"),
    ("cut", {"cut": [0, 1, 2, 3]}, "a side of the cut is empty"),
    ("cut", {"cut": [3]}, "an arc crosses the cut backwards"),
    ("needed", {"ears": []}, "the ears miss a vertex"),
    ("needed", {"forward.parents": [2, 1]}, "in forward, a vertex comes before its parent"),
    ("needed", {"forward.parents": [0, True]}, "in forward, a vertex comes before its parent"),
    ("needed", {"forward.order": [0, 1]}, "forward.order must be a list of length 3"),
    ("needed", {"backward": {"order": [0, 1, 2], "parents": [0, 1]}}, "enters a subtree below"),
    ("star", {"forward": {"order": [0, 1, 2, 3], "parents": [0, 0, 1]}}, "enters a subtree below"),
    ("needed", {"arcs": [*TRIANGLE, [0, 1]], "ears": [[0, 1, 2], [3]]}, "not shown to be needed"),
    ("needed", {"arcs": [*TRIANGLE, [1, 1]], "ears": [[0, 1, 2], [3]]}, "not shown to be needed"),
    ("detour", {"redundant.detour": [3]}, "the redundant arc is used in its own detour"),
    ("detour", {"redundant.detour": [2]}, "the detour is not a directed path"),
    ("detour", {"redundant.detour": [1]}, "the detour ends at the wrong vertex"),
    ("detour", {"redundant.detour": []}, "the detour ends at the wrong vertex"),
    ("weak", {"cut": [3]}, "an arc crosses the cut backwards"),
    ("network", {"holds": False}, "has no negative form"),
    ("network", {"tree": [0, 1]}, "tree must be a list of length 3"),
    ("network", {"tree": [0, 1, 2]}, "tree holds a cycle"),
    ("network", {"tree": [1, 0, 3]}, "in D, the column of arc 1 is not its path"),
    ("network", {"shape": [0, 4], "matrix": []}, "does not have the shape of a network matrix"),
    ("network", {"matrix.0.0": "1/2"}, "D has an entry that is not an integer"),
    ("network", {"matrix.0.2": "1"}, "in D, the column of arc 3 is not its path"),
    ("change", {"holds": False}, "has no negative form"),
    ("change", {"new_tree": [0, 1, 2]}, "new_tree holds a cycle"),
    ("change", {"new_tree": [2, 1, 3]}, "in the form, the column of arc 2 is not its path"),
    ("change", {"factors.B.2": [[2], ["2"]]}, "differs from the form in column 4"),
    ("change", {"factors.B.2": [[2], ["2"]], "factors.Delta.3": "2"}, "Delta is not the identity"),
    ("IN", {"holds": False}, "the answer contradicts the form"),
    ("IN", {"pss.of_span": True}, "must answer for the whole space"),
    ("IN", {"arcs.0": [1, 0]}, "is not its path in the tree"),
    ("IN", {"roots": [1], "ears": [[4, 5, 6, 2, 3, 0], [1]]}, "the blocks are not the ears"),
    ("IN eight", {"ears": [[2, 3], [0, 1]]}, "P does not put the columns in the order of the ears"),
    ("IN loop", {"pss.factors.Delta.2": "2"}, "Delta is not the identity"),
    ("INA", {"cut": [3]}, "an arc crosses the cut backwards"),
    ("INA", {"y.2": "2"}, "y^T D does not mark the arcs of the cut"),
    ("INA", {"y.2": "1/2"}, "y^T D does not mark the arcs of the cut"),
    ("theta", {"holds": False}, "has no negative form"),
    ("theta", {"circuits": []}, "a circuit is missing or empty"),
    ("theta", {"circuits.1": []}, "a circuit is missing or empty"),
    ("theta", {"circuits.1": [0, 4, 3]}, "circuit 2 is not a directed path"),
    ("theta", {"circuits.1": [3, 4]}, "circuit 2 is not closed"),
    ("theta", {"circuits.1": [3, 4, 0]}, "does not begin with the arcs that it shares"),
    ("theta", {"circuits": [[0, 1, 2]]}, "the ears miss a vertex"),
    ("theta", {"arcs": [*map(list, THETA), [0, 0]]}, "the circuits miss an arc"),
    ("theta", {"circuits": [[0, 3, 4], [0, 1, 2]]}, "in the order of the circuits"),
    ("theta", {"form.x": ["0", "0"]}, "column 2 of N is not the printed one"),
    ("triangles", {"name": "n+1"}, "there are not two circuits"),
    ("pairs", {"name": "2n-3"}, "neither a triangle on the common arc nor a pair"),
    (
        "pairs",
        {"name": "2n-3", "arcs": [*TRIANGLE, [1, 0]], "circuits": [[0, 1, 2], [0, 3]]},
        "neither a triangle on the common arc nor a pair",
    ),
    (  # the counterexample to Corollary 5.3 as printed
        "pairs",
        {"arcs": [*TRIANGLE, [1, 0]], "circuits": [[0, 1, 2], [0, 3]]},
        "a circuit has no vertex of its own",
    ),
    (
        "pairs",
        {"form.factors.Delta": ["2"] * 4, "form.factors.B": [[[0], ["2"]], [[1], ["2"]]]},
        "Delta is not the identity",
    ),
]


@pytest.mark.parametrize(("maker", "changes", "message"), FORGERIES)
def test_forgery(maker, changes, message):
    record = record_of(MAKERS[maker]())
    for path, value in changes.items():
        *steps, last = (int(step) if step.isdigit() else step for step in path.split("."))
        place = record
        for step in steps:
            place = place[step]
        place[last] = value
    assert_rejected(record, message)
