"""Files our own documents in a folder, under names that never cost another document.

To the receiver, an identification and a revision stand for one document. So a new document is held
against those that the folder has under them, whatever their files are called.
"""

import hashlib
import os
import re
from collections import defaultdict
from collections.abc import Iterator
from contextlib import suppress
from datetime import date
from typing import NamedTuple

from lxml import etree

from redispatch.core.days import local_day
from redispatch.core.document import Document, Header, Unreadable, editing
from redispatch.core.document.fingerprint import fingerprint
from redispatch.core.document.header import read_header
from redispatch.core.folders import is_document_name
from redispatch.core.formats import is_declared, layout_of
from redispatch.core.language import tr
from redispatch.core.reading.parsing import local_name
from redispatch.core.reading.sources import read_head
from redispatch.core.rules.history.record import whole_number
from redispatch.core.validation.pipeline import NO_SIZE_LIMIT, CheckOptions, inspect, load
from redispatch.core.wording import quote
from redispatch.system.zipping import plain_name

_HEAD_SIZE = 4096  # as a rule, enough for a document's header


class Outgoing(NamedTuple):
    """A document on its way into a file. It keeps no tree, since a table may make hundreds."""

    name: str
    day: date
    header: Header
    data: bytes

    @classmethod
    def of(cls, document: Document, data: bytes) -> "Outgoing":
        return cls(file_name(document), _day(document), document.header, data)


class Conflict(NamedTuple):
    """A file that does not go with a new document. Unless it `forbids` it, it is worth a word."""

    path: str
    message: str
    forbids: bool = True


def file_name(document: Document) -> str:
    """Day, type, sender, receiver, identification and revision, as in BDEW's example."""
    header = document.header
    identification = header.identification or ""
    safe = re.sub("[^A-Za-z0-9_-]", "-", identification)
    if safe != identification:  # two identifications must not end up as one name
        safe += "-" + hashlib.sha256(identification.encode()).hexdigest()[:8]
    parts = (
        f"{_day(document):%Y%m%d}",
        header.type or "ACK",
        header.sender.id,
        header.receiver.id,
        safe,
        header.revision and header.revision.zfill(3),
    )
    return "_".join(filter(None, parts)) + ".xml"


class Folder:
    """The documents that lie directly in a folder, zipped or not. It need not exist yet."""

    def __init__(self, path: str) -> None:
        self._by_name: dict[str, list[str]] = defaultdict(list)
        self._by_identification: dict[str | None, list[str]] = defaultdict(list)
        for file in _documents_directly_in(path):
            stem = os.path.splitext(plain_name(os.path.basename(file)))[0]
            self._by_name[f"{stem}.xml"].append(file)
            with suppress(OSError):  # what we may not read is safe from us under another name
                self._by_identification[_identification_in(file)].append(file)

    def conflicts(self, new: Outgoing, target: str) -> Iterator[Conflict]:
        """What stands against writing `new` to `target`, which is its name in this folder."""
        namesakes = set(self._by_name[new.name])
        if os.path.lexists(target):
            namesakes.add(target)
        for path in sorted(namesakes):
            present = _document_in(path)
            if present is None:
                yield Conflict(
                    path, tr("{path} is there already, and is no document that we know", path=path)
                )
            elif not _is_same(present, new):
                yield Conflict(path, _reuse(path, new))
        for path in self._by_identification[new.header.identification]:
            if path in namesakes:
                continue
            present = _document_in(path)
            if present and _claim(present.header) == _claim(new.header):
                yield from _conflict_of_reuse(path, present, new)


def _conflict_of_reuse(path: str, present: Document, new: Outgoing) -> Iterator[Conflict]:
    """The conflict with a file of another name that has the same identification and revision.

    For the same day, that file may be a draft of the new one, so it forbids nothing.
    """
    if _is_same(present, new):
        return
    with suppress(Unreadable):
        if _day(present) != new.day:
            message = tr(
                "{path} already holds a document for {other_day} as {identification}; "
                "{day} needs an identification of its own",
                path=path,
                other_day=_day(present),
                identification=_used_by(new),
                day=new.day,
            )
            yield Conflict(path, message)
        elif present.header.receiver.id == new.header.receiver.id:
            yield Conflict(path, _reuse(path, new), forbids=False)


def _reuse(path: str, new: Outgoing) -> str:
    """The message that a file has used the identification of the new document."""
    return tr(
        "{path} already holds another document as {identification}",
        path=path,
        identification=_used_by(new),
    )


def _used_by(new: Outgoing) -> str:
    """The identification and the revision of a document, for a message."""
    identification = quote(new.header.identification or "")
    if not new.header.revision:
        return identification
    return tr(
        "revision {revision} of {identification}",
        revision=new.header.revision,
        identification=identification,
    )


def _claim(header: Header) -> tuple[object, ...]:
    """What a sender may use for one document only."""
    return header.sender.id, header.type, header.identification, whole_number(header.revision)


def _day(document: Document) -> date:
    """The day on which the document's period begins, or else that of its creation."""
    if document.layout.period:
        return local_day(document.period.start)
    return local_day(document.created)


def _is_same(present: Document, new: Outgoing) -> bool:
    """Whether the two differ in nothing but their creation time and their spelling."""
    document = load(new.data, NO_SIZE_LIMIT._replace(rules=False))
    editing.put(document.root, document.layout.created, present.header.created or "")
    return fingerprint(document) == fingerprint(present)


def _documents_directly_in(folder: str) -> list[str]:
    try:
        names = os.listdir(folder)
    except (FileNotFoundError, PermissionError):  # a drop box takes files, but lists none
        return []
    paths = (os.path.join(folder, name) for name in sorted(names) if not name.startswith("."))
    return [path for path in paths if is_document_name(path) and os.path.isfile(path)]


def _document_in(path: str) -> Document | None:
    if not os.path.isfile(path):
        return None
    try:
        return inspect(os.path.abspath(path), CheckOptions(rules=False)).document
    except OSError:
        return None


def _identification_in(path: str) -> str | None:
    """The identification in a file: from its first bytes if possible, which is much faster."""
    parser = etree.XMLParser(recover=True, resolve_entities=False, no_network=True)
    with suppress(etree.XMLSyntaxError):
        root = etree.fromstring(read_head(path, _HEAD_SIZE), parser)
        if root is not None and is_declared(local_name(root)):
            found = read_header(root, layout_of(local_name(root))).identification
            if found and found.isascii():  # the rest depends on the encoding
                return found
    document = _document_in(path)
    if document is None:
        return None
    return document.header.identification
