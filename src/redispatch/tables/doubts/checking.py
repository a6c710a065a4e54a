"""Looks over the series of a table for all that `in_sheet` and `in_values` doubt."""

from redispatch.tables.doubts import in_sheet, in_values
from redispatch.tables.series.table_series import SeriesReader, TableSeries


def raise_doubts(found: list[TableSeries], reader: SeriesReader) -> None:
    """Notes the doubts in the reader's log. The series are as they were read, and not joined."""
    log = reader.log
    found = [series for series in found if series.values]
    in_sheet.doubt_hidden(found, reader.hidden, log)
    in_sheet.doubt_titles(found, log)
    in_sheet.read_remarks(found, log)
    for series in found:
        in_sheet.doubt_direction(series, log)
        in_values.doubt_lacking_unit(series, log)
        in_values.doubt_meter_readings(series, log)
        in_values.doubt_outlier(series, log)
        if reader.options.rounding:
            in_values.doubt_rounding(series, reader.unrounded, log)
