"""Names what a file is when it is plainly no XML."""

import re

from redispatch.core.wording import quote

_BUILD = "`redispatch build` makes a document from a table"
_ONLY_GZIP = "only gzip is unpacked"
# The first that fits counts. A ZIP archive lists the names of its parts in plain text.
_KINDS = (
    (rb"PK\x03\x04.*xl[/\\]worksheets", f"this is an Excel workbook, not XML; {_BUILD}"),
    (rb"PK\x03\x04.{,99}opendocument\.spreadsheet", f"this is a spreadsheet, not XML; {_BUILD}"),
    (rb"PK(\x03\x04|\x05\x06)", f"this is a ZIP archive, not XML; {_ONLY_GZIP}"),
    (rb"7z\xbc\xaf|Rar!\x1a|BZh[1-9]1AY|\xfd7zXZ", f"this is an archive, not XML; {_ONLY_GZIP}"),
    (rb"\xd0\xcf\x11\xe0", "this is a Microsoft Office file, such as an .xls workbook, not XML"),
    (rb"%PDF-", "this is a PDF file, not XML"),
    (rb"\x89PNG|\xff\xd8\xff|GIF8[79]a", "this is a picture, not XML"),
    (rb"(?i)\s*(<!doctype\s+html|<html)\b", "this is a web page (HTML), not XML"),
)


def other_kind(data: bytes) -> str | None:
    """The message for a file whose first bytes tell its kind."""
    for pattern, message in _KINDS:
        if re.match(pattern, data, re.DOTALL):
            return message
    return None


def other_beginning(text: bytes) -> str | None:
    """The message for any other file that does not begin with a tag. `text` is in UTF-8."""
    if text.lstrip().startswith(b"<"):
        return None
    beginning = text[:20].decode(errors="replace").replace("\0", "?")
    return f"this is not XML: it begins with {quote(beginning)}"
