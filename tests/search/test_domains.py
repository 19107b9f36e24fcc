"""Domains hold what they say, and skip only true copies."""

import sys
from collections import Counter
from fractions import Fraction
from itertools import combinations_with_replacement, pairwise, permutations, product
from random import Random

import networkx as nx
import pytest
from hypothesis import find, given

import exactpss as ep
from exactpss import domains
from tests import oracles

MOVES = ["column order", "column scaling", "row order", "row signs"]


def columns_of(D):
    return tuple(zip(*D.tolist()))


def least_image(columns, moves):
    """The least matrix in the orbit, by trying every row operation."""
    n = len(columns[0])
    if "column scaling" in moves:
        columns = [[Fraction(a, max(map(abs, c)) or 1) for a in c] for c in columns]
    arrange = sorted if "column order" in moves else list
    return min(
        tuple(arrange(tuple(s * c[i] for s, i in zip(signs, order)) for c in columns))
        for order in (permutations(range(n)) if "row order" in moves else [range(n)])
        for signs in product([1, -1] if "row signs" in moves else [1], repeat=n)
    )


@pytest.mark.parametrize("chosen", list(product([0, 1], repeat=4)))
@pytest.mark.parametrize("n, m, entries", [(2, 3, [-1, 0, 1]), (2, 2, [-2, -1, 0, 1, 2])])
def test_one_matrix_from_each_orbit(n, m, entries, chosen):
    moves = [move for move, taken in zip(MOVES, chosen) if taken]
    orbits = {least_image(c, moves) for c in product(product(entries, repeat=n), repeat=m)}
    found = domains.matrices([n], [m], entries=entries).all(symmetries=moves)
    assert sorted(least_image(columns_of(D), moves) for D in found) == sorted(orbits)


def test_three_rows_up_to_equivalence():
    everything = combinations_with_replacement(product([-1, 0, 1], repeat=3), 2)
    orbits = {least_image(columns, MOVES) for columns in everything}
    assert len(list(domains.matrices([3], [2]).all(symmetries="equivalence"))) == len(orbits)


def test_binary_matrices_up_to_row_and_column_order_are_oeis_a028657():
    squares = (domains.matrices([n], [n], entries=[0, 1]) for n in range(1, 6))
    counts = [len(list(d.all(symmetries=["row order", "column order"]))) for d in squares]
    assert counts == [2, 7, 36, 317, 5624]


def test_row_signs_skip_nothing_when_the_copies_are_outside_the_domain():
    assert len(list(domains.matrices([2], [2], entries=[0, 1]).all(symmetries="row signs"))) == 16


@pytest.mark.parametrize(
    "make, symmetries, counts",
    [
        (domains.digraphs, "isomorphism", [1, 3, 16, 218]),  # OEIS A000273
        (lambda n: domains.digraphs(n, loops=True), "isomorphism", [2, 10, 104]),  # A000595
        (domains.strong_digraphs, "isomorphism", [1, 1, 5, 83]),  # A035512
        (domains.strong_digraphs, (), [1, 1, 18, 1606]),  # A003030
        (domains.minimally_strong_digraphs, "isomorphism", [1, 1, 2, 5, 15, 63]),  # A130756
        (domains.minimally_strong_digraphs, (), [1, 1, 5, 58]),  # A130768
    ],
)
def test_digraph_counts(make, symmetries, counts):
    found = [len(list(make([n]).all(symmetries=symmetries))) for n in range(1, len(counts) + 1)]
    assert found == counts


def test_one_multidigraph_from_each_class():
    def least(arcs):
        return min(tuple(sorted((p[u], p[v]) for u, v in arcs)) for p in permutations(range(3)))

    classes = set(map(least, combinations_with_replacement(product(range(3), repeat=2), 4)))
    found = domains.digraphs([3], arcs=[4], loops=True, parallel=True).all(symmetries="isomorphism")
    assert sorted(least(list(G.edges())) for G in found) == sorted(classes)


def test_in_matrices_are_counted_by_their_free_entries():
    # Heights (3), (1,2), (2,1) and (1,1,1) leave 0, 1, 2 and 3 entries free.
    found = list(domains.in_matrices([3]).all())
    assert len(set(found)) == len(found) == 1 + 3 + 9 + 27
    assert all(ep.certify_shape(M, "IN") for M in found)
    assert len(list(domains.in_matrices([3]).all(symmetries="order within blocks"))) == 37


def test_positive_bases_are_the_forms_that_meet_the_definition():
    forms = domains.in_matrices(3).all(symmetries="equivalence")
    wanted = [M for M in forms if oracles.is_basis_of_span(columns_of(M))]
    assert list(domains.positive_bases(3).all(symmetries="equivalence")) == wanted
    with pytest.raises(ep.InputError, match="cannot exhaust positive bases"):
        domains.positive_bases(3).all()


def test_sampled_positive_bases_have_their_size():
    drawn = list(domains.positive_bases(4, blocks=[2], codimension=1).sample(25))
    for D in drawn:
        assert oracles.is_basis_of_span(columns_of(D))
        assert D.shape[1] == oracles.rank(columns_of(D)) + 2
    assert {D.shape[1] - D.shape[0] for D in drawn} == {1, 2}


def test_samples_reach_degenerate_matrices_even_with_many_entries():
    seen = Counter()
    for D in domains.matrices([4], [6], entries=range(-9, 10)).sample(300):
        columns, certificate = columns_of(D), ep.certify_pss(D)
        seen["zero column"] += not all(map(any, columns))
        seen["repeated column"] += len(set(filter(any, columns))) < sum(map(any, columns))
        seen["low rank"] += certificate.rank < 4
        seen["proper lineality"] += 0 < certificate.lineality < 4
        seen["pss"] += certificate.holds
    assert min(seen.values()) >= 5, seen


def test_sampled_digraphs_are_what_they_should_be():
    strong = list(domains.strong_digraphs(6, arcs=9, loops=True, parallel=True).sample(100))
    assert all(nx.is_strongly_connected(G) and len(G.edges) <= 9 for G in strong)
    assert any(map(nx.number_of_selfloops, strong))
    assert any(len(set(G.edges())) < len(G.edges) for G in strong)
    minimal = list(domains.minimally_strong_digraphs([5]).sample(300))
    assert {len(G.edges) for G in minimal} == {5, 6, 7, 8}
    for G in minimal[:50]:
        assert nx.is_strongly_connected(G)
        assert not any(nx.is_strongly_connected(nx.restricted_view(G, [], [a])) for a in G.edges)


SMALL = domains.matrices(2, 3)
ASSORTED = [
    SMALL,
    domains.in_matrices(4, blocks=3, entries=["1/2", 0]),
    domains.positive_bases(3, codimension=1),
    domains.digraphs(3, arcs=3, loops=True, parallel=True),
    domains.strong_digraphs(3, loops=True),
    domains.minimally_strong_digraphs(5),
    domains.product(domains.matrices(1, 2), domains.strong_digraphs(3)),
    domains.union(domains.listed("numbers", range(5)), SMALL.map("transposes", lambda D: D.T)),
]


@pytest.mark.parametrize("domain", ASSORTED, ids=repr)
def test_a_walk_can_be_cut_anywhere(domain):
    listing, rng = domain._whole(domain._symmetries), Random(1)
    whole = list(listing.walk(0, listing.slots))
    assert len(whole) == listing.steps  # Burnside's count against the enumeration
    assert all(domain._contains(data) for _, data in whole if data is not None)
    for cuts in (range(listing.slots), sorted(rng.choices(range(listing.slots), k=5))):
        edges = [0, *cuts, listing.slots]
        assert [step for a, b in pairwise(edges) for step in listing.walk(a, b)] == whole


@pytest.mark.parametrize("domain", ASSORTED, ids=repr)
def test_samples_are_members_and_junk_is_not(domain):
    assert all(domain._contains(domain._numbered(3, k)) for k in range(50))
    assert not any(map(domain._contains, [(), 99, ((),), (9, 9, 9), (((7,),),), Fraction(1, 2)]))


def test_strategies_reach_and_shrink():
    D = find(domains.matrices(3, 5).strategy(), lambda D: D.shape[0] > 1 and ep.is_pss(D))
    assert D.shape[0] == 2
    M = find(domains.in_matrices(4).strategy(), lambda M: max(M.tolist()[0][M.shape[0] :]) > 0)
    assert M.shape[0] <= 3


@given(domains.product(*ASSORTED, domains.sampled("floats", Random.random)).strategy())
def test_every_domain_is_a_strategy(case):
    assert ep.is_positive_basis(case[2], of_span=True) and ep.is_minimally_strong(case[5])
    assert 0 <= case[-1] < 1


def test_a_strategy_names_its_extra(monkeypatch):
    monkeypatch.setitem(sys.modules, "hypothesis", None)
    with pytest.raises(ImportError, match=r"exactpss\[hypothesis\]"):
        SMALL.strategy()


@pytest.mark.parametrize(
    "call, message",
    [
        (lambda: domains.matrices(0, 3), "rows must be a whole number from 1"),
        (lambda: domains.matrices(2.5, 3), "rows must be"),
        (lambda: domains.matrices(range(1, 10**12), 3), "rows must be"),
        (lambda: domains.matrices(2, []), "columns lists no size"),
        (lambda: domains.matrices(2, 2, entries=3), "entries must list"),
        (lambda: domains.matrices(2, 2, entries=["x"]), "entries: "),
        (lambda: domains.matrices(30, 60).all(symmetries="equivalence"), "cannot exhaust"),
        (lambda: domains.in_matrices(40).all(), "cannot exhaust"),
        (lambda: domains.digraphs(40).all(), "cannot exhaust"),
        (lambda: domains.in_matrices(2, blocks=[3]), "more blocks than rows"),
        (lambda: domains.digraphs(3, parallel=True), "give the number of arcs"),
        (lambda: domains.strong_digraphs([4], arcs=3), "no strong digraphs"),
        (lambda: SMALL.all(symmetries="isomorphism"), "not a symmetry of this domain"),
        (lambda: domains.listed("a set", {1, 2}), "fixed order"),
        (lambda: domains.listed("nothing", []), "list from 1 to"),
        (lambda: domains.product([SMALL, SMALL]), "separate arguments"),
        (lambda: domains.union(SMALL, domains.product(SMALL, SMALL)), "same number"),
    ],
)
def test_bad_domains(call, message):
    with pytest.raises(ep.InputError, match=message):
        call()
