"""The StatusRequest_MarketDocument: whether partners can be reached."""

from redispatch.core.document.layout import Identifiers
from redispatch.core.formats import Format, History, families
from redispatch.core.rules import header, identifiers

_WITHOUT_PARTNERS = families.MARKET_LAYOUT._replace(
    name="StatusRequest_MarketDocument", revision=None
)
LAYOUT = _WITHOUT_PARTNERS._replace(
    until={"1.0": _WITHOUT_PARTNERS},
    objects=("MktActivityRecord",),
    identifiers=Identifiers(unchecked_partners=("MktActivityRecord/MarketParticipant.mRID",)),
)


def _history() -> History:
    """Load the history rules, which a check of one file does not need."""
    from redispatch.core.formats.status_request.history import HISTORY

    return HISTORY


FORMAT = Format(
    layout=LAYOUT,
    rules=(*header.USUAL, identifiers.listed_partner.versions(since="1.1")),
    history=_history,
)
