"""Makes sure that `build` would get each exported document back, by trying it.

Building all of a large document again would take longer than exporting it. Series that differ only
in plain identifiers and in their values stand or fall together, so one of them is tried for all.
What they have in common is called their pattern here.
"""

import re
from collections.abc import Callable, Hashable
from contextlib import suppress
from decimal import Decimal

from redispatch.core.days import read_utc
from redispatch.core.document import Document
from redispatch.core.document.fields import Fields, field_type, flatten
from redispatch.core.language import tr, tr_in
from redispatch.core.validation.pipeline import NO_SIZE_LIMIT
from redispatch.core.xsd.simple_types import ValueType
from redispatch.errors import CannotBuild, InvalidDocument
from redispatch.tables.building import build_all
from redispatch.tables.export.flat_series import FlatSeries, flat_series_of
from redispatch.tables.export.rows import CellMakers, Table
from redispatch.tables.export.writing import csv_cells, write_csv
from redispatch.tables.files.workbooks import read_workbook
from redispatch.tables.headings.format_fields import SERIES, VERSION
from redispatch.tables.master_data.reading import build_objects
from redispatch.tables.read_back import Log
from redispatch.tables.settings import TableOptions

# Longer than a code. A time stamp with seconds counts too.
_PLAIN_IDENTIFIER = re.compile(r"[A-Za-z0-9][-\w]{3,}|20[-\d]{8}T[\d:]{8}Z", re.ASCII)
_INTERVAL = re.compile(r"(20[0-8].*Z)/(20[0-8].*Z)")


class TableTrial:
    """Tries documents in a long or a wide table, and remembers which patterns have been tried."""

    def __init__(self, lay_out: Callable[[list[FlatSeries], CellMakers], Table]) -> None:
        self._lay_out = lay_out
        self._passed: set[Hashable] = set()

    def loss(self, series: list[FlatSeries], name: str) -> str | None:
        """Why the document with these series would not come back; None if it would."""
        samples = _one_of_each_pattern(series)
        document_pattern = (_fields_pattern(series[0].header), *samples)
        if document_pattern in self._passed:
            return None
        cause = self._try(list(samples.values()), name)
        if cause and len(samples) < len(series):  # a rule may just miss the other series
            cause = self._try(series, name)
        if cause is None:
            self._passed.add(document_pattern)
        return cause

    def _try(self, series: list[FlatSeries], name: str) -> str | None:
        data = b"".join(write_csv(self._lay_out(series, csv_cells())))
        options = TableOptions(max_size=NO_SIZE_LIMIT.max_size)
        rebuilt: list[FlatSeries] = []
        try:
            for built in build_all(data, options, tr_in("place", "the table")):
                rebuilt += flat_series_of(built.document)
        except (CannotBuild, InvalidDocument) as error:
            return _first_line(error)
        if not say_the_same(series, rebuilt):
            return tr("{name} would come back changed", name=name)
        return None


def say_the_same(some: list[FlatSeries], others: list[FlatSeries]) -> bool:
    """Whether the series of two documents are equal, however their numbers are spelt."""
    if len(some) != len(others):
        return False
    return all(one.says_the_same_as(other) for one, other in zip(some, others, strict=True))


def _one_of_each_pattern(series: list[FlatSeries]) -> dict[Hashable, FlatSeries]:
    samples: dict[Hashable, FlatSeries] = {}
    seen: set[Hashable] = set()
    for number, one in enumerate(series):
        # A table may not tell a series from an earlier one with the very same fields.
        # Its number gives it a pattern to itself, so that it is always tried.
        fields = tuple(one.fields.items())
        twin_number = number if fields in seen else None
        seen.add(fields)
        positions = one.curve.positions if one.curve else None
        pattern = (_fields_pattern(one.fields), positions, repr(one.reasons), twin_number)
        samples.setdefault(pattern, one)
    return samples


def _fields_pattern(fields: Fields) -> Hashable:
    return tuple((name, _text_pattern(name, text)) for name, text in fields.items())


def _text_pattern(name: str, text: str) -> Hashable:
    """As much of a field's text as could keep it from coming back."""
    if name in (SERIES, VERSION):
        return text
    # Of an interval, only the length counts, so that a week of days is tried once.
    if interval := _INTERVAL.fullmatch(text):
        with suppress(ValueError):
            return read_utc(interval[2]) - read_utc(interval[1])
    if _PLAIN_IDENTIFIER.fullmatch(text):
        return None
    return text


def workbook_loss(document: Document, workbook: bytes) -> str | None:
    """Why a document would not come back from its workbook of master data; None if it would."""
    try:
        grids = read_workbook(workbook, NO_SIZE_LIMIT.max_size)
        rebuilt = flatten(
            build_objects(grids, grids[0], tr_in("place", "the workbook"), Log()).document.root
        )
    except (CannotBuild, InvalidDocument) as error:
        return _first_line(error)
    original = flatten(document.root)
    for name in original | rebuilt:
        before, after = original.get(name), rebuilt.get(name)
        if before == after:
            continue
        if not _is_same_number(field_type(document.schema.root, name), before, after):
            return tr("{name} would come back changed", name=name)
    return None


def _is_same_number(declared: ValueType | None, before: str | None, after: str | None) -> bool:
    if declared is None or not declared.is_number:
        return False
    if before is None or after is None:
        return False
    return Decimal(before) == Decimal(after)


def _first_line(error: Exception) -> str:
    return str(error).partition("\n")[0]
