"""Writes the ledger's entries, and finds those that bear on a new file."""

import json
import os
import zlib
from collections.abc import Iterable
from contextlib import suppress
from datetime import datetime
from typing import Any

from redispatch.document import Gone, Header
from redispatch.document.fingerprint import fingerprint
from redispatch.errors import CannotAcknowledge, RedispatchError
from redispatch.exchange.causes import Reason
from redispatch.exchange.inbox.ack_files import acks_in, content_part
from redispatch.exchange.ledger.database import Database
from redispatch.exchange.standing import may_get_second_ack
from redispatch.formats.acknowledgement import ACCEPTED
from redispatch.messages.wording import printable
from redispatch.rules.history import Record
from redispatch.rules.history.record import whole_number
from redispatch.timeseries.days import utc_second
from redispatch.validation.history.lookup import keys_of
from redispatch.validation.history.recording import record_from
from redispatch.validation.history.stored import from_data, to_data
from redispatch.validation.pipeline import Inspection
from redispatch.validation.received import read_received


def record_of(inspection: Inspection) -> Record:
    """Without a layout where ours may not fit, which keeps the history rules from judging it."""
    document = inspection.document
    if document is None or document.entry:
        with suppress(Gone):
            return record_from(inspection)
    content = fingerprint(document) if document else None
    return Record(inspection.report, *read_received(inspection), content)


def _header_columns(header: Header) -> dict[str, Any]:
    return {
        "sender": header.sender.id,
        "receiver": header.receiver.id,
        "type": header.type,
        "identification": header.identification,
        "revision": whole_number(header.revision),
        "created": header.created,
    }


def file_columns(path: str, record: Record) -> dict[str, Any]:
    return _header_columns(record.header) | {
        "path": printable(path),
        "arrived": record.arrived and utc_second(record.arrived),
        "format": record.format,
        "content": content_part(record.fingerprint),
        "provisional": may_get_second_ack(record),
    }


def ack_columns(reasons: list[Reason], data: bytes) -> dict[str, Any]:
    verdict = "accepted" if ACCEPTED in dict(reasons) else "rejected"
    return {"verdict": verdict, "reasons": json.dumps(reasons), "ack": zlib.compress(data)}


def update_entry(database: Database, entry: int, **columns: Any) -> None:
    changes = ", ".join(f"{name} = :{name}" for name in columns)
    database.rows(f"UPDATE entry SET {changes} WHERE id = :id", columns | {"id": entry})


def is_reused(database: Database, record: Record) -> bool:
    """Whether another document was accepted under this identification and revision."""
    accepted = database.rows(
        """SELECT content FROM entry
        WHERE identification = :identification AND sender = :sender AND revision IS :revision
        AND type IS :type AND verdict = 'accepted' ORDER BY id LIMIT 1""",
        _header_columns(record.header),
    )
    return any(content != content_part(record.fingerprint) for (content,) in accepted)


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
                    **_header_columns(ack.answered),
                    **ack_columns(ack.reasons, ack.data),
                )


class Records:
    """The `Store` that the history rules look in."""

    def __init__(self, database: Database) -> None:
        self._database = database

    def add(self, entry: int, record: Record) -> None:
        if record.known_layout and (keys := keys_of(record)):
            data = zlib.compress(json.dumps(to_data(record), separators=(",", ":")).encode())
            number = self._database.insert("record", entry=entry, data=data)
            for key in keys:
                self._database.rows("INSERT INTO filed VALUES (?, ?)", (key, number))

    def newest(self, key: int, limit: int) -> Iterable[int]:
        statement = "SELECT record FROM filed WHERE key = ? ORDER BY record DESC LIMIT ?"
        return [number for (number,) in self._database.rows(statement, (key, limit))]

    def load(self, number: int) -> Record:
        data = self._database.value("SELECT data FROM record WHERE id = ?", number)
        try:
            return from_data(json.loads(zlib.decompress(data)))
        except (zlib.error, ValueError, TypeError) as error:
            cause = f"a stored record is damaged: {error}"
        except RedispatchError as error:
            cause = str(error)
        # It holds up only the files that need it.
        raise CannotAcknowledge(f"{self._database.path}: {cause}")
