"""Tells apart what `revise` and `answer` may be given: a document, a table, or values."""

import os
from collections.abc import Sequence
from typing import Any, NamedTuple

from redispatch.document import Document, Series
from redispatch.drafting.following.changes import Changes, chosen, from_values
from redispatch.errors import CannotBuild
from redispatch.reading.refusal import Refusal
from redispatch.reading.sources import MAX_SIZE, read_bytes, source_name
from redispatch.validation.pipeline import Options, load

# Byte order marks, the other bytes of wide encodings, and blanks.
_BEFORE_XML = b"\xef\xbb\xbf\xff\xfe\0 \t\r\n"


class Reading(NamedTuple):
    """`series` is the one that bare values are for; the rest is as for `build`."""

    series: str | None = None
    rounding: bool = False
    decimal: str | None = None
    sheet: str | None = None
    max_size: int = MAX_SIZE


class NewValues(NamedTuple):
    changes: Changes
    remarks: Sequence[str] = ()


def read_new(
    given: Any, like: Document, candidates: Sequence[Series], how: Reading
) -> Document | NewValues:
    """A document need only pass its schema, since its header is yet to be replaced."""
    options = Options(max_size=how.max_size, rules=False)
    is_file = isinstance(given, str | os.PathLike | bytes | bytearray | memoryview)
    if hasattr(given, "__dataclass_fields__"):
        return load(given, options)
    if not is_file and not hasattr(given, "read"):
        return NewValues(from_values(like, chosen(candidates, how.series), given, how.rounding))
    name = source_name(given)
    try:
        data = read_bytes(given, how.max_size)
    except Refusal as refusal:
        raise CannotBuild(f"{name}: {refusal}") from None
    return load(data, options, name)
