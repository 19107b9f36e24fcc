"""What separates the cells of a table, and what its decimal mark is."""

import re

from exactpss.errors import InputError, quote
from exactpss.exact import limits
from exactpss.formats.cells import Cells
from exactpss.formats.lines import Lines, masked
from exactpss.formats.options import DELIMITERS, Options
from exactpss.formats.source import at, line_at

# The delimiter shows in a few lines, and a line that departs from it is an error later on.
_SAMPLE_LINES, _SAMPLE_WIDTH = 200, 2000
_WIDE_SPACES = "".join(map(chr, (0xA0, 0x1680, *range(0x2000, 0x200B), 0x202F, 0x205F, 0x3000)))
_DECIMAL_COMMA = r"[+\-−–]?[0-9]*,[0-9]+(?:[eE][+-]?[0-9]+)?"
_MIXED = r"[+\-−]?[1-9][0-9]* +[0-9]+/[0-9]+"
# Bars that hug a term and stand apart from its neighbours.
_ABSOLUTE = r"(?<![^\s,;(*/+\-−])\|[^\s|][^|]*+(?<!\s)\|(?![^\s,;)*/^])"
_GAP = r"[0-9.] +[+\-−–]?[0-9.]"


def plain_spaces(text: str, options: Options) -> str:
    """The text with no-break and other typographic spaces made ordinary."""
    for space in _WIDE_SPACES:
        if space in text:
            groups = list(re.finditer(rf"{space}(?<=[0-9].)[0-9]{{3}}(?![0-9])", text))
            between = len(re.findall(rf"{space}(?<=[0-9].)[0-9\-−]", text))
            if groups and len(groups) == between and options.delimiter != "space":
                raise at(
                    line_at(text, groups[0].start()),
                    "a no-break space could group the digits of one number or separate two; "
                    "remove it, or pass --delimiter space",
                )
            text = text.replace(space, " ")
    return text


def _start(line: str) -> str:
    """The first cells of a line, with long numbers shortened."""
    if len(line) <= _SAMPLE_WIDTH:
        return line
    if re.search("[0-9]{50}", line[:_SAMPLE_WIDTH]):
        line = re.sub("[0-9]{50,}", "1111", line[: 5 * limits.DIGITS])
    if len(line) <= _SAMPLE_WIDTH:
        return line
    cut = max(line.rfind(delimiter, 0, _SAMPLE_WIDTH) for delimiter in " \t;")
    return line[: cut if cut > _SAMPLE_WIDTH // 2 else _SAMPLE_WIDTH]


def _sample(lines: Lines) -> Lines:
    """Lines of data, with quotes and brackets masked. A title has punctuation of its own."""
    count = len(lines.texts)
    worded = (re.search(r"[^\W\d_eE]|^\D*$", text[:_SAMPLE_WIDTH]) for text in lines.texts[:20])
    first = next((i for i, found in enumerate(worded) if not found), None)
    start = (
        max(count - _SAMPLE_LINES, count - 1 if count < 4 else count // 2)
        if first is None
        else first
    )
    end = start + _SAMPLE_LINES
    texts = [masked(_start(text)).strip(" ") for text in lines.texts[start:end]]
    return Lines(texts, lines.numbers[start:end])


def semicolons_end_rows(lines: Lines, options: Options) -> bool:
    """Whether this is MATLAB's ``1 0; 0 1`` without its brackets."""
    sample = _sample(lines)
    text = "\n".join(sample.texts)
    if ";" not in text or options.delimiter == "semicolon" or options.decimal == "comma":
        return False
    cells = [cell.strip() for cell in re.split("[;\n]", text) if cell.strip()]
    if not cells:
        return False
    if options.delimiter is not None or (options.decimal and all("," in cell for cell in cells)):
        return True
    pairs = all(re.fullmatch(_DECIMAL_COMMA, cell) for cell in cells)
    if pairs and (
        len(cells) == len(sample.texts)
        or (len(lines.texts) == 1 and any(cell.endswith(",0") for cell in cells))
    ):
        raise _one_or_two(sample.place(0), cells[0])
    if all(re.fullmatch(r"[+-]?[0-9]{1,3}(?: [0-9]{3})+(?:,[0-9]+)?", cell) for cell in cells):
        raise _grouped(sample, cells[0])
    several = (re.search(rf"{_GAP}|[0-9.] *[,\t]", cell) for cell in cells)
    decimals = any(re.fullmatch(r"[+-]?[0-9.]+\.[0-9]{3},[0-9]+", cell) for cell in cells)
    return not pairs and not decimals and all(several)


def _one_or_two(place: str, cell: str) -> InputError:
    advice = "pass --decimal comma for one, or --delimiter comma for two"
    return at(place, f"{quote(cell)} could be one number or two; {advice}")


def _grouped(sample: Lines, cell: str) -> InputError:
    return at(
        sample.place(next(i for i, text in enumerate(sample.texts) if cell in text)),
        f"{quote(cell)} could be one number or several; "
        "remove the spaces within numbers, or pass --delimiter space",
    )


def _tabs_or_blanks(sample: Lines) -> str:
    """Tabs delimit cells when they are regular; otherwise they only line up the columns."""
    rows = [[cell.strip() for cell in text.rstrip().split("\t")] for text in sample.texts]
    spaced = [
        cell
        for row in rows
        for cell in row
        if re.fullmatch(r"[-+−0-9./eE ]+", cell) and re.search(_GAP, cell)
    ]
    if spaced and all(
        re.fullmatch(r"[+-]?[0-9]{1,3}(?: [0-9]{3})+(?:\.[0-9]+)?", c) for c in spaced
    ):
        raise _grouped(sample, spaced[0])
    regular = len({text.count("\t") for text in sample.texts}) == 1 or len(set(map(len, rows))) == 1
    if regular and spaced and all(re.fullmatch(_MIXED, cell) for cell in spaced):
        raise at(
            sample.place(next(i for i, row in enumerate(rows) if spaced[0] in row)),
            f"{quote(spaced[0])} could be a mixed fraction or two numbers; "
            "write one fraction, such as 3/2, or pass --delimiter space",
        )
    return "\t" if regular and not spaced else " "


def find_delimiter(lines: Lines, options: Options) -> str:
    """The character between the cells, or a space for any run of blanks."""
    if options.delimiter is not None:
        return DELIMITERS[options.delimiter]
    sample = _sample(lines)
    text = "\n".join(sample.texts)
    for delimiter in "|;":
        if delimiter in text:
            return delimiter
    if "," in text:
        words = text.split()
        within = all(re.fullmatch(_DECIMAL_COMMA, word) for word in words if "," in word)
        if not within or not re.search(r"[0-9][ \t]+[+\-−–]?[0-9]", text):
            zeros = re.search(r"(?m)^.*(?:,0[0-9]|^-0,).*", text) if within else None
            if zeros and options.decimal is None:
                raise _one_or_two(sample.place(text.count("\n", 0, zeros.start())), zeros[0])
            quoted = any('"' in line for line in lines.texts[:_SAMPLE_LINES])
            if not (within and options.decimal == "comma" and not quoted):
                return ","
        elif "\t" not in text and options.decimal != "comma":
            i = next(i for i, line in enumerate(sample.texts) if "," in line)
            raise at(
                sample.place(i),
                "both commas and spaces stand between digits; "
                "pass --decimal comma if the commas are decimal marks",
            )
    return _tabs_or_blanks(sample) if "\t" in text else " "


def check_bars(lines: Lines) -> None:
    """Refuse the bars of an absolute value among those that split a table."""
    for i, line in enumerate(lines.texts):
        if match := re.search(_ABSOLUTE, masked(line)):
            term = quote(line[match.start() : match.end()])
            cause = "looks like an absolute value, which is not read; write its value"
            raise at(lines.place(i), f"{term} {cause}")


def with_decimal_points(cells: Cells, delimiter: str, options: Options, notes: list[str]) -> Cells:
    """The cells with their decimal commas turned into points, unless a mark may group digits."""
    texts = cells.texts
    if options.decimal == "point":
        return cells
    joined = " ".join(texts)
    if "," not in joined and delimiter != ";" and options.decimal is None:
        return cells
    commas = [k for k, text in enumerate(texts) if "," in text and "," in masked(text)]
    points = [k for k, text in enumerate(texts) if "." in text and text != "..."]
    if points and (commas or options.decimal == "comma"):
        if commas and not re.fullmatch(_DECIMAL_COMMA, texts[commas[0]]):
            raise cells.error(commas[0], f"{quote(texts[commas[0]])} is not a number")
        cause = "has a point, but the decimal mark is the comma; use one mark, and group no digits"
        raise cells.error(points[0], f"{quote(texts[points[0]])} {cause}")
    if options.decimal is None:
        # With semicolons the comma is the decimal mark, and elsewhere the point. The other one may
        # group thousands. A lone quoted column such as "1,0" may also be rows that were not split.
        mark, doubtful = ("point", points) if delimiter == ";" else ("comma", commas)
        grouped = (re.fullmatch(r"[+\-−–]?[1-9][0-9]{0,2}[.,][0-9]{3}", texts[k]) for k in doubtful)
        if doubtful and (all(grouped) or (mark == "comma" and (cells.m == 1 or delimiter == " "))):
            cause = f"could be read in two ways; pass --decimal {mark} if that is a decimal {mark}"
            raise cells.error(doubtful[0], f"{quote(texts[doubtful[0]])} {cause}")
    for k in commas:
        if texts[k].count(",") == 1 and not texts[k].endswith(","):
            texts[k] = texts[k].replace(",", ".")
    if commas:
        notes.append("Commas in numbers were read as decimal marks.")
    return cells
