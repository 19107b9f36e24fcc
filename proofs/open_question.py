"""Does every positive basis have an IN form whose blocks are all critical?

Run with ``exactpss search proofs/open_question.py``; README.md records what that covers and finds.
A basis is given by its Gale dual: the vertices of a polytope, each twice, and some extra vectors in
their cone. Every positive basis has such a dual.
"""

from itertools import combinations, product

from flint import fmpq_mat, fmpz_mat

import exactpss as ep

SQUARE = [(1, a, b) for a, b in product([1, -1], repeat=2)]
JOIN = [(*p, 0, 0, 0) for p in SQUARE] + [(0, 0, 0, *p) for p in SQUARE]  # in skew planes


def basis(vertices, extras):
    """The positive basis, in reduced echelon form, whose Gale dual has these vectors."""
    kernel, ell = fmpz_mat([*vertices, *vertices, *extras]).transpose().nullspace()
    return ep.matrix(fmpq_mat(kernel.transpose().tolist()[:ell]).rref()[0])


def combination(vertices, weights):
    return tuple(sum(w * a for w, a in zip(weights, row)) for row in zip(*vertices))


def zero_one_diagrams(least, most):
    """Random bases of these dimensions. Distinct 0/1 points are the vertices of their hull."""

    def draw(rng):
        while True:
            ell, s = rng.randint(least, most), rng.randint(3, 7)
            corners = [(1, *p) for p in product([0, 1], repeat=s - 1)]
            count = rng.randint(s, min(len(corners), max(s, (ell + s) // 2)))
            vertices = rng.sample(corners, count)
            if 2 * count <= ell + s and fmpz_mat(vertices).rank() == s:
                break
        extras = []
        while len(extras) < ell + s - 2 * count:
            weights = [rng.choice([0, 0, 1, 1, 2, 5]) for _ in vertices]
            extras += [combination(vertices, weights)] if any(weights) else []
        return basis(vertices, extras)

    return ep.domains.sampled(f"bases of R^{least} to R^{most} on 0/1 polytopes, 3 <= s <= 7", draw)


def join_diagrams(count):
    """All bases on the join of two squares with this many distinct extra vectors from a grid."""
    inner = [(2, a, b) for a, b in product([0, 1, -1], repeat=2)]
    choices = combinations([p + q for p, q in product(inner, repeat=2)], count)
    extras = ep.domains.listed(f"sets of {count} among 81 inner points", choices)
    return extras.map(f"bases of R^{10 + count} on two squares", lambda chosen: basis(JOIN, chosen))


def has_critical_form(D):
    """Some IN form of a positive basis has only critical blocks."""
    return ep.certify_critical_form(D)


STATEMENTS = [
    ep.statement(name, domain, **options)(has_critical_form)
    for name, domain, options in [
        ("up-to-5", ep.domains.positive_bases(5), {"exhaust": True, "symmetries": "equivalence"}),
        ("zero-one-below-12", zero_one_diagrams(6, 11), {"samples": 10_000}),
        ("zero-one-12-to-15", zero_one_diagrams(12, 15), {"samples": 10_000, "expect": "refuted"}),
        ("two-squares-11", join_diagrams(1), {"exhaust": True}),
        ("two-squares-12", join_diagrams(2), {"exhaust": True, "expect": "refuted"}),
    ]
]
