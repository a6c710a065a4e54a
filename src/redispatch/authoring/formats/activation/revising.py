"""The reason codes that go with changed values."""

from collections.abc import Iterator
from decimal import Decimal

from redispatch.authoring.events import Event
from redispatch.authoring.follow_ups.copying import events_of
from redispatch.authoring.follow_ups.overlay import clipped
from redispatch.authoring.formats.activation.shortfalls import REASON
from redispatch.authoring.formats.activation.writing import FIXED, says_idle
from redispatch.authoring.recipe import Given
from redispatch.core.document import Document, Series
from redispatch.core.document.fields import series_fields
from redispatch.core.formats.activation import ORDER
from redispatch.errors import CannotBuild


def _with_reasons(document: Document, series: Series, new: list[Event]) -> Iterator[Event]:
    """A call-off stays fixed as it was; a further one is fixed like the others, if they agree."""
    old, fields = events_of(series), series_fields(series)
    codes = {event.fields[REASON].text for event in old if REASON in event.fields} or {FIXED}
    for event in new:
        for was in clipped(old, *event.span):
            value, own = Decimal(event.value.text), event._replace(span=was.span)
            if event.fields:
                yield own
            elif value == Decimal(was.value.text):
                yield was
            elif document.type != ORDER:
                raise CannotBuild("answer the order again, and revise with that document")
            elif says_idle(value, fields):
                yield own
            elif was.fields or len(codes) == 1:
                yield own._replace(fields=was.fields or {REASON: Given(min(codes))})
            else:
                raise CannotBuild(f"{series.title} has several reason codes; give them in a table")


WITH_REASONS = _with_reasons
