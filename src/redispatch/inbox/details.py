"""What the log says of a file besides its outcome: what it is, and what was found in it."""

from collections.abc import Iterable, Sequence
from contextlib import suppress
from datetime import datetime
from typing import NamedTuple

from redispatch.core.ack.reasons import Reason
from redispatch.core.document import Document, NotInSchema
from redispatch.core.report import Finding
from redispatch.core.rules.history.record import whole_number
from redispatch.core.validation.pipeline import Inspection
from redispatch.core.validation.received import read_received
from redispatch.inbox.standing import causes_among


class Details(NamedTuple):
    """What a run has learnt of a file. What it could not read, or had no need to, is left empty.

    `time` is that of the outcome, and `reasons` are those of a rejection.
    """

    time: datetime | None = None
    format: str | None = None
    type: str | None = None
    sender: str | None = None
    receiver: str | None = None
    identification: str | None = None
    revision: int | None = None
    resources: Sequence[str] = ()
    reasons: Sequence[tuple[str, str | None]] = ()
    warnings: Sequence[Finding] = ()


def details_of(inspection: Inspection, reasons: Iterable[Reason] = ()) -> Details:
    """The details of a checked file, whose ACK has these `reasons`."""
    format_name, header = read_received(inspection)
    return Details(
        format=format_name,
        type=header.type,
        sender=header.sender.id,
        receiver=header.receiver.id,
        identification=header.identification,
        revision=whole_number(header.revision),
        resources=resources_in(inspection.document),
        reasons=causes_among(reasons),
        warnings=inspection.report.warnings,
    )


def resources_in(document: Document | None) -> list[str]:
    """The codes of the resources that a document names, each once."""
    if document is None:
        return []
    paths = list(document.layout.identifiers.resources)
    for series in document.layout.series:
        if series.resource:
            paths.append(f"{series.element}/{series.resource}")
    codes: list[str] = []
    for path in paths:
        with suppress(NotInSchema):  # not every version has every element
            codes += [code.strip() for code in document.root.raw_values(path)]
    return list(dict.fromkeys(codes))
