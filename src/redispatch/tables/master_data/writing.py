"""Writes the workbook of master data, blank or filled from a document.

The document's objects are first listed as rows, kind by kind. Each kind then gets a sheet, with
drop-down lists, and with identifiers as text.
"""

import io
import re
from collections import Counter
from collections.abc import Iterator
from datetime import date, datetime
from typing import NamedTuple, TypeAlias

from redispatch.authoring.master_data.headings import Slot
from redispatch.authoring.master_data.kinds import (
    ITEM,
    ObjectField,
    ObjectKind,
    ObjectVocabulary,
    kinds_of,
)
from redispatch.authoring.master_data.rows import YES
from redispatch.core.days import BERLIN, read_utc, readings
from redispatch.core.document import Document, Layout, Node
from redispatch.core.document.editing import usual_scheme
from redispatch.core.document.fields import flatten, without_indexes
from redispatch.core.formats import layout_of
from redispatch.core.language import tr, translatable
from redispatch.core.xsd.catalogue import FormatVersion
from redispatch.core.xsd.schema import Schema
from redispatch.tables.master_data import (
    COMMENT,
    DOCUMENT_SHEET,
    FORMAT,
    MARKER,
    VERSION,
    WORKBOOK_VERSION,
)
from redispatch.tables.workbook_writing import (
    CellContent,
    CellRange,
    CellStyle,
    SheetWriter,
    code_labels,
    new_workbook,
    number_cell,
    text_cell,
    wall_clock,
)

# How far below the last object the drop-down lists reach.
_SPARE_ROWS = 2000
# A list, such as that of the Messlokationen, begins with at most so many empty columns.
_MOST_EMPTY_ITEMS = 4

_INDEX = re.compile(r"\[(\d+)\]")
_ADVICE = (
    translatable(
        "Yellow fields with * are required. A field for a code has a list to choose from."
    ),
    translatable(
        "The other sheets have a row for each object. Leave empty those that you do not need."
    ),
    translatable("A plant's operator begins with Steuerbare Ressourcen and Technische Ressourcen."),
    translatable("A list, such as Messlokation 1, takes further columns: number them on."),
    translatable("Begin the name of a column or a sheet of your own with #."),
)


class _ListedObject(NamedTuple):
    """An object as a row. `owner_codes` are the codes of the objects that it lies in."""

    owner_codes: list[str]
    values: dict[Slot, str]


# The document's kind comes first, with a single row for its header.
_RowsByKind: TypeAlias = dict[ObjectKind, list[_ListedObject]]


def blank_workbook(entry: FormatVersion, vocabulary: ObjectVocabulary) -> bytes:
    """The content of a workbook to fill in."""
    document_kind = kinds_of(entry.schema.root, vocabulary)
    rows: _RowsByKind = {kind: [] for kind in document_kind.walk()}
    rows[document_kind].append(_ListedObject([], {}))
    return _write_workbook(entry.schema, layout_of(entry.format, entry.version), rows)


def filled_workbook(document: Document, vocabulary: ObjectVocabulary) -> bytes:
    """The content of a workbook with the document's header and objects."""
    rows = _list_objects(document.root, kinds_of(document.schema.root, vocabulary))
    return _write_workbook(document.schema, document.layout, rows)


def _list_objects(root: Node, document_kind: ObjectKind) -> _RowsByKind:
    rows: _RowsByKind = {kind: [] for kind in document_kind.walk()}
    occurrences: Counter[tuple[object, ...]] = Counter()

    def visit(node: Node, kind: ObjectKind, codes: list[str], shown_codes: list[str]) -> None:
        """`codes` are those of the node's owners. `shown_codes` may end in `#2` for a twin."""
        rows[kind].append(_ListedObject(shown_codes, _values(node, kind)))
        if kind.owner and kind.parts:
            codes = [*codes, node.value]
            occurrences[kind, *codes] += 1
            number = occurrences[kind, *codes]
            shown_codes = list(codes)
            if number > 1:
                shown_codes[-1] += f" #{number}"
        for part in kind.parts:
            for child in node.findall(part.path):
                visit(child, part, codes, shown_codes)

    visit(root, document_kind, [], [])
    return rows


def _values(node: Node, kind: ObjectKind) -> dict[Slot, str]:
    """The texts of an object's cells, without those that `build` fills in by itself."""
    columns = {name.replace(f"[{ITEM}]", ""): column for name, column in kind.columns.items()}
    fields = flatten(node, skip=[part.path for part in kind.parts])
    values = {}
    for name, text in fields.items():
        column = columns.get(without_indexes(name))
        if column is None:
            continue
        index = _INDEX.search(name)
        slot = Slot(column, int(index[1])) if index else Slot(column)
        element_value = fields.get(name.partition("@")[0], "")
        if column.type is None:  # an empty element, which counts by being there
            values[slot] = YES.shown
        elif text != _default(kind, slot, element_value):
            values[slot] = text
    return values


def _default(kind: ObjectKind, slot: Slot, element_value: str) -> str | None:
    """What `build` takes for an empty cell: an item's rank, or an identifier's coding scheme."""
    column = slot.column
    if not column.rare or column.type is None:
        return None
    if column.name.endswith(f"@{kind.vocabulary.rank_attribute}"):
        return str(slot.number)
    if len(column.type.codes) > 1:
        return usual_scheme(element_value)
    return None


def _write_workbook(schema: Schema, layout: Layout, rows: _RowsByKind) -> bytes:
    document_kind, *kinds = rows
    # The sheets follow the vocabulary's order. Kinds that it does not name come last.
    names = [name for name, _ in document_kind.vocabulary.kinds.values()]
    places = {name: place for place, name in enumerate(names)}
    kinds.sort(key=lambda kind: places.get(kind.name, len(places)))

    content = io.BytesIO()
    with new_workbook(content) as book:
        # All are added before any is written, so that the hidden sheet of codes comes last.
        document_sheet = book.add_sheet(DOCUMENT_SHEET.shown)
        sheets = {kind: book.add_sheet(kind.name) for kind in kinds}
        _write_document_sheet(document_sheet, schema, layout, document_kind, rows[document_kind][0])
        for kind, sheet in sheets.items():
            _write_object_sheet(sheet, kind, rows)
    return content.getvalue()


def _write_document_sheet(
    sheet: SheetWriter, schema: Schema, layout: Layout, kind: ObjectKind, header: _ListedObject
) -> None:
    """Write the header, with a row for each field: its heading, its value and a hint."""
    for column, width in enumerate((40, 52, 44)):
        sheet.set_column(column, width)
    sheet.print_one_page_wide()

    marks = {MARKER: str(WORKBOOK_VERSION), FORMAT: schema.format, VERSION: schema.version or ""}
    for row, (heading, text) in enumerate(marks.items()):
        _write_heading(sheet, row, 0, heading, required=False)
        sheet.write(row, 1, text, CellStyle.TEXT)

    # Only a forwarded document names an original, so these fields are not offered.
    original_fields = layout.originals or ()
    slots = [
        slot
        for slot in _slots(kind, [header])
        if slot in header.values or slot.column.name not in original_fields
    ]
    automatic = (layout.identification, layout.created)
    hints = _hints(layout)
    for row, slot in enumerate(slots, len(marks)):
        is_required = _is_required(slot) and slot.column.name not in automatic
        _write_heading(sheet, row, 0, slot.heading, is_required)
        if slot in header.values:
            _write_value(sheet, row, 1, slot.column, header.values[slot])
        else:
            sheet.write(row, 1, None, _style(slot.column))
        if hint := hints.get(slot.column.name):
            sheet.write(row, 2, f"{COMMENT} {hint}", CellStyle.HINT)
        sheet.offer(CellRange(row, 1, row, 1), code_labels(slot.column.type))

    for row, line in enumerate(_ADVICE, len(marks) + len(slots) + 1):
        sheet.write(row, 0, f"{COMMENT} {tr(line)}", CellStyle.HINT)


def _hints(layout: Layout) -> dict[str, str]:
    """What to enter into the fields of the header that have no list."""
    return {
        layout.identification: tr("if empty, a new one is made up"),
        layout.created: tr("if empty, the time of building"),
        layout.sender: tr("your MP-ID, 13 digits"),
        layout.receiver: tr("the receiver's MP-ID, 13 digits"),
    }


def _write_object_sheet(sheet: SheetWriter, kind: ObjectKind, rows: _RowsByKind) -> None:
    """Write a row for each object of a kind: the codes of its owners, then its values."""
    objects = rows[kind]
    owners = kind.owners
    slots = list(_slots(kind, objects))
    last_row = len(objects) + _SPARE_ROWS

    sheet.set_row_height(0, 48)
    for column, owner in enumerate(owners):
        _write_heading(sheet, 0, column, owner.code_heading, required=owner is kind.owner)
        sheet.set_column(column, 17, CellStyle.TEXT)
        sheet.offer_column(
            CellRange(1, column, last_row, column),
            sheet_name=owner.name,
            column=len(owner.owners),
            rows=len(rows[owner]) + _SPARE_ROWS,
        )
    for column, slot in enumerate(slots, len(owners)):
        _write_heading(sheet, 0, column, slot.heading, required=_is_required(slot))
        sheet.set_column(column, _width(slot), _style(slot.column))
        sheet.offer(CellRange(1, column, last_row, column), code_labels(slot.column.type))

    code_columns = len(owners)
    if "" in kind.columns:  # the object has a code itself
        code_columns += 1
    sheet.freeze(rows=1, columns=code_columns)
    sheet.add_filter(CellRange(0, 0, len(objects), len(owners) + len(slots) - 1))

    for row, (owner_codes, values) in enumerate(objects, 1):
        for column, code in enumerate(owner_codes):
            sheet.write(row, column, text_cell(code), CellStyle.TEXT)
        for column, slot in enumerate(slots, len(owners)):
            if slot in values:
                _write_value(sheet, row, column, slot.column, values[slot])


def _slots(kind: ObjectKind, objects: list[_ListedObject]) -> Iterator[Slot]:
    """The columns to show: all that have a value, and all that are likely to get one."""
    used: set[Slot] = set()
    for listed in objects:
        used.update(listed.values)
    counts = {column: _empty_column_count(column) for column in kind.columns.values()}
    for column, number in used:
        counts[column] = max(counts[column], number)
    for column, count in counts.items():
        for number in range(1, count + 1):
            yield Slot(column, number)


def _empty_column_count(field: ObjectField) -> int:
    """How many columns a field gets even if no object has a value for it."""
    if field.rare:
        return 0
    if field.items and field.items.most:
        return min(field.items.most, _MOST_EMPTY_ITEMS)
    return 1


def _is_required(slot: Slot) -> bool:
    is_always_due = slot.column.due_with == ""
    if not is_always_due:
        return False
    items = slot.column.items
    return items is None or slot.number <= items.least


def _width(slot: Slot) -> int:
    """A width that fits the longest word of the heading and the values, within limits."""
    declared = slot.column.type
    widths = [len(word) + 5 for word in slot.heading.split()]
    if declared and declared.codes:
        widths += [len(label) for label in code_labels(declared)]
    elif declared and not declared.is_number:
        length = declared.facets.get("length", declared.facets.get("maxLength", 33))
        widths.append(int(length) + 6)
    return min(max(12, *widths), 46)


def _style(field: ObjectField) -> CellStyle:
    """The style that suits the field's type."""
    if field.type is None:
        return CellStyle.TEXT
    if field.type.is_number:
        return CellStyle.NUMBER
    if field.type.base == "date":
        return CellStyle.DATE
    if field.type.base == "dateTime":
        return CellStyle.TIME_WITH_SECONDS
    return CellStyle.TEXT


def _write_heading(sheet: SheetWriter, row: int, column: int, text: str, required: bool) -> None:
    if required:
        sheet.write(row, column, f"{text} *", CellStyle.REQUIRED_HEADING)
    else:
        sheet.write(row, column, text, CellStyle.OPTIONAL_HEADING)


def _write_value(sheet: SheetWriter, row: int, column: int, field: ObjectField, text: str) -> None:
    cell = _cell(field, text)
    style = CellStyle.TEXT if isinstance(cell, str) else _style(field)
    sheet.write(row, column, cell, style)


def _cell(field: ObjectField, text: str) -> CellContent:
    """A value as Excel's number or date, if that loses nothing; else as text."""
    declared = field.type
    if declared is None:
        return text
    if declared.codes:
        return declared.label(text)
    if declared.is_number:
        return number_cell(text)
    if declared.base == "dateTime":
        return _time_cell(read_utc(text))
    if declared.base == "date":
        has_no_zone = len(text) == len("2000-01-01")
        if has_no_zone and text >= "2000":
            return date.fromisoformat(text)
    return text_cell(text)


def _time_cell(instant: datetime) -> datetime | str:
    """German local time; as text with its offset in the hour that occurs twice."""
    clock = wall_clock(instant)
    if len(readings(clock)) == 1:
        return clock
    return instant.astimezone(BERLIN).isoformat(" ")
