"""What Excel, MATLAB, Octave and pandas write that could pass for a table of other numbers."""

import re

from exactpss.errors import quote
from exactpss.formats.cells import Cells
from exactpss.formats.doubts import INSPECTED, Doubt
from exactpss.formats.options import Options
from exactpss.formats.source import at, line_at

_VARIABLE = r"(?m)^[#%] name: (.*)\n[#%] type: (.*)(\n[#%] ndims:)?"
# Octave stores these by their diagonal, their bounds or their parts, and not row by row.
_PACKED = r"\b(?:diagonal|permutation|sparse|cell|struct)\b|range\b"
_SCALE = r"(?m)^[ \t]*+([0-9.]++[eE][+-][0-9]++)[ \t]*+\*[ \t]*+$"
_NUMBERS = r"[-+−0-9.,;/eE#\s]*"


def check_octave(text: str) -> None:
    """Refuse a text file of Octave's unless it holds one matrix, row by row."""
    if " type: " not in text:
        return
    for k, match in enumerate(re.finditer(_VARIABLE, text)):
        place, name = line_at(text, match.start()), quote(match[1])
        if k:
            raise at(place, f"a second variable, {name}, starts here; save one matrix to a file")
        if match[3] or re.search(_PACKED, match[2]):
            advice = "write it with save -ascii -double, or with csvwrite"
            raise at(place, f"Octave did not store {name} row by row; {advice}")


def check_scale(text: str) -> None:
    """Refuse MATLAB's display of rounded entries below their common factor."""
    if "*" in text and (match := re.search(_SCALE, text)):
        raise at(
            line_at(text, match.start()),
            f"{quote(match[1])} is a scale factor, and the entries below it are shown rounded; "
            "save the matrix with writematrix, or print it with mat2str",
        )


def is_overflow(before: str, comment: str) -> bool:
    """Whether what looks like a comment starts with Excel's #### for a number that did not fit.

    >>> is_overflow("", "####,1,-1"), is_overflow("1,0,", "####"), is_overflow("", "### 1 ###")
    (True, True, False)
    """
    comment = comment.strip()
    if not re.fullmatch(rf"###++(?:[,;\s]{_NUMBERS})?", comment):
        return False
    if before.strip():
        return before.rstrip(" ")[-1] in ",;\t" or bool(re.fullmatch(_NUMBERS, before))
    return bool(
        re.match(r"#++(?:[,;\t][-+−.,;\s]*+[0-9#]| ++[-+−0-9./]++ ++[-+−.]*[0-9])", comment)
    )


def _is_index(line: list[str], others: list[str], delimiter: str) -> bool:
    """Whether a row or a column is 0, 1, 2, … as pandas adds it, and not just by chance."""
    if not others or any(text != str(k) for k, text in enumerate(line)):
        return False
    floats = all("." in text for text in others) or any(text.endswith(".0") for text in others)
    return floats or (len(line) > 2 and delimiter in ",;\t")


def note_pandas(
    cells: Cells, header: list[str] | None, labelled: bool, delimiter: str, options: Options
) -> list[Doubt]:
    """The doubts about a row or a column that may be the numbering of a pandas frame."""
    texts, m, doubts = cells.texts, cells.m, []
    below = texts[m : m + INSPECTED]
    if header is None and options.header is None and _is_index(texts[:m], below, delimiter):
        doubts.append(
            "The first row counts from 0, as a header of pandas does, and was read as entries; "
            "pass --header to skip it, or --no-header."
        )
    beside = [text for k, text in enumerate(texts[:INSPECTED]) if k % m]
    column = texts[::m]
    if unnamed := [name for name in (header or [])[-m:] if re.match(r"Unnamed: [0-9]", name)]:
        if labelled or options.labels is None:
            doubts.append(
                f"The column {quote(unnamed[0])} was read as entries, but may be an old index of "
                "pandas; load the frame with index_col=0, and save it again."
            )
    elif not labelled and options.labels is None and _is_index(column, beside, delimiter):
        doubts.append(
            "The first column counts from 0, as an index of pandas does, and was read as entries; "
            "pass --labels to skip it, or --no-labels."
        )
    return list(map(Doubt, doubts))
