"""What changed between two revisions, by series and local time."""

import re
from collections.abc import Iterable, Iterator
from contextlib import suppress
from datetime import date
from decimal import Decimal
from typing import Any, NamedTuple

from redispatch.core.curves import Curve, Stretch, Value, differences, joined, value_text
from redispatch.core.days import Span, local_range, utc_minute, whole_day
from redispatch.core.document import Document, NotInSchema
from redispatch.core.document.fields import Fields, field_type, flatten
from redispatch.core.folders import PathName
from redispatch.core.language import in_prose, tr, tr_in, translatable
from redispatch.core.reading.sources import MAX_SIZE
from redispatch.core.rules.history.record import Part, parts_of
from redispatch.core.validation.pipeline import Checkable, CheckOptions, load, schema_paths
from redispatch.core.wording import printable, shorten
from redispatch.core.xsd.declarations import Declaration
from redispatch.errors import RedispatchError

# An edit names its part and field in English, as programs read them. Only its text is translated.
_FORMAT_VERSION = translatable("format version")
_SERIES = "series "
_AGAIN = " (again)"


class Edit(NamedTuple):
    """One change. `part` is None in the header; `field` is None if the part came or went."""

    part: str | None
    field: str | None
    old: str | None
    new: str | None
    span: Span | None = None
    local_time: str | None = None

    def __str__(self) -> str:
        part = _part_in_words(self.part)
        if self.field is None:
            if self.new is None:
                return printable(tr("{part}: removed", part=part))
            return printable(tr("{part}: added", part=part))
        field = self.field
        if field == _FORMAT_VERSION:
            field = tr(_FORMAT_VERSION)
        place = " ".join(filter(None, (self.local_time, field)))
        return printable(
            f"{part}: {place} {self._in_words(self.old)} -> {self._in_words(self.new)}"
        )

    def _in_words(self, value: str | None) -> str:
        """A series' amount is written as in prose. A field is quoted as the file has it."""
        if value is None:
            return tr_in("value", "none")
        if self.span and re.fullmatch(r"-?[0-9]+\.[0-9]+", value):
            return in_prose(Decimal(value), "f")
        return value

    def to_dict(self) -> dict[str, Any]:
        """The change as plain data for JSON, with `start` and `end` in place of the span."""
        values = self._asdict() | {"start": None, "end": None}
        del values["span"]
        if self.span:
            values["start"] = utc_minute(self.span.start)
            values["end"] = utc_minute(self.span.end)
        return values


def _part_in_words(part: str | None) -> str:
    if part is None:
        return tr_in("document", "header")
    if part.endswith(_AGAIN):
        return tr("{part} (again)", part=_part_in_words(part.removesuffix(_AGAIN)))
    if part.startswith(_SERIES):
        return tr("series {name}", name=part.removeprefix(_SERIES))
    return part


class _Content(NamedTuple):
    """What is compared of a document. It holds no tree, so only one is in memory at a time."""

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
    before = _content_of(load(old, options))
    after = _content_of(load(new, options))
    if before.root.name != after.root.name:
        raise RedispatchError(
            tr("cannot compare {old} with {new}", old=before.root.name, new=after.root.name)
        )
    edits = list(_field_edits(None, before.header, after.header, after.root))
    for title in before.parts | after.parts:
        if title not in after.parts:
            edits.append(Edit(title, field=None, old="present", new=None))
        elif title not in before.parts:
            edits.append(Edit(title, field=None, old=None, new="present"))
        else:
            old_part, new_part = before.parts[title], after.parts[title]
            declaration = after.root.children[new_part.element]
            edits += _field_edits(title, old_part.fields, new_part.fields, declaration)
            edits += _value_edits(title, old_part, new_part, declaration, after.day)
    return edits


def _content_of(document: Document) -> _Content:
    day = None
    if document.layout.period:
        day = whole_day(document.period)
    header = {_FORMAT_VERSION: document.schema.version or ""}
    header |= flatten(document.root, document.layout.part_elements)
    return _Content(document.schema.root, day, header, _parts_by_title(document))


def _parts_by_title(document: Document) -> dict[str, Part]:
    """The series and objects under names like `series TS-1`, by which two revisions are paired."""
    parts: dict[str, Part] = {}
    for part in parts_of(document):
        if part.kind is None:
            title = f"{part.element} {shorten(part.name)}"
        elif part.kind == document.layout.series[0]:
            title = _SERIES + shorten(part.name)
        else:
            title = f"{part.element} {part.name}"
        while title in parts:  # a repeated identification must not hide a series
            title += _AGAIN
        parts[title] = part
    return parts


def _field_edits(
    title: str | None, old: Fields, new: Fields, holder: Declaration
) -> Iterator[Edit]:
    """The fields that differ in the header or in a part, which `holder` declares."""
    for name in old | new:
        before, after = old.get(name), new.get(name)
        if before != after and not _is_same_number(holder, name, before, after):
            yield Edit(title, name, before, after)


def _is_same_number(holder: Declaration, name: str, old: str | None, new: str | None) -> bool:
    """Whether a field holds one number in two spellings, such as 3.6 and 3.60."""
    if not old or not new:
        return False
    with suppress(NotInSchema, ArithmeticError):
        value_type = field_type(holder, name)
        if value_type and value_type.is_number:
            return Decimal(old) == Decimal(new)
    return False


def _value_edits(
    title: str, old: Part, new: Part, series: Declaration, day: date | None
) -> Iterator[Edit]:
    """The times in which a series has other values than before, then those with other reasons."""
    kind = new.kind
    if kind is None or old.curve is None or new.curve is None:
        return
    value_type = field_type(series, f"{kind.period}/{kind.point}/{kind.value}")

    def in_words(value: Value | None) -> str | None:
        if value is None:
            return None
        if value_type is None:
            return value_text(value)
        return value_type.label(value_text(value))

    if old.curve.start is None or new.curve.start is None:
        # A series with an open start has a single value, and no times to compare.
        before, after = _first_value(old.curve), _first_value(new.curve)
        if before != after:
            yield Edit(title, kind.value, in_words(before), in_words(after))
        return
    reason_element = (kind.reason or "").partition("/")[0]
    for field, old_stretches, new_stretches in (
        (kind.value, old.curve.stretches(), new.curve.stretches()),
        (reason_element, _reasons(old, old.curve), _reasons(new, new.curve)),
    ):
        for span, before, after in differences(old_stretches, new_stretches):
            yield Edit(
                title, field, in_words(before), in_words(after), span, local_range(span, day)
            )


def _first_value(curve: Curve) -> Value | None:
    for block in curve.blocks():
        return block.value
    return None


def _reasons(series: Part, curve: Curve) -> list[Stretch]:
    """The times in which a series' points give the same reasons, with their codes."""
    stretches = []
    for position, start, end, _ in curve.blocks():
        if start and position in series.reasons:
            codes = " ".join(series.reasons[position].values())
            stretches.append(Stretch(Span(start, end), codes))
    return joined(stretches)
