"""The AcknowledgementDocument (ACK), which accepts or rejects a file as a whole."""

from redispatch.formats.families import schedule

ACK = "AcknowledgementDocument"
ACCEPTED, REJECTED, SYNTAX_ERROR = "A01", "A02", "Z12"
IDENTIFICATION, REVISION, TYPE = (
    "ReceivingDocumentIdentification",
    "ReceivingDocumentVersion",
    "ReceivingDocumentType",
)
CREATED, FILE_NAME = "DateTimeReceivingDocument", "ReceivingPayloadName"
MISADDRESSED, REUSED, NOT_ALLOWED, BAD_VERSION, BAD_PERIOD = "Z13", "Z14", "Z16", "Z17", "Z18"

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
