"""Strong and minimally strong digraphs, against NetworkX and the definitions."""

import pickle
from itertools import pairwise

import networkx as nx
import numpy as np
import pytest
from hypothesis import given

import exactpss as ep
from exactpss.digraphs.digraph import as_digraph
from exactpss.digraphs.dominators import Dominators
from tests.digraphs import graphs
from tests.digraphs.graphs import connected_arcs, strong_arcs
from tests.support import record_of


@given(connected_arcs() | strong_arcs())
def test_answers_follow_the_definitions(arcs):
    strong, minimal = ep.certify_strong(arcs), ep.certify_minimally_strong(arcs)
    assert bool(strong) == ep.verify(strong)[0].holds == graphs.strong_without(arcs)
    assert bool(minimal) == ep.verify(minimal)[0].holds == graphs.minimal(arcs)
    if strong:
        assert len(strong.ears) == len(arcs) - len(strong.digraph.names) + 1
    else:
        first, second = strong.cut
        assert first and second and not any(u in second and v in first for u, v in arcs)
    if minimal.redundant is not None:
        assert graphs.strong_without(arcs, minimal.redundant)


@given(strong_arcs())
def test_each_needed_arc_is_alone_in_its_cut(arcs):
    certificate = ep.certify_minimally_strong(arcs)
    for j in range(len(arcs)):
        if graphs.strong_without(arcs, j):
            with pytest.raises(ep.InputError, match="stays strong"):
                certificate.cut_without(j)
        else:
            first, second = certificate.cut_without(j)
            assert [k for k, (u, v) in enumerate(arcs) if u in second and v in first] == [j]


@given(strong_arcs(ears=25))
def test_dominators_agree_with_networkx(arcs):
    G = as_digraph(arcs)
    expected = nx.immediate_dominators(nx.DiGraph(list(G.arcs)), 0) | {0: 0}
    assert dict(enumerate(Dominators(G).parent)) == expected


@pytest.mark.parametrize(
    ("n", "arcs", "strong", "minimal"),
    [
        (1, [], True, True),
        (1, [(0, 0)], True, False),
        (2, [], False, False),
        (2, [(0, 1)], False, False),  # an ear by the printed Definition 2.1
        (2, [(0, 1), (0, 1), (1, 0)], True, False),
        (3, [(0, 1), (1, 0)], False, False),
        (3, [(1, 2), (2, 1)], False, False),
        (4, [(0, 1), (1, 0), (2, 3), (3, 2)], False, False),
    ],
)
def test_degenerate_digraphs(n, arcs, strong, minimal):
    G = graphs.multigraph(n, arcs)
    assert ep.verify(ep.certify_strong(G))[0].holds is ep.is_strong(G) is strong
    assert (
        ep.verify(ep.certify_minimally_strong(G))[0].holds is ep.is_minimally_strong(G) is minimal
    )


def test_figure_1_has_the_ears_of_the_paper():
    assert ep.certify_strong(ep.read_digraph("docs/examples/figure-1.dot")).ears == (
        (0, 1, 2, 3),
        (4, 5, 6),
    )


def test_long_digraphs_need_no_recursion_and_get_linear_certificates():
    n = 20_000
    path = list(pairwise(range(n)))
    for arcs in (graphs.circuit(n), path + [(v, u) for u, v in path]):
        certificate = ep.certify_minimally_strong(arcs)
        assert ep.verify(certificate)[0].holds
        assert len(certificate.to_json()) < 100 * n


def test_vertices_that_print_alike_stay_apart():
    certificate = ep.certify_strong([(1, "1")])
    assert certificate.cut == ((1,), ("1",))
    assert record_of(certificate)["vertices"] == ["1", "'1'"]
    assert not ep.verify(ep.certify_strong([(float("nan"), float("nan"))]))[0].holds


def test_other_containers_of_arcs():
    arcs = graphs.circuit(3)
    for G in (iter(arcs), np.array(arcs), set(arcs), nx.DiGraph(arcs).edges, list(map(list, arcs))):
        assert ep.is_minimally_strong(G)
    G = pickle.loads(pickle.dumps(ep.certify_strong([("b", "a"), ("a", "b"), ("b", "a")]))).digraph
    assert sorted(G.to_networkx().edges) == [("a", "b", 1), ("b", "a", 0), ("b", "a", 2)]


@pytest.mark.parametrize(
    ("G", "message"),
    [
        ([], "no vertex"),
        (nx.DiGraph(), "no vertex"),
        (nx.path_graph(2), "undirected"),
        ("edges.txt", "use read_digraph"),
        ({1: [2]}, "not a value of type dict"),
        (None, "not a value of type NoneType"),
        (np.array(3), "not a value of type ndarray"),
        (["ab"], "arc 1 is not a pair"),
        ([(1, 2), {1, 2}], "arc 2 is not a pair"),
        ([(1, 2, 3)], "arc 1 is not a pair"),
        ([(1, [2])], "not hashable"),
        (ep.Digraph(("a", "a"), ()), "distinct strings"),
        (ep.Digraph(("a",), ((0, 1),)), "indices below 1"),
    ],
)
def test_bad_digraphs(G, message):
    with pytest.raises(ep.InputError, match=message):
        ep.is_strong(G)
