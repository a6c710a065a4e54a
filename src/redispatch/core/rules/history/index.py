"""The records of an exchange, arranged for looking up."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from datetime import datetime

from redispatch.core.rules.history.record import Record


class Index:
    """Of two files that claim the same place, the `newcomer` is the second, whatever its date.

    Otherwise the creation time decides, and then the order in which they are given.
    """

    def __init__(self, records: Iterable[Record], newcomer: Record | None = None) -> None:
        self._newcomer = newcomer
        records = [*records, newcomer] if newcomer else records
        named = (record for record in records if record.header.identification is not None)
        self.records = sorted(named, key=self._order)
        # The revisions of each document, in order.
        self.documents: dict[tuple[str | None, ...], list[Record]] = defaultdict(list)
        self._by_name: dict[tuple[str | None, str | None], list[Record]] = defaultdict(list)
        self._by_format: dict[str | None, list[Record]] = defaultdict(list)
        for record in self.records:
            sender, header = record.header.sender.id, record.header
            self.documents[record.format, sender, header.type, header.identification].append(record)
            self._by_name[sender, header.identification].append(record)
            if record.fingerprint:
                self._by_format[record.format].append(record)

    def _order(self, record: Record) -> tuple[int, bool, datetime]:
        return record.revision or 0, record is self._newcomer, record.created

    def named(self, sender: str | None, identification: str | None) -> list[Record]:
        """All that a sender has sent under an identification, of whatever type."""
        return self._by_name.get((sender, identification), [])

    def of_format(self, format_name: str) -> list[Record]:
        """The files that passed their schema, in the order of their creation."""
        records = self._by_format.get(format_name, [])
        return sorted(records, key=lambda record: (record.created, self._order(record)))

    def chains(self, format_name: str) -> Iterator[list[Record]]:
        """For each document, its readable revisions. Of a revision used twice, the first."""
        for (name, *_), records in self.documents.items():
            if name == format_name:
                first = {r.revision: r for r in reversed(records) if r.fingerprint}
                yield from filter(None, [list(reversed(first.values()))])

    def distinct(self, format_name: str) -> list[Record]:
        """`of_format` without further copies of the same document."""
        first: dict[str | None, Record] = {}
        for record in self.of_format(format_name):
            first.setdefault(record.fingerprint, record)
        return list(first.values())
