"""Number formats, formulas and comments of an .xlsx workbook."""

import html
import io
import posixpath
import re
from collections.abc import Iterator
from functools import lru_cache, reduce
from itertools import pairwise

from lxml import etree

from redispatch.tables.cells.grid import MOST_COLUMNS
from redispatch.tables.files.archives import Archive
from redispatch.tables.files.formatting import (
    BUILT_IN,
    PARTLY_STRUCK,
    STRUCK,
    SheetFormatting,
    changes_meaning,
    failed,
    without_result,
)
from redispatch.tables.files.room import TEXT_SIZE, TOP_ROWS, Room

_FILLED = re.compile(rb"""r=["']([A-Z]+)(\d+)[^>]*+(?<!/)>""")
# Up to column AZ and row 99,999 a sheet is small enough, and need not be measured.
_FAR = re.compile(rb"""r=["'](?:[B-Z][A-Z]|[A-Z]{3}|[A-Z]+\d{6})[^>]*+(?<!/)>""")
_SHARED = re.compile(rb"""t=["']s["'][^>]*+>\s*<[\w:]+>(\d+)""")
_MARGIN = re.compile(rb"(?:Header|Footer)>([^<]+)</")
_ROW = re.compile(rb"""<(?:\w+:)?row\b(?:[^>]*?\sr=["'](\d+))?""")
_STRIKE = re.compile(rb"strike[\s>/]")
_YES = ("1", "true")
# A formula and an error. The rare letter comes first, which is quicker to search for.
_SIGNS = [rb"f[\s>/](?<=[<:]..)", rb"""e["'](?<=t=...)"""]


def is_xlsx(archive: Archive, room: Room) -> bool:
    """A Word file or an .xlsb has a main part too."""
    path = _main_part(archive, room)
    if path not in archive or path.endswith(".bin"):
        return False
    with archive.open(path) as file:
        _, root = next(etree.iterparse(file, events=["start"], resolve_entities=False))
        return etree.QName(root).localname == "workbook"


def xlsx_looks(archive: Archive, room: Room) -> dict[str, SheetFormatting]:
    main = _main_part(archive, room)
    book = _part(archive, main, room)
    styles = _linked(archive, main, "/styles", room).values()
    formats = _formats(_part(archive, next(iter(styles), "xl/styles.xml"), room))
    lengths, struck = _shared_texts(archive, posixpath.dirname(main), room)
    # A program that cannot calculate stores 0 as each result, and asks Excel to do it.
    uncalculated = any(c.get("fullCalcOnLoad") in _YES for c in book.iter("{*}calcPr"))
    found = {}
    for name, path in _sheets(archive, room).items():
        room.sheet, content = name, archive.read(path)
        _measure(content, lengths, room)
        looks = found[name] = _looks(content, formats, struck, uncalculated)
        looks.asides += [*_attached(archive, path, room), *_margins(content)]
    return found


def cut_xlsx(archive: Archive, name: str, room: Room) -> bytes:
    """The workbook with only the top rows of this sheet."""
    path = _sheets(archive, room)[name]
    content, number = archive.read(path), 0
    last_tag = content.rfind(b"sheetData")
    for row in _ROW.finditer(content, 0, last_tag):
        number = int(row[1] or number + 1)
        if number > TOP_ROWS:
            end_of_rows = content.rindex(b"</", 0, last_tag)
            content = content[: row.start()] + content[end_of_rows:]
            break
    return archive.with_part(path, content)


def _main_part(archive: Archive, room: Room) -> str:
    paths = _linked(archive, "", "/officeDocument", room).values()
    return next(iter(paths), "xl/workbook.xml")


def _sheets(archive: Archive, room: Room) -> dict[str, str]:
    """By the name of each sheet of cells, its path."""
    main = _main_part(archive, room)
    paths, found = _linked(archive, main, "/worksheet", room), {}
    for sheet in _part(archive, main, room).iter("{*}sheet"):
        link = next(text for name, text in sheet.items() if name.endswith("}id"))
        if link in paths:
            found[sheet.get("name", "")] = paths[link]
    return found


def _linked(
    archive: Archive, path: str, kinds: str | tuple[str, ...], room: Room
) -> dict[str, str]:
    """The paths of the parts of these kinds that a part links to, by the id of the link."""
    folder, name = posixpath.split(path)
    found = {}
    for link in _part(archive, posixpath.join(folder, "_rels", f"{name}.rels"), room):
        if link.get("Type", "").endswith(kinds):
            target = posixpath.join("/", folder, link.get("Target", "").replace("\\", "/"))
            found[link.get("Id", "")] = posixpath.normpath(target).lstrip("/")
    return found


def _part(archive: Archive, name: str, room: Room) -> etree._Element:
    content = archive.read(name) if name in archive else b"<none/>"
    room.take(2 * (content.count(b"<") + content.count(b"=")))
    return etree.fromstring(content, etree.XMLParser(resolve_entities=False))


def _formats(styles: etree._Element) -> dict[str, str]:
    """By the number of a style, its format if that changes what a cell means."""
    custom = styles.iterfind("{*}numFmts/{*}numFmt")
    codes = BUILT_IN | {int(f.get("numFmtId", 0)): f.get("formatCode", "") for f in custom}
    fonts = styles.iterfind("{*}fonts/{*}font")
    struck = {number for number, font in enumerate(fonts) if _is_struck(font)}
    found = {}
    for number, style in enumerate(styles.iterfind("{*}cellXfs/{*}xf")):
        if int(style.get("fontId", 0)) in struck:
            found[str(number)] = STRUCK
        elif changes_meaning(code := codes.get(int(style.get("numFmtId", 0)), "")):
            found[str(number)] = code
    return found


def _is_struck(font_or_run: etree._Element) -> bool:
    return any(line.get("val", "1") in _YES for line in font_or_run.iter("{*}strike"))


def _has_struck_run(text: etree._Element) -> bool:
    """A text with several fonts is made of runs. A line through blanks changes nothing."""
    return any(_is_struck(run) and run.findtext("{*}t", "").strip() for run in text.iter("{*}r"))


def _attached(archive: Archive, path: str, room: Room) -> Iterator[tuple[str, str]]:
    for target in _linked(archive, path, ("/comments", "/drawing"), room).values():
        for item in _part(archive, target, room).iter("{*}comment", "{*}txBody"):
            origin = f"the comment at {item.get('ref')}" if item.get("ref") else "a text box"
            lines = [*item.iter("{*}p")] or [item]
            yield origin, " ".join("".join(t.text or "" for t in p.iter("{*}t")) for p in lines)


def _margins(sheet: bytes) -> Iterator[tuple[str, str]]:
    """The parts of the printed header and footer, without their codes and the page number."""
    for found in _MARGIN.findall(sheet, sheet.rfind(b"sheetData")):
        for part in re.split("&[LCR]", html.unescape(found.decode())):
            if "&P" not in part:
                yield "the page's header or footer", re.sub(r'&("[^"]*"|K.{6}|\d+|\w)', "", part)


def _shared_texts(archive: Archive, folder: str, room: Room) -> tuple[dict[int, int], set[str]]:
    """The room of the long ones, and the numbers of those that are partly struck through."""
    path = posixpath.join(folder, "sharedStrings.xml")
    content = archive.read(path) if path in archive else b""
    lengths, struck = _lengths(content, room), set()
    if _STRIKE.search(content):
        texts = etree.iterparse(io.BytesIO(content), tag="{*}si", resolve_entities=False)
        for number, (_, text) in enumerate(texts):
            if _has_struck_run(text):
                struck.add(str(number))
            text.clear()
    return lengths, struck


def _lengths(content: bytes, room: Room) -> dict[int, int]:
    """The room that each long shared text takes. calamine copies it into every cell that has it."""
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


def _looks(
    sheet: bytes, formats: dict[str, str], struck: set[str], uncalculated: bool
) -> SheetFormatting:
    looks, number = SheetFormatting(), 0
    styled = [f"""s=["'](?:{"|".join(formats)})["']""".encode()] if formats else []
    has_struck_runs = bool(struck or _STRIKE.search(sheet))
    may_have_marks = has_struck_runs or "0" in formats
    if not may_have_marks and not any(re.search(sign, sheet) for sign in _SIGNS + styled):
        return looks
    uncalculated = uncalculated and not re.search(rb"</f><v>(?!0?<)", sheet)  # no other result
    for _, row in etree.iterparse(io.BytesIO(sheet), tag="{*}row", resolve_entities=False):
        number, column = int(row.get("r", number + 1)), -1
        for cell in row.iterchildren("{*}c"):
            column = _column(name.rstrip("0123456789")) if (name := cell.get("r")) else column + 1
            if not len(cell):
                continue
            mark = _fault(cell, uncalculated) or formats.get(cell.get("s", "0"))
            if has_struck_runs and _is_partly_struck(cell, struck):
                mark = PARTLY_STRUCK
            if mark:
                looks.marks.setdefault(number - 1, {})[column] = mark
        row.clear()
    return looks


def _is_partly_struck(cell: etree._Element, struck: set[str]) -> bool:
    if cell.get("t") == "s":
        return cell.findtext("{*}v", "").strip() in struck
    return _has_struck_run(cell)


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
