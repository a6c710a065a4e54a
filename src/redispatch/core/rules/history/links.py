"""What ties a file to others, so that a store finds those without reading the rest.

Stores keep digests of topics, so a topic that files are filed under must stay as it is.
"""

from collections.abc import Callable, Iterator
from typing import NamedTuple, TypeAlias

from redispatch.core.rules.history.record import Record, whole_number

LinkKey: TypeAlias = tuple[str | int | None, ...]
LinkKeys: TypeAlias = Iterator[LinkKey]


class Links(NamedTuple):
    """A format's own topics: those that a file is found under, and those that its rules read."""

    filed: Callable[[Record], LinkKeys] = lambda _: iter(())
    wanted: Callable[[Record], LinkKeys] = lambda _: iter(())


def naming(sender: str | None, identification: str | None, revision: str | None = None) -> LinkKeys:
    """A document, and then one revision of it."""
    if identification is not None:
        yield "document", sender, identification
        if number := whole_number(revision):
            yield "revision", sender, identification, number
