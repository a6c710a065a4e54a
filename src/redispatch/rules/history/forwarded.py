"""A forwarded document against its original."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from redispatch.document.layout import DATA_PROVIDER, GRID_OPERATOR, Originals
from redispatch.messages.report import Severity
from redispatch.messages.wording import quote
from redispatch.rules.history.clash import Clash, Clashes, HistoryRule, history_rule
from redispatch.rules.history.forwarded_content import Forwarding, Liberties, Problems
from redispatch.rules.history.index import Index
from redispatch.rules.history.record import Part, Record, moment, whole_number
from redispatch.rules.rule import ERROR, WARNING


class Reference(NamedTuple):
    """What the Original… elements say."""

    sender: str | None
    identification: str | None
    revision: str | None
    created: str | None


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


def forwarded_with(liberties: Liberties) -> HistoryRule:
    @history_rule("history.forwarded", ERROR)
    def check(index: Index, format_name: str) -> Clashes:
        """A forwarded document names its original rightly, and says the same."""
        for record in index.of_format(format_name):
            named = references(record)
            for reference, parts in named.items():
                own = parts if len(named) == 1 else parts + named.get(_NO_REFERENCE, [])
                each = [
                    list(_clashes(Forwarding(record, original, liberties), reference, own))
                    for original in _originals(index, record, reference)
                ]
                yield from min(each, key=_gravity, default=[])

    return check


_NO_REFERENCE = Reference(None, None, None, None)
forwarded = forwarded_with(Liberties())


def _gravity(clashes: list[Clash]) -> tuple[int, int]:
    return sum(not clash.doubtful for clash in clashes), len(clashes)


def _originals(index: Index, record: Record, reference: Reference) -> list[Record]:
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


def _clashes(forwarding: Forwarding, reference: Reference, parts: list[Part]) -> Clashes:
    record, original, _ = forwarding
    # No source says what a grid operator does with a document that it names as its original.
    doubtful = record.header.sender.role == GRID_OPERATOR
    # The one that is meant may be absent, if the files tell only part of the story.
    other_revision = whole_number(reference.revision) != original.revision
    doubtful |= original.header.type != record.header.type or (
        other_revision and bool(record.arrived)
    )
    first = record.layout.originals.created if record.layout.originals else parts[0].place
    problems = [(first, *problem) for problem in _header(forwarding, reference)]
    problems += [("", *problem) for problem in forwarding.document_problems()]
    for place, severity, message in (*problems, *_parts(forwarding, parts)):
        yield Clash(record, place, original, message, doubtful or severity is WARNING)


def _header(forwarding: Forwarding, reference: Reference) -> Problems:
    record, original, _ = forwarding
    its = f"but the original in {original.path}"
    names = record.layout.originals or record.layout.series[0].originals
    assert names
    created = moment(reference.created)
    # Where the original was forwarded itself, the time may be that of the very first document.
    times = [original.created, *(moment(earlier.created) for earlier in references(original))]
    if created and created not in times:
        yield ERROR, f"{names.created} is {reference.created}, {its} has {original.header.created}"
    if reference.revision and whole_number(reference.revision) != original.revision:
        yield (
            ERROR,
            f"{names.revision} is {reference.revision}, {its} has {original.header.revision}",
        )
    if record.header.type != original.header.type:
        yield ERROR, f"it has type {record.header.type}, {its} has {original.header.type}"
    if first := record.fields.get(names.first_identification or "?"):
        due = original.fields.get(names.first_identification or "") or reference.identification
        if first not in (due, reference.identification):
            yield (
                WARNING,
                f"{names.first_identification} is {quote(first)}, {its} gives {quote(due or '')}",
            )
    same_cut = record.layout.one_day == original.layout.one_day
    if same_cut and record.period and original.period and record.period != original.period:
        yield ERROR, f"it covers {record.period}, {its} {original.period}"


def _parts(forwarding: Forwarding, parts: list[Part]) -> Iterator[tuple[str, Severity, str]]:
    original = forwarding.original
    by_name, used = original.by_name(), set()
    for part in parts:
        originals = part.kind.originals if part.kind else None
        name = part.fields.get(originals.series or "") if originals else None
        is_named = name is not None or part.kind is None
        name = part.name if name is None else name
        sources = [source] if (source := by_name.get((part.element, name))) else []
        if not is_named and (not source or any(forwarding.part_problems(part, source))):
            sources += [other for other in original.parts if other.element == part.element]
        if not sources:
            what = f"names the series {quote(name)}, which" if part.kind else "is one that"
            found = f"{part.title} {what if is_named else 'is one that'} {original.path}"
            yield part.place, ERROR if is_named else WARNING, f"{found} does not have"
            continue
        each = ((list(forwarding.part_problems(part, s)), s.name) for s in sources)
        problems, name = min(each, key=lambda pair: len(pair[0]))
        used.add((part.element, name))
        is_own = originals is not None and originals.sender not in part.fields
        certain = is_named or (source is not None and not is_own)
        yield from ((part.place, s if certain else WARNING, text) for s, text in problems)
    for key, source in by_name.items():
        belongs = forwarding.liberties.whole and source.kind and source.kind.originals
        if key not in used and (belongs or not parts):
            yield "", WARNING, f"{source.title} of the original in {original.path} is left out"
