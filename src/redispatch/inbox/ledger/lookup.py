"""Finds the few stored records that bear on a new file, however many there are."""

import hashlib
import json
from collections.abc import Iterable
from datetime import datetime
from typing import Protocol

from redispatch.core import formats
from redispatch.core.rules.history.forwarded import references
from redispatch.core.rules.history.record import Record
from redispatch.core.rules.history.rule import LinkKey, LinkKeys, Links, naming
from redispatch.core.validation.history import freezes_past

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
