"""What an Unavailability_MarketDocument keeps from revision to revision."""

from collections.abc import Iterator
from itertools import pairwise

from redispatch.core.document import Document
from redispatch.core.document.layout import under
from redispatch.core.formats import History
from redispatch.core.rules.history import revisions
from redispatch.core.rules.history.field_changes import FieldChange, is_forced
from redispatch.core.rules.history.forwarded import forwarded
from redispatch.core.rules.history.record import Index, Part, Record
from redispatch.core.rules.history.rule import Clash, Clashes, LinkKeys, Links, fields, history_rule
from redispatch.core.rules.history.series_changes import SeriesPair, series_pairs
from redispatch.core.rules.rule import ERROR, WARNING
from redispatch.core.wording import listing, quote

RESOURCES = ("production_RegisteredResource.mRID", "Asset_RegisteredResource/mRID")
UNIT = "production_RegisteredResource.pSRType.powerSystemResources.mRID"
REASON = "Reason/code"
MEASURE = "quantity_Measure_Unit.name"
_SUBJECTS = under("TimeSeries", UNIT, *RESOURCES)


def _resources(part: Part) -> set[str]:
    return {part.fields[name] for name in (UNIT, *RESOURCES) if name in part.fields}


def _codes(record: Record) -> set[str]:
    return {part.fields[n] for part in record.parts for n in RESOURCES if n in part.fields}


def _reports(index: Index, format_name: str) -> Iterator[tuple[Record, Record]]:
    """Each revision that has series, with the last one before it."""
    for chain in index.chains(format_name):
        yield from pairwise(record for record in chain if record.parts)


def _successions(index: Index, format_name: str) -> Iterator[SeriesPair]:
    """The one series of an event carries on whatever it is called."""
    yield from series_pairs(index, format_name)
    for old, new in _reports(index, format_name):
        is_event = not old.layout.one_day and len(old.parts) == len(new.parts) == 1
        if is_event and old.parts[0].name != new.parts[0].name:
            yield SeriesPair(old, old.parts[0], new, new.parts[0])


def _other_resources(old: Record, new: Record) -> bool:
    before, after = _codes(old), _codes(new)
    return bool(before and after and before.isdisjoint(after))


@history_rule("history.resource-changed", ERROR, fields(*under("TimeSeries", *RESOURCES, MEASURE)))
def resource_changed(index: Index, format_name: str) -> Clashes:
    """The resource and the unit of measure never change."""
    for succession in series_pairs(index, format_name):
        changes = succession.changes((*RESOURCES, MEASURE))
        changes = [change for change in changes if None not in change]
        renumbered = {change.new for change in changes} <= _codes(succession.old)
        yield from succession.clashes(changes, doubtful=renumbered)
    for old, new in _reports(index, format_name):
        if old.by_name().keys().isdisjoint(new.by_name()) and _other_resources(old, new):
            after, before = (listing(sorted(_codes(record))) for record in (new, old))
            message = f"the document is for {after}, but in {old.path} for {before}"
            yield Clash(new, new.parts[0].place, old, message)


@history_rule("history.resource-added", WARNING, fields(*_SUBJECTS))
def resource_added(index: Index, format_name: str) -> Clashes:
    """A revision names no further resource or technical resource, and a series keeps its own."""
    for old, new in _reports(index, format_name):
        known, before = [_resources(part) for part in old.parts], old.by_name()
        for now in () if _other_resources(old, new) else new.parts:
            codes = _resources(now)
            if was := before.get((now.element, now.name)):
                succession = SeriesPair(old, was, new, now)
                changes = succession.changes((UNIT, *RESOURCES))
                yield from succession.clashes([c for c in changes if c.name == UNIT or None in c])
            elif not any(codes <= own for own in known):
                found = f"{now.title} is for {listing(sorted(codes))}, which {old.path} is not"
                yield Clash(new, now.place, old, f"{found}; expected a document of its own")


def _reason_field(document: Document) -> list[str]:
    return [f"TimeSeries/{REASON}" if document.layout.one_day else REASON]


@history_rule("history.reason-changed", ERROR, _reason_field)
def reason_changed(index: Index, format_name: str) -> Clashes:
    """A series keeps the reason that it began with."""
    for succession in _successions(index, format_name):
        old, was, new, now = succession
        change = FieldChange(REASON, _reason(old, was), _reason(new, now))
        if change.old != change.new and not is_forced(change, now.element, old, new):
            yield from succession.clashes([change], doubtful=None in change)


def _reason(record: Record, part: Part) -> str | None:
    """An event has it under the root."""
    return (part if record.layout.one_day else record).fields.get(REASON)


@history_rule("history.business-type", ERROR, fields("TimeSeries/businessType"))
def business_type(index: Index, format_name: str) -> Clashes:
    """All revisions of an event have the same businessType."""
    for succession in _successions(index, format_name):
        yield from succession.clashes(succession.changes(["businessType"]))


def _subject(part: Part) -> str | None:
    return next(filter(None, map(part.fields.get, (UNIT, *RESOURCES))), None)


@history_rule("history.one-message", WARNING, fields(*_SUBJECTS))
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


def _reported(record: Record) -> LinkKeys:
    for part in record.parts:
        yield "day", *record.channel, str(record.period), _subject(part)


# The informational schemas up to 1.0b state nothing on revisions.
HISTORY = History(
    rules=(
        revisions.reused_id.versions(since="1.0c", elsewhere=WARNING),
        revisions.skipped_revision,
        revisions.type_changed.versions(since="1.0c", elsewhere=WARNING),
        revisions.day_changed.as_warning().versions(since="1.1"),
        revisions.withdrawal,
        forwarded,
        resource_changed.versions(since="1.0c", elsewhere=WARNING),
        resource_added,
        reason_changed.versions(since="1.0c", until="1.0c", elsewhere=WARNING),
        business_type.versions(since="1.0c", until="1.0c"),
        business_type.as_warning().versions(until="1.0b"),
        one_message.versions(since="1.1"),
    ),
    links=Links(filed=_reported, wanted=_reported),
)
