"""Short runs of the two fuzzers, and proof that their judge can tell a false claim."""

import pytest

import exactpss as ep
from tests.support import document
from tests.symbolic import formulas, mutants, truth
from tests.symbolic.test_forgeries import FIELD, HALF, ORTHANT, REFUTED, REGION, changed


def test_every_mutant_that_the_verifier_accepts_is_true():
    accepted = mutants.hunt(0, 1200)
    assert set(accepted) == {"region", "for_all", "pss", "positive_basis", "acyclic"}


def test_the_certified_matrix_is_the_given_one_and_each_view_agrees():
    assert set(formulas.hunt(0, 20)) == {"text", "sympy", "str", "latex", "family"}


@pytest.mark.parametrize(
    ("record", "change"),
    [
        (REGION, {"property": "acyclic"}),
        (HALF, {"signs": ["nonnegative"]}),
        (ORTHANT, {"signs": ["nonnegative"] * 2}),
        (REFUTED, {"point": ["1", "0"]}),
        (FIELD, {"kind": "positive_basis"}),
    ],
)
def test_the_judge_rejects_a_claim_about_something_else(record, change):
    (claim,) = ep.verify(document(record))
    truth.assert_true(record, claim)
    with pytest.raises(AssertionError):
        truth.assert_true(changed(record, **change), claim)
