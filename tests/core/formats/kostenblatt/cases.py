from tests.core.formats.case import Case
from tests.support import after, second, value, without

ERRORS = [
    Case("kostenblatt.kind", "kostenblatt/1.0b", [without("Status")], [without("Status"), value("BusinessType", "A04")]),
    Case("time.first-position", "kostenblatt", [value("Pos", "2")], [value("Pos", " 1")]),
    Case("time.last-position", "kostenblatt", [('"73"', '"97"')], [('"73"', '"96"')]),
]  # fmt: skip

WARNINGS = [
    Case("time.years", "kostenblatt/1.0", [("/2022-01-12", "/9999-12-31")], [("/2022-01-12", "/2099-12-31")]),
    Case("time.within-period", "kostenblatt", [value("TimeInterval", "2026-12-20T23:00Z/2026-12-22T23:00Z")], [value("TimeInterval", "2026-12-21T01:00Z/2026-12-21T23:00Z")]),
    Case("series.unique-meaning", "kostenblatt", [], [value("Status", "Z02")], [second("CostTimeSeries", ("TS-1", "B"))]),
    Case("time.position-order", "kostenblatt", [('"1"/><Qty', '"80"/><Qty'), ('"73"', '"1"')]),
    Case("kostenblatt.status", "kostenblatt", [], [value("BusinessType", "Z01"), value("MeasurementUnit", "Z01")], [value("Status", "Z03")]),
    Case("kostenblatt.kind", "kostenblatt", [without("Direction")]),
    Case("kostenblatt.unit", "kostenblatt", [value("MeasurementUnit", "Z01")]),
    Case("forwarding.not-forwarded", "kostenblatt", [], [value("SenderRole", "A39"), value("ReceiverRole", "A18")], [after("Status", '<OriginalDocumentVersion v="1"/>')]),
]  # fmt: skip
