"""The drop-down lists of a workbook. Their entries stand on a hidden sheet, which `build` skips."""

from collections.abc import Sequence
from typing import Any, TypeAlias

from redispatch.core.xsd.simple_types import ValueType

CODES_SHEET = "Codes"
# First row, first column, last row, last column.
CellRange: TypeAlias = tuple[int, int, int, int]


def labels(own_type: ValueType | None) -> list[str]:
    """Each code with its meaning."""
    return list(map(own_type.label, own_type.codes)) if own_type else []


class DropDowns:
    """Adds the hidden sheet, so it is made after the other sheets."""

    def __init__(self, book: Any) -> None:
        self._sheet = book.add_worksheet(CODES_SHEET)
        self._sheet.hide()
        self._sources: dict[tuple[str, ...], str] = {}

    def offer(self, sheet: Any, area: CellRange, entries: Sequence[str]) -> None:
        if not entries:
            return
        if (key := tuple(entries)) not in self._sources:
            above = sum(map(len, self._sources))
            for row, entry in enumerate(entries, above):
                self._sheet.write_string(row, 0, entry)
            self._sources[key] = f"={CODES_SHEET}!$A${above + 1}:$A${above + len(entries)}"
        offer_range(sheet, area, self._sources[key])


def offer_range(sheet: Any, area: CellRange, source: str) -> None:
    """What is typed instead passes, because `build` knows more spellings than the list has."""
    sheet.data_validation(*area, {"validate": "list", "source": source, "show_error": False})
