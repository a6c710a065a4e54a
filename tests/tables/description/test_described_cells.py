"""The sums, durations, units, headers and kept rows of a described table."""

import io
from decimal import Decimal

import openpyxl
import pytest

from redispatch.errors import CannotBuild
from tests.support import TURBINE, WIND
from tests.tables.description.test_describing import POWER, TIME, described, is_the_day, missing
from tests.tables.sheets import (
    COSTS,
    FIELDS,
    OUTAGE,
    SPRING,
    WINTER,
    built,
    but,
    counting,
    local_times,
    read_back,
    table,
    values,
    workbook,
)

SUM = {"column": ["B", "C"]}
TIMES = local_times(WINTER, 96)


def struck_through(rows, cell):
    book, content = openpyxl.load_workbook(io.BytesIO(workbook(rows))), io.BytesIO()
    book.active[cell].font = openpyxl.styles.Font(strike=True)
    book.save(content)
    return content.getvalue()


def two_columns(headings, cells):
    return table(header=f"Zeit;{headings}", row=f"{TIME};{cells}")


@pytest.mark.parametrize(
    ("headings", "cells", "megawatts"),
    [
        ("a;b", "1500 kW;500 kW", "2"),
        ("a;b", "1500 kW;2 MW", "3.5"),
        ("a;b", "2 MW;1500 kW", "3.5"),
        ("a;b", "1500 kW;0", "1.5"),
        ("a [kW];b [kW]", "1500 kW;500", "2"),
        ("a [kW];b [MW]", "1500;2 MW", "3.5"),
        ("a [kW];b [kW]", "1.500,0;2.500,0", "4"),
        ("a [MW];b [MW]", "1,500;2,250", "3.75"),
        ("a [MW];b [MW]", "3;-1", "2"),
        ("a [kWh];b [MWh]", "250;1", "5"),
    ],
)
def test_a_sum_takes_each_cell_in_its_own_unit(headings, cells, megawatts):
    assert values(two_columns(headings, cells), described(SUM)) == [Decimal(megawatts)] * 96


@pytest.mark.parametrize(
    ("headings", "cells", "message"),
    [
        ("a;b", "1500 kW;500", '"500" has no unit, unlike the other values'),
        ("a;b", "1500 kW;500 kWh", '"500 kWh" is not a number in the unit of the other'),
        ("a;b", "1500 kW;5 Stück", "cannot be added up; see row 2, column C"),
        ("a [kW];b [kW]", "1500;2 MW", '"2 MW" is not a number in the unit of the other'),
        ("a [kW];b [kW]", "1500;5 xy", "cannot be added up; see row 2, column C"),
        ("a [kW];b [kW]", "1500;-", "cannot be added up; see row 2, column C"),
        ("a [kW];b [kWh]", "1500;500", "have units that cannot be added up"),
    ],
)
def test_cells_that_have_no_sum_are_refused(headings, cells, message):
    with pytest.raises(CannotBuild, match=message):
        built(two_columns(headings, cells), described(SUM))


def test_a_cell_merged_over_the_columns_of_a_sum_is_not_counted_twice():
    rows = [["Zeit", "a [MW]", "b [MW]"], *([f"{t:%d.%m.%Y %H:%M}", 1, 2] for t in TIMES)]
    with pytest.raises(CannotBuild, match="stands in merged cells"):
        built(workbook(rows, merged=["B5:C5"]), described(SUM))


@pytest.mark.parametrize("cells", [";", "-;-", "n/a;", ";N/A"])
def test_the_hour_that_the_clocks_skip_needs_no_sum(cells):
    lines = table(SPRING, 92, "Zeit;a [MW];b [MW]", TIME + ";{n};0,5").splitlines()
    lines[9:9] = [f"29.03.2026 02:{minute:02};{cells}" for minute in (0, 15, 30, 45)]
    assert is_the_day("\n".join(lines), described(SUM), SPRING, 92)


def test_a_price_may_repeat_the_currency_of_its_heading():
    data = "ab;bis;a [€/MWh];b [€/MWh]\n01.01.2027 00:00;01.02.2027 00:00;14,25 €;-20 €\n"
    assert values(data, described({"column": ["C", "D"]}, fields=COSTS)) == [Decimal("-5.75")]


@pytest.mark.parametrize(("take", "cell"), [("positive", "{kw}"), ("negative", "-{kw}")])
def test_zero_is_on_neither_side(take, cell):
    data = (
        two_columns("P [kW]", cell).replace("00:00;500\n", "00:00;0\n").replace(";-500\n", ";0\n")
    )
    fields = described(POWER | {"take": take})
    assert values(data, fields) == [0, *counting(96)[1:]]
    assert read_back(data, fields).doubts == []


def test_a_side_is_taken_of_values_with_their_unit_beside_them():
    assert is_the_day(two_columns("P", "-{kw} kW"), described({"column": "P", "take": "negative"}))


def test_a_fault_in_one_column_is_not_called_a_sum():
    data = two_columns("P [kW]", "-{kw}").replace(";-1500\n", ";defekt\n")
    with pytest.raises(CannotBuild, match=r"row 3, column B .*defekt") as refusal:
        built(data, described(POWER | {"take": "negative"}))
    assert "added up" not in str(refusal.value)


def test_the_read_back_names_a_summand_without_a_heading_by_its_letter():
    data = two_columns("a;", "1;2")
    (series,) = read_back(data, described(SUM | {"unit": "MW"})).series
    assert "a + " in series.origin
    assert "C" in series.origin.partition("+")[2]


UNCLEAR_HEADINGS = ["P [kW] [MW]", "P [mW]", "P [Tsd. kW]", "P in Tausend kW", "P [100 kW]"]


@pytest.mark.parametrize("heading", UNCLEAR_HEADINGS)
def test_a_heading_that_leaves_the_unit_unclear_asks_for_it(heading):
    with pytest.raises(CannotBuild, match=r'(?s)leaves the unit .* unclear.*column = "B"'):
        built(two_columns(heading, "{kw}"), described({"column": "B"}))


@pytest.mark.parametrize(
    "heading", ["P [kW] [MW]", "P in Tausend W", "P [W] x 1000", "P [kW] in m/s"]
)
def test_the_described_unit_decides_what_a_heading_leaves_unclear(heading):
    assert is_the_day(two_columns(heading, "{kw}"), described({"column": "B", "unit": "kW"}))


def stop(heading, duration):
    return f"Beginn;{heading};MW\n12.01.2027 08:00;{duration};2\n"


BY_DURATION = described({"column": "MW"}, fields=OUTAGE, duration="B")


@pytest.mark.parametrize(
    ("heading", "duration", "end"),
    [
        ("Dauer [h]", "1:30", "12.01.27 09:30"),
        ("Dauer [h]", "90 min", "12.01.27 09:30"),
        ("Dauer [min]", "01:30:00", "12.01.27 09:30"),
        ("Dauer", "26:15 h", "13.01.27 10:15"),
        ("Dauer [s]", "5400", "12.01.27 09:30"),
        ("Dauer in Tagen", "1,5", "13.01.27 20:00"),
        ("Dauer", "2 Tage", "14.01.27 08:00"),
        ("Dauer bei 0 MW [h]", "2", "12.01.27 10:00"),
    ],
)
def test_an_event_lasts_for_its_duration(heading, duration, end):
    days = missing(stop(heading, duration), BY_DURATION)
    assert (days[0][0], days[-1][1]) == ("12.01.27 08:00", end)


@pytest.mark.parametrize(
    ("heading", "duration", "message"),
    [
        ("Dauer [min]", "1:30", "may be hours and minutes, or minutes and seconds"),
        ("Dauer [s]", "1:30", "may be hours and minutes, or minutes and seconds"),
        ("Dauer", "01:30:20", "is not a whole number of minutes"),
        ("Dauer [h]", "0,33", "is not a whole number of minutes"),
        ("Dauer [h]", "0", "is no possible duration"),
        ("Dauer [h]", "-2", "is no possible duration"),
        ("Dauer [d]", "36600", "is no possible duration"),
        ("Dauer", "2 MW", "is no duration such as"),
        ("Wind [km/h]", "2", "is no duration such as"),
    ],
)
def test_a_duration_that_gives_no_end_is_refused(heading, duration, message):
    with pytest.raises(CannotBuild, match=f"row 2, column B .*{message}"):
        built(stop(heading, duration), BY_DURATION)


def test_an_event_without_a_duration_gets_no_end_made_up():
    data = stop("Dauer [h]", "2") + "13.01.2027 08:00;;2\n"
    with pytest.raises(CannotBuild, match="row 3") as refusal:
        built(data, BY_DURATION)
    assert '""' not in str(refusal.value)


ACROSS = (
    ";".join(["Zeit", *(f"{t:%d.%m.%Y %H:%M}" for t in TIMES)])
    + "\n"
    + ";".join(["P [kW]", *(str(n * 1000 + 500) for n in range(96))])
    + "\n"
)


@pytest.mark.parametrize(
    "keys", [{"header": 1}, {"series": [POWER]}, {"header": 1, "series": [POWER]}]
)
def test_times_may_run_across_a_described_table(keys):
    assert is_the_day(ACROSS, described(**keys))


@pytest.mark.parametrize(
    ("header", "keys"),
    [
        ("TS;P [kW]\n;Mittelwert", {"header": 1}),
        ("TS;P [kW]\nRevision;1", {"header": 1}),
        ("TS;P [kW]\n21.12.2026", {"header": 1}),
        ("TS;P [kW]\n;Mittelwert", {}),
        ("TS\nTS;P [kW]", {}),
        ("Export;P [kW]\nTS;P [kW]", {}),
    ],
)
def test_the_data_begin_below_the_lines_of_the_header(header, keys):
    data = table(header=header, row=TIME + ";{kw}")
    assert is_the_day(data, described(POWER, start="TS", **keys))


@pytest.mark.parametrize("heading", ["4711", "Lauf 06:00"])
def test_a_described_header_may_hold_a_number_or_a_time(heading):
    fields = described({"column": "B", "unit": "kW"}, header=1, start="A")
    assert is_the_day(two_columns(heading, "{kw}"), fields)


DOTTED = "%d.%m.%Y %H.%M"


@pytest.mark.parametrize(
    ("header", "row", "keys"),
    [
        ("d;u;P [kW]", "{t:%Y%m%d;%H%M};{kw}", {"start": ["d", "u"], "time_format": "%Y%m%d %H%M"}),
        ("d;u;P [kW]", "{t:%Y%m%d;%H%M Uhr};{kw}", {"start": ["d", "u"], "time_format": "%Y%m%d %H%M Uhr"}),
        ("d;h;m;P [kW]", "{t:%d.%m.%Y;%H;%M};{kw}", {"start": list("dhm"), "time_format": "%d.%m.%Y %H %M"}),
        ("Datum;Uhrzeit;P [kW]", "{t:%d.%m.%Y;%H.%M};{kw}", {"time_format": DOTTED}),
    ],
)  # fmt: skip
def test_a_time_format_reads_times_from_several_columns(header, row, keys):
    assert is_the_day(table(header=header, row=row), described(**keys))


@pytest.mark.parametrize(
    ("spelling", "struck", "keys"),
    [
        ("%d.%m.%Y;%H:%M", "A2", {}),
        ("%d.%m.%Y;%H:%M", "B2", {}),
        ("%d.%m.%Y;%H.%M", "A2", {"time_format": DOTTED}),
        ("%d.%m.%Y;%H;%M", "A2", {"time_format": "%d.%m.%Y %H %M"}),
        ("%d.%m.%Y;%H;%M", "C2", {"time_format": "%d.%m.%Y %H %M"}),
        ("%d.%m.%Y;%H:%M;%z", "B2", {}),
    ],
)
def test_a_part_of_a_time_that_is_struck_through_is_refused(spelling, struck, keys):
    headings = ["x", "y", "z"][: spelling.count(";") + 1]
    rows = [[*headings, "MW"], *([*t.strftime(spelling).split(";"), 1] for t in TIMES)]
    fields = described(start=headings, **keys)
    assert values(workbook(rows), fields) == [1] * 96

    with pytest.raises(CannotBuild, match=r"row 2, .* is struck through"):
        built(struck_through(rows, struck), fields)


def test_a_date_that_does_not_fit_the_time_format_is_not_guessed():
    data = table(WINTER.replace(day=4), header="d;u;MW", row="{t:%d.%m.%Y;%H:%M};1")
    with pytest.raises(CannotBuild, match=r"row 2, column A .* does not fit the time_format"):
        built(data, described(start=["d", "u"], time_format="%m.%d.%y %H:%M"))


def test_a_value_that_fits_the_time_format_stays_a_value():
    data = table(header="Zeit;MW", row="{t:%d.%m.%Y %H.%M};12.30")
    assert values(data, described(time_format=DOTTED)) == [Decimal("12.3")] * 96


def test_a_header_that_is_repeated_is_not_joined_to_a_time():
    keys = {"start": list("dhm"), "time_format": "%d.%m.%Y %H %M"}
    header = "d;h;m;P [kW]"
    lines = table(header=header, row="{t:%d.%m.%Y;%H;%M};{kw}").splitlines()
    lines.insert(49, header)
    assert is_the_day("\n".join(lines), described(**keys))


def test_a_time_format_that_fits_no_column_is_refused():
    with pytest.raises(CannotBuild, match='no column fits "%Y_%m_%d_%H%M"'):
        built(table(), described(time_format="%Y_%m_%d_%H%M"))


def rows_of(data):
    return data.partition("\n")[2]


def test_only_keeps_the_rows_below_a_resource_that_is_written_once():
    header = "Ressource;Zeit;P [kW]"
    wanted = table(header=header, row=f";{TIME};{{kw}}").replace("\n;", f"\n{WIND};", 1)
    other = table(row=f";{TIME};7").replace("\n;", f"\n{TURBINE};", 1)
    fields = described(fields=but(FIELDS, "ResourceObject"), only={"Ressource": WIND})
    assert is_the_day(wanted + rows_of(other), fields)


def test_only_keeps_the_rows_below_a_day_that_is_written_once():
    header = "Datum;Uhrzeit;P [kW]"
    wanted = table(header=header, row=";{t:%H:%M};{kw}").replace("\n;", "\n21.12.2026;", 1)
    other = table(row=";{t:%H:%M};7").replace("\n;", "\n22.12.2026;", 1)
    assert is_the_day(wanted + rows_of(other), described(only={"Datum": "2026-12-21"}))


@pytest.mark.parametrize(
    ("kept", "other", "wanted"),
    [
        ("1,50", "15", "1.5"),
        ("7", "007", "7"),
        ("20.12.2026 00:00", "20.12.2026 06:00", "20.12.2026"),
        ("neu", "", "Neu"),
    ],
)
def test_only_compares_what_the_cells_mean(kept, other, wanted):
    data = two_columns("Lauf;P [kW]", kept + ";{kw}") + rows_of(two_columns("", other + ";7"))
    fields = described(POWER, start="Zeit", only={"Lauf": wanted})
    assert is_the_day(data, fields)
    assert "96 rows" in str(read_back(data, fields))


def test_only_lists_what_the_rows_have_if_it_keeps_none():
    data = two_columns("Lauf;P [kW]", "früh;{kw}")
    with pytest.raises(CannotBuild, match='no row has "spät" under "Lauf"; the first have "früh"'):
        built(data, described(POWER, only={"Lauf": "spät"}))


def test_only_minds_a_cell_that_is_struck_through_only_if_it_keeps_its_row():
    rows = [["Zeit", "Lauf", "MW"]]
    for run, megawatts in (("alt", 1), ("neu", 2)):
        rows += [[f"{t:%d.%m.%Y %H:%M}", run, megawatts] for t in TIMES]
    data = struck_through(rows, "B2")
    assert values(data, described(only={"Lauf": "neu"})) == [2] * 96
    with pytest.raises(CannotBuild, match=r"row 2 \(Lauf\): .* is struck through"):
        built(data, described(only={"Lauf": "alt"}))


def test_a_described_header_without_rows_below_it_is_refused():
    with pytest.raises(CannotBuild, match="a series without values"):
        built("TS;P [kW]\n", described(POWER, header=1, start="TS"))


def test_a_time_format_passes_over_a_closing_word():
    keys = {"start": list("dhm"), "time_format": "%d.%m.%Y %H %M"}
    data = table(header="d;h;m;P [kW]", row="{t:%d.%m.%Y;%H;%M};{kw}") + "Summe\n"
    assert is_the_day(data, described(**keys))


def test_a_name_of_a_series_may_stand_above_the_header():
    data = table(header=";Nord;Süd\nZeit;kW;kW", row=TIME + ";7;{kw}")
    assert is_the_day(data, described({"column": "Süd"}))


def test_a_note_that_is_a_letter_is_not_taken_for_the_header():
    data = table(header="Variante;B\nZeit;P [kW]", row=TIME + ";{kw}")
    assert is_the_day(data, described({"column": "B"}, start="A"))


def test_the_times_may_stand_to_the_right_of_a_column_of_other_times():
    data = table(header="P [kW];Lauf;x", row="{kw};20.12.2026 06:00;" + TIME)
    assert is_the_day(data, described(POWER, start="x"))


def test_a_time_format_of_two_cells_need_not_part_at_a_blank():
    data = table(header="d;u;P [kW]", row="{t:%d.%m.%Y;um %H.%M};{kw}")
    assert is_the_day(data, described(start=["d", "u"], time_format="%d.%m.%Y um %H.%M"))
