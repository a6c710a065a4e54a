"""A folder of ACKs that is its own record of what has been answered.

An ACK's identification is a digest of the answered file's name and bytes, followed by a digest
of what the document says. The first part tells that a file has its answer, the second whether a
later file under the same identification is the same document.
"""

import hashlib
import os
import re
from itertools import count
from typing import NamedTuple

from redispatch.document import Header
from redispatch.document.header import read_header
from redispatch.formats import layout_of
from redispatch.formats.acknowledgement import ACCEPTED, ACK, IDENTIFICATION, REVISION, TYPE
from redispatch.reading.parsing import read_tree
from redispatch.reading.refusal import Refusal
from redispatch.system.folders import documents_in
from redispatch.system.safe_writing import create_file

FILE_PART, CONTENT_PART = 19, 16
LARGEST_ACK = 2**16


class Claim(NamedTuple):
    """What a sender may use for one document only."""

    sender: str | None
    type: str | None
    identification: str | None
    revision: str | None

    @classmethod
    def of(cls, header: Header) -> "Claim":
        return cls(header.sender.id, header.type, header.identification, header.revision)


def file_digest(path: str) -> str:
    """The same wherever the file is moved to."""
    with open(path, "rb") as file:
        content = hashlib.file_digest(file, "sha256").digest()
    return hashlib.sha256(os.fsencode(os.path.basename(path)) + b"\0" + content).hexdigest()[
        :FILE_PART
    ]


def ack_identification(of_file: str, fingerprint: str | None) -> str:
    return of_file + (fingerprint or "0" * CONTENT_PART)[:CONTENT_PART]


def ack_file_name(answered_path: str, number: int = 1) -> str:
    """The answered file's name plus `_ACK`, as is the custom. Its content plays no part."""
    stem = re.sub(r"(?i)(\.xml)?(\.gz)?$", "", os.path.basename(answered_path), count=1)
    stem = os.fsencode(stem)[:200].decode(errors="ignore")
    return f"{stem}_ACK_{number}.xml" if number > 1 else f"{stem}_ACK.xml"


class Outbox:
    def __init__(self, folder: str) -> None:
        self.folder = folder
        self._answered: dict[str, str] = {}
        self._accepted: dict[Claim, str] = {}
        self._paths: set[str] = set()
        self._names: set[str] = set()
        # A transport may be moving ACKs to a subfolder right now, so list until nothing is new.
        while new := sorted(set(documents_in(folder)) - self._paths):
            for path in new:
                self._remember(path)

    def answer_to(self, of_file: str) -> str | None:
        """The path of the ACK for the file with this digest."""
        return self._answered.get(of_file)

    def is_taken(self, header: Header, fingerprint: str) -> bool:
        """Whether another document was accepted under this identification and revision."""
        earlier = self._accepted.get(Claim.of(header))
        return earlier is not None and earlier != fingerprint[:CONTENT_PART]

    def deliver(self, answered_path: str, of_file: str, data: bytes) -> bool:
        """Store an ACK. False if another run has answered the same file in the meantime."""
        for number in count(1):
            name = ack_file_name(answered_path, number)
            if name.lower() in self._names:  # in a subfolder too, which this one may be moved to
                continue
            path = os.path.join(self.folder, name)
            created = create_file(path, data)
            self._remember(path, data if created else None)
            if of_file in self._answered:
                break
        return created

    def _remember(self, path: str, data: bytes | None = None) -> None:
        self._paths.add(path)
        self._names.add(os.path.basename(path).lower())
        try:
            if data is None and not os.path.isfile(path):
                return
            root = read_tree(data or path, LARGEST_ACK).root
        except (Refusal, FileNotFoundError):
            return
        header = read_header(root, layout_of(ACK))
        own_name = header.identification or ""
        if root.tag != ACK or not re.fullmatch("[0-9a-f]{35}", own_name):
            return
        self._answered.setdefault(own_name[:FILE_PART], path)
        if ACCEPTED in root.xpath("Reason/ReasonCode/@v"):
            values = {child.tag: child.get("v") for child in root}
            named = (values.get(name) for name in (TYPE, IDENTIFICATION, REVISION))
            self._accepted.setdefault(Claim(header.receiver.id, *named), own_name[FILE_PART:])
