"""The exceptions that every part of the engine may raise."""


class InputError(ValueError):
    """Bad input. The message is one line that names the place and the cause."""


class NotRational(InputError):
    """An entry is a legitimate expression, but not a rational number."""


class Undecided(Exception):
    """A search ran out of budget. This is neither a yes nor a no."""


class RoundedFloatWarning(UserWarning):
    """A float looks like the rounding of a number that it does not equal, such as 1/3."""


class ReadingWarning(UserWarning):
    """Input was read by the rules, but may mean something else, such as a header of numbers."""


def quote(text: str, width: int = 40) -> str:
    """A user's text, shortened and with control characters escaped, for a one-line message."""
    return repr(text if len(text) <= width else text[: width - 3] + "...")
