"""Writes an ACK from the ledger once more, for a partner who did not get it."""

import os
import zlib

from redispatch.core.folders import PathName
from redispatch.core.language import tr
from redispatch.core.wording import and_more, printable
from redispatch.errors import CannotAcknowledge
from redispatch.inbox.ack_files import add_ack, file_digest, read_ack, spellings
from redispatch.inbox.ledger.database import Database, open_database
from redispatch.inbox.run import warn
from redispatch.system.safe_writing import create_file, write_file
from redispatch.system.zipping import GZIP_SUFFIX, as_named, is_zipped_name

MOST_NAMED = 5


def acknowledge_again(
    file: PathName, outbox: PathName, ledger: PathName, *, gzip: bool = False
) -> str:
    """Write the very same ACK into `outbox`, and return its path.

    `file` is the answered file, wherever it lies by now. If it is gone, its name or that of its
    ACK will do. The ACK is zipped if it was the first time, or with `gzip`. Of a file that was
    judged anew it is the latest ACK, unless `file` is the name of an earlier one.
    """
    with open_database(os.fspath(ledger), warn) as database:
        answered, name, packed = _find(database, os.fspath(file))
        try:
            data = zlib.decompress(packed)
        except (zlib.error, TypeError):
            raise database.damaged() from None
    os.makedirs(outbox, exist_ok=True)
    if gzip and not is_zipped_name(name):
        name += GZIP_SUFFIX
    path = os.path.join(outbox, os.path.basename(name))
    content = as_named(path, data)
    if create_file(path, content):
        return path
    present = read_ack(path)
    if present is None or present.data != data:
        return add_ack(os.fspath(outbox), answered, data, is_zipped_name(name))
    write_file(path, content)  # a transport that copies may go by its time
    return path


def _find(database: Database, file: str) -> tuple[str, str, bytes]:
    """The answered file's path, the ACK's name and the packed ACK, of the entry that is meant."""
    name = printable(os.path.basename(file))
    exists = os.path.isfile(file)
    if exists:
        rows = _acks_where(database, "digest = ?", file_digest(file))
    else:
        rows = _acks_by_file_name(database, printable(file), name)
    if not rows:
        rows = _acks_where(database, "ack_name IN (?, ?)", *spellings(name))
    if not rows and database.version > 1:
        statement = """SELECT path, earlier.ack_name, earlier.ack
            FROM earlier_ack AS earlier JOIN entry ON entry.id = entry
            WHERE earlier.ack_name IN (?, ?)"""
        rows = database.rows(statement, spellings(name))

    if not rows and exists:
        raise CannotAcknowledge(
            tr(
                "{ledger} has no ACK for a file {name} with this content",
                ledger=database.path,
                name=name,
            )
        )
    if not rows:
        raise CannotAcknowledge(
            tr("{ledger} has no ACK for a file {name}", ledger=database.path, name=name)
        )
    if len(rows) > 1:
        names = [row[1] for row in rows[-MOST_NAMED:]] + and_more(len(rows) - MOST_NAMED)
        raise CannotAcknowledge(
            tr(
                "{count} files were called {name}; name one of their ACKs: {acks}",
                count=len(rows),
                name=name,
                acks=", ".join(names),
            )
        )
    return rows[0]


def _acks_by_file_name(database: Database, path: str, name: str) -> list[tuple[str, str, bytes]]:
    """The ACKs for files at this very path, or else for files of this name in any folder."""
    same_ending = _acks_where(database, "substr(path, -length(?)) = ?", name, name)
    same_name = [row for row in same_ending if os.path.basename(row[0]) == name]
    same_path = [row for row in same_name if row[0] == path]
    return same_path or same_name


def _acks_where(database: Database, condition: str, *values: str) -> list[tuple[str, str, bytes]]:
    statement = f"SELECT path, ack_name, ack FROM entry WHERE ack IS NOT NULL AND {condition}"
    return database.rows(statement, values)
