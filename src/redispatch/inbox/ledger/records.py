"""Stores what the history rules need of each file, and finds the records that bear on a new one.

A ledger holds many records, and a new file concerns only a few. So each record is filed
under some keys, such as its sender and identification, and `related` loads the newest records
under the keys that the new file asks for.
"""

import hashlib
import json
import zlib
from collections.abc import Iterable
from contextlib import suppress
from datetime import datetime
from typing import Protocol

from redispatch.core import formats
from redispatch.core.document import NotInSchema
from redispatch.core.document.fingerprint import fingerprint
from redispatch.core.language import tr
from redispatch.core.rules.history.forwarded import references
from redispatch.core.rules.history.record import Record
from redispatch.core.rules.history.rule import LinkKey, LinkKeys, Links, naming
from redispatch.core.validation.history import freezes_past
from redispatch.core.validation.pipeline import Inspection
from redispatch.core.validation.received import read_received
from redispatch.core.validation.recording import record_from
from redispatch.errors import CannotAcknowledge, RedispatchError
from redispatch.inbox.ledger.database import Database
from redispatch.inbox.ledger.entries import header_columns
from redispatch.inbox.ledger.stored import from_data, to_data

NEWEST_PER_KEY = 4
MOST_REVISIONS = 999


class Store(Protocol):
    """Records under numbers of the store's choice, each filed under its `keys_of`."""

    def newest(self, key: int, limit: int) -> Iterable[int]:
        """The numbers of the last records that were filed under the key, the last first."""

    def superseding(self, record: Record) -> Iterable[int]:
        """The number of one accepted later revision of the record's document, if there is any."""

    def load(self, number: int) -> Record: ...


def keys_of(record: Record) -> set[int]:
    """The keys under which a record is filed, as digests."""
    if record.format is None or record.header.identification is None:
        return set()
    if record.rejected or record.fingerprint is None:
        return {key_digest(_rejection_key(record))}
    return set(map(key_digest, (*_naming_keys(record), *_links(record).filed(record))))


def related(record: Record, store: Store) -> list[Record]:
    """All that the history rules need in order to judge the record, oldest first."""
    if record.format is None or record.fingerprint is None:
        return []
    found: dict[int, Record] = {}

    def fetch(number: int) -> Record:
        if number not in found:
            found[number] = store.load(number)
        return found[number]

    def fetch_all(keys: Iterable[LinkKey], limit: int) -> list[Record]:
        records: list[Record] = []
        for key in set(keys):
            records += map(fetch, store.newest(key_digest(key), limit))
        return records

    others = fetch_all(_links(record).wanted(record), NEWEST_PER_KEY)
    # A later revision of these may have taken back what they say.
    fetch_all((next(_naming_keys(other)) for other in others if other.revision), 1)
    fetch_all([*_naming_keys(record), *_original_keys(record)], NEWEST_PER_KEY)
    revision = record.revision or 1
    if revision > 1:
        header = record.header
        fetch_all(
            naming(header.sender.id, header.identification, str(revision - 1)), NEWEST_PER_KEY
        )
        fetch_all([_rejection_key(record)], MOST_REVISIONS)
        for number in store.superseding(record):
            fetch(number)
        for number in store.newest(key_digest(next(_naming_keys(record))), MOST_REVISIONS):
            if _ends_search(fetch(number), record):
                break
    return [found[number] for number in sorted(found)]


def key_digest(key: LinkKey) -> int:
    """A key as a signed 64-bit number. A clash does no harm: the rules compare the values."""
    digest = hashlib.sha256(json.dumps(key).encode()).digest()
    return int.from_bytes(digest[:8], "big", signed=True)


def _links(record: Record) -> Links:
    return formats.history_links_of(record.layout.name) or Links()


def _naming_keys(record: Record) -> LinkKeys:
    """The keys that name the record itself. The first one stands for all of its revisions."""
    return naming(record.header.sender.id, record.header.identification, record.header.revision)


def _rejection_key(record: Record) -> LinkKey:
    """The key of a document's rejected files, which must not hide its last good revision."""
    return "rejected", record.header.sender.id, record.header.identification


def _original_keys(record: Record) -> LinkKeys:
    """The keys of the documents that the record forwards."""
    for sender, identification, revision, _ in references(record):
        yield from naming(sender, identification, revision)


def _ends_search(old: Record, new: Record) -> bool:
    """Whether revisions before `old` have nothing more to say on `new`."""
    if (old.format, old.header.type) != (new.format, new.header.type):
        return False
    is_earlier = (old.revision or 0) < (new.revision or 0)
    if not is_earlier or old.is_withdrawal:
        return False
    if not freezes_past(new.layout.name, new.report.version):
        return True
    old_starts, new_starts = _starts(old), _starts(new)
    in_both = old_starts.keys() & new_starts.keys()
    return all(old_starts[series] <= new_starts[series] for series in in_both)


def _starts(record: Record) -> dict[tuple[str, str], datetime]:
    """When each series of the record starts."""
    parts = record.by_name().items()
    return {key: part.curve.start for key, part in parts if part.curve and part.curve.start}


def record_of(inspection: Inspection) -> Record:
    """The record of an incoming file.

    It has no layout where ours may not fit the file, which keeps the history rules from judging it.
    """
    document = inspection.document
    if document is None or document.entry:
        with suppress(NotInSchema):
            return record_from(inspection)
    content = None
    if document:
        content = fingerprint(document)
    return Record(inspection.report, *read_received(inspection), content)


class Records:
    """The `Store` in a ledger."""

    def __init__(self, database: Database) -> None:
        self._database = database

    def add(self, entry: int, record: Record, number: int | None = None) -> None:
        """Store an entry's record, unless no history rule could ever ask for it.

        It becomes the newest, or takes the `number` of one that was removed.
        """
        if not record.known_layout:
            return
        keys = keys_of(record)
        if keys:
            self.file_under(keys, entry, record, number)

    def remove(self, entry: int) -> int | None:
        """Delete an entry's record, and return the number that it had."""
        number: int | None = self._database.value("SELECT id FROM record WHERE entry = ?", entry)
        self._database.rows("DELETE FROM record WHERE entry = ?", (entry,))
        return number

    def file_under(
        self, keys: set[int], entry: int, record: Record, number: int | None = None
    ) -> None:
        """Store an entry's record under these keys."""
        data = zlib.compress(json.dumps(to_data(record), separators=(",", ":")).encode())
        number = self._database.insert("record", id=number, entry=entry, data=data)
        for key in keys:
            self._database.rows("INSERT INTO filed VALUES (?, ?)", (key, number))

    def newest(self, key: int, limit: int) -> Iterable[int]:
        statement = "SELECT record FROM filed WHERE key = ? ORDER BY record DESC LIMIT ?"
        return [number for (number,) in self._database.rows(statement, (key, limit))]

    def superseding(self, record: Record) -> Iterable[int]:
        statement = """SELECT record.id FROM entry JOIN record ON record.entry = entry.id
            WHERE identification = :identification AND sender = :sender AND revision > :revision
            AND type IS :type AND format = :format AND verdict = 'accepted' LIMIT 1"""
        document = header_columns(record.header) | {"format": record.format}
        return [number for (number,) in self._database.rows(statement, document)]

    def load(self, number: int) -> Record:
        data = self._database.value("SELECT data FROM record WHERE id = ?", number)
        try:
            return from_data(json.loads(zlib.decompress(data)))
        except (zlib.error, ValueError, TypeError) as error:
            cause = tr("a stored record is damaged: {error}", error=error)
        except RedispatchError as error:
            cause = str(error)
        # It holds up only the files that need it.
        raise CannotAcknowledge(f"{self._database.path}: {cause}")
