"""The options for reading a table, and the fields that are given beside it."""

from collections.abc import Iterator, Mapping, Sequence
from datetime import date
from typing import Any, NamedTuple

from redispatch.authoring.vetting import Vetting
from redispatch.core.folders import PathName
from redispatch.core.reading.sources import MAX_SIZE
from redispatch.errors import CannotBuild
from redispatch.tables.cells.grid import Cell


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


def as_cells(fields: Mapping[str, object], source: str) -> list[Cell]:
    """Fields as cells of a table. Messages name each by `source` and its name: "--set Day"."""
    return [Cell(_text(value), name, f"{source} {name}") for name, value in _flat(fields, "")]


def read_toml(path: PathName) -> dict[str, Any]:
    """The content of a file of fields."""
    # Imported here, so that revising without a table starts quickly.
    import tomllib

    from redispatch.tables.files.text_files import decode

    with open(path, "rb") as file:
        try:
            return tomllib.loads(decode(file.read()))
        except (ValueError, RecursionError) as error:
            raise CannotBuild(f"{path} is not TOML: {error}") from None


def _flat(fields: Mapping[str, object], prefix: str) -> Iterator[tuple[str, object]]:
    """Names with their dots again: TOML takes the one in `process.processType` for nesting."""
    for name, value in fields.items():
        if isinstance(value, Mapping):
            yield from _flat(value, f"{prefix}{name}.")
        else:
            yield prefix + name, value


def _text(value: object) -> str:
    if isinstance(value, date):
        return value.isoformat()
    return str(value)
