"""What is kept of a file once its tree is gone: flat fields and compact curves."""

import re
from collections import Counter
from collections.abc import Iterator, Mapping
from contextlib import suppress
from datetime import UTC, datetime
from functools import lru_cache
from typing import NamedTuple

from lxml import etree

from redispatch.core.curves import Curve
from redispatch.core.days import Span
from redispatch.core.document import Document, Header, Layout, Series, SeriesLayout, Unreadable
from redispatch.core.document.fields import Fields, flatten, point_fields, series_fields
from redispatch.core.report import Report
from redispatch.core.wording import shorten

LONG_AGO = datetime(2000, 1, 1, tzinfo=UTC)


class Part(NamedTuple):
    """A series, or an object of a format without series. `place` is like `TimeSeries[2]`."""

    element: str
    name: str
    place: str
    fields: Fields
    kind: SeriesLayout | None = None
    curve: Curve | None = None
    reasons: Mapping[int, Fields] = {}

    @property
    def title(self) -> str:
        return f"{'series' if self.kind else self.element} {shorten(self.name)}"


class Record(NamedTuple):
    """A file that failed its schema has no fingerprint, and no more than its header."""

    report: Report
    format: str | None
    header: Header
    fingerprint: str | None = None
    period: Span | None = None
    fields: Mapping[str, str] = {}
    parts: tuple[Part, ...] = ()
    lines: Mapping[str, int | None] = {}
    known_layout: Layout | None = None
    # Only the receiver knows these two: when the file reached it, and that it refused the file.
    arrived: datetime | None = None
    rejected: bool = False
    # By the id of a history rule, what it reads and the file's schema lacks.
    gaps: Mapping[str, str] = {}

    @property
    def path(self) -> str:
        return self.report.path

    @property
    def layout(self) -> Layout:
        assert self.known_layout, "only a file of a known format has a layout"
        return self.known_layout

    @property
    def revision(self) -> int | None:
        return whole_number(self.header.revision)

    @property
    def created(self) -> datetime:
        """A time that makes no sense counts as one at which nothing had begun."""
        return moment(self.header.created) or LONG_AGO

    @property
    def channel(self) -> tuple[str | None, ...]:
        """One thing may be announced anew to each partner, and in each type of document."""
        return self.header.sender.id, self.header.receiver.id, self.header.type

    @property
    def is_withdrawal(self) -> bool:
        return any(name.partition("/")[0] == self.layout.withdrawal for name in self.fields)

    def as_rejected(self) -> "Record":
        """Nothing in a rejected file is processed, so only its header is left."""
        return Record(
            self.report,
            self.format,
            self.header,
            known_layout=self.known_layout,
            arrived=self.arrived,
            rejected=True,
        )

    def by_name(self) -> dict[tuple[str, str], Part]:
        return {(part.element, part.name): part for part in self.parts}


def whole_number(text: str | None) -> int | None:
    number = re.fullmatch(r"\+?0*([0-9]{1,9})", text or "")
    return int(number[1]) if number else None


@lru_cache(maxsize=1024)
def moment(text: str | None) -> datetime | None:
    """The oldest schemas take any dateTime: with an offset, with none, or with fractions."""
    with suppress(ValueError):
        if text and re.match(r"20..-..-..T", text):
            instant = datetime.fromisoformat(text)
            return instant.astimezone(UTC) if instant.tzinfo else instant.replace(tzinfo=UTC)
    return None


def places_of(document: Document) -> dict[etree._Element, str]:
    children = document.root.children()
    totals, seen = Counter(child.name for child in children), Counter[str]()
    places = {document.root.element: ""}
    for child in children:
        seen[child.name] += 1
        index = f"[{seen[child.name]}]" if totals[child.name] > 1 else ""
        places[child.element] = child.name + index
    return places


def _points(series: Series) -> tuple[Curve | None, Mapping[int, Fields]]:
    """The oldest schemas let through points that have no place in time."""
    with suppress(Unreadable, OverflowError, ValueError):
        curve = series.curve()
        if re.search(r"[^ ]{5}", curve.positions):
            curve.blocks()
        return curve, point_fields(series)
    return None, {}


def parts_of(document: Document) -> Iterator[Part]:
    places = places_of(document)
    shared: dict[str, str] = {}  # most values recur in every series
    for series in document.series:
        fields = {name: shared.setdefault(t, t) for name, t in series_fields(series).items()}
        name, place = series.identification, places[series.element]
        yield Part(series.name, name, place, fields, series.layout, *_points(series))
    for element in document.layout.objects:
        if element not in document.schema.root.children:  # the report says so already
            continue
        for node in document.root.findall(element):
            fields = {name: shared.setdefault(t, t) for name, t in flatten(node).items()}
            name = fields.get("", next(iter(fields.values()), ""))  # its code, or its first field
            yield Part(element, name, places[node.element], fields)
