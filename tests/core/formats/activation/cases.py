from tests.core.formats.case import Case, first_values
from tests.support import OPERATOR, PLANT, SOLAR, WIND, after, second, value, without

ORDER = '<OrderIdentification v="ABRUF-1221"/><OrderIdentificationVersion v="1"/>'
SETPOINT = [value("BusinessType", "A85"), value("MeasureUnit", "P1"), without("ScheduleTimeSeries")]


def provider(partner):
    return after(
        "AllocationIdentification", f'<ResourceProvider v="{partner}" codingScheme="NDE"/>'
    )


ERRORS = [
    Case("time.whole-day", "activation", [value("TimeInterval", "2026-12-21T00:00Z/2026-12-21T23:00Z"), first_values(92)]),
    Case("activation.order-reference", "activation", [], [value("DocumentType", "A41")], [after("ActivationTimeInterval", ORDER)]),
    Case("activation.one-resource", "activation", [(WIND, SOLAR, 1)], [], [second("ActivationTimeSeries", ("TS-1", "UP"), value("Direction", "A01"))]),
    Case("activation.idle-delta", "activation", [value("Qty", "1")], [value("Qty", "0.000")]),
    Case("quantity.percent-whole", "activation/1.1a", [value("Qty", "100.000")], [('Qty v="60"', 'Qty v="5"')]),
    Case("activation.percent-setpoint", "activation/1.1a", [], [value("MeasureUnit", "MAW")], [value("BusinessType", "A46"), ('Qty v="100"', 'Qty v="0"')]),
    Case("activation.schedule-area", "activation", [value("OutArea", "10YDE-VE-------2")]),
]  # fmt: skip

WARNINGS = [
    Case("element.unused", "activation", [after("ResourceObject", '<SendersTimeSeriesIdentification v="A"/>')], [after("ResourceObject", '<SendersDocumentVersion v="1"/>')]),
    Case("activation.answer-reference", "activation", [value("DocumentType", "A42")]),
    Case("activation.provider", "activation/1.1a", [provider(PLANT)], [provider(OPERATOR)]),
    Case("activation.past-value", "activation", [value("Qty", "1")], [], [value("CreationDateTime", "2026-12-20T23:15:00Z")]),
    Case("activation.directions", "activation", [second("ActivationTimeSeries", ("TS-1", "B"))]),
    Case("activation.idle-setpoint", "activation", [('"0"', '"0.000"')], [('"0"', '"100.000"')], [*SETPOINT, ('"2.5"', '"30.000"')]),
    Case("activation.order-reason", "activation", [value("ReasonCode", "A44")], [value("ReasonCode", "Z09")]),
    Case("activation.schedule-id", "activation", [second("ScheduleTimeSeries")], [second("ScheduleTimeSeries", ("TS-2", "B"))]),
]  # fmt: skip
