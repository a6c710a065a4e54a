"""What an Unavailability_MarketDocument keeps from revision to revision."""

from collections.abc import Iterator
from itertools import pairwise

from redispatch.core.document import Document
from redispatch.core.document.layout import under
from redispatch.core.formats import History
from redispatch.core.language import tr
from redispatch.core.rules.history import revisions
from redispatch.core.rules.history.field_changes import FieldChange, is_forced
from redispatch.core.rules.history.forwarded import forwarded
from redispatch.core.rules.history.record import Index, Part, Record
from redispatch.core.rules.history.rule import Clash, Clashes, LinkKeys, Links, fields, history_rule
from redispatch.core.rules.history.series_changes import SeriesPair, series_pairs
from redispatch.core.rules.rule import ERROR, WARNING
from redispatch.core.wording import listing, quote

RESOURCES = ("production_RegisteredResource.mRID", "Asset_RegisteredResource/mRID")
TECHNICAL_RESOURCE = "production_RegisteredResource.pSRType.powerSystemResources.mRID"
REASON = "Reason/code"
UNIT = "quantity_Measure_Unit.name"
_SUBJECTS = under("TimeSeries", TECHNICAL_RESOURCE, *RESOURCES)


def _all_codes(series: Part) -> set[str]:
    """The codes of a series' resource and of its technical resource."""
    names = (TECHNICAL_RESOURCE, *RESOURCES)
    return {series.fields[name] for name in names if name in series.fields}


def _resources(record: Record) -> set[str]:
    """The codes of all resources in a document, without the technical ones."""
    return {part.fields[name] for part in record.parts for name in RESOURCES if name in part.fields}


def _revision_pairs(index: Index, format_name: str) -> Iterator[tuple[Record, Record]]:
    """Each revision that has series, after the last one before it that has."""
    for chain in index.chains(format_name):
        yield from pairwise(record for record in chain if record.parts)


def _continued_series(index: Index, format_name: str) -> Iterator[SeriesPair]:
    """Each series with its last earlier appearance, even if the one of an event was renamed."""
    yield from series_pairs(index, format_name)
    for old, new in _revision_pairs(index, format_name):
        is_event = not old.layout.one_day and len(old.parts) == len(new.parts) == 1
        if is_event and old.parts[0].name != new.parts[0].name:
            yield SeriesPair(old, old.parts[0], new, new.parts[0])


def _has_other_resources(old: Record, new: Record) -> bool:
    """Whether both revisions name resources, and have none in common."""
    before, after = _resources(old), _resources(new)
    if not before or not after:
        return False
    return before.isdisjoint(after)


@history_rule("history.resource-changed", ERROR, fields(*under("TimeSeries", *RESOURCES, UNIT)))
def resource_changed(index: Index, format_name: str) -> Clashes:
    """The resource and the unit of measure never change."""
    for pair in series_pairs(index, format_name):
        changes = pair.changes((*RESOURCES, UNIT))
        changes = [change for change in changes if not change.is_one_sided]
        # The series may only have swapped their identifications.
        renumbered = {change.new for change in changes} <= _resources(pair.old)
        yield from pair.clashes(changes, doubtful=renumbered)
    for old, new in _revision_pairs(index, format_name):
        if old.by_name().keys().isdisjoint(new.by_name()) and _has_other_resources(old, new):
            before = listing(sorted(_resources(old)))
            after = listing(sorted(_resources(new)))
            message = tr(
                "the document is for {resources}, but in {file} for {earlier_resources}",
                resources=after,
                file=old.path,
                earlier_resources=before,
            )
            yield Clash(new, new.parts[0].place, old, message)


@history_rule("history.resource-added", WARNING, fields(*_SUBJECTS))
def resource_added(index: Index, format_name: str) -> Clashes:
    """A revision names no further resource or technical resource, and a series keeps its own."""
    for old, new in _revision_pairs(index, format_name):
        if _has_other_resources(old, new):  # `history.resource-changed` reports that
            continue
        known_codes = [_all_codes(series) for series in old.parts]
        before = old.by_name()
        for series in new.parts:
            codes = _all_codes(series)
            old_series = before.get((series.element, series.name))
            if old_series:
                pair = SeriesPair(old, old_series, new, series)
                changes = [
                    change
                    for change in pair.changes((TECHNICAL_RESOURCE, *RESOURCES))
                    if change.name == TECHNICAL_RESOURCE or change.is_one_sided
                ]
                yield from pair.clashes(changes)
            elif not any(codes.issubset(known) for known in known_codes):
                message = tr(
                    "{series} is for {resources}, which {file} is not; "
                    "expected a document of its own",
                    series=series.title,
                    resources=listing(sorted(codes)),
                    file=old.path,
                )
                yield Clash(new, series.place, old, message)


def _reason_field(document: Document) -> list[str]:
    if document.layout.one_day:
        return [f"TimeSeries/{REASON}"]
    return [REASON]


@history_rule("history.reason-changed", ERROR, _reason_field)
def reason_changed(index: Index, format_name: str) -> Clashes:
    """A series keeps the reason that it began with."""
    for pair in _continued_series(index, format_name):
        old, old_series, new, new_series = pair
        change = FieldChange(REASON, _reason(old, old_series), _reason(new, new_series))
        if change.old != change.new and not is_forced(change, new_series.element, old, new):
            yield from pair.clashes([change], doubtful=change.is_one_sided)


def _reason(record: Record, series: Part) -> str | None:
    """The reason for a series: its own on a day, and the document's in an event."""
    if record.layout.one_day:
        return series.fields.get(REASON)
    return record.fields.get(REASON)


@history_rule("history.business-type", ERROR, fields("TimeSeries/businessType"))
def business_type(index: Index, format_name: str) -> Clashes:
    """All revisions of an event have the same businessType."""
    for pair in _continued_series(index, format_name):
        yield from pair.clashes(pair.changes(["businessType"]))


def _subject(series: Part) -> str | None:
    """The code of what a series reports on: its technical resource, or else its resource."""
    for name in (TECHNICAL_RESOURCE, *RESOURCES):
        if series.fields.get(name):
            return series.fields[name]
    return None


@history_rule("history.one-message", WARNING, fields(*_SUBJECTS))
def one_message(index: Index, format_name: str) -> Clashes:
    """One document has all of a resource's day and type."""
    first: dict[object, Record] = {}
    current = (chain[-1] for chain in index.chains(format_name))
    for record in sorted(current, key=lambda record: (record.created, record.path)):
        for part in record.parts:
            resource = _subject(part)
            if resource is None:
                continue
            other = first.setdefault((record.channel, record.period, resource), record)
            if other is not record:
                message = tr(
                    "{file} reports on {resource} for the same day; expected a revision of that",
                    file=other.path,
                    resource=quote(resource),
                )
                yield Clash(record, part.place, other, message)
                break


def _day_keys(record: Record) -> LinkKeys:
    """A key for the day of each resource that a document reports on."""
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
    links=Links(filed=_day_keys, wanted=_day_keys),
)
