"""Turns the values of one row into the fields of its object.

A row comes from a sheet, or from a caller as a mapping from headings to values.
"""

from collections.abc import Callable, Collection, Iterable, Iterator, Mapping
from typing import NamedTuple, TypeAlias

from redispatch.authoring.given_values import is_blank
from redispatch.authoring.labels import Label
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
from redispatch.core.language import tr
from redispatch.core.wording import quote
from redispatch.errors import CannotBuild

YES = Label("yes", "ja")

# A caller's object. One that has nothing but its code may be given as that.
Described: TypeAlias = Mapping[str, object] | str


class Entry(NamedTuple):
    """One value of a row, with the unit that its heading names."""

    value: object
    unit: str = ""


Entries: TypeAlias = Mapping[Slot, Entry]


class RowSpeller:
    """Spells the values of rows as the schema wants them. What is wrong goes to `problems`."""

    def __init__(self, version: str | None, rounding: bool, problems: Problems) -> None:
        self.version = version
        self.rounding = rounding
        self.problems = problems

    def fields(
        self,
        kind: ObjectKind,
        entries: Entries,
        origin: Callable[[Slot], str],
        excused: Collection[Slot] = (),
    ) -> dict[str, Given]:
        """The fields of one object. `excused` slots are not reported as missing."""
        fields = {}
        indexes = _indexes(entries)
        rank = f"@{kind.vocabulary.rank_attribute}"
        for slot, entry in entries.items():
            name = slot.column.name.replace(ITEM, str(indexes.get(slot, 1)))
            with self.problems.noting(origin(slot)):
                fields[name] = Given(self._text(kind, slot.column, entry, entries), origin(slot))
            if slot.column.name + rank in kind.columns:
                fields.setdefault(name + rank, Given(str(slot.number), origin(slot)))
        for slot in _due_slots(kind, entries):
            if slot not in entries and slot not in excused:
                self.problems.add(origin(slot), tr("a value is missing"))
        return fields

    def _text(self, kind: ObjectKind, column: ObjectField, entry: Entry, row: Entries) -> str:
        value = entry.value
        if column.type is None:  # an empty element
            if str(value).lower() not in YES:
                raise CannotBuild(tr("expected yes or nothing, not {text}", text=quote(str(value))))
            return ""
        if column.type.codes:
            return values.code(column.type, str(value), kind.vocabulary)
        if column.type.is_number:
            number = values.amount(value, entry.unit, _unit(kind, column, row))
            least = kind.vocabulary.least_decimals(self.version, column.name)
            return values.spelt(column.type, number, least, self.rounding)
        if column.type.base == "dateTime":
            return values.instant(value)
        return str(value)


def objects_from(
    kind: ObjectKind, given: object, place: str, speller: RowSpeller
) -> list[ObjectRecipe]:
    """Reads one or several objects of a caller. `place` names the argument in messages."""
    return [_object(kind, item, f"{place}[{n}]", speller) for n, item in enumerate(_listed(given))]


def _object(kind: ObjectKind, given: object, place: str, speller: RowSpeller) -> ObjectRecipe:
    """Reads a mapping whose keys are headings, or the names of the object's parts."""
    if isinstance(given, str):
        given = {kind.code_heading: given}
    if not isinstance(given, Mapping):
        raise TypeError(f"{place} must be a dict from headings to values, not {given!r}")
    entries: dict[Slot, Entry] = {}
    parts: dict[ObjectKind, list[ObjectRecipe]] = {part: [] for part in kind.parts}
    for name, value in given.items():
        if part := _part_called(kind, str(name)):
            parts[part] += objects_from(part, value, f"{place}[{name!r}]", speller)
        elif found := find_slot(kind, str(name)):
            first, unit = found
            for slot, item in _by_slot(first, value):
                if slot in entries:
                    problem = tr("{field} is given more than once", field=slot.words)
                    speller.problems.add(place, problem)
                elif isinstance(item, str) or not is_blank(item):
                    entries[slot] = Entry(item, unit)
        else:
            hint = did_you_mean(str(name), headings_of(kind) + [part.name for part in kind.parts])
            problem = tr("{objects} have no {field}", objects=kind.name, field=quote(str(name)))
            speller.problems.add(place, problem + hint)
    fields = speller.fields(kind, entries, lambda slot: f"{place}, {slot.words}")
    return ObjectRecipe(kind.path, fields, _all_parts(parts, place, speller.problems))


def _all_parts(
    parts: Mapping[ObjectKind, list[ObjectRecipe]], place: str, problems: Problems
) -> list[ObjectRecipe]:
    """The parts of an object in one list. A required kind that has none is a problem."""
    recipes = []
    for kind, objects in parts.items():
        if kind.is_required and not objects:
            problems.add(place, tr("{objects} are missing", objects=quote(kind.name)))
        recipes += objects
    return recipes


def _part_called(kind: ObjectKind, name: str) -> ObjectKind | None:
    return next((part for part in kind.parts if is_called(part, name)), None)


def _by_slot(first: Slot, value: object) -> Iterator[tuple[Slot, object]]:
    """Several values fill a list from its slot `first` on. Other columns have one slot only."""
    for number, item in enumerate(_listed(value), first.number):
        if first.column.items:
            yield Slot(first.column, number), item
        else:
            yield first, item


def _listed(given: object) -> list[object]:
    if isinstance(given, str | bytes | Mapping) or not isinstance(given, Iterable):
        return [given]
    return list(given)


def _unit(kind: ObjectKind, column: ObjectField, row: Entries) -> str | None:
    """The unit that the column's number has in this row.

    None where the column that chooses it is at fault, which is reported in its own place.
    """
    if column.unit_column not in kind.columns:
        return column.unit
    chooser = kind.columns[column.unit_column]
    if chooser.type is None:
        return column.unit
    if Slot(chooser) not in row:
        is_optional = chooser.due_with is None
        return "" if is_optional else None
    try:
        code = values.code(chooser.type, str(row[Slot(chooser)].value), kind.vocabulary)
    except CannotBuild:
        return None
    return kind.vocabulary.units.get(chooser.type.codes[code], "")


def _item_numbers(entries: Entries) -> dict[object, list[int]]:
    """For each list, the numbers of the items that are there."""
    found: dict[object, set[int]] = {}
    for slot in entries:
        if slot.column.items:
            found.setdefault(slot.column.items, set()).add(slot.number)
    return {items: sorted(numbers) for items, numbers in found.items()}


def _indexes(entries: Entries) -> dict[Slot, int]:
    """Where each item goes in its list, which has no gaps even if one of its columns is empty."""
    numbers = _item_numbers(entries)
    listed = (slot for slot in entries if slot.column.items)
    return {slot: numbers[slot.column.items].index(slot.number) + 1 for slot in listed}


def _due_slots(kind: ObjectKind, entries: Entries) -> Iterator[Slot]:
    """The slots that need a value, given the elements that the row brings about."""
    numbers = _item_numbers(entries)
    present = _present_paths(entries)
    for column in kind.columns.values():
        if column.due_with not in present:
            continue
        if column.items is None:
            yield Slot(column)
            continue
        for number in _filled_up(numbers.get(column.items, []), column.items.least):
            yield Slot(column, number)


def _present_paths(entries: Entries) -> set[str]:
    """The paths of the elements that have a value, and of all around them."""
    present = {""}
    for slot in entries:
        path = slot.column.name.partition("@")[0]
        while path not in present:
            present.add(path)
            path = path.rpartition("/")[0]
    return present


def _filled_up(numbers: list[int], least: int) -> list[int]:
    """The numbers of a list's items, with the lowest free ones if it has too few."""
    free = [number for number in range(1, least + 1) if number not in numbers]
    lacking = max(least - len(numbers), 0)
    return numbers + free[:lacking]
