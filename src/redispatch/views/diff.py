"""What changed between two revisions, by series and local time."""

from collections.abc import Iterable, Iterator
from contextlib import suppress
from datetime import date
from decimal import Decimal
from typing import Any, NamedTuple

from redispatch.core.curves import Stretch, Value, differences, joined, value_text
from redispatch.core.days import Span, local_range, utc_minute, whole_day
from redispatch.core.document import Document, NotInSchema
from redispatch.core.document.fields import Fields, field_type, flatten
from redispatch.core.folders import PathName
from redispatch.core.reading.sources import MAX_SIZE
from redispatch.core.rules.history.record import Part, parts_of
from redispatch.core.validation.pipeline import Checkable, CheckOptions, load, schema_paths
from redispatch.core.wording import printable
from redispatch.core.xsd.declarations import Declaration
from redispatch.errors import RedispatchError


class Edit(NamedTuple):
    """One change. `part` is None in the header; `field` is None if the part came or went."""

    part: str | None
    field: str | None
    old: str | None
    new: str | None
    span: Span | None = None
    local_time: str | None = None

    def __str__(self) -> str:
        if self.field is None:
            return printable(f"{self.part}: {'removed' if self.new is None else 'added'}")
        place = " ".join(filter(None, (self.local_time, self.field)))
        old, new = ("none" if value is None else value for value in (self.old, self.new))
        return printable(f"{self.part or 'header'}: {place} {old} -> {new}")

    def to_dict(self) -> dict[str, Any]:
        start, end = map(utc_minute, self.span) if self.span else (None, None)
        values = self._asdict() | {"start": start, "end": end}
        return {name: value for name, value in values.items() if name != "span"}


class _Content(NamedTuple):
    """What is compared, so that one tree is gone before the next is read."""

    root: Declaration
    day: date | None
    header: Fields
    parts: dict[str, Part]


def diff(
    old: Checkable,
    new: Checkable,
    *,
    schema: PathName | Iterable[PathName] | None = None,
    max_size: int = MAX_SIZE,
) -> list[Edit]:
    """The changes from one document to another of its format. Both must pass the schema.

    `schema` names XSD files to use for the documents of their format and version.
    """
    options = CheckOptions(max_size=max_size, rules=False, further_schemas=schema_paths(schema))
    before, after = _read(load(old, options)), _read(load(new, options))
    if before.root.name != after.root.name:
        raise RedispatchError(f"cannot compare {before.root.name} with {after.root.name}")
    edits = list(_fields(None, before.header, after.header, after.root))
    for title in before.parts | after.parts:
        was, now = before.parts.get(title), after.parts.get(title)
        if was is None or now is None:
            edits.append(Edit(title, None, was and "present", now and "present"))
        else:
            declaration = after.root.children[now.element]
            edits += _fields(title, was.fields, now.fields, declaration)
            edits += _values(title, was, now, declaration, after.day)
    return edits


def _read(document: Document) -> _Content:
    day = whole_day(document.period) if document.layout.period else None
    return _Content(document.schema.root, day, _header(document), _by_title(document))


def _header(document: Document) -> Fields:
    parts = document.layout.part_elements
    return {"format version": document.schema.version or ""} | flatten(document.root, parts)


def _by_title(document: Document) -> dict[str, Part]:
    titled: dict[str, Part] = {}
    for part in parts_of(document):
        title = part.title
        if part.kind and part.kind != document.layout.series[0]:
            title = f"{part.element} {part.name}"
        while title in titled:  # a repeated identification must not hide a series
            title += " (again)"
        titled[title] = part
    return titled


def _fields(title: str | None, old: Fields, new: Fields, holder: Declaration) -> Iterator[Edit]:
    for name in old | new:
        before, after = old.get(name), new.get(name)
        if before != after and not (before and after and _same_number(holder, name, before, after)):
            yield Edit(title, name, before, after)


def _same_number(holder: Declaration, name: str, one: str, other: str) -> bool:
    with suppress(NotInSchema, ArithmeticError):
        own_type = field_type(holder, name)
        return own_type is not None and own_type.is_number and Decimal(one) == Decimal(other)
    return False


def _values(
    title: str, was: Part, now: Part, series: Declaration, day: date | None
) -> Iterator[Edit]:
    kind = now.kind
    if kind is None or was.curve is None or now.curve is None:
        return
    own_type = field_type(series, f"{kind.period}/{kind.point}/{kind.value}")

    def spelt(value: Value | None) -> str | None:
        if value is None:
            return None
        return own_type.label(value_text(value)) if own_type else value_text(value)

    if was.curve.start is None or now.curve.start is None:
        old, new = (next((b.value for b in c.blocks()), None) for c in (was.curve, now.curve))
        yield from [Edit(title, kind.value, spelt(old), spelt(new))] * (old != new)
        return
    for field, before, after in (
        (kind.value, was.curve.stretches(), now.curve.stretches()),
        ((kind.reason or "").partition("/")[0], _reasons(was), _reasons(now)),
    ):
        for span, old, new in differences(before, after):
            yield Edit(title, field, spelt(old), spelt(new), span, local_range(span, day))


def _reasons(part: Part) -> list[Stretch]:
    return joined(
        Stretch(Span(block.start, block.end), " ".join(part.reasons[block.position].values()))
        for block in (part.curve.blocks() if part.curve else ())
        if block.start and block.position in part.reasons
    )
