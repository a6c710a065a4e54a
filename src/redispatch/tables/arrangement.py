"""Finds the header of a table, tells long from wide, and sorts the cells into series."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from redispatch.errors import CannotBuild
from redispatch.tables.columns import (
    DAY,
    END,
    FORMAT,
    POSITION,
    SERIES,
    START,
    VALUE,
    VERSION,
    Level,
    is_heading,
    meanings,
    own_heading,
)
from redispatch.tables.grid import Cell, Grid, Row, cell
from redispatch.tables.settings import Settings
from redispatch.tables.strand import Strand, unknown_heading
from redispatch.tables.times import looks_like_time
from redispatch.wording import quote

AXIS = (DAY, START, END, POSITION)
_REMARKS = re.compile("(?i)(remark|comment|note)s?|(bemerkung|anmerkung|notiz)(en)?|kommentare?")


class Parts(NamedTuple):
    """The rows above the header, the header, and the rows below it."""

    above: list[Row]
    header: Row
    body: list[Row]


def find_parts(grid: Grid) -> Parts | None:
    for index, row in enumerate(grid.rows):
        filled = [text for text in row.cells if text]
        if _is_header(filled):
            return Parts(grid.rows[:index], row, grid.rows[index + 1 :])
        if len(filled) > 1 and looks_like_time(filled[0]):
            return _headless(grid.rows[:index], grid.rows[index:])
    return None


def _is_header(filled: list[str]) -> bool:
    """`Zeit;MW` is a header. `MeasurementUnit;MW` and `Datum;21.12.2026` stand above one."""
    own = {own_heading(text) for text in filled} & {*AXIS, VALUE}
    if not own or any(map(looks_like_time, filled)):
        return False
    if len(filled) == 1:
        return own == {VALUE}
    is_label = is_heading(filled[0]) and own_heading(filled[0]) not in own
    return (
        not is_label
        or len(own) > 1
        or (len(filled) > 2 and all(map(is_heading, filled)) and own != {VALUE})
    )


def _headless(above: list[Row], body: list[Row]) -> Parts:
    """Times and values under no heading that we know. Those that are there still count."""
    times = [column for column, text in enumerate(body[0].cells) if looks_like_time(text)][:3]
    names = (
        [DAY, START, END] if len(times) > 1 and ":" not in body[0].cells[times[0]] else [START, END]
    )
    cells = [""] * len(body[0].cells)
    if above and not _is_label(above[-1]) and sum(map(bool, above[-1].cells)) > 1:
        *above, last = above
        cells = [last.get(column) for column in range(len(cells))]
    for column, name in zip(times, names, strict=False):
        cells[column] = f"{name} ({cells[column]})" if cells[column] else name
    return Parts(above, Row(body[0].number - 1, cells), body)


def _is_label(row: Row) -> bool:
    filled = [text for text in row.cells if text]
    return is_heading(filled[0].rstrip(":"))


def strands(parts: Parts, settings: Settings) -> list[Strand]:
    """A table is long if its header names a field, and else has a column for each series."""
    parts = _without_remarks(parts)
    for column, heading in enumerate(parts.header.cells):
        if re.search(r"(?i)\b(k|G|M(?=Wh))Wh?\b", heading) and not re.search("(?i)€|eur", heading):
            origin = cell(parts.header, column, "").origin
            raise CannotBuild(f"{origin}: {quote(heading)} is not in MW; convert the values first")
    fields = (text for text in parts.header.cells if is_heading(text))
    if any(not any(column.varies for column in meanings(text)) for text in fields):
        return _long(parts, settings)
    return list(_wide(parts, settings))


def _without_remarks(parts: Parts) -> Parts:
    remarks = {column for column, text in enumerate(parts.header.cells) if _REMARKS.fullmatch(text)}

    def blanked(row: Row) -> Row:
        return Row(row.number, ["" if c in remarks else text for c, text in enumerate(row.cells)])

    if not remarks:
        return parts
    above, body = (
        [r for r in map(blanked, rows) if any(r.cells)] for rows in (parts.above, parts.body)
    )
    return Parts(above, blanked(parts.header), body)


def _check_width(row: Row, used: set[int]) -> None:
    for column, text in enumerate(row.cells):
        if text and column not in used:
            raise CannotBuild(
                f"{cell(row, column, '').origin}: {quote(text)} stands under no heading; "
                "is there a decimal comma in a comma-separated file?"
            )


def _long(parts: Parts, settings: Settings) -> list[Strand]:
    headings = {column: text for column, text in enumerate(parts.header.cells) if text}
    choosing = [c for c, text in headings.items() if own_heading(text) in (FORMAT, VERSION, SERIES)]
    splits: dict[tuple[str, ...], tuple[list[int], list[int]]] = {}
    found: dict[tuple[str, ...], Strand] = {}
    for row in parts.body:
        _check_width(row, set(headings))
        choice = tuple(map(row.get, choosing))
        if choice not in splits:
            columns = settings.columns_for([cell(row, c, headings[c]) for c in choosing])
            varying = [c for c, t in headings.items() if (own := columns.column(t)) and own.varies]
            splits[choice] = [c for c in headings if c not in varying], varying
        constant, varying = splits[choice]
        key = tuple(map(row.get, constant))
        if key not in found:
            found[key] = Strand([cell(row, c, headings[c]) for c in constant], settings)
        found[key].add_row([cell(row, c, headings[c]) for c in varying], skippable=False)
    return list(found.values())


def _labels(above: list[Row], first_column: int) -> list[tuple[str, Row]]:
    """The block of header rows. What stands above it is a title."""
    labels: list[tuple[str, Row]] = []
    for row in above:
        name = next((text for text in row.cells[:first_column] if text), "").rstrip(":")
        if is_heading(name):
            labels.append((name, row))
        elif name and any(row.cells[first_column:]):
            error = unknown_heading(Cell("", name, f"row {row.number}"), None)
            if labels or "did you mean" in str(error):
                raise error
    return labels


def _wide(parts: Parts, settings: Settings) -> Iterator[Strand]:
    header = parts.header
    axis = [c for c, text in enumerate(header.cells) if own_heading(text) in AXIS]
    first = min(
        column
        for column in range(len(header.cells) + 1)
        if column > min(axis, default=-1) and column not in axis
    )
    labels = _labels(parts.above, first)
    headed = [header, *(row for _, row in labels)]
    used = {c for row in headed for c, text in enumerate(row.cells) if text and c >= first}
    if not labels:  # the values may stand in front of the times
        used |= {column for column, text in enumerate(header.cells) if text}
    used = (used - set(axis)) or {first}
    for row in parts.body:
        _check_width(row, used | set(axis))
    groups: list[list[int]] = []
    for column in sorted(used):
        if groups and any(meaning.level is Level.POINT for meaning in meanings(header.get(column))):
            groups[-1].append(column)  # the reasons of the series to its left
        else:
            groups.append([column])
    if len(groups) > 1 and not labels:
        _refuse_unnamed(header, [group[0] for group in groups])
    for main, *reasons in groups:
        strand = Strand(_constants(labels, main, groups[0][0], len(groups)), settings)
        if len(groups) > 1 and not is_heading(header.get(main)):
            strand.name_after(cell(header, main, ""))
        for row in parts.body:
            cells = [cell(row, column, header.get(column)) for column in (*axis, *reasons)]
            value = cell(row, main, header.get(main))._replace(heading=VALUE)
            strand.add_row([*cells, value], skippable=len(groups) > 1)
        yield strand


def _refuse_unnamed(header: Row, columns: list[int]) -> None:
    """Beside a column that is called Qty, one that is called something else is not a series."""
    if any(is_heading(header.get(column)) for column in columns):
        stranger = next((c for c in columns if not is_heading(header.get(c))), columns[1])
        raise unknown_heading(cell(header, stranger, header.get(stranger)), None)


def _constants(labels: list[tuple[str, Row]], column: int, first: int, count: int) -> list[Cell]:
    """A header field that stands in the first column alone holds for all series."""
    cells = []
    for name, row in labels:
        shared = own_heading(name) in (FORMAT, VERSION, DAY) or all(
            meaning.level is Level.DOCUMENT for meaning in meanings(name)
        )
        alone = count > 1 and sum(map(bool, row.cells)) == 2
        exported = any(own_heading(label) == SERIES for label, _ in labels)
        cells.append(cell(row, first if shared and alone and not exported else column, name))
    return cells
