"""What the core needs to know of a format."""

from typing import NamedTuple

from redispatch.core.document import Layout
from redispatch.core.rules.history.rule import HistoryRule, Links
from redispatch.core.rules.rule import DocumentRule


class Format(NamedTuple):
    """What BDEW demands of a format, beyond its schemas."""

    layout: Layout
    rules: tuple[DocumentRule, ...]
    history_rules: tuple[HistoryRule, ...]
    # Only where the history rules look beyond a document's revisions and originals.
    links: Links = Links()
