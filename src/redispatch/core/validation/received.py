"""The format and header of a received file, however broken it is.

A file that fails its check still gets an ACK and a place in the history. Both need to know who
sent it, and what it is called.
"""

from typing import NamedTuple

from lxml import etree

from redispatch.core.document import Header
from redispatch.core.document.header import read_header
from redispatch.core.formats import is_declared, layout_of
from redispatch.core.reading.parsing import local_name
from redispatch.core.reading.salvaging import salvage
from redispatch.core.validation.pipeline import Inspection


class Received(NamedTuple):
    """What a file says of itself. Whatever could not be read is None."""

    format: str | None
    header: Header


def read_received(inspection: Inspection) -> Received:
    """Read format and header from the tree, or else from what remains of a broken file."""
    if inspection.parsed:
        return _read(inspection.parsed.root)
    trees = salvage(inspection.remains)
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
