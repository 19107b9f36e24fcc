"""Progress on standard error, with a rate and an estimate."""

import shutil
import sys
import time

from exactpss.search.job import Counts
from exactpss.verifier.command import printable

FIRST = 1.0  # seconds of silence, so that a short search prints nothing
ON_TERMINAL, IN_LOG = 0.5, 30.0  # seconds between lines


def duration(seconds: float) -> str:
    """A rough length of time.

    >>> duration(5.2), duration(7200)
    ('5 s', '120 min')
    """
    for unit, size in (("days", 86400), ("h", 3600), ("min", 60)):
        if seconds >= 3 * size:
            return f"{seconds / size:,.0f} {unit}"
    return f"{seconds:.0f} s"


class Meter:
    """The rate is that of this run alone, so a resumed search is not flattered."""

    def __init__(self, name: str, steps: int, start: Counts) -> None:
        self.name, self.steps, self.start = printable(name)[:30], steps, start
        self.began, self.terminal = time.monotonic(), sys.stderr.isatty()
        self.due, self.drawn = FIRST, False

    def update(self, counts: Counts) -> None:
        elapsed, done = time.monotonic() - self.began, counts.steps - self.start.steps
        if elapsed < self.due or not done:
            return
        self.due = elapsed + (ON_TERMINAL if self.terminal else min(IN_LOG, elapsed))
        line = (
            f"{self.name}: {100 * counts.steps // self.steps}%, {counts.cases:,} cases, "
            f"{(counts.cases - self.start.cases) / elapsed:,.0f} cases/s, "
            f"about {duration((self.steps - counts.steps) * elapsed / done)} left"
        )
        if self.terminal:
            line, self.drawn = "\r\033[K" + line[: shutil.get_terminal_size().columns - 1], True
        print(line, end="" if self.terminal else "\n", file=sys.stderr, flush=True)

    def clear(self) -> None:
        if self.drawn:
            print("\r\033[K", end="", file=sys.stderr, flush=True)
