"""The ways of taking a document back that several formats share."""

from collections.abc import Callable
from datetime import datetime, timedelta
from typing import TypeAlias

from redispatch.authoring.events import EVER, Event, clipped
from redispatch.authoring.follow_ups.copying import (
    FollowUp,
    copy_document,
    events_of,
    idle_of,
    next_revision,
    speller_for,
    with_events,
    with_fields,
)
from redispatch.authoring.recipe import Given
from redispatch.core.days import Span, local_time, next_quarter_hour
from redispatch.core.document import Document
from redispatch.core.document.node import follow
from redispatch.errors import CannotBuild

# Gets the document, the creation time of its withdrawal, and the end that the caller has asked for.
Withdrawal: TypeAlias = Callable[[Document, datetime, datetime | None], FollowUp]
WITHDRAWN = "A13"


def no_way(document: Document, advice: str = "") -> CannotBuild:
    said = f"BDEW states no way to withdraw a document of {document.entry}"
    return CannotBuild(f"{said}; {advice}" if advice else said)


def by_status(document: Document, created: datetime, end: datetime | None) -> FollowUp:
    """The next revision has the status A13, and no series unless the schema demands them."""
    layout, root = document.layout, document.schema.root
    if not layout.withdrawal:  # a version from before that status
        return zeros_throughout(document, created, end)
    if document.withdrawal:
        raise CannotBuild("the document is a withdrawal already")
    if end:
        raise CannotBuild("this format is withdrawn as a whole; to end it at a time, revise it")
    status = "/".join([layout.withdrawal, *follow(root, layout.withdrawal)[-1].children])
    keeps_series = follow(root, layout.series[0].element)[-1].least
    recipe = copy_document(document, None if keeps_series else [])
    recipe = with_fields(recipe, next_revision(document, created) | {status: WITHDRAWN})
    return FollowUp(recipe, [f"withdrawn as a whole, with the status {WITHDRAWN}"])


def zeros_throughout(document: Document, created: datetime, end: datetime | None) -> FollowUp:
    return _zeros(document, created, _on_the_grid(end) if end else EVER)


def zeros_from_now(document: Document, created: datetime, end: datetime | None) -> FollowUp:
    """A quarter hour that has begun keeps its value."""
    return _zeros(document, created, _on_the_grid(max(created, end or created)))


def _on_the_grid(instant: datetime) -> datetime:
    return next_quarter_hour(instant - timedelta.resolution)


def _zeros(document: Document, created: datetime, start: datetime) -> FollowUp:
    if all(series.span.end <= start for series in document.series):
        raise CannotBuild(f"nothing is left to withdraw from {local_time(start)} on")
    made, texts = [], set()
    for series in document.series:
        events, span = clipped(events_of(series), end=start), series.span
        if start < span.end:
            zero = idle_of(series)
            text = speller_for(document, series)(zero)
            events.append(Event(Span(max(start, span.start), span.end), Given(text)))
            texts.add(text if series.layout.switch else str(zero))
        made.append(with_events(document, series, events))
    said = f"every series is {' or '.join(sorted(texts))}"
    if any(series.span.start < start for series in document.series):
        said += f" from {local_time(start)} on; the values before that stay as they were"
    recipe = with_fields(copy_document(document, made), next_revision(document, created))
    return FollowUp(recipe, [said])
