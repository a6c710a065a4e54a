from tests.core.formats.case import Case
from tests.support import OPERATOR, after, value, without

OUTAGE = "unavailability"
EVENT = "unavailability/1.0c"
OUTAGE_ORIGINALS = (
    f'<original_sender_MarketParticipant.mRID codingScheme="NDE">{OPERATOR}'
    "</original_sender_MarketParticipant.mRID><original_document_mRID>A</original_document_mRID>"
    "<original_revisionNumber>1</original_revisionNumber>"
    "<original_createdDateTime>2026-12-20T12:00:00Z</original_createdDateTime>"
    "<original_timeseries_mRID>B</original_timeseries_mRID><businessType>"
)
OUTAGE_WITHDRAWN = ("<TimeSeries>", "<docStatus><value>A13</value></docStatus><TimeSeries>")

ERRORS = [
    Case("time.last-position", OUTAGE, [(">65<", ">1441<")], [(">65<", ">1440<")], [value("resolution", "PT60S")]),
    Case("time.repeated-position", OUTAGE, [(">65<", ">33<")]),
    Case("time.series-bounds", OUTAGE, [value("end_DateAndOrTime.time", "23:00:01Z")], [value("end_DateAndOrTime.date", "2026-12-21")]),
    Case("unavailability.withdrawal", OUTAGE, [], [without("TimeSeries")], [OUTAGE_WITHDRAWN]),
    Case("unavailability.repeated-value", OUTAGE, [(">3.6<", ">0.0<", 1), (r"<Point><position>65.*?</Point>", "")]),
    Case("unavailability.sign", OUTAGE, [(">3.6<", ">+3.6<")], [(">3.6<", "> 3.6 <")]),
    Case("unavailability.resource", OUTAGE, [value("type", "A76")], [value("type", "A67")]),
    Case("unavailability.reason", OUTAGE, [value("code", "B18")], [value("code", "B20")]),
    Case("time.whole-event", EVENT, [("(<timeInterval>.*?)T15:00Z", r"\1T14:00Z")]),
    Case("time.event-grid", EVENT, [], [value("resolution", "PT1M")], [("07:00", "07:08")]),
    Case("unavailability.adjustment-day", EVENT, [("15:00", "23:15")], [("15:00", "23:00")], [value("type", "A67"), ("01-12", "01-10"), (">193<", ">5<")]),
]  # fmt: skip

WARNINGS = [
    Case("element.unused", OUTAGE, [after("TimeSeries", "<Reason><code>B20</code></Reason>")]),
    Case("id.resource", OUTAGE, [("DWINDRAD014", "DWINDRAD015")]),
    Case("forwarding.together", OUTAGE, [], [(">A39<", ">A18<"), (">A27<", ">A39<")], [("<businessType>", OUTAGE_ORIGINALS)]),
    Case("unavailability.content", OUTAGE, [without("TimeSeries")]),
    Case("unavailability.adjustment", OUTAGE, [], [value("type", "A67")], [value("code", "Z08")]),
]  # fmt: skip
