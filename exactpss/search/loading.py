"""Read a file of statements, keeping its text for workers on other machines."""

import os
import sys
from types import ModuleType

from exactpss.errors import InputError
from exactpss.files import read_bytes
from exactpss.search.fingerprint import Fingerprint
from exactpss.search.statement import Statement, statements_in
from exactpss.search.usercode import Sources, execute, helper_sources


def load(path: str) -> list[Statement]:
    """Run a Python file, with its folder on the import path, and return its statements."""
    text, before = read_bytes(path), set(sys.modules)
    sys.path.insert(0, os.path.dirname(os.path.realpath(path)))
    found = statements_in(execute(path, text))
    if not found:
        raise InputError(f"{path}: no function is marked with @exactpss.statement")
    modules = Fingerprint(found).modules  # with those that are imported only inside a function
    new = [module for name, module in list(sys.modules.items()) if name not in before]
    modules += [module for module in new if isinstance(module, ModuleType)]
    sources = Sources(path, text, helper_sources(modules))
    for statement in found:
        statement._sources = sources
    return found


def default_folder(path: str) -> str:
    """Where the counterexamples to a file's statements are kept."""
    return os.path.splitext(path)[0] + ".exactpss-search"
