"""Turns XML in any encoding into UTF-8 with plain line feeds, the one form that is parsed."""

import codecs
import re

from redispatch.core.language import tr
from redispatch.core.reading.sources import Cause, Refusal
from redispatch.core.wording import quote

# UTF-32 comes first, since its marks begin like those of UTF-16.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (b"<\0\0\0", "utf-32-le"),
    (b"\0\0\0<", "utf-32-be"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (b"<\0", "utf-16-le"),
    (b"\0<", "utf-16-be"),
    (codecs.BOM_UTF8, "utf-8"),
)
_DECLARED = re.compile(rb"""<\?xml\s[^>]{0,200}?encoding\s*=\s*["']([\w.:-]{1,40})["']""")
# Python has codecs of these names, but no XML file is written in them.
_NOT_CHARSETS = ("idna", "punycode", "raw-unicode-escape", "unicode-escape", "undefined", "utf-7")


def marked_encoding(data: bytes) -> str | None:
    """The encoding that the first bytes give away."""
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    return None


def to_utf8(data: bytes) -> bytes:
    """The data in UTF-8 with line feeds; `Refusal` if it is not in the encoding that it claims."""
    encoding = marked_encoding(data) or _declared_encoding(data)
    if encoding != "utf-8" or not data.isascii():
        data = _recode(data, encoding).removeprefix(codecs.BOM_UTF8)
    if b"\r" in data:
        data = data.replace(b"\r\n", b"\n").replace(b"\r", b"\n")
    return data


def _declared_encoding(data: bytes) -> str:
    """The encoding that the XML declaration names; UTF-8 if it names none."""
    declaration = _DECLARED.match(data)
    if declaration is None:
        return "utf-8"
    declared = declaration[1].decode()
    try:
        encoding = codecs.lookup(declared).name
        fits = encoding not in _NOT_CHARSETS and "<?xml".encode(encoding).endswith(b"<?xml")
    except LookupError:
        message = tr("unknown encoding {encoding}", encoding=quote(declared))
        raise Refusal(Cause.ENCODING, message, 1, data) from None
    if not fits:
        message = tr(
            'the file declares {encoding} but is not written in it; try "UTF-8"',
            encoding=quote(declared),
        )
        raise Refusal(Cause.ENCODING, message, 1, data)
    return encoding


def _recode(data: bytes, encoding: str) -> bytes:
    try:
        return data.decode(encoding).encode()
    except UnicodeDecodeError as error:
        line = data[: error.start].decode(encoding, "replace").count("\n") + 1
        is_last_character = error.end == len(data) and error.start >= len(data) - 3
        if is_last_character:
            message = tr("the file ends in the middle of a character; it is cut off")
        else:
            message = tr(
                "byte 0x{byte:02X} is not valid {encoding}; save the file as UTF-8, or "
                'declare its real encoding, such as encoding="windows-1252"',
                byte=data[error.start],
                encoding=encoding.upper(),
            )
        # NUL stops the parser, so that a mangled identification is never taken for the real one.
        remains = data.decode(encoding, "replace").replace("\ufffd", "\0").encode()
        raise Refusal(Cause.ENCODING, message, line, remains) from None
