"""Graphviz's DOT language, parsed in one pass and without recursion.

The Python libraries for it need Graphviz itself, or group arcs by their ends and lose their order.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from exactpss.errors import InputError, quote
from exactpss.exact import limits
from exactpss.formats.cells import counted
from exactpss.formats.graphs.builder import UNDIRECTED, Builder, GraphReading, check_arcs
from exactpss.formats.source import at, line_at

_SKIP = r"(?:\s++|//[^\n]*+|\#[^\n]*+|/\*(?s:.*?)\*/)*+"
_QUOTED = r'"(?:[^"\\]++|\\(?s:.))*+"'
_LETTER = r"A-Za-z_\x80-\U0010ffff"
_WORD = rf"[{_LETTER}][{_LETTER}0-9]*+|-?(?:[0-9]++\.?+[0-9]*+|\.[0-9]++)(?![{_LETTER}.])"
_TOKEN = re.compile(rf"{_SKIP}(?:(->|--|[{{}}\[\];,=:+<]|\Z)|({_WORD})|({_QUOTED})|(?s:(.)))")
# The edge list that NetworkX writes may start with "graph a {}".
_START = (
    rf"(?i){_SKIP}(?:strict\b{_SKIP})?(?:di)?graph\b{_SKIP}(?:{_WORD}|{_QUOTED})?{_SKIP}"
    r"\{(?!\}\n\w|'\w)"
)
_KEYWORDS = {"strict", "graph", "digraph", "subgraph", "node", "edge"}
_NAME, _END = "a name", ""


def is_dot(text: str) -> bool:
    """Whether the text opens as a graph or a digraph does in DOT."""
    return re.match(_START, text) is not None


class _Tokens:
    """The current token: its kind is a keyword, a sign, `_NAME` or `_END`."""

    def __init__(self, text: str) -> None:
        self.text, self.start, self.end, self.kind, self.value = text, 0, 0, _END, ""
        self.advance()

    def error(self, cause: str) -> InputError:
        return at(line_at(self.text, self.start), cause)

    def advance(self) -> None:
        match = _TOKEN.match(self.text, self.end)
        assert match is not None and match.lastindex is not None  # the pattern takes any character
        group = match.lastindex
        self.value = value = match[group]
        self.start, self.end = match.span(group)
        if group == 1:
            self.kind = value
            if value == "<":
                self._html()
        elif group == 2:
            self.kind = value.lower() if value.lower() in _KEYWORDS else _NAME
        elif group == 3:
            self.kind, self.value = _NAME, value[1:-1]
            if "\\" in value:
                escapes = {'\\"': '"', "\\\n": ""}
                self.value = re.sub(r"(?s)\\.", lambda m: escapes.get(m[0], m[0]), self.value)
        elif value == '"' or self.text.startswith("/*", self.start):
            raise self.error("a quote or a comment opens here and is never closed")
        else:
            word = self.text[self.start : self.start + 40].split()[0]
            raise self.error(f"{quote(word)} is not DOT; put such a name in double quotes")

    def _html(self) -> None:
        depth = 0
        for match in re.compile("[<>]").finditer(self.text, self.start):
            depth += 1 if match[0] == "<" else -1
            if not depth:
                self.kind, self.value = _NAME, self.text[self.end : match.start()]
                self.end = match.end()
                return
        raise self.error("this '<' is never closed")

    def skip(self, kind: str) -> bool:
        """Pass the token if it is of this kind."""
        if self.kind != kind:
            return False
        self.advance()
        return True

    def take(self, kind: str) -> str:
        """Pass a token that must be of this kind."""
        value = self.value
        if not self.skip(kind):
            found = "the file ends" if self.kind == _END else f"found {quote(value)}"
            raise self.error(f"expected {kind if kind == _NAME else repr(kind)}, but {found}")
        return value

    def name(self) -> str:
        parts = [self.take(_NAME)]
        while self.skip("+"):
            parts.append(self.take(_NAME))
        return "".join(parts)


@dataclass
class _Scope:
    """A pair of braces: the vertices named within, and the tails of the arrow that leads to it."""

    tails: list[int] | None
    members: dict[int, None] = field(default_factory=dict)


class _Parser:
    """The statements of one digraph."""

    def __init__(self, tokens: _Tokens) -> None:
        self.tokens, self.graph = tokens, Builder()
        self.scopes = [_Scope(None)]
        self.subgraphs: dict[tuple[int, str], dict[int, None]] = {}
        self.redrawn = 0

    def attribute(self, key: str) -> None:
        self.tokens.take("=")
        value = self.tokens.name()
        if key == "dir" and value == "none":
            raise self.tokens.error(f"with dir=none {UNDIRECTED}")
        self.redrawn += key == "dir" and value in ("back", "both")

    def attributes(self) -> None:
        tokens = self.tokens
        while tokens.skip("["):
            while not tokens.skip("]"):
                self.attribute(tokens.name())
                if tokens.kind in (",", ";"):
                    tokens.advance()

    def open(self, tails: list[int] | None) -> None:
        tokens, scope = self.tokens, _Scope(tails)
        if tokens.skip("subgraph") and tokens.kind == _NAME:  # naming it again reopens it
            key = id(self.scopes[-1].members), tokens.name()
            scope.members = self.subgraphs.setdefault(key, scope.members)
        if len(self.scopes) > limits.NESTING:
            raise tokens.error(f"subgraphs nest deeper than the limit of {limits.NESTING}")
        tokens.take("{")
        self.scopes.append(scope)

    def vertices(self, name: str) -> list[int]:
        """A list such as ``a:port, b``, whose first name was just taken."""
        tokens, found = self.tokens, [self.graph.vertex(name)]
        while tokens.kind in (":", ","):
            listed = tokens.kind == ","
            tokens.advance()
            name = tokens.name()
            if listed:
                found.append(self.graph.vertex(name))
        return found

    def run(self) -> None:
        """Read up to the brace that closes the digraph."""
        tokens, scopes, arcs = self.tokens, self.scopes, self.graph.arcs
        tails: list[int] | None = None
        while True:
            kind = tokens.kind
            if kind in ("{", "subgraph"):
                self.open(tails)
                tails = None
                continue
            if tails is None and kind in (";", "graph", "node", "edge"):
                tokens.advance()
                if kind != ";" and tokens.kind != "[":
                    raise tokens.error(f"{kind!r} is a keyword; put such a name in double quotes")
                self.attributes()
                continue
            if tails is None and kind in ("}", _END):
                tokens.take("}")
                scope = scopes.pop()
                if not scopes:
                    return
                tails, heads = scope.tails, sorted(scope.members)
            else:
                name = tokens.name()
                if tails is None and tokens.kind == "=":
                    self.attribute(name)
                    continue
                heads = self.vertices(name)
            if len(scopes) > 1:
                scopes[-1].members.update(dict.fromkeys(heads))
            if tails is not None:
                check_arcs(len(arcs) + len(tails) * len(heads))
                arcs += [(tail, head) for tail in tails for head in heads]
            if tokens.kind == "--":
                raise tokens.error(f"with '--' {UNDIRECTED}")
            tails = heads if tokens.skip("->") else None
            if tails is None:
                self.attributes()


def read_dot(text: str, notes: list[str]) -> Iterator[GraphReading]:
    """Each digraph of a DOT text. Attributes and ports only concern the drawing."""
    tokens = _Tokens(text)
    while True:
        strict = tokens.skip("strict")
        if tokens.kind == "graph":
            raise tokens.error(UNDIRECTED)
        tokens.take("digraph")
        if tokens.kind == _NAME:
            tokens.name()
        tokens.take("{")
        parser = _Parser(tokens)
        parser.run()
        graph, own = parser.graph, ["Read as DOT.", *notes]
        if strict:
            count, graph.arcs = len(graph.arcs), list(dict.fromkeys(graph.arcs))
            if merged := count - len(graph.arcs):
                own.append(f"Merged {counted(merged, 'repeated arc')}, as the digraph is strict.")
        if parser.redrawn:
            own.append("Each arc follows its '->'; dir=back and dir=both only change the drawing.")
        yield graph.reading(own)
        tokens.skip(";")
        if tokens.kind == _END:
            return
