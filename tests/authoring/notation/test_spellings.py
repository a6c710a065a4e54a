"""Each spelling of a unit, a zone or a date, in a table, with what it has to mean."""

from datetime import date
from decimal import Decimal

import pytest

from redispatch import CannotBuild
from redispatch.core.days import local_day
from tests.tables.master_data.books import SR, Book
from tests.tables.sheets import COSTS, FIELDS, SUMMER, but, points, table, values

T = "{t:%d.%m.%Y %H:%M}"
START_COSTS = COSTS | {"BusinessType": "Z01", "Direction": "A01", "MeasurementUnit": "Z01"}
HOURLY_COSTS = but(COSTS, "Direction", BusinessType="Z02", MeasurementUnit="Z03")
SENSITIVITY = FIELDS | {
    "DocumentType": "Z09",
    "BusinessType": "A85",
    "MeasurementUnit": "P1",
    "Direction": "A01",
}


def each(meanings):
    """From `{meaning: "one spelling, another"}`."""
    cases = [(word, meant) for meant, words in meanings.items() for word in words.split(", ")]
    return pytest.mark.parametrize(("word", "meant"), cases)


def first_value(unit, number, fields=FIELDS):
    return values(table(header=f"Zeit;Wert [{unit}]", row=f"{T};{number}"), fields)[0]


@each(
    {
        "0.002": "W, Watt, watts",
        "2": "kW, Kilowatt, kilowatts, kW el, kW elektr., kW elektrisch, kWe, kWp, kW peak, kW AC, kW DC",
        "2000": "MW, MAW, Megawatt, megawatts",
    }
)
def test_2000_of_a_power_in_megawatts(word, meant):
    assert first_value(word, 2000) == Decimal(meant)


@each({"2000": "GW, Gigawatt, gigawatts"})
def test_2_gigawatts_in_megawatts(word, meant):
    assert first_value(word, 2) == Decimal(meant)


@each(
    {
        "2": "kWh/h, kWh/Std, kWh/Stunde, kWh per hour",
        "8": "kWh, Kilowattstunde, Kilowattstunden, kilowatt hours, kWh/15min, kWh je 15 Minuten, kWh/0,25h, kWh/1/4h, kWh/¼h, kWh pro Viertelstunde, kWh/VH, kWh/qh",
    }
)
def test_2000_of_an_energy_in_megawatts(word, meant):
    assert first_value(word, 2000) == Decimal(meant)


@each(
    {
        "200": "€, EUR, Euro, euros, €/Start, € je Stück, €/Stk, EUR per item, €/Anfahrt",
        "2": "ct, ct., ¢, Cent, cents, Eurocent, €ct, €cent",
        "200000": "T€, TEUR, k€, kEUR",
    }
)
def test_200_for_a_start_in_euros(word, meant):
    assert first_value(word, 200, START_COSTS) == Decimal(meant)


@each({"200": "€/h, €/Std, €/Bh, € je Betriebsstunde", "800": "€/15min"})
def test_200_for_running_in_euros_an_hour(word, meant):
    assert first_value(word, 200, HOURLY_COSTS) == Decimal(meant)


@pytest.mark.parametrize(
    ("unit", "fields", "meant"),
    [("€ je Stk.", START_COSTS, 20), ("€ je Std.", HOURLY_COSTS, 20), ("ct./kWh", COSTS, 200)],
)
def test_an_abbreviation_in_a_column_of_units(unit, fields, meant):
    data = table(header="Zeit;Wert;Einheit", row=f"{T};20;{unit}")
    assert values(data, fields)[0] == meant


@each({"1": "%, Prozent, percent, pct", "100": "p.u., pu"})
def test_1_of_a_share_in_percent(word, meant):
    assert first_value(word, 1, SENSITIVITY) == Decimal(meant)


@each({"2": "min, Minute, Minuten, minutes", "120": "h, Std., Stunde, Stunden, hours"})
def test_2_of_a_duration_in_minutes(word, meant):
    assert (
        f">{meant}</Bearbeitungszeit_EIV>"
        in Book().put(SR, {"Bearbeitungszeit": f"2 {word}"}).xml()
    )


@each(
    {
        "{t:%d.%m.%Y %H:%M}": "CET/CEST, MEZ und MESZ, MEZ bzw. MESZ, CET or CEST, MEZ oder MESZ, MESZ/MEZ, CE(S)T, ME(S)Z, UTC+1/+2, Europe/Berlin, Berliner Zeit, Europe/Vienna, Europe/Zurich, Europe/Amsterdam, Europe/Brussels, Europe/Luxembourg, Europe/Paris, Europe/Copenhagen, Europe/Prague, Europe/Warsaw, Sommerzeit: ja, DST=yes, DST on, DST=true, Ortszeit, Lokalzeit, local time, gesetzliche Zeit, deutsche Zeit, German time, Sommer-/Winterzeit, Winter- und Sommerzeit, mit Zeitumstellung, inkl. Sommerzeit, with DST, MESZ, CEST, Sommerzeit, summer time",
        "{w:%d.%m.%Y %H:%M}": "ohne Sommerzeit, keine Sommerzeitumstellung, keine Zeitumstellung, no DST, without DST, Sommerzeit: nein, DST off, Zeitumstellung aus, DST=false, ganzjährig MEZ, durchgehend in MEZ, immer CET, MEWZ, MEZ ganzjährig, MEZ durchgehend, CET all year, Normalzeit, Winterzeit, Standardzeit, standard time, winter time",
        "{u:%d.%m.%Y %H:%M}": "UTC, Etc/UTC, UTC±0, GMT, Weltzeit, Zulu, Greenwich, universal time",
    }
)
def test_a_zone_in_summer(word, meant):
    data = table(SUMMER, header=f"Zeit ({word});Wert", row=meant + ";{n},5")
    first = points(data)[0]
    assert (first.start, first.value) == (SUMMER, Decimal("0.5"))


@pytest.mark.parametrize("word", ["MEZ", "CET", "mitteleuropäische Zeit", "Central European Time"])
def test_winter_time_in_summer_has_two_readings(word):
    with pytest.raises(CannotBuild, match="MEZ is not the local time on 2027-06-15"):
        values(table(SUMMER, header=f"Zeit ({word});Wert"))


def day_of(text):
    """The day of a plan that has this text in its column of dates."""
    data = table(header="Datum;Uhrzeit;Wert", row=text + ";{t:%H:%M};{n},5")
    return local_day(points(data)[0].start)


@each(
    {
        1: "Januar, January, Jan",
        2: "Februar, February, Feb",
        3: "März, Maerz, March, Mär, Mrz, Mar",
        4: "April, Apr",
        5: "Mai, May",
        6: "Juni, June, Jun",
        7: "Juli, July, Jul",
        8: "August, Aug",
        9: "September, Sept, Sep",
        10: "Oktober, October, Okt, Oct",
        11: "November, Nov",
        12: "Dezember, December, Dez, Dec",
    }
)
def test_the_name_of_a_month(word, meant):
    assert day_of(f"15. {word} 2027") == date(2027, meant, 15)


@each(
    {
        1: "Montag, Mo, Monday, Mon",
        2: "Dienstag, Di, Tuesday, Tue",
        3: "Mittwoch, Mi, Wednesday, Wed",
        4: "Donnerstag, Do, Thursday, Thu",
        5: "Freitag, Fr, Friday, Fri",
        6: "Samstag, Sonnabend, Sa, Saturday, Sat",
        7: "Sonntag, So, Sunday, Sun",
    }
)
def test_a_weekday_before_the_date(word, meant):
    assert day_of(f"{word}, {meant}.2.2027") == date(2027, 2, meant)
