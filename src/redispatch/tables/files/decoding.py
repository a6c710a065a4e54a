"""Decodes text files that, unlike XML, do not declare their encoding."""

import codecs
import io
from collections.abc import Iterator

from redispatch.core.reading.encodings import marked_encoding
from redispatch.errors import CannotBuild
from redispatch.tables.files.code_pages import code_page

_CHUNK = 2**20


def decode(data: bytes) -> str:
    return data.decode(_encoding(data)).lstrip("\ufeff")


def text_lines(data: bytes) -> Iterator[str]:
    """Line by line, as the whole text may take four times the room of its bytes."""
    lines = io.TextIOWrapper(io.BytesIO(data), _encoding(data), newline="")
    yield lines.readline().lstrip("\ufeff")
    yield from lines


def _encoding(data: bytes) -> str:
    """Unicode where the bytes are that, else a code page."""
    encoding = marked_encoding(data)
    if encoding is None and b"\0" in data[:100]:
        encoding = "utf-16-le" if data[1:100:2].count(0) > data[:100:2].count(0) else "utf-16-be"
    if encoding is None and _is_text(data, "utf-8"):
        return "utf-8"
    encoding = encoding or code_page(data)
    if not _is_text(data, encoding):
        raise CannotBuild(
            "the file is not text in UTF-8, UTF-16 or a Western European code page; "
            "save it as UTF-8"
        )
    return encoding


def _is_text(data: bytes, encoding: str) -> bool:
    chunks = (data[start : start + _CHUNK] for start in range(0, len(data), _CHUNK))
    try:
        for _ in codecs.iterdecode(chunks, encoding):
            pass
    except UnicodeError:
        return False
    return True
