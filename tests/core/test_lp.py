"""The exact simplex and the float guess, each on its own, and the guess when it lies."""

from fractions import Fraction
from random import Random

import pytest
from hypothesis import given
from hypothesis import strategies as st

import exactpss as ep
from exactpss.exact.vectors import Vectors
from exactpss.lp import Dependence, decide
from exactpss.lp.confirm import confirm
from exactpss.lp.decide import guided
from exactpss.lp.guess import guesses
from exactpss.lp.outcomes import Hint
from exactpss.lp.simplex import simplex
from tests import families, oracles
from tests.support import degenerate_matrices


def vectors(rows):
    return ep.matrix(rows)._scaled()[0]


def is_dependence(V, wanted, outcome):
    """Check either witness from its definition, and say which it is."""
    if isinstance(outcome, Dependence):
        assert min(outcome.x) >= 0 and all(outcome.x[j] > 0 for j in wanted)
        assert not any(sum(a * b for a, b in zip(row, outcome.x)) for row in zip(*V.columns))
        return True
    products = [sum(a * b for a, b in zip(outcome.y, column)) for column in V.columns]
    assert min(products) >= 0 and any(products[j] for j in wanted)
    return False


@given(degenerate_matrices(), st.data())
def test_the_simplex_alone(D, data):
    V = vectors(D)
    wanted = data.draw(st.lists(st.sampled_from(range(V.m)), min_size=1, unique=True))
    lineal = oracles.lineal(oracles.columns(D))
    expected = all(oracles.columns(D)[j] in lineal for j in wanted)
    assert is_dependence(V, wanted, simplex(V, wanted)) == expected


@pytest.mark.parametrize("seed", range(10))
def test_the_simplex_ends_on_highly_degenerate_systems(seed):
    rng = Random(seed)
    V = vectors([rng.choices([-1, 0, 0, 0, 1], k=40) for _ in range(14)])
    verdicts = [is_dependence(V, [j], simplex(V, [j])) for j in range(V.m)]
    assert all(verdicts) == is_dependence(V, range(V.m), simplex(V, range(V.m)))


@pytest.mark.parametrize(
    ("rows", "expected"),
    [
        (families.dense(30, 110, 0), True),
        (families.dense(30, 36, 0), False),
        (families.lineal(30, 0), False),
        (families.thin(20, 0), True),
        (families.positive_basis(30, 30, 0), True),
        (
            [[a * 10 ** (40 * i) for a in row] for i, row in enumerate(families.dense(20, 80, 0))],
            True,
        ),
    ],
    ids=["spanning", "acyclic", "lineal", "thin", "short weights", "beyond floats"],
)
def test_the_guess_alone(rows, expected):
    V = vectors(rows)
    outcomes = (confirm(V, range(V.m), hint) for hint in guesses(V, range(V.m)))
    assert is_dependence(V, range(V.m), next(filter(None, outcomes))) == expected


@pytest.mark.parametrize("seed", range(60))
def test_a_guesser_that_lies_changes_no_answer(seed):
    rng, rows = Random(seed), families.small(4, seed)

    def liar(V, wanted):
        for _ in range(rng.randint(0, 4)):
            y = rng.choice([None, [0] * V.n, rng.choices(range(-3, 4), k=V.n)])
            columns = rng.choices(range(V.m), k=rng.randint(0, V.m))
            x = rng.choice([None, [0] * V.m, rng.choices(range(-1, 3), k=V.m), [1] * V.m])
            yield Hint(columns, rng.choices([-1, 0, 1, 5], k=len(wanted)), y, x)

    V = vectors(rows)
    expected = oracles.is_pss_of_span(oracles.columns(rows))
    assert is_dependence(V, range(V.m), guided(V, range(V.m), liar)) == expected


@pytest.mark.parametrize("seed", range(24))
def test_each_fast_path_agrees_with_plain_pivots(seed):
    """Guesses, short weights, sampled columns and common denominators, on either answer."""
    rng = Random(seed)
    n, m = rng.choice([(17, 30), (18, 40), (20, 21), (4, 500), (17, 200)])
    entries = rng.choice([[-1, 0, 0, 0, 1], range(-9, 10), ["0.25", "-1.5", "0.001", "-0.7"]])
    rows = [rng.choices(entries, k=m) for _ in range(n)]
    if seed % 3 == 0:
        rows[0] = rng.choices([0, 0, 0, 1], k=m)
    rows[1] = [Fraction(a) + Fraction(b) for a, b in zip(rows[1], rows[2])]
    rows[0] = [Fraction(a) - b for a, b in zip(rows[0], rows[1])]  # so that no row has one sign
    rows += rows[:1] * (seed % 2)
    plain = Vectors(len(rows), [[int(a * 1000) for a in c] for c in oracles.columns(rows)])
    expected = is_dependence(plain, range(m), simplex(plain, range(m)))
    assert is_dependence(vectors(rows), range(m), decide(vectors(rows), range(m))) == expected
    assert ep.verify(ep.certify_pss(rows, of_span=True))[0].holds == expected
