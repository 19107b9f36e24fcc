"""The minimally strong digraphs, against published counts and against nauty."""

import subprocess
from collections import Counter
from itertools import islice

import networkx as nx
import pytest

import exactpss as ep
from tests.digraphs import graphs


def nauty(*argv, stdin=""):
    run = subprocess.run(argv, input=stdin, capture_output=True, text=True, check=True, timeout=120)
    return run.stdout


def digraph6(G):
    n = len(G)
    bits = "".join("01"[G.has_edge(u, v)] for u in range(n) for v in range(n))
    sixes = (bits[k : k + 6].ljust(6, "0") for k in range(0, len(bits), 6))
    return "&" + chr(63 + n) + "".join(chr(63 + int(six, 2)) for six in sixes) + "\n"


def canonical(digraphs):
    return sorted(nauty("nauty-labelg", "-q", stdin="".join(map(digraph6, digraphs))).split())


def test_counts_are_those_of_oeis_a130756():
    counts = [sum(1 for _ in ep.minimally_strong_digraphs(n)) for n in range(1, 10)]
    assert counts == [1, 1, 2, 5, 15, 63, 288, 1526, 8627]


def test_each_is_minimal_and_the_counts_by_arcs_are_right():
    found = list(ep.minimally_strong_digraphs(6))
    assert all(list(G) == list(range(6)) and graphs.minimal(list(G.edges)) for G in found)
    assert Counter(G.number_of_edges() for G in found) == {6: 1, 7: 6, 8: 27, 9: 23, 10: 6}


@pytest.mark.needs("nauty-directg")
def test_the_classes_are_those_that_nauty_generates(tmp_path):
    path = tmp_path / "all.d6"
    path.write_text(nauty("nauty-directg", "-q", "-e5:8", stdin=nauty("nauty-geng", "-qc", "5")))
    every = (graphs.multigraph(5, G.arcs) for G in ep.read_digraphs(path))
    expected = [G for G in every if graphs.minimal(list(G.edges()))]
    assert canonical(ep.minimally_strong_digraphs(5)) == canonical(expected)


@pytest.mark.needs("nauty-labelg")
def test_no_two_are_isomorphic():
    assert len(set(canonical(ep.minimally_strong_digraphs(8)))) == 1526


def test_it_is_lazy():
    for G in islice(ep.minimally_strong_digraphs(500), 5):
        assert type(G) is nx.DiGraph and len(G) == 500 and ep.is_minimally_strong(G)


@pytest.mark.parametrize("n", [0, -1, 2.0, "3", True, None, 10**9])
def test_a_bad_size_is_refused_at_once(n):
    with pytest.raises(ep.InputError, match="number of vertices"):
        ep.minimally_strong_digraphs(n)
