"""The ledger's entries: one row for each file, with its header, its verdict and its ACK."""

import json
import zlib
from typing import Any

from redispatch.core.ack.reasons import Reason
from redispatch.core.days import utc_second
from redispatch.core.document import Header
from redispatch.core.formats.acknowledgement import ACCEPTED
from redispatch.core.rules.history.record import Record, whole_number
from redispatch.core.wording import printable
from redispatch.inbox.ack_files import content_part
from redispatch.inbox.ledger.database import Database
from redispatch.inbox.standing import may_get_second_ack


def header_columns(header: Header) -> dict[str, Any]:
    """The columns of an entry that come from a document's header."""
    return {
        "sender": header.sender.id,
        "receiver": header.receiver.id,
        "type": header.type,
        "identification": header.identification,
        "revision": whole_number(header.revision),
        "created": header.created,
    }


def file_columns(path: str, record: Record) -> dict[str, Any]:
    """The columns of an entry that come from the incoming file."""
    return header_columns(record.header) | {
        "path": printable(path),
        "arrived": record.arrived and utc_second(record.arrived),
        "format": record.format,
        "content": content_part(record.fingerprint),
        "provisional": may_get_second_ack(record),
    }


def ack_columns(reasons: list[Reason], data: bytes) -> dict[str, Any]:
    """The columns of an entry that come from its ACK."""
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
        header_columns(record.header),
    )
    return any(content != content_part(record.fingerprint) for (content,) in accepted)
