"""History rules on a partner's status from one message to the next."""

from redispatch.core.formats import History
from redispatch.core.rules.history import revisions
from redispatch.core.rules.history.record import Index, Record
from redispatch.core.rules.history.rule import Clash, Clashes, LinkKeys, Links, fields, history_rule
from redispatch.core.rules.rule import WARNING

CONSENT_WITHDRAWN = "A13"


@history_rule("history.consent", WARNING, fields("MktActivityRecord/status"))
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


def _partners(record: Record) -> LinkKeys:
    return (("partner", *record.channel, part.name) for part in record.parts)


HISTORY = History(
    rules=(revisions.reused_id, consent.versions(since="1.1")),
    links=Links(filed=_partners, wanted=_partners),
)
