"""Finds the lines of elements, also beyond 65535, where libxml2 no longer keeps them."""

import re
from collections.abc import Collection, Iterator

from lxml import etree

from redispatch.core.reading.parsing import Parsed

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
