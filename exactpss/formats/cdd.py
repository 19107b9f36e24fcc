"""The polyhedron files of cdd and lrs (.ine, .ext). Each row less its first entry is a vector."""

import re
from bisect import bisect_right
from itertools import accumulate, chain

from exactpss.errors import InputError, quote
from exactpss.exact import limits
from exactpss.formats.cells import Cells, counted
from exactpss.formats.rationals import values
from exactpss.formats.source import at

_BEGIN = r"(?im)^[ \t]*+begin(?=[ \t]*+(?:$|[0-9*]))"
# cdd takes the three words as synonyms. In free text they are followed by more words.
_LINEARITY = ("linearity", "equality", "partial_enum")
_TYPES = ("integer", "rational", "real")

Words = list[list[str]]


def has_cdd(text: str) -> bool:
    """Whether the text has the line ``begin`` that opens the rows."""
    return any(word in text for word in ("begin", "BEGIN", "Begin")) and bool(
        re.search(_BEGIN, text)
    )


def _count(word: str) -> int | None:
    return int(word) if word.isascii() and word.isdigit() and len(word) < 19 else None


def _linearity(lines: Words, i: int, rows: int) -> list[int]:
    """The rows, from 0, that the option on line i names. A long list may wrap."""
    words, k = lines[i][1:], i + 1
    while k < len(lines) and (not words or len(words) <= (_count(words[0]) or 0)):
        if any(_count(word) is None for word in lines[k]):
            break
        words += lines[k]
        k += 1
    count, *named = [_count(word) for word in words] or [None]
    if count != len(named) or None in named:
        cause = "linearity needs a count and then that many row numbers"
        raise at(f"line {i + 1}", f"{cause}, not {quote(' '.join(words))}")
    for row in named:
        if not row or row > rows:
            raise at(f"line {i + 1}", f"linearity names row {row}, but the rows are 1 to {rows}")
    return [row - 1 for row in named if row]


def _size(words: list[str], place: str) -> tuple[int | None, int]:
    """The stated numbers of rows, unless lrs left stars for it, and of columns."""
    if len(words) == 3:
        rows, columns = _count(words[0]), _count(words[1])
        if (rows is not None or not words[0].strip("*")) and columns and words[2].lower() in _TYPES:
            if columns == 1:
                raise at(place, "rows of one entry leave vectors of none")
            limits.check_shape(columns - 1, rows or 0)
            return rows, columns
    raise at(place, f"expected the size, such as '6 4 rational', not {quote(' '.join(words))}")


def _words(line: str) -> list[str]:
    words = line.partition("#")[0].split()
    size = len(words) > 1 and not words[0].strip("*") and _count(words[1]) and len(words) <= 3
    return [] if words and words[0][0] in "*%" and not (size and len(words[0]) > 1) else words


def _negated(text: str) -> str:
    return text[1:] if text[0] in "-−–" else "-" + text.removeprefix("+")


def _rows(lines: Words, begin: int, end: int) -> Cells:
    """The rows between ``begin`` and ``end``, however they are wrapped."""
    block = [lines[begin][1:], *lines[begin + 1 : end]]
    words, ends = list(chain.from_iterable(block)), list(accumulate(map(len, block)))

    def line(k: int) -> str:
        return f"line {begin + 1 + bisect_right(ends, k)}"

    stated, width = _size(words[:3], line(0))
    count, extra = divmod(len(words) - 3, width)
    if extra or stated not in (None, count):
        found = counted(count, "row") + (f" and {counted(extra, 'number')}" if extra else "")
        wanted = "rows" if stated is None else counted(stated, "row")
        raise at(
            line(0), f"this line announces {wanted} of {width} entries, but the file has {found}"
        )
    return Cells(
        count,
        width,
        words[3:],
        lambda i, j: f"{line(3 + i * width + j)}, row {i + 1}, column {j + 1}",
    )


def read_cdd(text: str, notes: list[str]) -> Cells:
    """The vectors of a cdd or lrs file, one to a row."""
    opening = re.search(_BEGIN, text)
    if opening is None:
        raise InputError("no line 'begin' opens the rows of a cdd or lrs file")
    lines = list(map(_words, text.split("\n")))
    keys = [words[0].lower() if words else "" for words in lines]
    begin = text.count("\n", 0, opening.start())
    if "end" not in keys[begin:]:
        raise at(f"line {begin + 1}", "'begin' has no 'end'; is the file cut short?")
    end = keys.index("end", begin)
    if "begin" in keys[end:]:
        raise at(f"line {keys.index('begin', end) + 1}", "a second polyhedron starts here")
    rows = _rows(lines, begin, end)
    values(Cells(rows.n, 1, rows.texts[:: rows.m], rows.place))  # unused, but must be numbers
    both: set[int] = set()
    nonnegative = False
    for i in chain(range(begin), range(end + 1, len(lines))):
        if keys[i] in _LINEARITY and not (i < begin and "".join(lines[i][1:2]).isalpha()):
            both.update(_linearity(lines, i, rows.n))
        nonnegative |= keys[i] == "nonnegative" and (i > end or len(lines[i]) == 1)
    n, sources = rows.m - 1, [*range(rows.n), *sorted(both)]
    limits.check_shape(n, len(sources) + n * nonnegative)
    texts: list[str] = []
    for k, i in enumerate(sources):
        vector = rows.texts[i * rows.m + 1 : (i + 1) * rows.m]
        texts += vector if k < rows.n else map(_negated, vector)
    kind = "V" if "v-representation" in keys[:begin] else "H"
    notes.append(
        f"Read as a cdd/lrs {kind}-representation with {counted(rows.n, 'row')}: "
        "each row less its first entry is a vector."
    )
    if both:
        notes.append(f"Added the opposite of {counted(len(both), 'row')} named by 'linearity'.")
    if nonnegative:
        texts += ("1" if i == j else "0" for i in range(n) for j in range(n))
        notes.append(f"Added {counted(n, 'unit vector')} for 'nonnegative'.")
    if kind == "H":
        notes.append("If the polyhedron is not empty, it is bounded exactly when these are a PSS.")
    return Cells(len(texts) // n, n, texts, lambda i, j: rows.place(sources[i], j + 1))
