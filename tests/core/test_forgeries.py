"""Each condition of the verifier, broken alone in a certificate that is otherwise sound.

The sound certificates are written out from docs/certificates/, and not by the engine.
"""

import json
from functools import reduce

import pytest

import exactpss as ep
from tests.support import assert_rejected, document, forged


def about(*rows):
    matrix = [row.split() for row in rows]
    return {"shape": [len(matrix), len(matrix[0])], "matrix": matrix}


def sparse(text):
    values = text.split()
    places = [i for i, value in enumerate(values) if value != "0"]
    return [places, [values[i] for i in places]]


def identity_factors(*rows):
    """B = P = Δ = I, for a matrix that is its own form."""
    n, columns = len(rows), list(zip(*(row.split() for row in rows)))
    return {
        "P": list(range(len(columns))),
        "Delta": ["1"] * len(columns),
        "implicit": 0,
        "B": [[[i], ["1"]] for i in range(n)],
        "form": [sparse(" ".join(column)) for column in columns],
    }


def sound(kind, holds, rows, with_factors=False, **fields):
    factors = {"factors": identity_factors(*rows)} if with_factors else {}
    return {"kind": kind, "holds": holds, **about(*rows), **factors, **fields}


FULL = {"rows": [0, 1], "columns": [0, 1]}
LINE = {"rows": [0], "columns": [0], "relations": [["0"]]}
SIMPLEX, FLAT, SQUARE = ["1 0 -1", "0 1 -1"], ["1 -1", "0 0"], ["1 0 -1 0", "0 1 0 -1"]
SPANS = {"x": ["1", "1", "1"], "minor": FULL}
SEPARATORS = [["-1", "0"], ["0", "-1"], ["1", "0"]]

IN = sound(
    "pss", True, SIMPLEX, True, of_span=False, rank=2, lineality=2, blocks=[2], inside=3, **SPANS
)
ON_LINE = sound(
    "pss",
    True,
    FLAT,
    True,
    of_span=True,
    rank=1,
    lineality=1,
    blocks=[1],
    inside=2,
    x=["1", "1"],
    minor=LINE,
    y=["0", "1"],
)
INA = sound(
    "pss",
    False,
    ["1 -1 2 0", "0 0 0 1"],
    of_span=False,
    rank=2,
    lineality=1,
    blocks=[1],
    inside=3,
    minor={"rows": [0, 1], "columns": [0, 3]},
    inside_minor=LINE,
    y=["0", "1"],
    factors={
        "P": [0, 1, 2, 3],
        "Delta": ["1"] * 4,
        "implicit": 1,
        "B": [sparse("0 1")],
        "form": [sparse("-1")],
    },
)
ACYCLIC = sound("acyclic", True, ["1 0", "0 1"], y=["1", "1"])
CYCLIC = sound("acyclic", False, SQUARE, circuit={"weights": sparse("1 0 1"), "rows": [0]})
BASIS = sound("positive_basis", True, SIMPLEX, of_span=False, **SPANS, separators=SEPARATORS)
FLAT_BASIS = sound(
    "positive_basis",
    True,
    FLAT,
    of_span=True,
    x=["1", "1"],
    minor=LINE,
    separators=[["-1", "0"], ["1", "0"]],
)
REDUNDANT = sound(
    "positive_basis",
    False,
    ["1 -1 2"],
    of_span=False,
    redundant={"column": 2, "weights": sparse("2")},
)
NO_PSS = sound("positive_basis", False, FLAT, of_span=False, y=["0", "1"])

BALANCED = sound("form", True, SQUARE, True, form="balanced", minor=FULL)
POSITIVE = sound("form", True, ["1 2"], True, form="positive")
MINIMAL = sound("form", True, SIMPLEX, True, form="minimal", l=2)
FIVE = ["1 0 0 -1 0", "0 1 0 -1 -2", "0 0 1 0 -1"]
NEARLY_MAXIMAL = sound("form", True, FIVE, True, form="2l-1", l=3, x=["-2"])
NEARLY_MINIMAL = sound("form", True, FIVE, True, form="l+2", l=3, k=2, x=["0", "-2"])
WRONG_SIZE = sound("form", False, SIMPLEX, form="maximal", minor=FULL)
CIRCUIT = sound("circuit", True, SIMPLEX, True)
REDUCED = sound(
    "reduction",
    True,
    ["1 0 -1 -1", "0 1 -1 0"],
    columns=[0, 1, 2],
    minor=FULL,
    basis={**SPANS, "separators": SEPARATORS},
)
NEM = sound("shape", True, ["-1 5", "0 -1"], name="NEM", blocks=[1, 1])
NOT_NEM = sound("shape", False, ["-1 5", "2 -1"], name="NEM", wrong=[1, 0])
AS_INA = sound("shape", True, ["1 -1 2 0", "0 0 0 1"], name="INA", blocks=[1], inside=3, y=["1"])
IN_CONE = sound("critical", True, ["0 0", "-1 -2"], cone=[0])
WEIGHTS = [
    [[1, 3], ["1/2", "1/2"]],
    sparse("0 0 1"),
    sparse("0 1"),
    sparse("0 0 0 0 1"),
    sparse("0 0 0 1"),
]
BY_WEIGHTS = sound("critical", True, ["1 -1", "1 -1", "-1 1", "-1 1"], weights=WEIGHTS)
NOT_CRITICAL = sound("critical", False, ["0 -1", "-1 0"], u=sparse("1 1"))
R5 = [
    "1 0 0 0 0 -1 0 0",
    "0 1 0 0 0 -1 -1 1",
    "0 0 1 0 0 0 -1 1",
    "0 0 0 1 0 0 -1 1",
    "0 0 0 0 1 0 0 -1",
]
REPAIR = {"weights": [sparse("0 1"), sparse("1"), sparse("1 0 0 1")]}
TESTS = [{"printed": {"u": sparse("0 1")}, "repaired": REPAIR}, {"printed": {"cone": [0, 1]}}]
STRUCTURE = sound(
    "critical_structure", True, R5, True, blocks=[2, 2, 1], normalised=False, tests=TESTS
)


def other_matrix(record, *rows, **changes):
    """The same evidence about another matrix, with factors that fit it."""
    return forged(record, **about(*rows), factors=identity_factors(*rows), **changes)


FORGERIES = [
    # The file format
    (forged(IN, kind="psss"), "unknown kind"),
    (forged(IN, kind=["pss"]), "unknown kind"),
    (forged(IN, note="trust me"), "unknown field 'note'"),
    (forged(IN, factors__X=[]), "unknown field 'X' in factors"),
    (forged(IN, y=["1", "1"]), "unknown field 'y'"),
    (forged(IN, x=None), "the field x is missing"),
    (forged(IN, holds=1), "holds must be true or false"),
    (forged(IN, rank=True), "rank must be in 0..2"),
    (forged(IN, rank=-1), "rank must be in 0..2"),
    (forged(IN, minor=[]), "minor must be an object"),
    (forged(IN, x="111"), "x must be a list"),
    (forged(IN, shape=[2, 4]), "matrix[0] must be a list of length 4"),
    (forged(IN, shape=[0, 10**6 + 1], matrix=[]), "shape[1] must be in"),
    (forged(IN, matrix={1}), "a value that is not JSON"),
    (forged(IN, matrix=reduce(lambda inner, _: [inner], range(10**5), [])), "nests too deeply"),
    *(
        (forged(IN, x__0=text), "is not a rational")
        for text in [1, "1.0", "+1", "01", "1/0", " 1", "١", "-0"]
    ),
    *((forged(IN, x__0=text), "not in lowest terms") for text in ["2/2", "1/1"]),
    # B, P, Δ and the product
    (forged(IN, factors__P=[0, 1, 1]), "P must be free of repeats"),
    (forged(IN, factors__P=[0, 1, -1]), "P must be indices below 3"),
    (forged(IN, factors__P=[0, 1, 3]), "P must be indices below 3"),
    (forged(IN, factors__P=[0, True, 2]), "P must be indices below 3"),
    (
        forged(IN, factors__Delta=["-1"] * 3, factors__B=[sparse("-1"), sparse("0 -1")]),
        "Delta is not positive",
    ),
    (forged(ON_LINE, factors__B__1=sparse("1")), "B is singular"),
    (forged(ON_LINE, factors__B__1=[[1], ["0"]]), "B is singular"),
    (
        forged(POSITIVE, shape=[1001, 0], matrix=[[]] * 1001)
        | {"factors": {"P": [], "Delta": [], "implicit": 0, "B": [sparse("1 1")] * 1001}},
        "B leaves too many columns to eliminate",
    ),
    (forged(IN, factors__Delta__2="2"), "differs from the form in column 3"),
    (forged(INA, factors__form=[sparse("-1"), sparse("3")]), "differs from the form in column 3"),
    (forged(INA, factors__form=[]), "the form must give from 2 to 4 columns"),
    (forged(INA, factors__form=[sparse("-1")] * 4), "the form must give from 2 to 4 columns"),
    # The form, the rank and the answer
    (
        other_matrix(IN, "2 0 -1", "0 1 -1", x=["1/2", "1", "1"]),
        "column 1 of the form is not a unit vector",
    ),
    (other_matrix(IN, "1 0 -1", "0 1 -2", x=["1", "2", "1"]), "column 1 of N is not -1"),
    (forged(IN, blocks=[2, 0]), "blocks must be positive"),
    (forged(IN, blocks=[1, 1]), "[I N] does not fit into D"),
    (other_matrix(IN, "1 1 -1 -1", blocks=[1, 1]), "[I N] does not fit into D"),
    (forged(IN, lineality=1), "the lineality is not the height of N"),
    (forged(IN, inside=2), "does not fit into the columns inside L"),
    (
        sound("pss", False, ["1 -1 1"], True, of_span=False, rank=1, lineality=1, blocks=[1])
        | {"inside": 2, "minor": {"rows": [0], "columns": [0]}},
        "L is the whole space, but a column is left outside it",
    ),
    (forged(IN, rank=1), "the rank is not the size of the minor"),
    (forged(INA, minor__columns=[0, 1]), "minor is singular"),
    (forged(INA, minor=LINE, rank=1), "does not give row 2"),
    (forged(INA, inside_minor__columns=[3]), "not among its own"),
    (
        forged(INA, matrix__1__2="-1", inside_minor={"rows": [0, 1], "columns": [0, 2]}),
        "X' do not all lie",
    ),
    (
        forged(INA, **about("1 -1 0 0", "0 0 -1 1"), inside=4, inside_minor=None, x=["1"] * 4),
        "the columns do not all lie",
    ),
    (forged(INA, y=["1", "1"]), "not a positive multiple of row 2"),
    (forged(ON_LINE, y=["0", "0"]), "not a positive multiple of row 2"),
    (forged(INA, inside=2, inside_minor=None), "the first row of A is not positive"),
    (forged(IN, x=["0", "0", "0"]), "x is not positive"),
    (forged(IN, x=["1", "1", "2"]), "Dx is not zero"),
    (forged(IN, holds=False), "the answer contradicts the form"),
    (forged(INA, holds=True, of_span=True), "the answer contradicts the form"),
    (forged(ON_LINE, of_span=False), "the answer contradicts the form"),
    # Acyclic, and positive bases
    (forged(ACYCLIC, y=["1", "0"]), "y^T D is not positive"),
    (forged(CYCLIC, circuit__weights=sparse("-1 0 -1")), "weights are not positive"),
    (forged(CYCLIC, circuit__weights=[[], []]), "weights are not positive"),
    (forged(CYCLIC, circuit__weights=sparse("1 0 2")), "combination is not zero"),
    (forged(CYCLIC, circuit__rows=[1]), "the circuit's minor is singular"),
    (forged(FLAT_BASIS, of_span=False), "the rank is less than the number of rows"),
    (forged(BASIS, separators__0=["0", "0"]), "does not separate column 1"),
    (forged(BASIS, separators__0=["-1", "-1"]), "does not separate column 1"),
    (forged(REDUNDANT, redundant__weights=sparse("0 0 1")), "used in its own combination"),
    (forged(REDUNDANT, redundant__weights=sparse("0 -2")), "negative weight"),
    (forged(REDUNDANT, redundant__weights=sparse("3")), "the combination is not column 3"),
    (forged(NO_PSS, y=["1", "0"]), "y^T D has a negative entry"),
    (forged(NO_PSS, y=["0", "0"]), "y is zero"),
    (forged(NO_PSS, of_span=True), "y^T D is zero"),
    # Forms
    (forged(MINIMAL, form="least"), "form must be balanced or"),
    (other_matrix(BALANCED, "1 0 -1 0", "0 1 0 -2"), "do not sum to -1"),
    (other_matrix(POSITIVE, "1 0"), "an entry that is not positive"),
    (
        forged(POSITIVE, shape=[0, 2], matrix=[], factors__B=[], factors__form=[[[], []]] * 2),
        "no rows",
    ),
    (forged(MINIMAL, form="maximal"), "the number of columns does not fit"),
    (other_matrix(MINIMAL, "1 0 -1", "0 1 -2"), "column 1 of N is not the printed one"),
    (forged(NEARLY_MAXIMAL, x=["-1"]), "column 2 of N is not the printed one"),
    *(
        (other_matrix(record, FIVE[0], "0 1 0 -1 2", FIVE[2], x=x), "x is not nonpositive")
        for record, x in [(NEARLY_MAXIMAL, ["2"]), (NEARLY_MINIMAL, ["0", "2"])]
    ),
    (
        other_matrix(NEARLY_MINIMAL, "1 0 0 -1 -1", *FIVE[1:], x=["-1", "-2"]),
        "x does not begin with 0",
    ),
    (forged(WRONG_SIZE, form="minimal"), "the number of columns does fit"),
    (forged(WRONG_SIZE, form="balanced"), "the field y is missing"),
    (forged(REDUNDANT, kind="form", form="balanced", of_span=None), "the field y is missing"),
    (other_matrix(MINIMAL, "0", l=0), "the number of columns does not fit"),
    (forged(NEARLY_MINIMAL, k=0, x=[]), "x does not begin with 0"),
    (forged(CIRCUIT, shape=[2, 0], matrix=[[], []]), "from 1 to n + 1 columns"),
    (other_matrix(CIRCUIT, *SQUARE), "from 1 to n + 1 columns"),
    (
        forged(CYCLIC, kind="circuit", **about(*FLAT), circuit__weights=sparse("1 1")),
        "has all the columns",
    ),
    (
        forged(
            REDUCED, columns=[0, 3], basis={k: FLAT_BASIS[k] for k in ("x", "minor", "separators")}
        ),
        "span less than D does",
    ),
    (forged(NEM, matrix__1__0="2"), "the matrix is not a NEM"),
    (forged(NEM, blocks=[2]), "the blocks are other ones"),
    (forged(NOT_NEM, wrong=[0, 1]), "the first wrong entry is another one"),
    (forged(NOT_NEM, **about("1 1 1 1"), wrong=[1, 3]), "the first wrong entry is another one"),
    (forged(NOT_NEM, matrix__1__0="0", wrong=None), "the matrix is a NEM"),
    (forged(AS_INA, inside=2), "A does not begin at the first column left"),
    # Critical matrices
    (forged(IN_CONE, cone=[1]), "outside the stated cone"),
    (forged(IN_CONE, cone=[1, 0]), "outside the stated cone"),
    (forged(IN_CONE, matrix__1__0="1"), "outside the stated cone"),
    (forged(IN_CONE, cone=[]), "one index or two"),
    (forged(IN_CONE, holds=False), "the answer contradicts the evidence"),
    (forged(NOT_CRITICAL, u=sparse("-1")), "u is not nonnegative"),
    (forged(NOT_CRITICAL, u=sparse("1")), "Xu is critical"),
    (forged(NOT_CRITICAL, shape=[0, 2], matrix=[]), "Xu is critical"),
    (forged(BY_WEIGHTS, weights__0=sparse("1")), "uses the row itself"),
    (forged(BY_WEIGHTS, weights__1=sparse("2 0 0 -1")), "has a negative weight"),
    (forged(BY_WEIGHTS, weights__0=sparse("0 1 0 1")), "does not sum to 1"),
    (forged(BY_WEIGHTS, weights__0=sparse("0 1")), "does not bound its row"),
    (
        forged(STRUCTURE, tests__0__repaired={"u": sparse("0 1")}, holds=False),
        "Tu is not nonpositive",
    ),
    (forged(STRUCTURE, holds=False), "the answer contradicts the tests"),
    (forged(STRUCTURE, normalised=True), "X_1 is not in the cone K_1"),
    (
        other_matrix(
            STRUCTURE, "1 0 0 -1 -1", *FIVE[1:], blocks=[2, 1], normalised=True, tests=[{}]
        ),
        "X_1 is not in the cone K_1",
    ),
    (other_matrix(STRUCTURE, *(row + " 1" for row in R5)), "does not have all the columns"),
]


@pytest.mark.parametrize(
    "name", [k for k, v in globals().items() if isinstance(v, dict) and "kind" in v]
)
def test_the_originals_are_sound(name):
    record = globals()[name]
    assert ep.verify(document(record))[0].holds == record["holds"]


@pytest.mark.parametrize(
    ("record", "message"), FORGERIES, ids=[message for _, message in FORGERIES]
)
def test_forgery(record, message):
    assert_rejected(record, message)


TEXT = json.dumps(document(IN))


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (TEXT.replace("exactpss/1", "exactpss/2"), "unknown format"),
        (json.dumps(document()), "empty"),
        (TEXT.replace('"holds": true', '"holds": false, "holds": true'), "duplicate key 'holds'"),
        (TEXT.replace('"rank": 2', '"rank": 2.0'), "is a float"),
        (TEXT.replace('"rank": 2', '"rank": NaN'), "is a float"),
        (TEXT.replace('"rank": 2', '"rank": ' + "2" * 5000), "too long an integer"),
        (TEXT[:-1] + ', "signed": "me"}', "unknown field 'signed'"),
        (json.dumps(document(IN, forged(IN, rank=1))), "certificate 2: the rank"),
        (TEXT[:200], "line 1, column .*truncated"),
        ("", "truncated"),
        ("[]", "the top level must be an object"),
        ("[" * 100_000, "nests too deeply"),
        ("{\xff}", "not UTF-8"),
    ],
    ids=lambda value: value[:24],
)
def test_damaged_files(tmp_path, content, message):
    (tmp_path / "proof.json").write_bytes(content.encode("latin-1"))
    with pytest.raises(ep.InvalidCertificate, match=message):
        ep.verify(tmp_path / "proof.json")
