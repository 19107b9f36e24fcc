"""What every certificate is: a frozen answer with its evidence, and its JSON."""

from exactpss.certificates.base import Certificate, Record, dumps, verify
from exactpss.certificates.factors import Factored, Factors
from exactpss.certificates.recording import question, recording

__all__ = [
    "Certificate",
    "Factored",
    "Factors",
    "Record",
    "dumps",
    "question",
    "recording",
    "verify",
]
