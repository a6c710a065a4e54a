from tests.core.formats.case import Case
from tests.support import value

ERRORS = []

WARNINGS = [
    Case("id.listed-partner", "status_request", [value("MarketParticipant.mRID", "unknown")]),
]  # fmt: skip
