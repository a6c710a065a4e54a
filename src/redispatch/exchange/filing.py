"""Names the file of a document."""

import hashlib
import re

from redispatch.document.document import Document
from redispatch.timeseries.days import local_day


def file_name(document: Document) -> str:
    """Day, type, sender, receiver, identification and revision, as in BDEW's example."""
    header, layout = document.header, document.layout
    day = local_day(document.period.start if layout.period else document.created)
    own = header.identification or ""
    safe = re.sub("[^A-Za-z0-9_-]", "-", own)
    if safe != own:  # two identifications must not end up as one name
        safe += "-" + hashlib.sha256(own.encode()).hexdigest()[:8]
    revision = header.revision and header.revision.zfill(3)
    parts = (
        f"{day:%Y%m%d}",
        header.type or "ACK",
        header.sender.id,
        header.receiver.id,
        safe,
        revision,
    )
    return "_".join(filter(None, parts)) + ".xml"
