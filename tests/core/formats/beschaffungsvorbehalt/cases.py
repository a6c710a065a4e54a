from tests.core.formats.case import VERSION_1_0, Case, first_values
from tests.support import (
    OPERATOR,
    after,
    value,
)

VORBEHALT = "beschaffungsvorbehalt"
ORIGINALS = (
    f'<OriginalSenderIdentification v="{OPERATOR}" codingScheme="NDE"/>'
    '<OriginalDocumentIdentification v="A"/><OriginalDocumentVersion v="1"/>'
    '<OriginalDocumentDateTime v="2023-06-14T11:00:00Z"/><OriginalTimeSeriesIdentification v="B"/>'
)
FORWARDING = [value("SenderRole", "A39"), value("ReceiverRole", "A18")]


def late(created, start, count):
    interval = value("TimeInterval", f"2023-06-{start}Z/2023-06-15T22:00Z")
    return [value("DocumentDateTime", f"2023-06-{created}Z"), interval, first_values(count)]


def gs1(number):
    return f'"{OPERATOR}" codingScheme="NDE"', f'"{number}" codingScheme="A10"'


ERRORS = [
    Case("route.roles", VORBEHALT, [value("SenderRole", "A39")], FORWARDING, [after("AcquiringArea", ORIGINALS)]),
    Case("forwarding.originals", VORBEHALT, FORWARDING, [value("ReceiverRole", "A18")]),
    Case("forwarding.originals", VORBEHALT, [after("AcquiringArea", ORIGINALS)]),
    Case("id.partner", VORBEHALT, [value("SenderIdentification", "999900000101")], [], VERSION_1_0),
    Case("time.delivery-day", VORBEHALT, [("T22:00Z", "T23:00Z")]),
    Case("time.interval", VORBEHALT, [value("TimeInterval", "202٣-06-14T22:00Z/2023-06-15T22:00Z")]),
    Case("time.series-end", VORBEHALT, [value("TimeInterval", "2023-06-14T22:00Z/2023-06-15T21:00Z"), first_values(92)]),
    Case("time.series-start", VORBEHALT, late("15T08:07:00", "15T08:10", 55), late("15T08:07:00", "15T08:00", 56)),
    Case("time.late-start", VORBEHALT, late("15T07:59:59", "15T08:15", 55), late("15T08:00:00", "15T08:15", 55)),
    Case("time.late-start", VORBEHALT, late("14T21:59:59", "14T22:15", 95), late("14T22:00:00", "14T22:15", 95)),
    Case("time.positions", VORBEHALT, [('Pos v="8"', 'Pos v="7"')]),
]  # fmt: skip

WARNINGS = [
    Case("version.in-force", VORBEHALT, [value("DocumentDateTime", "2024-09-30T22:00:00Z")], [value("DocumentDateTime", "2024-09-30T21:59:59Z")]),
    Case("id.partner-check-digit", VORBEHALT, [gs1("4033872000057")], [gs1("4033872000058")]),
]  # fmt: skip
