"""Writes a table as CSV."""

import codecs
import csv
import io
from collections.abc import Iterator
from functools import partial

from redispatch.authoring.notation.times import write_instant
from redispatch.tables.cells.escaping import escape
from redispatch.tables.export.rows import Style, Table

CHUNK = 2**20


def csv_style(german: bool = False) -> Style:
    number = (lambda text: text.replace(".", ",")) if german else str
    return Style(partial(escape, typed_cells=False), number, write_instant)


def write_csv(table: Table, german: bool = False) -> Iterator[bytes]:
    """`german` is what German Excel opens as it is: semicolons, decimal commas and a BOM."""
    if german:
        yield codecs.BOM_UTF8
    text = io.StringIO(newline="")
    writer = csv.writer(text, delimiter=";" if german else ",")
    for row in table.rows:
        writer.writerow(row)
        if text.tell() > CHUNK:
            yield text.getvalue().encode()
            text.seek(0)
            text.truncate()
    yield text.getvalue().encode()
