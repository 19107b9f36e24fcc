"""The two domains for several parameters: all values with given signs, and a rational point."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from fractions import Fraction
from math import prod
from operator import add
from typing import Any

from ..fields import rational
from ..nodes import require, shown
from .polynomials import LARGEST_DEGREE, sign
from .values import Domain

SIGNS = {"positive": {1}, "nonnegative": {0, 1}, "negative": {-1}, "nonpositive": {-1, 0}}
# Thirty short factors can have 2³⁰ terms. This many pairs of terms take seconds to multiply, and
# with an exponent for each of the most parameters they fill some 400 MB.
LARGEST_PRODUCT, MOST_PARAMETERS = 400_000, 100


class Terms:
    """A polynomial, as the nonzero coefficient of each tuple of exponents."""

    def __init__(self, terms: Iterable[tuple[tuple[int, ...], int | Fraction]]) -> None:
        total: dict[tuple[int, ...], int | Fraction] = {}
        for exponents, a in terms:
            total[exponents] = total.get(exponents, 0) + a
        self.terms = frozenset((exponents, a) for exponents, a in total.items() if a)

    def __bool__(self) -> bool:
        return bool(self.terms)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Terms) and self.terms == other.terms

    def __hash__(self) -> int:
        return hash(self.terms)

    def __neg__(self) -> Terms:
        return Terms((e, -a) for e, a in self.terms)

    def __add__(self, other: Terms) -> Terms:
        return Terms([*self.terms, *other.terms])

    def __mul__(self, other: Terms) -> Terms:
        pairs = len(self.terms) * len(other.terms)
        require(pairs <= LARGEST_PRODUCT, "a product of polynomials has too many terms")
        return Terms((tuple(map(add, e, f)), a * b) for e, a in self.terms for f, b in other.terms)


class Several(Domain):
    """A domain for ``count`` parameters."""

    count: int

    def constant(self, a: int | Fraction) -> Terms:
        return Terms([((0,) * self.count, a)])

    def polynomial(self, value: list[Any]) -> Terms:
        """Each term is a coefficient, followed by the exponent of each parameter."""
        for term in value:
            fits = type(term) is list and len(term) == 1 + self.count
            fits = fits and all(type(e) is int and e >= 0 for e in term[1:])
            require(fits, f"{shown(term)} is not a coefficient with {self.count} exponents")
            require(sum(term[1:]) <= LARGEST_DEGREE, f"a degree is above {LARGEST_DEGREE}")
        p = Terms((tuple(exponents), rational(a)) for a, *exponents in value)
        require(0 < len(value) == len(p.terms), f"{shown(value)} has a zero or repeated term")
        return p


class Orthant(Several):
    """All values with the given signs. A sign is seen when the terms of a polynomial agree."""

    def __init__(self, signs: Sequence[str]) -> None:
        self.count, self.allowed = len(signs), [SIGNS[name] for name in signs]

    def signs(self, p: Terms) -> set[int]:
        found: set[int] = set()
        strict = False
        for exponents, a in p.terms:
            term = {sign(a)}
            for allowed, e in zip(self.allowed, exponents):
                term = {s * u**e for s in term for u in allowed}
            found, strict = found | term, strict or 0 not in term
        return {-1, 0, 1} if {-1, 1} <= found else found - {0} if strict else found


class Point(Several):
    """One rational value for each parameter."""

    def __init__(self, values: Sequence[int | Fraction]) -> None:
        self.count, self.values = len(values), values

    def reduce(self, p: Terms) -> Terms:
        return self.constant(sum(a * prod(map(pow, self.values, e)) for e, a in p.terms))

    def signs(self, p: Terms) -> set[int]:
        return {sign(sum(a for _, a in self.reduce(p).terms))}
