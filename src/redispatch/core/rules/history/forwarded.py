"""The rule on forwarding: find the original of a forwarded document, and hold it against that."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from datetime import datetime
from typing import NamedTuple, TypeAlias

from redispatch.core.document import Document
from redispatch.core.document.layout import GRID_OPERATOR, Originals
from redispatch.core.language import tr
from redispatch.core.rules.history.forwarded_content import (
    Deviation,
    Deviations,
    Forwarding,
    ForwardingPolicy,
)
from redispatch.core.rules.history.record import Index, Part, Record, moment, whole_number
from redispatch.core.rules.history.rule import Clash, Clashes, HistoryRule, history_rule
from redispatch.core.rules.rule import ERROR, WARNING
from redispatch.core.wording import quote

PartsByName: TypeAlias = Mapping[tuple[str, str], Part]


class Reference(NamedTuple):
    """The document that the Original… elements name."""

    sender: str | None
    identification: str | None
    revision: str | None
    created: str | None


NO_REFERENCE = Reference(None, None, None, None)


def forwarded_with(policy: ForwardingPolicy) -> HistoryRule:
    """The rule on forwarding, for a format with this policy."""

    def reads(document: Document) -> list[str]:
        return [*document.layout.original_paths, *policy.reads(document)]

    @history_rule("history.forwarded", ERROR, reads)
    def check(index: Index, format_name: str) -> Clashes:
        """A forwarded document names its original rightly, and says the same."""
        for record in index.of_format(format_name):
            by_reference = references(record)
            unreferenced = by_reference.pop(NO_REFERENCE, [])
            for reference, parts in by_reference.items():
                outcomes = []
                for original in _originals(index, record, reference):
                    forwarding = Forwarding(record, original, policy)
                    outcomes.append(list(_clashes(forwarding, reference, parts + unreferenced)))
                # Of several files that may be the original, the one that agrees best is meant.
                yield from min(outcomes, key=_errors_and_total, default=[])

    return check


forwarded = forwarded_with(ForwardingPolicy())


def references(record: Record) -> dict[Reference, list[Part]]:
    """The series or objects of a file, by the original that they name.

    Some kinds of series name none. They count as stemming from the original, if there is only one.
    """
    if record.layout.originals:
        return {_reference(record.fields, record.layout.originals): list(record.parts)}
    found = defaultdict(list)
    for part in record.parts:
        names = _original_elements(part)
        if names:
            found[_reference(part.fields, names)].append(part)
    if len(found) == 1:
        return {next(iter(found)): list(record.parts)}
    return found


def _original_elements(part: Part) -> Originals | None:
    """The names of the elements in which a series refers to its original, if it has such."""
    if part.kind is None:
        return None
    return part.kind.originals


def _reference(fields: Mapping[str, str], names: Originals) -> Reference:
    revision = None
    if names.revision:
        revision = fields.get(names.revision)
    sender, identification = fields.get(names.sender), fields.get(names.identification)
    return Reference(sender, identification, revision, fields.get(names.created))


def _originals(index: Index, record: Record, reference: Reference) -> list[Record]:
    """The files that fit the reference best."""
    revision = whole_number(reference.revision)
    created = moment(reference.created)
    named = index.named(reference.sender, reference.identification)
    readable = [other for other in named if other.fingerprint and other is not record]
    candidates = [other for other in readable if other.format == record.format]

    same_type = [other for other in candidates if other.header.type == record.header.type]
    same_revision = [other for other in same_type if other.revision == revision]
    same_time = [other for other in same_type if other.created == created]
    same_in_both = [other for other in same_revision if other.created == created]
    for fitting in (same_in_both, same_revision, same_time):
        if fitting:
            return fitting
    if not record.is_from_data_provider:
        return []
    # The data provider may have changed the type.
    return [other for other in candidates if (other.revision, other.created) == (revision, created)]


def _errors_and_total(clashes: list[Clash]) -> tuple[int, int]:
    return sum(not clash.doubtful for clash in clashes), len(clashes)


def _clashes(forwarding: Forwarding, reference: Reference, parts: list[Part]) -> Clashes:
    """All that is wrong with the header and with these parts, held against one original."""
    record, original, policy = forwarding
    is_uncertain = _is_uncertain(forwarding, reference)

    def clashes_at(place: str, deviations: Iterable[Deviation]) -> Clashes:
        for severity, message in deviations:
            yield Clash(record, place, original, message, is_uncertain or severity is WARNING)

    names = record.layout.originals
    reference_place = names.created if names else parts[0].place
    yield from clashes_at(reference_place, _header_deviations(forwarding, reference))
    yield from clashes_at("", forwarding.root_deviations())

    sources = original.by_name()
    left_out = dict(sources)
    for part in parts:
        source_name, deviations = _against_source(forwarding, part, sources)
        left_out.pop((part.element, source_name), None)
        yield from clashes_at(part.place, deviations)
    for source in left_out.values():
        is_needed = policy.needs_all_series and _original_elements(source) is not None
        if is_needed or not parts:
            message = tr(
                "{part} of the original in {file} is left out",
                part=source.title,
                file=original.path,
            )
            yield Clash(record, "", original, message, doubtful=True)


def _is_uncertain(forwarding: Forwarding, reference: Reference) -> bool:
    """Whether the document may rightly differ from this original, so that no error is due."""
    record, original, _ = forwarding
    # No source says what a grid operator does with a document that it names as its original.
    if record.header.sender.role == GRID_OPERATOR:
        return True
    # The original that is meant may be one that we do not have.
    if original.header.type != record.header.type:
        return True
    names_other_revision = whole_number(reference.revision) != original.revision
    names_other_time = moment(reference.created) != original.created
    went_elsewhere = original.header.receiver.id != record.header.sender.id
    names_other_file = names_other_revision or (names_other_time and went_elsewhere)
    return names_other_file and record.may_have_overtaken


def _header_deviations(forwarding: Forwarding, reference: Reference) -> Deviations:
    """Where the reference, the type or the period is not that of the original."""
    record, original, _ = forwarding
    header = original.header
    names = record.layout.originals or record.layout.series[0].originals
    assert names
    created = moment(reference.created)
    # Where the original was forwarded itself, the time may be that of the very first document.
    if created not in (None, original.created) and not _refers_to_time(original, created):
        message = _unlike_original(names.created, reference.created, header.created, original)
        yield ERROR, message
    if reference.revision and whole_number(reference.revision) != original.revision:
        message = _unlike_original(names.revision, reference.revision, header.revision, original)
        yield ERROR, message
    if record.header.type != header.type:
        message = tr(
            "the document has type {type}, but the original in {file} has {due}",
            type=record.header.type,
            file=original.path,
            due=header.type,
        )
        yield ERROR, message
    if names.first_identification:
        given = record.fields.get(names.first_identification)
        due = original.fields.get(names.first_identification) or header.identification
        if given and given not in (due, header.identification):
            message = _unlike_original(
                names.first_identification, quote(given), quote(due or ""), original
            )
            yield WARNING, message
    both_have_periods = record.period is not None and original.period is not None
    if both_have_periods and forwarding.is_cut_alike and record.period != original.period:
        message = tr(
            "the document covers {span}, but the original in {file} has {due}",
            span=record.period,
            file=original.path,
            due=original.period,
        )
        yield ERROR, message


def _unlike_original(
    field: str | None, value: str | None, due: str | None, original: Record
) -> str:
    return tr(
        "{field} is {value}, but the original in {file} has {due}",
        field=field,
        value=value,
        file=original.path,
        due=due,
    )


def _refers_to_time(record: Record, created: datetime | None) -> bool:
    """Whether a file names an original that was made at this time."""
    return any(moment(reference.created) == created for reference in references(record))


def _against_source(
    forwarding: Forwarding, part: Part, sources: PartsByName
) -> tuple[str, list[Deviation]]:
    """The name of the series or object that this one was made from, and how it deviates."""
    name = _source_name(part)
    if name is None:
        return _against_nearest(forwarding, part, sources)
    source = sources.get((part.element, name))
    if source:
        return source.name, list(forwarding.part_deviations(part, source))
    if part.kind is None:
        return "", [(ERROR, _not_in_original(part, forwarding.original))]
    message = tr(
        "{series} names the series {name}, which {file} does not have",
        series=part.title,
        name=quote(name),
        file=forwarding.original.path,
    )
    return "", [(ERROR, message)]


def _not_in_original(part: Part, original: Record) -> str:
    return tr("{part} is not in the original in {file}", part=part.title, file=original.path)


def _source_name(part: Part) -> str | None:
    """What a part is called in the original. An object keeps its name; a series may not say."""
    if part.kind is None:
        return part.name
    names = part.kind.originals
    if names is None or names.series is None:
        return None
    return part.fields.get(names.series)


def _against_nearest(
    forwarding: Forwarding, series: Part, sources: PartsByName
) -> tuple[str, list[Deviation]]:
    """For a series that names no source: the name of the most alike, and how it deviates."""
    namesake = sources.get((series.element, series.name))
    if namesake and not any(forwarding.part_deviations(series, namesake)):
        return series.name, []
    deviations = {
        source.name: list(forwarding.part_deviations(series, source))
        for source in sources.values()
        if source.element == series.element
    }
    if not deviations:
        return "", [(WARNING, _not_in_original(series, forwarding.original))]

    def distance(name: str) -> tuple[bool, bool, int]:
        """An equal series comes first, then the namesake, then that with the fewest deviations."""
        return bool(deviations[name]), name != series.name, len(deviations[name])

    nearest = min(deviations, key=distance)
    names = _original_elements(series)
    is_copy = names.sender in series.fields if names else nearest == series.name
    if is_copy:
        return nearest, deviations[nearest]
    # With no sign that it stems from the original, it may be the forwarder's own.
    return nearest, [(WARNING, message) for _, message in deviations[nearest]]
