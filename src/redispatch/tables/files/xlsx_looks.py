"""Number formats, formulas and comments of an .xlsx workbook."""

import html
import io
import posixpath
import re
import shutil
import zipfile
from collections.abc import Iterator
from functools import lru_cache, reduce
from itertools import pairwise

from lxml import etree

from redispatch.tables.cells.grid import MOST_COLUMNS
from redispatch.tables.files.looks import STRUCK, TEXT_SIZE, Looks, Room, failed, without_result
from redispatch.tables.files.number_formats import BUILT_IN, changes_meaning

_FILLED = re.compile(rb"""r=["']([A-Z]+)(\d+)[^>]*+(?<!/)>""")
# Up to column AZ and row 99,999 a sheet is small enough, and need not be measured.
_FAR = re.compile(rb"""r=["'](?:[B-Z][A-Z]|[A-Z]{3}|[A-Z]+\d{6})[^>]*+(?<!/)>""")
_SHARED = re.compile(rb"""t=["']s["'][^>]*+>\s*<[\w:]+>(\d+)""")
_MARGIN = re.compile(rb"(?:Header|Footer)>([^<]+)</")
_YES = ("1", "true")
# A formula and an error. The rare letter comes first, which is quicker to search for.
_SIGNS = [rb"f[\s>/](?<=[<:]..)", rb"""e["'](?<=t=...)"""]


def xlsx_looks(archive: zipfile.ZipFile, room: Room) -> dict[str, Looks]:
    book = _part(archive, "xl/workbook.xml", room)
    links = {link.get("Id"): link for link in _part(archive, "xl/_rels/workbook.xml.rels", room)}
    formats, lengths = _formats(_part(archive, "xl/styles.xml", room)), _lengths(archive, room)
    # A program that cannot calculate stores 0 as each result, and asks Excel to do it.
    uncalculated = any(c.get("fullCalcOnLoad") in _YES for c in book.iter("{*}calcPr"))
    looks = {}
    for sheet in book.iter("{*}sheet"):
        link = next(links[text] for name, text in sheet.items() if name.endswith("}id"))
        if link.get("Type", "").endswith("/worksheet"):
            path = _target(link, "xl")
            _measure(content := _read(archive, path), lengths, room)
            own = looks[sheet.get("name", "")] = _looks(content, formats, uncalculated)
            own.asides += [*_attached(archive, path, room), *_margins(content)]
    return looks


def _target(link: etree._Element, folder: str) -> str:
    return posixpath.normpath(posixpath.join("/", folder, link.get("Target", ""))).lstrip("/")


def _read(archive: zipfile.ZipFile, name: str) -> bytes:
    """`archive.read` would hold it twice."""
    with archive.open(name) as file, io.BytesIO() as content:
        shutil.copyfileobj(file, content)
        return content.getvalue()


def _part(archive: zipfile.ZipFile, name: str, room: Room) -> etree._Element:
    content = _read(archive, name) if name in archive.namelist() else b"<none/>"
    room.take(2 * (content.count(b"<") + content.count(b"=")))
    return etree.fromstring(content, etree.XMLParser(resolve_entities=False))


def _formats(styles: etree._Element) -> dict[str, str]:
    """By the number of a style, its format if that changes what a cell means."""
    own = styles.iterfind("{*}numFmts/{*}numFmt")
    codes = BUILT_IN | {int(f.get("numFmtId", 0)): f.get("formatCode", "") for f in own}
    fonts = styles.iterfind("{*}fonts/{*}font")
    struck = {
        n for n, f in enumerate(fonts) for s in f.iter("{*}strike") if s.get("val", "1") in _YES
    }
    found = {}
    for number, style in enumerate(styles.iterfind("{*}cellXfs/{*}xf")):
        if int(style.get("fontId", 0)) in struck:
            found[str(number)] = STRUCK
        elif changes_meaning(code := codes.get(int(style.get("numFmtId", 0)), "")):
            found[str(number)] = code
    return found


def _attached(archive: zipfile.ZipFile, path: str, room: Room) -> Iterator[tuple[str, str]]:
    folder, name = posixpath.split(path)
    for link in _part(archive, f"{folder}/_rels/{name}.rels", room):
        if link.get("Type", "").endswith(("/comments", "/drawing")):
            for item in _part(archive, _target(link, folder), room).iter("{*}comment", "{*}txBody"):
                origin = f"the comment at {item.get('ref')}" if item.get("ref") else "a text box"
                lines = [*item.iter("{*}p")] or [item]
                yield origin, " ".join("".join(t.text or "" for t in p.iter("{*}t")) for p in lines)


def _margins(sheet: bytes) -> Iterator[tuple[str, str]]:
    """The parts of the printed header and footer, without their codes and the page number."""
    for found in _MARGIN.findall(sheet, sheet.rfind(b"sheetData")):
        for part in re.split("&[LCR]", html.unescape(found.decode())):
            if "&P" not in part:
                yield "the page's header or footer", re.sub(r'&("[^"]*"|K.{6}|\d+|\w)', "", part)


def _lengths(archive: zipfile.ZipFile, room: Room) -> dict[int, int]:
    """The room that each long shared text takes. calamine copies it into every cell that has it."""
    content = b"".join(_read(archive, n) for n in archive.namelist() if "sharedstr" in n.lower())
    room.take(content.count(b"si>"))
    ends = [0, *(found.end() for found in re.finditer(rb"</(?:\w+:)?si>", content))]
    sizes = ((end - start) // TEXT_SIZE for start, end in pairwise(ends))
    return {number: size for number, size in enumerate(sizes) if size}


def _measure(sheet: bytes, lengths: dict[int, int], room: Room) -> None:
    rows, columns = 0, set[bytes]()
    for cell in _FILLED.finditer(sheet) if _FAR.search(sheet) else ():
        rows = max(rows, int(cell[2]))
        columns.add(cell[1])
    width = 1 + max((_column(letters.decode()) for letters in columns), default=0)
    room.take(max(rows * width, sheet.count(b"c>")))
    if lengths:
        room.take(sum(lengths.get(int(cell[1]), 0) for cell in _SHARED.finditer(sheet)))


def _looks(sheet: bytes, formats: dict[str, str], uncalculated: bool) -> Looks:
    looks, number = Looks(), 0
    styled = [f"""s=["'](?:{"|".join(formats)})["']""".encode()] if formats else []
    if "0" not in formats and not any(re.search(sign, sheet) for sign in _SIGNS + styled):
        return looks
    uncalculated = uncalculated and not re.search(rb"</f><v>(?!0?<)", sheet)  # no other result
    for _, row in etree.iterparse(io.BytesIO(sheet), tag="{*}row", resolve_entities=False):
        number, column = int(row.get("r", number + 1)), -1
        for cell in row.iterchildren("{*}c"):
            column = _column(name.rstrip("0123456789")) if (name := cell.get("r")) else column + 1
            if len(cell) and (
                mark := _fault(cell, uncalculated) or formats.get(cell.get("s", "0"))
            ):
                looks.marks.setdefault(number - 1, {})[column] = mark
        row.clear()
    return looks


def _fault(cell: etree._Element, uncalculated: bool) -> str | None:
    if cell.get("t") == "e":
        return failed(cell.findtext("{*}v", ""))
    if str(cell[0].tag).rpartition("}")[2] == "f":
        result = cell.findtext("{*}v")
        is_missing = result is None or (not result and cell.get("t") != "str")
        if is_missing or (uncalculated and result == "0"):
            return without_result(cell[0].text or "")
    return None


@lru_cache(maxsize=MOST_COLUMNS)
def _column(letters: str) -> int:
    return reduce(lambda number, letter: number * 26 + ord(letter) - 64, letters, 0) - 1
