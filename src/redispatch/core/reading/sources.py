"""Gets the bytes of a source, unzipped and never more than a limit, or refuses it."""

import io
import os
import zlib
from enum import StrEnum
from typing import IO, TypeAlias

from redispatch.core.language import in_prose, tr
from redispatch.errors import RedispatchError

Source: TypeAlias = str | os.PathLike[str] | bytes | bytearray | memoryview | IO[bytes]

MEBIBYTE = 2**20
MAX_SIZE = 128 * MEBIBYTE
_GZIP_MAGIC = b"\x1f\x8b"
_CHUNK_SIZE = 128 * 1024


class Cause(StrEnum):
    """Why a file was refused. The values are the rule ids of the findings."""

    EMPTY = "input.empty"
    GZIP = "input.gzip"
    LIMIT = "input.limit"
    ENCODING = "input.encoding"
    ENTITIES = "xml.entities"
    SYNTAX = "xml.syntax"


class Refusal(Exception):
    """A file cannot be turned into a tree.

    `remains` is as much of the file as could be read, for the ACK to look for a header in.
    """

    def __init__(
        self, cause: Cause, message: str, line: int | None = None, remains: bytes = b""
    ) -> None:
        super().__init__(message)
        self.cause = cause
        self.line = line
        self.remains = remains


def source_name(source: object) -> str:
    """What findings call the source: its path, or `<input>` if it has none."""
    if isinstance(source, str | os.PathLike):
        return os.fsdecode(source)
    name = getattr(source, "name", None)
    return name if isinstance(name, str) else "<input>"


def read_bytes(source: Source, max_size: int = MAX_SIZE) -> bytes:
    """The unzipped content. A path that cannot be opened raises OSError, bad content `Refusal`."""
    if isinstance(source, bytes | bytearray | memoryview):
        data = bytes(source)
    elif isinstance(source, str | os.PathLike):
        if isinstance(source, str) and source.lstrip().startswith("<"):
            raise RedispatchError(tr("a str is taken as a path; pass XML as bytes: text.encode()"))
        with open(source, "rb") as file:
            data = _read_up_to(file, max_size)
    else:
        data = _read_up_to(source, max_size)
    if data.startswith(_GZIP_MAGIC):
        return _unzip(data, max_size)
    if len(data) > max_size:
        raise _too_large(max_size, data)
    return data


def read_head(path: str, size: int) -> bytes:
    """The first bytes of a file's content; none if its gzip data is damaged there."""
    with open(path, "rb") as file:
        data = file.read(size)
    if not data.startswith(_GZIP_MAGIC):
        return data
    try:
        return zlib.decompressobj(wbits=16 + zlib.MAX_WBITS).decompress(data, size)
    except zlib.error:
        return b""


def _read_up_to(file: IO[bytes], max_size: int) -> bytes:
    """Read to the end, or until there is more than `max_size`."""
    if isinstance(file, io.TextIOBase) or not hasattr(file, "read"):
        raise TypeError(f"expected a path, bytes or a binary file, not {type(file).__name__}")
    content = io.BytesIO()
    try:
        while content.tell() <= max_size and (chunk := file.read(_CHUNK_SIZE)):
            content.write(chunk)
    except (EOFError, zlib.error) as error:  # the caller passed gzip.open(...)
        raise _damaged_gzip(error, b"") from None
    return content.getvalue()


def _unzip(data: bytes, max_size: int) -> bytes:
    import gzip

    if len(data) > max_size:
        raise _too_large(max_size, b"")

    content = io.BytesIO()
    try:
        with gzip.GzipFile(fileobj=io.BytesIO(data)) as file:
            # read1 hands over what came before a fault, which may hold the header.
            while content.tell() <= max_size and (chunk := file.read1(_CHUNK_SIZE)):
                content.write(chunk)
    except EOFError:
        message = tr("the gzip data is cut off; the file may not have arrived in full")
        raise Refusal(Cause.GZIP, message, remains=content.getvalue()) from None
    except (OSError, zlib.error) as error:
        raise _damaged_gzip(error, content.getvalue()) from None
    if content.tell() > max_size:
        raise _too_large(max_size, content.getvalue())
    return content.getvalue()


def _damaged_gzip(error: Exception, data: bytes) -> Refusal:
    message = tr("the gzip data is damaged ({gzip_error})", gzip_error=error)
    return Refusal(Cause.GZIP, message, remains=data)


def _too_large(max_size: int, data: bytes) -> Refusal:
    limit = tr("{count} bytes", count=max_size)
    if max_size >= MEBIBYTE:
        limit = in_prose(max_size / MEBIBYTE, "g") + " MiB"
    message = tr(
        "the content is larger than the size limit of {limit} (see --max-size)", limit=limit
    )
    return Refusal(Cause.LIMIT, message, remains=data[:MEBIBYTE])
