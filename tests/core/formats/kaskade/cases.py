from tests.core.formats.case import Case
from tests.support import after, value, without

DEMAND = (
    "<senders_document_mRID>KASKADE-1221</senders_document_mRID>"
    "<senders_revisionNumber>1</senders_revisionNumber>"
    "<senders_createdDateTime>2026-12-21T09:00:00Z</senders_createdDateTime><businessType>"
)
POINT = '<ResourceObject v="NVP 1" codingScheme="NDE"/>'

ERRORS = [
    Case("time.interval", "kaskade", [value("end", "2026-12-21T09:05Z")], [without("start")]),
    Case("kaskade.reference", "kaskade", [], [("<businessType>", DEMAND)], [value("value", "A16")]),
    Case("kaskade.obstacle-start", "kaskade", [without("start")], [], [value("value", "A07"), ("<businessType>", DEMAND)]),
    Case("kaskade.connection-points", "kaskade", [], [after("businessType", POINT)], [value("code", "Z19")]),
    Case("kaskade.connection-points", "kaskade", [after("businessType", POINT)]),
    Case("kaskade.quantity", "kaskade", [value("quantity", "0")], [without("Point")]),
]  # fmt: skip

WARNINGS = []
