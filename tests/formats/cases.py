"""For each rule: edits that break it and nothing else, and edits at its edge that keep it."""

from typing import NamedTuple

from tests.support import (
    OPERATOR,
    OTHER_OPERATOR,
    SOLAR,
    WIND,
    after,
    example,
    second,
    value,
    without,
)


class Case(NamedTuple):
    rule: str
    example: str
    failing: list
    passing: list = ()
    given: list = ()

    def document(self, edits):
        return example(self.example, *self.given, *edits)


VORBEHALT, ANFORDERUNG = "beschaffungsvorbehalt", "beschaffungsanforderung"
PLAN, CONSTRAINT, OUTAGE = "planned_resource_schedule", "network_constraint", "unavailability"
ACK, STAMM = "acknowledgement", "stammdaten"

ORIGINALS = (
    f'<OriginalSenderIdentification v="{OPERATOR}" codingScheme="NDE"/>'
    '<OriginalDocumentIdentification v="A"/><OriginalDocumentVersion v="1"/>'
    '<OriginalDocumentDateTime v="2023-06-14T11:00:00Z"/><OriginalTimeSeriesIdentification v="B"/>'
)
OUTAGE_ORIGINALS = (
    f'<original_sender_MarketParticipant.mRID codingScheme="NDE">{OPERATOR}'
    "</original_sender_MarketParticipant.mRID><original_document_mRID>A</original_document_mRID>"
    "<original_revisionNumber>1</original_revisionNumber>"
    "<original_createdDateTime>2026-12-20T12:00:00Z</original_createdDateTime>"
    "<original_timeseries_mRID>B</original_timeseries_mRID><businessType>"
)
DEMAND = (
    "<senders_document_mRID>KASKADE-1221</senders_document_mRID>"
    "<senders_revisionNumber>1</senders_revisionNumber>"
    "<senders_createdDateTime>2026-12-21T09:00:00Z</senders_createdDateTime><businessType>"
)
ORDER = '<OrderIdentification v="ABRUF-1221"/><OrderIdentificationVersion v="1"/>'
POINT = '<ResourceObject v="NVP 1" codingScheme="NDE"/>'
FILE_NAME = '<ReceivingPayloadName v="a.xml"/>'
NO_DOCUMENT = (r"<ReceivingDocument\w+ [^>]*>", "")
VERSION_1_0 = [('"1.0a"', '"1.0"'), value("DocumentDateTime", "2022-01-10T10:00:00Z")]
ACK_1_0C = [('"1.0g"', '"1.0c"'), value("DocumentDateTime", "2024-01-10T10:00:00Z")]
ACK_1_0F = [('"1.0g"', '"1.0f"'), value("DocumentDateTime", "2026-01-10T10:00:00Z")]
REJECTING = value("ReasonCode", "A02")
FORWARDING = [value("SenderRole", "A39"), value("ReceiverRole", "A18")]
IN_PERCENT = [('"MAW"', '"P1"'), (r'Qty v="[^"]*"', 'Qty v="50.000"')]
SETPOINT = [value("BusinessType", "A85"), value("MeasureUnit", "P1"), without("ScheduleTimeSeries")]
WITHDRAWN = after("TimePeriodCovered", '<DocStatus v="A13"/>')
OUTAGE_WITHDRAWN = ("<TimeSeries>", "<docStatus><value>A13</value></docStatus><TimeSeries>")
NO_CONSTRAINTS = ("<NetworkConstraintTimeSeries>.*</NetworkConstraintTimeSeries>", "")
ENDING = after(
    "SR_Objekt", f'<Existenzende><Objektreferenz Codierung="NDE" Code="{SOLAR}"/></Existenzende>'
)


def reason(code, text=None):
    own = f'<ReasonText v="{text}"/>' if text is not None else ""
    return after("Reason", f'<Reason><ReasonCode v="{code}"/>{own}</Reason>')


def first_values(count):
    return rf'<Interval><Pos v="{count + 1}".*?(</Period>)', r"\1", 1


def late(created, start, count):
    interval = value("TimeInterval", f"2023-06-{start}Z/2023-06-15T22:00Z")
    return [value("DocumentDateTime", f"2023-06-{created}Z"), interval, first_values(count)]


def attribute(name, new):
    return f' {name}="[^"]*"', f' {name}="{new}"', 1


def levels(*numbers):
    listed = "".join(f"<Einzelstufe>{number}.000</Einzelstufe>" for number in numbers)
    return f'<Stufen Einheit="P1">{listed}</Stufen>'


def percent_steps(width, most):
    return (
        "<Schritte [^>]*>",
        f'<Schritte Einheit="P1" Schrittweite="{width}" Max="{most}" Min="0.000"/>',
    )


def cluster(minutes):
    return after(
        "SR_Objekt",
        f'<CR_Objekt Codierung="NDE" Code="ACLUSTER019"><Clusternder_Netzbetreiber Codierung="NDE" '
        f'Code="{OPERATOR}"/><Betroffene_Netzbetreiber Codierung="NDE" Code="{OPERATOR}" Pos="1"/>'
        f'<tx_Cluster Einheit="Z01">30</tx_Cluster><T_Abruf_final Einheit="Z01">{minutes}'
        "</T_Abruf_final><Enthaltene_Objektreferenzen/></CR_Objekt>",
    )


def further_operator(code):
    element = f'<Weitere_betroffene_Netzbetreiber Codierung="NDE" Code="{code}"/>'
    return "<Einsatzverantwortlicher", element + "<Einsatzverantwortlicher"


def efficiency(percent):
    element = f'<Wirkungsgrad_Speicher Einheit="P1">{percent}</Wirkungsgrad_Speicher>'
    return after("Geokoordinaten", element)


def gs1(number):
    return f'"{OPERATOR}" codingScheme="NDE"', f'"{number}" codingScheme="A10"'


def quotas(first, other):
    return [('"70.000"', f'"{first}"'), ('"30.000"', f'"{other}"')]


ERRORS = [
    Case("route.roles", VORBEHALT, [value("SenderRole", "A39")], FORWARDING, [after("AcquiringArea", ORIGINALS)]),
    Case("forwarding.originals", VORBEHALT, FORWARDING, [value("ReceiverRole", "A18")]),
    Case("forwarding.originals", VORBEHALT, [after("AcquiringArea", ORIGINALS)]),
    Case("id.partner", VORBEHALT, [value("SenderIdentification", "999900000101")], [], VERSION_1_0),
    Case("id.partner", PLAN, [value("ReceiverIdentification", "999900000202٨")]),
    Case("time.delivery-day", VORBEHALT, [("T22:00Z", "T23:00Z")]),
    Case("time.interval", VORBEHALT, [value("TimeInterval", "202٣-06-14T22:00Z/2023-06-15T22:00Z")]),
    Case("time.interval", "kaskade", [value("end", "2026-12-21T09:05Z")], [without("start")]),
    Case("time.series-end", VORBEHALT, [value("TimeInterval", "2023-06-14T22:00Z/2023-06-15T21:00Z"), first_values(92)]),
    Case("time.series-start", VORBEHALT, late("15T08:07:00", "15T08:10", 55), late("15T08:07:00", "15T08:00", 56)),
    Case("time.series-start", CONSTRAINT, [value("TimeInterval", "2026-12-20T22:50Z/2026-12-21T23:00Z")], [value("TimeInterval", "2026-12-21T22:00Z/2026-12-21T23:00Z"), first_values(4)]),
    Case("time.late-start", VORBEHALT, late("15T07:59:59", "15T08:15", 55), late("15T08:00:00", "15T08:15", 55)),
    Case("time.late-start", VORBEHALT, late("14T21:59:59", "14T22:15", 95), late("14T22:00:00", "14T22:15", 95)),
    Case("time.positions", PLAN, [first_values(96)], [value("Pos", " 1 "), value("Resolution", "PT900S")]),
    Case("time.positions", VORBEHALT, [('Pos v="8"', 'Pos v="7"')]),
    Case("time.whole-day", "activation", [value("TimeInterval", "2026-12-21T00:00Z/2026-12-21T23:00Z"), first_values(92)]),
    Case("time.within-period", "kostenblatt", [value("TimeInterval", "2026-12-20T23:00Z/2026-12-22T23:00Z")], [value("TimeInterval", "2026-12-21T01:00Z/2026-12-21T23:00Z")]),
    Case("time.first-position", "kostenblatt", [value("Pos", "2")], [value("Pos", " 1")]),
    Case("time.last-position", "kostenblatt", [('"73"', '"97"')], [('"73"', '"96"')]),
    Case("time.last-position", OUTAGE, [(">65<", ">1441<")], [(">65<", ">1440<")], [value("resolution", "PT60S")]),
    Case("time.repeated-position", OUTAGE, [(">65<", ">33<")]),
    Case("time.series-bounds", OUTAGE, [value("end_DateAndOrTime.time", "23:00:01Z")], [value("end_DateAndOrTime.date", "2026-12-21")]),
    Case("series.unique-id", PLAN, [('"SOLAR"', '"WIND"')], [('"SOLAR"', '"wind"')]),
    Case("quantity.percent-range", PLAN, [value("Qty", "100.001")], [value("Qty", "100.000")], IN_PERCENT),
    Case("quantity.percent-range", PLAN, [], [value("DocumentType", "Z09")], [*IN_PERCENT, value("Qty", "999"), value("SenderRole", "A18")]),
    Case("ack.verdict", ACK, [reason("A02")], [REJECTING]),
    Case("ack.verdict", ACK, [value("ReasonCode", "Z16")]),
    Case("ack.syntax-error-rejects", ACK, [], [REJECTING], [*ACK_1_0C, reason("Z12", "x")]),
    Case("ack.syntax-error-text", ACK, [reason("Z12", " ")], [reason("Z13")], [REJECTING]),
    Case("ack.file-or-document", ACK, [], [NO_DOCUMENT], [after("ReceivingDocumentType", FILE_NAME)]),
    Case("ack.route", ACK, ACK_1_0F, ACK_1_0C, [value("SenderRole", "A08")]),
    Case("ack.step-fields", ACK, [without("ReceivingDocumentVersion")], [], ACK_1_0F),
    Case("ack.step-fields", ACK, [], [without("ReceivingDocumentVersion")], [*ACK_1_0F, value("ReceivingDocumentType", "Z02")]),
    Case("ack.step-fields", ACK, [without("DateTimeReceivingDocument")], [without("ReceivingDocumentVersion")], [*ACK_1_0F, value("ReceivingDocumentType", "Z14"), value("ReceiverRole", "A18")]),
    Case("activation.order-reference", "activation", [], [value("DocumentType", "A41")], [after("ActivationTimeInterval", ORDER)]),
    Case("activation.one-resource", "activation", [(WIND, SOLAR, 1)], [], [second("ActivationTimeSeries", ("TS-1", "UP"), value("Direction", "A01"))]),
    Case("activation.idle-delta", "activation", [value("Qty", "1")], [value("Qty", "0.000")]),
    Case("activation.schedule-area", "activation", [value("OutArea", "10YDE-VE-------2")]),
    Case("constraint.composition", CONSTRAINT, [NO_CONSTRAINTS], [NO_CONSTRAINTS, WITHDRAWN]),
    Case("constraint.composition", CONSTRAINT, [second("NetworkConstraintTimeSeries", ("TS-1", "B"), ("0b7d", "1b7d"))], [second("NetworkConstraintTimeSeries", ("TS-1", "B"), value("Direction", "A02"))]),
    Case("constraint.withdrawal", CONSTRAINT, [WITHDRAWN]),
    Case("constraint.quantity", CONSTRAINT, [('"0.35"', '"1.001"', 1)], [('"0.35"', '"1.0"', 1), ('"0.35"', '".5"', 1)]),
    Case("constraint.quantity", CONSTRAINT, [value("Qty", "1000000")], [value("Qty", "999999.999")]),
    Case("unavailability.withdrawal", OUTAGE, [], [without("TimeSeries")], [OUTAGE_WITHDRAWN]),
    Case("unavailability.repeated-value", OUTAGE, [(">3.6<", ">0.0<", 1), (r"<Point><position>65.*?</Point>", "")]),
    Case("unavailability.sign", OUTAGE, [(">3.6<", ">+3.6<")], [(">3.6<", "> 3.6 <")]),
    Case("unavailability.resource", OUTAGE, [value("type", "A76")], [value("type", "A67")]),
    Case("unavailability.reason", OUTAGE, [value("code", "B18")], [value("code", "B20")]),
    Case("kaskade.reference", "kaskade", [], [("<businessType>", DEMAND)], [value("value", "A16")]),
    Case("kaskade.obstacle-start", "kaskade", [without("start")], [], [value("value", "A07"), ("<businessType>", DEMAND)]),
    Case("kaskade.connection-points", "kaskade", [], [after("businessType", POINT)], [value("code", "Z19")]),
    Case("kaskade.connection-points", "kaskade", [after("businessType", POINT)]),
    Case("kaskade.quantity", "kaskade", [value("quantity", "0")], [without("Point")]),
    Case("stammdaten.end-status", STAMM, [], [value("Meldungsstatus", "A16")], [ENDING]),
    Case("stammdaten.chain-positions", STAMM, [('Pos="2"', 'Pos="3"')], [('Pos="2"', 'Pos="+02"')]),
    Case("stammdaten.chain-start", STAMM, [(f'{OPERATOR}" Pos', f'{OTHER_OPERATOR}" Pos')]),
    Case("stammdaten.control", STAMM, [without("Schritte")], [without("Steuerbarkeit")]),
    Case("stammdaten.control", STAMM, [("<Schritte", levels(0, 30, 100) + "<Schritte")]),
    Case("stammdaten.step-range", STAMM, [percent_steps("10.000", "110.000")], [percent_steps("10.000", "100.000")]),
    Case("stammdaten.step-range", STAMM, [attribute("Max", "+3.6")], [attribute("Max", "3.6")]),
    Case("stammdaten.step-fit", STAMM, [attribute("Max", "3.650")], [attribute("Max", "0.300")]),
    Case("stammdaten.step-fit", STAMM, [attribute("Min", "3.700")]),
    Case("stammdaten.quotas", STAMM, quotas("70.000", "29.999"), quotas("66.667", "33.333")),
    Case("stammdaten.quotas", STAMM, quotas("100.000", "0.000")),
    Case("stammdaten.tranche-size", STAMM, [attribute("Groesse", "100.01")], [attribute("Groesse", "0.01")]),
    Case("stammdaten.tranche-size", STAMM, [('"P1" Groesse', '"Z01" Groesse')], [('"P1" Groesse="100"', '"Z01"')]),
    Case("stammdaten.gradient", STAMM, [attribute("Gradient", "2.5")], [attribute("Gradient", "100")]),
    Case("stammdaten.final-call", STAMM, [cluster(6)], [cluster(5)]),
    Case("stammdaten.efficiency", STAMM, [efficiency("100.001")], [efficiency("100")]),
]  # fmt: skip

WARNINGS = [
    Case("version.in-force", VORBEHALT, [value("DocumentDateTime", "2024-09-30T22:00:00Z")], [value("DocumentDateTime", "2024-09-30T21:59:59Z")]),
    Case("route.acknowledged", PLAN, [value("ReceiverRole", "A18")], [value("SenderRole", "A18")]),
    Case("element.unused", OUTAGE, [after("TimeSeries", "<Reason><code>B20</code></Reason>")]),
    Case("element.unused", "activation", [after("ResourceObject", '<SendersTimeSeriesIdentification v="A"/>')], [after("ResourceObject", '<SendersDocumentVersion v="1"/>')]),
    Case("id.partner-check-digit", VORBEHALT, [gs1("4033872000057")], [gs1("4033872000058")]),
    Case("id.partner-check-digit", STAMM, [(OTHER_OPERATOR, "9999000004041")]),
    Case("id.listed-partner", "status_request", [value("MarketParticipant.mRID", "unknown")]),
    Case("id.eic", ANFORDERUNG, [("EIN9", "EIN8")], [("11XBEISPIEL-EIN9", "10YDE-EON------1")]),
    Case("id.resource", PLAN, [(WIND, "11WD2-TESTGEN1-D")], [(WIND, "C816417ST77")]),
    Case("id.resource", OUTAGE, [("DWINDRAD014", "DWINDRAD015")]),
    Case("id.grid-object", CONSTRAINT, [("0b7d2c54-", "")], [("0b7d2c54-", ""), ('"Z01"', '"A02"')]),
    Case("id.market-location", STAMM, [("50000000013", "41373559242")], [("50000000013", "41373559241")]),
    Case("series.unique-meaning", PLAN, [], [after("BusinessType", '<Direction v="A01"/>')], [(SOLAR, WIND)]),
    Case("series.unique-meaning", "kostenblatt", [], [after("MeasurementUnit", '<Status v="Z02"/>')], [second("CostTimeSeries", ("TS-1", "B"))]),
    Case("forwarding.together", OUTAGE, [], [(">A39<", ">A18<"), (">A27<", ">A39<")], [("<businessType>", OUTAGE_ORIGINALS)]),
    Case("quantity.percent-decimals", PLAN, [value("Qty", "32.56")], [value("Qty", "0.000")], IN_PERCENT),
    Case("time.position-order", "kostenblatt", [('"1"/><Qty', '"80"/><Qty'), ('"73"', '"1"')]),
    Case("planning.day-over", PLAN, [value("DocumentDateTime", "2026-10-25T23:00:00Z")], [value("DocumentDateTime", "2026-10-25T22:59:59Z")], [value("TimeInterval", "2026-10-25T22:00Z/2026-10-25T23:00Z"), first_values(4)]),
    Case("anforderung.one-area", ANFORDERUNG, [value("OutArea", "10YDE-VE-------2")]),
    Case("anforderung.quantity", ANFORDERUNG, [value("Qty", "-1")], [value("Qty", "1.5000")], VERSION_1_0),
    Case("anforderung.quantity", ANFORDERUNG, [value("Qty", "1.0625")], [], VERSION_1_0),
    Case("ack.repeated-verdict", ACK, [reason("A01")]),
    Case("ack.cause-rejects", ACK, [], [REJECTING], [reason("Z16")]),
    Case("ack.reference", ACK, [], [after("ReceiverRole", FILE_NAME)], [NO_DOCUMENT]),
    Case("ack.route-unlisted", ACK, [value("SenderRole", "A08")], [], [*ACK_1_0F, REJECTING]),
    Case("ack.route-unlisted", ACK, ACK_1_0F, [], [value("ReceivingDocumentType", "Z06")]),
    Case("ack.step-reason", ACK, ACK_1_0F, [], [REJECTING, reason("Z18")]),
    Case("activation.answer-reference", "activation", [value("DocumentType", "A42")]),
    Case("activation.directions", "activation", [second("ActivationTimeSeries", ("TS-1", "B"))]),
    Case("activation.idle-setpoint", "activation", [('"0"', '"0.000"')], [('"0"', '"100.000"')], [*SETPOINT, ('"2.5"', '"30.000"')]),
    Case("activation.order-reason", "activation", [value("ReasonCode", "A44")], [value("ReasonCode", "Z09")]),
    Case("activation.schedule-id", "activation", [second("ScheduleTimeSeries")], [second("ScheduleTimeSeries", ("TS-2", "B"))]),
    Case("kostenblatt.status", "kostenblatt", [], [value("BusinessType", "Z01")], [after("MeasurementUnit", '<Status v="Z03"/>')]),
    Case("constraint.empty-withdrawal", CONSTRAINT, [WITHDRAWN, without("NetworkConstraintTimeSeries")]),
    Case("constraint.equipment", CONSTRAINT, [("0b7d", "1b7d", 1)]),
    Case("constraint.unit", CONSTRAINT, [('"C62"', '"MAW"')]),
    Case("unavailability.content", OUTAGE, [without("TimeSeries")]),
    Case("unavailability.adjustment", OUTAGE, [], [value("type", "A67")], [value("code", "Z08")]),
    Case("stammdaten.deactivation", STAMM, [value("Meldungsstatus", "A16")]),
    Case("stammdaten.unique-code", STAMM, [second("Enthaltene_TR")], [second("Enthaltene_TR", ("DWINDRAD014", "DSPEICHER17"))]),
    Case("stammdaten.further-operators", STAMM, [further_operator(OTHER_OPERATOR)], [further_operator("9900909000005")]),
    Case("stammdaten.step-decimals", STAMM, [percent_steps("10", "100.000")]),
    Case("stammdaten.even-levels", STAMM, [("<Schritte [^>]*>", levels(0, 50, 100))], [("<Schritte [^>]*>", levels(0, 30, 60, 100))]),
    Case("stammdaten.tranche-percent", STAMM, [(' Groesse="100"', "")]),
    Case("stammdaten.gradient-base", STAMM, [], [('"20" Einheit="Z01"', '"2.5" Einheit="Z02"')], [without("Basisgroesse")]),
    Case("stammdaten.coordinates", STAMM, [attribute("BreiteNord", "90.1")], [attribute("LaengeOst", "180")]),
]  # fmt: skip

CASES = ERRORS + WARNINGS
