"""Number formats, formulas, comments and merged cells of an .ods workbook."""

import html
import re
from collections import ChainMap
from collections.abc import Iterable, Iterator
from itertools import chain

from lxml import etree

from redispatch.core.language import tr
from redispatch.tables.cells.grid import MOST_COLUMNS
from redispatch.tables.files.number_formats import changes_meaning
from redispatch.tables.files.scanning import (
    PARTLY_STRUCK,
    STRUCK,
    TEXT_SIZE,
    TOP_ROWS,
    Archive,
    Room,
    SheetFormatting,
    failed_formula,
    formula_without_result,
)

_CONTENT = "content.xml"
# The elements that each hold a number format.
_DATA_STYLES = [
    f"{kind}-style" for kind in ("number", "percentage", "currency", "date", "time", "text")
]
# A condition that ends like this only sets numbers apart by their sign, or from text.
_BY_SIGN = (">0", ">=0", "E+308")
_TABLE = re.compile(rb"""<table:table\s[^>]*?table:name=(["'])(.*?)\1""")
_ROW = re.compile(
    rb"<table:table-row(?=[\s>/])([^>]*+)(?:(?<=/)>|>.*?(?:</table:table-row>|\Z))", re.DOTALL
)
_REPEATED = re.compile(rb"""number-rows-repeated=["'](\d+)""")


def is_ods(archive: Archive) -> bool:
    """Whether the archive has the part in which an .ods keeps its sheets."""
    return _CONTENT in archive


def ods_formatting(archive: Archive, room: Room) -> dict[str, SheetFormatting]:
    """The formatting of each sheet, by its name."""
    marks_by_style = _marks_by_style(archive)
    elements = _elements(archive, _CONTENT, "table", "table-column", "table-row")
    by_sheet = {}
    for first in elements:  # each turn uses up the elements of one sheet
        table = next(first.iterancestors("{*}table"), first)
        name = _attributes(table)["name"]
        room.sheet = name
        by_sheet[name] = _OdsSheetReader(marks_by_style, room).read(chain([first], elements))
    return by_sheet


def cut_ods(archive: Archive, sheet_name: str) -> bytes:
    """The workbook with only the top rows of this sheet. Groups of rows stay, but empty."""
    content = archive.read(_CONTENT)
    starts = {html.unescape(table[2].decode()): table.end() for table in _TABLE.finditer(content)}
    start = starts[sheet_name]
    end = content.index(b"</table:table>", start)
    row_count = 0

    def keep_if_at_top(row: re.Match[bytes]) -> bytes:
        nonlocal row_count
        if repeated := _REPEATED.search(row[1]):
            row_count += int(repeated[1])
        else:
            row_count += 1
        if row_count > TOP_ROWS:
            return b""
        return row[0]

    top = _ROW.sub(keep_if_at_top, content[start:end])
    return archive.with_part(_CONTENT, content[:start] + top + content[end:])


class _OdsSheetReader:
    """Collects the formatting of one sheet. One element may stand for many like rows or cells."""

    def __init__(self, marks_by_style: dict[str, str], room: Room) -> None:
        self._marks_by_style = marks_by_style
        self._has_struck_styles = STRUCK in marks_by_style.values()
        self._room = room
        self._formatting = SheetFormatting()
        # For each column, the style of the cells that name none.
        self._column_styles: list[str] = []
        self._row_count = 0
        # Of the rectangle around the filled cells so far.
        self._width = 0
        self._area = 0

    def read(self, elements: Iterable[etree._Element]) -> SheetFormatting:
        """Reads columns and rows up to the end of their table."""
        for element in elements:
            tag = etree.QName(element).localname
            if tag == "table":
                break
            if tag == "table-column":
                self._read_column(element)
            else:
                self._read_row(element)
        return self._formatting

    def _read_column(self, column: etree._Element) -> None:
        attributes = _attributes(column)
        repeated = int(attributes.get("number-columns-repeated", 1))
        count = min(repeated, MOST_COLUMNS - len(self._column_styles))
        if _is_hidden(attributes):
            first = len(self._column_styles)
            self._formatting.hidden_columns.update(range(first, first + count))
        self._column_styles += [attributes.get("default-cell-style-name", "")] * count

    def _read_row(self, row: etree._Element) -> None:
        of_row = _attributes(row)
        repeated = int(of_row.get("number-rows-repeated", 1))
        rows = range(self._row_count, self._row_count + repeated)
        self._row_count = rows.stop
        self._formatting.comments += _comments(row, self._row_count)
        marks: dict[int, str] = {}
        has_values = False
        left = 0
        for cell in row:
            attributes = _attributes(cell)
            columns = range(left, left + int(attributes.get("number-columns-repeated", 1)))
            left = columns.stop
            is_filled = "value-type" in attributes or "formula" in attributes
            if is_filled:
                has_values = True
                text = "".join(cell.itertext())
                self._take_room(text, rows, columns)
                marks |= self._marks(cell, attributes, text, columns)
                self._add_merged_ranges(attributes, rows, columns)
        if has_values and _is_hidden(of_row):
            self._formatting.hidden_rows.update(index + 1 for index in rows)
        if marks:
            self._formatting.marks |= dict.fromkeys(rows, marks)

    def _take_room(self, text: str, rows: range, columns: range) -> None:
        """A filled cell takes the room by which the rectangle grows, and that of its text."""
        self._width = max(self._width, columns.stop)
        area = self._row_count * self._width
        room_of_texts = len(rows) * len(columns) * (len(text) // TEXT_SIZE)
        self._room.take(area - self._area + room_of_texts)
        self._area = area

    def _marks(
        self, cell: etree._Element, attributes: dict[str, str], text: str, columns: range
    ) -> dict[int, str]:
        """For each column that the cell stands for, what changes its meaning."""
        fault = _failure_of_formula(cell, attributes, text)
        if self._has_struck_styles and _has_struck_run(cell, self._marks_by_style):
            fault = PARTLY_STRUCK
        if fault:
            return dict.fromkeys(columns, fault)
        marks = {}
        for column in columns:
            column_style = ""
            if column < len(self._column_styles):
                column_style = self._column_styles[column]
            if mark := self._marks_by_style.get(attributes.get("style-name", column_style)):
                marks[column] = mark
        return marks

    def _add_merged_ranges(self, attributes: dict[str, str], rows: range, columns: range) -> None:
        height = int(attributes.get("number-rows-spanned", 1))
        width = int(attributes.get("number-columns-spanned", 1))
        if height * width > 1:
            self._room.take(len(rows))
            left = columns[0]
            for top in rows:
                self._formatting.merged.append(((top, left), (top + height - 1, left + width - 1)))


def _is_hidden(attributes: dict[str, str]) -> bool:
    return attributes.get("visibility") in ("collapse", "filter")


def _failure_of_formula(cell: etree._Element, attributes: dict[str, str], text: str) -> str | None:
    """A `Faulty` for a filled cell whose formula has no result, or an error."""
    has_paragraphs = len(cell) > 0
    if "value-type" not in attributes and not has_paragraphs:
        return formula_without_result(attributes["formula"].partition("=")[2])
    if attributes.get("value-type") == "error":
        return failed_formula(text if has_paragraphs else "")
    return None


def _has_struck_run(cell: etree._Element, marks_by_style: dict[str, str]) -> bool:
    """Whether a part of the cell's text is struck through. That of a comment does not count."""
    for paragraph in cell.iterchildren("{*}p"):
        for run in paragraph.iter("{*}p", "{*}span"):
            is_struck = marks_by_style.get(_attributes(run).get("style-name", "")) == STRUCK
            if is_struck and "".join(run.itertext()).strip():
                return True
    return False


def _comments(row: etree._Element, number: int) -> Iterator[tuple[str, str]]:
    for comment in row.iter("{*}annotation", "{*}custom-shape", "{*}text-box"):
        lines = ("".join(line.itertext()) for line in comment.iter("{*}p"))
        yield tr("a comment or text box in row {row}", row=number), " ".join(lines)


def _marks_by_style(archive: Archive) -> dict[str, str]:
    """By the name of a cell style, STRUCK or a number format that changes what a cell means."""
    styles, number_formats = _read_styles(archive)
    marks: dict[str, str] = {}
    for style in styles:
        name = style.get("name", "")
        is_struck = style.get("text-line-through-style", "none") != "none"
        if is_struck:
            marks[name] = STRUCK
        else:
            inherited = marks.get(style.get("parent-style-name", ""), "")
            marks[name] = number_formats.get(style.get("data-style-name", ""), inherited)
    return {name: mark for name, mark in marks.items() if mark == STRUCK or changes_meaning(mark)}


def _read_styles(archive: Archive) -> tuple[list[ChainMap[str, str]], dict[str, str]]:
    """The attributes of each cell style, and the number format of each data style by its name."""
    styles = []
    number_formats: dict[str, str] = {}
    for part in ("styles.xml", _CONTENT):
        if part not in archive:
            continue
        for element in _elements(archive, part, "style", "table-row", *_DATA_STYLES):
            tag = etree.QName(element).localname
            if tag == "table-row":
                break  # all styles stand before the first row
            if tag == "style":
                styles.append(ChainMap(*map(_attributes, element.iter("{*}*"))))
            else:
                name = _attributes(element)["name"]
                number_formats[name] = _number_format(element, number_formats)
    return styles, number_formats


def _number_format(style: etree._Element, earlier_formats: dict[str, str]) -> str:
    """A data style as Excel would write it.

    Of a format with several sections, the style is the last. Its maps name the others.
    """
    maps = [_attributes(link) for link in style.iterchildren("{*}map")]
    if not maps:
        return _section(style)
    sections = [earlier_formats.get(link["apply-style-name"], "") for link in maps]
    if maps[0]["condition"].endswith(_BY_SIGN):
        return sections[0]
    any_condition = "[=0]"  # all that matters is that there is one
    return any_condition + ";".join([*sections, _section(style)])


def _section(style: etree._Element) -> str:
    """One section of a number format, with just what may change the meaning of a cell."""
    kind = etree.QName(style).localname
    if kind == "date-style" and style.find("{*}hours") is None:
        if style.find("{*}day") is None:
            return "mm yy"
        return "dd"
    if kind in ("date-style", "time-style"):
        last_text = _text_of(style[-1:])  # which may be a zone
        return f'dd hh"{last_text}"'
    if kind == "percentage-style":
        return "0%"
    section = "@" if kind == "text-style" else "0"
    number = next(style.iter("{*}number"), None)
    if number is not None:
        thousands = _attributes(number).get("display-factor", "1").count("000")
        section += "," * thousands
    if words := _text_of(style.iter("{*}text", "{*}currency-symbol")):
        section += f'"{words}"'
    return section


def _elements(archive: Archive, part: str, *tags: str) -> Iterator[etree._Element]:
    """The elements with these tags, each as it ends. A whole tree would take too much room."""
    with archive.open(part) as file:
        wanted = [f"{{*}}{tag}" for tag in tags]
        for _, element in etree.iterparse(file, tag=wanted, resolve_entities=False):
            yield element
            element.clear()


def _attributes(element: etree._Element) -> dict[str, str]:
    """The attributes without their namespaces."""
    return {name.rpartition("}")[2]: text for name, text in element.items()}


def _text_of(elements: Iterable[etree._Element]) -> str:
    return "".join(element.text or "" for element in elements)
