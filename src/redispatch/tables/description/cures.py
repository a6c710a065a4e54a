"""Writes the lines of a description that cure a refusal, as TOML to paste.

The step that refuses attaches a `Cure` to its error. The lines never decide for the user: where
there are several readings, they hold a "?", which is an error until it is replaced.
"""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from datetime import date, time
from typing import NamedTuple

from redispatch.core.language import tr, translatable
from redispatch.core.wording import listing
from redispatch.errors import CannotBuild, Cure
from redispatch.tables.description.keys import TABLE_KEYS, UNDECIDED, Description

_MOST_CHOICES = 12
ADD_UP = translatable("To add columns up, write one series with a list of them as its column.")


class Choice(NamedTuple):
    """The value of a key that the user has to choose, with the likely ones."""

    values: Sequence[object]
    # A sentence on another way to go, which is `translatable`.
    note: str = ""


class Perhaps(NamedTuple):
    """The value of a key that may not be the cure. Its line is written as a comment."""

    value: object


def for_table(**keys: object) -> Cure:
    """The cure that sets keys of `[table]`."""
    return Cure(keys, {})


def for_series(columns: tuple[str, ...], /, **keys: object) -> Cure:
    """The cure that sets keys of the series in these columns."""
    return Cure({}, {columns: keys})


@contextmanager
def cured_by(find: Callable[[], Cure | None]) -> Iterator[None]:
    """Attaches a cure to the error of the block. It is worked out only if there is one."""
    try:
        yield
    except CannotBuild as error:
        error.cured_by(find())
        raise


@contextmanager
def with_lines_to_paste(description: Description, further: Sequence[Cure] = ()) -> Iterator[None]:
    """Ends the message of an error with the lines for its cures, and for `further` ones."""
    try:
        yield
    except CannotBuild as error:
        error.description = "\n".join(_lines([*error.cures, *further], description))
        raise


def _lines(cures: Sequence[Cure], description: Description) -> list[str]:
    """The lines for all cures together. Where two set the same key, the earlier one counts."""
    table: dict[str, object] = {}
    series: dict[tuple[str, ...], dict[str, object]] = {}
    for cure in cures:
        table = {**cure.table, **table}
        for columns, keys in cure.series.items():
            series[columns] = {**keys, **series.get(columns, {})}
    dropped = dict.fromkeys(columns for cure in cures for columns in cure.dropped)
    series = {columns: keys for columns, keys in series.items() if columns not in dropped}
    if () in series:  # the user has yet to choose the column
        series, dropped = {(): series[()]}, {}
    lines = _table_lines(table, description) + _series_lines(series, description)
    if not lines:
        return []
    if series:
        lines[:0] = [
            _comment(tr("They leave out {columns}.", columns=_value(_one_or_list(names))))
            for names in dropped
        ]
    if any(f'"{UNDECIDED}"' in line for line in lines):
        lines.insert(
            0, _comment(tr('Put your choice in the place of each "{mark}".', mark=UNDECIDED))
        )
    if any(isinstance(value, Perhaps) for value in table.values()):
        lines.insert(0, _comment(tr("Remove the # before a key only if that line is right.")))
    opening = tr("To say how the table is read, end the file of --fields with these lines.")
    return [_comment(opening), *lines]


def _comment(text: str) -> str:
    """A text as a comment of one line, however it is translated."""
    return "# " + text.replace("\n", " ")


def _table_lines(keys: Mapping[str, object], description: Description) -> list[str]:
    written = {key: value for key, value in description.written.items() if key != "series"}
    merged = written | dict(keys)
    if isinstance(written.get("only"), Mapping) and isinstance(keys.get("only"), Mapping):
        merged["only"] = {**written["only"], **keys["only"]}  # type: ignore[dict-item]
    if merged == written:
        return []
    lines = ["[table]", *(_line(key, merged[key]) for key in TABLE_KEYS if key in merged)]
    if "header" in keys:
        warning = tr("What stands above the header is passed over, its fields and units too.")
        lines.insert(0, _comment(warning))
    if written:
        lines.insert(0, _comment(tr("This takes the place of the [table] that the file has.")))
    return lines


def _series_lines(
    series: Mapping[tuple[str, ...], Mapping[str, object]], description: Description
) -> list[str]:
    """The `[[table.series]]` blocks that set these keys, which are given by columns.

    Where the description names no column yet, every series gets a block, since naming one drops
    the others. Otherwise only the blocks that change are written.
    """
    lines = []
    all_written = description.written.get("series", [])
    assert isinstance(all_written, Sequence)
    names_columns = any(described.columns for described in description.series)
    if not names_columns:
        if series and all_written:
            advice = tr("These take the place of the [[table.series]] that the file has.")
            lines.append(_comment(advice))
        for columns, keys in series.items():
            for written in all_written or [{}]:
                lines += _block({"column": _one_or_list(columns), **written, **keys})
        # Signed columns are refused before it shows whether anything tells them apart.
        if sum("take" in keys for keys in series.values()) > 1:
            lines.append(_comment(tr(ADD_UP)))
        return lines
    for described, written in zip(description.series, all_written, strict=True):
        changed = {**written, **series.get(described.columns, {})}
        if changed != written:
            advice = tr("This takes the place of {series} in the file.", series=described.origin)
            lines.append(_comment(advice))
            lines += _block(changed)
    return lines


def _one_or_list(columns: tuple[str, ...]) -> object:
    if len(columns) == 1:
        return columns[0]
    return list(columns)


def _block(keys: Mapping[str, object]) -> list[str]:
    lines = ["[[table.series]]", *(_line(key, value) for key, value in keys.items())]
    if isinstance(keys.get("column"), list):
        lines.insert(1, _comment(tr("These columns are added up.")))
    if keys.get("take") == "negative":
        lines.insert(1, _comment(tr("The values below 0 count as amounts, so -5 becomes 5.")))
    notes = [value.note for value in keys.values() if isinstance(value, Choice) and value.note]
    return lines + [_comment(tr(note)) for note in notes]


def _line(key: str, value: object) -> str:
    if isinstance(value, Perhaps):
        return f"# {_line(key, value.value)}"
    line = f"{_key(key)} = {_value(value)}"
    inner = value.values() if isinstance(value, Mapping) else [value]
    choices = [item for choice in inner if isinstance(choice, Choice) for item in choice.values]
    if choices:
        likely = listing(map(_value, choices[:_MOST_CHOICES]), "or")
        line += "  " + _comment(tr("such as {choices}", choices=likely))
    return line


def _key(key: str) -> str:
    if re.fullmatch(r"[A-Za-z0-9_-]+", key):
        return key
    return _string(key)


def _value(value: object) -> str:
    if isinstance(value, Choice):
        return _string(UNDECIDED)
    if isinstance(value, Mapping):
        pairs = (f"{_key(str(key))} = {_value(item)}" for key, item in value.items())
        return f"{{ {', '.join(pairs)} }}"
    if isinstance(value, list | tuple):
        return f"[{', '.join(map(_value, value))}]"
    if isinstance(value, date | time):
        return _string(value.isoformat())
    if type(value) is int:
        return str(value)
    return _string(str(value))


def _string(text: str) -> str:
    r"""A text as TOML spells it, with nothing in it that could steer a terminal.

    >>> print(_string('P "Nord"\t[kW]'))
    "P \"Nord\"\U00000009[kW]"
    """
    text = text.replace("\\", "\\\\").replace('"', '\\"')
    escaped = (char if char.isprintable() else f"\\U{ord(char):08X}" for char in text)
    return f'"{"".join(escaped)}"'
