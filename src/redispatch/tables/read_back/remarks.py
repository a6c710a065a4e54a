"""What is right as it stands, but may not be what its author expects."""

from decimal import Decimal
from itertools import islice
from pathlib import PurePath

from redispatch.authoring.vocabulary import Term
from redispatch.tables.headings.parsing import read_heading
from redispatch.tables.read_back.report import Log, SeriesReadBack
from redispatch.tables.series.table_series import TableSeries, resource_of


def add_remarks(series: TableSeries, log: Log) -> None:
    description = series.description
    if series.names.vocabulary.events and resource_of(series) is None:
        advice = "add a row such as Resource;DWINDRAD014, or --set Resource=..."
        log.remark(
            f"the document names no resource, so the receiver cannot tell whose it is; {advice}"
        )
    if series.names.kind.reason and (idle := description.idle_numbers):
        bare = (row for row in range(len(series.values)) if row not in series.reasons)
        for row in islice((row for row in bare if Decimal(series.values[row]) not in idle), 1):
            log.remark(f"{series.origin(row)}: a value without a reason counts as no measure")
    kept = description.term(Term.IDENTIFICATION), description.term(Term.REVISION)
    if series.names.terms.get(Term.REVISION) in description.by_option:
        return
    if description.cells.is_export and all(kept):
        log.remark(
            "the table keeps the identification, revision and creation time of its documents; "
            "to send changed values, use `redispatch revise PREVIOUS TABLE`"
        )
    elif kept[1]:
        log.remark(f"{kept[1].origin}: the revision is {kept[1].text}")


def remark_on_name(name: str, series: list[SeriesReadBack], log: Log) -> None:
    """A file's name is not read, as files are copied and saved over."""
    parsed = read_heading(PurePath(name).stem, True)
    read = {text for own in series for text in (own.resource, own.unit, own.converted_from)}
    is_converted = any(own.converted_from for own in series)
    units = (unit.name for unit in parsed.units if not is_converted)
    for text in sorted({*units, *parsed.resources} - read):
        log.remark(f"the file's name speaks of {text}, which the table does not; it is not read")
