"""Removes a DOCTYPE before parsing, so that there is nothing to fetch or expand."""

import re

from redispatch.core.reading.refusal import Cause, Refusal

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
