"""The ledger's SQLite file: makes and opens it, runs statements, and puts errors into words.

The tables are described in `tables.sql` and `tables_2.sql`.
"""

import os
import re
import sqlite3
import time
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import closing, contextmanager, suppress
from typing import Any

from redispatch.core.language import tr, translatable
from redispatch.errors import UnusableLedger
from redispatch.system import locking
from redispatch.system.safe_writing import create_file

APPLICATION_ID = int.from_bytes(b"RDLL")
# Each script makes the next version of a ledger.
SCRIPTS = ("tables.sql", "tables_2.sql")
VERSION = len(SCRIPTS)
# An extended attribute outlasts the content, and so tells an emptied ledger from a fresh file.
MARK = "user.redispatch.ledger"

LONGEST_WAIT = 120.0  # seconds

_FOREIGN = translatable("{path} is not a ledger of redispatch")
_DAMAGED = translatable("{path} is damaged; put a backup in its place")
_UNUSABLE = translatable("{path} cannot be used")
_CAUSES = {
    sqlite3.SQLITE_NOTADB: _FOREIGN,
    sqlite3.SQLITE_CORRUPT: _DAMAGED,
    sqlite3.SQLITE_READONLY: translatable(
        "{path} cannot be written, since it or its folder is read-only"
    ),
    sqlite3.SQLITE_FULL: translatable("{path} cannot be written, since the disk is full"),
    sqlite3.SQLITE_IOERR: translatable(
        "{path} cannot be read or written; the disk may be full or failing"
    ),
    sqlite3.SQLITE_BUSY: translatable(
        "{path} has been locked by another process for {seconds:g} s"
    ),
}


class Database:
    """A connection to a ledger. Whatever goes wrong with it raises `UnusableLedger`."""

    def __init__(self, path: str, remark: Callable[[str], None]) -> None:
        self.path, self.remark = path, remark
        self.is_new = False  # whether this connection has made the tables
        try:
            self._connection = sqlite3.connect(
                os.path.abspath(path), timeout=locking.SILENT_SECONDS, isolation_level=None
            )
        except sqlite3.Error as error:
            raise UnusableLedger(
                tr("{path} cannot be opened ({error})", path=path, error=error)
            ) from None

    @property
    def version(self) -> int:
        return int(self.value("PRAGMA user_version"))

    def close(self) -> None:
        self._connection.close()

    def damaged(self) -> UnusableLedger:
        """The error for a ledger that holds what we cannot have written."""
        return UnusableLedger(tr(_DAMAGED, path=self.path))

    def rows(self, statement: str, values: Sequence[Any] | Mapping[str, Any] = ()) -> list[Any]:
        """Run a statement and return its rows. Waits while another process holds the lock."""
        deadline = None
        while True:
            try:
                return self._connection.execute(statement, values).fetchall()
            except UnicodeDecodeError:  # in SQLite's message on a garbled table
                raise self.damaged() from None
            except sqlite3.DatabaseError as error:
                code = getattr(error, "sqlite_errorcode", 0) & 0xFF
                is_overdue = deadline is not None and time.monotonic() > deadline
                if code != sqlite3.SQLITE_BUSY or is_overdue:
                    cause = tr(_CAUSES.get(code, _UNUSABLE), path=self.path, seconds=LONGEST_WAIT)
                    raise UnusableLedger(f"{cause} ({error})") from None
            if deadline is None:
                deadline = time.monotonic() + LONGEST_WAIT - locking.SILENT_SECONDS
                self.remark(
                    tr(
                        "another process has held {path} for {seconds:g} s or more; waiting for it",
                        path=self.path,
                        seconds=locking.SILENT_SECONDS,
                    )
                )

    def value(self, statement: str, *values: Any) -> Any:
        """Run a statement and return the first column of its first row, or None."""
        return next((row[0] for row in self.rows(statement, values)), None)

    def insert(self, table: str, **columns: Any) -> int:
        """Add a row to a table and return its id."""
        places = ", ".join(f":{name}" for name in columns)
        self.rows(f"INSERT INTO {table} ({', '.join(columns)}) VALUES ({places})", columns)
        return int(self.value("SELECT last_insert_rowid()"))

    @contextmanager
    def transaction(self) -> Iterator[None]:
        """Make the changes within all or not at all, while other processes wait."""
        self.rows("BEGIN IMMEDIATE")
        try:
            yield
            self.rows("COMMIT")
        finally:
            if self._connection.in_transaction:
                self.rows("ROLLBACK")


@contextmanager
def open_database(
    path: str, remark: Callable[[str], None], create: bool = False
) -> Iterator[Database]:
    """Open and check a ledger.

    With `create`, a file that is absent or empty becomes one, and one of an earlier version is
    brought up to date. Without it nothing is written, so the caller has to mind the version.
    """
    if create and not os.path.lexists(path):
        os.makedirs(os.path.dirname(path) or ".", exist_ok=True)
        create_file(path, b"")
    # In this order, a ledger that another run is making cannot be taken for an emptied one.
    was_ledger, size = _is_marked(path), os.path.getsize(path)
    if not os.path.isfile(path):
        raise UnusableLedger(tr("{path} is not a ledger of redispatch, nor even a file", path=path))
    if was_ledger and not size:
        raise UnusableLedger(
            tr("{path} has been emptied; put a backup in its place, or delete it", path=path)
        )
    with closing(Database(path, remark)) as database:
        # Anything less lets a power cut undo an entry whose ACK has gone out.
        database.rows("PRAGMA synchronous = EXTRA")
        database.rows("PRAGMA foreign_keys = ON")
        if not database.value("PRAGMA page_count") and not os.path.getsize(path):
            if not create:
                raise UnusableLedger(
                    tr("{path} is empty; the first run of ack makes a ledger of it", path=path)
                )
            _bring_up_to_date(database)
        _check_ledger(database)
        if create and database.version < VERSION:
            _bring_up_to_date(database)
        if create and not _is_marked(path):
            _mark(path)
        yield database


def _bring_up_to_date(database: Database) -> None:
    """Run the scripts that the ledger has not had, all or none."""
    with database.transaction():
        version = database.version  # read under the lock, as another run may have been quicker
        for script in SCRIPTS[version:]:
            with open(os.path.join(os.path.dirname(__file__), script), encoding="utf-8") as file:
                statements = re.sub("--.*", "", file.read()).split(";")
            for statement in statements:
                database.rows(statement)
    database.is_new = version == 0


def _check_ledger(database: Database) -> None:
    """Refuse a file that is not a whole ledger of a version that we know."""
    if database.value("PRAGMA application_id") != APPLICATION_ID:
        raise UnusableLedger(tr(_FOREIGN, path=database.path))
    version = database.version
    if not 1 <= version <= VERSION:
        raise UnusableLedger(
            tr(
                "{path} is a ledger of version {version}; this release reads 1 to {newest}",
                path=database.path,
                version=version,
                newest=VERSION,
            )
        )
    if os.path.getsize(database.path) % 512:  # SQLite would fill up a last page that is cut off
        raise database.damaged()


def _mark(path: str) -> None:
    """Note on the file itself that it is a ledger, where the system allows that."""
    with suppress(AttributeError, OSError):
        getattr(os, "setxattr")(path, MARK, b"")  # noqa: B009


def _is_marked(path: str) -> bool:
    with suppress(AttributeError, OSError):  # only Linux has these, and not on every file system
        return MARK in getattr(os, "listxattr")(path)  # noqa: B009
    return False
