"""Reads the cells of a row as people write numbers, days and times."""

import re
from collections.abc import Iterator
from datetime import date

from redispatch.authoring.master_data.headings import GERMAN_TIME, Slot, key
from redispatch.authoring.master_data.kinds import ObjectKind
from redispatch.authoring.master_data.rows import Entry, RowSpeller
from redispatch.authoring.master_data.values import split_unit
from redispatch.authoring.recipe import Given
from redispatch.core.wording import quote
from redispatch.errors import CannotBuild
from redispatch.tables.cells.grid import EXCEL_DIGITS, NumericText, sound
from redispatch.tables.cells.numbers import NumberReader
from redispatch.tables.cells.times import read_day, read_instant
from redispatch.tables.master_data.sheets import FieldCell, SheetRow


def typed_numbers(row: SheetRow) -> Iterator[str]:
    """The numbers that stand as text, and so may show the decimal mark."""
    for target, (text, *_) in row.places.items():
        if isinstance(target, Slot) and target.is_number and not isinstance(text, NumericText):
            yield split_unit(text)[0]


def row_fields(
    kind: ObjectKind, row: SheetRow, numbers: NumberReader, speller: RowSpeller, excused: list[Slot]
) -> dict[str, Given]:
    entries, unreadable = {}, []
    for target, place in row.places.items():
        if isinstance(target, Slot) and place.text:
            try:
                entries[target] = Entry(_value(target, place, numbers), place.unit)
            except CannotBuild as error:
                speller.problems.add(place.origin, str(error))
                unreadable.append(target)
    return speller.fields(kind, entries, row.origin_of, [*excused, *unreadable])


def _value(slot: Slot, place: FieldCell, numbers: NumberReader) -> object:
    text, own_type = sound(place.text), slot.column.type
    if slot.is_number:
        number, unit = split_unit(text)
        return f"{number if isinstance(text, NumericText) else numbers(number)} {unit}"
    if slot.is_instant:
        if key(place.unit) not in ("", key(GERMAN_TIME)):
            advice = "name another zone in the cell, as in 2026-12-31 23:00 UTC"
            raise CannotBuild(f"the heading says {quote(place.unit)}, not {GERMAN_TIME}; {advice}")
        return read_instant(text)
    if own_type and own_type.base == "date":
        return text if own_type.accepts(text) else _day(text)
    if isinstance(text, NumericText) and not (text.isdigit() and len(text) <= EXCEL_DIGITS):
        cause = "is stored as a number, so it may have lost digits"
        raise CannotBuild(f"{quote(text)} {cause}; format the cell as text, and type it again")
    return str(text)


def _day(text: str) -> date:
    if ":" in text and not re.search(r"[ T]0?0:00(?::00)?$", text):
        raise CannotBuild(f"{quote(text)} has a time; expected a day such as 21.12.2026")
    return read_day(text)
