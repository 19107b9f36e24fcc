"""The budget of a search. A step is about one matrix entry handled, whatever the machine."""

from exactpss.errors import InputError, Undecided

# Several times what the hardest known pair of 12 columns takes, and seconds of work in all.
DEFAULT_BUDGET = 5_000_000


class Budget:
    """The steps that a search may still take."""

    def __init__(self, steps: int) -> None:
        if isinstance(steps, bool) or not hasattr(steps, "__index__") or steps < 0:
            raise InputError("the budget must be a whole number of steps, 0 or more")
        self.steps = self.left = int(steps)

    def spend(self, steps: int) -> None:
        """Pay for work before doing it."""
        if steps > self.left:
            raise self.exhausted()
        self.left -= steps

    def exhausted(self, detail: str = "") -> Undecided:
        """The exception that ends a search."""
        return Undecided(
            f"found neither the factors nor a proof that there are none within {self.steps:,} steps"
            + (detail or "; a larger budget may decide it")
        )
