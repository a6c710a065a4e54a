"""What the history rules need of each file, and how they find it in the ledger."""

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
from redispatch.core.rules.history.forwarded import references
from redispatch.core.rules.history.record import Record
from redispatch.core.rules.history.rule import LinkKey, LinkKeys, Links, naming
from redispatch.core.validation.history import freezes_past
from redispatch.core.validation.pipeline import Inspection
from redispatch.core.validation.received import read_received
from redispatch.core.validation.recording import record_from
from redispatch.errors import CannotAcknowledge, RedispatchError
from redispatch.inbox.ledger.database import Database
from redispatch.inbox.ledger.stored import from_data, to_data

# JOINED: Finds the few stored records that bear on a new file, however many there are.

FEW = 4
MOST_REVISIONS = 999


class Store(Protocol):
    """Records under numbers of the store's choice, each filed under its `keys_of`."""

    def newest(self, key: int, limit: int) -> Iterable[int]:
        """The numbers of the last records that were filed under the key, the last first."""

    def load(self, number: int) -> Record: ...


def keys_of(record: Record) -> set[int]:
    """Signed 64-bit digests. The rules compare the values themselves, so a clash does no harm."""
    if record.format is None or record.header.identification is None:
        return set()
    if record.rejected or record.fingerprint is None:
        return {_key(_rejections(record))}
    return set(map(_key, (*_own(record), *_links(record).filed(record))))


def related(record: Record, store: Store) -> list[Record]:
    """All that the history rules need in order to judge the record, oldest first."""
    if record.format is None or record.fingerprint is None:
        return []
    found: dict[int, Record] = {}

    def fetch(number: int) -> Record:
        if number not in found:
            found[number] = store.load(number)
        return found[number]

    def fetch_all(topics: Iterable[LinkKey], limit: int) -> list[Record]:
        return [fetch(n) for topic in set(topics) for n in store.newest(_key(topic), limit)]

    others = fetch_all(_links(record).wanted(record), FEW)
    # A later revision of these may have taken back what they say.
    fetch_all((next(_own(other)) for other in others if other.revision), 1)
    fetch_all([*_own(record), *_originals(record)], FEW)
    if (revision := record.revision or 1) > 1:
        header = record.header
        fetch_all(naming(header.sender.id, header.identification, str(revision - 1)), FEW)
        fetch_all([_rejections(record)], MOST_REVISIONS)
        for number in store.newest(_key(next(_own(record))), MOST_REVISIONS):
            if _reaches_back(fetch(number), record):
                break
    return [found[number] for number in sorted(found)]


def _key(topic: LinkKey) -> int:
    digest = hashlib.sha256(json.dumps(topic).encode()).digest()
    return int.from_bytes(digest[:8], "big", signed=True)


def _links(record: Record) -> Links:
    return formats.history_links_of(record.layout.name) or Links()


def _own(record: Record) -> LinkKeys:
    return naming(record.header.sender.id, record.header.identification, record.header.revision)


def _rejections(record: Record) -> LinkKey:
    """Apart from the others, so that a run of rejected files does not hide the last good one."""
    return "rejected", record.header.sender.id, record.header.identification


def _originals(record: Record) -> LinkKeys:
    for sender, identification, revision, _ in references(record):
        yield from naming(sender, identification, revision)


def _reaches_back(old: Record, new: Record) -> bool:
    """Whether revisions before `old` have nothing more to say on `new`."""
    if (old.format, old.header.type) != (new.format, new.header.type):
        return False
    if (old.revision or 0) >= (new.revision or 0) or old.is_withdrawal:
        return False
    if not freezes_past(new.layout.name, new.report.version):
        return True
    was, now = _starts(old), _starts(new)
    return all(was[key] <= now[key] for key in was.keys() & now.keys())


def _starts(record: Record) -> dict[tuple[str, str], datetime]:
    parts = record.by_name().items()
    return {key: part.curve.start for key, part in parts if part.curve and part.curve.start}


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
