"""What users of version 1.0 have stored or written keeps working.

The files beside this one were written by that version. They are a promise, not an oracle: a later
release must go on reading them as they are.
"""

import hashlib
import inspect
import json
import operator
import shutil
import sys
from itertools import islice
from pathlib import Path

import pytest

import exactpss as ep
from exactpss.search.job import Job
from tests.support import command

HERE = Path(__file__).parent
PINNED = json.loads((HERE / "pinned-1.json").read_text())
d = ep.domains
DOMAINS = {
    "matrices": (d.matrices(3, 4), "equivalence"),
    "in_matrices": (d.in_matrices(4), "order within blocks"),
    "positive_bases": (d.positive_bases(4), "equivalence"),
    "digraphs": (d.digraphs(3, arcs=4, loops=True, parallel=True), "isomorphism"),
    "strong_digraphs": (d.strong_digraphs(4), "isomorphism"),
    "minimally_strong_digraphs": (d.minimally_strong_digraphs(5), "isomorphism"),
    "product": (d.product(d.matrices(1, 2), d.listed("sizes", [1, 2])), "column order"),
    "union": (d.union(d.matrices(1, 2), d.matrices([2], 2)), "row signs"),
}


def order_of_cases(domain, symmetries):
    """A digest of the positions of the first cases, and of the first samples."""
    seen = [domain._numbered(7, number) for number in range(30)]
    for declared in (frozenset(), frozenset([symmetries])):
        if declared or "positive bases" not in domain.description:
            listing = domain._whole(declared)
            seen += [listing.slots, *islice(listing.walk(0, listing.slots), 300)]
    return hashlib.sha256(repr([domain.description, seen]).encode()).hexdigest()


def parameters(name):
    """Each parameter's name, with * if it is keyword-only and ? if it is optional."""
    found = inspect.signature(getattr(ep, name)).parameters.values()
    return [
        "*" * (p.kind == p.KEYWORD_ONLY) + p.name + "?" * (p.default is not p.empty) for p in found
    ]


def test_certificates_of_each_kind_verify_and_print():
    claims = ep.verify(HERE / "certificates-1.json")
    assert [[claim.kind, claim.holds] for claim in claims] == PINNED["claims"]
    assert command("latex", HERE / "certificates-1.json").stdout.count("Claim.") == len(claims)


@pytest.mark.parametrize("name", DOMAINS)
def test_cases_keep_their_positions(name):
    assert order_of_cases(*DOMAINS[name]) == PINNED["domains"][name]


def stored_statement(name):
    """It has no code of its own, so that its fingerprint is the same on each Python."""
    claim = ep.is_acyclic if name == "false" else operator.truth
    return ep.statement(name, d.matrices([2], [3]), exhaust=True)(claim)


def test_a_saved_counterexample_and_an_unfinished_search_open(tmp_path, monkeypatch):
    monkeypatch.setattr(sys.implementation, "cache_tag", "cpython-311")
    monkeypatch.setattr(ep, "__version__", "99")
    shutil.copytree(HERE / "search-1", tmp_path, dirs_exist_ok=True)
    assert ep.hunt(stored_statement("false"), folder=tmp_path, workers=1).replayed
    assert Job(stored_statement("false")).fingerprint() == PINNED["fingerprint"]
    result = ep.hunt(stored_statement("true"), folder=tmp_path, workers=1)
    assert result.cases == 3**6 and "Resumed after 100 cases" in str(result)


def test_public_names_keep_their_parameters():
    for name, before in PINNED["names"].items():
        assert name in ep.__all__
        if before is not None:
            now = parameters(name)
            assert now[: len(before)] == before and all("?" in p for p in now[len(before) :]), name
