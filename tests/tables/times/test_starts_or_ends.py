"""Whether times are starts or ends, and on which day they lie, where little in a table tells."""

from datetime import date

import pytest

import redispatch
from redispatch import CannotBuild
from tests.tables.cases import T, cases, course
from tests.tables.sheets import COSTS, FIELDS, OUTAGE, QUARTER, SPRING, SUMMER, WINTER, table

ENDS = "{end:%d.%m.%Y %H:%M};1"
RANGES = T + ";{end:%d.%m.%Y %H:%M};1"
WHOLE_DAY = "21.12. 00:00=1 22.12. 00:00"
FROM_ONE = "21.12. 01:00=1 22.12. 01:00"
ONE, NOON = WINTER + 4 * QUARTER, WINTER + 48 * QUARTER
ON_THE_DAY = FIELDS | {"Day": "21.12.2026"}
RUNNING = FIELDS | {"DocumentDateTime": "2026-12-21T10:50:00Z"}
WITH_DURATION = OUTAGE | {"table": {"start": "Beginn", "duration": "Dauer [h]"}}


def latest_first(text):
    header, *rows = text.splitlines()
    return "\n".join([header, *reversed(rows)])


@cases(("text", "fields", "meant"), {
    "starts up to midnight beside their ends": (table(ONE, 24, "Zeit;bis;Preis", RANGES, 4), COSTS, FROM_ONE),
    "starts up to midnight in their interval": (table(ONE, 24, "Zeit;Preis", T + ";1", 4), COSTS | {"TimeInterval": "2026-12-21T00:00Z/2026-12-22T00:00Z"}, FROM_ONE),
    "starts up to midnight that are described": (table(ONE, 24, "Zeit;Preis", T + ";1", 4), COSTS | {"table": {"start": "Zeit"}}, FROM_ONE),
    "starts from midnight to midnight": (table(WINTER, 25, "Zeit;Preis", T + ";1", 4), COSTS, "21.12. 00:00=1 22.12. 01:00"),
    "ends up to noon that a title announces": (table(WINTER, 12, "Zeitstempel = Ende des Intervalls\nZeit;Preis", ENDS, 4), COSTS, "21.12. 00:00=1 12:00"),
    "ends for the rest of the running day": (table(NOON, 48, "Zeit;MW", ENDS), RUNNING, "21.12. 12:00=1 22.12. 00:00"),
    "a few changes from one o'clock to midnight": (table(ONE, 7, "Zeit;MW", T + ";1", 4) + "22.12.2026 00:00;0", OUTAGE, "21.12. 00:00=0 01:00=1 22.12. 00:00=0 23.12. 00:00"),
    "a midnight with a duration after a later row": ("Beginn;Dauer [h];MW\n21.12.2026 08:00;0,5;1\n21.12.2026 08:30;0,5;1\n21.12.2026 00:00;2;1", WITH_DURATION, "21.12. 00:00=1 02:00=0 08:00=1 09:00=0 22.12. 00:00"),
    "ends in MEZ, the latest first": (latest_first(table(header="bis (MEZ);MW", row="{end:%H:%M};1").replace("00:00", "24:00")), ON_THE_DAY, WHOLE_DAY),
    "ends in UTC with their own dates": (table(WINTER + QUARTER, 96, "Datum;Enddatum;Endzeit (UTC);MW", "21.12.2026;{u:%d.%m.%Y;%H:%M};1"), FIELDS, WHOLE_DAY),
    "positions whose last end is under their date": (table(header="Pos;Enddatum;Endzeit;MW", row="{pos};21.12.2026;{end:%H:%M};1"), ON_THE_DAY, WHOLE_DAY),
    "times in UTC beside their dates in UTC": (table(header="Datum;Zeit (UTC);MW", row="{u:%d.%m.%Y};{u:%d.%m.%Y %H:%M};1"), FIELDS, WHOLE_DAY),
    "an end with an offset after a start in UTC": ("von;bis;MW\n2026-12-20T23:00Z;2026-12-22T00:00+01:00;1", OUTAGE, WHOLE_DAY),
    "an end with an offset in the autumn night": ("von;bis;MW\n25.10.2026 2A:00;25.10.2026 03:00+01:00;1", OUTAGE, "25.10. 00:00=0 02:00=1 03:00=0 26.10. 00:00"),
    "positions in a period that begins at noon": ("Pos;Preis\n1;80\n5;90", COSTS | {"Day": "21.12.2026", "TimePeriodCovered": "2026-12-21T11:00Z/2026-12-21T23:00Z"}, "21.12. 12:00=80 13:00=90 22.12. 00:00"),
    "quarter hours with their positions": ("Pos;Zeit;MW\n1;21.12.2026 00:00;1\n5;21.12.2026 01:00;0", OUTAGE, "21.12. 00:00=1 01:00=0 22.12. 00:00"),
    "minutes with their positions": ("Pos;Zeit;MW\n1;21.12.2026 00:00;1\n21;21.12.2026 00:20;0", OUTAGE | {"resolution": "PT1M"}, "21.12. 00:00=1 00:20=0 22.12. 00:00"),
})  # fmt: skip
def test_the_times_are_taken_as_they_are_meant(text, fields, meant):
    assert course(text, fields) == meant


@cases(("text", "fields", "words"), {
    "two ends of prices": (table(count=2, header="bis;Preis", row=ENDS, step=4), COSTS, "the start is missing"),
    "an end of a price above one that is no time": ("bis;Preis\n21.12.2026 10:00;80\n21.12.2026 25:00;", COSTS, "the start is missing"),
    "an end with seconds": ("von;bis;MW\n21.12.2026 00:00;00:14:30;1\n21.12.2026 00:15;24:00;1", FIELDS, "00:14 is not a whole number of quarter hours"),
    "an end in the skipped hour": (table(SPRING, 92, "Zeit;MW", ENDS).replace("03:30", "02:30"), FIELDS, "02:30 does not exist"),
    "an end in the skipped hour before its start": ("von;bis;MW\n29.03.2026 03:30;29.03.2026 02:15;0", OUTAGE, "02:15 does not exist"),
    "a position without its time": (table(header="Pos;Zeit;MW", row="{pos};" + T + ";1").replace("21.12.2026 05:00", "21.12.2026 05:75"), FIELDS, "is not a time of day"),
    "a midnight twice": ("Zeit;MW\n21.12.2026 00:00;1\n21.12.2026 00:00;0", OUTAGE, "appears twice"),
    "a change from a morning to a midnight": ("Zeit;MW\n01/02/2027 08:00;1\n02/02/2027 00:00;0", OUTAGE, "could be day/month or month/day"),
    "a change from a night to a morning": ("Zeit;MW\n01/02/2027 23:00;1\n02/02/2027 08:00;0", OUTAGE, "could be day/month or month/day"),
    "a plan with one value a day": ("Datum;MW\n21.12.2026;1\n22.12.2026;2", FIELDS, "00:15–24:00 is missing"),
    "hours in MEZ in summer": (table(SUMMER, 24, "Zeit (MEZ);MW", T + ";1", 4), FIELDS, "MEZ is not the local time"),
    "a zone in each row against the heading": (table(SUMMER, 96, "Zeit (MEZ);Zeitzone;MW", "{w:%d.%m.%Y %H:%M};MESZ;1"), FIELDS, "is missing"),
    "an empty duration": ("Beginn;Dauer [h];MW\n21.12.2026 08:00;1;1\n21.12.2026 10:00;;1", WITH_DURATION, "row 3.* the duration is missing"),
    "a duration without its start": ("Beginn;Dauer [h];MW\n21.12.2026 08:00;1;1\n21.12.2026 25:00;1;1", WITH_DURATION, "is not a time of day"),
})  # fmt: skip
def test_times_that_may_mean_something_else_are_refused(text, fields, words):
    with pytest.raises(CannotBuild, match=words):
        course(text, fields)


@cases(("start", "count"), {
    "from noon to the next day's end": (WINTER - 48 * QUARTER, 144),
    "from noon to a quarter past midnight": (WINTER - 48 * QUARTER, 145),
    "from a quarter past midnight to a morning": (WINTER - 95 * QUARTER, 220),
})  # fmt: skip
def test_a_rolling_forecast_is_pointed_to_its_whole_day(start, count):
    with pytest.raises(CannotBuild, match="use --day 2026-12-21"):
        course(table(start, count, "von;bis;MW", RANGES))


def test_one_day_is_taken_out_of_ends_that_fill_whole_days():
    text = table(count=192, header="Zeit;MW", row=ENDS)
    assert course(text, day=date(2026, 12, 21)) == WHOLE_DAY


def test_the_read_back_of_one_day_says_once_that_its_rows_are_hours():
    found = []
    hours = table(count=48, step=4).encode()
    redispatch.build(hours, FIELDS, day=date(2026, 12, 21), read_back=found.append)
    assert found[0].series[0].times == "each value holds for its hour"
