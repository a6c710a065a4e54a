"""Says in plain words why a file is no XML: it is another kind of file, or its syntax is broken."""

import re

from lxml import etree

from redispatch.core.language import current_language, tr, translatable
from redispatch.core.reading.sources import Cause, Refusal
from redispatch.core.wording import quote, shorten

OUT_OF_MEMORY = translatable("the file does not fit into the memory that is available")
_MAX_DEPTH = 256  # libxml2's limit

# The first that fits counts. A ZIP archive lists the names of its parts in plain text.
_OTHER_KINDS = (
    (
        rb"PK\x03\x04.*xl[/\\]worksheets",
        translatable(
            "this is an Excel workbook, not XML; `redispatch build` makes a document from a table"
        ),
    ),
    (
        rb"PK\x03\x04.{,99}opendocument\.spreadsheet",
        translatable(
            "this is a spreadsheet, not XML; `redispatch build` makes a document from a table"
        ),
    ),
    (
        rb"PK(\x03\x04|\x05\x06)",
        translatable("this is a ZIP archive, not XML; only gzip is unpacked"),
    ),
    (
        rb"7z\xbc\xaf|Rar!\x1a|BZh[1-9]1AY|\xfd7zXZ",
        translatable("this is an archive, not XML; only gzip is unpacked"),
    ),
    (
        rb"\xd0\xcf\x11\xe0",
        translatable("this is a Microsoft Office file, such as an .xls workbook, not XML"),
    ),
    (rb"%PDF-", translatable("this is a PDF file, not XML")),
    (rb"\x89PNG|\xff\xd8\xff|GIF8[79]a", translatable("this is a picture, not XML")),
    (rb"(?i)\s*(<!doctype\s+html|<html)\b", translatable("this is a web page (HTML), not XML")),
)

# libxml2 speaks English only. These are its common errors, each with a sentence to translate.
_PARSER_ERRORS = (
    (
        r"Opening and ending tag mismatch: (?P<opened>\S+) line (?P<line>\d+) and (?P<closed>\S+)",
        translatable("<{opened}> from line {line} is closed with </{closed}>"),
    ),
    (
        r"Premature end of data in tag (?P<name>\S+) line (?P<line>\d+)",
        translatable("<{name}> from line {line} is never closed"),
    ),
    (r"Couldn't find end of Start Tag|expected '>'", translatable("a tag lacks its closing >")),
    (r"Extra content at the end", translatable("something follows the end of the document")),
    (r"Start tag expected", translatable("the root element is missing")),
    (
        r"AttValue: |attributes construct error|Specification mandates value",
        translatable('an attribute is not written as name="value"'),
    ),
    (
        r"Attribute (?P<name>\S+) redefined",
        translatable("an element has the attribute {name} twice"),
    ),
    (r"Unescaped '<'", translatable("a value holds a <, or lacks its closing quote")),
    (r"EntityRef: expecting ';'|xmlParseEntityRef: no name", translatable("an & stands alone")),
    (
        r"Entity '(?P<name>\S+)' not defined",
        translatable("XML has no &{name}; so write the character itself"),
    ),
    (r"StartTag: invalid element name", translatable("no element name follows a <")),
    (
        r"Namespace prefix (?P<prefix>\S+) .*is not defined",
        translatable("the namespace prefix {prefix} is not declared"),
    ),
    (
        r"(?i).*invalid (xml)?char|Char 0x\w+ out of allowed range",
        translatable("the file has a character that XML forbids"),
    ),
    (r"Comment not terminated", translatable("a comment is never closed")),
    (r"Double hyphen within comment", translatable("a comment holds two hyphens in a row")),
)


def explain_syntax_error(error: etree.XMLSyntaxError, data: bytes) -> Refusal:
    """The refusal for data on which the parser has failed."""
    line = error.lineno or None
    detail = re.sub(r"(?s)\s*, line \d+, column \d+$", "", error.msg or "")
    if error.code == etree.ErrorTypes.ERR_NO_MEMORY:
        return Refusal(Cause.LIMIT, tr(OUT_OF_MEMORY), remains=data)
    if "Excessive depth" in detail:
        message = tr("elements are nested more than {depth} deep", depth=_MAX_DEPTH)
        return Refusal(Cause.LIMIT, message, line, data)
    if "XML_PARSE_HUGE" in detail:
        return Refusal(Cause.LIMIT, tr("a single value is longer than 10 MB"), line, data)
    message = _syntax_message(error.code, _in_current_language(shorten(detail, 200)), data)
    return Refusal(Cause.SYNTAX, message, line, data)


def explain_other_file(data: bytes, decoded: bytes) -> str | None:
    """The message for a file that is plainly no XML; None if it may be XML.

    `data` are the file's bytes, and `decoded` is what could be made of them in UTF-8.
    """
    for pattern, message in _OTHER_KINDS:
        if re.match(pattern, data, re.DOTALL):
            return tr(message)
    if decoded.lstrip().startswith(b"<"):
        return None
    beginning = decoded[:20].decode(errors="replace").replace("\0", "?")
    return tr("this is not XML: it begins with {beginning}", beginning=quote(beginning))


def _in_current_language(detail: str) -> str:
    """What libxml2 says: translated if it is a common error, else quoted."""
    if current_language() == "en":
        return detail
    for pattern, message in _PARSER_ERRORS:
        if match := re.match(pattern, detail):
            return tr(message, **match.groupdict())
    return tr('the XML parser reports "{words}"', words=detail)


def _syntax_message(code: int, detail: str, data: bytes) -> str:
    if message := explain_other_file(data, decoded=data):
        return message
    if code == etree.ErrorTypes.ERR_RESERVED_XML_NAME:
        return tr("the XML declaration must be the very first thing in the file")
    if _is_cut_off(code, data):
        return tr("the file is cut off before the end of the document ({detail})", detail=detail)
    if code in (etree.ErrorTypes.ERR_ENTITYREF_SEMICOL_MISSING, etree.ErrorTypes.ERR_NAME_REQUIRED):
        return tr(
            "not well-formed XML: {detail}; in a value, write & as &amp; and < as &lt;",
            detail=detail,
        )
    return tr("not well-formed XML: {detail}", detail=detail)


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
