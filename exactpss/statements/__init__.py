"""The results of Cornaz, Kerleau and Royer (arXiv:2411.08994) as statements that can fail."""

from exactpss.statements import section2, section3, section4, section5, section5_digraphs
from exactpss.statements.checks import Result

_SECTIONS = (section2, section3, section4, section5, section5_digraphs)
RESULTS: dict[str, Result] = {result.id: result for part in _SECTIONS for result in part.RESULTS}
