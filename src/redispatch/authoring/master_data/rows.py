"""Turns the values of one row into the fields of its object."""

from collections.abc import Callable, Collection, Iterable, Iterator, Mapping
from typing import NamedTuple, TypeAlias

from redispatch.authoring.given_values import is_blank
from redispatch.authoring.master_data import values
from redispatch.authoring.master_data.headings import (
    Slot,
    did_you_mean,
    find_slot,
    headings_of,
    is_called,
)
from redispatch.authoring.master_data.kinds import ITEM, ObjectField, ObjectKind
from redispatch.authoring.recipe import Given, ObjectRecipe, Problems
from redispatch.core.wording import quote
from redispatch.errors import CannotBuild

YES = "yes"


class Entry(NamedTuple):
    """`unit` is the one that the value's heading names."""

    value: object
    unit: str = ""


Entries: TypeAlias = Mapping[Slot, Entry]


class RowSpeller:
    """Notes what is wrong in `problems`, and goes on."""

    def __init__(self, version: str | None, rounding: bool, problems: Problems) -> None:
        self.version, self.rounding, self.problems = version, rounding, problems

    def fields(
        self,
        kind: ObjectKind,
        entries: Entries,
        origin: Callable[[Slot], str],
        excused: Collection[Slot] = (),
    ) -> dict[str, Given]:
        """`excused` slots are not reported as missing."""
        fields, places = {}, _places(entries)
        for slot, entry in entries.items():
            name = slot.column.name.replace(ITEM, str(places.get(slot, 1)))
            with self.problems.noting(origin(slot)):
                fields[name] = Given(self._text(kind, slot.column, entry, entries), origin(slot))
            rank = f"@{kind.description.rank_attribute}"
            if slot.column.name + rank in kind.columns:
                fields.setdefault(name + rank, Given(str(slot.number), origin(slot)))
        for slot in _missing(kind, entries):
            if slot not in excused:
                self.problems.add(origin(slot), "a value is missing")
        return fields

    def _text(self, kind: ObjectKind, column: ObjectField, entry: Entry, row: Entries) -> str:
        own_type, value = column.type, entry.value
        if own_type is None:
            if str(value).lower() != YES:
                raise CannotBuild(f"expected {YES} or nothing, not {quote(str(value))}")
            return ""
        if own_type.codes:
            return values.code(own_type, str(value), kind.description)
        if own_type.is_number:
            number = values.amount(value, entry.unit, _unit(kind, column, row))
            least = kind.description.least_decimals(self.version, column.name)
            return values.spelt(own_type, number, least, self.rounding)
        return values.instant(value) if own_type.base == "dateTime" else str(value)


def _unit(kind: ObjectKind, column: ObjectField, row: Entries) -> str | None:
    """None where the column of the unit is at fault, which is reported in its own place."""
    other = kind.columns.get(column.unit_column) if column.unit_column else None
    if other is None or other.type is None:
        return column.unit
    if Slot(other) not in row:
        return "" if other.due_with is None else None
    try:
        code = values.code(other.type, str(row[Slot(other)].value), kind.description)
    except CannotBuild:
        return None
    return kind.description.units.get(other.type.codes[code], "")


def _numbers(entries: Entries) -> dict[object, list[int]]:
    """For each list, the numbers of the items that are there."""
    found: dict[object, set[int]] = {}
    for slot in entries:
        if slot.column.items:
            found.setdefault(slot.column.items, set()).add(slot.number)
    return {items: sorted(numbers) for items, numbers in found.items()}


def _places(entries: Entries) -> dict[Slot, int]:
    """A list has no gaps, even where one of its columns is empty."""
    numbers = _numbers(entries)
    listed = (slot for slot in entries if slot.column.items)
    return {slot: numbers[slot.column.items].index(slot.number) + 1 for slot in listed}


def _missing(kind: ObjectKind, entries: Entries) -> Iterator[Slot]:
    numbers, present = _numbers(entries), {""}
    for slot in entries:
        path = slot.column.name.partition("@")[0]
        while path not in present:
            present.add(path)
            path = path.rpartition("/")[0]
    for column in kind.columns.values():
        if column.due_with in present:
            due = [1]
            if column.items:
                due = numbers.get(column.items, [])
                free = [n for n in range(1, column.items.least + 1) if n not in due]
                due = due + free[: max(column.items.least - len(due), 0)]
            yield from (Slot(column, n) for n in due if Slot(column, n) not in entries)


# JOINED: Reads a caller's objects: mappings from headings to values, with their parts as lists.

# An object that has nothing but its code may be given as that.
Described: TypeAlias = Mapping[str, object] | str


def objects_from(
    kind: ObjectKind, given: object, place: str, speller: RowSpeller
) -> list[ObjectRecipe]:
    return [_object(kind, item, f"{place}[{n}]", speller) for n, item in enumerate(_listed(given))]


def _listed(given: object) -> list[object]:
    is_one = isinstance(given, str | bytes | Mapping) or not isinstance(given, Iterable)
    return [given] if is_one else list(given)  # type: ignore[call-overload]


def _object(kind: ObjectKind, given: object, place: str, speller: RowSpeller) -> ObjectRecipe:
    described = {kind.code_heading: given} if isinstance(given, str) else given
    if not isinstance(described, Mapping):
        raise TypeError(f"{place} must be a dict from headings to values, not {given!r}")
    entries: dict[Slot, Entry] = {}
    parts: dict[ObjectKind, list[ObjectRecipe]] = {part: [] for part in kind.parts}
    for name, value in described.items():
        if part := next((part for part in kind.parts if is_called(part, str(name))), None):
            parts[part] += objects_from(part, value, f"{place}[{name!r}]", speller)
        elif found := find_slot(kind, str(name)):
            (column, first), unit = found
            for number, item in enumerate(_listed(value), first):
                slot = Slot(column, number if column.items else 1)
                if slot in entries:
                    speller.problems.add(place, f"{slot.words} is given more than once")
                elif isinstance(item, str) or not is_blank(item):
                    entries[slot] = Entry(item, unit)
        else:
            hint = did_you_mean(str(name), headings_of(kind) + [part.name for part in kind.parts])
            speller.problems.add(place, f"{kind.name} have no {quote(str(name))}{hint}")
    fields = speller.fields(kind, entries, lambda slot: f"{place}, {slot.words}")
    for part in (part for part in kind.parts if part.is_required and not parts[part]):
        speller.problems.add(place, f"{quote(part.name)} are missing")
    return ObjectRecipe(kind.path, fields, [item for own in parts.values() for item in own])
