"""Writes rows as CSV."""

import csv
import io
from collections.abc import Iterable

from redispatch.tables.cells.escaping import escape
from redispatch.tables.cells.grid import Number


def write_csv(rows: Iterable[list[str]], german: bool) -> bytes:
    """`german` is what German Excel opens as it is: semicolons, decimal commas and a BOM."""

    def spelt(text: str) -> str:
        if isinstance(text, Number):
            return text.replace(".", ",") if german else text
        return escape(text, typed_cells=False) if text else ""

    content = io.StringIO(newline="")
    csv.writer(content, delimiter=";" if german else ",").writerows(map(spelt, r) for r in rows)
    return content.getvalue().encode("utf-8-sig" if german else "utf-8")
