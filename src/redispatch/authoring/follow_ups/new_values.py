"""Tells apart what `revise` and `answer` may be given: a document, a table, or values."""

import os
import re
import warnings
from collections.abc import Callable, Mapping, Sequence
from typing import Any, NamedTuple, TypedDict

from redispatch.authoring.assembling import Built
from redispatch.authoring.draft import SeriesSpec
from redispatch.authoring.follow_ups.changes import Changes, from_values
from redispatch.authoring.follow_ups.copying import NotTaken
from redispatch.authoring.formats import vocabulary_of
from redispatch.authoring.given_values import Values, settled
from redispatch.core.document import Document, Series
from redispatch.core.document.fields import series_fields
from redispatch.core.objects import to_object
from redispatch.core.reading.sources import MAX_SIZE, Refusal, read_bytes, source_name
from redispatch.core.validation.pipeline import CheckOptions, load
from redispatch.core.wording import and_more, listing, printable, quote
from redispatch.errors import CannotBuild
from redispatch.views.subjects import subject_of_series

# JOINED: Finds the series that a caller means by its identification, resource, name or direction.

MOST_NAMED = 8


def chosen(document: Document, candidates: Sequence[Series], wanted: str | None) -> Series:
    if not candidates:
        raise CannotBuild("the document has no series that could take values")
    words = vocabulary_of(document.schema.format)
    found = [series for series in candidates if wanted in (None, series.identification)]
    if wanted and not found:
        said = [wanted] if words.series_name(wanted) else wanted.split(maxsplit=1)
        parts = {words.series_name(part) or part for part in said}
        found = [series for series in candidates if parts <= _all_names(series, document)]
    if len(found) == 1:
        return found[0]
    shown = (found or candidates)[: MOST_NAMED + 1]
    names = [f"{quote(s.identification)} ({' '.join(_names(s, document))})" for s in shown]
    names[MOST_NAMED:] = ["another"] * (len(shown) > MOST_NAMED)
    choice = listing(names, "or").replace(" ()", "")
    raise CannotBuild(f"say which series the values are for (series=, --series): {choice}")


def _names(series: Series, document: Document) -> list[str]:
    fields = series_fields(series)
    name = vocabulary_of(document.schema.format).name_for(fields)
    direction = subject_of_series(document, series).direction_for_people
    return list(filter(None, [fields.get(series.layout.resource or ""), name or direction]))


def _all_names(series: Series, document: Document) -> set[str]:
    """A setpoint also answers to the schema's "up" or "down"."""
    kind = subject_of_series(document, series)
    names = set(_names(series, document))
    return names | {kind.direction} if kind.measure.directions else names


# Byte order marks, the other bytes of wide encodings, and blanks.
_LEADING = b"\xef\xbb\xbf\xff\xfe\0 \t\r\n"
MOST_WARNED = 10


class FaultyTable(CannotBuild):
    """The fault lies in the table, not in the request."""


class Reading(NamedTuple):
    """`series` is the one that bare values are for; the rest is as for `build`."""

    series: str | None = None
    rounding: bool = False
    decimal: str | None = None
    sheet: str | None = None
    fields: Mapping[str, object] | None = None
    max_size: int = MAX_SIZE


class ReadingArguments(TypedDict, total=False):
    series: str | None
    rounding: bool
    decimal: str | None
    sheet: str | None
    fields: Mapping[str, object] | None
    max_size: int


class NewValues(NamedTuple):
    changes: Changes
    remarks: Sequence[str] = ()


def told(built: Built, read_back: Callable[[str], object] | None) -> Any:
    """The generated document, after its remarks have gone to `read_back`.

    Without one, what was given and not taken is a warning.
    """
    not_taken = [line for line in built.remarks if isinstance(line, NotTaken)]
    if read_back:
        for line in built.remarks:
            read_back(line)
    elif not_taken:
        lines = [*not_taken[:MOST_WARNED], *and_more(len(not_taken) - MOST_WARNED)]
        warnings.warn("\n".join(map(printable, lines)), stacklevel=3)
    return to_object(built.document)


def read_new(
    given: Any, like: Document, candidates: Sequence[Series], how: Reading, for_all: bool = False
) -> Document | NewValues:
    """A document need only pass its schema, since its header is yet to be replaced.

    With `for_all`, one value for the whole time goes to each of the `candidates`.
    """
    if given is None:
        return NewValues({})
    options = CheckOptions(max_size=how.max_size, rules=False)
    is_file = isinstance(given, str | os.PathLike | bytes | bytearray | memoryview)
    if hasattr(given, "__dataclass_fields__") and not isinstance(given, SeriesSpec):
        return load(given, options)
    if not is_file and not hasattr(given, "read"):
        return NewValues(_from_values(settled(given), like, candidates, how, for_all))
    name = source_name(given)
    try:
        data = read_bytes(given, how.max_size)
    except Refusal as refusal:
        raise CannotBuild(f"{name}: {refusal}") from None
    if data.lstrip(_LEADING).startswith(b"<"):
        return load(data, options, name)
    try:
        return _from_table(data, name, like, how)
    except CannotBuild as error:
        raise FaultyTable(*(f"{printable(name)}: {problem}" for problem in error.args)) from None


def _from_values(
    values: Values, like: Document, candidates: Sequence[Series], how: Reading, for_all: bool
) -> Changes:
    if for_all and how.series is None:
        each = {s.identification: from_values(like, s, values, how.rounding) for s in candidates}
        if all([event.span for event in own] == [like.period] for own in each.values()):
            return each
    series = chosen(like, candidates, how.series)
    return {series.identification: from_values(like, series, values, how.rounding)}


def _from_table(data: bytes, name: str, like: Document, how: Reading) -> Document | NewValues:
    # Only a table needs the reader, which is slow to import.
    from redispatch.tables.building import build_all
    from redispatch.tables.cells.grid import Cell
    from redispatch.tables.changes import read_changes
    from redispatch.tables.settings import TableOptions, as_cells

    cells = as_cells(how.fields or {}, "--set")
    if how.series is not None and like.layout.series:
        series = chosen(like, like.series, how.series)
        cells.append(Cell(series.identification, series.layout.identification, "--series"))
    options = TableOptions(cells, how.rounding, how.decimal, how.sheet, how.max_size)
    if re.match(rb"[{\[][\s\0]*[\"{]", data.lstrip(_LEADING)):
        first, *others = build_all(data, options, name)
        if others:
            raise CannotBuild(f"the JSON holds {len(others) + 1} documents; expected one")
        return first.document
    changes, read_back, not_taken = read_changes(data, like, options)
    return NewValues(changes, [*read_back.lines(), *map(NotTaken, not_taken)])
