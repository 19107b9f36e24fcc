"""Does a property hold for all values of parameters with given signs? Yes, no, or undecided.

One parameter is decided by a cover of its half-line. For several, a counterexample is sought at
rational points and along lines, and a proof among witnesses whose signs the verifier can see.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from itertools import islice
from random import Random
from typing import Any

from flint import fmpq

from exactpss.certificates import Certificate, Record
from exactpss.certificates.evidence import dense, minor
from exactpss.errors import InputError, Undecided
from exactpss.exact.elimination import profile
from exactpss.exact.vectors import Vectors, negated, spread
from exactpss.progress import stage
from exactpss.symbolic import ansatz
from exactpss.symbolic.cover import Cover, cover
from exactpss.symbolic.family import Family
from exactpss.symbolic.roots import RealRoot
from exactpss.symbolic.witnesses import accepts, answer, statement, witness
from exactpss.verifier import spanning
from exactpss.verifier.linear import Matrix, rank
from exactpss.verifier.nodes import Node
from exactpss.verifier.symbolic.families import Question
from exactpss.verifier.symbolic.orthant import SIGNS, Orthant

# The budget of the search. A point takes milliseconds, and a line as long as a region.
FIRST_POINTS, POINTS, LINES, MINORS, DEGREES = 6, 300, 18, 40, 7
PRODUCTS = 3_000_000  # of two terms; the verifier would need a minute for a larger witness
_SIZES = [fmpq(1), *(size for k in (2, 3, 10, 1000, 10**9) for size in (fmpq(k), fmpq(1, k)))]
_OTHER_FACTS = ("integer", "rational", "even", "odd", "prime", "composite", "zero", "algebraic")

Point = Sequence[fmpq]


@dataclass(frozen=True, eq=False, repr=False)
class ForAllCertificate(Certificate):
    """Yes: a witness for all values of the parameters. No: a point at which the property fails."""

    kind = "for_all"
    matrix: Family
    _question: Question
    _evidence: Record
    _point: Sequence[RealRoot] | None = None

    @property
    def holds(self) -> bool:
        return self._point is None

    @property
    def point(self) -> dict[Any, Any] | None:
        """If the answer is no: a SymPy value for each symbol, ready for ``subs``."""
        if self._point is None:
            return None
        return {p.to_sympy(): a.to_sympy() for p, a in zip(self.matrix._parameters, self._point)}

    def _fields(self) -> Record:
        signs = {"signs": [parameter.sign for parameter in self.matrix._parameters]}
        point = {"point": [a.record() for a in self._point]} if self._point else {}
        return statement(self.matrix, self._question) | signs | point | self._evidence


def _failure(found: Cover) -> RealRoot | None:
    """A point at which the answer is not yes: one where it is no and that is short, if possible."""
    failing = [(a is None, x) for a, x in zip(found.answers(), found.samples()) if not a]
    best = min(
        failing, key=lambda f: (f[1].degree, f[0], sum(map(abs, f[1].coefficients))), default=None
    )
    return best[1] if best else None


class _Search:
    """The search for several parameters."""

    def __init__(self, family: Family, question: Question, signs: Sequence[str]) -> None:
        self.family, self.question, self.signs = family, question, signs
        self.stated, self.domain = family._record(), Orthant(signs)
        self.sides = [sum(SIGNS[sign]) for sign in signs]
        self.generic = [side * fmpq(2 * k + 3, k + 2) for k, side in enumerate(self.sides)]
        self.D = family.beside(self.generic, PRODUCTS)

    def points(self) -> Iterator[Point]:
        """Points with the right signs, the simplest first. The same ones come each time."""
        random, weak = Random(0), [0 in SIGNS[sign] for sign in self.signs]
        yield list(map(fmpq, self.sides))
        yield [fmpq(0 if zero else side) for side, zero in zip(self.sides, weak)]
        yield self.generic
        for k in range(POINTS):
            sizes, zeros = _SIZES[: 3 + k // 10], random.random() * 0.7
            yield [
                fmpq(0)
                if zero and random.random() < zeros
                else side * sizes[int(random.random() * len(sizes))]
                for side, zero in zip(self.sides, weak)
            ]

    def on_lines(self) -> Iterator[Point]:
        """Rational points that fail, on lines parallel to the axes."""
        lines = ((point, k) for point in self.points() for k in range(len(self.signs)))
        for point, k in islice(lines, LINES):
            root = _failure(cover(self.family.along(point, k), self.question, self.signs[k]))
            if root is not None and root.rational is not None:
                yield [*point[:k], root.rational, *point[k + 1 :]]

    def refute(self, points: Iterable[Point]) -> ForAllCertificate | None:
        """The first point where the answer is no, or else the first where D is undefined."""
        stage("looking for a counterexample")
        undefined = None
        for point in points:
            case = witness(self.family.at(point), self.question)
            if not answer(case):
                roots = list(map(RealRoot.of, point))
                found = ForAllCertificate(self.family, self.question, {"witness": case}, roots)
                if answer(case) is not None:
                    return found
                undefined = found if undefined is None else undefined
        return undefined

    def _accepts(self, check: Callable[[Node, Matrix], Any], data: Any) -> bool:
        return accepts(check, data, self.stated, self.domain)

    def _solve(self, size: int, conditions: list[ansatz.Condition]) -> list[Any]:
        field: Any = self.D._ring
        for degree in range(DEGREES):
            if (found := ansatz.solve(field, self.signs, size, conditions, degree)) is not None:
                return found
        raise Undecided

    def _minor(self, V: Vectors) -> Record:
        random, order = Random(0), list(range(V.m))
        for _ in range(MINORS):
            found = minor(V.ring, profile(V.take(order)), order)
            if self._accepts(rank, found):
                return found
            order.sort(key=lambda _: random.random())
        raise Undecided

    def _mended(self, case: Record) -> Record:
        """The simplex's witness, with each part whose signs cannot be seen found anew."""
        (V, scale), ring = self.D._scaled(), self.D._ring
        if self.question.name == "acyclic":
            return case | {"y": dense(ring, self._solve(V.n, [(d, ">") for d in V.columns]))}
        case = dict(case)
        if not self._accepts(rank, case["minor"]):
            case["minor"] = self._minor(V)
        if not self._accepts(spanning.require_dependence, case["x"]):
            conditions: list[ansatz.Condition] = [(row, "=") for row in V.transpose().columns]
            conditions += [(spread(V.m, [j], [1]), ">") for j in range(V.m)]
            x = self._solve(V.m, conditions)
            case["x"] = dense(ring, [a * c for a, c in zip(x, scale)])
        if "separators" in case and not self._accepts(
            spanning.require_separators, case["separators"]
        ):
            case["separators"] = []
            for j in range(V.m):
                conditions = [(d, ">=") for d in V.columns]
                conditions[j] = (negated(V.columns[j]), ">")
                case["separators"].append(dense(ring, self._solve(V.n, conditions)))
        return case

    def _proved(self, case: Record) -> ForAllCertificate | None:
        if case["holds"] and self._accepts(self.question.require, case):
            return ForAllCertificate(self.family, self.question, {"witness": case})
        return None

    def attempts(self) -> Iterator[ForAllCertificate | None]:
        """The outcome of each method, the cheapest first."""
        yield self.refute(islice(self.points(), FIRST_POINTS))
        case = {"holds": False}
        stage("looking for a proof")
        with suppress(Undecided):
            case = witness(self.D, self.question)
        yield self._proved(case)
        yield self.refute(self.points())
        if case["holds"]:
            stage("looking for a proof")
            with suppress(Undecided):
                case = self._mended(case)
            yield self._proved(case)
        yield self.refute(self.on_lines())


def _decide(family: Family, question: Question, signs: Sequence[str]) -> ForAllCertificate:
    if len(signs) == 1:
        found = cover(family, question, signs[0])
        if (root := _failure(found)) is None:
            return ForAllCertificate(family, question, found.record())
        case = witness(family.at_root(root), question)
        return ForAllCertificate(family, question, {"witness": case}, [root])
    for certificate in _Search(family, question, signs).attempts():
        if certificate is not None:
            return certificate
    raise Undecided(
        "found neither a witness whose signs can be seen for all values of the parameters, "
        "nor a rational point at which the property fails"
    )


def for_all(family: Any, name: str, of_span: bool = False) -> ForAllCertificate:
    """Decide a property for all real values that have the declared signs, or raise `Undecided`."""
    for parameter in family._parameters:
        if parameter.sign is None:
            raise InputError(
                f"the parameter {parameter.name} has no sign; declare it {', '.join(SIGNS)}, "
                "or ask for a region if it is the only one"
            )
    signs = [parameter.sign for parameter in family._parameters]
    certificate = _decide(family, Question(name, bool(of_span)), signs)
    if not certificate.holds and family._parameters[0].symbol is not None:
        # A symbol may also be declared an integer, say. Its user must not get a "no" from 1/2.
        for symbol, value in (certificate.point or {}).items():
            for fact in _OTHER_FACTS:
                declared = getattr(symbol, f"is_{fact}")
                if declared is not None and getattr(value, f"is_{fact}") != declared:
                    raise Undecided(
                        f"the property fails at the real value {symbol} = {value}, which the "
                        "symbol's other assumptions exclude; only signs are taken into account"
                    )
    return certificate
