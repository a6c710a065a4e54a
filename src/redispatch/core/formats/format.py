"""The declaration that every format gives the core."""

from collections.abc import Callable
from typing import TYPE_CHECKING, NamedTuple

from redispatch.core.document import Layout
from redispatch.core.rules.rule import DocumentRule

if TYPE_CHECKING:
    from redispatch.core.rules.history.rule import HistoryRule, Links


class History(NamedTuple):
    """What BDEW demands of a format's documents when they are held against each other."""

    rules: "tuple[HistoryRule, ...]"
    # Only where the rules look beyond a document's revisions and originals.
    links: "Links | None" = None


class Format(NamedTuple):
    """What BDEW demands of a format, beyond its schemas."""

    layout: Layout
    rules: tuple[DocumentRule, ...]
    # A function that imports the history rules, so that checking one file does not load them.
    history: Callable[[], History]
