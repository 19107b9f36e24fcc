"""The user's own Python: telling it from libraries, running it, and placing its errors."""

import os
import site
import sys
import sysconfig
import traceback
from contextlib import suppress
from functools import cache
from importlib.abc import SourceLoader
from importlib.machinery import ModuleSpec
from importlib.util import spec_from_loader
from types import ModuleType
from typing import Any, NamedTuple

from exactpss.errors import InputError
from exactpss.files import read_bytes

MODULE = "__exactpss_statements__"  # not __main__, so that a script's own run is left out


class Sources(NamedTuple):
    """A file of statements, and the path and text of each of the user's modules that it needs."""

    path: str
    text: bytes
    helpers: dict[str, tuple[str, bytes]]


@cache
def _libraries() -> tuple[str, ...]:
    folders = [sysconfig.get_path(name) for name in ("stdlib", "platstdlib", "purelib", "platlib")]
    folders += [*site.getsitepackages(), site.getusersitepackages()]
    folders.append(os.path.dirname(os.path.dirname(__file__)))
    return tuple(os.path.join(os.path.realpath(folder), "") for folder in folders)


@cache
def is_own_file(path: str) -> bool:
    """Whether a file is the user's: not part of Python, an installed library or this package."""
    return not path.startswith("<frozen") and not os.path.realpath(path).startswith(_libraries())


def is_own_module(module: ModuleType) -> bool:
    path = vars(module).get("__file__")
    if path is None:  # a notebook, a built-in module, or a folder with no __init__.py
        folders = vars(module).get("__path__", [])
        return module.__name__ == "__main__" or any(map(is_own_file, folders))
    return is_own_file(path)


def explain(error: BaseException) -> str:
    """One line: the last place in the user's code that the exception passed, and its message."""
    places = [
        (frame.f_code.co_filename, line) for frame, line in traceback.walk_tb(error.__traceback__)
    ]
    message = " ".join(str(error).split())
    if isinstance(error, SyntaxError) and error.filename:
        places, message = [(error.filename, error.lineno or 1)], error.msg
    path, line = ([place for place in places if is_own_file(place[0])] or places)[-1]
    if not isinstance(error, InputError):
        message = type(error).__name__ + (message and f": {message}")
    return f"{path}, line {line}: {message[:300]}"


def execute(path: str, text: bytes) -> dict[str, Any]:
    """Run a file of statements, and return its namespace."""
    module = sys.modules[MODULE] = ModuleType(MODULE)
    module.__file__ = path
    try:
        if b"\0" in text:
            raise SyntaxError("this is not Python source in UTF-8", (path, 1, 1, ""))
        exec(compile(text, path, "exec", dont_inherit=True), vars(module))
    except (Exception, SystemExit) as error:
        raise InputError(explain(error)) from None
    return vars(module)


def helper_sources(modules: list[ModuleType]) -> dict[str, tuple[str, bytes]]:
    """The path and text of each of these modules that is the user's own Python."""
    found = {}
    for module in modules:
        path = vars(module).get("__file__")
        if module.__name__ in ("__main__", MODULE) or not is_own_module(module):
            continue
        if path is None:
            found[module.__name__] = os.path.join(module.__name__, "__init__.py"), b""
        elif path.endswith(".py"):
            found[module.__name__] = path, read_bytes(path)
    return found


class _Shipped(SourceLoader):
    """Imports the helpers from their text, on a machine that does not have the files."""

    def __init__(self) -> None:
        self.helpers: dict[str, tuple[str, bytes]] = {}

    def find_spec(self, fullname: str, path: Any, target: Any = None) -> ModuleSpec | None:
        return spec_from_loader(fullname, self) if fullname in self.helpers else None

    def get_filename(self, fullname: str) -> str:
        return self.helpers[fullname][0]

    def get_data(self, path: str) -> bytes:
        return next(text for where, text in self.helpers.values() if where == path)


_shipped = _Shipped()


def execute_shipped(sources: Sources) -> dict[str, Any]:
    """As `execute`, on a worker, which may hold older versions of the helpers."""
    for name in [*_shipped.helpers, *sources.helpers]:
        with suppress(KeyError):
            del sys.modules[name]
    _shipped.helpers = sources.helpers
    if _shipped not in sys.meta_path:
        sys.meta_path.insert(0, _shipped)
    return execute(sources.path, sources.text)
