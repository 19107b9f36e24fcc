"""Critical vectors, matrices and structure, and the list of IN forms."""

from itertools import islice, product
from random import Random

import pytest
from flint import fmpz_mat
from hypothesis import given

import exactpss as ep
from tests import families, oracles
from tests.support import CASES, ROOT, assert_identity, command, degenerate_matrices


@pytest.mark.parametrize("case", CASES["critical"], ids=lambda case: case["name"])
def test_listed_critical_matrices(case):
    assert ep.verify(ep.certify_critical(case["matrix"]))[0].holds == case["critical"]


@pytest.mark.parametrize("n", [1, 2, 3])
def test_critical_vectors_by_proposition_5_1(n):
    for v in product([-2, -1, 0, 1], repeat=n):
        certificate = ep.certify_critical(list(v))
        assert ep.verify(certificate)[0].holds == oracles.is_critical_vector(v)
        if certificate:
            assert [v[i] for i in certificate.cone] == [max(0, *v)] * len(certificate.cone)
            assert len(certificate.cone) == 2 or max(v) == 0


@given(degenerate_matrices(3, 3))
def test_critical_matrices_against_sampled_combinations(X):
    def is_critical(u):
        v = [0, *(sum(a * b for a, b in zip(row, u)) for row in X)]
        return v.count(max(v)) > 1

    certificate = ep.certify_critical(X)
    ep.verify(certificate)
    if certificate:
        assert all(map(is_critical, product(range(4), repeat=len(X[0]))))
        assert certificate.cone is not None or len(X) > 2  # Proposition 5.2
    else:
        assert min(certificate.u) >= 0 and not is_critical(certificate.u)


def test_a_row_may_need_a_true_convex_combination():
    X = [[1, -1, 0], [1, -1, 0], [-1, 1, 0], [-1, 1, 0]]
    certificate = ep.certify_critical(X)
    assert ep.verify(certificate)[0].holds and certificate.cone is None


def random_in_matrix(rng):
    heights = [rng.randint(1, 2) for _ in range(rng.randint(1, 3))]
    n, top, N = sum(heights), 0, []
    for height in heights:
        N.append(
            [*rng.choices([0, 0, 0, 0, 1, -1], k=top), *[-1] * height, *[0] * (n - top - height)]
        )
        top += height
    return [[int(i == j) for j in range(n)] + [c[i] for c in N] for i in range(n)], heights


def test_the_repaired_test_is_the_definition_of_a_positive_basis():
    rng, verdicts = Random(0), []
    for _ in range(150):
        D, heights = random_in_matrix(rng)
        structure = ep.critical_structure(D)
        assert structure.normal_form == ep.matrix(D) and list(structure.blocks) == heights
        assert ep.verify(structure)[0].holds == oracles.is_basis_of_span(oracles.columns(D))
        verdicts.append(structure.holds)
    assert 20 < sum(verdicts) < 130


def test_the_example_in_r5():
    path = ROOT / "docs/examples" / "theorem-5.2.txt"
    structure = ep.critical_structure(ep.read_matrix(path))
    assert structure.holds and not structure.printed and structure.blocks == (2, 2, 1)
    first = structure.critical_blocks[0]
    assert (first.X.tolist(), first.printed, first.repaired) == ([[0, 0], [-1, 1]], False, True)
    assert "the two tests differ on block 1" in command("check", path).stdout


def test_d58_has_128_forms_and_none_is_nonpositive():
    D = ep.read_matrix(ROOT / "docs/examples" / "d-5-8.txt")
    forms = list(ep.in_forms(D))
    assert len({form.permutation for form in forms}) == len(forms) == 128
    for form in forms:
        assert_identity(D, form)
        assert any(a > 0 for row in form.normal_form.tolist() for a in row[5:])


def test_the_example_in_r16_has_9216_forms_and_fails_the_printed_test():
    K = [(1, *signs) for signs in product([1, -1], repeat=3)] * 2
    K += [(3, a, b, 0) for a, b in product([2, -2], repeat=2)]
    D = fmpz_mat(K).transpose().nullspace()[0].transpose().tolist()[:16]
    forms = list(ep.in_forms(D))
    assert len(forms) == 9216
    for form in [ep.critical_structure(D), *forms[::401]]:
        assert ep.verify(form)[0].holds and not form.printed


def test_forms_are_listed_lazily():
    forms = ep.in_forms(families.positive_basis(25, 25, 0))  # there are 25! · 2^25
    assert [form.blocks for form in islice(forms, 3)] == [(1,) * 25] * 3


def test_random_bases_are_bases_and_some_have_blocks_that_are_not_critical():
    for ell, s in [(1, 1), (3, 2), (4, 2), (4, 4), (5, 3)]:
        D = ep.random_positive_basis(ell, s, seed=ell, rows=ell + 1)
        assert ep.random_positive_basis(ell, s, seed=ell, rows=ell + 1) == D
        assert D.shape == (ell + 1, ell + s) and oracles.rank(D.tolist()) == ell
        assert oracles.is_basis_of_span(oracles.columns(D.tolist()))
    structures = [ep.critical_structure(ep.random_positive_basis(8, 4, seed=k)) for k in range(40)]
    assert all(structures) and {structure.printed for structure in structures} == {True, False}


def test_lemma_5_2_also_where_the_given_form_cannot_be_normalised():
    stuck = 0
    for seed in range(150):
        D = ep.random_positive_basis(5 + seed % 4, 3 + seed % 3, seed=seed)
        stuck += any(
            b.X.shape[0] == 2 and not b.printed for b in ep.critical_structure(D).critical_blocks
        )
        structure = ep.critical_structure(D, normalise=True)
        assert_identity(D, structure)
        for block in structure.critical_blocks:
            if block.X.shape[0] == 2:
                first, second = block.X.tolist()
                assert not any(first) and max(second) <= 0
    assert stuck
