"""Matrices in brackets, as Python, NumPy, MATLAB, Julia, Sage and Mathematica write them."""

import re
from typing import NamedTuple

from exactpss.errors import InputError, quote
from exactpss.exact import limits
from exactpss.formats.cells import Cells, rectangle
from exactpss.formats.doubts import Doubt
from exactpss.formats.headings import IsEntry, is_caption, note_titles
from exactpss.formats.lines import filled, masked, split, unquoted
from exactpss.formats.options import Options
from exactpss.formats.rationals import not_a_number
from exactpss.formats.source import at, line_at

# Only calls that leave the matrix as it is may surround it; transpose(...) may not.
_CALL = r"(?:\w+\.){0,3}(?:array|asarray|mat|\w{0,20}[Mm]atrix|MatrixForm|tensor|sym|DataFrame)"
_OPENING = (
    r"(?m)^[ \t]*+(?:(?:>>>?|In ?\[[0-9]+\]:=?|Out ?\[[0-9]+\](?://\w+)?[:=]) *+)?"
    r"(?:[^\W\d][\w.]{0,60}+ *+(?::?=|<-)\s*+)?"
    rf"(?:{_CALL}[(\[]\s*+(?:[A-Z]{{2,3}}, *+)?){{0,3}}+"
    # A parenthesis may also open a formula, and [,1] or [1,] is a heading of R's.
    r"(?=\[(?!,[0-9]+\]|[0-9]+,\] +[^\s\]])|\{|\([\s(]*+[^(),\n]*+,)"
)
_ENDING = r"(?:[\s,;.)\]]|dtype ?= ?[\w.'\"<>]+|shape ?= ?\([0-9, ]+\)|// ?MatrixForm)*+"
_UNFINISHED = (*"([{+*/\\@", " -", "=-", "...")
_CLOSERS = {"[": "]", "{": "}", "(": ")"}


class _List(NamedTuple):
    """The offsets of the text between two brackets, and the lists within it."""

    start: int
    end: int
    inner: list["_List"]


def find_opening(text: str) -> re.Match[str] | None:
    """The text that leads up to the first bracket of a matrix, if one of the first lines has it."""
    if not any(bracket in text for bracket in "[{("):
        return None
    for match in re.compile(_OPENING).finditer(text, 0, len(text) - len(text.lstrip()) + 5000):
        line = text[match.end() : match.end() + 200].partition("\n")[0]
        # Neither a remark such as [draft], nor a label such as [1] or (a,b) before its row.
        label = re.match(r"[(\[][^()\[\]]*[)\]][\s,;]+[-+−]?\.?[0-9]|\[[0-9]+ rows x", line)
        if not label and not re.match(r".[^\W\d]{3,}[^\[\]{}(),;]*[)\]]", line):
            return match
    return None


def _parse(text: str, start: int) -> _List:
    """The list that opens at ``start``. Brackets within a cell, as in Sqrt[3], open no list."""
    stack: list[tuple[int, bool, list[_List]]] = []
    for match in re.compile(r"[\[\]{}()]").finditer(text, start):
        bracket, k = match[0], match.start()
        if bracket in _CLOSERS:
            attached = bool(stack) and (text[k - 1].isalnum() or text[k - 1] in "^_}")
            stack.append((k, attached or (bool(stack) and stack[-1][1]), []))
            if len(stack) > limits.NESTING:
                raise at(
                    line_at(text, k), f"brackets nest deeper than the limit of {limits.NESTING}"
                )
            continue
        opened, in_cell, inner = stack.pop()
        if _CLOSERS[text[opened]] != bracket:
            cause = f"{bracket!r} does not close the {text[opened]!r} on {line_at(text, opened)}"
            raise at(line_at(text, k), cause)
        found = _List(opened + 1, k, inner)
        if not stack:
            return found
        if not in_cell and (bracket != ")" or inner or "," in masked(text[opened + 1 : k])):
            stack[-1][2].append(found)
    opened = stack[-1][0]
    raise at(
        line_at(text, opened), f"this {text[opened]!r} is never closed; is the file cut short?"
    )


def _cells(row: str) -> list[str]:
    row = row.replace("\n", " ").strip()
    if row.count(",") > 2 * limits.DIMENSION:
        limits.check_shape(1, row.count(",") + 1, "a row")
    cells = split(row.removesuffix(","), "," if "," in masked(row) else " ")
    return list(map(unquoted, cells)) if any(mark in row for mark in "\"'“‘") else cells


def _matlab_rows(text: str, whole: _List) -> list[_List]:
    """The rows of a single list: they end at semicolons and at line ends."""
    body = text[whole.start : whole.end]
    if ";" not in body and (wrap := re.search(r",[ \t]*+\n\s*+\S", body)):
        raise at(
            line_at(text, whole.start + wrap.start()),
            "the list could go on, or a row could end here; end rows with ';' or bracket each one",
        )
    rows = re.compile(r"(?=[^\s;])(?:[^;\n.]++|\.\.\.[ \t]*+\n|\.)++").finditer(text, *whole[:2])
    return [_List(*row.span(), []) for row in rows if row[0].strip(" \t\n.") or "\n" not in row[0]]


def _check_gaps(text: str, whole: _List) -> None:
    """Refuse anything between the rows, and a list within a row."""
    starts = [whole.start] + [row.end + 1 for row in whole.inner]
    for start, end in zip(starts, [row.start - 1 for row in whole.inner] + [whole.end]):
        if stray := text[start:end].strip(" \t\n,;"):
            cause = not_a_number(stray) if stray == "..." else f"{quote(stray)} is not in a row"
            raise at(line_at(text, text.index(stray, start)), cause)
    for row in whole.inner:
        if row.inner:
            raise at(line_at(text, row.inner[0].start), "a row holds a list; a matrix has 2 levels")


def read_brackets(text: str, options: Options, is_entry: IsEntry, notes: list[str]) -> Cells:
    """The matrix in brackets in a text that has no comments."""
    opening = find_opening(text)
    if opening is None:
        raise at("line 1", "no bracket opens a matrix")
    notes.append("Read as rows in brackets.")
    # Counting the usual gaps between rows refuses an oversized matrix before any of it is parsed.
    gaps = max(map(text.count, ("],[", "], [", "],\n", "]\n", "},{", "}, {", ";")))
    if gaps > limits.DIMENSION + 1:
        raise InputError(f"the matrix has more rows than the limit of {limits.DIMENSION:,}")
    above = filled(text[: opening.start()])
    for i, line in enumerate(above.texts):
        if not is_caption(line, is_entry) or line.rstrip().endswith(_UNFINISHED):
            raise at(above.place(i), f"{quote(line.strip())} stands before the matrix")
    note_titles(above, len(above.texts), notes)
    lists = [_parse(text, opening.end())]
    # Sage and Maple print each row in its own brackets, with none around them all.
    following = re.compile(r"[\s,;]*+(?=[\[{(])")
    while not lists[0].inner and (gap := following.match(text, lists[-1].end + 1)):
        lists.append(_parse(text, gap.end()))
    whole = lists[0] if len(lists) == 1 else _List(opening.end(), lists[-1].end + 1, lists)
    ending = re.compile(_ENDING).match(text, lists[-1].end + 1)
    if ending and (rest := text[ending.end() : ending.end() + 100].partition("\n")[0]):
        hint = "; to transpose it, pass --rows" if rest[0] in "'T" else ""
        raise at(line_at(text, ending.end()), f"{quote(rest)} follows the matrix{hint}")
    if whole.inner:
        _check_gaps(text, whole)
    spans = whole.inner or _matlab_rows(text, whole)
    # Tuples are how vectors are written by hand, but within array(...) they are plainly rows.
    tuples = spans and text[spans[0].start - 1] == "(" and not re.search(r"[(\[]\s*$", opening[0])
    if tuples and not options.rows:
        notes.append(Doubt("Each tuple was read as a row; pass --rows if they are the vectors."))
    continued = r"\\\n" if whole.inner else r"\\\n|(?<=\s)\.\.\.[ \t]*\n"  # Mathematica, MATLAB

    def row(i: int) -> list[str]:
        body = text[spans[i].start : spans[i].end]
        if "\n" in body:
            body = re.sub(continued, "", body if whole.inner else re.sub(r"\.\.\.", " ...", body))
        return _cells(body)

    def place(i: int, j: int) -> str:
        offset, end = spans[i][:2]
        for cell in rows[i][:j]:
            offset = max(offset, text.find(cell, offset, end) + len(cell))
        return f"{line_at(text, max(offset, text.find(rows[i][j], offset, end)))}, {_where(i, j)}"

    def row_place(i: int) -> str:
        return f"{line_at(text, spans[i].start)}, row {i + 1}"

    limits.check_shape(len(spans), len(row(0)) if spans else 0)
    rows = [row(i) for i in range(len(spans))]
    return rectangle(rows, row_place, place)


def _where(i: int, j: int) -> str:
    return f"row {i + 1}, column {j + 1}"
