"""Which file an ACK, an answer or a copy is held against, when several or none would fit."""

import pytest

from redispatch.core.formats.acknowledgement.history import stands_rejected, verdicts
from redispatch.core.validation.recording import read_record
from tests.core.formats.activation.cases import SETPOINT
from tests.core.formats.network_constraint.cases import OLDER, WITHDRAWN
from tests.core.rules.history.cases import (
    ACK,
    NEXT,
    PLAN,
    SECOND,
    at_position,
    forwarded,
    lifting,
    made,
    obstacle,
    response,
)
from tests.core.rules.history.receiver import Receiver, in_a_folder, reports_on, verdict_in
from tests.support import (
    OPERATOR,
    OTHER_OPERATOR,
    PLANT,
    PROVIDER,
    SOLAR,
    WIND,
    after,
    edited,
    example,
    value,
    without,
)

ORDER, MEASURE, MASTER = "activation", "kaskade", "stammdaten"
LATER = made("2026-10-24T13:00:00Z")
OTHER_VALUE = value("Qty", "1")
NO_REVISION, NO_TIME = without("ReceivingDocumentVersion"), without("DateTimeReceivingDocument")
WRONG_TIME = value("DateTimeReceivingDocument", "2026-10-24T12:30:00Z")
FROM_OPERATOR = value("SenderIdentification", OPERATOR), value("SenderRole", "A18")
MISADDRESSED = '"A01"/>', '"A02"/></Reason><Reason><ReasonCode v="Z13"/>'
NEXT_DAY = ("2026-12-21", "2026-12-22"), ("2026-12-20T23", "2026-12-21T23")
DAY_BEFORE = ("2026-12-20", "2026-12-19"), ("2026-12-21", "2026-12-20")
TO_PROVIDER = value("SenderIdentification", PLANT), value("ReceiverIdentification", PROVIDER)
ELSEWHERE = value("receiver_MarketParticipant.mRID", PLANT)
LATER_END = value("end", "2026-12-21T12:00Z")
A_MINUTE_LATER = value("createdDateTime", "2026-12-21T09:01:00Z")
REVISION_3 = value("revisionNumber", "3")
MASTER_DATA_ACK = [
    value("ReceiverIdentification", OPERATOR),
    value("ReceiverRole", "A18"),
    value("ReceivingDocumentIdentification", "STAMM-1220"),
    value("ReceivingDocumentType", "Z03"),
    value("DateTimeReceivingDocument", "2026-12-20T13:00:00Z"),
]


def setpoint_of(percent):
    """The example's call-off, from position 41 on, as a setpoint."""
    return [*SETPOINT, ('Qty v="0"', 'Qty v="100.000"'), ('"2.5"', f'"{percent}"')]


def changed(data, *edits):
    return edited(data.decode(), *edits).encode()


def original_time(time):
    return value("OriginalDocumentDateTime", f"2026-10-24T{time}Z")


def namesake(name):
    """A document of another format, which its sender has called like the named example."""
    sender, identification = {PLAN: (PLANT, "PLAN-1025"), MEASURE: (OPERATOR, "KASKADE-1221")}[name]
    return example("kostenblatt", (PLANT, sender), ("KOSTEN-1221", identification))


# The files, and the verdict on the last one.
ACKS = {
    "for another type of that name": ([example(PLAN), example(ACK, value("ReceivingDocumentType", "Z09"), WRONG_TIME)], ""),
    "for a revision that is not at hand": ([example(PLAN), example(ACK, value("ReceivingDocumentVersion", "2"), WRONG_TIME)], ""),
    "with no revision, for one that is not at hand": ([example(PLAN), example(ACK, NO_REVISION, WRONG_TIME)], ""),
    "with neither revision nor time, in a wrong role": ([example(PLAN), example(ACK, NO_REVISION, NO_TIME, value("SenderRole", "A18"))], "(ack-roles)"),
    "for revision 1 with the time of revision 2": ([example(PLAN), example(PLAN, SECOND, made("2026-10-24T12:30:00Z")), example(ACK, WRONG_TIME)], "ack"),
    "from someone who was sent the file by mistake": ([example(PLAN), example(ACK, *FROM_OPERATOR, MISADDRESSED)], ""),
    "from a third party in its own role": ([example(PLAN), example(ACK, *FROM_OPERATOR)], "(ack)"),
    "with a revision, for master data": ([example(MASTER), example(ACK, *MASTER_DATA_ACK)], ""),
    "for master data, with a wrong time": ([example(MASTER), example(ACK, *MASTER_DATA_ACK, NO_REVISION, WRONG_TIME)], "ack"),
    "with a wrong type": ([example(PLAN), example(ACK, value("ReceivingDocumentType", "Z09"))], "ack"),
    "with the time in another zone": ([example(PLAN), example(ACK, ('"1.0g"', '"1.0b"'), value("DateTimeReceivingDocument", "2026-10-24T14:00:00+02:00"))], ""),
    "for an ACK, which nobody acknowledges": ([example(ACK, *TO_PROVIDER, value("DocumentIdentification", "PLAN-1025")), example(ACK, NO_REVISION, without("ReceivingDocumentType"))], ""),
    "named like an ACK of its receiver": ([example(ACK, *TO_PROVIDER, value("DocumentIdentification", "PLAN-1025"), value("DocumentDateTime", "2026-10-24T12:00:00Z")), example(ACK)], ""),
}  # fmt: skip
ANSWERS = {
    "for the next day": ([example(ORDER), response(*NEXT_DAY)], "order"),
    "for the day before": ([example(ORDER), response(*DAY_BEFORE)], "order"),
    "for an hour less": ([example(ORDER), response(("20T23:00Z/", "21T00:00Z/"))], "(order) (shortfall)"),
    "for a revision used twice": ([example(ORDER), example(ORDER, (WIND, SOLAR)), response((WIND, SOLAR))], ""),
    "named like another answer": ([example(ORDER, value("DocumentType", "A41")), response((WIND, SOLAR))], ""),
    "that is an order itself": ([example(ORDER), response(value("DocumentType", "A96"), (WIND, SOLAR))], ""),
    "with no revision of the order": ([example(ORDER), response(without("OrderIdentificationVersion"))], ""),
    "with more than was ordered": ([example(ORDER), response(at_position(41, 3))], ""),
    "with the ordered setpoint": ([example(ORDER, *setpoint_of("30.000")), response(*setpoint_of("30.000"))], ""),
    "with a higher setpoint": ([example(ORDER, *setpoint_of("30.000")), response(*setpoint_of("60.000"))], "(shortfall)"),
    "with less where no setpoint was ordered": ([example(ORDER, *setpoint_of("30.000")), response(*setpoint_of("30.000"), at_position(1, "80.000"))], ""),
    "with a schedule that the order lacks": ([example(ORDER, without("ScheduleTimeSeries")), response()], ""),
    "by the name that the order had before forwarding": ([forwarded(ORDER), response(*TO_PROVIDER, value("Direction", "A01"))], "(order-kind)"),
}  # fmt: skip
MEASURES = {
    "an obstacle without its demand": ([obstacle(value("revisionNumber", "1"))], ""),
    "an obstacle to a demand that is not at hand": ([example(MEASURE), obstacle(value("senders_revisionNumber", "2"), value("senders_createdDateTime", "2026-12-21T09:01:00Z"))], "(measure)"),
    "an obstacle from the second of two operators": ([example(MEASURE, ELSEWHERE, LATER_END), example(MEASURE), obstacle()], ""),
    "an obstacle to a demand on another operator": ([example(MEASURE, ELSEWHERE, LATER_END), obstacle(value("revisionNumber", "1"))], "(demand)"),
    "an obstacle with a wrong time of its demand": ([example(MEASURE), obstacle(value("senders_createdDateTime", "2026-12-21T09:01:00Z"))], "demand"),
    "an obstacle to the second demand of one second": ([example(MEASURE), example(MEASURE, NEXT, LATER_END), obstacle(REVISION_3, value("senders_revisionNumber", "2"), LATER_END)], ""),
    "an obstacle to a demand whose number was used twice": ([example(MEASURE), example(MEASURE, A_MINUTE_LATER, LATER_END), obstacle(value("senders_createdDateTime", "2026-12-21T09:01:00Z"), LATER_END)], ""),
    "an obstacle to a demand with no start": ([example(MEASURE, without("start")), obstacle()], ""),
    "a lifting with a wrong revision of its demand": ([example(MEASURE), lifting(value("senders_revisionNumber", "2"))], "demand"),
    "an obstacle after the lifting": ([example(MEASURE), lifting(), obstacle(REVISION_3, A_MINUTE_LATER)], "after-lifting"),
    "a demand that was made before the lifting": ([example(MEASURE), lifting(A_MINUTE_LATER), example(MEASURE, REVISION_3)], "after-lifting"),
    "an obstacle beside a namesake of its demand": ([namesake(MEASURE), obstacle(value("revisionNumber", "1"))], ""),
    "a measure beside a namesake": ([namesake(MEASURE), example(MEASURE, NEXT)], "(skipped-revision)"),
}  # fmt: skip
COPIES = {
    "of a revision that is not at hand": ([example(PLAN), forwarded(example(PLAN, SECOND, LATER, OTHER_VALUE))], "(skipped-revision)"),
    "of the second of two revisions": ([example(PLAN), example(PLAN, SECOND, LATER, OTHER_VALUE), forwarded(PLAN, value("OriginalDocumentVersion", "2"), original_time("13:00:00"))], "forwarded"),
    "of a revision used twice, with the values of the other": ([example(PLAN), example(PLAN, LATER, OTHER_VALUE), forwarded(PLAN, ("T12:00:00Z", "T13:00:00Z"))], "forwarded"),
    "with a wrong revision": ([example(PLAN), forwarded(PLAN, ('OriginalDocumentVersion v="1"', 'OriginalDocumentVersion v="2"'))], "forwarded"),
    "with no revision": ([example(PLAN), forwarded(PLAN, ("<OriginalDocumentVersion [^>]*>", ""))], ""),
    "beside another type of that name": ([example(PLAN, value("DocumentType", "Z09"), OTHER_VALUE), example(PLAN), forwarded(PLAN, OTHER_VALUE)], "forwarded"),
    "beside a namesake of another format": ([changed(namesake(PLAN), made("2026-10-24T12:00:00Z")), forwarded(PLAN)], ""),
    "that names itself": ([forwarded(PLAN, value("DocumentIdentification", "PLAN-1025"), (f'(OriginalSenderIdentification v="){PLANT}', rf"\g<1>{PROVIDER}"))], ""),
    "that names itself, and has renamed a series": ([forwarded(PLAN, value("DocumentIdentification", "PLAN-1025"), value("TimeSeriesIdentification", "X"), (f'(OriginalSenderIdentification v="){PLANT}', rf"\g<1>{PROVIDER}"))], ""),
    "from a grid operator": ([example(PLAN), forwarded(PLAN, value("SenderRole", "A18"), OTHER_VALUE)], "(forwarded)"),
    "from a grid operator, of another type": ([example(PLAN), forwarded(PLAN, value("SenderRole", "A18"), value("DocumentType", "Z09"))], ""),
    "for another day": ([example(ORDER), forwarded(ORDER, ('(ActivationTimeInterval v=")[^"]*', r"\g<1>2026-12-21T23:00Z/2026-12-22T23:00Z"))], "forwarded"),
    "with a schedule that the original lacks": ([example(ORDER, without("ScheduleTimeSeries")), forwarded(ORDER)], "(forwarded)"),
    "with a text for a refusal": ([example(ORDER, after("Period", '<Reason><ReasonCode v="A95"/><ReasonText v="a"/></Reason>')), forwarded(ORDER, after("Period", '<Reason><ReasonCode v="A95"/><ReasonText v="b"/></Reason>'))], "(forwarded)"),
    "that withdraws, in another version": ([example(OLDER, ('"1.1"', '"1.1a"')), forwarded(OLDER, WITHDRAWN)], "forwarded (withdrawal)"),
    "of master data that name no first message": ([example(MASTER), forwarded(MASTER, without("RefDokumentID"))], ""),
    "of master data with a first message": ([example(MASTER, after("Empfaengerrolle", '<RefDokumentID v="FIRST"/>')), forwarded(MASTER, value("RefDokumentID", "FIRST"))], ""),
    "of a copy, with the time of the very first": ([forwarded(MASTER, value("DocumentIdentification", "COPY")), forwarded(MASTER, value("DocumentIdentification", "SECOND"), value("OriginalSender", PROVIDER), value("OriginalDokumentID", "COPY"), (OTHER_OPERATOR + '"/>(\\s*<Empfaengerrolle)', PLANT + r'"/>\1'))], ""),
}  # fmt: skip
TABLES = {"an ACK": ACKS, "an answer": ANSWERS, "Kaskade:": MEASURES, "a copy": COPIES}


@pytest.mark.parametrize(
    ("documents", "due"),
    [
        pytest.param(*row, id=f"{kind} {title}")
        for kind, table in TABLES.items()
        for title, row in table.items()
    ],
)
def test_the_verdict_on_the_last_file(documents, due):
    assert in_a_folder(*documents) == due


UNKNOWN_ELEMENT = r"(</\w+>\s*)\Z", r"<Note/>\1"
BESIDE_A_BROKEN_FILE = {
    "an ACK with a wrong time and role": (example(PLAN, UNKNOWN_ELEMENT), example(ACK, WRONG_TIME, value("ReceiverRole", "A18"))),
    "an answer for another revision": (example(ORDER, UNKNOWN_ELEMENT), response(value("OrderIdentificationVersion", "2"))),
    "a copy": (example(PLAN, UNKNOWN_ELEMENT), forwarded(PLAN)),
}  # fmt: skip


@pytest.mark.parametrize("name", BESIDE_A_BROKEN_FILE)
def test_nothing_is_held_against_a_file_that_fails_its_schema(name):
    broken, last = reports_on(*BESIDE_A_BROKEN_FILE[name])
    assert (broken.valid, verdict_in(last)) == (False, "")


# The file at hand, the one that arrives, and the verdict.
ON_ARRIVAL = {
    "an obstacle to a demand that may be on its way": (example(MEASURE), obstacle(value("senders_revisionNumber", "2")), "(demand)"),
    "an obstacle to a test that may be on its way": (example(MEASURE), obstacle(value("type", "Z17"), value("revisionNumber", "1"), LATER_END), "(demand)"),
    "an acceptance with a wrong time": (example(PLAN), example(ACK, WRONG_TIME), "ack"),
    "a rejection of a file that was since mended": (example(PLAN), example(ACK, WRONG_TIME, value("ReasonCode", "A02")), "(ack)"),
    "an ACK from a third party, of its own copy": (example(PLAN), example(ACK, WRONG_TIME, *FROM_OPERATOR), "(ack)"),
    "an obstacle with another end": (example(MEASURE), obstacle(LATER_END), "demand"),
    "a copy of a revision that may be on its way": (example(PLAN), forwarded(PLAN, ('OriginalDocumentVersion v="1"', 'OriginalDocumentVersion v="2"')), "(forwarded)"),
    "a copy with a wrong time of its original": (example(PLAN), forwarded(PLAN, ("T12:00:00Z", "T13:00:00Z")), "forwarded"),
    "a copy with another value than a third party got": (example(PLAN, (PROVIDER, OPERATOR)), forwarded(PLAN, OTHER_VALUE), "forwarded"),
    "a copy with another value": (example(PLAN), forwarded(PLAN, OTHER_VALUE), "forwarded"),
    "a copy that arrives after the changed quarter hour": (example(ORDER), forwarded(ORDER, at_position(41, 1)), "(forwarded)"),
}  # fmt: skip


@pytest.mark.parametrize("name", ON_ARRIVAL)
def test_the_verdict_on_arrival(name):
    earlier, arriving, due = ON_ARRIVAL[name]
    assert Receiver(earlier).take(arriving, "2026-12-21T09:15Z") == due


@pytest.mark.parametrize("answered", [0, 1])
def test_an_ack_from_an_outbox_tells_two_files_with_one_header_apart(answered):
    files = example(PLAN), example(PLAN, OTHER_VALUE)
    plans = [read_record(data, name=f"{number}.xml") for number, data in enumerate(files)]
    named_after_it = value("DocumentIdentification", f"ACK-{plans[answered].fingerprint[:16]}")
    ack = read_record(example(ACK, named_after_it), name="ack.xml")
    found = verdicts([*plans, ack])
    assert [path for path, acks in found.items() if acks] == [f"{answered}.xml"]


def test_a_reason_for_one_series_does_not_reject_the_document():
    rejection = (
        '<TimeSeriesRejection><SendersTimeSeriesIdentification v="WIND"/>'
        '<Reason><ReasonCode v="A02"/></Reason></TimeSeriesRejection><Reason>'
    )
    ack = read_record(example(ACK, ('"1.0g"', '"1.0b"'), ("<Reason>", rejection)))
    assert ack.fingerprint
    assert not stands_rejected([ack])


def test_an_ack_finds_the_first_of_many_revisions():
    plans = [example(PLAN, value("DocumentVersion", number)) for number in range(1, 21)]
    assert (
        Receiver(*plans).take(example(ACK, value("ReceiverRole", "A18"), WRONG_TIME))
        == "ack (ack-roles)"
    )
