"""The options for reading a table, and the fields that are given beside it."""

from collections.abc import Mapping, Sequence
from datetime import date
from typing import Any, NamedTuple

from redispatch.authoring.vetting import Vetting
from redispatch.core.folders import PathName
from redispatch.core.language import tr
from redispatch.core.reading.sources import MAX_SIZE
from redispatch.errors import CannotBuild
from redispatch.tables.cells.grid import Cell
from redispatch.tables.description.keys import TABLE, Description, flat_fields, read_description


class TableOptions(NamedTuple):
    """How a table is read, by `build`, `revise` and `answer` alike."""

    # Fields that override those of the table. Of two for one field, the later counts.
    fields: Sequence[Cell] = ()
    # Whether values are rounded to the format's decimals, rather than refused.
    rounding: bool = False
    # "," or ".", for a table whose numbers do not show it.
    decimal: str | None = None
    # The sheet to read, where several hold a table.
    sheet: str | None = None
    max_size: int = MAX_SIZE
    # Where the table changes a document: the series that its values are for.
    series: str | None = None
    # Fields that count where neither `fields` nor the table says anything.
    defaults: Sequence[Cell] = ()
    # Whether a doubt, or a warning on the document, refuses it.
    strict: bool = False
    # The one delivery day that is built.
    day: date | None = None
    # The master data, which also fill in fields, and the warnings to leave out.
    vetting: Vetting = Vetting()
    # What the user says about the table's header, times, rows and series.
    description: Description = Description()

    def with_fields(self, fields: Mapping[str, object], source: str) -> "TableOptions":
        """The options with these fields too, and with the description under their key "table"."""
        cells = as_cells(fields, source)
        description = self.description
        if TABLE in fields:
            description = read_description(fields[TABLE])
            if description.zone:
                cells.append(Cell(description.zone, "Zone", "[table] zone"))
        return self._replace(fields=[*self.fields, *cells], description=description)

    def with_file_and_pairs(self, path: str | None, pairs: Mapping[str, str]) -> "TableOptions":
        """The options with what `--fields` and `--set` give."""
        options = self
        if path:
            options = options.with_fields(read_toml(path), f"{path}:")
        return options.with_fields(pairs, "--set")


def as_cells(fields: Mapping[str, object], source: str) -> list[Cell]:
    """Fields as cells of a table. Messages name each by `source` and its name: "--set Day"."""
    plain = {name: value for name, value in fields.items() if name != TABLE}
    return [Cell(text, name, f"{source} {name}") for name, text in flat_fields(plain)]


def read_toml(path: PathName) -> dict[str, Any]:
    """The content of a file of fields."""
    # Imported here, so that revising without a table starts quickly.
    import tomllib

    from redispatch.tables.files.text_files import decode

    with open(path, "rb") as file:
        try:
            return tomllib.loads(decode(file.read()))
        except (ValueError, RecursionError) as error:
            raise CannotBuild(tr("{file} is not TOML: {error}", file=path, error=error)) from None
