"""What an Unavailability_MarketDocument keeps from revision to revision."""

from itertools import pairwise

from redispatch.messages.wording import listing, quote
from redispatch.rules.history import Clash, Clashes, Index, Part, Record, history_rule, revisions
from redispatch.rules.history.forwarded import forwarded
from redispatch.rules.history.links import Links, Topics
from redispatch.rules.history.successions import changed_fields, successions
from redispatch.rules.rule import ERROR, WARNING

RESOURCES = ("production_RegisteredResource.mRID", "Asset_RegisteredResource/mRID")
UNIT = "production_RegisteredResource.pSRType.powerSystemResources.mRID"


def _resources(record: Record) -> set[str]:
    return {part.fields[name] for part in record.parts for name in RESOURCES if name in part.fields}


@history_rule("history.resource-changed", ERROR)
def resource_changed(index: Index, format_name: str) -> Clashes:
    """The resource and the unit never change."""
    for old, was, new, now in successions(index, format_name):
        names = (*RESOURCES, "quantity_Measure_Unit.name")
        given = [name for name in names if name in was.fields and name in now.fields]
        if changes := changed_fields(was, now, given):
            yield Clash(new, now.place, old, f"{now.title} has {changes} as in {old.path}")
    for chain in index.chains(format_name):
        for old, new in pairwise(chain):
            before, after = _resources(old), _resources(new)
            all_renamed = old.by_name().keys().isdisjoint(new.by_name())
            if all_renamed and before and after and before.isdisjoint(after):
                found = f"the document is for {listing(sorted(after))}"
                message = f"{found}, but in {old.path} for {listing(sorted(before))}"
                yield Clash(new, new.parts[0].place, old, message)


@history_rule("history.reason-changed", WARNING)
def reason_changed(index: Index, format_name: str) -> Clashes:
    """A series keeps the reason that it began with."""
    for old, was, new, now in successions(index, format_name):
        if changes := changed_fields(was, now, ["Reason/code"]):
            yield Clash(new, now.place, old, f"{now.title} has {changes} as in {old.path}")


def _subject(part: Part) -> str | None:
    return next(filter(None, map(part.fields.get, (UNIT, *RESOURCES))), None)


@history_rule("history.one-message", WARNING)
def one_message(index: Index, format_name: str) -> Clashes:
    """One document has all of a resource's day and type."""
    first: dict[object, Record] = {}
    current = (chain[-1] for chain in index.chains(format_name))
    for record in sorted(current, key=lambda record: (record.created, record.path)):
        for part in record.parts:
            resource = _subject(part)
            key = (record.channel, record.period, resource)
            if resource and (other := first.setdefault(key, record)) is not record:
                found = f"{other.path} reports on {quote(resource)} for the same day"
                yield Clash(record, part.place, other, f"{found}; expected a revision of that")
                break


def _reported(record: Record) -> Topics:
    for part in record.parts:
        yield "day", *record.channel, str(record.period), _subject(part)


LINKS = Links(filed=_reported, wanted=_reported)
HISTORY_RULES = (
    *revisions.DAILY,
    forwarded,
    revisions.type_changed,
    revisions.withdrawal,
    resource_changed,
    reason_changed,
    one_message,
)
