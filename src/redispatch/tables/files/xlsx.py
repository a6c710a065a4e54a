"""Number formats, formulas and comments of an .xlsx workbook.

A sheet may be large, so its bytes are searched first, and parsed only if there is something in it.
"""

import html
import io
import posixpath
import re
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from lxml import etree

from redispatch.core.language import tr
from redispatch.tables.cells.grid import MOST_COLUMNS, column_index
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

# The number formats that a file names by their number alone, as far as they matter here.
_BUILT_IN = {9: "0%", 10: "0.00%", 14: "dd-mm-yy", 15: "d-mmm-yy", 16: "d-mmm", 17: "mmm-yy"}
_TRUE = ("1", "true")
_DEFAULT_STYLE = "0"

_ROW = re.compile(rb"""<(?:\w+:)?row\b(?:[^>]*?\sr=["'](\d+))?""")
_COLUMN = re.compile(rb"<(?:\w+:)?col\s[^>]*+>")
_FIRST_OR_LAST = re.compile(rb"""\sm(?:in|ax)=["'](\d{1,6})""")
_HIDDEN = re.compile(rb"""hidden=["'](?:1|true)""")
_NO_HEIGHT = re.compile(rb"""ht=["']0(?:\.0+)?["']""")
_NO_WIDTH = re.compile(rb"""width=["']0(?:\.0+)?["']""")
_FILLED_CELL = re.compile(rb"""r=["']([A-Z]+)(\d+)[^>]*+(?<!/)>""")
# A filled cell beyond column AZ or row 99,999. A sheet without one need not be measured.
_FAR_CELL = re.compile(rb"""r=["'](?:[B-Z][A-Z]|[A-Z]{3}|[A-Z]+\d{6})[^>]*+(?<!/)>""")
_CELL_WITH_SHARED_TEXT = re.compile(rb"""t=["']s["'][^>]*+>\s*<[\w:]+>(\d+)""")
_END_OF_SHARED_TEXT = re.compile(rb"</(?:\w+:)?si>")
_STRIKE = re.compile(rb"strike[\s>/]")
# These find <f> and t="e". The rare letter comes first, which is quicker to search for.
_FORMULA = re.compile(rb"f[\s>/](?<=[<:]..)")
_ERROR = re.compile(rb"""e["'](?<=t=...)""")
_RESULT_OTHER_THAN_ZERO = re.compile(rb"</f><v>(?!0?<)")
_HEADER_OR_FOOTER = re.compile(rb"(?:Header|Footer)>([^<]+)</")
# In a page's header or footer: a font, a colour, a size, or a placeholder such as the date.
_PRINT_CODE = re.compile(r'&("[^"]*"|K.{6}|\d+|\w)')


class _SharedParts(NamedTuple):
    """What the sheets of a workbook refer to. Styles and texts go by their numbers."""

    # STRUCK, or a number format that changes what a cell means.
    marks_by_style: dict[str, str]
    # The room of each long text. calamine copies it into every cell that has it.
    room_by_text: dict[int, int]
    partly_struck_texts: set[str]
    # A program that cannot calculate stores 0 as each result, and asks Excel to do it.
    asks_for_calculation: bool


def is_xlsx(archive: Archive, room: Room) -> bool:
    """Whether the main part is a workbook in XML, unlike that of a Word file or an .xlsb."""
    path = _main_path(archive, room)
    if path not in archive or path.endswith(".bin"):
        return False
    with archive.open(path) as file:
        _, root = next(etree.iterparse(file, events=["start"], resolve_entities=False))
        return etree.QName(root).localname == "workbook"


def xlsx_formatting(archive: Archive, room: Room) -> dict[str, SheetFormatting]:
    """The formatting of each sheet, by its name."""
    shared = _read_shared_parts(archive, room)
    by_sheet = {}
    for name, path in _sheet_paths(archive, room).items():
        room.sheet = name
        sheet = archive.read(path)
        _take_room(sheet, shared, room)
        marks = _marks(sheet, shared)
        comments = [*_comments(archive, path, room), *_page_headers_and_footers(sheet)]
        by_sheet[name] = SheetFormatting(
            marks,
            comments=comments,
            hidden_rows=_hidden_rows(sheet),
            hidden_columns=_hidden_columns(sheet),
        )
    return by_sheet


def cut_xlsx(archive: Archive, sheet_name: str, room: Room) -> bytes:
    """The workbook with only the top rows of this sheet."""
    path = _sheet_paths(archive, room)[sheet_name]
    sheet = archive.read(path)
    closing_tag = sheet.rfind(b"sheetData")
    number = 0
    for row in _ROW.finditer(sheet, 0, closing_tag):
        if row[1]:
            number = int(row[1])
        else:
            number += 1
        if number > TOP_ROWS:
            end_of_rows = sheet.rindex(b"</", 0, closing_tag)
            sheet = sheet[: row.start()] + sheet[end_of_rows:]
            break
    return archive.with_part(path, sheet)


# Finding the parts


def _main_path(archive: Archive, room: Room) -> str:
    paths = _linked_paths(archive, "", "/officeDocument", room).values()
    return next(iter(paths), "xl/workbook.xml")


def _sheet_paths(archive: Archive, room: Room) -> dict[str, str]:
    """The path of each sheet of cells, by its name."""
    main_path = _main_path(archive, room)
    paths_by_link = _linked_paths(archive, main_path, "/worksheet", room)
    paths_by_name = {}
    for sheet in _parse_part(archive, main_path, room).iter("{*}sheet"):
        link = next(value for name, value in sheet.items() if name.endswith("}id"))
        if link in paths_by_link:
            paths_by_name[sheet.get("name", "")] = paths_by_link[link]
    return paths_by_name


def _linked_paths(
    archive: Archive, path: str, kinds: str | tuple[str, ...], room: Room
) -> dict[str, str]:
    """The paths of the parts of these kinds that a part links to, by the id of the link."""
    folder, name = posixpath.split(path)
    paths = {}
    for link in _parse_part(archive, posixpath.join(folder, "_rels", f"{name}.rels"), room):
        if link.get("Type", "").endswith(kinds):
            target = posixpath.join("/", folder, link.get("Target", "").replace("\\", "/"))
            paths[link.get("Id", "")] = posixpath.normpath(target).lstrip("/")
    return paths


def _parse_part(archive: Archive, path: str, room: Room) -> etree._Element:
    """The tree of a part, which is empty if the part is missing."""
    content = b"<none/>"
    if path in archive:
        content = archive.read(path)
    tags_and_attributes = content.count(b"<") + content.count(b"=")
    room.take(2 * tags_and_attributes)
    return etree.fromstring(content, etree.XMLParser(resolve_entities=False))


# What all sheets share


def _read_shared_parts(archive: Archive, room: Room) -> _SharedParts:
    main_path = _main_path(archive, room)
    book = _parse_part(archive, main_path, room)
    style_paths = _linked_paths(archive, main_path, "/styles", room).values()
    styles = _parse_part(archive, next(iter(style_paths), "xl/styles.xml"), room)
    texts_path = posixpath.join(posixpath.dirname(main_path), "sharedStrings.xml")
    texts = b""
    if texts_path in archive:
        texts = archive.read(texts_path)
    room.take(texts.count(b"si>"))
    return _SharedParts(
        _marks_by_style(styles),
        _room_by_text(texts),
        _partly_struck_texts(texts),
        any(setting.get("fullCalcOnLoad") in _TRUE for setting in book.iter("{*}calcPr")),
    )


def _marks_by_style(styles: etree._Element) -> dict[str, str]:
    number_formats = dict(_BUILT_IN)
    for custom in styles.iterfind("{*}numFmts/{*}numFmt"):
        number_formats[int(custom.get("numFmtId", 0))] = custom.get("formatCode", "")
    fonts = styles.iterfind("{*}fonts/{*}font")
    struck_fonts = {number for number, font in enumerate(fonts) if _is_struck(font)}
    marks = {}
    for number, style in enumerate(styles.iterfind("{*}cellXfs/{*}xf")):
        number_format = number_formats.get(int(style.get("numFmtId", 0)), "")
        if int(style.get("fontId", 0)) in struck_fonts:
            marks[str(number)] = STRUCK
        elif changes_meaning(number_format):
            marks[str(number)] = number_format
    return marks


def _room_by_text(texts: bytes) -> dict[int, int]:
    bounds = [0] + [end_tag.end() for end_tag in _END_OF_SHARED_TEXT.finditer(texts)]
    rooms = ((end - start) // TEXT_SIZE for start, end in pairwise(bounds))
    return {number: cells for number, cells in enumerate(rooms) if cells}


def _partly_struck_texts(texts: bytes) -> set[str]:
    if not _STRIKE.search(texts):
        return set()
    numbers = set()
    elements = etree.iterparse(io.BytesIO(texts), tag="{*}si", resolve_entities=False)
    for number, (_, text) in enumerate(elements):
        if _has_struck_run(text):
            numbers.add(str(number))
        text.clear()
    return numbers


def _is_struck(font_or_run: etree._Element) -> bool:
    return any(line.get("val", "1") in _TRUE for line in font_or_run.iter("{*}strike"))


def _has_struck_run(text: etree._Element) -> bool:
    """Whether a part of the text, other than blanks, is struck through. A run has one font."""
    return any(_is_struck(run) and run.findtext("{*}t", "").strip() for run in text.iter("{*}r"))


# One sheet


def _take_room(sheet: bytes, shared: _SharedParts, room: Room) -> None:
    """A sheet takes the rectangle around its filled cells, and a copy of each long text."""
    area = 0
    if _FAR_CELL.search(sheet):
        area = _filled_area(sheet)
    room.take(max(area, sheet.count(b"c>")))
    if shared.room_by_text:
        cells = _CELL_WITH_SHARED_TEXT.finditer(sheet)
        room.take(sum(shared.room_by_text.get(int(cell[1]), 0) for cell in cells))


def _filled_area(sheet: bytes) -> int:
    height = 0
    columns = set()
    for cell in _FILLED_CELL.finditer(sheet):
        columns.add(cell[1])
        height = max(height, int(cell[2]))
    last_column = max((column_index(letters.decode()) for letters in columns), default=0)
    return height * (last_column + 1)


def _hidden_rows(sheet: bytes) -> set[int]:
    """The numbers of the rows that are hidden, filtered out, or have no height."""
    if not _HIDDEN.search(sheet) and not _NO_HEIGHT.search(sheet):
        return set()
    numbers = set()
    number = 0
    for row in _ROW.finditer(sheet):
        number = int(row[1] or number + 1)
        tag = sheet[row.start() : sheet.find(b">", row.start())]
        if _HIDDEN.search(tag) or _NO_HEIGHT.search(tag):
            numbers.add(number)
    return numbers


def _hidden_columns(sheet: bytes) -> set[int]:
    """The indexes of the columns that are hidden, or have no width. One tag may be for many."""
    indexes: set[int] = set()
    for tag in _COLUMN.findall(sheet, 0, sheet.find(b"sheetData"))[:MOST_COLUMNS]:
        bounds = list(map(int, _FIRST_OR_LAST.findall(tag)))
        if bounds and (_HIDDEN.search(tag) or _NO_WIDTH.search(tag)):
            indexes.update(range(min(bounds) - 1, min(max(bounds), MOST_COLUMNS)))
    return indexes


def _marks(sheet: bytes, shared: _SharedParts) -> dict[int, dict[int, str]]:
    """By row and column, what changes the meaning of a cell."""
    has_struck_runs = bool(shared.partly_struck_texts or _STRIKE.search(sheet))
    if not has_struck_runs and _has_plain_values_only(sheet, shared):
        return {}
    is_uncalculated = shared.asks_for_calculation and not _RESULT_OTHER_THAN_ZERO.search(sheet)
    marks: dict[int, dict[int, str]] = {}
    for row, column, cell in _filled_cells(sheet):
        mark = _failure_of_formula(cell, is_uncalculated)
        if mark is None:
            mark = shared.marks_by_style.get(cell.get("s", _DEFAULT_STYLE))
        if has_struck_runs and _is_partly_struck(cell, shared):
            mark = PARTLY_STRUCK
        if mark:
            marks.setdefault(row, {})[column] = mark
    return marks


def _has_plain_values_only(sheet: bytes, shared: _SharedParts) -> bool:
    """Whether no cell has a formula, an error, or a style with a mark."""
    if _DEFAULT_STYLE in shared.marks_by_style:
        return False
    if _FORMULA.search(sheet) or _ERROR.search(sheet):
        return False
    if not shared.marks_by_style:
        return True
    styles = "|".join(shared.marks_by_style)
    return not re.search(f"""s=["'](?:{styles})["']""".encode(), sheet)


def _filled_cells(sheet: bytes) -> Iterator[tuple[int, int, etree._Element]]:
    """Each cell with its row and column. One that does not name its place follows the last."""
    row_number = 0
    for _, row in etree.iterparse(io.BytesIO(sheet), tag="{*}row", resolve_entities=False):
        row_number = int(row.get("r", row_number + 1))
        column = -1
        for cell in row.iterchildren("{*}c"):
            if place := cell.get("r"):
                column = column_index(place.rstrip("0123456789"))
            else:
                column += 1
            if len(cell):
                yield row_number - 1, column, cell
        row.clear()


def _failure_of_formula(cell: etree._Element, is_uncalculated: bool) -> str | None:
    """A `Faulty` for a cell whose formula has no result, or an error."""
    if cell.get("t") == "e":
        return failed_formula(cell.findtext("{*}v", ""))
    has_formula = str(cell[0].tag).rpartition("}")[2] == "f"
    if not has_formula:
        return None
    result = cell.findtext("{*}v")
    if result:
        has_result = not (is_uncalculated and result == "0")
    else:
        has_result = result == "" and cell.get("t") == "str"  # an empty text is one
    if has_result:
        return None
    return formula_without_result(cell[0].text or "")


def _is_partly_struck(cell: etree._Element, shared: _SharedParts) -> bool:
    has_shared_text = cell.get("t") == "s"
    if has_shared_text:
        return cell.findtext("{*}v", "").strip() in shared.partly_struck_texts
    return _has_struck_run(cell)


def _comments(archive: Archive, sheet_path: str, room: Room) -> Iterator[tuple[str, str]]:
    """The origin and the text of each comment and text box of a sheet."""
    for path in _linked_paths(archive, sheet_path, ("/comments", "/drawing"), room).values():
        for comment in _parse_part(archive, path, room).iter("{*}comment", "{*}txBody"):
            paragraphs = list(comment.iter("{*}p")) or [comment]
            text = " ".join(_text_of(paragraph) for paragraph in paragraphs)
            if place := comment.get("ref"):
                yield tr("the comment at {place}", place=place), text
            else:
                yield tr("a text box"), text


def _text_of(paragraph: etree._Element) -> str:
    return "".join(piece.text or "" for piece in paragraph.iter("{*}t"))


def _page_headers_and_footers(sheet: bytes) -> Iterator[tuple[str, str]]:
    """What is printed at the left, centre and right of each page, other than its number."""
    for line in _HEADER_OR_FOOTER.findall(sheet, sheet.rfind(b"sheetData")):
        for part in re.split("&[LCR]", html.unescape(line.decode())):
            has_page_number = "&P" in part
            if not has_page_number:
                yield tr("the page's header or footer"), _PRINT_CODE.sub("", part)
