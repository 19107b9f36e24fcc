"""What the engine is doing now. Long work says so here, and a command may show it."""

current = ""


def stage(text: str) -> None:
    """Name the work that starts now."""
    global current
    current = text
