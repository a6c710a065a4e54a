"""Starts, ends, ranges and lists of events."""

import pytest

import redispatch
from redispatch import CannotBuild
from tests.support import TURBINE, utc
from tests.tables.sheets import (
    AUTUMN,
    COSTS,
    FIELDS,
    OUTAGE,
    QUARTER,
    SPRING,
    WINTER,
    blocks,
    built,
    but,
    counting,
    points,
    quarter_hours,
    table,
    values,
)

DAYS = {"winter": (WINTER, 96), "spring": (SPRING, 92), "autumn": (AUTUMN, 100)}
SPELLINGS = {
    "ends": ("bis;MW", "{end:%d.%m.%Y %H:%M};{n},5"),
    "ends that no heading names": ("Zeit;MW", "{end:%d.%m.%Y %H:%M};{n},5"),
    "ends under one date": ("Datum;Periodenende;MW", "{t:%d.%m.%Y};{end:%H:%M};{n},5"),
    "unnamed ends under one date": ("Datum;Uhrzeit;MW", "{t:%d.%m.%Y};{end:%H:%M};{n},5"),
    "ends under their own date": ("Datum;Zeit (Ende);MW", "{end:%d.%m.%Y;%H:%M};{n},5"),
    "ends by the title": ("Zeitstempel = Ende des Intervalls\nZeit;MW", "{end:%d.%m.%Y %H:%M};{n},5"),
    "ends by a title in prose": ("Zeitstempel rechtsbündig (Wert gilt für die Viertelstunde davor)\nZeit;MW", "{end:%d.%m.%Y %H:%M};{n},5"),
    "ranges in local time": ("MTU;MW", "{t:%d.%m.%Y %H:%M} - {end:%d.%m.%Y %H:%M} (CET/CEST);{n},5"),
    "ends with offsets": ("interval_end;MW", "{end:%Y-%m-%dT%H:%M%z};{n},5"),
    "dated ranges": ("MTU (CET/CEST);MW", "{t:%d.%m.%Y %H:%M} - {end:%d.%m.%Y %H:%M};{n},5"),
    "ranges with zones": ("MTU;MW", "{t:%d/%m/%Y %H:%M:%S (%Z)} - {end:%d/%m/%Y %H:%M:%S (%Z)};{n},5"),
    "ISO intervals": ("Intervall;MW", "{t:%Y-%m-%dT%H:%M%z}/{end:%Y-%m-%dT%H:%M%z};{n},5"),
    "a date and ranges": ("Tag;Zeitraum;MW", "{t:%Y-%m-%d};{t:%H:%M} bis {end:%H:%M} Uhr;{n},5"),
    "two dated columns": ("Datum von;Datum bis;MW", "{t:%d.%m.%Y %H:%M};{end:%d.%m.%Y %H:%M};{n},5"),
    "four columns": ("Startdatum;Startzeit;Enddatum;Endzeit;MW", "{t:%d.%m.%Y;%H:%M};{end:%d.%m.%Y;%H:%M};{n},5"),
    "a zone for each": ("Datum;von;Zeitzone von;bis;Zeitzone bis;MW", "{t:%d.%m.%Y;%H:%M;%Z};{end:%H:%M;%Z};{n},5"),
    "American": ("Start date;End date;MW", "{t:%b %d, %Y %I:%M %p};{end:%b %d, %Y %I:%M %p};{n},5"),
    "month first": ("Time;MW", "{t:%m/%d/%Y %H:%M};{n},5"),
    "weekdays": ("Wochentag;Zeit;MW", "{t:%a};{t:%a}, {t:%d.%m.%y %H:%M};{n},5"),
    "compact": ("ts;MW", "{t:%Y%m%d%H%M};{n},5"),
    "a midnight as the day": ("Datum;Zeit;MW", "{t:%Y-%m-%d} 00:00:00;{t:%H:%M};{n},5"),
    "positions": ("Datum;Viertelstunde;MW", "{t:%d.%m.%Y};{pos};{n},5"),
    "running numbers": ("Nr.;Zeit;MW", "{n};{t:%d.%m.%Y %H:%M};{n},5"),
    "a frame's index": (";Zeit;MW", "{n};{t:%d.%m.%Y %H:%M};{n},5"),
}  # fmt: skip


def timed(text, fields=FIELDS):
    return [(point.start, point.value) for point in points(text, fields)]


@pytest.mark.parametrize("day", DAYS)
@pytest.mark.parametrize("name", SPELLINGS)
def test_each_value_gets_its_quarter_hour(name, day):
    start, count = DAYS[day]
    expected = list(zip(quarter_hours(start, count), counting(count), strict=True))
    assert timed(table(start, count, *SPELLINGS[name])) == expected


@pytest.mark.parametrize("last", ["21.12.2026 24:00", "21.12.2026 00:00", "22.12.2026"])
@pytest.mark.parametrize("newest_first", [False, True])
def test_the_last_end_is_not_sorted_to_the_front(last, newest_first):
    header, *rows = (
        table(row="{end:%d.%m.%Y %H:%M};{n},5").replace("22.12.2026 00:00", last).split("\n")
    )
    assert values("\n".join([header, *(rows[::-1] if newest_first else rows)])) == counting(96)


def test_ends_under_a_heading_for_starts_are_refused():
    with pytest.raises(CannotBuild, match="as ends do"):
        values(table(header="Datum;von;MW", row="{t:%d.%m.%Y};{end:%H:%M};1"))


@pytest.mark.parametrize("fields", [FIELDS, OUTAGE], ids=["plan", "outage"])
def test_unix_times_are_read(fields):
    rows = (f"{t.timestamp():.0f};{n},5" for n, t in enumerate(quarter_hours(WINTER, 96)))
    assert timed("timestamp;MW\n" + "\n".join(rows), fields)[1] == (utc(2026, 12, 20, 23, 15), 1.5)


def test_the_table_must_show_the_order_of_day_and_month():
    start, row = utc(2027, 2, 8, 23), "{t:%d/%m/%Y %H:%M};1"
    with pytest.raises(CannotBuild, match="day/month or month/day"):
        values(table(start, row=row))
    assert timed(table(start, 192, row=row))[0][0] == start
    assert timed(table(start, header="Zeit (dd/mm/yyyy);MW", row=row))[0][0] == start


@pytest.mark.parametrize("day", DAYS)
@pytest.mark.parametrize(
    ("header", "row"),
    [
        ("Zeit;MW", "{t:%d.%m.%Y %H:%M};{n},5"),
        ("Zeit;kWh", "{t:%d.%m.%Y %H:%M};{kwh}"),
        ("Zeit;MW", "{end:%d.%m.%Y %H:%M};{n},5"),
        ("Datum;von;bis;MW", "{t:%d.%m.%Y;%H:%M};{end:%H:%M};{n},5"),
        ("Datum;Stunde;MW", "{t:%d.%m.%Y};{pos};{n},5"),
        ("Datum;Stunde;MW", "{t:%d.%m.%Y;%H};{n},5"),
    ],
)
def test_an_hourly_value_holds_for_its_hour(header, row, day):
    start, count = DAYS[day]
    expected = [value for value in counting(count // 4) for _ in range(4)]
    assert values(table(start, count // 4, header, row, step=4)) == expected


def test_a_plan_may_list_ranges_but_must_cover_the_day():
    text = "Datum;21.12.2026\nvon;bis;MW\n00:00;06:00;1\n06:00;23:59;2\n"
    assert values(text) == [1] * 24 + [2] * 72
    with pytest.raises(CannotBuild, match="05:00–06:00 is missing"):
        values(text.replace("00;06:00;1", "00;05:00;1"))


def test_an_hour_that_the_clocks_skip_may_be_listed_without_values():
    skipped = "".join(f"29.03.2026 02:{minute:02};n/e\n" for minute in (0, 15, 30, 45))
    text = table(SPRING, 92).replace("29.03.2026 03:00", skipped + "29.03.2026 03:00")
    assert values(text) == counting(92)


@pytest.mark.parametrize(
    "rows",
    [
        "von;bis;Preis\n01.01.2027;31.01.2027;80\n01.02.2027;28.02.2027;90",
        "von;bis;Preis\n01.01.2027;01.02.2027;80\n01.02.2027;28.02.2027;90",
        "von;bis;Preis\n01.01.2027;01.02.2027;80\n01.02.2027;01.03.2027;90",
        "gültig ab;gültig bis;Preis\n01.01.2027;;80\n01.02.2027;28.02.2027 23:59:59;90",
        "Zeitraum;Preis\n01.01.2027 - 31.01.2027;80\n01.02.2027 - 28.02.2027;90",
        "von;bis;Preis\n01/2027;01/2027;80\n02/2027;02/2027;90",
        "Monat;Preis\nJanuar 2027;80\nFebruar 2027;90",
    ],
)
def test_an_end_date_includes_its_day_unless_the_next_row_begins_on_it(rows):
    assert blocks(rows, COSTS) == [
        ("01.01.27 00:00", "01.02.27 00:00", 80),
        ("01.02.27 00:00", "01.03.27 00:00", 90),
    ]


def test_prices_up_to_midnight_must_say_whether_their_times_are_ends():
    with pytest.raises(CannotBuild, match="may be starts"):
        values(table(utc(2026, 12, 21, 7, 15), 64), COSTS)


def test_a_gap_between_prices_is_not_filled_in():
    with pytest.raises(CannotBuild, match=r"row 2, column B .* the next begins"):
        values("von;bis;Preis\n01.01.2027;15.01.2027;80\n01.02.2027;28.02.2027;90", COSTS)


EVENTS = [
    "von;bis;MW\n21.12.2026 07:20;22.12.2026 16:00;3\n24.12.2026 22:00;24.12.2026 24:00;1",
    "Nr;Ausfallbeginn;Ausfallende;Dauer;Leistung [kW];Bemerkung\n1;24.12.2026 22:00;24.12.2026;2 h;1000;Getriebe\n2;21.12.2026 07:20;22.12.2026 16:00;32,7 h;3000;Drosselung auf 500 kW",
    "Datum von;Uhrzeit von;Datum bis;Uhrzeit bis;MW\n21.12.2026;07:20;22.12.2026;16:00;3\n24.12.2026;22:00;25.12.2026;00:00;1",
    "Zeitraum;MW\n21.12.2026 07:20 – 22.12.2026 16:00;3\n24.12.2026 22:00-00:00;1",
]  # fmt: skip


@pytest.mark.parametrize("text", EVENTS)
def test_events_have_0_between_them_and_no_document_for_a_day_without(text):
    assert blocks(text, OUTAGE) == [
        ("21.12.26 00:00", "21.12.26 07:20", 0),
        ("21.12.26 07:20", "22.12.26 00:00", 3),
        ("22.12.26 00:00", "22.12.26 16:00", 3),
        ("22.12.26 16:00", "23.12.26 00:00", 0),
        ("24.12.26 00:00", "24.12.26 22:00", 0),
        ("24.12.26 22:00", "25.12.26 00:00", 1),
    ]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("von;bis;MW\n21.12.2026 08:00;12:00;3\n21.12.2026 11:00;13:00;1", "overlaps"),
        ("von;bis;MW\n21.12.2026 08:00;20.12.2026 12:00;3", "not after the start"),
        ("von;MW\n21.12.2026 08:00;3", "no value from 00:00"),
        ("von;bis (Plan);bis (Ist);MW\n21.12.2026 08:00;09:00;11:00;3", "two columns give the end"),
        ("von;MW\n21.12.2026 08:00;0\n21.12.2026 09:00;0", "no value from 00:00"),
        ("von;bis;MW\n21.12.2026 08:00 UTC;21.12.2026 14:00;3", "the end has no zone"),
        ("von;bis;Tage;MW\n21.12.2026;31.12.2026;Mo-Fr;3", "leaves days out"),
        ("Datum von;Datum bis;täglich von;täglich bis;MW\n21.12.2026;22.12.2026;08:00;16:00;3", "each day"),
        ("von;bis;MW\n21.12.2026 00:00;;3", "has no end"),
        ("von;bis;MW\n21.12.2026 08:00;offen;3", "offen"),
        (table(count=12, step=4), "the rest of the day is missing"),
        ("Beginn;Dauer;MW\n21.12.2026 00:00;2 h;3", "duration"),
        ("Datum;MW\n21.12.2026;3\n28.12.2026;3", "a date alone"),
        ("Anlage;von;bis;MW\nNord;21.12.2026;21.12.2026;3\nSüd;22.12.2026;22.12.2026;3", "names"),
        ("von;bis;MW;Status\n21.12.2026;22.12.2026;3;storniert", "does not count"),
        ("Nr;von;bis;MW\nBeispiel;01.12.2026;01.12.2026;5\n1;21.12.2026;21.12.2026;3", "as an example"),
        (table(header="von;bis;MW", row="{t:%d.%m.%Y %H:%M};{end:%H:%M};1", count=95), "the series ends"),
    ],
    ids=lambda item: item if "\n" not in item else "",
)  # fmt: skip
def test_doubtful_events_are_refused(text, words):
    with pytest.raises(CannotBuild, match=words):
        values(text, OUTAGE)


def test_an_old_unavailability_covers_its_whole_event_and_has_the_reason_under_the_root():
    text = f"Ressource;Grund;von;bis;MW\n{TURBINE};B19;09.02.2024 07:20;11.02.2024 16:00;3"
    fields = but(OUTAGE, "production_RegisteredResource.mRID")
    assert blocks(text, fields) == [("09.02.24 07:20", "11.02.24 16:00", 3)]
    assert b"</TimeSeries><Reason><code>B19" in b"".join(
        redispatch.serialize(*built(text, fields)).split()
    )


def test_each_day_gets_the_version_in_force():
    documents = built("von;bis;MW\n30.09.2025;01.10.2025;3", OUTAGE)
    assert [type(document).__module__[-5:] for document in documents] == ["v1_1a", "v1_1b"]


@pytest.mark.parametrize(
    "text",
    [
        "Grund;von;bis;MW\nRevision;21.12.2026;21.12.2026;3\nRevision;22.12.2026;22.12.2026;5",
        "Anlass;von;bis;MW\nKran;21.12.2026;21.12.2026;3\nTicket 4711;22.12.2026;22.12.2026;5",
        "Info;von;bis;MW\nKran;21.12.2026 00:00;24:00;3\nStand 2;22.12.2026 00:00;24:00;5",
        "von;bis;MW;Info\n21.12.2026 00:00;24:00;3;Kran\n22.12.2026;22.12.2026;5;Gesamtausfall",
    ],
)
def test_no_event_is_taken_for_a_label_or_a_total(text):
    assert values(text, OUTAGE) == [3, 5]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (table(WINTER + 4 * QUARTER, 24, "Zeit (UTC);MW", "{u:%d.%m.%Y %H:%M};1", 4), "may be starts"),
        (table(WINTER + 4 * QUARTER, 24, "Zeit;MW", "{u:%Y-%m-%dT%H:%MZ};1", 4), "may be starts"),
        (table(WINTER + 4 * QUARTER, 96, "Datum;21.12.2026\nUTC;MW", "{u:%H:%M};1"), "00:00–01:00 is missing"),
    ],
    ids=["hours", "hours with Z", "one date above"],
)  # fmt: skip
def test_a_day_of_utc_is_not_shifted_to_fit_the_delivery_day(text, words):
    with pytest.raises(CannotBuild, match=words):
        values(text)


def test_the_last_end_in_utc_stays_the_last():
    text = table(WINTER + QUARTER, 96, "Datum;21.12.2026\nUTC;MW", "{u:%H:%M};{n},5")
    assert values(text) == counting(96)


@pytest.mark.parametrize(
    "text",
    [
        "Zeit;MW\n21.12.2026 04:00;3\n21.12.2026 20:00;0",
        table(WINTER + 16 * QUARTER, 16, "von;bis;MW", "{t:%d.%m.%Y %H:%M};{end:%H:%M};3", 4),
    ],
    ids=["changes", "hours"],
)
def test_an_event_may_be_listed_by_its_changes_or_its_steps(text):
    assert [(start[-5:], value) for start, _, value in blocks(text, OUTAGE)] == [
        ("00:00", 0),
        ("04:00", 3),
        ("20:00", 0),
    ]


@pytest.mark.parametrize(
    "text",
    [
        "Wartung Nord\nBeginn:;21.12.2026\nEnde:;22.12.2026\nAusfallleistung [kW];3000",
        "gemeldet am;Beginn;Ende;MW\n01.12.2026 09:12;21.12.2026;22.12.2026;3",
    ],
    ids=["a form", "the time of reporting"],
)
def test_one_event_is_read(text):
    assert blocks(text, OUTAGE) == [
        ("21.12.26 00:00", "22.12.26 00:00", 3),
        ("22.12.26 00:00", "23.12.26 00:00", 3),
    ]


def test_times_that_pass_midnight_under_one_date_are_not_sorted():
    with pytest.raises(CannotBuild, match=r"row 75.* or to the next day"):
        values(table(WINTER + 24 * QUARTER, 96, "Datum;21.12.2026\nZeit;MW", "{t:%H:%M};1"))


def test_one_row_is_not_stretched_over_both_autumn_hours():
    rows = (f"25.10.2026;{hour}:00;{hour + 1}:00;4\n" for hour in range(24))
    with pytest.raises(CannotBuild, match=r"2B:00.* is missing"):
        values("Datum;von;bis;MWh\n" + "".join(rows))


def test_an_empty_end_date_is_not_the_one_above():
    text = "Datum von;von;Datum bis;bis;MW\n23.12.2026;0:00;23.12.2026;24:00;3\n21.12.2026;0:00;;24:00;1"
    assert values(text, OUTAGE) == [1, 3]


@pytest.mark.parametrize(("day", "third"), [("29.03.2026", []), ("25.10.2026", ["3A", "3B"])])
def test_hours_may_be_counted_as_exchanges_do(day, third):
    hours = [1, 2, *third, *range(4, 25)]
    text = "Datum;Stunde;MW\n" + "".join(f"{day};{hour};{n},5\n" for n, hour in enumerate(hours))
    assert values(text)[::4] == counting(len(hours))


def test_a_resolution_of_thousands_of_digits_is_refused():
    with pytest.raises(redispatch.RedispatchError, match="PT15M"):
        values(table(header=f"Resolution;{'9' * 5000}\nZeit;MW"))


@pytest.mark.parametrize("now", [utc(2026, 1, 1, 9, 59, 59, 999999), "2026-01-01T09:59:59.999Z"])
def test_a_creation_time_from_the_clock_loses_its_fraction_of_a_second(now):
    (document,) = built(table(), FIELDS | {"DocumentDateTime": now})
    assert str(document.document_date_time.v) == "2026-01-01T09:59:59Z"


def test_the_date_of_an_end_counts_beside_a_column_of_zones():
    header = "Von Datum;Von Uhrzeit;Zone;Bis Datum;Bis Uhrzeit;Wert"
    found = blocks(f"{header}\n21.12.2026;08:00;MEZ;23.12.2026;10:00;3\n", OUTAGE)
    missing = [(start, end) for start, end, value in found if value]
    assert (missing[0][0], missing[-1][1]) == ("21.12.26 08:00", "23.12.26 10:00")


@pytest.mark.parametrize(("heading", "zone"), [("Zone;", "MEZ;"), ("", "")])
def test_an_end_of_0_00_under_the_date_of_the_start_closes_that_day(heading, zone):
    header = f"Von Datum;Von Uhrzeit;{heading}Bis Datum;Bis Uhrzeit;Wert"
    event = f"{header}\n21.12.2026;08:00;{zone}21.12.2026;00:00;3\n"
    assert blocks(event, OUTAGE)[1:] == [("21.12.26 08:00", "22.12.26 00:00", 3)]
    row = "{t:%d.%m.%Y;%H:%M};" + zone + "{t:%d.%m.%Y};{end:%H:%M};{n},5"
    assert values(table(header=header, row=row)) == counting(96)
