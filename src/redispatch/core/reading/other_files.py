"""Says in plain words why a file is no XML: it is another kind of file, or its syntax is broken."""

import re

from lxml import etree

from redispatch.core.reading.sources import Cause, Refusal
from redispatch.core.wording import quote, shorten

OUT_OF_MEMORY = "the file does not fit into the memory that is available"
_MAX_DEPTH = 256  # libxml2's limit

_BUILD = "`redispatch build` makes a document from a table"
_ONLY_GZIP = "only gzip is unpacked"
# The first that fits counts. A ZIP archive lists the names of its parts in plain text.
_OTHER_KINDS = (
    (rb"PK\x03\x04.*xl[/\\]worksheets", f"this is an Excel workbook, not XML; {_BUILD}"),
    (rb"PK\x03\x04.{,99}opendocument\.spreadsheet", f"this is a spreadsheet, not XML; {_BUILD}"),
    (rb"PK(\x03\x04|\x05\x06)", f"this is a ZIP archive, not XML; {_ONLY_GZIP}"),
    (rb"7z\xbc\xaf|Rar!\x1a|BZh[1-9]1AY|\xfd7zXZ", f"this is an archive, not XML; {_ONLY_GZIP}"),
    (rb"\xd0\xcf\x11\xe0", "this is a Microsoft Office file, such as an .xls workbook, not XML"),
    (rb"%PDF-", "this is a PDF file, not XML"),
    (rb"\x89PNG|\xff\xd8\xff|GIF8[79]a", "this is a picture, not XML"),
    (rb"(?i)\s*(<!doctype\s+html|<html)\b", "this is a web page (HTML), not XML"),
)


def explain_syntax_error(error: etree.XMLSyntaxError, data: bytes) -> Refusal:
    """The refusal for data on which the parser has failed."""
    line = error.lineno or None
    detail = re.sub(r"(?s)\s*, line \d+, column \d+$", "", error.msg or "")
    if error.code == etree.ErrorTypes.ERR_NO_MEMORY:
        return Refusal(Cause.LIMIT, OUT_OF_MEMORY, remains=data)
    if "Excessive depth" in detail:
        return Refusal(Cause.LIMIT, f"elements are nested more than {_MAX_DEPTH} deep", line, data)
    if "XML_PARSE_HUGE" in detail:
        return Refusal(Cause.LIMIT, "a single value is longer than 10 MB", line, data)
    message = _syntax_message(error.code, shorten(detail, 200), data)
    return Refusal(Cause.SYNTAX, message, line, data)


def explain_other_file(data: bytes, decoded: bytes) -> str | None:
    """The message for a file that is plainly no XML; None if it may be XML.

    `data` are the file's bytes, and `decoded` is what could be made of them in UTF-8.
    """
    for pattern, message in _OTHER_KINDS:
        if re.match(pattern, data, re.DOTALL):
            return message
    if decoded.lstrip().startswith(b"<"):
        return None
    beginning = decoded[:20].decode(errors="replace").replace("\0", "?")
    return f"this is not XML: it begins with {quote(beginning)}"


def _syntax_message(code: int, detail: str, data: bytes) -> str:
    if message := explain_other_file(data, decoded=data):
        return message
    if code == etree.ErrorTypes.ERR_RESERVED_XML_NAME:
        return "the XML declaration must be the very first thing in the file"
    if _is_cut_off(code, data):
        return f"the file is cut off before the end of the document ({detail})"
    if code in (etree.ErrorTypes.ERR_ENTITYREF_SEMICOL_MISSING, etree.ErrorTypes.ERR_NAME_REQUIRED):
        return f"not well-formed XML: {detail}; in a value, write & as &amp; and < as &lt;"
    return f"not well-formed XML: {detail}"


def _is_cut_off(code: int, data: bytes) -> bool:
    """Whether the root's end tag is missing, and the parser's error gives no other reason."""
    if code == etree.ErrorTypes.ERR_DOCUMENT_END:  # something follows the root
        return False
    is_mismatch = code == etree.ErrorTypes.ERR_TAG_NAME_MISMATCH
    if is_mismatch and data.rstrip().endswith(b">"):  # an end tag is misspelt
        return False
    root_name = re.search(rb"<([^\s!?/>]{1,200})", data)
    if root_name is None:
        return True
    end_tag = rb"</%b\s*>" % re.escape(root_name[1])
    return re.search(end_tag, data[-4096:]) is None
