"""A forwarded document against its original."""

from collections import defaultdict
from collections.abc import Mapping
from datetime import datetime
from typing import NamedTuple

from redispatch.core.document import Document
from redispatch.core.document.layout import DATA_PROVIDER, GRID_OPERATOR, Originals
from redispatch.core.rules.history.forwarded_content import Deviations, Forwarding, Liberties
from redispatch.core.rules.history.record import Index, Part, Record, moment, whole_number
from redispatch.core.rules.history.rule import Clash, Clashes, HistoryRule, history_rule
from redispatch.core.rules.rule import ERROR, WARNING
from redispatch.core.wording import quote

# JOINED: Finds the document that a forwarded one was made from.


class Reference(NamedTuple):
    """What the Original… elements say."""

    sender: str | None
    identification: str | None
    revision: str | None
    created: str | None


NO_REFERENCE = Reference(None, None, None, None)


def _reference(fields: Mapping[str, str], names: Originals) -> Reference:
    elements = names.sender, names.identification, names.revision, names.created
    return Reference(*(fields.get(name) if name else None for name in elements))


def references(record: Record) -> dict[Reference, list[Part]]:
    """The series or objects by the original that they name. Some kinds name none of their own."""
    if record.layout.originals:
        return {_reference(record.fields, record.layout.originals): list(record.parts)}
    found = defaultdict(list)
    for part in record.parts:
        if part.kind and part.kind.originals:
            found[_reference(part.fields, part.kind.originals)].append(part)
    if len(found) == 1:
        return {next(iter(found)): list(record.parts)}
    return found


def originals_of(index: Index, record: Record, reference: Reference) -> list[Record]:
    """The files that fit the reference best."""
    revision, created = whole_number(reference.revision), moment(reference.created)
    named = index.named(reference.sender, reference.identification)
    named = [r for r in named if r.format == record.format and r.fingerprint and r is not record]
    same_type = [r for r in named if r.header.type == record.header.type]
    same_revision = [r for r in same_type if r.revision == revision]
    same_time = [r for r in same_type if r.created == created]
    retyped = [r for r in named if (r.revision, r.created) == (revision, created)]
    return (
        [r for r in same_revision if r.created == created]
        or same_revision
        or same_time
        or (retyped if record.header.sender.role == DATA_PROVIDER else [])
    )


def forwarded_with(liberties: Liberties) -> HistoryRule:
    def reads(document: Document) -> list[str]:
        return [*document.layout.original_paths, *liberties.reads(document)]

    @history_rule("history.forwarded", ERROR, reads)
    def check(index: Index, format_name: str) -> Clashes:
        """A forwarded document names its original rightly, and says the same."""
        for record in index.of_format(format_name):
            named = references(record)
            unnamed = named.pop(NO_REFERENCE, [])
            for reference, parts in named.items():
                each = [
                    list(
                        _clashes(
                            Forwarding(record, original, liberties), reference, parts + unnamed
                        )
                    )
                    for original in originals_of(index, record, reference)
                ]
                yield from min(each, key=_gravity, default=[])

    return check


forwarded = forwarded_with(Liberties())


def _gravity(clashes: list[Clash]) -> tuple[int, int]:
    return sum(not clash.doubtful for clash in clashes), len(clashes)


def _is_doubtful(forwarding: Forwarding, reference: Reference) -> bool:
    record, original, _ = forwarding
    # No source says what a grid operator does with a document that it names as its original.
    if record.header.sender.role == GRID_OPERATOR:
        return True
    # The original that is meant may be one that we do not have.
    other_revision = whole_number(reference.revision) != original.revision
    return original.header.type != record.header.type or bool(other_revision and record.arrived)


def _clashes(forwarding: Forwarding, reference: Reference, parts: list[Part]) -> Clashes:
    record, original, liberties = forwarding
    doubtful = _is_doubtful(forwarding, reference)

    def at(place: str, problems: Deviations) -> Clashes:
        return (Clash(record, place, original, m, doubtful or s is WARNING) for s, m in problems)

    place = record.layout.originals.created if record.layout.originals else parts[0].place
    yield from at(place, _header(forwarding, reference))
    yield from at("", forwarding.document_problems())
    sources = original.by_name()
    left_out = dict(sources)
    for part in parts:
        source, problems = _with_source(forwarding, part, sources)
        left_out.pop((part.element, source), None)
        yield from at(part.place, problems)
    for lost in left_out.values():
        if not parts or (liberties.whole and lost.kind and lost.kind.originals):
            message = f"{lost.title} of the original in {original.path} is left out"
            yield Clash(record, "", original, message, doubtful=True)


def _header(forwarding: Forwarding, reference: Reference) -> Deviations:
    record, original, _ = forwarding
    its, header = f"but the original in {original.path} has", original.header
    names = record.layout.originals or record.layout.series[0].originals
    assert names
    created = moment(reference.created)
    # Where the original was forwarded itself, the time may be that of the very first document.
    if created not in (None, original.created) and not _names_time(original, created):
        yield ERROR, f"{names.created} is {reference.created}, {its} {header.created}"
    if reference.revision and whole_number(reference.revision) != original.revision:
        yield ERROR, f"{names.revision} is {reference.revision}, {its} {header.revision}"
    if record.header.type != header.type:
        yield ERROR, f"it has type {record.header.type}, {its} {header.type}"
    if (name := names.first_identification) and (first := record.fields.get(name)):
        due = original.fields.get(name) or header.identification or ""
        if first not in (due, header.identification):
            yield WARNING, f"{name} is {quote(first)}, {its} {quote(due)}"
    same_cut = record.layout.one_day == original.layout.one_day
    if same_cut and record.period and original.period and record.period != original.period:
        yield ERROR, f"it covers {record.period}, {its} {original.period}"


def _names_time(record: Record, created: datetime | None) -> bool:
    return any(moment(reference.created) == created for reference in references(record))


def _with_source(
    forwarding: Forwarding, part: Part, sources: dict[tuple[str, str], Part]
) -> tuple[str, Deviations]:
    """The name of the series or object that this one was made from, and how it differs."""
    originals, path = part.kind.originals if part.kind else None, forwarding.original.path
    name = part.fields.get(originals.series or "") if originals else None
    if part.kind is None or name is not None:
        if source := sources.get((part.element, part.name if name is None else name)):
            return source.name, forwarding.part_problems(part, source)
        which = "is one that" if name is None else f"names the series {quote(name)}, which"
        return "", iter([(ERROR, f"{part.title} {which} {path} does not have")])

    namesake = sources.get((part.element, part.name))
    if namesake and not any(forwarding.part_problems(part, namesake)):
        return part.name, iter(())
    each = {
        source.name: list(forwarding.part_problems(part, source))
        for source in sources.values()
        if source.element == part.element
    }
    if not each:
        return "", iter([(WARNING, f"{part.title} is one that {path} does not have")])
    name = min(each, key=lambda name: (bool(each[name]), name != part.name, len(each[name])))
    # With no sign that it stems from the original, it may be the forwarder's own.
    is_copy = originals.sender in part.fields if originals else name == part.name
    return name, ((severity if is_copy else WARNING, text) for severity, text in each[name])
