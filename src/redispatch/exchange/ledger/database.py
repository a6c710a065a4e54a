"""Opens a ledger, waits for its lock, and puts SQLite's errors into words."""

import os
import sqlite3
import time
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import closing, contextmanager
from typing import Any

from redispatch.errors import UnusableLedger
from redispatch.system import locking
from redispatch.system.safe_writing import create_file

APPLICATION_ID = int.from_bytes(b"RDLL")
VERSION = 1
LONGEST_WAIT = 120.0

_FOREIGN = "is not a ledger of redispatch"
_DAMAGED = "is damaged; put a backup in its place"
_CAUSES = {
    sqlite3.SQLITE_NOTADB: _FOREIGN,
    sqlite3.SQLITE_CORRUPT: _DAMAGED,
    sqlite3.SQLITE_FULL: "cannot be written, since the disk is full",
    sqlite3.SQLITE_IOERR: "cannot be read or written; the disk may be full or failing",
    sqlite3.SQLITE_BUSY: f"has been locked by another process for {LONGEST_WAIT:g} s",
}


class Database:
    def __init__(self, path: str, remark: Callable[[str], None]) -> None:
        self.path, self.remark = path, remark
        if not os.path.getsize(path):  # a new ledger appears whole, so this one was cut off
            raise self.error("is empty; put a backup in its place, or delete it to begin anew")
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


@contextmanager
def open_database(path: str, remark: Callable[[str], None]) -> Iterator[Database]:
    with closing(Database(path, remark)) as database:
        if database.value("PRAGMA application_id") != APPLICATION_ID:
            raise database.error(_FOREIGN)
        if (version := database.value("PRAGMA user_version")) != VERSION:
            raise database.error(f"is a ledger of version {version}; this release reads {VERSION}")
        if os.path.getsize(path) % 512:  # SQLite would fill up a last page that is cut off
            raise database.error()
        # Anything less lets a power cut undo an entry whose ACK has gone out.
        database.rows("PRAGMA synchronous = EXTRA")
        database.rows("PRAGMA foreign_keys = ON")
        yield database


def create_database(path: str) -> None:
    """Unless it is there. It is made elsewhere, so that it appears whole."""
    has_journal = os.path.exists(f"{path}-journal")
    if os.path.lexists(path):
        return
    if has_journal:  # SQLite would play it back into the new file
        raise UnusableLedger(f"{path} is gone; put it back, or delete {path}-journal as well")
    import tempfile
    from pathlib import Path

    with tempfile.TemporaryDirectory() as folder:
        model = Path(folder, "ledger")
        try:
            with closing(sqlite3.connect(model)) as connection:
                tables = Path(__file__).with_name("tables.sql").read_text("utf-8")
                connection.executescript(f"PRAGMA synchronous = OFF; {tables}")
        except sqlite3.Error as error:
            raise UnusableLedger(f"{path} cannot be created ({error})") from None
        os.makedirs(os.path.dirname(path) or ".", exist_ok=True)
        create_file(path, model.read_bytes())
