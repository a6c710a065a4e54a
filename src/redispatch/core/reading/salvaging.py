"""Reads what it can from the start of a file that was refused."""

import codecs
from contextlib import suppress
from typing import NamedTuple

from lxml import etree

from redispatch.core.reading.encodings import to_utf8
from redispatch.core.reading.parsing import without_doctype
from redispatch.core.reading.sources import Refusal

HEAD = 2**18


class Salvaged(NamedTuple):
    """`intact` has only elements that ended before the first fault; `repaired` may have more."""

    intact: etree._Element | None
    repaired: etree._Element | None


def salvage(remains: bytes) -> Salvaged:
    try:
        data = to_utf8(remains[:HEAD])
    except Refusal as refusal:
        data = refusal.remains.removeprefix(codecs.BOM_UTF8)
    # Whatever stands in front of the XML declaration is no reason to doubt the header.
    data = data[max(data.find(b"<?xml ", 0, 4096), 0) :]
    try:
        data = without_doctype(data)
    except Refusal as refusal:
        data = refusal.remains
    data = data.replace(b"<!DOCTYPE", b"<!doctype")  # one in an odd place must stay without effect
    return Salvaged(_intact(data), _repaired(data))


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
    try:
        return etree.fromstring(data.decode(errors="replace").replace("\0", "?").encode(), parser)
    except etree.XMLSyntaxError:
        return None
