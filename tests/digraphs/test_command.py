"""exactpss digraph, and --svg, as a user runs them."""

import json

import pytest

import exactpss as ep
from exactpss.cli import main
from tests.support import ROOT, command

FIGURE_1, FIGURE_2 = (
    str(ROOT / "docs/examples" / name) for name in ("figure-1.dot", "figure-2.txt")
)
THREE = "&AW\n&AO\n&A{\n"  # digraph6: two opposite arcs; one arc; both arcs and both loops


@pytest.fixture
def run(capsys, tmp_path, monkeypatch):
    """The exit code, output and errors of a command, run where in.txt holds some text."""
    monkeypatch.chdir(tmp_path)

    def run(*argv, text=""):
        (tmp_path / "in.txt").write_text(text, encoding="utf-8")
        return main(list(argv)), *capsys.readouterr()

    return run


def test_standard_input_and_the_json():
    result = command("digraph", "-", "--json", stdin="from,to\na,b\nb,a\nb,a\n")
    facts = json.loads(result.stdout)
    assert [facts[key] for key in ("vertices", "arcs", "strong", "minimally_strong")] == [
        2,
        3,
        True,
        False,
    ]


def test_the_report_and_the_files(run, tmp_path):
    code, out, _ = run("digraph", FIGURE_1, "--bridge", "-o", "c", "--latex", "t", "--svg", "s")
    assert code == 0 and "ear 2: v2 -> v6 -> v5 -> v3" in out and "height 3, 2" in out
    answers = {claim.kind: claim.holds for claim in ep.verify("c")}
    assert answers["bridge"] and not answers["minimally_strong"] and not answers["positive_basis"]
    assert "tikzpicture" in (tmp_path / "t").read_text()
    assert "ear 2" in (tmp_path / "s").read_text(encoding="utf-8")


def test_a_chosen_tree(run):
    facts = json.loads(run("digraph", FIGURE_2, "--tree", "4,1,2", "--json")[1])
    assert facts["tree"] == [3, 0, 1]
    assert facts["network_matrix"] == [[0, 0, 0, 1], [1, 0, -1, 0], [0, 1, -1, 0]]


def test_no_matrix_is_built_unasked(run, monkeypatch):
    monkeypatch.setattr(ep.Matrix, "_of", None)
    code, out, _ = run("digraph", "in.txt", "-o", "c", text="a b\nb a\na c\nc a\n")
    assert code == 0 and "Corollary 5.3" in out


def test_what_is_left_out_for_size_is_said(run, monkeypatch):
    monkeypatch.setattr("exactpss.cli.digraph.DENSE_VERTICES", 5)
    code, out, err = run("digraph", FIGURE_1, "--bridge")
    assert code == 0 and "Positive basis" not in out and "leaves out the positive basis" in err


def test_many_digraphs(run):
    code, out, _ = run("digraph", "in.txt", "--json", "-o", "c", text=THREE)
    answers = [(f["strong"], f["minimally_strong"]) for f in map(json.loads, out.splitlines())]
    assert code == 0 and answers == [(True, True), (False, False), (True, False)]
    assert [claim.holds for claim in ep.verify("c")] == [a for pair in answers for a in pair]
    code, out, err = run("digraph", "in.txt", "--expect", "strong", text=THREE)
    assert code == 1 and "Digraph 3." in out and err.count("expected strong") == 1
    with pytest.raises(ep.InputError, match="several digraphs"):
        ep.read_digraph("in.txt")


def test_expectations(run):
    assert (
        run("digraph", FIGURE_1, "--expect", "strong", "--expect", "not-minimally-strong")[0] == 0
    )
    assert run("digraph", FIGURE_2, "--expect", "strong")[0] == 1


def test_a_terminal_gets_no_control_character(run):
    out = run("digraph", "in.txt", text='digraph { "a\u202e[2J" -> "<b>" }')[1]
    assert "\u202e" not in out and "a\\u202e[2J" in out


@pytest.mark.parametrize(
    ("argv", "text", "message"),
    [
        (["digraph", "--network"], "a b\nc d\n", "disconnected"),
        (["digraph", "--tree", "0"], "a b\n", "counted from 1"),
        (["digraph", "--tree", "x"], "a b\n", "not the number of an arc"),
        (["digraph", "--tree", "1,2"], "a b\nb a\nb c\n", "closes a cycle"),
        (["digraph", "--svg", "s"], THREE, "draws one digraph"),
        (["digraph", "--svg", "in.txt"], "a b\n", "it is an input"),
        (["digraph", "--svg", "s", "-o", "c"], "a b\n" * 201, "at most 100 vertices and 200 arcs"),
        (["digraph"], "0 1\n1 0\n", "--format"),
        (["digraph"], "graph { a -- b }", "undirected"),
        (["check", "--svg", "s", "-o", "c"], "1 -1\n", "2 or 3 rows"),
    ],
)
def test_refusals_write_nothing(run, tmp_path, argv, text, message):
    code, out, err = run(*argv, "in.txt", text=text)
    assert (code, out) == (2, "") and message in err and err.count("\n") == 1
    assert [path.name for path in tmp_path.iterdir()] == ["in.txt"]


def test_check_draws_the_vectors(run, tmp_path):
    assert run("check", "in.txt", "--svg", "s", text="1 0 1\n0 1 1\n")[0] == 0
    assert "the line normal to y" in (tmp_path / "s").read_text(encoding="utf-8")
