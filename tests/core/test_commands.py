"""check, verify and latex, as a user runs them."""

import json
import os
import signal
import subprocess
import sys
import time

import pytest

from exactpss.cli import main
from tests import families
from tests.support import CASES, ROOT, command, hear_ctrl_c

EXAMPLE = ROOT / "docs/examples" / "example-3.1.txt"
PROGRAM = [sys.executable, "-m", "exactpss"]


def table(path, rows):
    path.write_text("".join(" ".join(map(str, row)) + "\n" for row in rows))
    return str(path)


def test_listed_cases_and_the_exported_verifier(tmp_path, capsys):
    for k, case in enumerate(CASES["matrices"]):
        source = table(tmp_path / f"{k}.txt", case["matrix"])
        assert main(["check", source, "--json", "-o", str(tmp_path / f"{k}.json")]) == 0
        facts = json.loads(capsys.readouterr().out)
        assert all(facts[key] == case[key] for key in case if key not in ("name", "matrix"))
    assert main(["verify", "--export", str(tmp_path / "check.pyz")]) == 0
    bare = [sys.executable, "-I", "-S", "check.pyz", "."]
    result = subprocess.run(bare, cwd=tmp_path, capture_output=True, text=True)
    assert (result.returncode, result.stdout.count("VALID")) == (0, len(CASES["matrices"]))
    (tmp_path / "0.json").write_text((tmp_path / "0.json").read_text().replace("false", "true"))
    result = subprocess.run(bare, cwd=tmp_path, capture_output=True, text=True)
    assert result.returncode == 1 and "INVALID: 0.json" in result.stderr


def test_the_report_fits_a_screen_and_counts_from_one():
    lines = command("check", "-", stdin="1 -1 -1 0\n0 0 0 1\n").stdout.splitlines()
    assert len(lines) <= 24 and max(map(len, lines)) <= 100
    assert any(line.startswith("Acyclic") and "columns 1, 2" in line for line in lines)


@pytest.mark.parametrize(
    ("options", "code"),
    [
        (["--expect", "pss", "--expect", "not-acyclic"], 0),
        (["--expect", "not-positive-basis"], 1),
        (["--rows", "--expect", "pss"], 1),
        (["--expect", "nice"], 2),
        (["--frobnicate"], 2),
    ],
)
def test_exit_codes(options, code, capsys):
    assert main(["check", str(EXAMPLE), *options]) == code
    assert capsys.readouterr().err.count("\n") == (code != 0)


def test_verify_ties_a_certificate_to_a_matrix(tmp_path):
    proof = str(tmp_path / "proof.json")
    main(["check", table(tmp_path / "a.txt", [[1, "-1/2"]]), "-o", proof])
    assert main(["verify", proof, "--matrix", table(tmp_path / "b.txt", [["1.0", -0.5]])]) == 0
    assert main(["verify", proof, "--matrix", table(tmp_path / "c.txt", [[1, -1]])]) == 1
    assert main(["verify", str(tmp_path / "missing.json")]) == 2
    (tmp_path / "empty").mkdir()
    assert main(["verify", str(tmp_path / "empty")]) == 2


def test_latex_refuses_a_false_certificate(tmp_path, capsys):
    proof = tmp_path / "proof.json"
    main(["check", str(EXAMPLE), "-o", str(proof), "--latex", str(tmp_path / "proof.tex")])
    capsys.readouterr()
    assert main(["latex", str(proof)]) == 0
    assert capsys.readouterr().out == (tmp_path / "proof.tex").read_text()
    proof.write_text(proof.read_text().replace('"rank": 4', '"rank": 3'))
    assert main(["latex", str(proof)]) == 1 and not capsys.readouterr().out


def test_an_output_never_replaces_an_input(tmp_path):
    source = table(tmp_path / "m.txt", [[1, -1]])
    os.link(source, tmp_path / "hard")
    os.symlink(source, tmp_path / "soft")
    for name in ["m.txt", "hard", "soft", ".", "no/such/folder"]:
        assert main(["check", source, "-o", str(tmp_path / name)]) == 2
    assert main(["check", source, "-o", str(tmp_path / "x"), "--latex", str(tmp_path / "x")]) == 2
    with open(source) as stdin:
        assert (
            subprocess.run([*PROGRAM, "check", "-", "-o", source], stdin=stdin, cwd=ROOT).returncode
            == 2
        )
    assert (tmp_path / "m.txt").read_text() == "1 -1\n"


def test_a_failed_write_keeps_the_old_file(tmp_path, monkeypatch):
    def full(_):
        raise OSError(28, "No space left on device")

    (tmp_path / "proof.json").write_text("old")
    monkeypatch.setattr(os, "fsync", full)
    assert main(["check", str(EXAMPLE), "-o", str(tmp_path / "proof.json")]) == 2
    assert [path.read_text() for path in tmp_path.iterdir()] == ["old"]


@pytest.mark.parametrize("fault", [lambda V: [1] * V.n, lambda V: 1 // 0], ids=["wrong", "crash"])
def test_a_fault_is_not_an_answer(fault, tmp_path, monkeypatch, capsys):
    monkeypatch.setattr("exactpss.spanning.acyclic.gordan", fault)
    assert main(["check", str(EXAMPLE), "-o", str(tmp_path / "proof.json")]) == 4
    assert not capsys.readouterr().out and not list(tmp_path.iterdir())


def test_a_closed_pipe_ends_quietly():
    reader, writer = os.pipe()
    os.close(reader)
    result = subprocess.run(
        [*PROGRAM, "check", EXAMPLE], stdout=writer, stderr=subprocess.PIPE, cwd=ROOT
    )
    os.close(writer)
    assert (result.returncode, result.stderr) == (141, b"")


def test_progress_on_a_terminal_and_a_quiet_interrupt():
    terminal, other = os.openpty()
    process = subprocess.Popen(
        [*PROGRAM, "check", "-"],
        stdin=subprocess.PIPE,
        stderr=other,
        cwd=ROOT,
        preexec_fn=hear_ctrl_c,
    )
    shown = b""
    while b"reading (" not in shown:
        shown += os.read(terminal, 1000)
    process.send_signal(signal.SIGINT)
    assert process.wait() == -signal.SIGINT
    os.write(other, b"end")
    time.sleep(0.05)
    assert b"Traceback" not in os.read(terminal, 10_000)


def test_a_wide_matrix_stays_under_a_gigabyte(tmp_path):
    source = table(tmp_path / "wide.txt", families.dense(3, 100_000, 0))
    process = subprocess.Popen([*PROGRAM, "check", source, "--expect", "pss"], cwd=ROOT)
    _, status, usage = os.wait4(process.pid, 0)
    assert status == 0 and usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024) < 10**9


def test_a_small_check_imports_no_heavy_library():
    script = (
        "import sys; from exactpss.cli import main; main(['check', sys.argv[1]]);"
        "sys.exit(' '.join({'numpy', 'scipy', 'sympy', 'networkx'} & set(sys.modules)) or 0)"
    )
    assert subprocess.run([sys.executable, "-c", script, EXAMPLE], cwd=ROOT).returncode == 0


def test_latex_prints_the_chosen_claims_and_each_form_once(tmp_path, capsys):
    proof = str(tmp_path / "proof.json")
    main(["check", str(ROOT / "docs/examples" / "triangle.txt"), "-o", proof])
    for options, claims in [([], 6), (["--only", "form"], 2), (["--only=1", "--only=acyclic"], 2)]:
        capsys.readouterr()
        assert main(["latex", proof, *options]) == 0
        text = capsys.readouterr().out
        assert text.count("Claim.") == claims and text.count("\nB = ") == 1
    assert main(["latex", proof, "--only", "strong"]) == main(["latex", proof, "--part=claim"]) == 2
    assert main(["check", str(EXAMPLE), "--fragment"]) == 2
