"""What the history rules need of each file, and how they find it in the ledger."""

import json
import zlib
from collections.abc import Iterable
from contextlib import suppress

from redispatch.core.document import NotInSchema
from redispatch.core.document.fields import fingerprint
from redispatch.core.rules.history.record import Record
from redispatch.core.validation.history import record_from
from redispatch.core.validation.pipeline import Inspection, read_received
from redispatch.errors import CannotAcknowledge, RedispatchError
from redispatch.inbox.ledger.database import Database
from redispatch.inbox.ledger.lookup import keys_of
from redispatch.inbox.ledger.stored import from_data, to_data


def record_of(inspection: Inspection) -> Record:
    """Without a layout where ours may not fit, which keeps the history rules from judging it."""
    document = inspection.document
    if document is None or document.entry:
        with suppress(NotInSchema):
            return record_from(inspection)
    content = fingerprint(document) if document else None
    return Record(inspection.report, *read_received(inspection), content)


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
