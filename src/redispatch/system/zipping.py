"""Zips what is written, since files travel between partners as `<name>.xml.gz`."""

import zlib
from collections.abc import Iterable, Iterator

GZIP_SUFFIX = ".gz"
_GZIP_CONTAINER = 16 + zlib.MAX_WBITS


def is_zipped_name(path: str) -> bool:
    return path.lower().endswith(GZIP_SUFFIX)


def plain_name(path: str) -> str:
    """The name without `.gz`."""
    if is_zipped_name(path):
        return path[: -len(GZIP_SUFFIX)]
    return path


def zipped(chunks: Iterable[bytes]) -> Iterator[bytes]:
    """Compress as gzip. The header holds no time, so the same content gives the same bytes."""
    packer = zlib.compressobj(wbits=_GZIP_CONTAINER)
    yield from map(packer.compress, chunks)
    yield packer.flush()


def as_named(path: str, data: bytes) -> bytes:
    """The data as a file of this name holds it: zipped if the name ends in `.gz`."""
    if is_zipped_name(path):
        return b"".join(zipped([data]))
    return data
