"""Number formats and formulas of an .xlsx workbook."""

import io
import posixpath
import re
import zipfile
from functools import reduce

from lxml import etree

from redispatch.tables.files.looks import Looks, check_area, failed, without_result
from redispatch.tables.files.number_formats import BUILT_IN, changes_meaning

# Filled cells beyond column Z and row 999.
_FAR_COLUMN = re.compile(rb' r="([A-Z]{2,3})\d+"[^>]*(?<!/)>')
_FAR_ROW = re.compile(rb' r="[A-Z]+(\d{4,})"[^>]*(?<!/)>')
_FORMULA_OR_ERROR = (b"<f>", b"<f ", b":f>", b":f ", b' t="e"', b" t='e'")
_STYLE = re.compile(rb""" s=["'](\d+)""")


def xlsx_looks(archive: zipfile.ZipFile) -> dict[str, Looks]:
    links = {link.get("Id"): link for link in _part(archive, "xl/_rels/workbook.xml.rels")}
    formats, looks = _formats(archive), {}
    for sheet in _part(archive, "xl/workbook.xml").iter("{*}sheet"):
        link = next(links[text] for name, text in sheet.items() if name.endswith("}id"))
        if link.get("Type", "").endswith("/worksheet"):
            path = posixpath.join("/xl", link.get("Target", "")).lstrip("/")
            looks[sheet.get("name", "")] = _looks(archive.read(path), formats)
    return looks


def _part(archive: zipfile.ZipFile, name: str) -> etree._Element:
    return etree.fromstring(archive.read(name), etree.XMLParser(resolve_entities=False))


def _formats(archive: zipfile.ZipFile) -> dict[str, str]:
    """By the number of a style, its format if that changes what a cell means."""
    if "xl/styles.xml" not in archive.namelist():
        return {}
    styles = _part(archive, "xl/styles.xml")
    own = styles.iterfind("{*}numFmts/{*}numFmt")
    codes = BUILT_IN | {int(f.get("numFmtId", 0)): f.get("formatCode", "") for f in own}
    used = (codes.get(int(s.get("numFmtId", 0)), "") for s in styles.iterfind("{*}cellXfs/{*}xf"))
    return {str(number): code for number, code in enumerate(used) if changes_meaning(code)}


def _looks(sheet: bytes, formats: dict[str, str]) -> Looks:
    columns = (_column(letters.decode()) for letters in set(_FAR_COLUMN.findall(sheet)))
    check_area(max(map(int, _FAR_ROW.findall(sheet)), default=1000), max(columns, default=25) + 1)
    looks = Looks()
    used = {"0", *map(bytes.decode, set(_STYLE.findall(sheet)))} if formats else set()
    if used.isdisjoint(formats) and not any(mark in sheet for mark in _FORMULA_OR_ERROR):
        return looks
    number = 0
    for _, row in etree.iterparse(io.BytesIO(sheet), tag="{*}row", resolve_entities=False):
        number, column = int(row.get("r", number + 1)), -1
        for cell in row.iterchildren("{*}c"):
            column = _column(name.rstrip("0123456789")) if (name := cell.get("r")) else column + 1
            if len(cell):
                _note(cell, (number - 1, column), formats, looks)
        row.clear()
    return looks


def _note(
    cell: etree._Element, place: tuple[int, int], formats: dict[str, str], looks: Looks
) -> None:
    if code := formats.get(cell.get("s", "0")):
        looks.formats[place] = code
    if cell.get("t") == "e":
        looks.faults[place] = failed(cell.findtext("{*}v", ""))
    elif str(cell[0].tag).rpartition("}")[2] == "f":
        result = cell.findtext("{*}v")
        if result is None or (not result and cell.get("t") != "str"):
            looks.faults[place] = without_result(cell[0].text or "")


def _column(letters: str) -> int:
    return reduce(lambda number, letter: number * 26 + ord(letter) - 64, letters, 0) - 1
