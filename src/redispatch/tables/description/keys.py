"""The description of a table: its keys, and what each may hold.

>>> described = read_description({"start": ["Datum", "Uhrzeit"], "series": [{"column": "C"}]})
>>> described.start, described.series[0].columns
(('Datum', 'Uhrzeit'), ('C',))
"""

from collections.abc import Iterator, Mapping
from datetime import date, time
from decimal import Decimal
from enum import StrEnum
from typing import NamedTuple

from redispatch.authoring.notation.units import Unit, read_unit
from redispatch.authoring.notation.zones import read_zone
from redispatch.core.language import tr
from redispatch.core.wording import listing, quote, suggest
from redispatch.errors import CannotBuild
from redispatch.tables.cells.grid import Cell

TABLE = "table"
TABLE_KEYS = ("header", "start", "end", "duration", "time_format", "zone", "only", "series")
SERIES_KEYS = ("column", "unit", "take")
# Stands in the lines to paste where the user has to choose.
UNDECIDED = "?"


class Take(StrEnum):
    """A side of signed values."""

    POSITIVE = "positive"
    NEGATIVE = "negative"


class SeriesDescription(NamedTuple):
    """One `[[table.series]]`. `origin` is what messages call it."""

    origin: str
    # Headings or letters. Several are added up; with none, the columns are guessed.
    columns: tuple[str, ...]
    unit: Unit | None
    take: Take | None
    fields: tuple[Cell, ...]


class Description(NamedTuple):
    """What a user says about a table. What is left empty is guessed."""

    header: int | None = None
    start: tuple[str, ...] = ()
    end: tuple[str, ...] = ()
    duration: str | None = None
    time_format: str | None = None
    zone: str | None = None
    # For a column, the texts of which a row must have one.
    only: Mapping[str, tuple[str, ...]] = {}
    series: tuple[SeriesDescription, ...] = ()
    # The keys as the user wrote them, to which the lines to paste add.
    written: Mapping[str, object] = {}

    @property
    def names(self) -> list[str]:
        """The names of all columns that it speaks of, the times first."""
        names = [*self.start, *self.end, *self.only]
        if self.duration:
            names.append(self.duration)
        for series in self.series:
            names += series.columns
        return names


def read_description(table: object) -> Description:
    """The description in the mapping that stands under the key "table"."""
    if not isinstance(table, Mapping):
        raise CannotBuild(tr("table must be a section [table], with keys such as start"))
    for key in table:
        if key not in TABLE_KEYS:
            raise _unknown_key(str(key))
    if "end" in table and "duration" in table:
        raise CannotBuild(tr("[table] has both end and duration; keep one"))
    return Description(
        header=_header(table.get("header")),
        start=_names(table.get("start"), "[table] start"),
        end=_names(table.get("end"), "[table] end"),
        duration=_text(table.get("duration"), "[table] duration"),
        time_format=_text(table.get("time_format"), "[table] time_format"),
        zone=_zone(table.get("zone")),
        only=_only(table.get("only", {})),
        series=_all_series(table.get("series", [])),
        written=table,
    )


def flat_fields(fields: Mapping[str, object], prefix: str = "") -> Iterator[tuple[str, str]]:
    """Names with their dots again: TOML takes the one in `process.processType` for nesting."""
    for name, value in fields.items():
        if isinstance(value, Mapping):
            yield from flat_fields(value, f"{prefix}{name}.")
        else:
            yield f"{prefix}{name}", _as_text(value)


def _as_text(value: object) -> str:
    if isinstance(value, date | time):
        return value.isoformat()
    return str(value)


def _unknown_key(key: str) -> CannotBuild:
    if meant := suggest(key, list(TABLE_KEYS)):
        return CannotBuild(
            tr(
                "{section} has no key {key}; did you mean {meant}?",
                section="[table]",
                key=quote(key),
                meant=meant,
            )
        )
    if key in SERIES_KEYS:
        return CannotBuild(
            tr("[table] has no key {key}; it belongs under [[table.series]]", key=quote(key))
        )
    return CannotBuild(
        tr(
            "[table] has no key {key}, only {keys}; if it is a field, put it above [table]",
            key=quote(key),
            keys=listing(TABLE_KEYS),
        )
    )


def _header(value: object) -> int | None:
    if value is None:
        return None
    if isinstance(value, bool) or not isinstance(value, int) or value < 1:
        raise CannotBuild(tr("[table] header must be the number of a row, such as header = 10"))
    return value


def _text(value: object, origin: str) -> str | None:
    if value is None:
        return None
    if not isinstance(value, str) or not value.strip():
        raise CannotBuild(tr("{key} must be a text in quotes", key=origin))
    _check_decided(value, origin)
    return value


def _check_decided(text: str, origin: str) -> None:
    if text == UNDECIDED:
        raise CannotBuild(
            tr('{key} is still "{mark}"; put your choice in its place', key=origin, mark=UNDECIDED)
        )


def _names(value: object, origin: str) -> tuple[str, ...]:
    """One heading or letter, or a list of them."""
    if value is None:
        return ()
    items = _as_list(value)
    names = tuple(item for item in items if isinstance(item, str) and item.strip())
    if not names or len(names) < len(items):
        raise CannotBuild(
            tr("{key} must be a heading or a column's letter in quotes, or a list", key=origin)
        )
    for name in names:
        _check_decided(name, origin)
    return names


def _as_list(value: object) -> list[object]:
    if isinstance(value, list | tuple):
        return list(value)
    return [value]


def _zone(value: object) -> str | None:
    text = _text(value, "[table] zone")
    if text and read_zone(text) is None:
        problem = tr("{text} is no zone that we know; write UTC, UTC+1 or local", text=quote(text))
        raise CannotBuild(f"[table] zone: {problem}")
    return text


def _only(value: object) -> dict[str, tuple[str, ...]]:
    if not isinstance(value, Mapping):
        raise CannotBuild(
            tr(
                "[table] only must name columns, as in {example}",
                example='only = { Status = "bestätigt" }',
            )
        )
    only = {}
    for name, wanted in value.items():
        origin = f"[table] only {quote(str(name))}"
        items = _as_list(wanted)
        is_plain = (isinstance(item, str | int | float | Decimal | date | time) for item in items)
        if not items or not all(is_plain):
            raise CannotBuild(
                tr("{key} must be a text, a number, a time, or a list of them", key=origin)
            )
        only[str(name)] = tuple(map(_as_text, items))
        for text in only[str(name)]:
            _check_decided(text, origin)
    return only


def _all_series(value: object) -> tuple[SeriesDescription, ...]:
    if not isinstance(value, list | tuple):
        raise CannotBuild(
            tr("table.series must be a list; write [[table.series]] with two brackets")
        )
    found = [_series(keys, f"[[table.series]] {number}") for number, keys in enumerate(value, 1)]
    unnamed = [series for series in found if not series.columns]
    if unnamed and any(series.columns for series in found):
        raise CannotBuild(
            tr("{series} needs a column, as another series has one", series=unnamed[0].origin)
        )
    return tuple(found)


def _series(keys: object, origin: str) -> SeriesDescription:
    if not isinstance(keys, Mapping):
        raise CannotBuild(tr('{series} must have keys, such as column = "Leistung"', series=origin))
    others = {name: value for name, value in keys.items() if name not in SERIES_KEYS}
    fields = []
    for name, text in flat_fields(others):
        _check_is_no_key(name, origin)
        _check_decided(text, f"{origin} {name}")
        fields.append(Cell(text, name, f"{origin} {name}"))
    return SeriesDescription(
        origin=origin,
        columns=_names(keys.get("column"), f"{origin} column"),
        unit=_unit(keys.get("unit"), f"{origin} unit"),
        take=_take(keys.get("take"), f"{origin} take"),
        fields=tuple(fields),
    )


def _check_is_no_key(name: str, origin: str) -> None:
    """Refuses a mistyped or misplaced key. Other names are checked as fields of the format."""
    if name in TABLE_KEYS:
        raise CannotBuild(
            tr(
                "{series} has no key {key}; it belongs under [table]",
                series=origin,
                key=quote(name),
            )
        )
    if meant := suggest(name, list(SERIES_KEYS)):
        raise CannotBuild(
            tr(
                "{section} has no key {key}; did you mean {meant}?",
                section=origin,
                key=quote(name),
                meant=meant,
            )
        )


def _unit(value: object, origin: str) -> Unit | None:
    text = _text(value, origin)
    if text is None:
        return None
    unit = read_unit(text)
    if unit is None:
        raise CannotBuild(
            tr("{key}: {text} is no unit that we can convert", key=origin, text=quote(text))
        )
    return unit


def _take(value: object, origin: str) -> Take | None:
    text = _text(value, origin)
    if text is None:
        return None
    try:
        return Take(text)
    except ValueError:
        raise CannotBuild(
            tr('{key}: {text} is not "positive" or "negative"', key=origin, text=quote(text))
        ) from None
