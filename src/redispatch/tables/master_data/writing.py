"""Writes the workbook, with drop-down lists, and with identifiers as text."""

import io
import re
from collections import Counter
from collections.abc import Iterator
from datetime import date, datetime
from typing import Any, NamedTuple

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
from redispatch.core.document.fields import flatten
from redispatch.core.formats import layout_of
from redispatch.core.xsd.catalogue import FormatVersion
from redispatch.core.xsd.schema import Schema
from redispatch.tables.cells.grid import column_letters
from redispatch.tables.export.xlsx_writing import (
    XLSX_STYLE,
    CellRange,
    DropDowns,
    labels,
    offer_range,
    wall_clock,
    workbook,
    write_text,
)
from redispatch.tables.master_data import (
    DOCUMENT_SHEET,
    FORMAT,
    MARKER,
    VERSION,
    WORKBOOK_VERSION,
)

# JOINED: Lists the objects of a document as rows, kind by kind.

_INDEX = re.compile(r"\[(\d+)\]")


class Listed(NamedTuple):
    """`owners` has the codes of the objects that it lies in."""

    owners: list[str]
    values: dict[Slot, str]


def list_objects(root: Node, document_kind: ObjectKind) -> dict[ObjectKind, list[Listed]]:
    rows: dict[ObjectKind, list[Listed]] = {kind: [] for kind in document_kind.walk()}
    seen: Counter[tuple[object, ...]] = Counter()

    def visit(node: Node, kind: ObjectKind, codes: list[str], link: list[str]) -> None:
        rows[kind].append(Listed(link, _values(node, kind)))
        if kind.owner and kind.parts:
            codes = [*codes, node.value]
            seen[kind, *codes] += 1
            twin = seen[kind, *codes]
            link = codes if twin == 1 else [*codes[:-1], f"{node.value} #{twin}"]
        for part in kind.parts:
            for child in node.findall(part.path):
                visit(child, part, codes, link)

    visit(root, document_kind, [], [])
    return rows


def _values(node: Node, kind: ObjectKind) -> dict[Slot, str]:
    by_name = {name.replace(f"[{ITEM}]", ""): column for name, column in kind.columns.items()}
    fields, values = flatten(node, [part.path for part in kind.parts]), {}
    for name, text in fields.items():
        if column := by_name.get(_INDEX.sub("", name)):
            slot = Slot(column, int(index[1]) if (index := _INDEX.search(name)) else 1)
            if text != _usual(kind, column, slot.number, fields.get(name.partition("@")[0], "")):
                values[slot] = text if column.type else YES
    return values


def _usual(kind: ObjectKind, column: ObjectField, number: int, code: str) -> str | None:
    """What `build` fills in by itself."""
    if not column.rare or column.type is None:
        return None
    if column.name.endswith(f"@{kind.description.rank_attribute}"):
        return str(number)
    return usual_scheme(code) if len(column.type.codes) > 1 else None


# JOINED: The looks of the workbook's cells, and its drop-down lists.

# How far below the last object the drop-down lists reach.
SPARE_ROWS = 2000


class Styles:
    """Adds the hidden sheet of codes, so it is made after the other sheets."""

    def __init__(self, book: Any) -> None:
        self.text = book.add_format({"num_format": "@"})
        self.hint = book.add_format({"font_color": "#666666", "italic": True})
        self._quoted = book.add_format({"num_format": "@", "quote_prefix": True})
        self._number = book.add_format({})
        self._times = {
            base: book.add_format({"num_format": shown, "align": "left"})
            for base, shown in (("date", "yyyy-mm-dd"), ("dateTime", "yyyy-mm-dd hh:mm:ss"))
        }
        heading = {"bold": True, "text_wrap": True, "valign": "top", "border": 1}
        self._headings = {
            required: book.add_format(heading | {"bg_color": colour, "border_color": "#BBBBBB"})
            for required, colour in ((True, "#FFE9A8"), (False, "#E8E8E8"))
        }
        self._drop_downs = DropDowns(book)

    def of(self, column: ObjectField | None) -> Any:
        if column is None or column.type is None:
            return self.text
        return (
            self._number if column.type.is_number else self._times.get(column.type.base, self.text)
        )

    def write(
        self, sheet: Any, row: int, at: int, cell: object, column: ObjectField | None = None
    ) -> None:
        if isinstance(cell, date):
            sheet.write_datetime(row, at, cell, self.of(column))
        elif not isinstance(cell, str):
            sheet.write_number(row, at, cell, self._number)
        else:
            write_text(sheet, row, at, cell, self.text, self._quoted)

    def write_heading(self, sheet: Any, row: int, at: int, text: str, required: bool) -> None:
        sheet.write_string(row, at, f"{text} *" if required else text, self._headings[required])

    def offer_codes(self, sheet: Any, area: CellRange, column: ObjectField) -> None:
        self._drop_downs.offer(sheet, area, labels(column.type))

    def offer_cells(self, sheet: Any, area: CellRange, name: str, column: int, rows: int) -> None:
        letters = column_letters(column)
        offer_range(sheet, area, f"='{name}'!${letters}$2:${letters}${rows + 1}")


ADVICE = (
    "# Fields with * are required. The other sheets have a row for each object.",
    "# A list, such as Messlokation 1, takes further columns: number them on.",
    "# Begin the name of a column or a sheet of your own with #.",
)


def blank_workbook(entry: FormatVersion, description: ObjectVocabulary) -> bytes:
    kind = kinds_of(entry.schema.root, description)
    rows = {own: [] if own.owner else [Listed([], {})] for own in kind.walk()}
    return _write(entry.schema, layout_of(entry.format, entry.version), rows)


def filled_workbook(document: Document, description: ObjectVocabulary) -> bytes:
    rows = list_objects(document.root, kinds_of(document.schema.root, description))
    return _write(document.schema, document.layout, rows)


def _write(schema: Schema, layout: Layout, rows: dict[ObjectKind, list[Listed]]) -> bytes:
    content, (header, *kinds) = io.BytesIO(), rows
    order = {name: place for place, (name, _) in enumerate(header.description.kinds.values())}
    kinds.sort(key=lambda kind: order.get(kind.name, len(order)))
    with workbook(content) as book:
        first, *sheets = map(book.add_worksheet, [DOCUMENT_SHEET, *(kind.name for kind in kinds)])
        styles = Styles(book)
        _write_header(first, styles, schema, layout, header, rows[header])
        for sheet, kind in zip(sheets, kinds, strict=True):
            _write_objects(sheet, styles, kind, rows)
    return content.getvalue()


def _write_header(
    sheet: Any, styles: Styles, schema: Schema, layout: Layout, kind: ObjectKind, rows: list[Listed]
) -> None:
    values, forwarded = rows[0].values, layout.originals or ()
    hints = {layout.identification: "# empty: a new one", layout.created: "# empty: now"}
    slots = [s for s in _slots(kind, rows) if s in values or s.column.name not in forwarded]
    for column, width in enumerate((56, 38, 22)):
        sheet.set_column(column, column, width)
    known = {MARKER: str(WORKBOOK_VERSION), FORMAT: schema.format, VERSION: schema.version or ""}
    for row, (label, text) in enumerate(known.items()):
        styles.write_heading(sheet, row, 0, label, required=False)
        styles.write(sheet, row, 1, text)
    for row, slot in enumerate(slots, len(known)):
        hint = hints.get(slot.column.name)
        styles.write_heading(sheet, row, 0, slot.heading, _is_required(slot) and not hint)
        sheet.write_blank(row, 1, None, styles.of(slot.column))
        if slot in values:
            styles.write(sheet, row, 1, _cell(slot.column, values[slot]), slot.column)
        sheet.write_string(row, 2, hint or "", styles.hint)
        styles.offer_codes(sheet, (row, 1, row, 1), slot.column)
    for row, line in enumerate(ADVICE, len(known) + len(slots) + 1):
        sheet.write_string(row, 0, line, styles.hint)


def _write_objects(
    sheet: Any, styles: Styles, kind: ObjectKind, rows: dict[ObjectKind, list[Listed]]
) -> None:
    owners, slots, last = kind.owners, list(_slots(kind, rows[kind])), len(rows[kind]) + SPARE_ROWS
    sheet.set_row(0, 48)
    for column, owner in enumerate(owners):
        styles.write_heading(sheet, 0, column, owner.code_heading, owner is kind.owner)
        sheet.set_column(column, column, 17, styles.text)
        codes = (owner.name, len(owner.owners), len(rows[owner]) + SPARE_ROWS)
        styles.offer_cells(sheet, (1, column, last, column), *codes)
    for column, slot in enumerate(slots, len(owners)):
        styles.write_heading(sheet, 0, column, slot.heading, _is_required(slot))
        sheet.set_column(column, column, _width(slot), styles.of(slot.column))
        styles.offer_codes(sheet, (1, column, last, column), slot.column)
    sheet.freeze_panes(1, len(owners) + ("" in kind.columns))
    sheet.autofilter(0, 0, len(rows[kind]), len(owners) + len(slots) - 1)
    for row, (codes_of_owners, values) in enumerate(rows[kind], 1):
        for column, code in enumerate(codes_of_owners):
            styles.write(sheet, row, column, XLSX_STYLE.text(code))
        for column, slot in enumerate(slots, len(owners)):
            if slot in values:
                styles.write(sheet, row, column, _cell(slot.column, values[slot]), slot.column)


def _slots(kind: ObjectKind, rows: list[Listed]) -> Iterator[Slot]:
    """All that have a value, and all that are likely to get one."""
    used: dict[ObjectField, int] = {}
    for column, number in {slot for row in rows for slot in row.values}:
        used[column] = max(used.get(column, 0), number)
    for column in kind.columns.values():
        usual = 0 if column.rare else min(column.items.most or 1, 4) if column.items else 1
        yield from (Slot(column, n + 1) for n in range(max(usual, used.get(column, 0))))


def _is_required(slot: Slot) -> bool:
    items = slot.column.items
    return slot.column.due_with == "" and (items is None or slot.number <= items.least)


def _width(slot: Slot) -> int:
    own_type = slot.column.type
    widths = [len(word) + 5 for word in slot.heading.split()]
    if own_type and own_type.codes:
        widths += [len(own_type.label(code)) for code in own_type.codes]
    elif own_type and not own_type.is_number:
        widths.append(int(own_type.facets.get("length", own_type.facets.get("maxLength", 33))) + 6)
    return min(max(12, *widths), 40)


def _cell(column: ObjectField, text: str) -> object:
    own_type = column.type
    if own_type is None:
        return text
    if own_type.codes:
        return own_type.label(text)
    if own_type.is_number:
        return XLSX_STYLE.number(text)
    if own_type.base == "dateTime":
        return _clock(read_utc(text))
    if own_type.base == "date" and len(text) == len("2000-01-01") and text >= "2000":
        return date.fromisoformat(text)
    return XLSX_STYLE.text(text)


def _clock(instant: datetime) -> datetime | str:
    """As text with its offset where the clock on the wall does not say enough."""
    clock = wall_clock(instant)
    return clock if len(readings(clock)) == 1 else instant.astimezone(BERLIN).isoformat(" ")
