"""Pages made from verified certificates: LaTeX for papers, and Markdown for notebooks.

A page is built from the JSON alone, after the verifier has accepted it, so all that is printed has
been checked. `kinds` names the function that writes each kind of certificate onto a `Page`.
"""

from typing import Any

from exactpss.errors import InputError
from exactpss.exact import limits
from exactpss.render import backends
from exactpss.render.kinds import page_writer, picture_of
from exactpss.render.page import Block, Page, Size, TooLarge
from exactpss.verifier import verify_document

PAPER = Size(limits.PRINTED_ROWS, limits.PRINTED_COLUMNS, limits.PRINTED_DIGITS)
NOTEBOOK = Size(16, 24, 3000)  # about two screens


def blocks(document: Any, size: Size = PAPER, part: str | None = None) -> list[Block]:
    """Verify a parsed certificate file, and lay out each of its certificates."""
    claims = verify_document(document)
    laid_out: list[Block] = []
    shown: dict[str, str] = {}
    for record, claim in zip(document["certificates"], claims):
        page = Page(record, claim, size, dict(shown))
        try:
            page_writer(claim.kind)(page, record)
        except TooLarge:
            page.abridge()
        laid_out += page.finish(part)
        shown = page.shown
    return laid_out


def latex(document: Any, *, fragment: bool = False, part: str | None = None) -> str:
    """A document for ``pdflatex``, or a fragment for ``\\input``. A part is always a fragment."""
    if part not in (None, "claim", "proof"):
        raise InputError(f"the part must be 'claim' or 'proof', not {part!r}")
    laid_out = blocks(document, part=part)
    return backends.latex(laid_out, fragment=fragment or bool(part), upright=part != "claim")


def markdown(document: Any) -> str:
    """The same page for a notebook."""
    return backends.markdown(blocks(document, NOTEBOOK))


def svg(document: Any) -> str:
    """The picture of a file's first certificate."""
    verify_document(document)
    return picture_of(document["certificates"][0]).svg()
