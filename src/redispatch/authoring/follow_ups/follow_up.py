"""What all documents that follow another have in common: revisions, withdrawals and answers."""

from collections.abc import Callable, Sequence
from datetime import datetime
from typing import Any, NamedTuple

from redispatch.authoring.recipe import Recipe
from redispatch.core.days import to_utc, utc_second
from redispatch.core.document import Document
from redispatch.core.document.layout import DATA_PROVIDER
from redispatch.core.language import tr
from redispatch.errors import CannotBuild

HIGHEST_REVISION = 999


class NotTaken(str):
    """A remark on something that was given and has no effect, which nobody should miss."""


class FollowUp(NamedTuple):
    """The recipe of a follow-up, with `remarks` that say what was made of the request."""

    recipe: Recipe
    remarks: Sequence[str] = ()


class Pending(NamedTuple):
    """A recipe that waits for the document which it follows, since drafting reads no files."""

    source: Any
    recipe: Callable[[Document], Recipe]


def creation_time(earlier: Document, at: datetime | None) -> datetime:
    """When a follow-up is made: `at` a time or now, but never before the earlier document."""
    if at is None:  # clocks differ, so the earlier document may be stamped a little ahead of ours
        return max(to_utc(None), earlier.created)
    created = to_utc(at).replace(microsecond=0)
    if created < earlier.created:
        made = utc_second(earlier.created)
        raise CannotBuild(
            tr("the document that this one follows was made later, at {time}", time=made)
        )
    return created


def next_revision(previous: Document, at: datetime | None) -> dict[str, str]:
    """The header fields that make a document the revision after `previous`."""
    layout = previous.layout
    if layout.revision is None:
        raise CannotBuild(
            tr("{format} has no revisions; send a new document", format=previous.schema.format)
        )
    number = int(previous.root[layout.revision].number)
    if number >= HIGHEST_REVISION:
        raise CannotBuild(
            tr("revision {revision} is the last that the format allows", revision=number)
        )
    return {
        layout.identification: previous.root[layout.identification].text,
        layout.revision: str(number + 1),
        layout.created: utc_second(creation_time(previous, at)),
    }


def is_forwarded(document: Document) -> bool:
    """Whether this is a forwarded copy. Changed, it would name an original that says otherwise."""
    return document.header.sender.role == DATA_PROVIDER
