"""The ACKs in an outbox: their names, and what they tell of the files that they answer.

An ACK's identification is a digest of the answered file's name and bytes, followed by a digest
of what the document says. The first part tells that a file has its answer, the second whether a
later file under the same identification is the same document.
"""

import hashlib
import os
import re
from collections.abc import Callable, Iterator
from itertools import count
from typing import NamedTuple

from redispatch.core.ack.reasons import Reason
from redispatch.core.document import Header
from redispatch.core.document.header import read_header
from redispatch.core.folders import files_in, is_document_name
from redispatch.core.formats import acknowledgement as ack
from redispatch.core.formats import layout_of
from redispatch.core.formats.acknowledgement import CONTENT_PART
from redispatch.core.reading.parsing import read_tree
from redispatch.core.reading.sources import Refusal, read_bytes
from redispatch.system.safe_writing import create_file
from redispatch.system.zipping import GZIP_SUFFIX, as_named, plain_name

FILE_PART = 19
LARGEST_ACK = 2**16


class StoredAck(NamedTuple):
    """`answered` is the header of the file that it answers, as far as it tells."""

    digest: str
    content: str
    answered: Header
    file_name: str | None
    reasons: list[Reason]
    data: bytes

    @property
    def accepted(self) -> bool:
        return ack.ACCEPTED in dict(self.reasons)


def file_digest(path: str) -> str:
    """The same wherever the file is moved to."""
    with open(path, "rb") as file:
        content = hashlib.file_digest(file, "sha256").digest()
    name = os.fsencode(os.path.basename(path))
    return hashlib.sha256(name + b"\0" + content).hexdigest()[:FILE_PART]


def content_part(fingerprint: str | None) -> str:
    return (fingerprint or "0" * CONTENT_PART)[:CONTENT_PART]


def ack_file_name(answered_path: str, number: int = 1, gzip: bool = False) -> str:
    """The answered file's name plus `_ACK`, as is the custom. Its content plays no part."""
    stem = re.sub(r"(?i)(\.xml)?(\.gz)?$", "", os.path.basename(answered_path), count=1)
    stem = os.fsencode(stem)[:200].decode(errors="ignore")
    name = f"{stem}_ACK_{number}.xml" if number > 1 else f"{stem}_ACK.xml"
    return name + GZIP_SUFFIX if gzip else name


def spellings(name: str) -> tuple[str, str]:
    """Plain and zipped. They are one name to the partner who unzips the file."""
    return plain_name(name), plain_name(name) + GZIP_SUFFIX


def is_taken(path: str) -> bool:
    return any(map(os.path.lexists, spellings(path)))


def add_ack(outbox: str, answered_path: str, data: bytes, gzip: bool) -> str:
    """Write an ACK under the first name that is free, and return its path."""
    for number in count(1):
        path = os.path.join(outbox, ack_file_name(answered_path, number, gzip))
        if not is_taken(path) and create_file(path, as_named(path, data)):
            break
    return path


def acks_in(outbox: str, remark: Callable[[str], None]) -> Iterator[tuple[str, StoredAck | None]]:
    """Each document in and below the outbox, with its content if a folder run wrote it."""
    listed: set[str] = set()
    unreadable: dict[str, OSError] = {}

    def note(error: OSError) -> None:
        unreadable[error.filename] = error

    # A transport may be moving ACKs to a subfolder right now, so list until nothing is new.
    while new := sorted(set(filter(is_document_name, files_in(outbox, note))) - listed):
        listed.update(new)
        for path in new:
            try:
                yield path, read_ack(path)
            except OSError as error:
                note(error)
    for path, cause in unreadable.items():
        remark(f"{path} cannot be read ({cause.strerror}), so any ACK in it does not count")


def read_ack(path: str, data: bytes | None = None) -> StoredAck | None:
    try:
        if data is None and not os.path.isfile(path):
            return None
        data = data or read_bytes(path, LARGEST_ACK)
        root = read_tree(data).root
    except (Refusal, FileNotFoundError):
        return None
    own_name, *_, sender, receiver = read_header(root, layout_of(ack.ACK))
    if root.tag != ack.ACK or not own_name or not re.fullmatch("[0-9a-f]{35}", own_name):
        return None
    value = {child.tag: child.get("v") for child in root}.get
    names = ack.IDENTIFICATION, ack.REVISION, ack.TYPE, ack.CREATED
    identification, revision, own_type, created = map(value, names)
    reasons = [
        Reason(reason.xpath("string(ReasonCode/@v)"), reason.xpath("string(ReasonText/@v)") or None)
        for reason in root.iterchildren("Reason")
    ]
    answered = Header(identification, revision, own_type, created, receiver, sender)
    digest, content = own_name[:FILE_PART], own_name[FILE_PART:]
    return StoredAck(digest, content, answered, value(ack.FILE_NAME), reasons, data)
