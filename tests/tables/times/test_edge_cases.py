"""Ends, clock changes, zones and positions, where the rows around a time decide what it means."""

import pytest

from redispatch import CannotBuild
from tests.support import utc
from tests.tables.cases import T, cases, course
from tests.tables.sheets import (
    AUTUMN,
    COSTS,
    FIELDS,
    OUTAGE,
    QUARTER,
    SPRING,
    SUMMER,
    WINTER,
    read_back,
    table,
)

ON_THE_DAY = {"Day": "21.12.2026"}
WHOLE_DAY = "21.12. 00:00=1 22.12. 00:00"
RUNNING = FIELDS | {"DocumentDateTime": "2026-12-21T10:50:00Z"}
FROM_NOON = RUNNING | {"TimeInterval": "2026-12-21T11:00Z/2026-12-21T23:00Z"}


def priced(*rows, header="von;bis;Preis"):
    return "\n".join([header, *rows]), COSTS


def missing(*rows, header="von;bis;MW"):
    return "\n".join([header, *rows]), OUTAGE


@cases(("text", "fields", "meant"), {
    "the last minute of a quarter hour": (*priced("21.12.2026 00:00;08:14;1", "21.12.2026 08:15;23:59;2"), "21.12. 00:00=1 08:15=2 22.12. 00:00"),
    "an event that ends at minute 14": (*missing("21.12.2026 00:00;08:14;1"), "21.12. 00:00=1 08:14=0 22.12. 00:00"),
    "an event up to the last second": (*missing("21.12.2026 00:00;08:14:59;1"), "21.12. 00:00=1 08:15=0 22.12. 00:00"),
    "a night without a second date": (*missing("21.12.2026 22:00;02:00;1"), "21.12. 00:00=0 22:00=1 22.12. 02:00=0 23.12. 00:00"),
    "a single day": (*priced("01.01.2027;01.01.2027;1"), "01.01. 00:00=1 02.01. 00:00"),
    "a month up to a first": (*priced("01.01.2027;01.02.2027;1"), "01.01. 00:00=1 02.02. 00:00"),
    "a last end in the middle of a month": (*priced("01.01.2027;01.02.2027;1", "01.02.2027;15.02.2027;2"), "01.01. 00:00=1 01.02. 00:00=2 16.02. 00:00"),
    "a last row of one first day": (*priced("01.01.2027;01.02.2027;1", "01.02.2027;01.02.2027;2"), "01.01. 00:00=1 01.02. 00:00=2 02.02. 00:00"),
    "ends that are not all exclusive": (*priced("01.01.2027;01.02.2027;1", "01.02.2027;28.02.2027;2", "01.03.2027;01.04.2027;3"), "01.01. 00:00=1 01.02. 00:00=2 01.03. 00:00=3 02.04. 00:00"),
    "a midnight without its 00:00": (*missing("21.12.2026 23:00;22.12.2026;1"), "21.12. 00:00=0 23:00=1 22.12. 00:00"),
    "an evening up to a whole day": (*missing("21.12.2026 20:00;22.12.2026;1"), "21.12. 00:00=0 20:00=1 23.12. 00:00"),
    "days one below the other": (*priced("01.01.2027;1", "02.01.2027;2", header="Datum;Preis"), "01.01. 00:00=1 02.01. 00:00=2 03.01. 00:00"),
    "days with their own ends": (*priced("01.01.2027;01.01.2027;1", "02.01.2027;09.01.2027;2"), "01.01. 00:00=1 02.01. 00:00=2 10.01. 00:00"),
    "changes at midnight and noon": (*missing("21.12.2026;1", "22.12.2026 12:00;0", header="Zeit;MW"), "21.12. 00:00=1 22.12. 12:00=0 23.12. 00:00"),
    "a change at midnight on the next date": (*missing("21.12.2026 08:00;1", "22.12.2026 00:00;0", header="Zeit;MW"), "21.12. 00:00=0 08:00=1 22.12. 00:00=0 23.12. 00:00"),
    "a few hourly changes up to midnight": (*missing("21.12.2026 22:00;2", "21.12.2026 23:00;1", "22.12.2026 00:00;0", header="Zeit;MW"), "21.12. 00:00=0 22:00=2 23:00=1 22.12. 00:00=0 23.12. 00:00"),
    "hourly prices from a morning up to midnight": (table(WINTER + 32 * QUARTER, 17, "ab;Preis", T + ";1", 4), COSTS, "21.12. 08:00=1 22.12. 01:00"),
    "positions beside ends": (table(header="Pos;bis;MW", row="{pos};{end:%H:%M};1"), FIELDS | ON_THE_DAY, WHOLE_DAY),
    "ends alone on a given day": (table(header="bis;MW", row="{end:%H:%M};1"), FIELDS | ON_THE_DAY, WHOLE_DAY),
    "ends with their own column of dates": (table(header="Datum;Enddatum;Endzeit;MW", row="{t:%d.%m.%Y};{end:%d.%m.%Y;%H:%M};1"), FIELDS, WHOLE_DAY),
    "a last end on the date after its day": (table(header="Datum;bis;MW", row="{t:%d.%m.%Y};{end:%d.%m.%Y %H:%M};1"), FIELDS, WHOLE_DAY),
    "hourly prices by their ends": (table(count=24, header="Zeit;Preis", row="{end:%d.%m.%Y %H:%M};1", step=4), COSTS, WHOLE_DAY),
    "starts, whatever the title says": (table(header="Zeitstempel = Ende des Intervalls\nvon;MW", row=T + ";1"), FIELDS, WHOLE_DAY),
})  # fmt: skip
def test_an_end_is_read(text, fields, meant):
    assert course(text, fields) == meant


@cases(("text", "fields", "meant"), {
    "an end in the first autumn hour": (*priced("25.10.2026 00:00;02:30;1", "25.10.2026 2A:30;24:00;2"), "25.10. 00:00=1 02:30=2 26.10. 00:00"),
    "an end in the second autumn hour": (*priced("25.10.2026 00:00;02:30;1", "25.10.2026 2B:30;24:00;2"), "25.10. 00:00=1 02:30B=2 26.10. 00:00"),
    "an event up to three in autumn": (*missing("25.10.2026 00:00;03:00;1"), "25.10. 00:00=1 03:00=0 26.10. 00:00"),
    "an event from one autumn hour to the other": (*missing("25.10.2026 2A:40;02:20;1"), "25.10. 00:00=0 02:40=1 02:20B=0 26.10. 00:00"),
    "an event within the second autumn hour": (*missing("25.10.2026 2B:10;02:20;1"), "25.10. 00:00=0 02:10B=1 02:20B=0 26.10. 00:00"),
    "an event over the autumn night": (*missing("25.10.2026 00:00;06:00;1"), "25.10. 00:00=1 06:00=0 26.10. 00:00"),
    "an event up to two in spring": (*missing("29.03.2026 00:00;02:00;1"), "29.03. 00:00=1 03:00=0 30.03. 00:00"),
    "an event that begins in the skipped hour's place": (*missing("29.03.2026 03:00;02:30;1"), "29.03. 00:00=0 03:00=1 30.03. 02:30=0 31.03. 00:00"),
    "changes whose clock turns back": (*missing("25.10.2026 00:00;1", "25.10.2026 02:40;2", "25.10.2026 02:10;0", header="Zeit;MW"), "25.10. 00:00=1 02:40=2 02:10B=0 26.10. 00:00"),
    "changes at the same time twice": (*missing("25.10.2026 00:00;1", "25.10.2026 02:30;2", "25.10.2026 02:30;0", header="Zeit;MW"), "25.10. 00:00=1 02:30=2 02:30B=0 26.10. 00:00"),
    "changes that begin in the autumn hour": (*missing("25.10.2026 02:40;2", "25.10.2026 02:10;0", header="Zeit;MW"), "25.10. 00:00=0 02:40=2 02:10B=0 26.10. 00:00"),
    "spring ends by the old clock": (table(SPRING, 92, "bis;MW", "{end:%d.%m.%Y %H:%M};1").replace("03:00", "02:00"), FIELDS, "29.03. 00:00=1 30.03. 00:00"),
    "autumn ends by the old clock": (table(AUTUMN, 100, "bis;MW", "{end:%d.%m.%Y %H:%M};1").replace("02:45;1\n25.10.2026 02:00", "02:45;1\n25.10.2026 03:00"), FIELDS, "25.10. 00:00=1 26.10. 00:00"),
})  # fmt: skip
def test_a_time_at_a_clock_change_is_read(text, fields, meant):
    assert course(text, fields) == meant


def test_the_two_autumn_hours_may_alternate():
    header, *rows = table(AUTUMN, 100).splitlines()
    by_clock = sorted(rows, key=lambda row: row[:16])
    assert course("\n".join([header, *by_clock])) == course(table(AUTUMN, 100))


@cases(("text", "fields", "meant"), {
    "a zone over the start alone": (*missing("21.12.2026 07:00;09:00;1", header="von (UTC);bis;MW"), "21.12. 00:00=0 08:00=1 10:00=0 22.12. 00:00"),
    "a zone over the end alone": (*missing("21.12.2026 07:00;09:00;1", header="von;bis (UTC);MW"), "21.12. 00:00=0 08:00=1 10:00=0 22.12. 00:00"),
    "a zone over each": (*missing("21.12.2026 07:00;10:00;1", header="von (UTC);bis (Ortszeit);MW"), "21.12. 00:00=0 08:00=1 10:00=0 22.12. 00:00"),
    "one column of zones": (*missing("21.12.2026 07:00;09:00;UTC;1", header="von;bis;Zeitzone;MW"), "21.12. 00:00=0 08:00=1 10:00=0 22.12. 00:00"),
    "two columns of zones": (*missing("21.12.2026 07:00;UTC;10:00;MEZ;1", header="von;Zeitzone von;bis;Zeitzone bis;MW"), "21.12. 00:00=0 08:00=1 10:00=0 22.12. 00:00"),
    "a zone after a range": (*missing("21.12.2026 07:00 - 09:00 UTC;1", header="Zeitraum;MW"), "21.12. 00:00=0 08:00=1 10:00=0 22.12. 00:00"),
    "UTC in the start's cell and over the end": (*missing("21.12.2026 07:00 UTC;09:00;1", header="von;bis (UTC);MW"), "21.12. 00:00=0 08:00=1 10:00=0 22.12. 00:00"),
    "an end in UTC on the date before": (*missing("22.12.2026 00:00;23:30 UTC;1"), "22.12. 00:00=1 00:30=0 23.12. 00:00"),
    "a zone that changes with the season": (table(AUTUMN, 100, "Datum;von;bis;Zeitzone;MW", "{t:%d.%m.%Y;%H:%M};{end:%H:%M};{t:%Z};1"), FIELDS, "25.10. 00:00=1 26.10. 00:00"),
    "a zone in some rows only": (table(header="Zeit;Zeitzone;MW", row=T + ";MEZ;1").replace(";MEZ;", ";;", 3), FIELDS, WHOLE_DAY),
    "an option against the heading": (table(header="Zeit (UTC);MW", row=T + ";1"), FIELDS | {"Zone": "local"}, WHOLE_DAY),
    "an option beside two columns of starts": (table(header="Zeit;Zeit (Ortszeit);MW", row="{u:%d.%m.%Y %H:%M};" + T + ";1"), FIELDS | {"Zone": "UTC"}, WHOLE_DAY),
    "an option for the second column of starts": (table(header="Zeit (Ortszeit);Zeit;MW", row=T + ";{u:%d.%m.%Y %H:%M};1"), FIELDS | {"Zone": "UTC"}, WHOLE_DAY),
    "a title beside two columns of starts": (table(header="Zeiten in Ortszeit\nZeit (UTC);Zeit;MW", row="{u:%d.%m.%Y %H:%M};" + T + ";1"), FIELDS, WHOLE_DAY),
    "a second column of starts with gaps": (table(header="Zeit;Zeit (UTC);MW", row=T + ";{u:%d.%m.%Y %H:%M};1").replace("\n21.12.2026 05:00;", "\n;"), FIELDS, WHOLE_DAY),
    "ends in UTC under a column of days": (table(header="Datum;bis (UTC);MW", row="{u:%d.%m.%Y;%H:%M};1", start=WINTER + QUARTER), FIELDS, WHOLE_DAY),
    "dated UTC on a given day": (table(header="Zeit (UTC);MW", row="{u:%d.%m.%Y %H:%M};1"), FIELDS | ON_THE_DAY, WHOLE_DAY),
    "ends in MEZ all summer": (table(SUMMER + QUARTER, 96, "bis (MEZ);MW", "{w:%d.%m.%Y %H:%M};1"), FIELDS, "15.06. 00:00=1 16.06. 00:00"),
})  # fmt: skip
def test_a_zone_is_read(text, fields, meant):
    assert course(text, fields) == meant


@cases(("text", "fields", "meant"), {
    "values alone": ("MW\n" + "1\n" * 96, FIELDS | ON_THE_DAY, WHOLE_DAY),
    "positions in an interval": (table(count=48, header="Pos;MW", row="{pos};1"), FROM_NOON, "21.12. 12:00=1 22.12. 00:00"),
    "positions in an interval, and UTC": (table(count=48, header="Zeitzone;UTC\nPos;MW", row="{pos};1"), FROM_NOON, "21.12. 12:00=1 22.12. 00:00"),
    "positions in local time": (table(header="Zeitzone;Ortszeit\nPos;MW", row="{pos};1"), FIELDS | ON_THE_DAY, WHOLE_DAY),
    "positions in MEZ": (table(header="Zeitzone;MEZ\nPos;MW", row="{pos};1"), FIELDS | ON_THE_DAY, WHOLE_DAY),
    "positions in a period": ("Pos;Preis\n1;1\n97;2", COSTS | {"TimePeriodCovered": "2026-12-20T23:00Z/2026-12-22T23:00Z"}, "21.12. 00:00=1 22.12. 00:00=2 23.12. 00:00"),
    "positions of minutes": ("Pos;MW\n1;1\n91;0", OUTAGE | ON_THE_DAY | {"resolution": "PT1M"}, "21.12. 00:00=1 01:30=0 22.12. 00:00"),
    "changes at the positions 2 and 4": ("Pos;MW\n1;1\n2;2\n4;0", OUTAGE | ON_THE_DAY, "21.12. 00:00=1 00:15=2 00:45=0 22.12. 00:00"),
    "hours from 0 that skip the 3": ("Stunde;MW\n0;1\n2;2\n4;0", OUTAGE | ON_THE_DAY, "21.12. 00:00=1 02:00=2 04:00=0 22.12. 00:00"),
    "positions from the first row": (table(WINTER + 48 * QUARTER, 48, "Pos;Zeit;MW", "{pos};" + T + ";1"), RUNNING, "21.12. 12:00=1 22.12. 00:00"),
    "positions from each midnight": (table(header="Pos;Zeit;MW", row="{pos};" + T + ";1") + table(WINTER + 96 * QUARTER, 96, "", "{pos};" + T + ";1")[1:], FIELDS, "21.12. 00:00=1 23.12. 00:00"),
    "a row without its position": (table(header="Pos;Zeit;MW", row="{pos};" + T + ";1").replace("\n7;", "\n;"), FIELDS, WHOLE_DAY),
    "half hours": (table(count=48, row=T + ";1", step=2), FIELDS, WHOLE_DAY),
    "the last three hours of the running day": (table(WINTER + 84 * QUARTER, 3, row=T + ";1", step=4), FIELDS | {"DocumentDateTime": "2026-12-21T19:50:00Z"}, "21.12. 21:00=1 22.12. 00:00"),
})  # fmt: skip
def test_a_position_or_step_is_read(text, fields, meant):
    assert course(text, fields) == meant


@cases(("row", "start"), {
    "month first, by a change of day": ("{t:%m/%d/%Y %I:%M %p};1", utc(2027, 2, 8, 23)),
    "day first, by a twelfth": ("{t:%d/%m/%Y %H:%M};1", utc(2027, 2, 10, 23)),
    "month first, by a twelfth": ("{t:%m/%d/%Y %H:%M};1", utc(2027, 2, 10, 23)),
    "day first, by a thirteenth": ("{t:%d/%m/%Y %H:%M};1", utc(2027, 2, 27, 23)),
    "month first, by a thirteenth": ("{t:%m/%d/%Y %H:%M};1", utc(2027, 2, 27, 23)),
})  # fmt: skip
def test_two_days_show_the_order_of_day_and_month(row, start):
    assert read_back(table(start, 192, row=row)).series[0].start == start


@cases(("text", "fields", "words"), {
    "an end in the autumn hour": (*missing("25.10.2026 00:00;02:30;1"), "occurs twice that night"),
    "an end in the skipped hour": (*missing("29.03.2026 00:00;29.03.2026 02:30;1"), "does not exist"),
    "an end at its start": (*missing("21.12.2026 08:00;21.12.2026 08:00;1"), "row 2, column B .* not after the start"),
    "an end date before its start": (*missing("21.12.2026;20.12.2026;1"), "row 2, column B .* not after the start"),
    "a range that runs backwards": (*missing("21.12.2026 08:00 - 20.12.2026 10:00;1", header="Zeitraum;MW"), "row 2, column A .* not after the start"),
    "a column of end dates before the starts": (*missing("21.12.2026;08:00;20.12.2026;00:00;1", header="Startdatum;Startzeit;Enddatum;Endzeit;MW"), "not after the start"),
    "a lone change in the autumn hour": (*missing("25.10.2026 00:00;1", "25.10.2026 02:30;0", header="Zeit;MW"), "02:30 occurs twice"),
    "the autumn day backwards": ("Zeit;MW\n" + "\n".join(table(AUTUMN, 100).splitlines()[:0:-1]), FIELDS, "occurs twice, and the order of the rows does not tell"),
    "the autumn day's ends backwards": ("bis;MW\n" + "\n".join(table(AUTUMN + QUARTER, 100).splitlines()[:0:-1]), FIELDS, "occurs twice, and the order of the rows does not tell"),
    "ends that the clocks skip": (table(SPRING + QUARTER, 92, "bis;MW").replace("03:15", "02:15"), FIELDS, "02:15 does not exist"),
    "an end that is no time": (table(WINTER + QUARTER, 96, "bis;MW").replace("03:15", "03:75"), FIELDS, "is not a time of day"),
    "ends of changes without starts": (*missing("21.12.2026 08:00;1", "21.12.2026 24:00;0", header="bis;MW"), "the start is missing"),
    "a time on another day than its date": (table(header="Datum;Zeit;MW", row="22.12.2026;" + T + ";1"), FIELDS, "is not on 2026-12-22"),
    "a row without its time": (table(header="Datum;Zeit;MW", row="{t:%d.%m.%Y;%H:%M};1").replace(";00:00;", ";;"), FIELDS, "row 2.* the time is missing"),
    "two columns of starts that differ": (table(header="Zeit;Zeit (UTC);MW", row=f"{T};{T};1"), FIELDS, "another column gives"),
    "months as changes": (*priced("01/02/2027;1", "01/03/2027;2", header="ab;Preis"), "day/month or month/day"),
    "one day without an end": (*priced("01.01.2027;1", header="ab;Preis"), "the value has no end"),
    "days with times without an end": (*priced("01.01.2027 06:00;1", "02.01.2027 06:00;2", header="ab;Preis"), "the value has no end"),
    "a position 0": (table(header="Pos;MW", row="{n};1"), FIELDS | ON_THE_DAY, '"0" is not a position counted from 1'),
    "a word for a position": (table(header="Pos;MW", row="{pos};1").replace("\n7;", "\n7a;"), FIELDS | ON_THE_DAY, '"7a" is not a position'),
    "a row without a position or time": (table(header="Pos;MW", row="{pos};1").replace("\n7;", "\n;"), FIELDS | ON_THE_DAY, "row 8.* the time is missing"),
    "a row without its hour": (table(count=24, header="Stunde;MW", row="{n};1").replace("\n7;", "\n;"), FIELDS | ON_THE_DAY, "row 9.* the time is missing"),
    "positions without a day": (table(header="Pos;MW", row="{pos};1"), FIELDS, "the time is missing; give Start, or Pos and Day"),
    "hours from 0 without a day": (table(count=24, header="Stunde;MW", row="{n};1"), FIELDS, "the time is missing"),
    "positions in UTC": (table(header="Zeitzone;UTC\nPos;MW", row="{pos};1"), FIELDS | ON_THE_DAY, "names the zone UTC but has no times"),
    "positions under a date in UTC": (table(header="Datum (UTC);Pos;MW", row="21.12.2026;{pos};1"), FIELDS, "names the zone UTC but has no times"),
    "a position that is not its time": (table(header="Pos;Zeit;MW", row="{pos};" + T + ";1").replace("\n7;", "\n8;"), FIELDS, "position 8 begins at .*01:45"),
    "positions from midnight in an interval": (table(header="Pos;Zeit;MW", row="{pos};" + T + ";1"), FROM_NOON, "position 1 begins at .*12:00"),
    "a start with seconds": (table().replace("03:15;", "03:15:30;"), FIELDS, "the time has seconds; give full minutes"),
    "a wrong time on the autumn day": (table(AUTUMN, 100).replace("05:15", "05:75"), FIELDS, "is not a time of day"),
    "an empty end beside its date": (*missing("21.12.2026;08:00;21.12.2026;09:00;1", "22.12.2026;08:00;22.12.2026;;1", header="Startdatum;Startzeit;Enddatum;Endzeit;MW"), "has no end"),
    "an empty start beside its date": (*missing("21.12.2026;08:00;21.12.2026;09:00;1", "22.12.2026;;22.12.2026;10:00;1", header="Startdatum;Startzeit;Enddatum;Endzeit;MW"), "row 3.* the time is missing"),
    "a few ends of a plan": (table(count=2, header="bis;MW", row="{end:%d.%m.%Y %H:%M};1"), FIELDS, "00:30–24:00 is missing"),
    "a few hours of a plan": (table(count=4, step=4), FIELDS, "00:15.* is missing"),
    "hours with one quarter hour among them": (table(count=24, step=4) + "21.12.2026 12:15;1", FIELDS, "00:15.* is missing"),
    "hours in a given interval": (table(WINTER + 48 * QUARTER, 12, step=4), FROM_NOON, "12:15.* is missing"),
    "hours with an open end": (table(count=24, header="von;bis;MW", row=T + ";{end:%H:%M};1", step=4).replace(";05:00;", ";;"), FIELDS, "04:15.* is missing"),
    "a morning in MEZ in summer": (table(SUMMER, 48, "Zeit (MEZ);MW", "{w:%d.%m.%Y %H:%M};1"), COSTS, "MEZ is not the local time"),
})  # fmt: skip
def test_unclear_times_are_refused(text, fields, words):
    with pytest.raises(CannotBuild, match=words):
        course(text, fields)


@cases(("text", "fields", "zone", "times"), {
    "an end date": (*priced("01.01.2027;31.01.2027;1"), "German local time", "an end date includes its day"),
    "hours": (table(count=24, step=4), FIELDS, "German local time", "each value holds for its hour"),
    "offsets": (table(row="{t:%Y-%m-%dT%H:%M%z};1"), FIELDS, "the offsets in the cells", None),
    "positions": (table(header="Pos;MW", row="{pos};1"), FIELDS | {"TimeInterval": "2026-12-20T23:00Z/2026-12-21T23:00Z"}, "German local time", None),
    "half an hour's offset": (*priced("01.01.2027 05:30;06:30;1", header="von (UTC+05:30);bis;Preis"), "UTC+5:30", None),
})  # fmt: skip
def test_the_read_back_says_how_times_were_taken(text, fields, zone, times):
    (series,) = read_back(text, fields).series
    assert (series.zone, series.times) == (zone, times)
