"""Documents at the edge of a rule: what it lets pass, and what it leaves to another rule."""

import pytest

from tests.core.formats.acknowledgement.cases import (
    ACK,
    ACK_1_0F,
    FILE_NAME,
    NO_DOCUMENT,
    REJECTING,
    reason,
)
from tests.core.formats.activation.cases import ORDER, SETPOINT, provider
from tests.core.formats.beschaffungsvorbehalt.cases import FORWARDING, ORIGINALS, VORBEHALT
from tests.core.formats.case import first_values
from tests.core.formats.network_constraint.cases import CONSTRAINT, OLDER, provided_by
from tests.core.formats.planned_resource_schedule.cases import IN_PERCENT, PLAN
from tests.core.formats.stammdaten.cases import (
    STAMM,
    attribute,
    cluster,
    levels,
    percent_steps,
    shutdown,
)
from tests.core.formats.unavailability.cases import EVENT, OUTAGE, OUTAGE_ORIGINALS
from tests.core.resources import plants
from tests.support import (
    OPERATOR,
    OTHER_OPERATOR,
    PROVIDER,
    TURBINE,
    WIND,
    after,
    example,
    value,
    verdict,
    without,
)

CALL_OFF, COSTS = "activation", "kostenblatt"
CONSTRAINT_SERIES = "NetworkConstraintTimeSeries"
FROM_OUTAGE_PROVIDER = (">A39<", ">A18<"), (">A27<", ">A39<")


def in_last(pattern, replacement):
    """The edit that replaces only the last match."""
    return f"(.*){pattern}", rf"\g<1>{replacement}"


def passed_on(behind):
    """A data provider sends the document, and names the grid operator's original in one series."""
    return [*FORWARDING, (f'(<SenderIdentification v="){OPERATOR}', rf"\g<1>{PROVIDER}"), behind]


def equipment(name, scheme):
    return '"0b7d[^"]*" codingScheme="Z01"', f'"{name}" codingScheme="{scheme}"'


def megawatt_steps(width, most, least="0"):
    steps = f'<Schritte Einheit="MAW" Schrittweite="{width}" Max="{most}" Min="{least}"/>'
    return "<Schritte [^>]*>", steps


def master_data_original(sender, created):
    markup = f'<OriginalSender v="{sender}" Codierung="NDE"/><OriginalDokumentID v="A"/>'
    markup += f"<OriginalErstellungszeitpunkt>{created}</OriginalErstellungszeitpunkt>"
    roles = value("Senderrolle", "A39"), value("Empfaengerrolle", "A18")
    return [*roles, after("Empfaengerrolle", markup)]


def cluster_ramp(gradient):
    ramp = f'<Lastgradient_Erhoehung Gradient="{gradient}" Einheit="Z02"/>'
    parameters = f"<Technische_Parameter>{ramp}</Technische_Parameter>"
    return [cluster(5), after("T_Abruf_final", parameters)]


# The example, the edits, and the verdict: errors first, then warnings in brackets.
ACKS = {
    "a technical ACK is outside the table": (ACK, [*ACK_1_0F, REJECTING, reason("Z12", "x"), NO_DOCUMENT, without("DateTimeReceivingDocument"), after("ReceiverRole", FILE_NAME)], ""),
    "no route for the type beside a file name": (ACK, [*ACK_1_0F, value("SenderRole", "A08"), after("ReceivingDocumentType", FILE_NAME)], "ack.file-or-document"),
    "no type": (ACK, [*ACK_1_0F, without("ReceivingDocumentType")], "ack.step-fields"),
    "master data without a time": (ACK, [*ACK_1_0F, value("ReceivingDocumentType", "Z02"), without("ReceivingDocumentVersion"), without("DateTimeReceivingDocument")], "ack.step-fields"),
    "a text that looks like an interval": (f"{ACK}/1.0b", [REJECTING, after("ReasonCode", '<ReasonText v="1999-01-01T00:00Z/1999-01-02T00:00Z"/>')], ""),
    "no instant at all": (f"{ACK}/1.0b", [value("DateTimeReceivingDocument", "yesterday")], "schema.value"),
    "no time of the document": (f"{ACK}/1.0b", [without("DateTimeReceivingDocument")], ""),
}  # fmt: skip
CALL_OFFS = {
    "an answer offers power without a reason": (CALL_OFF, [value("DocumentType", "A41"), after("ActivationTimeInterval", ORDER), value("Qty", "1")], ""),
    "an answer has lowered its quantity": (CALL_OFF, [value("DocumentType", "A41"), after("ActivationTimeInterval", ORDER), value("ReasonCode", "A44")], ""),
    "a quantity is no number, and the next lacks its reason": (CALL_OFF, [value("Qty", "x"), ('Qty v="0"', 'Qty v="1"', 1)], "activation.idle-delta schema.value"),
    "a schedule is in MW beside a setpoint in percent": (CALL_OFF, [*SETPOINT[:2], (r'(?<=Qty v=")[^"]*(?=.*</ActivationTimeSeries>)', "100.000"), in_last('Qty v="0"', 'Qty v="250"')], ""),
    "the version's limit in MW is not for schedules": (CALL_OFF, [('"1.1f"', '"1.1c"'), ("2026-12", "2024-12"), in_last('Qty v="0"', 'Qty v="1000000"')], ""),
    "the provider of a copy is the first sender": (f"{CALL_OFF}/1.1a", [provider(OPERATOR), *passed_on(after("ResourceObject", ORIGINALS.replace("TimeSeries", "Allocation")))], ""),
    "the provider of a copy is the data provider": (f"{CALL_OFF}/1.1a", [provider(PROVIDER), *passed_on(after("ResourceObject", ORIGINALS.replace("TimeSeries", "Allocation")))], "(activation.provider)"),
    "a technical resource is called off": (CALL_OFF, [(WIND, TURBINE)], "(id.resource)"),
    "a resource code is too short": (CALL_OFF, [(WIND, "C3")], "(id.resource)"),
    "a resource code has small letters": (CALL_OFF, [(WIND, "Cwindpark18")], "(id.resource)"),
}  # fmt: skip
PLANS = {
    "made after its day, for all of it": (PLAN, [value("DocumentDateTime", "2026-10-26T08:00:00Z"), value("TimeInterval", "2026-10-24T22:00Z/2026-10-25T22:00Z"), first_values(96)], "time.series-end"),
    "percent beside megawatts": (PLAN, [in_last('"MAW"', '"P1"'), (r'Qty v="[^"]*"', 'Qty v="50.000"'), value("Qty", "250")], ""),
    "0 percent without decimals": (PLAN, [*IN_PERCENT, value("Qty", "0")], "(quantity.percent-decimals)"),
    "100 percent without decimals": (PLAN, [*IN_PERCENT, value("Qty", "100")], "(quantity.percent-decimals)"),
    "0 percent with decimals": (f"{PLAN}/1.0d", [('"MAW"', '"P1"'), (r'Qty v="[^"]*"', 'Qty v="0.000"')], "quantity.percent-whole"),
    "a day that runs backwards": (PLAN, [("2026-10-24T22:00Z/2026-10-25T23:00Z", "2026-10-25T23:00Z/2026-10-24T22:00Z")], "time.interval"),
    "a day of no length": (PLAN, [("/2026-10-25T23:00Z", "/2026-10-24T22:00Z")], "time.interval"),
    "a series ends off the quarter hour": (PLAN, [value("TimeInterval", "2026-10-24T22:00Z/2026-10-25T22:59Z")], "time.series-end"),
    "a misspelt point is not counted": (PLAN, [(r'<Interval>(<Pos v="100"/>.*?)</Interval>', r"<Intervall>\1</Intervall>", 1)], "schema.unexpected"),
    "the last point has no position, but is counted": (PLAN, [('<Pos v="100"/>', "", 1)], "schema.missing"),
    "the first sender has a wrong check digit": (VORBEHALT, [*FORWARDING, after("AcquiringArea", ORIGINALS.replace(OPERATOR, "9999000001013"))], "(id.partner-check-digit)"),
}  # fmt: skip
COST_SHEETS = {
    "a period that runs backwards": (COSTS, [value("TimePeriodCovered", "2026-12-21T23:00Z/2026-12-20T23:00Z")], "time.interval"),
    "a series starts before the period": (COSTS, [value("TimeInterval", "2026-12-20T22:00Z/2026-12-21T23:00Z")], "(time.within-period)"),
    "a period of no length": (COSTS, [value("TimePeriodCovered", "2026-12-20T23:00Z/2026-12-20T23:00Z")], "time.interval"),
    "a position twice is in order": (COSTS, [('"73"', '"1"'), ("</Period>", '<Interval><Pos v="2"/><Qty v="1"/></Interval></Period>')], "time.repeated-position"),
    "a point lacks its position": (COSTS, [without("Pos"), ('"73"', '"97"')], "schema.missing"),
    "no point": (COSTS, [("<Interval>.*</Interval>", "")], "schema.missing"),
    "made in the year 2100": (f"{COSTS}/1.0", [value("DocumentDateTime", "2100-01-01T00:00:00Z")], "(time.years)"),
}  # fmt: skip
CONSTRAINTS = {
    "no sensitivity": (CONSTRAINT, [(f"(</{CONSTRAINT_SERIES}>).*</{CONSTRAINT_SERIES}>", r"\1")], "constraint.composition"),
    "equipment by its EIC": (CONSTRAINT, [equipment("10T-DE-FR-00001I", "A01")], ""),
    "equipment by a wrong EIC": (CONSTRAINT, [equipment("10T-DE-FR-000011", "A01")], "(id.grid-object)"),
    "a sensitivity has a provider of its own": (OLDER, [("<GridElement", f'<ResourceProvider v="{OTHER_OPERATOR}" codingScheme="NDE"/><GridElement')], ""),
    "a copy names no first sender": (OLDER, [*FORWARDING, provided_by(OPERATOR)], ""),
}  # fmt: skip
MASTER_DATA = {
    "the connecting operator is second in the chain": (STAMM, [('Pos="1"', 'Pos="X"'), ('Pos="2"', 'Pos="1"'), ('Pos="X"', 'Pos="2"')], "stammdaten.chain-start"),
    "a shutdown was ahead when the original was made": (f"{STAMM}/1.3", [shutdown("2024-06-10"), *master_data_original(OPERATOR, "2024-06-09T10:00:00Z")], ""),
    "a past shutdown with a zone": (f"{STAMM}/1.2", [shutdown("2020-01-01Z")], "stammdaten.shutdown-day"),
    "the first sender has a wrong check digit": (STAMM, master_data_original("9999000001013", "2026-12-20T12:00:00Z"), "(id.partner-check-digit)"),
    "steps up to the most megawatts": (STAMM, [megawatt_steps("0.001", "999999.999")], ""),
    "steps do not fit the most megawatts": (STAMM, [megawatt_steps("1.000", "999999.999")], "stammdaten.step-fit"),
    "steps beyond the most megawatts": (STAMM, [megawatt_steps("3.000", "1000000")], "stammdaten.step-range"),
    "steps from a point to itself": (STAMM, [megawatt_steps("0.100", "3.6", "3.6")], ""),
    "a signed Schrittweite": (f"{STAMM}/1.4", [megawatt_steps("+0.1", "3.6")], "stammdaten.step-spelling"),
    "a signed Max": (f"{STAMM}/1.4", [megawatt_steps("0.1", "+3.6")], "stammdaten.step-range"),
    "a signed percentage": (f"{STAMM}/1.4", [attribute("Max", "+100")], "stammdaten.step-spelling"),
    "a Max in percent without decimals": (STAMM, [percent_steps("10.000", "100")], "(stammdaten.step-decimals)"),
    "two levels": (STAMM, [("<Schritte [^>]*>", levels(0, 100))], ""),
    "one quota of 100": (STAMM, [without("Quote"), ('"30.000"', '"100.000"')], ""),
    "a ramp rate in MW has a base": (STAMM, [('"20" Einheit="Z01"', '"2.5" Einheit="Z02"')], "(stammdaten.gradient-base)"),
    "a ramp rate in MW has no base": (STAMM, [('"20" Einheit="Z01"', '"2.5" Einheit="Z02"'), without("Basisgroesse")], ""),
    "a first sender names an original": (STAMM, [after("Empfaengerrolle", '<OriginalDokumentID v="A"/>')], "(forwarding.not-forwarded)"),
    "a cluster ramps by the most megawatts": (STAMM, cluster_ramp("999999.999"), ""),
    "a cluster ramps beyond the most megawatts": (STAMM, cluster_ramp("1000000"), "stammdaten.gradient"),
    "a million minutes are no rating": (f"{STAMM}/1.2", [value("Energietraeger", "B04"), ("<Lastgradient", '<Abfahrzeit Einheit="Z01">1000000</Abfahrzeit><Lastgradient')], ""),
}  # fmt: skip
OUTAGES = {
    "an event of no length": (EVENT, [("(<unavailability_Time_Period.timeInterval>.*?<start>)([^<]*)(.*?<end>)[^<]*", r"\1\2\3\2")], "time.interval"),
    "a start without a zone is in UTC": (f"{OUTAGE}/1.0", [("07:00:00Z", "07:00:00")], ""),
    "a copy lacks one of the five originals": (OUTAGE, [*FROM_OUTAGE_PROVIDER, ("<businessType>", OUTAGE_ORIGINALS), without("original_revisionNumber")], "(forwarding.together)"),
    "a measure with a plus sign": ("kaskade", [value("quantity", "+30")], "kaskade.quantity"),
}  # fmt: skip
TABLES = (ACKS, CALL_OFFS, PLANS, COST_SHEETS, CONSTRAINTS, MASTER_DATA, OUTAGES)


@pytest.mark.parametrize(
    ("name", "edits", "expected"),
    [
        pytest.param(*row, id=f"{row[0]}: {title}")
        for table in TABLES
        for title, row in table.items()
    ],
)
def test_the_verdict_at_the_edge_of_a_rule(name, edits, expected):
    assert verdict(example(name, *edits)) == expected


def test_a_group_may_have_even_levels_since_it_cannot_have_steps():
    group = plants.group(plants.WIND).replace("30.000", "50.000")
    assert verdict(plants.message(group, kind="Z04")) == ""
