"""Collect the certificates of the questions that some code asks, as a search does for a claim."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import wraps
from typing import ParamSpec, TypeVar

from exactpss.certificates.base import Certificate

Arguments = ParamSpec("Arguments")
Answer = TypeVar("Answer")

_log: ContextVar[list[Certificate] | None] = ContextVar("log", default=None)


@contextmanager
def recording() -> Iterator[list[Certificate]]:
    """The certificates that public functions give inside this block, in order."""
    log: list[Certificate] = []
    token = _log.set(log)
    try:
        yield log
    finally:
        _log.reset(token)


def question(function: Callable[Arguments, Answer]) -> Callable[Arguments, Answer]:
    """Mark a public function that returns a certificate, or a dict of them, for `recording`.

    What the function asks in turn is its own business, and is not recorded.
    """

    @wraps(function)
    def recorded(*args: Arguments.args, **kwargs: Arguments.kwargs) -> Answer:
        log = _log.get()
        if log is None:
            return function(*args, **kwargs)
        token = _log.set(None)
        try:
            answer = function(*args, **kwargs)
        finally:
            _log.reset(token)
        found = answer.values() if isinstance(answer, dict) else [answer]
        log.extend(item for item in found if isinstance(item, Certificate))
        return answer

    return recorded
