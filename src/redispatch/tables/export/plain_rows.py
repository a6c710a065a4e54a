"""Writes rows of texts and numbers that are no document, such as a summary."""

from collections.abc import Iterable, Sequence
from decimal import Decimal

from redispatch.tables.export.csv_writing import csv_style, write_csv
from redispatch.tables.export.rows import Table
from redispatch.tables.export.xlsx_writing import XLSX_STYLE, write_xlsx


def write_rows(
    headings: list[str], rows: Sequence[Sequence[str | Decimal | None]], kind: str, german: bool
) -> Iterable[bytes]:
    style = XLSX_STYLE if kind == "xlsx" else csv_style(german)

    def cell(value: str | Decimal | None) -> object:
        if isinstance(value, Decimal):
            return style.number(f"{value:f}")
        return style.text(value) if value else None

    cells = ([cell(value) for value in row] for row in [headings, *rows])
    table = Table(cells, len(rows) + 1, len(headings))
    return [write_xlsx(table)] if kind == "xlsx" else write_csv(table, german)
