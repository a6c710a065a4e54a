from tests.core.formats.case import Case
from tests.support import after, value, without

ACK = "acknowledgement"
FILE_NAME = '<ReceivingPayloadName v="a.xml"/>'
NO_DOCUMENT = (r"<ReceivingDocument\w+ [^>]*>", "")
ACK_1_0B = [('"1.0g"', '"1.0b"'), value("DocumentDateTime", "2023-06-14T10:00:00Z")]
ACK_1_0C = [('"1.0g"', '"1.0c"'), value("DocumentDateTime", "2024-01-10T10:00:00Z")]
ACK_1_0F = [('"1.0g"', '"1.0f"'), value("DocumentDateTime", "2026-01-10T10:00:00Z")]
REJECTING = value("ReasonCode", "A02")


def reason(code, text=None):
    own = f'<ReasonText v="{text}"/>' if text is not None else ""
    return after("Reason", f'<Reason><ReasonCode v="{code}"/>{own}</Reason>')


ERRORS = [
    Case("ack.verdict", ACK, [reason("A02")], [REJECTING]),
    Case("ack.verdict", ACK, [value("ReasonCode", "Z16")]),
    Case("ack.syntax-error-rejects", ACK, [], [REJECTING], [*ACK_1_0C, reason("Z12", "x")]),
    Case("ack.syntax-error-text", ACK, [reason("Z12", " ")], [reason("Z13")], [REJECTING]),
    Case("ack.file-or-document", ACK, [], [NO_DOCUMENT], [after("ReceivingDocumentType", FILE_NAME)]),
    Case("time.utc", ACK, [value("DateTimeReceivingDocument", "2023-06-14T11:59:00+02:00")], [], ACK_1_0B),
    Case("time.utc", ACK, [value("DocumentDateTime", "2023-06-14T10:00:00.5Z")], [value("DocumentDateTime", " 2023-06-14T10:00:00Z ")], ACK_1_0B),
    Case("ack.route", ACK, ACK_1_0F, ACK_1_0C, [value("SenderRole", "A08")]),
    Case("ack.step-fields", ACK, [without("ReceivingDocumentVersion")], [], ACK_1_0F),
    Case("ack.step-fields", ACK, [], [without("ReceivingDocumentVersion")], [*ACK_1_0F, value("ReceivingDocumentType", "Z02")]),
    Case("ack.step-fields", ACK, [without("DateTimeReceivingDocument")], [without("ReceivingDocumentVersion")], [*ACK_1_0F, value("ReceivingDocumentType", "Z14"), value("ReceiverRole", "A18")]),
]  # fmt: skip

WARNINGS = [
    Case("code.unlisted", ACK, [value("SenderRole", "A32")], [value("SenderRole", " A04 ")], ACK_1_0B),
    Case("ack.repeated-verdict", ACK, [reason("A01")]),
    Case("ack.cause-rejects", ACK, [], [REJECTING], [reason("Z16")]),
    Case("ack.reference", ACK, [], [after("ReceiverRole", FILE_NAME)], [NO_DOCUMENT]),
    Case("ack.route-unlisted", ACK, [value("SenderRole", "A08")], [], [*ACK_1_0F, REJECTING]),
    Case("ack.route-unlisted", ACK, ACK_1_0F, [], [value("ReceivingDocumentType", "Z06")]),
    Case("ack.route-unlisted", ACK, [], [value("SenderRole", "A27")], [*ACK_1_0F, value("ReceivingDocumentType", "Z12"), value("ReceiverRole", "A18")]),
    Case("ack.route-unlisted", ACK, [value("ReceivingDocumentType", "Z15"), without("DateTimeReceivingDocument")], [], ACK_1_0F),
    Case("ack.step-reason", ACK, ACK_1_0F, [], [REJECTING, reason("Z18")]),
]  # fmt: skip
