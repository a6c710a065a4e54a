"""Rules on the delivery day and on the interval of each series."""

from collections.abc import Iterable
from datetime import timedelta

from redispatch.core import days
from redispatch.core.document import Document, Layout, Node, Series
from redispatch.core.language import tr
from redispatch.core.rules.rule import ERROR, Fault, Faults, at, laid_out, rule
from redispatch.core.wording import quote


def _period(layout: Layout) -> list[str]:
    """The path of the document's period, if the format has one."""
    if layout.period is None:
        return []
    return [layout.period]


def irregular_series(document: Document) -> list[Series]:
    """Select all series, unless each just repeats the document's period, as is usual."""
    if document.uniform_span:
        return []
    return document.series


def _intervals(document: Document) -> Iterable[Node]:
    """Select the document's period, and the intervals of the series unless they all repeat it."""
    paths = _period(document.layout)
    if not document.uniform_span:
        for series in document.layout.series:
            paths.append(f"{series.element}/{series.period}/{series.interval}")
    return at(*paths)(document)


@rule("time.interval", ERROR, _intervals)
def interval(node: Node, _: Document) -> Faults:
    """An interval is written in ASCII digits, and its start lies before its end."""
    parts = [part for name in node.declaration.children for part in node.findall(name)]
    for part in parts or [node]:
        if not part.text.isascii():
            message = tr(
                "{element} {value} has digits other than 0 to 9",
                element=part.name,
                value=quote(part.text),
            )
            yield Fault(part, message)
    span = node.span
    if span.start >= span.end:
        message = tr("{element} {span} does not start before it ends", element=node.name, span=span)
        yield Fault(node, message, "order")


@rule("time.delivery-day", ERROR, laid_out(_period))
def delivery_day(node: Node, _: Document) -> Faults:
    """The document covers one calendar day in German local time, written in UTC."""
    span = node.span
    if span.start < span.end and days.whole_day(span) is None:
        # The day that was most likely meant: the middle of the span, or of its first 24 hours.
        length = min(span.end - span.start, timedelta(hours=24))
        day = days.local_day(span.start + length / 2)
        message = tr(
            "{element} {span} is {local_span} in German local time, "
            "not one day; {day} is {day_span}",
            element=node.name,
            span=span,
            local_span=days.local_range(span),
            day=day,
            day_span=days.day_span(day),
        )
        yield Fault(node, message)


@rule("time.series-end", ERROR, irregular_series)
def series_end(series: Series, document: Document) -> Faults:
    """A series ends with the delivery day."""
    end, due = series.span.end, document.delivery_day.end
    if end != due:
        message = tr(
            "{series} ends at {end}, but the delivery day ends at {due}",
            series=series.title,
            end=days.utc_minute(end),
            due=days.utc_minute(due),
        )
        yield Fault(series.interval, message)


@rule("time.series-start", ERROR, irregular_series)
def series_start(series: Series, document: Document) -> Faults:
    """A series starts on a quarter hour, and not before the delivery day."""
    start, first = series.span.start, document.delivery_day.start
    if start == first:
        return
    if start < first:
        message = tr(
            "{series} starts at {start}, before the delivery day ({day_start})",
            series=series.title,
            start=days.utc_minute(start),
            day_start=days.utc_minute(first),
        )
        yield Fault(series.interval, message)
    elif start.minute % 15:
        message = tr(
            "{series} starts at {start}, which is not on a quarter hour",
            series=series.title,
            start=days.utc_minute(start),
        )
        yield Fault(series.interval, message, "grid")


@rule("time.late-start", ERROR, irregular_series)
def late_start(series: Series, document: Document) -> Faults:
    """A series starts with the day, or at the latest on the first quarter hour after its
    creation."""
    start, first = series.span.start, document.delivery_day.start
    if start <= first:
        return
    latest = days.next_quarter_hour(document.created)
    if start <= latest:
        return
    if latest > first:
        message = tr(
            "{series} starts at {start}, but a document made at {created} must start by {latest}",
            series=series.title,
            start=days.utc_minute(start),
            created=days.utc_second(document.created),
            latest=days.utc_minute(latest),
        )
    else:
        message = tr(
            "{series} starts at {start}, "
            "but a document made at {created} must start with the day, {day_start}",
            series=series.title,
            start=days.utc_minute(start),
            created=days.utc_second(document.created),
            day_start=days.utc_minute(first),
        )
    yield Fault(series.interval, message)


@rule("time.whole-day", ERROR, irregular_series)
def whole_period(series: Series, document: Document) -> Faults:
    """A series covers exactly the delivery day."""
    span = series.span
    if span != document.delivery_day:
        message = tr(
            "{series} covers {span}, but the delivery day is {day_span}",
            series=series.title,
            span=span,
            day_span=document.delivery_day,
        )
        yield Fault(series.interval, message)
