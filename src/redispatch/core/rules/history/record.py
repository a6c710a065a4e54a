"""What history rules read: a record of each file, and an index of all the records.

A record is what is kept of a file once its tree is gone: flat fields and compact curves.
"""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from datetime import UTC, datetime
from functools import lru_cache
from typing import NamedTuple

from lxml import etree

from redispatch.core.curves import Curve
from redispatch.core.days import Span
from redispatch.core.document import Document, Header, Layout, Series, SeriesLayout, Unreadable
from redispatch.core.document.fields import Fields, flatten, point_fields, series_fields
from redispatch.core.document.layout import DATA_PROVIDER
from redispatch.core.language import tr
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
        """How a message names this part."""
        if self.kind:
            return tr("series {name}", name=shorten(self.name))
        return f"{self.element} {shorten(self.name)}"


class Record(NamedTuple):
    """What is kept of one file, to hold it against others.

    A file that failed its schema has no fingerprint, and no more than its header.
    """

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
        """The creation time. One that makes no sense counts as a time when nothing had begun."""
        return moment(self.header.created) or LONG_AGO

    @property
    def channel(self) -> tuple[str | None, ...]:
        """The sender, the receiver and the type. On each channel, a thing may be announced anew."""
        return self.header.sender.id, self.header.receiver.id, self.header.type

    @property
    def is_from_data_provider(self) -> bool:
        """Only a data provider forwards, whatever `Original…` elements a file has."""
        return self.header.sender.role == DATA_PROVIDER

    @property
    def may_have_overtaken(self) -> bool:
        """Whether the file is judged as it arrives, so that older ones may still be on the way."""
        return self.arrived is not None

    @property
    def is_withdrawal(self) -> bool:
        return any(name.partition("/")[0] == self.layout.withdrawal for name in self.fields)

    def as_rejected(self) -> "Record":
        """This record with only its header left, as nothing in a rejected file is processed."""
        return Record(
            self.report,
            self.format,
            self.header,
            known_layout=self.known_layout,
            arrived=self.arrived,
            rejected=True,
        )

    def by_name(self) -> dict[tuple[str, str], Part]:
        """The parts by their element and name, which stay the same from revision to revision."""
        return {(part.element, part.name): part for part in self.parts}


def whole_number(text: str | None) -> int | None:
    """The number in a text such as `2` or `+002`, or None if it holds no small whole number."""
    number = re.fullmatch(r"\+?0*([0-9]{1,9})", text or "")
    if number is None:
        return None
    return int(number[1])


@lru_cache(maxsize=1024)
def moment(text: str | None) -> datetime | None:
    """The instant that a text names, in UTC, or None if it names none in this century.

    The oldest schemas take any dateTime: with an offset, with none, or with fractions.
    """
    if text is None or not re.match(r"20..-..-..T", text):
        return None
    try:
        instant = datetime.fromisoformat(text)
    except ValueError:
        return None
    if instant.tzinfo is None:
        return instant.replace(tzinfo=UTC)
    return instant.astimezone(UTC)


def places_of(document: Document) -> dict[etree._Element, str]:
    """The place of each child of the root, such as `DocumentType` or `TimeSeries[2]`."""
    children = document.root.children()
    totals = Counter(child.name for child in children)
    seen = Counter[str]()
    places = {document.root.element: ""}
    for child in children:
        seen[child.name] += 1
        if totals[child.name] > 1:
            places[child.element] = f"{child.name}[{seen[child.name]}]"
        else:
            places[child.element] = child.name
    return places


def _points(series: Series) -> tuple[Curve | None, Mapping[int, Fields]]:
    """The curve of a series, and the reasons of its points by position.

    There is no curve if a point has no place in time, which the oldest schemas let through.
    """
    with suppress(Unreadable, OverflowError, ValueError):
        curve = series.curve()
        has_long_position = re.search(r"[^ ]{5}", curve.positions)
        if has_long_position:
            curve.blocks()  # raises if that position is beyond the calendar
        return curve, point_fields(series)
    return None, {}


def parts_of(document: Document) -> Iterator[Part]:
    """The series of a document, and then its objects."""
    places = places_of(document)
    texts: dict[str, str] = {}

    def sharing_texts(fields: Fields) -> dict[str, str]:
        """Most texts recur in every series, so each is kept in memory only once."""
        return {name: texts.setdefault(text, text) for name, text in fields.items()}

    for series in document.series:
        fields = sharing_texts(series_fields(series))
        name, place = series.identification, places[series.element]
        curve, reasons = _points(series)
        yield Part(series.name, name, place, fields, series.layout, curve, reasons)
    for element in document.layout.objects:
        if element not in document.schema.root.children:  # the report says so already
            continue
        for node in document.root.findall(element):
            fields = sharing_texts(flatten(node))
            first_field = next(iter(fields.values()), "")
            code = fields.get("", first_field)
            yield Part(element, code, places[node.element], fields)


class Index:
    """The records of an exchange, arranged for looking up.

    Of two files that claim the same revision, the `newcomer` is the second, whatever its date.
    Otherwise the creation time decides, and then the order in which they are given.
    """

    def __init__(self, records: Iterable[Record], newcomer: Record | None = None) -> None:
        self._newcomer = newcomer
        if newcomer:
            records = [*records, newcomer]
        named = (record for record in records if record.header.identification is not None)
        self.records = sorted(named, key=self._order)
        # By format, sender, type and identification: the revisions of that document, in order.
        self.documents: dict[tuple[str | None, ...], list[Record]] = defaultdict(list)
        self._by_name: dict[tuple[str | None, str | None], list[Record]] = defaultdict(list)
        self._by_format: dict[str | None, list[Record]] = defaultdict(list)
        for record in self.records:
            sender, header = record.header.sender.id, record.header
            self.documents[record.format, sender, header.type, header.identification].append(record)
            self._by_name[sender, header.identification].append(record)
            if record.fingerprint:
                self._by_format[record.format].append(record)

    def _order(self, record: Record) -> tuple[int, bool, datetime]:
        return record.revision or 0, record is self._newcomer, record.created

    def named(self, sender: str | None, identification: str | None) -> list[Record]:
        """All that a sender has sent under an identification, of whatever type."""
        return self._by_name.get((sender, identification), [])

    def of_format(self, format_name: str) -> list[Record]:
        """The files that passed their schema, in the order of their creation."""
        records = self._by_format.get(format_name, [])
        return sorted(records, key=lambda record: (record.created, self._order(record)))

    def chains(self, format_name: str) -> Iterator[list[Record]]:
        """For each document, its readable revisions. Of a revision used twice, the first."""
        for (name, *_), records in self.documents.items():
            if name != format_name:
                continue
            by_revision: dict[int | None, Record] = {}
            for record in records:
                if record.fingerprint:
                    by_revision.setdefault(record.revision, record)
            if by_revision:
                yield list(by_revision.values())

    def distinct(self, format_name: str) -> list[Record]:
        """`of_format` without further copies of the same document."""
        first: dict[str | None, Record] = {}
        for record in self.of_format(format_name):
            first.setdefault(record.fingerprint, record)
        return list(first.values())
