"""Decodes text files that, unlike XML, do not declare their encoding."""

from redispatch.errors import CannotBuild
from redispatch.reading.encodings import marked_encoding


def decode(data: bytes) -> str:
    """Unicode where the bytes are that, else Windows-1252."""
    encoding = marked_encoding(data)
    if encoding is None and b"\0" in data[:100]:
        encoding = "utf-16-le" if data[1:100:2].count(0) > data[:100:2].count(0) else "utf-16-be"
    for candidate in [encoding] if encoding else ["utf-8", "cp1252"]:
        try:
            return data.decode(candidate).lstrip("\ufeff")
        except UnicodeDecodeError:
            continue
    raise CannotBuild("the file is not text in UTF-8, UTF-16 or Windows-1252")
