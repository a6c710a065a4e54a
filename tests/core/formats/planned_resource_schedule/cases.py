from tests.core.formats.case import Case, first_values
from tests.support import SOLAR, WIND, after, value

PLAN = "planned_resource_schedule"
IN_PERCENT = [('"MAW"', '"P1"'), (r'Qty v="[^"]*"', 'Qty v="50.000"')]
ACQUIRING_AREA = after("ResourceObject", '<AcquiringArea v="10YCB-GERMANY--8" codingScheme="A01"/>')

ERRORS = [
    Case("id.partner", PLAN, [value("ReceiverIdentification", "999900000202٨")]),
    Case("time.positions", PLAN, [first_values(96)], [value("Pos", " 1 "), value("Resolution", "PT900S")]),
    Case("quantity.megawatts", f"{PLAN}/1.0d", [value("Qty", "1000000")], [value("Qty", "999999.999")]),
    Case("planning.acquiring-area", f"{PLAN}/1.0c", [], [value("BusinessType", "A12")], [ACQUIRING_AREA]),
    Case("series.unique-id", PLAN, [('"SOLAR"', '"WIND"')], [('"SOLAR"', '"wind"')]),
    Case("quantity.percent-range", PLAN, [value("Qty", "100.001")], [value("Qty", "100.000")], IN_PERCENT),
    Case("quantity.percent-range", PLAN, [], [value("DocumentType", "Z09")], [*IN_PERCENT, value("Qty", "999"), value("SenderRole", "A18")]),
]  # fmt: skip

WARNINGS = [
    Case("route.acknowledged", PLAN, [value("ReceiverRole", "A18")], [value("SenderRole", "A18")]),
    Case("id.resource", PLAN, [(WIND, "11WD2-TESTGEN1-D")], [(WIND, "C816417ST77")]),
    Case("series.unique-meaning", PLAN, [], [after("BusinessType", '<Direction v="A01"/>')], [(SOLAR, WIND)]),
    Case("quantity.percent-decimals", PLAN, [value("Qty", "32.56")], [value("Qty", "0.000")], IN_PERCENT),
    Case("planning.day-over", PLAN, [value("DocumentDateTime", "2026-10-25T23:00:00Z")], [value("DocumentDateTime", "2026-10-25T22:59:59Z")], [value("TimeInterval", "2026-10-25T22:00Z/2026-10-25T23:00Z"), first_values(4)]),
]  # fmt: skip
