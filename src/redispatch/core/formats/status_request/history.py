"""History rules on a partner's status from one message to the next."""

from redispatch.core.formats import History
from redispatch.core.language import tr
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
            key = record.channel, part.name
            status = part.fields.get("status")
            before = withdrawn.pop(key, None)
            if before:
                message = tr(
                    "{partner} has status {status} after withdrawing consent in {file}; "
                    "that is right only if it joined again",
                    partner=part.name,
                    status=status,
                    file=before.path,
                )
                yield Clash(record, part.place, before, message)
            if status == CONSENT_WITHDRAWN:
                withdrawn[key] = record


def _partner_keys(record: Record) -> LinkKeys:
    """A key for each partner whose status a message gives."""
    return (("partner", *record.channel, part.name) for part in record.parts)


HISTORY = History(
    rules=(revisions.reused_id, consent.versions(since="1.1")),
    links=Links(filed=_partner_keys, wanted=_partner_keys),
)
