"""The ways of taking a document back that several formats share."""

from collections.abc import Callable
from datetime import datetime, timedelta
from typing import TypeAlias

from redispatch.authoring.events import EVER, Event, clipped
from redispatch.authoring.follow_ups.copying import (
    copy_document,
    events_of,
    idle_of,
    speller_for,
    with_events,
    with_fields,
)
from redispatch.authoring.follow_ups.follow_up import FollowUp, next_revision
from redispatch.authoring.recipe import Given
from redispatch.core.days import Span, local_time, next_quarter_hour
from redispatch.core.document import Document
from redispatch.core.document.node import declaration_at
from redispatch.core.language import tr
from redispatch.core.wording import listing
from redispatch.errors import CannotBuild

# Gets the document, the creation time of its withdrawal, and the end that the caller has asked for.
Withdrawal: TypeAlias = Callable[[Document, datetime, datetime | None], FollowUp]
WITHDRAWN = "A13"


def no_way(document: Document, advice: str = "") -> CannotBuild:
    """The error for a document that cannot be withdrawn."""
    message = tr("BDEW states no way to withdraw a document of {format}", format=document.entry)
    if advice:
        message += f"; {advice}"
    return CannotBuild(message)


def by_status(document: Document, created: datetime, end: datetime | None) -> FollowUp:
    """Withdraws by a revision with the status A13, and no series unless the schema demands one."""
    layout, root = document.layout, document.schema.root
    if not layout.withdrawal:  # a version from before that status
        return zeros_throughout(document, created, end)
    if document.withdrawal:
        raise CannotBuild(tr("the document is a withdrawal already"))
    if end:
        raise CannotBuild(tr("this format is withdrawn as a whole; to end it at a time, revise it"))
    # Some formats have the code in the status element itself, others in its only child.
    status_path = "/".join([layout.withdrawal, *declaration_at(root, layout.withdrawal).children])
    needs_series = declaration_at(root, layout.series[0].element).least > 0
    recipe = copy_document(document)
    if not needs_series:
        recipe = recipe._replace(series=[])
    recipe = with_fields(recipe, next_revision(document, created) | {status_path: WITHDRAWN})
    return FollowUp(
        recipe, [tr("withdrawn as a whole, with the status {status}", status=WITHDRAWN)]
    )


def zeros_throughout(document: Document, created: datetime, end: datetime | None) -> FollowUp:
    """Withdraws by a revision that asks for nothing: from `end` on, or else all the time."""
    if end:
        return _zeros(document, created, _rounded_up(end))
    return _zeros(document, created, EVER)


def zeros_from_now(document: Document, created: datetime, end: datetime | None) -> FollowUp:
    """Withdraws by a revision that asks for nothing from now on, or from a later `end` on."""
    return _zeros(document, created, _rounded_up(max(created, end or created)))


def _rounded_up(instant: datetime) -> datetime:
    """The first quarter hour from this instant on, since one that has begun keeps its value."""
    return next_quarter_hour(instant - timedelta.resolution)


def _zeros(document: Document, created: datetime, start: datetime) -> FollowUp:
    """The next revision, in which each series has its idle value from `start` on.

    That is the value which asks for nothing. It is 0, unless the series is a setpoint.
    """
    if all(series.span.end <= start for series in document.series):
        raise CannotBuild(tr("nothing is left to withdraw from {time} on", time=local_time(start)))
    recipes = []
    idle_texts = set()
    for series in document.series:
        span = series.span
        events = clipped(events_of(series), end=start)
        if start < span.end:
            idle = idle_of(series)
            text = speller_for(document, series)(idle)
            events.append(Event(Span(max(start, span.start), span.end), Given(text)))
            idle_texts.add(text if series.layout.switch else str(idle))
        recipes.append(with_events(document, series, events))
    value = listing(sorted(idle_texts), "or")
    if any(series.span.start < start for series in document.series):
        remark = tr(
            "every series is {value} from {time} on; the values before that stay as they were",
            value=value,
            time=local_time(start),
        )
    else:
        remark = tr("every series is {value}", value=value)
    recipe = with_fields(copy_document(document, recipes), next_revision(document, created))
    return FollowUp(recipe, [remark])
