"""The ACKs that partners have sent for our documents, kept so that the inbox may be archived.

Each is a record, filed under the document or the file name that it answers.
"""

from redispatch.core.formats.acknowledgement import FILE_NAME, IDENTIFICATION, payload_name
from redispatch.core.rules.history.record import Record
from redispatch.core.rules.history.rule import LinkKey
from redispatch.inbox.ledger.database import Database
from redispatch.inbox.ledger.records import Records, key_digest
from redispatch.system.zipping import GZIP_SUFFIX

NO_LIMIT = -1


def remember_ack(database: Database, entry: int, ack: Record) -> None:
    """Store an entry's ACK, unless it is stored already or has failed its schema."""
    is_stored = database.value("SELECT 1 FROM record WHERE entry = ?", entry)
    if is_stored or not ack.known_layout or not ack.fingerprint:
        return
    if FILE_NAME in ack.fields:
        key = _file_key(ack.fields[FILE_NAME])
    else:
        key = _document_key(ack.header.receiver.id, ack.fields.get(IDENTIFICATION))
    Records(database).file_under({key_digest(key)}, entry, ack)


def acks_for(database: Database, sent: list[Record]) -> list[Record]:
    """The stored ACKs that may answer one of these files, and are not among them."""
    keys = set()
    for record in sent:
        keys.add(_file_key(payload_name(record.path)))
        keys.add(_document_key(record.header.sender.id, record.header.identification))
    store = Records(database)
    numbers: set[int] = set()
    for key in keys:
        numbers.update(store.newest(key_digest(key), NO_LIMIT))
    at_hand = {record.fingerprint for record in sent}
    return [ack for ack in map(store.load, sorted(numbers)) if ack.fingerprint not in at_hand]


def _document_key(sender: str | None, identification: str | None) -> LinkKey:
    return "ACK for a document", sender, identification


def _file_key(name: str) -> LinkKey:
    return "ACK for a file", name.removesuffix(GZIP_SUFFIX)
