"""The StatusRequest_MarketDocument: whether partners can be reached."""

from redispatch.document.layout import Identifiers
from redispatch.formats.families import market
from redispatch.rules import header, identifiers
from redispatch.rules.history import Clash, Clashes, Index, Record, history_rule, revisions
from redispatch.rules.rule import WARNING

_WITHOUT_PARTNERS = market.LAYOUT._replace(name="StatusRequest_MarketDocument", revision=None)
LAYOUT = _WITHOUT_PARTNERS._replace(
    until={"1.0": _WITHOUT_PARTNERS},
    objects=("MktActivityRecord",),
    identifiers=Identifiers(unchecked_partners=("MktActivityRecord/MarketParticipant.mRID",)),
)
CONSENT_WITHDRAWN = "A13"


@history_rule("history.consent", WARNING)
def consent(index: Index, format_name: str) -> Clashes:
    """Nothing follows for a partner after A13."""
    withdrawn: dict[object, Record] = {}
    for record in index.distinct(format_name):
        for part in record.parts:
            key, status = (record.channel, part.name), part.fields.get("status")
            if before := withdrawn.pop(key, None):
                found = (
                    f"{part.name} has status {status} after withdrawing consent in {before.path}"
                )
                yield Clash(record, part.place, before, f"{found}; right only if it joined again")
            if status == CONSENT_WITHDRAWN:
                withdrawn[key] = record


RULES = (*header.USUAL, identifiers.listed_partner.versions(since="1.1"))
HISTORY_RULES = (revisions.reused_id, consent.versions(since="1.1"))
