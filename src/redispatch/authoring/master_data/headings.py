"""Writes the heading of a column, and knows the column by it in any spelling."""

import re
from collections import Counter
from difflib import get_close_matches
from functools import cache
from typing import NamedTuple

from redispatch.authoring.labels import Label
from redispatch.authoring.master_data.kinds import ITEM, ObjectField, ObjectKind
from redispatch.authoring.notation.words import squeezed_with_signs
from redispatch.core.language import tr

GERMAN_TIME = Label("German time", "deutsche Zeit")
_WITH_UNIT = re.compile(
    r"(?s)(?P<name>.{1,200}?)"
    r"(?:[(\[](?P<in_brackets>[^()\[\]]*)[)\]]|\sin\s(?P<after_in>\S+))[\s*:]*"
)
_NUMBERED = re.compile(r"([^0-9]+)([1-9][0-9]{0,3})([^0-9]*)")


class Slot(NamedTuple):
    """The place for one value of an object: a column, and for a list the number of the item."""

    column: ObjectField
    number: int = 1

    @property
    def words(self) -> str:
        """The name by which a caller of `make` knows it."""
        return self.column.words.replace(ITEM, str(self.number))

    @property
    def label(self) -> str:
        """The heading without its unit."""
        return self.column.label.shown.replace(ITEM, str(self.number))

    @property
    def heading(self) -> str:
        if self.is_instant:
            return f"{self.label} [{GERMAN_TIME.shown}]"
        if self.column.unit:
            return f"{self.label} [{self.column.unit}]"
        return self.label

    @property
    def is_instant(self) -> bool:
        return self.column.type is not None and self.column.type.base == "dateTime"

    @property
    def is_number(self) -> bool:
        return self.column.type is not None and self.column.type.is_number


def headings_of(kind: ObjectKind) -> list[str]:
    """The headings of a kind's columns, and then the other names of those that have one."""
    slots = [Slot(column) for column in kind.columns.values()]
    other_names = [slot.words for slot in slots if not is_same_name(slot.words, slot.label)]
    return [slot.heading for slot in slots] + other_names


def find_slot(kind: ObjectKind, heading: str) -> tuple[Slot, str] | None:
    """The slot that a heading means, and the unit or zone that it names."""
    if match := _WITH_UNIT.fullmatch(heading):
        slot = _slot_by_name(kind, match["name"])
        if slot and (slot.is_number or slot.is_instant):
            unit = match["in_brackets"] or match["after_in"] or ""
            return slot, unit.strip()
    slot = _slot_by_name(kind, heading)
    if slot is None:
        return None
    return slot, ""


def is_same_name(one: str, other: str) -> bool:
    """Whether two names differ only in letter case, blanks and punctuation.

    >>> is_same_name("Lastgradient Erhöhung *", "lastgradient_erhoehung")
    True
    """
    return squeezed_with_signs(one) == squeezed_with_signs(other)


def is_called(kind: ObjectKind, name: str) -> bool:
    """Whether the name, such as that of a sheet, means this kind of object."""
    names = filter(None, (kind.name, kind.declaration.name, kind.path))
    return any(is_same_name(name, known) for known in names)


def did_you_mean(name: str, known: list[str]) -> str:
    """The end of a message that suggests a known name, or "" if none is close."""
    by_key = {_key_without_unit(heading): heading for heading in known}
    close = get_close_matches(_key_without_unit(name[:200]), by_key, 1, 0.75)
    if not close:
        return ""
    return "; " + tr('did you mean "{name}"?', name=by_key[close[0]])


def _key_without_unit(heading: str) -> str:
    return squeezed_with_signs(heading.partition("[")[0])


def _slot_by_name(kind: ObjectKind, name: str) -> Slot | None:
    """A number anywhere in the name may be that of a list's item."""
    columns = _columns_by_key(kind)
    key = squeezed_with_signs(name)
    if key in columns:
        return Slot(columns[key])
    numbered = _NUMBERED.fullmatch(key)
    if numbered is None:
        return None
    before, number, after = numbered.groups()
    column = columns.get(before + after)
    if column is None or not column.items:
        return None
    return Slot(column, int(number))


@cache
def _columns_by_key(kind: ObjectKind) -> dict[str, ObjectField]:
    """Each column by its heading, its path, and any end of that path which no other has."""
    endings = []
    for column in kind.columns.values():
        if column.type is None:
            continue
        steps = re.split("[/@]", column.name or "Code")
        for first in range(len(steps)):
            endings.append((squeezed_with_signs("".join(steps[first:])), column))
    counts = Counter(key for key, _ in dict.fromkeys(endings))
    found = {key: column for key, column in endings if counts[key] == 1}
    for column in kind.columns.values():
        for name in (column.words, *column.label):
            found[squeezed_with_signs(name)] = column
    return found
