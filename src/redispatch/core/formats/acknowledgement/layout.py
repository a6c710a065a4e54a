"""The AcknowledgementDocument (ACK), which accepts or rejects a file as a whole."""

import os

from redispatch.core.formats.families import schedule
from redispatch.core.wording import printable

ACK = "AcknowledgementDocument"
ACCEPTED, REJECTED, SYNTAX_ERROR = "A01", "A02", "Z12"
IDENTIFICATION, REVISION, TYPE = (
    "ReceivingDocumentIdentification",
    "ReceivingDocumentVersion",
    "ReceivingDocumentType",
)
CREATED, FILE_NAME = "DateTimeReceivingDocument", "ReceivingPayloadName"
MISADDRESSED, REUSED, NOT_ALLOWED, BAD_VERSION, BAD_PERIOD = "Z13", "Z14", "Z16", "Z17", "Z18"
LONGEST_FILE_NAME = 150
# So many characters of a document's fingerprint end the identification of an ACK in an outbox.
CONTENT_PART = 16

LAYOUT = schedule.LAYOUT._replace(
    name=ACK,
    revision=None,
    type=None,
    period=None,
    unused=("TimeSeriesRejection", "TimeIntervalError"),
    captions={
        IDENTIFICATION: "Answers",
        REVISION: "Its revision",
        TYPE: "Its type",
        CREATED: "Its creation time",
        FILE_NAME: "Answers the file",
        "Reason/ReasonCode": "Reason",
        "Reason/ReasonText": "",
    }
    | {f"Reason/ReasonCode={code}": "Verdict" for code in (ACCEPTED, REJECTED)},
)


def payload_name(path: str) -> str:
    return printable(os.path.basename(path))[:LONGEST_FILE_NAME]
