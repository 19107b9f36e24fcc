"""Edge lists: a line is an arc (``a b``, ``a,b``, ``a -> b``) or a vertex on its own."""

import re
from itertools import chain
from typing import NamedTuple

from exactpss.errors import InputError, quote
from exactpss.formats.cells import counted
from exactpss.formats.graphs.builder import UNDIRECTED, Builder, GraphReading
from exactpss.formats.graphs.lookalikes import check_notation, note_first_row
from exactpss.formats.lines import filled, masked
from exactpss.formats.source import at
from exactpss.formats.table import excel_hint

_ENDS = (
    *("from to", "source target", "tail head", "src dst", "src dest", "src tgt"),
    *("source destination", "source dest", "source sink", "origin destination"),
)
_ARROW = re.compile(r"(<-+>|↔|--?>|→|<--?|←|(?<!\S)--(?!\S))")
_COMMENT = re.compile(r'"[^"]*"|(\s(?:#|//|%(?= \w))(?:\s|$))')
_QUOTED = re.compile(r'(?m)^[#%].*|(?<![^\s,;>])"(?:[^"]++|"")*+"(?![^\s,;-])')
# The delimiter shows in a few lines.
_SAMPLE = 100
_SPECIAL = re.compile(r"[^\w .]")


class Row(NamedTuple):
    """The fields of a line, still quoted, and what stood between them."""

    number: int
    line: str
    delimiter: str
    fields: list[str]

    def error(self, cause: str) -> InputError:
        return at(f"line {self.number}", cause)


def _cut(line: str, mask: str, delimiter: str) -> list[str]:
    if delimiter == " ":
        return [line[word.start() : word.end()] for word in re.finditer(r"\S+", mask)]
    fields, start = [], 0
    for part in _ARROW.split(mask) if delimiter == "->" else mask.split(delimiter):
        fields.append(line[start : start + len(part)].strip())
        start += len(part) + (delimiter != "->")
    return fields


def _delimiters(mask: str) -> list[str]:
    """The delimiters that a line could have, the most telling first."""
    found = ["->"] if _ARROW.search(mask) else []
    found += [mark for mark in "\t;," if mark in mask.lstrip("\t")]
    words = mask.split()
    if len(words) == 2 and not {words[0][-1], words[1][0]} & {",", ";"}:
        found.append(" ")
    return found


def _trimmed(line: str) -> str:
    if "#" in line or "//" in line or "%" in line:
        comment = next((match for match in _COMMENT.finditer(line) if match[1]), None)
        line = line[: comment.start()] if comment else line
    return line.rstrip(" \t,;")


def _row(number: int, line: str, usual: str) -> Row:
    """A line split at the file's usual delimiter if it has it, so that a name may hold another."""
    if not _SPECIAL.search(line):
        return Row(number, line, " ", line.split())
    line = _trimmed(line)
    mask = masked(line)
    if '"' in mask:
        raise at(f"line {number}", "a quote is never closed")
    possible = _delimiters(mask)
    delimiter = usual if usual in possible else possible[0] if possible else " "
    fields = _cut(line, mask, delimiter)
    if delimiter == "\t":
        fields = [field for j, field in enumerate(fields) if field or j == 0]
    if len(fields) > 2 and delimiter != "->":
        remarks = (j for j, field in enumerate(fields) if j > 1 and field.startswith(("#", "%")))
        fields = fields[: next(remarks, None)]
    return Row(number, line, delimiter, fields)


def find_rows(text: str) -> tuple[list[Row], list[Row]]:
    """The lines of a text that hold names, and its comment lines."""
    text = excel_hint(text)[0].replace("\xa0", " ")
    if '"' in text:  # text never holds NUL, so it can stand for a line end within quotes
        text = _QUOTED.sub(lambda match: match[0].replace("\n", "\0"), text)
    lines, comments, wrapped = [], [], 0
    for line, number in zip(*filled(text, " \t,;")):
        if line.lstrip().startswith(("#", "%", "//", "```")):
            fields = re.split(r"[\s,;]|->", line.strip(), maxsplit=1)
            comments.append(Row(number + wrapped, line, " ", fields))
        else:
            lines.append((number + wrapped, line.replace("\0", "\n")))
        wrapped += line.count("\0")
    votes = [mark for _, line in lines[:_SAMPLE] for mark in _delimiters(masked(_trimmed(line)))]
    usual = max(("->", "\t", ";", ",", " "), key=votes.count)
    rows = [_row(number, line, usual) for number, line in lines]
    return [row for row in rows if row.fields], comments


def _name(field: str, row: Row) -> str:
    if len(field) > 1 and field[0] + field[-1] in ('""', "''", "“”"):
        field = field[1:-1].replace('""', '"')
    if not field:
        raise row.error("a name is empty")
    return field


def _titles(row: Row) -> list[str]:
    fields = row.fields[::2] if row.delimiter == "->" else row.fields
    return [re.sub(r"[\W_]|node|vertex|(?<=.)id\b", "", field.lower()) for field in fields]


def find_header(rows: list[Row]) -> tuple[int, int, int] | None:
    """The row of usual column names, and its columns of tails and heads. A title may be above."""
    for i, row in enumerate(rows[:3]):
        titles = _titles(row)
        for tail, head in map(str.split, _ENDS):
            if (
                tail in titles
                and head in titles
                and not (row.delimiter == " " and len(titles) > len(rows[-1].fields) + 1)
            ):
                above = all(
                    len(r.fields) != len(row.fields) or r.delimiter != row.delimiter
                    for r in rows[:i]
                )
                return (i, titles.index(tail), titles.index(head)) if above else None
    return None


def _chain(row: Row, graph: Builder) -> None:
    """Add the arcs of ``a -> b -> c``, or of several such with commas between them."""
    line = row.line
    mask = masked(line).replace(";", ",") if "," in line or ";" in line else ""
    for part in _cut(line, mask, ",") if "," in mask else [line]:
        fields = row.fields if part is line else _cut(part, masked(part), "->")
        if len(fields) == 1:
            raise row.error(f"{quote(part)} has no arrow; put a name with a comma in double quotes")
        if part.endswith("]") and re.search(r"\[\s*\w+\s*=", fields[-1]):
            raise row.error("attributes belong in DOT; put 'digraph { }' around the arcs")
        ends = [graph.vertex(_name(field, row)) for field in fields[::2]]
        for tail, arrow, head in zip(ends, fields[1::2], ends[1:]):
            forward, backward = arrow[-1] in ">→", arrow[0] in "<←"
            if forward == backward:
                raise row.error(f"with {quote(arrow)} {UNDIRECTED}")
            graph.arcs.append((tail, head) if forward else (head, tail))


def _settle_spaces(rows: list[Row], header: bool | None) -> list[Row]:
    """Where other lines have commas, tabs or arrows, a line with spaces may be one name."""
    known = {field.strip('"') for row in rows if row.delimiter != " " for field in row.fields}
    plain = [row for row in rows if row.delimiter == " " and len(row.fields) > 1]
    if not known or 2 * len(plain) > len(rows):
        return rows
    spaced = any(" " in name for name in known)
    lone = set()
    for row in plain:
        name, pair = row.line.strip(), len(row.fields) == 2
        if row.fields[1] in "-–—":
            continue
        if name not in known and pair and not known.isdisjoint(f.strip('"') for f in row.fields):
            continue
        if name not in known and row is rows[0] and header is None:
            cause = "could be a title or name a vertex; pass --header to skip it, or --no-header"
            raise row.error(f"{quote(name)} {cause}")
        if pair and not spaced and row is not rows[0]:
            raise row.error(f"{quote(name)} could be an arc or one name; use quotes, or '->'")
        lone.add(row.number)
    return [r._replace(fields=[r.line.strip()]) if r.number in lone else r for r in rows]


def _check_first_row(rows: list[Row]) -> None:
    """Two words above nothing but numbered vertices may be a header that is not a usual one."""
    if len(rows) > 2 and len(rows[0].fields) == 2:
        numbered = (field.strip('"').isdigit() for row in rows[1:] for field in row.fields)
        if all(field.strip('"')[:1].isalpha() for field in rows[0].fields) and all(numbered):
            cause = "could be a header or an arc; pass --header or --no-header"
            raise rows[0].error(f"{quote(rows[0].line.strip())} {cause}")


def _check_comments(comments: list[Row], graph: Builder) -> None:
    for row in comments:
        if re.match(r"(?i)\W+(undirected graph\b|sym \w+weighted)", row.line):  # SNAP, KONECT
            raise row.error(f"this comment says that {UNDIRECTED}")
        if row.fields[0] in graph.index:
            raise row.error(f"{quote(row.fields[0])} is a vertex, but starts a comment; quote it")


def read_edges(
    rows: list[Row], comments: list[Row], header: bool | None, stated: bool, notes: list[str]
) -> GraphReading:
    """The digraph of an edge list. If the format was ``stated``, further columns are skipped."""
    notes = ["Read as an edge list.", *notes]
    if comments:
        notes.append(f"Skipped {counted(len(comments), 'comment')}.")
    named = None if header is False else find_header(rows)
    top, tail, head = named or (0 if header and rows else -1, 0, 1)
    for i, row in enumerate(rows[: top + 1]):
        what = "header" if i == top else "title"
        notes.append(f"Skipped the {what} on line {row.number}: {quote(row.line.strip())}.")
    titles = _titles(rows[top]) if top >= 0 else []
    if not stated:
        check_notation(rows[top + 1 :], notes)
    rows = _settle_spaces(rows[top + 1 :], header if top < 0 else False)
    if top < 0 and header is None:
        _check_first_row(rows)
        note_first_row(rows, notes)
    width = len(titles) if named else 2
    if stated and not named:
        width = max((len(row.fields) for row in rows if row.delimiter != "->"), default=2)
    graph, lone, wide = Builder(), [], False
    for row in rows:
        fields = row.fields
        if row.delimiter == "->":
            _chain(row, graph)
        elif len(fields) == 1:
            lone.append(graph.vertex(_name(fields[0], row)))
        else:
            if len(fields) != 2 or tail + head > 1:
                wide = True
                _check_wide(row, width, max(tail, head), titles)
            ends = fields[tail], fields[head]
            if tail > head:
                graph.vertex(_name(ends[1], row))
            graph.arc(_name(ends[0], row), _name(ends[1], row))
    _check_comments(comments, graph)
    if wide:
        notes.append("Skipped all columns but the tails and the heads: each line is one arc.")
    if lone and (isolated := set(lone).difference(chain.from_iterable(graph.arcs))):
        count, first = (
            counted(len(isolated), "vertex", "vertices"),
            list(graph.index)[min(isolated)],
        )
        notes.append(f"Read {count} without arcs, from {quote(first)}.")
    return graph.reading(notes)


def _check_wide(row: Row, width: int, last: int, titles: list[str]) -> None:
    """Refuse a line whose fields are not just an arc's ends and its data."""
    fields = row.fields
    kind = dict(zip(titles, fields)).get("type", "").strip('"').lower()  # Gephi's column
    if kind == "undirected" or (len(fields) == 3 and fields[1] in ("-", "–", "—")):
        raise row.error(UNDIRECTED)
    data = len(fields) == 3 and fields[2].startswith("{") and ":" in fields[2].replace("{}", ":")
    if not last < len(fields) <= width and not (data and last == 1):  # NetworkX adds a dict
        raise row.error(
            f"this line has {len(fields)} fields, not {width}; put names with spaces in double "
            "quotes, or pass --format edges to skip further columns"
        )
