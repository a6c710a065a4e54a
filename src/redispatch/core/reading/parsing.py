"""Parses a source into a tree that has only elements, attributes and text."""

import codecs
import re
from collections.abc import Collection, Iterator
from typing import NamedTuple

from lxml import etree

from redispatch.core.reading.encodings import to_utf8
from redispatch.core.reading.other_files import other_beginning, other_kind
from redispatch.core.reading.sources import MAX_SIZE, Cause, Refusal, Source, read_bytes
from redispatch.core.wording import shorten

# JOINED: Removes a DOCTYPE before parsing, so that there is nothing to fetch or expand.

_MISC = rb"<!--.*?-->|<\?.*?\?>"
_QUOTED = rb""""[^"]*+"|'[^']*+'"""
_PROLOG = re.compile(rb"(?:\s++|%b)*+" % _MISC, re.DOTALL)
_SUBSET = rb"""\[(?:%b|%b|[^\]"'<]++|<(?!!--|\?))*+\]""" % (_MISC, _QUOTED)
_DOCTYPE = rb"""(?s)<!DOCTYPE\s(?:%b|[^\[>"']++)*+(?:%b\s*+)?>""" % (_QUOTED, _SUBSET)


def without_doctype(data: bytes) -> bytes:
    """The same lines with the DOCTYPE blanked out. One that declares entities is refused."""
    prolog = _PROLOG.match(data)
    start = prolog.end() if prolog else 0
    if not data.startswith(b"<!DOCTYPE", start):
        return data
    line = data.count(b"\n", 0, start) + 1
    doctype = re.compile(_DOCTYPE).match(data, start)
    if doctype is None:
        raise Refusal(Cause.SYNTAX, "the DOCTYPE is malformed or cut off", line)
    rest = b"\n" * doctype[0].count(b"\n") + data[doctype.end() :]
    following = _PROLOG.match(rest)
    if rest.startswith(b"<!DOCTYPE", following.end() if following else 0):
        raise Refusal(Cause.SYNTAX, "the file has more than one DOCTYPE", line)
    blanked = data[:start] + b" " + rest
    if b"<!ENTITY" in re.sub(b"(?s)%b|%b" % (_MISC, _QUOTED), b"", doctype[0]):
        message = "the DOCTYPE declares entities, which are never expanded; write their text out"
        raise Refusal(Cause.ENTITIES, message, line, blanked)
    return blanked


MAX_DEPTH = 256  # libxml2's own limit
# A node takes over 100 bytes of memory however short its tag; real files spend 12 or more on one.
BYTES_PER_NODE = 11
OUT_OF_MEMORY = "the file does not fit into the memory that is available"


class Parsed(NamedTuple):
    root: etree._Element
    data: bytes


def read_tree(source: Source, max_size: int = MAX_SIZE) -> Parsed:
    data = _decoded(read_bytes(source, max_size))
    data = without_doctype(data)
    if not data or data.isspace():
        raise Refusal(Cause.EMPTY, "the file is empty")
    most_nodes = max(max_size, MAX_SIZE) // BYTES_PER_NODE
    if len(data) > most_nodes and data.count(b"<") + data.count(b"=") > most_nodes:
        message = f"the file has more than {most_nodes} tags and attributes (see --max-size)"
        raise Refusal(Cause.LIMIT, message, remains=data)
    parser = etree.XMLParser(
        encoding="utf-8",
        resolve_entities=False,
        no_network=True,
        collect_ids=False,
        remove_comments=True,
        remove_pis=True,
        remove_blank_text=_blanks_are_safe_to_drop(data),
    )
    try:
        return Parsed(etree.fromstring(data, parser), data)
    except etree.XMLSyntaxError as error:
        raise _explain(error, data) from None


def local_name(element: etree._Element) -> str:
    return str(element.tag).rpartition("}")[2]


def _decoded(data: bytes) -> bytes:
    """The data in UTF-8. Advice on the encoding is only for a file that may be XML."""
    try:
        return to_utf8(data)
    except Refusal as refusal:
        may_be_cut_mark = len(data) < len(codecs.BOM_UTF32)
        text = refusal.remains.removeprefix(codecs.BOM_UTF8)
        message = other_kind(data) or other_beginning(text)
        if message is None or may_be_cut_mark:
            raise
        raise Refusal(Cause.SYNTAX, message, 1, refusal.remains) from None


def _blanks_are_safe_to_drop(data: bytes) -> bool:
    """Dropping saves time and memory, but libxml2 also drops a value's blanks beside a comment."""
    root_tag = re.search(rb"<[^!?]", data)
    start = root_tag.start() if root_tag else 0
    return all(
        data.find(mark, start) < 0 or data.find(b"<" + mark, start) < 0 for mark in (b"!", b"?")
    )


def _explain(error: etree.XMLSyntaxError, data: bytes) -> Refusal:
    line = error.lineno or None
    detail = re.sub(r"(?s)\s*, line \d+, column \d+$", "", error.msg or "")
    if error.code == etree.ErrorTypes.ERR_NO_MEMORY:
        return Refusal(Cause.LIMIT, OUT_OF_MEMORY, remains=data)
    if "Excessive depth" in detail:
        return Refusal(Cause.LIMIT, f"elements are nested more than {MAX_DEPTH} deep", line, data)
    if "XML_PARSE_HUGE" in detail:
        return Refusal(Cause.LIMIT, "a single value is longer than 10 MB", line, data)
    return Refusal(
        Cause.SYNTAX, _syntax_message(error.code, shorten(detail, 200), data), line, data
    )


def _syntax_message(code: int, detail: str, data: bytes) -> str:
    if message := other_kind(data) or other_beginning(data):
        return message
    if code == etree.ErrorTypes.ERR_RESERVED_XML_NAME:
        return "the XML declaration must be the very first thing in the file"
    root = re.search(rb"<([^\s!?/>]{1,200})", data)
    closed = root and re.search(rb"</%b\s*>" % re.escape(root[1]), data[-4096:])
    misspelt_end = code == etree.ErrorTypes.ERR_TAG_NAME_MISMATCH and data.rstrip().endswith(b">")
    if not closed and not misspelt_end and code != etree.ErrorTypes.ERR_DOCUMENT_END:
        return f"the file is cut off before the end of the document ({detail})"
    if code in (etree.ErrorTypes.ERR_ENTITYREF_SEMICOL_MISSING, etree.ErrorTypes.ERR_NAME_REQUIRED):
        return f"not well-formed XML: {detail}; in a value, write & as &amp; and < as &lt;"
    return f"not well-formed XML: {detail}"


# JOINED: Finds the lines of elements, also beyond 65535, where libxml2 no longer keeps them.

LAST_EXACT_LINE = 65534
_MARKUP = (
    rb"""(?s)<!--.*?-->|<!\[CDATA\[.*?]]>|<\?.*?\?>|(<[^/](?:[^>"']++|"[^"]*+"|'[^']*+')*+>)"""
)


def line_numbers(
    parsed: Parsed, elements: Collection[etree._Element]
) -> dict[etree._Element, int | None]:
    """For each element, the line on which its start tag ends."""
    if not elements or parsed.data.count(b"\n") < LAST_EXACT_LINE:
        return {element: element.sourceline for element in elements}
    wanted = set(elements)
    lines: dict[etree._Element, int | None] = {}
    line, counted_up_to = 1, 0
    for element, offset in zip(parsed.root.iter(), _start_tag_ends(parsed.data), strict=False):
        if element in wanted:
            line += parsed.data.count(b"\n", counted_up_to, offset)
            lines[element], counted_up_to = line, offset
            if len(lines) == len(wanted):
                break
    return lines


def _start_tag_ends(data: bytes) -> Iterator[int]:
    return (match.end() for match in re.finditer(_MARKUP, data) if match.lastindex)


# JOINED: Reads what it can from the start of a file that was refused.
