"""Writes the heading of a column, and knows the column by it in any spelling.

>>> key("Lastgradient Erhöhung *") == key("lastgradient_erhoehung")
True
"""

import re
import unicodedata
from collections import Counter
from difflib import get_close_matches
from functools import cache
from typing import NamedTuple

from redispatch.authoring.master_data.kinds import ITEM, ObjectField, ObjectKind

GERMAN_TIME = "German time"
_UMLAUTS = str.maketrans({"ä": "ae", "ö": "oe", "ü": "ue"})
_WITH_UNIT = re.compile(r"(?s)(.{1,200}?)(?:[(\[]([^()\[\]]*)[)\]]|\sin\s(\S+))[\s*:]*")
# What a key passes over. A sign such as % says something, and so stays.
_PUNCTUATION = re.compile(r"[-\s_.,:*/@()\[\]{}–]")


class Slot(NamedTuple):
    """A column, and for a list the number of the item."""

    column: ObjectField
    number: int = 1

    @property
    def words(self) -> str:
        return self.column.words.replace(ITEM, str(self.number))

    @property
    def heading(self) -> str:
        unit = GERMAN_TIME if self.is_instant else self.column.unit
        return f"{self.words} [{unit}]" if unit else self.words

    @property
    def is_instant(self) -> bool:
        return self.column.type is not None and self.column.type.base == "dateTime"

    @property
    def is_number(self) -> bool:
        return self.column.type is not None and self.column.type.is_number


def key(text: str) -> str:
    folded = unicodedata.normalize("NFC", text).casefold().translate(_UMLAUTS)
    return _PUNCTUATION.sub("", folded)


@cache
def _by_key(kind: ObjectKind) -> dict[str, ObjectField]:
    """By its heading, by its path, or by the last names of that where no other ends in them."""
    endings = []
    for column in kind.columns.values():
        steps = re.split("[/@]", column.name or "Code")
        if column.type:
            endings += [(key("".join(steps[n:])), column) for n in range(len(steps))]
    counts = Counter(name for name, _ in dict.fromkeys(endings))
    found = {name: column for name, column in endings if counts[name] == 1}
    return found | {key(column.words): column for column in kind.columns.values()}


def _plain_slot(kind: ObjectKind, heading: str) -> Slot | None:
    known, name = _by_key(kind), key(heading)
    if name in known:
        return Slot(known[name])
    match = re.fullmatch(r"([^0-9]+)([1-9][0-9]{0,3})([^0-9]*)", name)
    column = match and known.get(match[1] + match[3])
    return Slot(column, int(match[2])) if match and column and column.items else None


def find_slot(kind: ObjectKind, heading: str) -> tuple[Slot, str] | None:
    """The slot, and the unit or zone that the heading names."""
    if match := _WITH_UNIT.fullmatch(heading):
        slot = _plain_slot(kind, match[1])
        if slot and (slot.is_number or slot.is_instant):
            return slot, (match[2] or match[3] or "").strip()
    slot = _plain_slot(kind, heading)
    return (slot, "") if slot else None


def is_called(kind: ObjectKind, name: str) -> bool:
    return key(name) in (key(kind.name), key(kind.declaration.name), key(kind.path) or None)


def did_you_mean(name: str, known: list[str]) -> str:
    """The end of a message, if the name is close to a known one."""
    by_key = {key(item.partition(" [")[0]): item for item in known}
    close = get_close_matches(key(name[:200].partition("[")[0]), by_key, 1, 0.75)
    return f'; did you mean "{by_key[close[0]]}"?' if close else ""


def headings_of(kind: ObjectKind) -> list[str]:
    return [Slot(column).heading for column in kind.columns.values()]
