"""The guessing of columns ends in a plain value, which says what each column is."""

from redispatch.tables.cells.grid import Row
from redispatch.tables.columns.guessing import guess_roles
from redispatch.tables.columns.table_columns import table_column
from redispatch.tables.headings.format_fields import newest_fields
from redispatch.tables.layout.sections import read_sections
from redispatch.tables.layout.table_start import find_start
from redispatch.tables.read_back import Log


def roles_of(*lines):
    rows = [Row(number, line.split(";")) for number, line in enumerate(lines, 1)]
    (section,) = read_sections(rows, find_start(rows))
    fields = newest_fields("PlannedResourceScheduleDocument")
    texts = zip(*(row.cells for row in section.body), strict=True)
    columns = [table_column(section, index, cells, [], fields) for index, cells in enumerate(texts)]
    return guess_roles(section, columns, False, Log())


def headings(columns):
    return [column.heading.text for column in columns]


def test_times_series_fields_and_remarks_are_told_apart():
    roles = roles_of(
        "Datum;von;bis;Ressource;PROD [kW];Pmax [kW];Bemerkung",
        "21.12.2026;00:00;00:15;CWINDPARK16;1500;3600;böig",
        ";00:15;00:30;CWINDPARK16;1600;3600;",
    )
    assert roles.axis.start.days.texts == ("21.12.2026", "21.12.2026")
    assert roles.axis.start.times.texts == ("00:00", "00:15")
    assert roles.axis.end.times.texts == ("00:15", "00:30")
    assert headings(roles.series) == ["PROD [kW]", "Pmax [kW]"]
    assert headings(roles.fields) == ["Ressource"]
    assert [note.text for note in roles.remarks] == ["Bemerkung", "böig"]


def test_the_corner_cell_is_a_title_if_it_names_a_unit():
    roles = roles_of("Zeit / kW;PROD", "21.12.2026 00:00;1500", "21.12.2026 00:15;1600")
    assert [note.text for note in roles.titles] == ["Zeit / kW"]
    assert headings(roles.series) == ["PROD"]
