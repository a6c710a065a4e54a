"""Reads a caller's objects: mappings from headings to values, with their parts as lists."""

from collections.abc import Iterable, Mapping
from typing import TypeAlias

from redispatch.authoring.given_values import is_blank
from redispatch.authoring.master_data.headings import (
    Slot,
    did_you_mean,
    find_slot,
    headings_of,
    is_called,
)
from redispatch.authoring.master_data.kinds import ObjectKind
from redispatch.authoring.master_data.rows import Entry, RowSpeller
from redispatch.authoring.recipe import ObjectRecipe
from redispatch.core.wording import quote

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
