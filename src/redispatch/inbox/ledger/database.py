"""Runs statements on a ledger, waits for its lock, and puts SQLite's errors into words."""

import os
import sqlite3
import time
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Any

from redispatch.errors import UnusableLedger
from redispatch.system import locking

LONGEST_WAIT = 120.0

FOREIGN = "is not a ledger of redispatch"
_DAMAGED = "is damaged; put a backup in its place"
_CAUSES = {
    sqlite3.SQLITE_NOTADB: FOREIGN,
    sqlite3.SQLITE_CORRUPT: _DAMAGED,
    sqlite3.SQLITE_READONLY: "cannot be written, since it or its folder is read-only",
    sqlite3.SQLITE_FULL: "cannot be written, since the disk is full",
    sqlite3.SQLITE_IOERR: "cannot be read or written; the disk may be full or failing",
    sqlite3.SQLITE_BUSY: f"has been locked by another process for {LONGEST_WAIT:g} s",
}


class Database:
    def __init__(self, path: str, remark: Callable[[str], None]) -> None:
        self.path, self.remark = path, remark
        try:
            self._connection = sqlite3.connect(
                os.path.abspath(path), timeout=locking.SILENT_SECONDS, isolation_level=None
            )
        except sqlite3.Error as error:
            raise self.error(f"cannot be opened ({error})") from None

    def close(self) -> None:
        self._connection.close()

    def error(self, cause: str = _DAMAGED) -> UnusableLedger:
        return UnusableLedger(f"{self.path} {cause}")

    def rows(self, statement: str, values: Sequence[Any] | Mapping[str, Any] = ()) -> list[Any]:
        deadline = None
        while True:
            try:
                return self._connection.execute(statement, values).fetchall()
            except UnicodeDecodeError:  # in SQLite's message on a garbled table
                raise self.error() from None
            except sqlite3.DatabaseError as error:
                code = getattr(error, "sqlite_errorcode", 0) & 0xFF
                if code != sqlite3.SQLITE_BUSY or (deadline and time.monotonic() > deadline):
                    raise self.error(f"{_CAUSES.get(code, 'cannot be used')} ({error})") from None
            if deadline is None:
                deadline = time.monotonic() + LONGEST_WAIT - locking.SILENT_SECONDS
                held = f"{locking.SILENT_SECONDS:g} s or more"
                self.remark(f"another process has held {self.path} for {held}; waiting for it")

    def value(self, statement: str, *values: Any) -> Any:
        """The first column of the first row, or None."""
        return next((row[0] for row in self.rows(statement, values)), None)

    def insert(self, table: str, **columns: Any) -> int:
        places = ", ".join(f":{name}" for name in columns)
        self.rows(f"INSERT INTO {table} ({', '.join(columns)}) VALUES ({places})", columns)
        return int(self.value("SELECT last_insert_rowid()"))

    @contextmanager
    def transaction(self) -> Iterator[None]:
        """All or nothing, and only one process at a time."""
        self.rows("BEGIN IMMEDIATE")
        try:
            yield
            self.rows("COMMIT")
        finally:
            if self._connection.in_transaction:
                self.rows("ROLLBACK")
