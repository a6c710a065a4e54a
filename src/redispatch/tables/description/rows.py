"""Applies a description to the rows of a sheet: its header, its times, and the rows to keep."""

import re
from contextlib import suppress
from datetime import timedelta
from decimal import Decimal
from functools import lru_cache
from unicodedata import normalize

from redispatch.authoring.notation.cell_text import join_cells, sound
from redispatch.authoring.notation.numbers import is_number
from redispatch.authoring.notation.times import has_clock, looks_like_time, read_range
from redispatch.authoring.vocabulary import Term
from redispatch.core.language import tr, tr_plural
from redispatch.core.wording import listing, quote
from redispatch.errors import CannotBuild
from redispatch.tables.cells.grid import Row, place_of
from redispatch.tables.cells.places import name_rows
from redispatch.tables.description.finding_times import likely_header
from redispatch.tables.description.keys import Description
from redispatch.tables.description.naming import ColumnNames
from redispatch.tables.description.time_format import TimeFormat
from redispatch.tables.headings.format_fields import DAY, reserved_heading, term_of
from redispatch.tables.headings.keywords import Topic
from redispatch.tables.layout import row_kinds
from redispatch.tables.layout.sections import Section
from redispatch.tables.layout.table_start import SEARCHED_ROWS, TableStart, find_start
from redispatch.tables.layout.transposing import first_time_column
from redispatch.tables.read_back import Log

# So many rows show whether a column is written in the time format.
_SAMPLE = 20
_MOST_LISTED = 8


def described_start(rows: list[Row], description: Description) -> TableStart | None:
    """Where the table begins: at the described header, or at the row with the named headings."""
    if description.header:
        index = next((n for n, row in enumerate(rows) if row.number == description.header), None)
        if index is None:
            return None
        if not description.start and first_time_column(rows[index]) is not None:
            return TableStart(rows[index], index + 1, is_transposed=True)
        return _start_below(rows, index, description)

    guessed = find_start(rows)
    if guessed and guessed.is_transposed:
        return guessed
    index = _row_with_most_names(rows, description.names)
    describes_columns = bool(description.names or description.time_format)
    if index is None and guessed is None and describes_columns:
        index = likely_header(rows)
    if index is None:
        return guessed
    names_times = _count_names(rows[index], [*description.start, *description.end]) > 0
    # The names of series may stand in a line above or below the header.
    if guessed and guessed.header.filled:
        is_above_body = index < guessed.body
        if is_above_body and not names_times:
            return guessed
    return _start_below(rows, index, description)


def _check_is_no_data(header: Row) -> None:
    """Refuses a described header that is a row of data, which would be lost."""
    if any(map(has_clock, header.filled)) and any(map(is_number, header.filled)):
        raise CannotBuild(
            tr("[table] header: row {row} holds data, and no headings", row=header.number)
        )


def count_found(rows: list[Row], start: TableStart, description: Description) -> int:
    """How many of the described columns a table has, to choose between the sheets."""
    return max((_count_names(row, description.names) for row in rows[: start.body]), default=0)


def _row_with_most_names(rows: list[Row], names: list[str]) -> int | None:
    """The index of the row that has most of the names as cells. A field's row is no header."""
    if not names:
        return None
    counts = [
        _count_names(row, names) if _may_be_header(row) else 0 for row in rows[:SEARCHED_ROWS]
    ]
    if not any(counts):
        return None
    return counts.index(max(counts))


def _may_be_header(row: Row) -> bool:
    if row.has_one_text or row_kinds.topic(row.filled[0]) in row_kinds.DESCRIPTIVE:
        return row_kinds.is_header(row)
    return not any(looks_like_time(text) or is_number(text) for text in row.cells[:2])


def _count_names(row: Row, names: list[str]) -> int:
    headings = ColumnNames(row.cells, has_letters=False)
    # What may be a letter says nothing about a row.
    return sum(bool(headings.matches(name)) for name in names if not re.fullmatch("[A-Z]", name))


def _start_below(rows: list[Row], index: int, description: Description) -> TableStart | None:
    """The table whose header is the row at this index. Lines of units may come before its data.

    A long text without any data is no table.
    """
    header = rows[index]
    body = index + 1
    while body < len(rows) and not _holds_data(rows[body]):
        body += 1
    if body == len(rows) and body - index > SEARCHED_ROWS:
        return None
    names = _names_in(header, rows[body:])
    times = description.start or description.end
    found = names.matches(times[-1]) if times else []
    return TableStart(header, body, time_column=found[0] if len(found) == 1 else None)


def _holds_data(row: Row) -> bool:
    """Whether a row below the header is data, rather than a line of units or a field."""
    # The quickest test comes first, as a sheet may have a million rows of text.
    if not any(is_number(text) or looks_like_time(text) for text in row.filled):
        return False
    if row_kinds.label_of(row) and len(row.filled) == 2:
        return False
    if row.has_one_text:
        return is_number(row.filled[0])
    return True


def _names_in(header: Row, body: list[Row]) -> ColumnNames:
    width = max(len(row.cells) for row in (header, *body[:SEARCHED_ROWS]))
    return ColumnNames([header.get(column) for column in range(width)])


def from_header(
    rows: list[Row], start: TableStart, description: Description, log: Log
) -> tuple[list[Row], TableStart]:
    """The rows without those above a described header, and with their times respelt."""
    if description.header:
        if not start.is_transposed:
            _check_is_no_data(start.header)
        above = rows.index(start.header)
        for row in rows[:above]:
            origin = place_of(row.number, row.first_column)
            log.pass_over(origin, " ".join(row.filled), tr("above the header"))
        rows, start = rows[above:], start._replace(body=start.body - above)
    if description.time_format and not start.is_transposed:
        body = _respelt(start.header, rows[start.body :], description)
        rows = rows[: start.body] + body
    return rows, start


def is_joined_early(names: tuple[str, ...], description: Description) -> bool:
    """Whether these columns fit the time format only together. The last then holds their time."""
    if not description.time_format or len(names) < 2:
        return False
    return len(names) > 2 or not TimeFormat(description.time_format).halves


def _respelt(header: Row, body: list[Row], description: Description) -> list[Row]:
    time_format = TimeFormat(description.time_format or "")
    names = _names_in(header, body)
    # By the column that gets a time, those that it is read from.
    sources: dict[int, list[int]] = {}
    named = set()
    for key, side in (("start", description.start), ("end", description.end)):
        columns = [names.find(name, f"[table] {key}") for name in side]
        named.update(columns)
        if is_joined_early(side, description):
            sources[columns[-1]] = columns
        else:
            sources.update({column: [column] for column in columns})
    named.update(column for name in description.names for column in names.matches(name))
    for column in range(len(header.cells)):
        if column not in named and _is_in_format(column, header, body, time_format):
            sources[column] = [column]
    if not sources:
        raise CannotBuild(
            tr(
                "[table] time_format: no column fits {pattern}",
                pattern=quote(description.time_format or ""),
            )
        )

    respelt = []
    for row in body:
        cells = list(row.cells)
        for column, parts in sources.items():
            if row.get(column) and row.cells != header.cells:
                text = join_cells([row.get(part) for part in parts])
                cells[column] = time_format.respell(text)
        respelt.append(Row(row.number, cells))
    return respelt


def _is_in_format(column: int, header: Row, body: list[Row], time_format: TimeFormat) -> bool:
    """Whether a column that is not named holds times in the format. 12.30 may be a value too."""
    texts = [row.get(column) for row in body[:_SAMPLE]]
    if any(map(is_number, texts)) and row_kinds.topic(header.get(column)) is not Topic.TIME:
        return False
    return any(map(time_format.fits, texts))


def only_wanted(sections: list[Section], description: Description, log: Log) -> list[Section]:
    """The sections with the rows that `only` keeps."""
    for name, wanted in description.only.items():
        seen: dict[str, None] = {}
        before = sum(len(section.body) for section in sections)
        kept = []
        for section in sections:
            texts = _cells_of(name, section)
            seen.update(dict.fromkeys(texts))
            matching = {text for text in set(texts) if _is_wanted(text, wanted)}
            pairs = list(zip(section.body, texts, strict=True))
            if body := [row for row, text in pairs if text in matching]:
                _check_sound(name, pairs, matching)
                kept.append(section._replace(body=body))
        choice = listing(map(quote, wanted), "or")
        if not kept:
            raise _no_row_kept(name, choice, list(seen))
        sections = kept
        if dropped := before - sum(len(section.body) for section in sections):
            rows = tr_plural("{count} row", "{count} rows", dropped)
            log.pass_over(rows, name, tr("which is not {wanted} there", wanted=choice))
    return sections


def _no_row_kept(name: str, wanted: str, seen: list[str]) -> CannotBuild:
    problem = tr(
        "[table] only: no row has {wanted} under {column}", wanted=wanted, column=quote(name)
    )
    if seen:
        found = listing(map(quote, seen[:_MOST_LISTED]))
        problem += "; " + tr("the first have {found}", found=found)
    return CannotBuild(problem)


def _check_sound(name: str, pairs: list[tuple[Row, str]], matching: set[str]) -> None:
    """Refuses a cell that keeps its row although it is struck through."""
    for row, text in pairs:
        if text in matching:
            try:
                sound(text)
            except CannotBuild as error:
                raise CannotBuild(f"{name_rows([row.number])} ({name}): {error}") from None


def _cells_of(name: str, section: Section) -> list[str]:
    """The cells of a column. People write a day or a resource in its first row only."""
    column = _names_in(section.header, section.body).find(name, "[table] only")
    texts = [row.get(column) for row in section.body]
    heading = section.header.get(column)
    if term_of(heading) is Term.RESOURCE or reserved_heading(heading) == DAY:
        for row in range(1, len(texts)):
            texts[row] = texts[row] or texts[row - 1]
    return texts


def _is_wanted(text: str, wanted: tuple[str, ...]) -> bool:
    return _meaning(text) in map(_meaning, wanted)


@lru_cache(maxsize=1024)
def _meaning(text: str) -> object:
    """Equal for the spellings of one time, number or word: a workbook does not keep its own."""
    if re.fullmatch(r"-?(0|[1-9]\d*)([.,]\d+)?", text):
        return Decimal(text.replace(",", "."))
    if looks_like_time(text):
        with suppress(CannotBuild):
            start, end = read_range(text)
            return start._replace(clock=start.clock or timedelta()), end
    return " ".join(normalize("NFC", text).casefold().split())
