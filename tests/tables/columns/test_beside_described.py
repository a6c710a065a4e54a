"""What is guessed of the columns that a description does not name."""

import pytest

from redispatch import CannotBuild
from tests.support import SOLAR, WIND
from tests.tables.cases import ORDER, T, assert_is_the_day, cases, course, day, with_table
from tests.tables.sheets import FIELDS, OUTAGE, built, but, points, read_back

KW = with_table(FIELDS, "kW")
NO_RESOURCE, NO_AREA = but(FIELDS, "ResourceObject"), but(FIELDS, "ConnectingArea")
UTC = "{u:%d.%m.%Y %H:%M}"
EARLIER, LATER = "20.12.2026 06:00", "23.12.2026 06:00"
BEGIN, END = "21.12.2026 08:00", "21.12.2026 16:00"


def two_runs(header, wanted, other):
    """The day in rows that begin with `wanted`, below other values that begin with `other`."""
    return day(f"{header};Zeit;kW", f"{other};{T};1") + day("", f"{wanted};{T};{{kw}}")


DAYS = {
    "rows chosen by a number": (two_runs("Lauf", "2", "1"), with_table(FIELDS, only={"Lauf": "2"})),
    "rows chosen by a code of the user's": (two_runs("Schlüssel", "Z99", "Z98"), with_table(FIELDS, only={"Schlüssel": "Z99"})),
    "rows chosen under the name of a field": (two_runs("Regelzone", "Nord", "Süd"), with_table(NO_AREA, only={"Regelzone": "Nord"}) | {"Area": "TenneT"}),
    "rows chosen by a word under Einheit": (two_runs("Einheit", "Nord", "Süd"), with_table(FIELDS, only={"Einheit": "Nord"})),
    "rows chosen by their area": (two_runs("Regelzone", "TenneT", "Amprion"), with_table(NO_AREA, only={"Regelzone": "TenneT"})),
    "rows chosen by the sender's role": (two_runs("Absenderrolle", "EIV", "LF"), with_table(but(FIELDS, "SenderRole"), only={"Absenderrolle": "EIV"})),
    "rows chosen by their sender": (two_runs("Absender", FIELDS["Sender"], FIELDS["Receiver"]), with_table(but(FIELDS, "Sender"), only={"Absender": FIELDS["Sender"]})),
    "rows chosen by their day": (day("Datum;Uhrzeit;kW", "20.12.2026;{t:%H:%M};1") + day("", "21.12.2026;{t:%H:%M};{kw}"), with_table(FIELDS, only={"Datum": "21.12.2026"})),
    "the unit in the corner": (day("Zeit / kW;Wert", "T;{kw}"), with_table(FIELDS, start="A")),
    "the resource in the corner": (day(f"{WIND};kW", "T;{kw}"), with_table(NO_RESOURCE, start="A")),
    "a unit over a column that is not named": (day("Einheit;;kW\nZeit;Nord;Süd", "T;{kw};1"), with_table(FIELDS, "Nord")),
    "a column of zones": (day("Zeit;Zone;kW", UTC + ";UTC;{kw}"), KW),
    "a column of offsets": (day("Zeit;Zone;kW", UTC + ";0;{kw}"), KW),
    "zones that the description replaces": (day("Zeit;Zeitzone;kW", UTC + ";Leitwarte;{kw}"), with_table(FIELDS, "kW", zone="UTC")),
    "a resource beside a described unit": (day("Zeit;Wert;Ressource", "T;{kw};" + WIND), with_table(NO_RESOURCE, {"column": "Wert", "unit": "kW"})),
    "a field of digits": (day("Zeit;kW;Absender", "T;{kw};" + FIELDS["Sender"]), but(KW, "Sender")),
    "the direction of the wind": (day("Zeit;kW;Richtung", "T;{kw};270"), KW),
    "the direction of a call-off": (day("Zeit;kW;Richtung;Grund", "T;{kw};A01;Z05"), with_table(but(ORDER, "Direction"), "kW")),
    "other times beside the start": (day("Zeit;Letzte Wartung;kW", "T;" + EARLIER + ";{kw}"), KW),
    "times of day under another name": (day("Datum;Messpunkt;kW", "{t:%d.%m.%Y;%H:%M};{kw}"), KW),
    "days under another name": (day("Kalender;Uhrzeit;kW", "{t:%d.%m.%Y;%H:%M};{kw}"), KW),
    "other times beside a named start": (day("A;B;kW", "T;" + LATER + ";{kw}"), with_table(FIELDS, start="A")),
    "the day under Datum, beside other dates": (day("Freigabe;Datum;Uhr;kW", "20.12.2026;{t:%d.%m.%Y;%H:%M};{kw}"), with_table(FIELDS, start="Uhr")),
    "the day under another name, beside other times": (day("Lauf;Kalender;Uhr;kW", EARLIER + ";{t:%d.%m.%Y;%H:%M};{kw}"), with_table(FIELDS, start="Uhr")),
    "the day beside a start that was found": (day("Datum;von;bis;kW", "{t:%d.%m.%Y;%H:%M};{end:%H:%M};{kw}"), with_table(FIELDS, end="bis")),
    "a date for both sides": (day("d;a;b;kW", "{t:%d.%m.%Y;%H:%M};{end:%H:%M};{kw}"), with_table(FIELDS, start=["d", "a"], end=["d", "b"])),
    "the day as the start, beside the ends": (day("d;b;kW", "{t:%d.%m.%Y};{end:%H:%M};{kw}"), with_table(FIELDS, start="d", end="b")),
    "a named start, and its zones": (day("a;Zeitzone;kW", UTC + ";UTC;{kw}"), with_table(FIELDS, start="a")),
    "zones for each side": (day("a;Zeitzone;b;Zeitzone;kW", UTC + ";UTC;{end:%d.%m.%Y %H:%M};MEZ;{kw}"), with_table(FIELDS, start="a", end="b")),
    "units in the cells of another column": (day("Zeit;Wert;Reserve", "T;{n},5;3 kW"), with_table(FIELDS, "Wert")),
    "a time and its offset": (day("a;b;kW", UTC + ";+00:00;{kw}"), with_table(FIELDS, start=["a", "b"])),
    "positions in any order": ("d;n;kW\n" + "\n".join(day("", "{t:%d.%m.%Y};{pos};{kw}").split()[::-1]), with_table(FIELDS, start=["d", "n"])),
    "a day and a position": (day("d;n;kW", "{t:%d.%m.%Y};{pos};{kw}"), with_table(FIELDS, start=["d", "n"])),
    "the zone over a column that is not named": (day(f";{WIND};{SOLAR}\n;;UTC\nZeit;kW;Wert", UTC + ";{kw};1"), with_table(NO_RESOURCE, "kW")),
}  # fmt: skip


@cases(("data", "fields"), DAYS)
def test_the_rest_of_a_plan_is_guessed(data, fields):
    assert_is_the_day(data, fields)


EVENTS = {
    "rows chosen by their start": (f"Beginn;Ende;MW\n{EARLIER};{BEGIN};1\n{BEGIN};{END};3", {"only": {"Beginn": BEGIN}}),
    "the start by its heading": (f"Beginn;Lauf;Schluss;MW\n{BEGIN};{EARLIER};{END};3", {"end": "Schluss"}),
    "the start on the left": (f"Lauf;Aus;Ein;Termin;MW\n{EARLIER};{BEGIN};{END};{LATER};3", {"end": "Ein"}),
    "the end by its heading": (f"Aus;Termin;Ende;MW\n{BEGIN};{LATER};{END};3", {"start": "Aus"}),
    "the end in two columns": (f"Aus;Enddatum;Endzeit;MW\n{BEGIN};21.12.2026;16:00;3", {"start": "Aus"}),
    "the end on the right": (f"Lauf;Aus;Ein;MW\n{EARLIER};{BEGIN};{END};3", {"start": "Aus"}),
    "the end beyond a date": (f"Aus;Termin;Ein;MW\n{BEGIN};23.12.2026;{END};3", {"start": "Aus"}),
    "the end beyond another start": (f"Aus;Beginn;Ein;MW\n{BEGIN};{EARLIER};{END};3", {"start": "Aus"}),
    "a named end beside another": (f"Aus;Ein;Ende;MW\n{BEGIN};{END};{LATER};3", {"start": "Aus", "end": "Ein"}),
    "a duration beside two ends": (f"Aus;Dauer;Ende Plan;Ende Ist;MW\n{BEGIN};8:00;{LATER};{LATER};3", {"start": "Aus", "duration": "Dauer"}),
    "other times beside the start and the end": (f"Beginn;Ende;Termin;MW\n{BEGIN};{END};{LATER};3", {"series": [{"column": "MW"}]}),
    "an end under no heading": (f"Zeitraum;;MW\n{BEGIN};{END};3", {"series": [{"column": "MW"}]}),
    "an end with words of its own": (f"Beginn;Ende Umbau;MW\n{BEGIN};{END};3", {"series": [{"column": "MW"}]}),
    "a start with words of its own": (f"Beginn Umbau;Ende;MW\n{BEGIN};{END};3", {"series": [{"column": "MW"}]}),
}  # fmt: skip


@cases(("data", "keys"), EVENTS)
def test_the_other_side_of_an_outage_is_found(data, keys):
    assert course(data, with_table(OUTAGE, **keys)) == "21.12. 00:00=0 08:00=3 16:00=0 22.12. 00:00"


IN_KW = with_table(FIELDS, {"column": "Wert", "unit": "kW"})


REFUSALS = {
    "another unit in a column": (day("Zeit;Wert;Einheit", "T;{kw};MW"), IN_KW, "row 2, column C"),
    "another unit among words": (day("Zeit;Wert;Einheit", "T;{kw};in MW"), IN_KW, "row 2, column C"),
    "an unknown unit beside the values": (day("Zeit;Wert;Einheit", "T;{n};Stück"), with_table(FIELDS, "Wert"), '"Stück"'),
    "a unit as its code": (day("Zeit;Wert;Einheit", "T;{kw};P1"), but(IN_KW, "MeasurementUnit"), "kW"),
    "an end under no heading that does not fit": (day("Zeitraum;;kW", "T;" + LATER + ";{kw}"), KW, "row 2, column B"),
    "a column as both sides": (f"Aus;MW\n{BEGIN};3", with_table(OUTAGE, start="Aus", end="Aus"), "row 2, column A"),
    "times of day without their date": (day("a;b;kW", "{t:%H:%M};{end:%H:%M};{kw}"), with_table(FIELDS, start="a", end="b"), "has no date"),
    "two ends": (f"Aus;Ende Plan;Ende Ist;MW\n{BEGIN};{END};{LATER};3", with_table(OUTAGE, start="Aus"), '"Ende Ist" may be the end too'),
    "two dates for the end": (f"Aus;Enddatum Plan;Enddatum Ist;Endzeit;MW\n{BEGIN};21.12.2026;22.12.2026;16:00;3", with_table(OUTAGE, start="Aus"), "may be the end too"),
    "two starts": (f"Beginn Plan;Beginn Ist;Ein;MW\n{EARLIER};{BEGIN};{END};3", with_table(OUTAGE, end="Ein"), '"Beginn Ist" may be the start too'),
    "two days": (day("Datum;Tag;Uhr;kW", "{t:%d.%m.%Y};20.12.2026;{t:%H:%M};{kw}"), with_table(FIELDS, start="Uhr"), "two columns give the day"),
    "a duration that is not named": (f"Beginn;Dauer;MW\n{BEGIN};8:00;3", with_table(OUTAGE, "MW"), "a duration is read only if"),
    "a time that may be the end": (f"Beginn;Wiederanlauf;MW\n{BEGIN};{END};3", with_table(OUTAGE, "MW"), "another column gives"),
}  # fmt: skip


@cases(("data", "fields", "message"), REFUSALS)
def test_a_column_that_is_not_named_may_still_refuse_the_table(data, fields, message):
    with pytest.raises(CannotBuild, match=message):
        built(data, fields)


def test_times_that_are_not_used_are_listed():
    data = day("Beginn;Lauf;Ende;kW", "T;" + EARLIER + ";{end:%d.%m.%Y %H:%M};{kw}")
    passed_over = read_back(data, with_table(FIELDS, start="Beginn")).passed_over
    assert [item.text for item in passed_over] == ["Lauf"]


def test_a_column_of_resources_parts_a_described_series():
    data = two_runs("Ressource", WIND, SOLAR)
    fields = with_table(NO_RESOURCE, {"column": "kW", "unit": "kW"})
    assert {point.fields["ResourceObject"] for point in points(data, fields)} == {WIND, SOLAR}


def test_a_named_heading_gives_the_order_of_day_and_month():
    data = "Aus MM/DD/YYYY;Ein;MW\n12/05/2026 08:00;12/05/2026 16:00;3"
    fields = with_table(OUTAGE, start="A", end="Ein")
    assert course(data, fields) == "05.12. 00:00=0 08:00=3 16:00=0 06.12. 00:00"


@pytest.mark.parametrize("end", ["22.12.2026", "23.12.2026 00:00"])
def test_a_named_day_is_the_start_beside_an_end_with_its_own_date(end):
    fields = with_table(OUTAGE, start="Aus", end="Ein")
    assert course(f"Aus;Ein;MW\n21.12.2026;{end};3", fields) == "21.12. 00:00=3 23.12. 00:00"


def test_the_lines_for_a_sum_name_all_its_columns():
    fields = with_table(FIELDS, {"column": ["Nord", "Süd"], "unit": "kW"})
    with pytest.raises(CannotBuild) as raised:
        built(day("Zeit;Nord;Süd", "T;-{kw};0"), fields)
    assert 'column = ["Nord", "Süd"]' in raised.value.description


@cases(
    ("data", "keys"),
    {
        "one date for both": ("d;a;b;MW\n21.12.2026;22:00;02:00;3", {"start": ["d", "a"], "end": ["d", "b"]}),
        "a date for each": ("Kalender;a;Enddatum;Endzeit;MW\n21.12.2026;22:00;22.12.2026;02:00;3", {"start": "a"}),
    },
)  # fmt: skip
def test_an_outage_runs_past_midnight(data, keys):
    expected = "21.12. 00:00=0 22:00=3 22.12. 02:00=0 23.12. 00:00"
    assert course(data, with_table(OUTAGE, **keys)) == expected


def test_a_named_day_alone_is_a_whole_day():
    fields = with_table(OUTAGE, start="Aus")
    assert course("Aus;MW\n21.12.2026;3", fields) == "21.12. 00:00=3 22.12. 00:00"


@pytest.mark.parametrize("fields", [FIELDS, with_table(FIELDS, end="Ende")])
def test_ends_alone_may_change_their_zone(fields):
    data = day("Ende;Zeitzone;kW", "{end:%d.%m.%Y %H:%M};MEZ;{kw}")
    assert_is_the_day(data.replace("22.12.2026 00:00;MEZ", "21.12.2026 23:00;UTC"), fields)


def test_other_times_are_not_quoted_as_remarks():
    assert read_back(day("Zeit;Lauf;kW", "T;" + EARLIER + ";{kw}"), KW).quoted == []
