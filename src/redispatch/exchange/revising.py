"""Makes the next revision of a document."""

from datetime import datetime
from typing import Any

from redispatch.document import editing
from redispatch.errors import CannotBuild, InvalidDocument
from redispatch.objects.round_trip import finish
from redispatch.timeseries.days import to_utc, utc_second
from redispatch.validation.history.comparison import compare_records
from redispatch.validation.history.recording import read_record
from redispatch.validation.pipeline import Checkable, Options, load

HIGHEST_REVISION = 999


def revise(
    previous: Checkable, changed: Checkable | None = None, *, at: datetime | None = None
) -> Any:
    """The revision after `previous`, with the content of `changed`, made `at` a time or now.

    Neither argument is altered. Raises `InvalidDocument` if the result has errors, on its own or
    against the previous revision: a dropped series, say, or a changed value in the past.
    """
    before = load(previous, Options(rules=False), "<previous revision>")
    earlier = editing.to_bytes(before)
    draft = load(earlier if changed is None else changed, Options(rules=False))
    # Clocks differ: the previous revision may be stamped a little ahead of ours.
    layout, created = before.layout, to_utc(at) if at else max(to_utc(None), before.created)
    if layout.revision is None:
        raise CannotBuild(f"{before.schema.format} has no revisions; send a new document")
    identity = (before.schema.format, before.header.sender.id, before.type)
    if (draft.schema.format, draft.header.sender.id, draft.type) != identity:
        raise CannotBuild("a revision keeps the format, the sender and the type of its document")
    number = int(before.root[layout.revision].number)
    if number >= HIGHEST_REVISION:
        raise CannotBuild(f"revision {number} is the last that the format allows")
    if created < before.created:
        raise CannotBuild(f"the previous revision was made later, at {utc_second(before.created)}")

    editing.put(draft.root, layout.identification, before.root[layout.identification].text)
    editing.put(draft.root, layout.revision, str(number + 1))
    editing.put_created(draft, created)
    records = [
        read_record(earlier, name="<previous revision>"),
        read_record(editing.to_bytes(draft), name="<new revision>"),
    ]
    report = compare_records(records)[1]
    if not report.valid:
        raise InvalidDocument(report)
    return finish(draft, "<new revision>")
