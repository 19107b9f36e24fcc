"""proofs/ is current, verifies, says what its README says, and is about the paper's matrices."""

import json
import os
import re
import shutil
import subprocess
import sys
from fractions import Fraction
from itertools import product
from math import prod

import pytest

import exactpss as ep
from tests.support import CASES, ROOT, command, compile_latex

PROOFS = ROOT / "proofs"
README = (PROOFS / "README.md").read_text(encoding="utf-8")
KNOWN = {case["name"]: case["matrix"] for case in CASES["matrices"]}

# The answers in each file, from the mathematics. A file that is not listed has only yeses.
ANSWERS = {
    "counterexamples/theorem-2.1": "n",
    "counterexamples/proposition-4.3": "ynyyyyyy",
    "counterexamples/theorem-4.1-ii": "nn",
    "counterexamples/corollary-5.3": "n",
    "counterexamples/no-critical-form-12": "n",
    "counterexamples/no-critical-form-16": "n",
    "examples/example-3.2": "ynn",
    "examples/not-minimal": "yn",
    "results/proposition-2.1": "n",
    "results/proposition-3.2": "n",
    "results/theorem-3.1": "yn",
    "results/proposition-4.1": "yn",
    "results/theorem-4.1": "yn",
    "results/remark-4.1": "yn",
    "results/corollary-5.1": "yyynyn",
    "results/proposition-5.1": "ynnnnnyn",
    "results/theorem-5.2": "yn",
    "results/proposition-5.2": "ynyn",
}


def generated(folder):
    paths = [*folder.glob("*/*.json"), *folder.glob("*/*.tex")]
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in paths}


def records(name):
    return json.loads((PROOFS / f"{name}.json").read_text())["certificates"]


def test_the_files_are_current_and_need_no_float_solver(tmp_path):
    argv = [sys.executable, "-B", "-X", "importtime", PROOFS / "build.py", tmp_path]
    environment = os.environ | {"PYTHONHASHSEED": "4242"}  # the stored files had a random one
    run = subprocess.run(argv, capture_output=True, text=True, env=environment, cwd=tmp_path)
    assert run.returncode == 0, run.stderr[-2000:]
    imported = set(re.findall(r"\| +(\w+)", run.stderr))
    assert "flint" in imported and not imported & {"scipy", "numpy"}
    built, stored = generated(tmp_path), generated(PROOFS)
    stale = sorted(name for name in built | stored if built.get(name) != stored.get(name))
    assert not stale, "run python proofs/build.py"


def test_the_verifier_accepts_every_file_with_the_expected_answers():
    assert command("verify", "proofs").returncode == 0
    names = [name.removesuffix(".json") for name in generated(PROOFS) if name.endswith(".json")]
    assert set(ANSWERS) < set(names)
    for name in names:
        answers = "".join("ny"[claim.holds] for claim in ep.verify(PROOFS / f"{name}.json"))
        assert answers == ANSWERS.get(name, "y" * len(answers)), name


def test_the_readme_lists_each_file_and_each_result_has_one():
    listed = re.findall(r"^\| `(\S+\.json)` \|", README, re.MULTILINE)
    assert sorted(listed) == sorted(name for name in generated(PROOFS) if name.endswith(".json"))
    assert sum(name.startswith("results/") for name in listed) == 24 + 2


@pytest.mark.parametrize(
    ("name", "index", "case"),
    [
        ("examples/figure-2", 1, "paper, Figure 2"),
        ("examples/example-3.1", 2, "paper, Example 3.1"),
        ("examples/example-3.2", 2, "paper, Example 3.2"),
        ("examples/not-minimal", 1, "paper, IN form that is not minimal"),
        ("examples/d-5-8", 1, "paper, D_{5,8}"),
        ("counterexamples/proposition-4.3", 0, "refutes Proposition 4.3"),
        ("counterexamples/theorem-4.1-ii", 0, "refutes Theorem 4.1(ii)"),
        ("counterexamples/theorem-4.1-ii", 1, "refutes Theorem 4.1(ii), zero column"),
        ("counterexamples/theorem-5.2", 0, "refutes Theorem 5.2"),
    ],
)
def test_the_matrices_are_the_published_ones(name, index, case):
    assert records(name)[index]["matrix"] == KNOWN[case]


def test_the_counterexamples_refute_what_they_should():
    for record in records("counterexamples/theorem-4.1-ii"):
        assert record["inside"] > 2 * record["lineality"]
    structure = records("counterexamples/theorem-5.2")[0]
    assert structure["factors"]["P"] == list(range(8)) and "u" in structure["tests"][0]["printed"]


def test_every_form_of_d_5_8_has_a_positive_entry_in_n():
    forms = [form.normal_form.tolist() for form in ep.in_forms(KNOWN["paper, D_{5,8}"])]
    assert len(forms) == 128 and all(max(max(row[5:]) for row in form) > 0 for form in forms)


def test_the_least_example_has_the_dual_that_the_note_gives():
    square = [(1, a, b) for a, b in product([1, -1], repeat=2)]
    corners = [(*p, 0, 0, 0) for p in square] + [(0, 0, 0, *p) for p in square]
    dual = ep.matrix([*corners, *corners, (2, 1, 0, 2, 1, 0), (2, -1, 0, 2, -1, 0)])
    D = ep.matrix(records("counterexamples/no-critical-form-12")[0]["matrix"])
    assert (D @ dual).tolist() == [[0] * 6] * 12


@pytest.mark.parametrize(
    ("name", "form", "cases"),
    [
        ("theorem-5.3-if", "2l-1", [(ell, ell - 2) for ell in range(2, 9)]),
        ("theorem-5.4-if", "l+2", [(ell, k - 1) for ell in range(2, 9) for k in range(1, ell)]),
    ],
)
def test_the_families_are_the_printed_forms_for_all_nonpositive_x(name, form, cases):
    for record, (ell, free) in zip(records(f"families/{name}"), cases, strict=True):
        assert record.get("signs", []) == ["nonpositive"] * free and not record["of_span"]
        assert record.get("property", record["kind"]) == "positive_basis"
        x = [-2 - k for k in range(free)]
        expected = ep.named_basis(form, ell, x=[0] * (form == "l+2") + x)
        assert [[value(entry, x) for entry in row] for row in record["matrix"]] == expected.tolist()


def value(entry, x):
    """A number, or a polynomial: its coefficients in one variable, or its terms in several."""
    if isinstance(entry, str):
        return Fraction(entry)
    terms = entry if len(x) > 1 else [(a, degree) for degree, a in enumerate(entry)]
    return sum(Fraction(a) * prod(map(pow, x, exponents)) for a, *exponents in terms)


def test_the_search_for_the_open_question(tmp_path):
    def search(name, *options):
        argv = ["proofs/open_question.py", "--only", name, "--json", "--workers", 1, "-o", tmp_path]
        return json.loads(command("search", *argv, *options).stdout)[0]["status"]

    assert search("two-squares-11") == "no-counterexample"
    assert search("zero-one-below-12", "--samples", 100) == "no-counterexample"
    assert search("two-squares-12", "--samples", 1000) == "refuted"


@pytest.mark.needs("pdflatex")
def test_the_note_compiles_and_prints_each_fragment(tmp_path):
    source = (PROOFS / "note.tex").read_text()
    shutil.copytree(PROOFS / "counterexamples", tmp_path / "counterexamples")
    for _ in range(2):
        compile_latex(source, tmp_path)
    log = (tmp_path / "page.log").read_text(errors="replace")
    assert "undefined" not in log
    fragments = [name for name in generated(PROOFS) if name.endswith(".tex")]
    assert len(fragments) == 5 and all(name in log.replace("\n", "") for name in fragments)
    for page in re.findall(r"\\file\{(\S+\.md)\}", source):
        assert (ROOT / "docs" / "certificates" / page).exists()
