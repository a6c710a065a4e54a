"""Finds the series that match another one, by what their fields say.

An answer's series is matched to that of its order, a revision's to that of the revision before,
and a table's column to the series that it changes. Each caller chooses the fields that count.

>>> index = SeriesIndex([("TS-1", {"Direction": "A01"}), ("TS-2", {"Direction": "A02"})])
>>> index.having({"Direction": "A02"})
['TS-2']
>>> index.like({"Direction": "A01", "Status": "A10"}, ["Direction"])
['TS-1']
"""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from typing import Generic, TypeVar

# A series in any of its shapes: a node of a document, or a part of a history record.
T = TypeVar("T")


class SeriesIndex(Generic[T]):
    """Series, each given with its fields. A look-up stays quick among thousands of them."""

    def __init__(self, series_with_fields: Iterable[tuple[T, Mapping[str, str]]]) -> None:
        self._entries = list(series_with_fields)
        self._by_field: dict[tuple[str, str], list[tuple[T, Mapping[str, str]]]] = defaultdict(list)
        for entry in self._entries:
            _, fields = entry
            for field in fields.items():
                self._by_field[field].append(entry)

    def having(self, wanted: Mapping[str, str | None]) -> list[T]:
        """The series that have all these fields, in their order. None stands for a missing one."""
        # Only the series that have the rarest of the fields need to be compared.
        candidates = self._entries
        for name, text in wanted.items():
            if text is not None:
                candidates = min(candidates, self._by_field.get((name, text), []), key=len)
        return [
            series
            for series, fields in candidates
            if all(fields.get(name) == text for name, text in wanted.items())
        ]

    def like(self, fields: Mapping[str, str], names: Iterable[str]) -> list[T]:
        """The series that agree with another one, which has these `fields`, in each of `names`."""
        return self.having({name: fields.get(name) for name in names})
