"""What can be learnt from a received file, however broken it is."""

from typing import NamedTuple

from lxml import etree

from redispatch.core.document import Header
from redispatch.core.document.header import read_header
from redispatch.core.formats import is_declared, layout_of
from redispatch.core.reading.parsing import local_name
from redispatch.core.reading.salvaging import salvage
from redispatch.core.validation.pipeline import Inspection


class Received(NamedTuple):
    format: str | None
    header: Header


def read_received(inspection: Inspection) -> Received:
    if inspection.parsed:
        return _read(inspection.parsed.root)
    trees = salvage(inspection.remains)
    intact, repaired = _read(trees.intact), _read(trees.repaired, nested=True)
    # A repaired address shows by its shape whether it is whole. An identification does not.
    header = intact.header._replace(
        sender=repaired.header.sender if repaired.format else intact.header.sender,
        receiver=repaired.header.receiver if repaired.format else intact.header.receiver,
    )
    return Received(intact.format or repaired.format, header)


def _read(root: etree._Element | None, nested: bool = False) -> Received:
    if root is None or not is_declared(local_name(root)):
        return Received(None, Header())
    return Received(local_name(root), read_header(root, layout_of(local_name(root)), nested))
