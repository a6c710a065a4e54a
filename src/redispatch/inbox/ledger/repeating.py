"""Writes an ACK from the ledger once more, for a partner who did not get it."""

import os
import zlib

from redispatch.core.folders import PathName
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
    ACK will do. The ACK is zipped if it was the first time, or with `gzip`.
    """
    with open_database(os.fspath(ledger), warn) as database:
        answered, name, packed = _find(database, os.fspath(file))
        try:
            data = zlib.decompress(packed)
        except (zlib.error, TypeError):
            raise database.error() from None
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
    select = "SELECT path, ack_name, ack FROM entry WHERE ack IS NOT NULL AND"
    name = printable(os.path.basename(file))
    rows = database.rows(f"{select} ack_name IN (?, ?)", spellings(name))
    if os.path.isfile(file):
        rows = database.rows(f"{select} digest = ?", (file_digest(file),)) or rows
        hint = " with this content"
    else:
        alike = database.rows(f"{select} substr(path, -length(?)) = ?", (name, name))
        named = [row for row in alike if os.path.basename(row[0]) == name]
        rows, hint = [row for row in named if row[0] == printable(file)] or named or rows, ""
    if not rows:
        raise CannotAcknowledge(f"{database.path} has no ACK for a file {name}{hint}")
    if len(rows) > 1:
        names = [row[1] for row in rows[-MOST_NAMED:]] + and_more(len(rows) - MOST_NAMED)
        found = f"{len(rows)} files were called {name}"
        raise CannotAcknowledge(f"{found}; name one of their ACKs: {', '.join(names)}")
    path, ack_name, packed = rows[0]
    return path, ack_name, packed
