"""Tells a long table from a wide one, and sorts the cells into series."""

from collections.abc import Iterator

from redispatch.errors import CannotBuild
from redispatch.messages.wording import quote
from redispatch.tables.cells.grid import Cell, Row, cell
from redispatch.tables.headings.columns import (
    AXIS,
    DAY,
    FORMAT,
    SERIES,
    VALUE,
    VERSION,
    Level,
    is_heading,
    meanings,
    own_heading,
)
from redispatch.tables.parts import Parts
from redispatch.tables.settings import Settings
from redispatch.tables.strand import Strand, unknown_heading
from redispatch.tables.units import check_units

Label = tuple[str, Row]


def strands(parts: Parts, settings: Settings) -> list[Strand]:
    """A table is long if its header names a field, and else has a column for each series."""
    fields = (text for text in parts.header.cells if is_heading(text))
    is_long = any(not any(column.varies for column in meanings(text)) for text in fields)
    labels = _labels(parts.above)
    found = _long(parts, labels, settings) if is_long else list(_wide(parts, labels, settings))
    labelled = {row.number for _, row in labels}
    titles = [row for row in parts.above if row.number not in labelled]
    notes = [cell(row, c, "") for row in titles for c, text in enumerate(row.cells) if text]
    for strand in found:
        check_units(strand, notes)
    return found


def _labels(above: list[Row]) -> list[Label]:
    """The block of header rows. What stands above it is a title."""
    labels: list[Label] = []
    for row in above:
        name, *values = row.filled
        if is_heading(name := name.rstrip(":")):
            labels.append((name, row))
        elif values:
            error = unknown_heading(Cell("", name, f"row {row.number}"), None)
            if labels or "did you mean" in str(error):
                raise error
    return labels


def _value_columns(row: Row) -> list[int]:
    """Of a header row, the filled columns after that of its name."""
    return [column for column, text in enumerate(row.cells) if text][1:]


def _check_width(row: Row, used: set[int]) -> None:
    for column, text in enumerate(row.cells):
        if text and column not in used:
            raise CannotBuild(
                f"{cell(row, column, '').origin}: {quote(text)} stands under no heading; "
                "is there a decimal comma in a comma-separated file?"
            )


def _long(parts: Parts, labels: list[Label], settings: Settings) -> list[Strand]:
    headings = {column: text for column, text in enumerate(parts.header.cells) if text}
    above = [cell(row, column, name) for name, row in labels for column in _value_columns(row)]
    choosing = [c for c, text in headings.items() if own_heading(text) in (FORMAT, VERSION, SERIES)]
    splits: dict[tuple[str, ...], tuple[list[int], list[int]]] = {}
    found: dict[tuple[str, ...], Strand] = {}
    for row in parts.body:
        _check_width(row, set(headings))
        choice = tuple(map(row.get, choosing))
        if choice not in splits:
            columns = settings.columns_for(above + [cell(row, c, headings[c]) for c in choosing])
            varying = [c for c, t in headings.items() if (own := columns.column(t)) and own.varies]
            splits[choice] = [c for c in headings if c not in varying], varying
        constant, varying = splits[choice]
        key = tuple(map(row.get, constant))
        if key not in found:
            found[key] = Strand(above + [cell(row, c, headings[c]) for c in constant], settings)
        found[key].add_row([cell(row, c, headings[c]) for c in varying], skippable=False)
    return list(found.values())


def _wide(parts: Parts, labels: list[Label], settings: Settings) -> Iterator[Strand]:
    header = parts.header
    axis = [c for c, text in enumerate(header.cells) if own_heading(text) in AXIS]
    used = {column for column, text in enumerate(header.cells) if text}
    used |= {column for _, row in labels for column in _value_columns(row)}
    used = (used - set(axis)) or {max(axis, default=-1) + 1}
    for row in parts.body:
        _check_width(row, used | set(axis))
    groups: list[list[int]] = []
    for column in sorted(used):
        if groups and any(meaning.level is Level.POINT for meaning in meanings(header.get(column))):
            groups[-1].append(column)  # the reasons of the series to its left
        else:
            groups.append([column])
    mains = [group[0] for group in groups]
    if len(mains) > 1 and not labels:
        _refuse_unnamed(header, mains)
    for main, *reasons in groups:
        strand = Strand(list(_constants(labels, main, mains)), settings)
        if not is_heading(header.get(main)):
            strand.name_after(cell(header, main, ""), names_series=len(mains) > 1)
        for row in parts.body:
            cells = [cell(row, column, header.get(column)) for column in (*axis, *reasons)]
            value = cell(row, main, header.get(main))
            strand.add_row(
                [*cells, value._replace(heading=f"{VALUE} ({value.heading})")], len(mains) > 1
            )
        yield strand


def _refuse_unnamed(header: Row, columns: list[int]) -> None:
    """Beside a column that is called Qty, one that is called something else is not a series."""
    if any(is_heading(header.get(column)) for column in columns):
        stranger = next((c for c in columns if not is_heading(header.get(c))), columns[1])
        raise unknown_heading(cell(header, stranger, header.get(stranger)), None)


def _constants(labels: list[Label], main: int, mains: list[int]) -> Iterator[Cell]:
    """A value over no series holds for all, and so does a header field over the first alone."""
    is_export = any(own_heading(name) == SERIES for name, _ in labels)
    for name, row in labels:
        columns = _value_columns(row)
        is_header_field = own_heading(name) in (FORMAT, VERSION, DAY) or all(
            meaning.level is Level.DOCUMENT for meaning in meanings(name)
        )
        for_all = is_header_field and columns == mains[:1] and not is_export
        yield from (cell(row, c, name) for c in columns if c == main or c not in mains or for_all)
