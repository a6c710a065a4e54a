"""A forwarded document against its original."""

from collections.abc import Iterator, Mapping

from redispatch.document.layout import Originals
from redispatch.messages.wording import quote
from redispatch.rules.history.clash import Clash, Clashes, history_rule
from redispatch.rules.history.index import Index
from redispatch.rules.history.record import Part, Record, whole_number
from redispatch.rules.history.successions import changed_fields, changed_values, describe
from redispatch.rules.rule import ERROR


@history_rule("history.forwarded", ERROR)
def forwarded(index: Index, format_name: str) -> Clashes:
    """Each forwarded series repeats the header, the meaning and the values of its original."""
    for record in index.of_format(format_name):
        if originals := record.layout.originals:
            for original in _originals(index, record, record.fields, originals)[:1]:
                for problem in _header(record, original, record.fields, originals):
                    yield Clash(record, originals.created, original, problem)
        yield from _all_series(index, record)


def _all_series(index: Index, record: Record) -> Clashes:
    series_of: dict[int, dict[tuple[str, str], Part]] = {}
    reported: set[str] = set()
    for part in record.parts:
        originals = part.kind.originals if part.kind else None
        if originals is None:
            continue
        for original in _originals(index, record, part.fields, originals)[:1]:
            if id(original) not in series_of:
                series_of[id(original)] = original.by_name()
            problems = [
                *_header(record, original, part.fields, originals),
                *_series(part, original, series_of[id(original)], originals),
            ]
            yield from (
                Clash(record, part.place, original, p) for p in problems if p not in reported
            )
            reported.update(problems)


def _originals(
    index: Index, record: Record, fields: Mapping[str, str], originals: Originals
) -> list[Record]:
    """The files that the fields name, the best match first."""
    named = index.named(fields.get(originals.sender), fields.get(originals.identification))
    revision = whole_number(fields.get(originals.revision or ""))
    created = fields.get(originals.created)
    named = [r for r in named if r.format == record.format and r.fingerprint and r is not record]
    found = [r for r in named if r.header.type == record.header.type]
    found = [r for r in found if r.revision == revision or r.header.created == created]
    return sorted(found, key=lambda r: (r.revision != revision, r.header.created != created))


def _header(
    record: Record, original: Record, fields: Mapping[str, str], originals: Originals
) -> Iterator[str]:
    for name, due in (
        (originals.created, original.header.created),
        (originals.revision, original.header.revision),
    ):
        if name and name in fields and fields[name] != due:
            yield f"{name} is {fields[name]}, but the original in {original.path} has {due}"
    if record.period != original.period:
        yield f"it covers {record.period}, but the original in {original.path} {original.period}"


def _series(
    part: Part, original: Record, its_series: dict[tuple[str, str], Part], originals: Originals
) -> Iterator[str]:
    name = part.fields.get(originals.series or "")
    if name is None or part.kind is None:
        return
    source = its_series.get((part.element, name))
    if source is None:
        yield f"{part.title} names the series {quote(name)}, which {original.path} does not have"
        return
    compared = (*part.kind.meaning, *filter(None, [part.kind.unit]))
    if changes := changed_fields(source, part, compared):
        yield f"{part.title} has {changes} as in the original in {original.path}"
    if values := changed_values(source, part):
        yield f"{part.title} has {describe(values)} as in the original in {original.path}"
