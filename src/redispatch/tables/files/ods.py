"""Number formats, formulas, comments and merged cells of an .ods workbook."""

import html
import re
from collections import ChainMap
from collections.abc import Iterable, Iterator
from itertools import chain

from lxml import etree

from redispatch.tables.cells.grid import MOST_COLUMNS
from redispatch.tables.files.archives import Archive
from redispatch.tables.files.formatting import (
    PARTLY_STRUCK,
    STRUCK,
    SheetFormatting,
    changes_meaning,
    failed,
    without_result,
)
from redispatch.tables.files.room import TEXT_SIZE, TOP_ROWS, Room

_KINDS = ("number", "percentage", "currency", "date", "time", "text")
_STYLES = [f"{kind}-style" for kind in _KINDS]
# How the conditions end that only set numbers apart by their sign, or from text.
_BY_SIGN = (">0", ">=0", "E+308")
_TABLE = re.compile(rb"""<table:table\s[^>]*?table:name=(["'])(.*?)\1""")
_ROW = re.compile(
    rb"<table:table-row(?=[\s>/])([^>]*+)(?:(?<=/)>|>.*?(?:</table:table-row>|\Z))", re.DOTALL
)
_REPEATED = re.compile(rb"""number-rows-repeated=["'](\d+)""")


def ods_looks(archive: Archive, room: Room) -> dict[str, SheetFormatting]:
    formats = _formats(archive)
    parts = _each(archive, "content.xml", "table", "table-column", "table-row")
    found = {}
    for first in parts:
        table = next(first.iterancestors("{*}table"), first)
        room.sheet = name = _attributes(table)["name"]
        found[name] = _looks(chain([first], parts), formats, room)
    return found


def cut_ods(archive: Archive, name: str) -> bytes:
    """The workbook with only the top rows of this sheet. Groups of rows stay, but empty."""
    content, number = archive.read("content.xml"), 0
    tables = {html.unescape(table[2].decode()): table.end() for table in _TABLE.finditer(content)}
    start = tables[name]
    end = content.index(b"</table:table>", start)

    def kept(row: re.Match[bytes]) -> bytes:
        nonlocal number
        repeated = _REPEATED.search(row[1])
        number += int(repeated[1]) if repeated else 1
        return row[0] if number <= TOP_ROWS else b""

    top = _ROW.sub(kept, content[start:end])
    return archive.with_part("content.xml", content[:start] + top + content[end:])


def _each(archive: Archive, name: str, *tags: str) -> Iterator[etree._Element]:
    """One at a time as they end, since the whole tree would take ten times the room of the text."""
    with archive.open(name) as file:
        wanted = [f"{{*}}{tag}" for tag in tags]
        for _, element in etree.iterparse(file, tag=wanted, resolve_entities=False):
            yield element
            element.clear()


def _attributes(element: etree._Element) -> dict[str, str]:
    """The attributes without their namespaces."""
    return {name.rpartition("}")[2]: text for name, text in element.items()}


def _formats(archive: Archive) -> dict[str, str]:
    """By the name of a cell style, its number format as Excel would write it."""
    codes: dict[str, str] = {}
    styles = []
    for name in (name for name in ("styles.xml", "content.xml") if name in archive):
        for element in _each(archive, name, "style", "table-row", *_STYLES):
            if (tag := etree.QName(element).localname) == "table-row":
                break
            if tag == "style":
                styles.append(ChainMap(*map(_attributes, element.iter("{*}*"))))
            else:
                codes[_attributes(element)["name"]] = _code(element, codes)
    formats: dict[str, str] = {}
    for style in styles:
        inherited = formats.get(style.get("parent-style-name", ""), "")
        code = codes.get(style.get("data-style-name", ""), inherited)
        is_struck = style.get("text-line-through-style", "none") != "none"
        formats[style.get("name", "")] = STRUCK if is_struck else code
    return {name: code for name, code in formats.items() if code == STRUCK or changes_meaning(code)}


def _code(style: etree._Element, codes: dict[str, str]) -> str:
    """Of several sections the style is the last, and its maps lead to the others."""
    maps = [_attributes(link) for link in style.iterchildren("{*}map")]
    others = [codes.get(link["apply-style-name"], "") for link in maps]
    if maps and maps[0]["condition"].endswith(_BY_SIGN):
        return others[0]
    return "[=0]" * bool(maps) + ";".join([*others, _section(style)])


def _section(style: etree._Element) -> str:
    kind = etree.QName(style).localname
    if kind in ("date-style", "time-style"):
        last = "".join(part.text or "" for part in style[-1:])
        is_day = kind == "date-style" and style.find("{*}hours") is None
        day = "mm yy" if style.find("{*}day") is None else "dd"
        return day if is_day else f'dd hh"{last}"'
    if kind == "percentage-style":
        return "0%"
    factors = (_attributes(number).get("display-factor", "1") for number in style.iter("{*}number"))
    words = "".join(part.text or "" for part in style.iter("{*}text", "{*}currency-symbol"))
    code = "@" if kind == "text-style" else "0"
    return code + "," * next(factors, "").count("000") + (words and f'"{words}"')


def _looks(parts: Iterable[etree._Element], formats: dict[str, str], room: Room) -> SheetFormatting:
    """Reads columns and rows up to the end of their table."""
    looks, by_column, top, area, widest = SheetFormatting(), list[str](), 0, 0, 0
    has_struck_styles = STRUCK in formats.values()
    for part in parts:
        outer, tag = _attributes(part), etree.QName(part).localname
        if tag == "table":
            break
        if tag == "table-column":
            count = min(int(outer.get("number-columns-repeated", 1)), MOST_COLUMNS - len(by_column))
            by_column += [outer.get("default-cell-style-name", "")] * count
            continue
        rows, left = range(top, top := top + int(outer.get("number-rows-repeated", 1))), 0
        marks: dict[int, str] = {}
        looks.asides += _asides(part, top)
        for cell in part:
            attributes = _attributes(cell)
            columns = range(left, left := left + int(attributes.get("number-columns-repeated", 1)))
            if not ("value-type" in attributes or "formula" in attributes):
                continue
            text, widest = "".join(cell.itertext()), max(widest, left)
            room.take(top * widest - area + len(rows) * len(columns) * (len(text) // TEXT_SIZE))
            area, fault = top * widest, _fault(attributes, text if len(cell) else None)
            if has_struck_styles and _has_struck_run(cell, formats):
                fault = PARTLY_STRUCK
            for column in columns:
                usual = by_column[column] if column < len(by_column) else ""
                if mark := fault or formats.get(attributes.get("style-name", usual)):
                    marks[column] = mark
            down, across = (
                int(attributes.get(f"number-{n}-spanned", 1)) for n in ("rows", "columns")
            )
            if down * across > 1:
                room.take(len(rows))
                last = columns[0] + across - 1
                looks.merged += [((row, columns[0]), (row + down - 1, last)) for row in rows]
        looks.marks |= dict.fromkeys(rows if marks else (), marks)
    return looks


def _asides(row: etree._Element, number: int) -> Iterator[tuple[str, str]]:
    for aside in row.iter("{*}annotation", "{*}custom-shape", "{*}text-box"):
        lines = ("".join(line.itertext()) for line in aside.iter("{*}p"))
        yield f"a comment or text box in row {number}", " ".join(lines)


def _has_struck_run(cell: etree._Element, formats: dict[str, str]) -> bool:
    """The paragraphs of a comment lie deeper, and do not count."""
    for paragraph in cell.iterchildren("{*}p"):
        for run in paragraph.iter("{*}p", "{*}span"):
            is_struck = formats.get(_attributes(run).get("style-name", "")) == STRUCK
            if is_struck and "".join(run.itertext()).strip():
                return True
    return False


def _fault(attributes: dict[str, str], text: str | None) -> str | None:
    if "value-type" not in attributes and text is None:
        return without_result(attributes["formula"].partition("=")[2])
    return failed(text or "") if attributes.get("value-type") == "error" else None
