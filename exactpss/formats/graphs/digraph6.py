"""McKay's digraph6: "&", the order n, then the n² bits of the adjacency matrix, six to a byte."""

import re
from collections.abc import Iterable, Iterator

from exactpss.errors import InputError, quote
from exactpss.formats.graphs.builder import UNDIRECTED, Builder, GraphReading, check_arcs
from exactpss.formats.source import at

_HEADER = ">>digraph6<<"
_BITS = {chr(63 + value): [k for k in range(6) if value & 32 >> k] for value in range(64)}


def _order(code: str) -> tuple[int, str]:
    """The number of vertices, written in 1, 4 or 8 bytes, and the bytes that follow it."""
    start, end = (2, 8) if code.startswith("~~") else (1, 4) if code.startswith("~") else (0, 1)
    if len(code) < end:
        return -1, ""
    return sum(ord(c) - 63 << 6 * k for k, c in enumerate(code[start:end][::-1])), code[end:]


def is_digraph6(line: str) -> bool:
    """Whether a file that starts with this line is meant as digraph6."""
    return line.startswith(_HEADER) or re.fullmatch(r"&[?-~]+\s*", line) is not None


def is_undirected(line: str) -> bool:
    """Whether a line is a graph in graph6 or sparse6."""
    if line.startswith((">>graph6<<", ">>sparse6<<")) or re.fullmatch(":[?-~]+", line):
        return True
    n, bits = _order(line) if re.fullmatch("[?-~]+", line) else (-1, "")
    return n >= 0 and len(bits) == (n * (n - 1) // 2 + 5) // 6


def _decode(line: str) -> Builder:
    if not line.startswith("&"):
        raise InputError(UNDIRECTED if is_undirected(line) else "a digraph6 line starts with '&'")
    if stray := re.compile("[^?-~]").search(line, 1):
        raise InputError(f"character {stray.start() + 1} is {quote(stray[0])}, not one of digraph6")
    n, bits = _order(line[1:])
    if n < 0:
        raise InputError("the line ends within the number of vertices")
    if len(bits) != (needed := (n * n + 5) // 6):
        raise InputError(f"{n:,} vertices need {needed:,} characters of arcs, not {len(bits):,}")
    if n > 1000:  # below this no digraph reaches the limit
        check_arcs(sum(bits.count(byte) * len(ones) for byte, ones in _BITS.items()))
    graph = Builder()
    graph.index = {str(v): v for v in range(n)}
    graph.arcs = [
        divmod(6 * byte.start() + k, n)
        for byte in re.finditer("[^?]", bits)
        for k in _BITS[byte[0]]
    ]
    if graph.arcs and graph.arcs[-1][0] >= n:
        raise InputError("the bits that pad the last character are not zero")
    return graph


def read_digraph6(lines: Iterable[str]) -> Iterator[GraphReading]:
    """One digraph for each line, decoded only when it is asked for."""
    found = False
    for number, line in enumerate(lines, 1):
        if line := line.strip().removeprefix(_HEADER):
            try:
                notes = [f"Read as digraph6, from line {number}; the vertices count from 0."]
                reading = _decode(line).reading(notes)
            except InputError as error:
                raise at(f"line {number}", error) from None
            found = True
            yield reading
    if not found:
        raise InputError("the file holds no digraph")
