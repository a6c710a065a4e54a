"""Number formats, formulas and merged cells of an .ods workbook."""

import zipfile
from itertools import product

from lxml import etree

from redispatch.tables.cells.grid import MOST_COLUMNS
from redispatch.tables.files.looks import Looks, check_area, failed, without_result
from redispatch.tables.files.number_formats import changes_meaning


def ods_looks(archive: zipfile.ZipFile) -> dict[str, Looks]:
    parser = etree.XMLParser(resolve_entities=False)
    names = [name for name in ("styles.xml", "content.xml") if name in archive.namelist()]
    parts = [etree.fromstring(archive.read(name), parser) for name in names]
    formats = _formats(parts)
    return {_own(table)["name"]: _looks(table, formats) for table in parts[-1].iter("{*}table")}


def _own(element: etree._Element) -> dict[str, str]:
    """The attributes without their namespaces."""
    return {name.rpartition("}")[2]: text for name, text in element.items()}


def _formats(parts: list[etree._Element]) -> dict[str, str]:
    """By the name of a cell style, its number format as Excel would write it."""
    kinds = [f"{{*}}{kind}-style" for kind in ("number", "percentage", "currency", "date")]
    codes = {_own(style)["name"]: _code(style) for part in parts for style in part.iter(*kinds)}
    formats: dict[str, str] = {}
    for style in (_own(style) for part in parts for style in part.iter("{*}style")):
        inherited = formats.get(style.get("parent-style-name", ""), "")
        formats[style.get("name", "")] = codes.get(style.get("data-style-name", ""), inherited)
    return {name: code for name, code in formats.items() if changes_meaning(code)}


def _code(style: etree._Element) -> str:
    kind = etree.QName(style).localname
    if kind == "date-style":
        last = "".join(part.text or "" for part in style[-1:])
        return "dd" if style.find("{*}hours") is None else f'dd hh"{last}"'
    if kind == "percentage-style":
        return "0%"
    factors = (_own(number).get("display-factor", "1") for number in style.iter("{*}number"))
    texts = (part.text or "" for part in style.iter("{*}text", "{*}currency-symbol"))
    return "0" + "," * next(factors, "").count("000") + '"{}"'.format("".join(texts))


def _looks(table: etree._Element, formats: dict[str, str]) -> Looks:
    by_column: list[str] = []
    for own in map(_own, table.iter("{*}table-column")):
        count = min(int(own.get("number-columns-repeated", 1)), MOST_COLUMNS - len(by_column))
        by_column += [own.get("default-cell-style-name", "")] * count
    looks, top, widest = Looks(), 0, 0
    for row in table.iter("{*}table-row"):
        rows, left = range(top, top := top + int(_own(row).get("number-rows-repeated", 1))), 0
        for cell in row:
            own = _own(cell)
            columns = range(left, left := left + int(own.get("number-columns-repeated", 1)))
            if not ("value-type" in own or "formula" in own):
                continue
            check_area(top, widest := max(widest, left))
            for place in product(rows, columns):
                usual = by_column[place[1]] if place[1] < len(by_column) else ""
                if code := formats.get(own.get("style-name", usual)):
                    looks.formats[place] = code
                if own.get("value-type") == "error":
                    looks.faults[place] = failed("".join(cell.itertext()))
                elif "value-type" not in own and not len(cell):
                    looks.faults[place] = without_result(own["formula"].partition("=")[2])
                down, across = (int(own.get(f"number-{n}-spanned", 1)) for n in ("rows", "columns"))
                if down * across > 1:
                    looks.merged.append((place, (place[0] + down - 1, place[1] + across - 1)))
    return looks
