"""For each history rule, files that break it and files that keep it."""

import gzip

import redispatch
from tests.core.formats.activation.cases import ORDER
from tests.core.formats.case import first_values
from tests.core.formats.kaskade.cases import DEMAND
from tests.core.formats.network_constraint.cases import NO_CONSTRAINTS, WITHDRAWN
from tests.core.formats.stammdaten.cases import ENDING
from tests.support import (
    OPERATOR,
    OTHER_OPERATOR,
    SOLAR,
    WIND,
    after,
    edited,
    example,
    second,
    utc,
    value,
    without,
)

PLAN, OUTAGE, ACK = "planned_resource_schedule", "unavailability", "acknowledgement"
SECOND, THIRD = value("DocumentVersion", "2"), value("DocumentVersion", "3")
NEXT = value("revisionNumber", "2")
EVENT, BATTERY = "unavailability/1.0c", ("DWINDRAD014", "DSPEICHER17")


def another_series(*edits):
    return second("TimeSeries", ("TS-1", "TS-2"), *edits)


def made(time):
    return value("DocumentDateTime", time)


def at_position(position, quantity):
    return rf'(Pos v="{position}"/>\s*<Qty v=")[^"]*', rf"\g<1>{quantity}", 1


def swapped(one, other):
    return f"{one}|{other}", lambda match: other if match[0] == one else one


def forwarded(original, *edits):
    """Of the bytes, or of the example with this name."""
    source = example(original) if isinstance(original, str) else original
    document = redispatch.forward(source, OTHER_OPERATOR, at=utc(2026, 12, 20, 14))
    return edited(redispatch.serialize(document).decode(), *edits).encode()


def response(*edits):
    header = [value("DocumentType", "A41"), after("ActivationTimeInterval", ORDER)]
    header += [swapped(OPERATOR, "9999000002028"), swapped('"A18"', '"A39"')]
    return example("activation", *header, *edits)


def obstacle(*edits):
    header = [value("value", "A07"), ("<businessType>", DEMAND), swapped(OPERATOR, OTHER_OPERATOR)]
    return example("kaskade", *header, NEXT, *edits)


def lifting(*edits):
    return example("kaskade", value("value", "A16"), ("<businessType>", DEMAND), NEXT, *edits)


def update(*edits):
    later = value("Erstellungszeitpunkt", "2027-01-10T10:00:00Z")
    return example("stammdaten", ("STAMM-1220", "B"), later, value("Meldungsstatus", "A15"), *edits)


def new_model(effective, element="Bilanzierungsmodell"):
    return update(value(element, "Z03"), value("Gueltig_ab", effective))


def reachability(name, day, status):
    created = value("createdDateTime", f"2026-12-{day}T10:00:00Z")
    return example("status_request", value("mRID", name), created, value("status", status))


REST_OF_DAY = [value("TimeInterval", "2026-10-25T22:00Z/2026-10-25T23:00Z"), first_values(4)]
# The rule, the earlier files, a last file that breaks the rule, and one that keeps it.
CASES = [
    ("reused-id", [example(PLAN)], example(PLAN, value("Qty", "1")), gzip.compress(example(PLAN, value("Qty", "9.000")))),
    ("reused-id", [example("status_request")], example("status_request", value("status", "A04")), example("status_request", ("ERREICH", "erreich"))),
    ("skipped-revision", [example(PLAN)], example(PLAN, THIRD), example(PLAN, SECOND)),
    ("day-changed", [example("network_constraint")], example("network_constraint", SECOND, ("-21T23", "-22T23"), ("-20T23", "-21T23")), example("network_constraint", SECOND)),
    ("type-changed", [example(OUTAGE)], example(OUTAGE, NEXT, value("type", "A67")), example(OUTAGE, value("type", "A67"))),
    ("withdrawal", [], example("network_constraint", NO_CONSTRAINTS, WITHDRAWN), example("network_constraint")),
    ("series-dropped", [example(PLAN)], example(PLAN, SECOND, without("PlannedResourceTimeSeries")), example(PLAN, SECOND, (r'Qty v="[^"]*', 'Qty v="0'))),
    ("series-meaning", [example("network_constraint")], example("network_constraint", SECOND, (WIND, SOLAR)), example("network_constraint", SECOND, (WIND, SOLAR), ("TS-2", "TS-3"))),
    ("past-changed", [example(PLAN)], example(PLAN, SECOND, made("2026-10-24T23:00:01Z"), at_position(5, 1)), example(PLAN, SECOND, made("2026-10-24T23:00:00Z"), at_position(5, 1))),
    ("past-changed", [example(PLAN), example(PLAN, SECOND, made("2026-10-25T21:50:00Z"), *REST_OF_DAY)], example(PLAN, THIRD, made("2026-10-25T21:55:00Z"), at_position(5, 1)), example(PLAN, THIRD, made("2026-10-25T21:55:00Z"))),
    ("past-changed", [example("kostenblatt")], example("kostenblatt", SECOND, made("2026-12-21T12:00:00Z"), ('"73"', '"52"')), example("kostenblatt", SECOND, made("2026-12-21T12:00:00Z"), ('"73"', '"53"'))),
    ("past-added", [example(PLAN, without("PlannedResourceTimeSeries"))], example(PLAN, SECOND, made("2026-10-24T22:00:01Z")), example(PLAN, SECOND, made("2026-10-24T22:00:00Z"))),
    ("forwarded", [example(PLAN)], forwarded(PLAN, value("Qty", "1")), forwarded(PLAN)),
    ("forwarded", [example(OUTAGE)], forwarded(OUTAGE, value("original_timeseries_mRID", "X")), forwarded(OUTAGE)),
    ("forwarded", [example("stammdaten")], forwarded("stammdaten", value("OriginalErstellungszeitpunkt", "2026-12-20T12:00:00Z")), forwarded("stammdaten")),
    ("ack", [example(PLAN)], example(ACK, value("DateTimeReceivingDocument", "2026-10-24T12:00:01Z")), example(ACK)),
    ("ack", [example(PLAN)], example(ACK, value("ReceivingDocumentVersion", "2")), example(ACK, value("ReceivingDocumentVersion", "01"))),
    ("ack", [example(PLAN)], example(ACK, value("SenderIdentification", OPERATOR)), example(ACK, without("DateTimeReceivingDocument"))),
    ("ack-roles", [example(PLAN)], example(ACK, value("ReceiverRole", "A18")), example(ACK)),
    ("order", [example("activation")], response((WIND, SOLAR)), response()),
    ("order-resource", [example("activation")], example("activation", SECOND, (WIND, SOLAR)), example("activation", SECOND)),
    ("order-kind", [example("activation")], response(value("Direction", "A01")), response()),
    ("order-revision", [example("activation")], response(value("OrderIdentificationVersion", "2")), response(value("OrderIdentification", "other"))),
    ("shortfall", [example("activation")], response(at_position(41, 1)), response(at_position(41, 1), value("ReasonCode", "A44"))),
    ("demand", [example("kaskade")], obstacle(value("end", "2026-12-21T12:00Z")), obstacle()),
    ("demand", [example("kaskade")], lifting(value("senders_revisionNumber", "2")), lifting(value("end", "2026-12-21T10:00Z"))),
    ("measure", [example("kaskade")], obstacle(value("mRID", "other"), value("revisionNumber", "1")), obstacle(value("revisionNumber", "1"))),
    ("after-lifting", [example("kaskade"), lifting()], example("kaskade", value("revisionNumber", "3")), example("kaskade", value("mRID", "other"))),
    ("resource-changed", [example(OUTAGE)], example(OUTAGE, NEXT, ("DWINDRAD014", "DSPEICHER17")), example(OUTAGE, NEXT, ("3.6", "1.2"))),
    ("resource-added", [example(OUTAGE)], example(OUTAGE, NEXT, another_series(BATTERY)), example(OUTAGE, NEXT, another_series())),
    ("business-type", [example(EVENT, value("code", "B20"))], example(EVENT, NEXT, value("code", "B20"), ("A53", "A54")), example(EVENT, NEXT, value("code", "B20"))),
    ("reason-changed", [example(OUTAGE)], example(OUTAGE, NEXT, value("code", "B20")), example(OUTAGE, NEXT)),
    ("one-message", [example(OUTAGE)], example(OUTAGE, value("mRID", "B")), example(OUTAGE, value("mRID", "B"), ("DWINDRAD014", "DSPEICHER17"))),
    ("lifecycle", [example("stammdaten")], update(value("Meldungsstatus", "A14")), update()),
    ("lifecycle", [example("stammdaten")], update(value("Meldungsstatus", "A14")), update(value("Meldungsstatus", "A14"), (WIND, SOLAR))),
    ("lifecycle", [example("stammdaten", ENDING, value("Meldungsstatus", "A16"))], update(), update(value("Meldungsstatus", "A14"))),
    ("model-change", [example("stammdaten")], new_model("2027-02-01T00:00:00Z"), new_model("2027-01-31T23:00:00Z")),
    ("model-change", [example("stammdaten")], new_model("2026-12-31T23:00:00Z", "Abrechnungsmodell"), new_model("2027-03-31T22:00:00Z", "Abrechnungsmodell")),
    ("consent", [reachability("A", 10, "A13")], reachability("B", 11, "A13"), reachability("B", "09", "A03")),
]  # fmt: skip
