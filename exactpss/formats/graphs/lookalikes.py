"""Lines that read as arcs or vertices but may be something else: a heading, or another notation.

Any name is allowed, so a file is refused only when its own names support the other reading.
"""

import re
from collections.abc import Sequence
from typing import TYPE_CHECKING

from exactpss.errors import quote
from exactpss.exact.numbers import is_number
from exactpss.formats.doubts import Doubt

if TYPE_CHECKING:
    from exactpss.formats.graphs.edges import Row

_ONE_ARC = "write one arc to a line, as 'a b'"
_JOINED = re.compile(r"(\w+)(?:[-–—:>|]|=>)(\w+)")
_KEY = re.compile(r'\s*([^\s:",;]++) ?:(?:\s|$)')


def _are_counts(first: list[str], rest: "Sequence[Row]", names: set[str]) -> bool:
    """Whether a line gives the numbers of vertices and arcs of the lines below it."""
    if not all(re.fullmatch("[0-9]{1,9}", field) for field in first):
        return False
    n, arcs = int(first[0]), sum(len(row.fields) > 1 for row in rest)
    if len(first) == 1:
        return n in (len(names), arcs)
    return int(first[1]) == arcs and n >= len(names) and (n == len(names) or first[0] not in names)


def note_first_row(rows: "Sequence[Row]", notes: list[str]) -> None:
    """Note a first line that was read as part of the digraph, and could be a title or a header."""
    if len(rows) < 2 or rows[0].delimiter == "->":
        return
    row, rest = rows[0], rows[1:]
    first = [field.strip('"') for field in row.fields[:2]]
    if len(first) == 1 and len(rest[0].fields) == 1:
        return  # a list of the vertices
    ends = (r.fields[::2] if r.delimiter == "->" else r.fields[:2] for r in rest)
    names = {field.strip('"') for fields in ends for field in fields}
    if _are_counts(first, rest, names):
        other = "could count the vertices or arcs below it"
    elif first == ["0", "1"] and row.delimiter == ",":
        other = "is also the header that pandas writes"
    elif names.isdisjoint(first):
        other = "shares no name with the other lines, like a title or a header"
    else:
        return
    what = "an arc" if len(first) == 2 else "a vertex"
    read = f"Line {row.number}, {quote(row.line.strip())}, was read as {what}"
    notes.append(Doubt(f"{read}, but {other}; pass --header to skip it, or --no-header."))


def check_notation(rows: "Sequence[Row]", notes: list[str]) -> None:
    """Refuse or note lines such as ``a: b`` and ``a-b``, whose marks would go into the names."""
    keys = [(row, key) for row in rows if ":" in row.line and (key := _KEY.match(row.line))]
    keys = [(row, key) for row, key in keys if row.delimiter != "->"]
    if 2 * len(keys) > len(rows):
        row = keys[0][0]
        heads = {name for r, key in keys for name in re.split(r"[\s,;]+", r.line[key.end() :])}
        if any(key[1] in heads for _, key in keys):
            cause = f"{quote(row.line.strip())} could list the successors of a vertex"
            pairs = all(len(r.line.split()) <= 2 for r in rows)  # so that no field would be lost
            hint = ", or pass --format edges if ':' is in the name" * pairs
            raise row.error(f"{cause}; {_ONE_ARC}{hint}")
        notes.append(Doubt(f"The colon on line {row.number} was read as part of a name."))
    lone = [row for row in rows if len(row.fields) == 1]
    joined = [(row, ends) for row in lone if (ends := _JOINED.fullmatch(row.fields[0]))]
    if joined:
        names = {field for row in rows if len(row.fields) > 1 for field in row.fields}
        if any(map(_JOINED.fullmatch, names)):
            return  # the ends of arcs have such names too
        row, name = joined[0][0], quote(joined[0][1][0])
        tails, heads = ({ends[k] for _, ends in joined} for k in (1, 2))
        if (len(joined) > 1 and tails & heads) or tails | heads <= names:
            cause = f"{name} could be an arc or one name"
            raise row.error(f"{cause}; {_ONE_ARC}, or pass --format edges if it is a name")
        notes.append(Doubt(f"{name} on line {row.number} was read as one vertex, not as an arc."))


def check_successors(
    rows: "Sequence[Row]", comments: "Sequence[Row]", stated: bool, notes: list[str]
) -> None:
    """Refuse or note an adjacency list, in which a line is a vertex and all its successors."""
    wide = next((row for row in rows if len(row.fields) > 2), None)
    if wide is None or any(row.delimiter == "->" for row in rows):
        return
    tails = {row.fields[0] for row in rows}
    if len(tails) < len(rows) or not all(tails.issuperset(row.fields) for row in rows):
        return
    stamped = any(row.line.startswith("# GMT ") for row in comments)  # by nx.write_adjlist
    ragged = len({len(row.fields) for row in rows}) > 1
    if stamped or (not stated and (ragged or not all(map(is_number, tails)))):
        cause = "this looks like a vertex and its successors, and adjacency lists are not read"
        raise wide.error(f"{cause}; {_ONE_ARC}, as nx.write_edgelist does")
    if stated:
        cause = f"The further fields of line {wide.number} name vertices, as in an adjacency list"
        notes.append(Doubt(f"{cause}, but gave no arcs."))
