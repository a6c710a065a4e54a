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
from redispatch.core.language import tr
from redispatch.core.reading.parsing import read_tree
from redispatch.core.reading.sources import Refusal, read_bytes
from redispatch.core.wording import system_error
from redispatch.system.safe_writing import create_file
from redispatch.system.zipping import GZIP_SUFFIX, as_named, plain_name

FILE_PART = 19  # the characters of an ACK's identification that stand for the answered file
LARGEST_ACK = 2**16
LONGEST_STEM = 200  # in bytes, which leaves room for a suffix in a file's name


class StoredAck(NamedTuple):
    """An ACK that was found in an outbox.

    `digest` and `content` are the two parts of its identification. `answered` is the header of
    the file that it answers, as far as the ACK repeats it.
    """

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
    """What a file is known by: a digest of its name and bytes, whichever folder it lies in."""
    with open(path, "rb") as file:
        content = hashlib.file_digest(file, "sha256").digest()
    name = os.fsencode(os.path.basename(path))
    return hashlib.sha256(name + b"\0" + content).hexdigest()[:FILE_PART]


def content_part(fingerprint: str | None) -> str:
    """The end of an ACK's identification: the document's fingerprint, or zeros without one."""
    return (fingerprint or "0" * CONTENT_PART)[:CONTENT_PART]


def ack_file_name(answered_path: str, number: int = 1, gzip: bool = False) -> str:
    """The customary name of a file's ACK: `plan_ACK.xml`, then `plan_ACK_2.xml`, for `plan.xml`."""
    stem = re.sub(r"(?i)(\.xml)?(\.gz)?$", "", os.path.basename(answered_path), count=1)
    stem = os.fsencode(stem)[:LONGEST_STEM].decode(errors="ignore")
    name = f"{stem}_ACK.xml"
    if number > 1:
        name = f"{stem}_ACK_{number}.xml"
    if gzip:
        name += GZIP_SUFFIX
    return name


def spellings(name: str) -> tuple[str, str]:
    """A name without and with `.gz`. Both are one name to the partner who unzips the file."""
    return plain_name(name), plain_name(name) + GZIP_SUFFIX


def is_taken(path: str) -> bool:
    """Whether a file of this name exists, zipped or not."""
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
    while True:
        new = set(filter(is_document_name, files_in(outbox, note))) - listed
        if not new:
            break
        listed.update(new)
        for path in sorted(new):
            try:
                yield path, read_ack(path)
            except OSError as error:
                note(error)
    for path, cause in unreadable.items():
        remark(
            tr(
                "{path} cannot be read ({cause}), so any ACK in it does not count",
                path=path,
                cause=system_error(cause),
            )
        )


def read_ack(path: str, data: bytes | None = None) -> StoredAck | None:
    """Read an ACK that a folder run wrote. Any other file, or none, gives None.

    With `data`, the content is at hand, and the file is not opened.
    """
    if data is None and not os.path.isfile(path):
        return None
    try:
        data = data or read_bytes(path, LARGEST_ACK)
        root = read_tree(data).root
    except (Refusal, FileNotFoundError):
        return None
    header = read_header(root, layout_of(ack.ACK))
    identification = header.identification or ""
    if root.tag != ack.ACK or not re.fullmatch("[0-9a-f]{35}", identification):
        return None

    values = {child.tag: child.get("v") for child in root}
    answered = Header(
        identification=values.get(ack.IDENTIFICATION),
        revision=values.get(ack.REVISION),
        type=values.get(ack.TYPE),
        created=values.get(ack.CREATED),
        sender=header.receiver,
        receiver=header.sender,
    )
    reasons = [
        Reason(reason.xpath("string(ReasonCode/@v)"), reason.xpath("string(ReasonText/@v)") or None)
        for reason in root.iterchildren("Reason")
    ]
    digest, content = identification[:FILE_PART], identification[FILE_PART:]
    return StoredAck(digest, content, answered, values.get(ack.FILE_NAME), reasons, data)
