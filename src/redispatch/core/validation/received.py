"""The format and header of a received file, however broken it is.

A file that fails its check still gets an ACK and a place in the history. Both need to know who
sent it, and what it is called.
"""

import codecs
from contextlib import suppress
from typing import NamedTuple

from lxml import etree

from redispatch.core.document import Header
from redispatch.core.document.header import read_header
from redispatch.core.formats import is_declared, layout_of
from redispatch.core.reading.encodings import to_utf8
from redispatch.core.reading.parsing import local_name, without_doctype
from redispatch.core.reading.sources import Refusal
from redispatch.core.validation.pipeline import Inspection

# So many bytes are enough to hold any document's header.
_HEAD_SIZE = 2**18


class Received(NamedTuple):
    """What a file says of itself. Whatever could not be read is None."""

    format: str | None
    header: Header


def read_received(inspection: Inspection) -> Received:
    """Read format and header from the tree, or else from what remains of a broken file."""
    if inspection.parsed:
        return _read(inspection.parsed.root)
    trees = _salvage(inspection.remains)
    intact = _read(trees.intact)
    repaired = _read(trees.repaired, nested=True)
    if repaired.format is None:
        return intact
    # Only the addresses are taken from the repaired tree. Their shape shows whether they are
    # whole, while an identification may have been cut short unnoticed.
    header = intact.header._replace(
        sender=repaired.header.sender, receiver=repaired.header.receiver
    )
    return Received(intact.format or repaired.format, header)


def _read(root: etree._Element | None, nested: bool = False) -> Received:
    if root is None or not is_declared(local_name(root)):
        return Received(None, Header())
    format_name = local_name(root)
    return Received(format_name, read_header(root, layout_of(format_name), nested))


class _Salvaged(NamedTuple):
    """Two trees of a refused file's beginning; None where nothing could be read.

    `intact` has only the elements that ended before the first fault. `repaired` is libxml2's
    guess, which may have more.
    """

    intact: etree._Element | None
    repaired: etree._Element | None


def _salvage(remains: bytes) -> _Salvaged:
    """The trees that can still be made of a `Refusal`'s remains."""
    try:
        data = to_utf8(remains[:_HEAD_SIZE])
    except Refusal as refusal:
        data = refusal.remains.removeprefix(codecs.BOM_UTF8)
    # Whatever stands in front of the XML declaration is no reason to doubt the header.
    declaration_start = data.find(b"<?xml ", 0, 4096)
    if declaration_start > 0:
        data = data[declaration_start:]
    try:
        data = without_doctype(data)
    except Refusal as refusal:
        data = refusal.remains
    data = data.replace(b"<!DOCTYPE", b"<!doctype")  # one in an odd place must stay without effect
    return _Salvaged(_intact(data), _repaired(data))


def _intact(data: bytes) -> etree._Element | None:
    parser = etree.XMLPullParser(
        ("start", "end"), encoding="utf-8", remove_comments=True, remove_pis=True
    )
    events = []
    # Fed tag by tag, because libxml2 reads on after some faults.
    with suppress(etree.XMLSyntaxError):
        for piece in data.split(b">")[:-1]:
            parser.feed(piece + b">")
            events += list(parser.read_events())
    if not events:
        return None
    root: etree._Element = events[0][1]
    ended = {element for event, element in events if event == "end"}
    root[:] = [child for child in root if child in ended]
    return root


def _repaired(data: bytes) -> etree._Element | None:
    parser = etree.XMLParser(encoding="utf-8", recover=True, remove_comments=True, remove_pis=True)
    text = data.decode(errors="replace").replace("\0", "?")
    try:
        return etree.fromstring(text.encode(), parser)
    except etree.XMLSyntaxError:
        return None
