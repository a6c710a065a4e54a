"""Made-up tables, and what the documents built from them say."""

import io
from datetime import timedelta
from decimal import Decimal

import openpyxl

import redispatch
from redispatch.core.days import BERLIN
from tests.support import PLANT, PROVIDER, TENNET, TURBINE, WIND, utc

PARTIES = {"Sender": PLANT, "SenderRole": "A27", "Receiver": PROVIDER, "ReceiverRole": "A39"}
FIELDS = PARTIES | {
    "Format": "PlannedResourceScheduleDocument",
    "DocumentType": "A14",
    "DocumentDateTime": "2026-01-01T10:00:00Z",
    "BusinessType": "A01",
    "ConnectingArea": TENNET,
    "ResourceObject": WIND,
    "MeasurementUnit": "MAW",
}
OUTAGE = PARTIES | {
    "Format": "unavailability",
    "type": "A80",
    "process.processType": "A26",
    "businessType": "A53",
    "biddingZone_Domain.mRID": "TenneT",
    "production_RegisteredResource.mRID": TURBINE,
}
COSTS = PARTIES | {
    "Format": "Kostenblatt",
    "BusinessType": "A01",
    "Direction": "A02",
    "ResourceObject": WIND,
    "MeasurementUnit": "Z02",
}
WINTER, SUMMER = utc(2026, 12, 20, 23), utc(2027, 6, 14, 22)
AUTUMN, SPRING = utc(2026, 10, 24, 22), utc(2026, 3, 28, 23)
QUARTER = timedelta(minutes=15)


def but(fields, *names, **others):
    return {name: text for name, text in fields.items() if name not in names} | others


def local_times(start, count):
    return [(start + n * QUARTER).astimezone(BERLIN) for n in range(count)]


def table(start=WINTER, count=96, header="Zeit;Wert", row="{t:%d.%m.%Y %H:%M};{n},5", step=1):
    """Row n is to mean n + 0.5 MW. `t` and `end` are local, `u` is UTC and `w` winter time."""
    rows = []
    for n in range(count):
        u = start + n * step * QUARTER
        times = {"t": u.astimezone(BERLIN), "end": (u + step * QUARTER).astimezone(BERLIN)}
        numbers = {"kw": n * 1000 + 500, "kwh": (n * 250 + 125) * step, "pos": n + 1}
        rows.append(row.format(n=n, u=u, w=u + timedelta(hours=1), **times, **numbers))
    return "\n".join([header, *rows]) + "\n"


def workbook(rows, formats=None, merged=(), epoch=None, name="Plan", note="nothing here"):
    """`formats` has a number format for each column letter."""
    book, content = openpyxl.Workbook(), io.BytesIO()
    book.epoch = epoch or book.epoch
    book.active.title = name
    for row in rows:
        book.active.append(row)
    for letter, number_format in (formats or {}).items():
        for cell in book.active[letter]:
            cell.number_format = number_format
    for area in merged:
        book.active.merge_cells(area)
    book.create_sheet("Notizen").append([note])
    book.save(content)
    return content.getvalue()


def built(data, fields=FIELDS, **options):
    return redispatch.build(data if isinstance(data, bytes) else data.encode(), fields, **options)


def points(data, fields=FIELDS, **options):
    return [p for document in built(data, fields, **options) for p in redispatch.points(document)]


def values(data, fields=FIELDS, **options):
    return [point.value for point in points(data, fields, **options)]


def blocks(data, fields):
    """Each block with its local start and end, to the minute."""
    return [
        (*(f"{t.astimezone(BERLIN):%d.%m.%y %H:%M}" for t in (p.start, p.end)), p.value)
        for p in points(data, fields)
    ]


def read_back(data, fields=FIELDS):
    found = []
    built(data, fields, read_back=found.append)
    return found[0]


def counting(count):
    return [n + Decimal("0.5") for n in range(count)]


def quarter_hours(start, count):
    return [start + n * QUARTER for n in range(count)]


def doubts(data, fields=FIELDS, **options):
    """The kind and the place of each doubt."""
    found = []
    built(data, fields, read_back=found.append, **options)
    return [(doubt.kind, doubt.origin) for doubt in found[0].doubts]


def curve(numbers, heading="MW", start=WINTER, step=1):
    """A table with these values, one for each step."""
    times = local_times(start, len(numbers) * step)[::step]
    rows = [f"{t:%d.%m.%Y %H:%M};{number}" for t, number in zip(times, numbers, strict=True)]
    return "\n".join([f"Zeit;{heading}", *rows]).replace(";0.", ";0,") + "\n"
