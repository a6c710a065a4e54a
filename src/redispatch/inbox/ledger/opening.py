"""Makes a new ledger, and refuses a file that is not a whole one of our version."""

import os
import re
from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager, suppress

from redispatch.errors import UnusableLedger
from redispatch.inbox.ledger.database import FOREIGN, Database
from redispatch.system.safe_writing import create_file

APPLICATION_ID = int.from_bytes(b"RDLL")
VERSION = 1
# An extended attribute outlasts the content, and so tells an emptied ledger from a fresh file.
MARK = "user.redispatch.ledger"


@contextmanager
def open_database(
    path: str, remark: Callable[[str], None], create: bool = False
) -> Iterator[Database]:
    """With `create`, a file that is absent or empty becomes a ledger."""
    if create and not os.path.lexists(path):
        os.makedirs(os.path.dirname(path) or ".", exist_ok=True)
        create_file(path, b"")
    # In this order, a ledger that another run is making cannot be taken for an emptied one.
    was_ledger, size = _is_marked(path), os.path.getsize(path)
    if not os.path.isfile(path):
        raise UnusableLedger(f"{path} {FOREIGN}, nor even a file")
    if was_ledger and not size:
        raise UnusableLedger(f"{path} has been emptied; put a backup in its place, or delete it")
    with closing(Database(path, remark)) as database:
        # Anything less lets a power cut undo an entry whose ACK has gone out.
        database.rows("PRAGMA synchronous = EXTRA")
        database.rows("PRAGMA foreign_keys = ON")
        if not database.value("PRAGMA page_count") and not os.path.getsize(path):
            if not create:
                raise database.error("is empty; the first run of ack makes a ledger of it")
            _create_tables(database)
        if database.value("PRAGMA application_id") != APPLICATION_ID:
            raise database.error(FOREIGN)
        if (version := database.value("PRAGMA user_version")) != VERSION:
            raise database.error(f"is a ledger of version {version}; this release reads {VERSION}")
        if os.path.getsize(path) % 512:  # SQLite would fill up a last page that is cut off
            raise database.error()
        if create and not _is_marked(path):
            with suppress(AttributeError, OSError):
                getattr(os, "setxattr")(path, MARK, b"")  # noqa: B009
        yield database


def _create_tables(database: Database) -> None:
    with open(os.path.join(os.path.dirname(__file__), "tables.sql"), encoding="utf-8") as file:
        statements = re.sub("--.*", "", file.read()).split(";")
    with database.transaction():
        if not database.value("PRAGMA application_id"):  # or another run was quicker
            for statement in statements:
                database.rows(statement)


def _is_marked(path: str) -> bool:
    with suppress(AttributeError, OSError):  # only Linux has these, and not on every file system
        return MARK in getattr(os, "listxattr")(path)  # noqa: B009
    return False
