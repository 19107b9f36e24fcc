"""Parameters with signs: proved for all values, refuted at a point, or undecided."""

import random

import pytest
from sympy import Matrix, Rational, Symbol, sqrt, symbols

import exactpss as ep
from tests.symbolic.matrices import theorem_5_3, theorem_5_4

x, y = symbols("x y", positive=True)
u, v = symbols("u v", nonnegative=True)
p, q = Symbol("p", negative=True), Symbol("q", nonpositive=True)
ORACLES = {
    ep.certify_pss: ep.is_pss,
    ep.certify_positive_basis: ep.is_positive_basis,
    ep.certify_acyclic: ep.is_acyclic,
}


def decided(question, D, **options):
    """The verified answer. A counterexample is also put to the engine for constant matrices."""
    certificate = question(D, **options)
    assert ep.verify(certificate)[0].holds == bool(certificate)
    if not certificate:
        at = Matrix(D).xreplace(certificate.point)
        assert not all(a.is_finite for a in at) or not ORACLES[question](at, **options)
    return certificate.holds


@pytest.mark.parametrize("ell", range(2, 9))
def test_the_if_of_theorems_5_3_and_5_4(ell):
    for D in [theorem_5_3(ell), *(theorem_5_4(ell, k) for k in range(1, ell))]:
        certificate = ep.certify_positive_basis(D)
        (claim,) = ep.verify(certificate)
        assert claim.holds and claim.text.endswith(f"are a positive basis of R^{ell}.")
        assert claim.text.count("<= 0") == len(D.free_symbols)


def test_the_theorems_hold_in_a_subspace_and_fail_for_the_other_sign():
    for D in (theorem_5_3(5), theorem_5_4(5, 3)):
        tall = D.col_join(D[0, :] + D[1, :])
        assert decided(ep.certify_positive_basis, tall, of_span=True)
        assert not decided(ep.certify_positive_basis, tall)
        flipped = D.xreplace({s: -s for s in D.free_symbols})
        assert decided(ep.certify_pss, flipped)
        assert not decided(ep.certify_positive_basis, flipped)


@pytest.mark.parametrize(
    ("D", "expected"),
    [
        ([[1, 0, -x], [0, 1, -y]], True),
        ([[1, 0, -x], [0, 1, -u]], False),
        ([[1, 0, p], [0, 1, q - x]], True),
        ([[1, p * q - u]], False),
        ([[1, -x / y, u]], True),
        ([[1, x - y, -1]], True),
        ([[x - y, 1, -1]], True),
        ([[1, x * y - x**2 - y**2]], True),
        ([[1, -((7 * x - 13 * y) ** 2)]], False),
        ([[1, -x / u]], False),
        ([[1, -x]], True),
        ([[1, -u]], False),
        ([[1, p]], True),
        ([[1, q]], False),
        ([[1, q - 1]], True),
        ([[1, -1 / u]], False),
        ([[1, x - x**2 - 1]], True),
        ([[1, -((x - 1000) ** 2)]], False),
        ([[1, -((x + 1000) ** 2)]], True),
        ([[1, -1, u - 5, 1 / (u + 1)]], True),
    ],
    ids=str,
)
def test_positive_spanning_for_all_values(D, expected):
    assert decided(ep.certify_pss, D) == expected == ep.is_pss(D)


def test_acyclic_for_all_values():
    assert decided(ep.certify_acyclic, [[x, 1, y], [-y, u, x - y]])
    assert decided(ep.certify_acyclic, [[x - y, 1], [y, 0]])
    assert not decided(ep.certify_acyclic, [[1, x - y]])


def test_one_parameter_may_fail_only_at_an_irrational_point():
    assert ep.certify_pss([[1, -((x**2 - 2) ** 2)]]).point == {x: sqrt(2)}
    assert ep.certify_pss([[1, -((3 * x - 2) ** 2)]]).point == {x: Rational(2, 3)}


def test_what_is_neither_proved_nor_refuted_is_undecided():
    with pytest.raises(ep.Undecided):  # it fails only where x / y is irrational
        ep.is_pss([[1, -((x**2 - 2 * y**2) ** 2)]])


def test_a_point_that_other_assumptions_exclude_is_no_refutation():
    n = Symbol("n", positive=True, integer=True)
    assert ep.is_pss([[1, -n]])
    assert not ep.is_pss([[1, -((n - 3) ** 2)]])
    with pytest.raises(ep.Undecided, match="n = 1/2"):
        ep.is_pss([[1, -((2 * n - 1) ** 2)]])


def test_symbols_whose_names_would_coincide_stay_apart():
    a, b = symbols("x_1 x_{1}", positive=True)
    assert not decided(ep.certify_pss, [[1, a - 2 * b]])
    with pytest.raises(ep.InputError, match="there are 101 parameters"):
        ep.is_pss([list(symbols("z:101", positive=True))])


def test_a_symbol_needs_a_sign():
    with pytest.raises(ep.InputError, match="the parameter t has no sign"):
        ep.is_pss([[1, x, Symbol("t")]])


@pytest.mark.parametrize("seed", range(20))
def test_what_is_proved_holds_at_random_points(seed):
    draw = random.Random(seed)
    entries = [0, 1, -1, x, -x, u, -u, p, q, -1 - u, x + q, x * p]
    D = Matrix(2, draw.randint(2, 5), lambda i, j: draw.choice(entries))
    for question, oracle in ORACLES.items():
        try:
            holds = decided(question, D)
        except ep.Undecided:
            continue
        for _ in range(10 * holds):
            a, b, c, d = (Rational(draw.randint(k, 30), 7) for k in (1, 0, 1, 0))
            assert oracle(D.xreplace({x: a, u: b, p: -c, q: -d}))
