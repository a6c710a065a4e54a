"""The headings of a table: named after the elements, with a few of our own."""

import re
from enum import Enum, auto
from functools import cache, lru_cache
from typing import NamedTuple

from redispatch.document.fields import field_names, without_indexes
from redispatch.document.layout import SeriesLayout
from redispatch.document.node import follow
from redispatch.formats import FOLDERS, layout_of
from redispatch.xsd import catalogue
from redispatch.xsd.catalogue import FormatVersion

FORMAT, VERSION, SERIES = "Format", "Version", "Series"
DAY, START, END, POSITION, VALUE = "Day", "Start", "End", "Pos", "Value"
AXIS = (DAY, START, END, POSITION)

_OWN = {
    FORMAT: "format",
    VERSION: "version dtdbdewnachrichtenversion",
    SERIES: "series",
    DAY: "day date datum tag liefertag erfüllungstag",
    START: "start time timestamp datetime from zeit uhrzeit zeitstempel zeitpunkt zeitraum von "
    "beginn datum/uhrzeit datum/zeit",
    END: "end to until ende bis",
    POSITION: "pos position nr nr.",
    VALUE: "value qty quantity power mw wert leistung menge preis",
}
_BY_ALIAS = {alias: name for name, aliases in _OWN.items() for alias in aliases.split()}


class Level(Enum):
    OWN = auto()
    DOCUMENT = auto()
    SERIES = auto()
    POINT = auto()


class Column(NamedTuple):
    """`field` is a name as in `formats.fields`, or one of our own headings."""

    level: Level
    field: str

    @property
    def varies(self) -> bool:
        """Whether it differs from point to point."""
        own = self.level is Level.OWN and self.field not in (FORMAT, VERSION, SERIES)
        return own or self.level is Level.POINT


def own_heading(heading: str) -> str | None:
    """Which of our own headings this is. A unit or zone in brackets may follow it."""
    name = re.split(r" ?[(\[]| in | utc", heading[:100].lower())[0]
    return _BY_ALIAS.get(
        re.sub(r"^(uhrzeit|zeit|datum|time|date)[ _](?=von|bis|from|to)", "", name)
    )


class Columns:
    """The headings for one kind of series. A name that is taken gets its parent in front."""

    def __init__(self, entry: FormatVersion, kind: SeriesLayout) -> None:
        self.entry, self.kind, layout = entry, kind, layout_of(entry.format, entry.version)
        # For each spelling in lower case: the column, and the heading that we write.
        self._known: dict[str, tuple[Column, str]] = {}
        self._written: dict[Column, str] = {}
        series, period, point = follow(
            entry.schema.root, f"{kind.element}/{kind.period}/{kind.point}"
        )
        self._add(Column(Level.OWN, VALUE), kind.value, kind.point)
        for name in field_names(entry.schema.root, layout.part_elements):
            self._add(Column(Level.DOCUMENT, name), name, entry.format)
        for name in field_names(series, [kind.period]):
            self._add(Column(Level.SERIES, name), name, kind.element)
        for name in field_names(period, [kind.point]):
            self._add(Column(Level.SERIES, f"{kind.period}/{name}"), name, kind.period)
        for name in field_names(point, [kind.position, kind.value]):
            self._add(Column(Level.POINT, name), name, kind.point)
            last = name.rpartition("/")[2]
            self._known.setdefault(last.lower(), (Column(Level.POINT, name), last))
        for alias, name in (
            ("sender", layout.sender),
            ("senderrole", layout.sender_role),
            ("receiver", layout.receiver),
            ("receiverrole", layout.receiver_role),
        ):
            self._known.setdefault(alias, (Column(Level.DOCUMENT, name), name))

    def _add(self, column: Column, name: str, parent: str) -> None:
        self._written[column] = f"{parent}/{name}" if name.lower() in self._known else name
        for spelling in (name, f"{parent}/{name}"):
            self._known.setdefault(spelling.lower(), (column, spelling))

    @property
    def headings(self) -> list[str]:
        return [spelling for _, spelling in self._known.values()]

    def heading(self, level: Level, field: str) -> str | None:
        """None for what no column holds."""
        written = self._written.get(Column(level, without_indexes(field)))
        return written and _with_indexes(written, field)

    def column(self, heading: str) -> Column | None:
        known = self._known.get(without_indexes(heading).lower())
        if known is None or re.search(r"\[(0|\d{4})", heading):
            own = own_heading(heading)
            return Column(Level.OWN, own) if own else None
        level, field = known[0]
        return Column(level, field if level is Level.OWN else _with_indexes(field, heading))


def _with_indexes(name: str, indexed: str) -> str:
    """Carries the indexes over from another spelling of the same path, from the right."""
    path, at, attribute = name.partition("@")
    steps = path.split("/")
    for back, step in enumerate(indexed.partition("@")[0].split("/")[::-1][: len(steps)], 1):
        if index := re.search(r"\[[0-9]+\]$", step):
            steps[-back] += index[0]
    return "/".join(steps) + at + attribute


@cache
def columns_of(entry: FormatVersion, kind: SeriesLayout) -> Columns:
    return Columns(entry, kind)


@cache
def all_columns() -> list[Columns]:
    versions = [entry for entry in catalogue.all_versions() if entry.format in FOLDERS]
    return [
        columns_of(entry, kind)
        for entry in versions
        for kind in layout_of(entry.format, entry.version).series
    ]


@lru_cache(maxsize=4096)
def meanings(heading: str) -> list[Column]:
    """What the heading may be while the format is still unknown."""
    if not heading[:1].isalpha():
        return []
    return list(dict.fromkeys(filter(None, (c.column(heading) for c in all_columns()))))


def is_heading(text: str) -> bool:
    return bool(meanings(text))
