"""Each condition of the verifier broken alone, and a false "no" with each kind of evidence."""

from fractions import Fraction

import pytest

import exactpss as ep
from tests import families
from tests.equivalence import pairs
from tests.support import assert_rejected, document, forged, record_of


def about(rows):
    return {"shape": [len(rows), len(rows[0])], "matrix": [list(map(str, row)) for row in rows]}


def proof(D, E, **options):
    return record_of(ep.certify_equivalent(D, E, **options))


def no(D, E, **evidence):
    return {"kind": "equivalent", "holds": False, **about(D), "other": about(E), **evidence}


YES = {
    **no([[1, 0, -1], [0, 1, -1]], [[0, 2, -1], [1, 0, -1]]),
    "holds": True,
    "factors": {
        "P": [1, 0, 2],
        "Delta": ["1", "2", "1"],
        "implicit": 0,
        "B": [[[0], ["1"]], [[1], ["1"]]],
    },
}
PLANE = [[1, 0, -1, -1], [0, 1, -1, -2]]
DIFFERENT = {
    "shape": ([[1, 2]], [[1]]),
    "rank": ([[1, 0], [0, 1]], [[1, 1], [1, 1]]),
    "zero_columns": ([[1, 0]], [[1, 1]]),
    "rays": ([[1, 2]], [[1, -2]]),
    "lines": ([[1, 0, -1], [0, 1, 0]], [[1, 0, -1], [0, 1, -1]]),
    "components": (pairs.with_identity([[1], [1], [0]]), pairs.with_identity([[1], [1], [1]])),
    "lineality": (pairs.moment_curve(2, range(5)), [[1, 0, -1, 1, -2], [0, 1, -2, -1, 1]]),
}
INVARIANT = {name: proof(D, E, budget=0) for name, (D, E) in DIFFERENT.items()}
TWO, THREE = pairs.whirl(3, 2), pairs.whirl(3, 3)
# The analyses: by signatures alone, by colours on each basis, and by pins and cycles.
SIGNATURES = proof([[1, 0, -1], [0, 1, -1]], [[1, 0, 1], [0, 1, 1]])
COLOURS = proof(PLANE, [[1, 0, -1, -1], [0, 1, -1, -3]])
CYCLES = proof(TWO, THREE)
SUMS = proof(pairs.direct_sum(TWO, TWO), pairs.direct_sum(TWO, THREE))

COMPARISON = "analysis__comparisons__0"
BASIS = f"{COMPARISON}__cases__0"
PIN = f"{BASIS}__cases__0"
LEAF = f"{PIN}__cases__0"
(FIRST,) = CYCLES["analysis"]["comparisons"]
(ON_BASIS,) = FIRST["cases"]


def cycles(place, **changes):
    return forged(CYCLES, **{f"{place}__{key}": value for key, value in changes.items()})


def test_the_sound_certificates_are_accepted():
    records = [YES, *INVARIANT.values(), SIGNATURES, COLOURS, CYCLES, SUMS]
    assert [claim.holds for claim in ep.verify(document(*records))] == [True] + [False] * 11
    assert [record["invariant"]["name"] for record in INVARIANT.values()] == list(INVARIANT)
    assert not SIGNATURES["analysis"]["comparisons"]
    assert not COLOURS["analysis"]["comparisons"][0]["cases"]


@pytest.mark.parametrize("name", INVARIANT)
def test_an_invariant_cannot_separate_equivalent_matrices(name):
    record = INVARIANT[name]
    invariant = dict(record["invariant"])
    if "witnesses" in invariant:
        invariant["witnesses"] = invariant["witnesses"][:1] * 2
    same = forged(record, other=about(DIFFERENT[name][0]), invariant=invariant)
    assert_rejected(same, "invariant.values[1] must be the true value")
    honest = forged(same, invariant__values=invariant["values"][:1] * 2)
    assert_rejected(honest, f"the invariant {name} is the same for D and E")


FALSE_NO = [
    (
        forged(INVARIANT["rank"], other=about([[1, 1], [1, 2]])),
        "does not give row 2 from the rows of the minor",
    ),
    (
        forged(INVARIANT["lineality"], other=about(DIFFERENT["lineality"][0])),
        "differs from the form",
    ),
    (
        forged(SIGNATURES, other=about([[2, 0, -1], [0, 1, -3]])),
        "each part with each of its rivals",
    ),
    (forged(COLOURS, other=about(PLANE)), "of E is not excluded"),
    (forged(CYCLES, other=about(TWO)), "is the same in D and E"),
    (forged(CYCLES, other=about(pairs.whirl(3, Fraction(1, 2)))), "is the same in D and E"),
    (forged(SUMS, other=about(pairs.direct_sum(TWO, TWO))), "is the same in D and E"),
    (
        no(TWO, TWO, analysis={"parts": [0], "targets": [0], "comparisons": []}),
        "there are as many targets as parts",
    ),
    (
        no(TWO, TWO, analysis={"parts": [0, 1], "targets": [0], "comparisons": []}),
        "a part is not named by its first column",
    ),
    (
        no(TWO, TWO, analysis={"parts": [0, 0], "targets": [0], "comparisons": []}),
        "analysis.parts must be free of repeats",
    ),
]
WIDE = families.dense(8, 40, 0)
BROKEN = [
    (forged(YES, other=about([[0, 2], [1, 0]])), "D and E have different shapes"),
    (forged(YES, other__matrix__1__2="-2"), "differs from the form in column 3"),
    (forged(YES, factors__Delta__0="-1", other__matrix__1__0="-1"), "Delta is not positive"),
    (forged(YES, factors__B__1=[[0], ["1"]]), "B is singular"),
    (forged(YES, holds=False), "the field analysis is missing"),
    (forged(CYCLES, holds=True), "the field factors is missing"),
    (forged(INVARIANT["rays"], invariant__name="trace"), "invariant.name must be shape or"),
    (forged(INVARIANT["rays"], invariant__values__1=[True, True]), "must be the true value"),
    (forged(INVARIANT["rays"], invariant__witnesses=[]), "unknown field 'witnesses'"),
    (forged(SUMS, analysis__targets=[1]), "a part is not named by its first column"),
    (forged(SUMS, analysis__comparisons__1=None), "each part with each of its rivals"),
    (forged(CYCLES, analysis__comparisons=[FIRST] * 2), "each part with each of its rivals"),
    (cycles(COMPARISON, basis=[0, 1]), "basis must be a basis of the part"),
    (cycles(COMPARISON, basis=[0, 1, 4]), "basis must be a basis of the part"),
    (cycles(COMPARISON, modulus="1"), "modulus must be in 2.."),
    (cycles(COMPARISON, modulus=str(2**64)), "modulus must be in 2.."),
    (cycles(COMPARISON, modulus="7/2"), "modulus must be in 2.."),
    (cycles(COMPARISON, modulus="6"), "has no inverse for the modulus"),
    (cycles(COMPARISON, cases=[]), "the case of the basis [1, 2, 3] of E is not excluded"),
    (cycles(COMPARISON, cases=[ON_BASIS] * 2), "cases must be distinct possible cases"),
    (cycles(COMPARISON, cases=[ON_BASIS, {"basis": [0]}]), "cases must be distinct possible cases"),
    (
        forged(COLOURS, **{f"{COMPARISON}__cases": [{"basis": [0, 1], "cycle": []}]}),
        "is listed, but needs no proof",
    ),
    (cycles(BASIS, cases=ON_BASIS["cases"][1:]), "column 1 to 1 is not excluded"),
    (cycles(BASIS, cases=ON_BASIS["cases"] * 2), "cases must be distinct possible cases"),
    (cycles(PIN, image=5), "cases must be distinct possible cases"),
    (
        forged(SUMS, analysis__comparisons__1__cases__0__column=0),
        "column must be a column of the part",
    ),
    (cycles(PIN, column=ON_BASIS["column"]), "a column whose image is forced already"),
    (cycles(PIN, cycle=[1, 4, 0, 3, 2, 5]), "has no forced image"),
    (cycles(LEAF, cycle=[1, 4, 0]), "must be an even cycle in the part"),
    (
        forged(SUMS, analysis__comparisons__1__cases__0__cases__0__cases__0__cycle=[0, 3]),
        "must be an even cycle in the part",
    ),
    (cycles(LEAF, cycle=[1, 4]), "is the same in D and E"),
    (
        forged(
            no(WIDE, WIDE, analysis=CYCLES["analysis"]), **{f"{COMPARISON}__basis": [*range(8)]}
        ),
        "has more than 1000000 cases",
    ),
]


@pytest.mark.parametrize(("record", "message"), FALSE_NO + BROKEN)
def test_a_forgery_is_rejected(record, message):
    assert_rejected(record, message)


@pytest.mark.parametrize("record", [SIGNATURES, COLOURS, CYCLES, SUMS])
def test_no_analysis_survives_a_disguised_copy(record):
    D = [list(map(int, row)) for row in record["matrix"]]
    for seed in range(20):
        with pytest.raises(ep.InvalidCertificate):
            ep.verify(document(forged(record, other=about(families.disguise(D, seed)))))
