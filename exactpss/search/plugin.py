"""A pytest plugin: each statement in a collected file is a test.

Every pytest run on the machine loads this, so it imports nothing until a statement turns up.
"""

from __future__ import annotations

import sys
import warnings
from pathlib import Path
from typing import Any

import pytest


class StatementItem(pytest.Item):
    """Passes when the search ends as the statement expects."""

    def __init__(self, *, statement: Any, **kwargs: Any) -> None:
        super().__init__(**kwargs)
        self.statement = statement
        for mark in getattr(statement.claim, "pytestmark", []) + vars(statement).get(
            "pytestmark", []
        ):
            self.add_marker(getattr(pytest.mark, mark.name)(*mark.args, **mark.kwargs))

    def runtest(self) -> None:
        from exactpss.search.hunt import Hunt
        from exactpss.search.job import Job
        from exactpss.search.loading import default_folder
        from exactpss.search.store import Store

        store = Store(default_folder(str(self.path)), self.statement.name)
        result = Hunt(Job(self.statement), store=store).run()
        if result.status != self.statement.expect:
            expected = "\nA counterexample was expected." * (self.statement.expect == "refuted")
            pytest.fail(f"{result}{expected}", pytrace=False)
        if result.undecided:
            warnings.warn(str(result), stacklevel=1)

    def reportinfo(self) -> tuple[Path, int, str]:
        return self.path, self.statement._place()[1] - 1, self.name


# The older kind of wrapper, and no evaluated annotations, so that any pytest can load this.
@pytest.hookimpl(hookwrapper=True)
def pytest_make_collect_report(collector: pytest.Collector) -> Any:
    report = (yield).get_result()
    module = sys.modules.get("exactpss.search.statement")
    if module is not None and type(collector) is pytest.Module and report.passed:
        try:
            found = module.statements_in(vars(collector.obj))
        except module.InputError as error:
            report.outcome, report.longrepr = "failed", str(error)
        else:
            report.result += [
                StatementItem.from_parent(collector, name=item.name, statement=item)
                for item in found
            ]


@pytest.hookimpl(tryfirst=True)
def pytest_pycollect_makeitem(obj: object) -> list[pytest.Item] | None:
    """A statement whose function is named test_… is not also an ordinary test."""
    module = sys.modules.get("exactpss.search.statement")
    return [] if module is not None and isinstance(obj, module.Statement) else None
