"""``exactpss theorems``: its ids, its statuses, and the five counterexamples."""

import json

import pytest

import exactpss as ep
from exactpss.cli import main
from exactpss.statements import RESULTS
from exactpss.statements.checks import Result
from tests import oracles
from tests.support import command

FALSE = ["theorem-2.1", "proposition-4.3", "theorem-4.1-ii", "theorem-5.2", "corollary-5.3"]
NUMBERS = {
    "theorem": "2.1 3.1 4.1-i 4.1-ii 5.1 5.2 5.3 5.4",
    "proposition": "2.1 3.1 3.2 3.3 3.4 4.1 4.2 4.3 4.4 5.1 5.2",
    "lemma": "4.1 5.1 5.2",
    "corollary": "5.1 5.2 5.3",
    "remark": "4.1 5.1",
}


@pytest.fixture(scope="module")
def run(tmp_path_factory):
    folder = tmp_path_factory.mktemp("theorems")
    result = command("theorems", "--json", "-o", folder, cwd=folder)
    assert (result.returncode, result.stderr) == (0, "")
    return {record["id"]: record for record in json.loads(result.stdout)}, folder


def counterexample(record):
    [direction] = [part for part in record["directions"] if part["status"] == "refuted"]
    search = direction["searches"][-1]
    assert search["verified"] and not search["replayed"]
    [value] = search["arguments"].values()
    return direction["direction"], value


def test_every_result_has_its_status(run):
    ids = [f"{kind}-{number}" for kind, numbers in NUMBERS.items() for number in numbers.split()]
    expected = dict.fromkeys([*ids, *(f"{key}-repaired" for key in FALSE)], "no-counterexample")
    expected |= dict.fromkeys(FALSE, "refuted")
    assert {key: record["status"] for key, record in run[0].items()} == expected


def test_the_five_counterexamples_are_the_smallest_known(run):
    found = [counterexample(run[0][key]) for key in FALSE]
    assert [direction for direction, _ in found] == ["if", "as stated", "only if", "only if", "if"]
    arc, circuit, no_form, basis, two_circuits = (value for _, value in found)
    assert arc == {"vertices": ["0", "1"], "arcs": [[0, 1]]}
    assert circuit["shape"] == [1, 3] and oracles.is_pss_of_span(oracles.columns(circuit["matrix"]))
    assert sorted(map(any, oracles.columns(no_form["matrix"]))) == [False, True]  # as [e₁, 0]
    assert basis["shape"] == [5, 8] and oracles.is_basis_of_span(oracles.columns(basis["matrix"]))
    assert not ep.critical_structure(basis["matrix"]).printed
    assert (len(two_circuits["vertices"]), len(two_circuits["arcs"])) == (3, 4)


def test_the_saved_certificates_verify(run):
    result = command("verify", run[1])
    assert result.returncode == 0 and result.stdout.count("VALID: ") == 5


def test_an_id_selects_its_parts_and_its_repair(capsys):
    assert main(["theorems", "proposition-4.3", "--workers", "1"]) == 0
    out = capsys.readouterr().out
    assert "proposition-4.3-repaired" in out and "Tried all" in out and "C = [" in out
    assert "theorem-" not in out
    assert main(["theorems", "theorem-4"]) == 2


def test_deep_covers_more(capsys):
    cases = []
    for options in ([], ["--deep"]):
        assert main(["theorems", "proposition-5.1", "--json", *options]) == 0
        cases.append(
            json.loads(capsys.readouterr().out)[0]["directions"][0]["searches"][0]["cases"]
        )
    assert cases == [125, 251]  # the multisets of 1 to 4, and of 1 to 5, out of five entries


@pytest.mark.parametrize(
    "change, status",
    [
        ({"conclusion": lambda v: False}, "refuted"),
        ({"recorded": "refuted"}, "no-counterexample"),
        ({"hypothesis": lambda v: False}, "vacuous"),
        ({"conclusion": lambda v: 1 / 0}, "error"),
    ],
)
def test_a_status_that_differs_from_the_record_fails(change, status, monkeypatch, capsys):
    check = RESULTS["proposition-5.1"].checks[0]._replace(**change)
    monkeypatch.setitem(RESULTS, "planted", Result("planted", "A changed result.", [check]))
    assert main(["theorems", "planted", "--json", "--workers", "1"]) == 1
    out, err = capsys.readouterr()
    assert json.loads(out)[0]["status"] == status and f"the status is {status}" in err
