"""A matrix in LaTeX: bmatrix, pmatrix and their relatives, array and tabular."""

import re

from exactpss.errors import InputError, quote
from exactpss.exact import limits
from exactpss.formats.cells import Cells, rectangle
from exactpss.formats.source import at, line_at

_BEGIN = r"\\begin ?\{((?:[pbBvV]?(?:small|Nice)?[mM]atrix|array|tabular)\*?)\}"
_GROUP = r"\{(?:[^{}]|\{(?:[^{}]|\{[^{}]*+\})*+\})*+\}"
_ROW_END = r"\\\\\*?(?:\[[-0-9. ]+[a-z]{2}\])?|\\cr\b"
_LAYOUT = (
    r"\\(?:[hv]?phantom|hspace\*?|cline)\s*" + _GROUP + r"|\\[,;:! ]|~|\$"
    r"|\\(?:h(?:dash)?line|(?:top|mid|bottom)rule|q?quad|hfill|(?:display|text)style)(?![a-zA-Z])"
)
_FENCE = (
    r"\\(?:left|right|[bB]igg?[lr]?)(?![a-zA-Z])\s*(?:\\[a-zA-Z]+|\\?.)|\\[,;:! ]|\\displaystyle"
)
# What may stand next to the matrix without changing it, as a factor or an exponent would.
_BEFORE = (
    r"(?:^|[=:$&]|\\[\[(]|\\coloneqq|\\begin\{[a-z*]+\}|\\label\{[^{}]*\}|\\centering"
    r"|(?<![\\\w])[^\W\d]{2,}[.,]?)$"
)
_AFTER = r"$|[.,;$]|\\[\])\\]|\\(?:end|label|tag|in|q?quad|text|nonumber|caption)\b|[^\W\d]{2}"


def _uncommented(text: str) -> str:
    return re.sub(r"(?<![\\])((?:\\\\)*+)%.*", r"\1", text) if "%" in text else text


def has_latex(text: str) -> bool:
    """Whether the text has a matrix environment outside its comments."""
    return "\\begin" in text and re.search(_BEGIN, _uncommented(text)) is not None


def _check_neighbours(text: str, start: int, end: int) -> None:
    before = re.sub(_FENCE, "", text[:start].rstrip()[-200:]).rstrip()
    before = before if before.endswith(("\\[", "\\(")) else before.rstrip("([{ \n")
    if not re.search(_BEFORE, before):
        cause = f"{quote(before.split()[-1])} stands before the matrix, and could be a factor"
        raise at(line_at(text, start), f"{cause}; give the matrix alone")
    after = re.sub(_FENCE, "", text[end:].lstrip()[:200]).lstrip(")]} \t\n")
    if not re.match(_AFTER, after):
        cause = f"{quote(after.split()[0])} follows the matrix, and could change it"
        raise at(line_at(text, end), f"{cause}; give the matrix alone (--rows transposes it)")


def _body(text: str) -> tuple[str, int, int]:
    """The name of the one matrix environment, and the offsets of its rows."""
    begins = re.finditer(_BEGIN, text)
    begin, second = next(begins, None), next(begins, None)
    if begin is None:
        raise InputError(r"no \begin{bmatrix}, \begin{pmatrix} or \begin{array} opens a matrix")
    if second is not None:
        raise at(line_at(text, second.start()), "a second matrix starts here; give one to a file")
    name = begin[1]
    end = re.compile(rf"\\end ?\{{{re.escape(name)}\}}").search(text, begin.end())
    if end is None:
        raise at(line_at(text, begin.start()), rf"\begin{{{name}}} has no \end{{{name}}}")
    _check_neighbours(text, begin.start(), end.end())
    arguments = r"(?:\s*\[[a-z][^\[\]]{0,80}\])?"
    if name.startswith(("array", "tabular")):
        arguments += r"\s*(?=\{\s*[a-zA-Z|@*>])" + _GROUP
    match = re.compile(arguments).match(text, begin.end())
    if match is None:
        raise at(line_at(text, begin.start()), f"{name} lacks its columns, such as {{rrr}}")
    return name, match.end(), end.start()


def _cell(text: str) -> str:
    text = " ".join(text.split())
    return text[0] + text[2:] if text[:2] in ("- ", "+ ", "− ") else text


def read_latex(text: str, notes: list[str]) -> Cells:
    """The one matrix in a LaTeX text."""
    text = _uncommented(text)
    name, start, end = _body(text)
    notes.append(f"Read as a LaTeX {name}.")
    ends = [match.span() for match in re.compile(_ROW_END).finditer(text, start, end)]
    spans = list(zip([start] + [b for _, b in ends], [a for a, _ in ends] + [end]))
    limits.check_shape(len(ends), text.count("&", *spans[0]) + 1)
    rows, kept = [], []
    for a, b in spans:
        row = re.sub(_LAYOUT, "", text[a:b]).replace("{,}", ".")
        if row.strip():
            rows.append([_cell(cell) for cell in row.split("&")])
            kept.append((a, b))

    def line(i: int, j: int) -> str:
        a, b = kept[i]
        rest = text[a:b].split("&", j)[-1]
        return line_at(text, b - len(rest.lstrip()))

    return rectangle(
        rows,
        lambda i: f"{line(i, 0)}, row {i + 1}",
        lambda i, j: f"{line(i, j)}, row {i + 1}, column {j + 1}",
    )
