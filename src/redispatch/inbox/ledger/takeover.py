"""Carries on from an outbox that runs without a ledger have filled."""

import os
from datetime import datetime

from redispatch.core.days import utc_second
from redispatch.core.wording import printable
from redispatch.inbox.ack_files import acks_in
from redispatch.inbox.ledger.database import Database
from redispatch.inbox.ledger.entries import ack_columns, header_columns


def take_over(database: Database, outbox: str, now: datetime) -> None:
    """Enter the ACKs that runs without a ledger have left in an outbox, once."""
    key, is_done = os.fsencode(os.path.realpath(outbox)), "SELECT 1 FROM outbox WHERE path = ?"
    if database.value(is_done, key):
        return
    with database.transaction():
        if database.value(is_done, key):
            return
        database.insert("outbox", path=key)
        for path, ack in acks_in(outbox, database.remark):
            if ack and not database.value("SELECT 1 FROM entry WHERE digest = ?", ack.digest):
                database.insert(
                    "entry",
                    digest=ack.digest,
                    path=printable(ack.file_name or path),
                    recorded=utc_second(now),
                    content=ack.content,
                    ack_name=printable(os.path.basename(path)),
                    **header_columns(ack.answered),
                    **ack_columns(ack.reasons, ack.data),
                )
