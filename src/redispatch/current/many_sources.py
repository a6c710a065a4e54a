"""What a caller may give for several documents: sources, folders, or a list of them."""

import os
from collections.abc import Iterable
from typing import Any, TypeAlias

from redispatch.core.folders import expand
from redispatch.core.reading.sources import source_name
from redispatch.core.validation.history import read_record
from redispatch.core.validation.pipeline import Checkable, Options
from redispatch.current.documents import Current, current
from redispatch.system.progress import tracked

Sources: TypeAlias = Checkable | Iterable[Checkable]


def by_name(sources: Sources) -> dict[str, Checkable]:
    """Each under its path, or else a number."""
    is_single = isinstance(sources, str | bytes | bytearray | memoryview)
    is_several = isinstance(sources, Iterable) and not is_single and not hasattr(sources, "read")
    listed: Any = sources if is_several else [sources]
    named: dict[str, Checkable] = {}
    for number, source in enumerate(listed, 1):
        if isinstance(source, str | os.PathLike):
            named |= {path: path for path in expand(source)}
        else:
            named[source_name(source) if not named else f"<input {number}>"] = source
    return named


def current_of(named: dict[str, Checkable], options: Options | None = None) -> Current:
    pairs = tracked(named.items(), "Reading documents")
    return current([read_record(source, options, name) for name, source in pairs])


def those_that_count(sources: Sources, options: Options) -> tuple[list[Checkable], dict[str, str]]:
    """To be read once more, with the reasons why the others do not count."""
    named = {n: s.read() if hasattr(s, "read") else s for n, s in by_name(sources).items()}
    chosen = current_of(named, options)
    paths = chosen.paths
    return [source for name, source in named.items() if name in paths], chosen.left_out
