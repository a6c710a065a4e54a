"""Parses a source into a tree that has only elements, attributes and text, and finds their lines.

A DOCTYPE is removed before parsing, so that there is nothing to fetch or expand.
"""

import codecs
import re
from collections.abc import Collection, Iterator
from typing import NamedTuple

from lxml import etree

from redispatch.core.language import tr
from redispatch.core.reading.encodings import to_utf8
from redispatch.core.reading.other_files import explain_other_file, explain_syntax_error
from redispatch.core.reading.sources import MAX_SIZE, Cause, Refusal, Source, read_bytes

# A node takes over 100 bytes of memory however short its tag; real files spend 12 or more on one.
_BYTES_PER_NODE = 11
# Beyond this line, libxml2 no longer keeps the lines of elements.
_LAST_EXACT_LINE = 65534

_COMMENT_OR_INSTRUCTION = rb"<!--.*?-->|<\?.*?\?>"
_QUOTED = rb""""[^"]*+"|'[^']*+'"""
_PROLOG = re.compile(rb"(?:\s++|%b)*+" % _COMMENT_OR_INSTRUCTION, re.DOTALL)
_SUBSET = rb"""\[(?:%b|%b|[^\]"'<]++|<(?!!--|\?))*+\]""" % (_COMMENT_OR_INSTRUCTION, _QUOTED)
_DOCTYPE = rb"""(?s)<!DOCTYPE\s(?:%b|[^\[>"']++)*+(?:%b\s*+)?>""" % (_QUOTED, _SUBSET)
# A comment, CDATA section or instruction, any of which may hold `<`; or, as group 1, a start tag.
_MARKUP = (
    rb"""(?s)<!--.*?-->|<!\[CDATA\[.*?]]>|<\?.*?\?>|(<[^/](?:[^>"']++|"[^"]*+"|'[^']*+')*+>)"""
)


class Parsed(NamedTuple):
    """A tree, and the UTF-8 that it was parsed from."""

    root: etree._Element
    data: bytes


def read_tree(source: Source, max_size: int = MAX_SIZE) -> Parsed:
    """Parse a source; `Refusal` if it is no well-formed XML or is too large."""
    data = _decoded(read_bytes(source, max_size))
    data = without_doctype(data)
    if not data or data.isspace():
        raise Refusal(Cause.EMPTY, tr("the file is empty"))
    most_nodes = max(max_size, MAX_SIZE) // _BYTES_PER_NODE
    if len(data) > most_nodes and data.count(b"<") + data.count(b"=") > most_nodes:
        message = tr(
            "the file has more than {count} tags and attributes (see --max-size)", count=most_nodes
        )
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
        raise explain_syntax_error(error, data) from None


def _decoded(data: bytes) -> bytes:
    """The data in UTF-8. Advice on the encoding is only for a file that may be XML."""
    try:
        return to_utf8(data)
    except Refusal as refusal:
        may_be_cut_mark = len(data) < len(codecs.BOM_UTF32)
        message = explain_other_file(data, refusal.remains.removeprefix(codecs.BOM_UTF8))
        if message is None or may_be_cut_mark:
            raise
        raise Refusal(Cause.SYNTAX, message, 1, refusal.remains) from None


def without_doctype(data: bytes) -> bytes:
    """The same lines with the DOCTYPE blanked out. One that declares entities is refused."""
    start = _end_of_prolog(data)
    if not data.startswith(b"<!DOCTYPE", start):
        return data
    line = data.count(b"\n", 0, start) + 1
    doctype = re.compile(_DOCTYPE).match(data, start)
    if doctype is None:
        raise Refusal(Cause.SYNTAX, tr("the DOCTYPE is malformed or cut off"), line)
    rest = b"\n" * doctype[0].count(b"\n") + data[doctype.end() :]
    if rest.startswith(b"<!DOCTYPE", _end_of_prolog(rest)):
        raise Refusal(Cause.SYNTAX, tr("the file has more than one DOCTYPE"), line)
    blanked = data[:start] + b" " + rest
    declarations = re.sub(b"(?s)%b|%b" % (_COMMENT_OR_INSTRUCTION, _QUOTED), b"", doctype[0])
    if b"<!ENTITY" in declarations:
        message = tr(
            "the DOCTYPE declares entities, which are never expanded; write their text out"
        )
        raise Refusal(Cause.ENTITIES, message, line, blanked)
    return blanked


def _end_of_prolog(data: bytes) -> int:
    """Where the blanks, comments and instructions at the start of the data end."""
    prolog = _PROLOG.match(data)
    return prolog.end() if prolog else 0


def _blanks_are_safe_to_drop(data: bytes) -> bool:
    """Whether the parser may drop the blanks between tags, which saves time and memory.

    It may not if the root holds a comment, CDATA or an instruction: beside those, libxml2 also
    drops blanks that belong to a value.
    """
    root_tag = re.search(rb"<[^!?]", data)
    start = root_tag.start() if root_tag else 0
    # The search for one byte comes first, since it is far quicker than that for two.
    return all(
        data.find(mark, start) < 0 or data.find(b"<" + mark, start) < 0 for mark in (b"!", b"?")
    )


def local_name(element: etree._Element) -> str:
    """The element's name without its namespace."""
    return str(element.tag).rpartition("}")[2]


def line_numbers(
    parsed: Parsed, elements: Collection[etree._Element]
) -> dict[etree._Element, int | None]:
    """For each element, the line on which its start tag ends."""
    if not elements or parsed.data.count(b"\n") < _LAST_EXACT_LINE:
        return {element: element.sourceline for element in elements}
    # The start tags in the data come in the same order as the elements in the tree.
    wanted = set(elements)
    lines: dict[etree._Element, int | None] = {}
    line = 1
    counted_up_to = 0
    for element, offset in zip(parsed.root.iter(), _start_tag_ends(parsed.data), strict=False):
        if element in wanted:
            line += parsed.data.count(b"\n", counted_up_to, offset)
            counted_up_to = offset
            lines[element] = line
            if len(lines) == len(wanted):
                break
    return lines


def _start_tag_ends(data: bytes) -> Iterator[int]:
    return (match.end() for match in re.finditer(_MARKUP, data) if match.lastindex)
