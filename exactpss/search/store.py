"""The files of one statement: its saved counterexample, and the state of an unfinished search.

docs/statements.md gives both formats. Only certificates end in .json, so that ``exactpss verify``
can be given the whole folder.
"""

import hashlib
import json
import os
import re
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from fractions import Fraction
from typing import Any

from exactpss.certificates import Record
from exactpss.errors import InputError
from exactpss.files import FilePath, read_bytes, write_atomically
from exactpss.search.domain import Data
from exactpss.search.job import Counts, Tally

CASE, CERTIFICATES, LATEX = "counterexample.case", "certificates.json", "counterexample.tex"
STATE, LOCK = "search.state", "search.lock"
FORMATS = {CASE: "exactpss-case/1", STATE: "exactpss-search/1"}

_locked: set[str] = set()  # a POSIX lock does not keep out this process's own threads


def _checksum(record: Record) -> str:
    text = json.dumps(record, sort_keys=True, separators=(",", ":"))
    return hashlib.sha256(text.encode()).hexdigest()


def _decoded(value: Any) -> Data:
    if isinstance(value, list):
        return tuple(map(_decoded, value))
    if isinstance(value, str) and re.fullmatch(r"-?[0-9]+(/[1-9][0-9]*)?", value):
        return Fraction(value)
    if type(value) is not int:
        raise ValueError
    return value


def _try_lock(descriptor: int) -> None:
    """The system drops the lock when this process dies, and forked workers do not inherit it."""
    if sys.platform == "win32":
        import msvcrt

        msvcrt.locking(descriptor, msvcrt.LK_NBLCK, 1)
    else:
        import fcntl

        fcntl.lockf(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)


class Store:
    """The subfolder of one statement. It exists only while there is something in it."""

    def __init__(self, folder: FilePath, name: str) -> None:
        safe = re.sub(r"[^a-z0-9.]+", "-", name.lower())[:60].strip("-.")
        if safe != name:  # two names must not share a folder
            safe = f"{safe}_{hashlib.sha256(name.encode()).hexdigest()[:8]}"
        self.name, self.folder = name, os.path.join(folder, safe)

    def path(self, file: str) -> str:
        return os.path.join(self.folder, file)

    def _make_folder(self) -> None:
        try:
            os.makedirs(self.folder, exist_ok=True)
        except OSError as error:
            raise InputError(f"cannot make the folder {self.folder}: {error.strerror}") from None

    def write(self, file: str, text: str) -> None:
        self._make_folder()
        write_atomically(self.path(file), text)

    def remove(self, file: str) -> None:
        with suppress(OSError):
            os.remove(self.path(file))
        with suppress(OSError):
            os.rmdir(self.folder)

    @contextmanager
    def lock(self) -> Iterator[None]:
        """Keep a second search of this statement out of the folder."""
        path = os.path.realpath(self.path(LOCK))
        busy = InputError(f"another search is using {self.folder}")
        if path in _locked:
            raise busy
        self._make_folder()
        try:
            descriptor = os.open(path, os.O_RDWR | os.O_CREAT, 0o666)
        except OSError as error:
            raise InputError(f"cannot write in {self.folder}: {error.strerror}") from None
        try:
            try:
                _try_lock(descriptor)
                # The search before may have removed the file between our opening and locking it.
                ours = os.path.samestat(os.fstat(descriptor), os.stat(path))
            except (BlockingIOError, PermissionError, FileNotFoundError):
                ours = False
            if not ours:
                raise busy
            _locked.add(path)
            try:
                yield
            finally:
                _locked.remove(path)
                self.remove(LOCK)
        finally:
            os.close(descriptor)

    def _save(self, file: str, fields: Record) -> None:
        record = {"format": FORMATS[file], "statement": self.name, **fields}
        record = json.loads(json.dumps(record, default=str))
        record["sha256"] = _checksum(record)
        lines = (f" {json.dumps(key)}: {json.dumps(value)}" for key, value in record.items())
        self.write(file, "{\n" + ",\n".join(lines) + "\n}\n")

    @contextmanager
    def _reading(self, file: str) -> Iterator[Record]:
        """The file's fields. Whatever goes wrong while they are used means that it is damaged."""
        path = self.path(file)
        try:
            record = json.loads(read_bytes(path))
            if record["format"] != FORMATS[file]:
                raise InputError(
                    f"{path} has the format {record['format']!r}, "
                    f"and this version reads {FORMATS[file]}"
                )
            if record.pop("sha256") != _checksum(record):
                raise ValueError
            yield record
        except InputError:
            raise
        except (ValueError, TypeError, KeyError, RecursionError):
            raise InputError(f"{path} is damaged; delete it to go on without it") from None

    def save_case(self, data: Data, domain: str, shown: Record) -> None:
        self._save(CASE, {"domain": domain, "arguments": shown, "data": data})

    def saved_case(self) -> Data | None:
        if not os.path.exists(self.path(CASE)):
            return None
        with self._reading(CASE) as record:
            return _decoded(record["data"])

    def save_state(self, fingerprint: str, total: Tally, slots: int) -> None:
        fields = {"fingerprint": fingerprint, "slots": slots, "reached": total.reached}
        self._save(STATE, fields | total.counts._asdict())

    def saved_state(self, fingerprint: str) -> Tally:
        """Where to go on from. An unfinished search of something else is never dropped unasked."""
        if not os.path.exists(self.path(STATE)):
            return Tally()
        with self._reading(STATE) as record:
            slots, reached, *counts = (record[key] for key in ("slots", "reached", *Counts._fields))
            if reached > slots or any(type(k) is not int or k < 0 for k in (reached, *counts)):
                raise ValueError
            if record["fingerprint"] == fingerprint:
                return Tally(reached, Counts(*counts))
        if reached == slots:
            return Tally()
        raise InputError(
            f"cannot resume {self.name!r}: its code, domain, seed, samples or libraries have "
            f"changed since {self.path(STATE)} was written; undo that, or use --restart"
        )
