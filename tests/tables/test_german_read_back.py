"""The read-back, the doubts and the refusals of series in German."""

import pytest

import redispatch
from redispatch import CannotBuild
from tests.support import TURBINE, WIND
from tests.tables.sheets import (
    FIELDS,
    OUTAGE,
    QUARTER,
    WINTER,
    but,
    counting,
    read_back,
    table,
    values,
)

IN_KILOWATTS = table(header="Zeit;kW", row="{t:%d.%m.%Y %H:%M};{kw}")


@pytest.fixture(autouse=True)
def german():
    with redispatch.language("de"):
        yield


def test_the_read_back_has_german_dates_and_decimals():
    assert read_back(IN_KILOWATTS).lines() == [
        f"Zeile 1, Spalte B (kW): {WIND}, BusinessType A01",
        "  21.12.2026 00:00–24:00, Zeitzone: deutsche Zeit",
        "  0,5 bis 95,5 MW, umgerechnet aus kW, insgesamt 1152 MWh",
    ]


def test_the_figures_and_the_doubts_are_the_same_in_both_languages():
    def data():
        found = read_back(IN_KILOWATTS)
        outage = read_back("von;bis;Wert\n21.12.2026 08:00;21.12.2026 10:00;3,6", OUTAGE)
        series = [one._replace(origin="", zone="") for one in found.series + outage.series]
        return series, [doubt.kind for doubt in outage.doubts]

    in_german = data()
    with redispatch.language("en"):
        assert data() == in_german
    assert in_german[1] == ["no-unit"]


def test_an_event_and_its_doubt_are_in_german():
    lines = read_back("von;bis;Wert\n21.12.2026 08:00;21.12.2026 10:00;3,6", OUTAGE).lines()
    assert f"Ereignis: {TURBINE}, 21.12.2026 08:00–10:00 (2 h), 3,6 MW" in "\n".join(lines)
    assert lines[-1].startswith("Zweifel no-unit: Zeile 1, Spalte C (Wert): Für diese Werte ist")


def test_the_read_back_says_in_german_that_the_times_are_ends():
    (series,) = read_back(table(WINTER + QUARTER, header="Ende;MW")).series
    assert series.times == "jede Uhrzeit ist das Ende ihrer Viertelstunde"


@pytest.mark.parametrize(
    ("data", "words"),
    [
        (table(header="Zeit;Blindleistung"), '"Blindleistung" bezeichnet eine andere Größe'),
        (table(header="Zeit;€/MWh"), r"das ist ein Arbeitspreis"),
        (table(row="{t:%d.%m.%Y %H:%M};-1"), '"-1" ist negativ.*und 95 weitere'),
    ],
    ids=["another quantity", "another unit", "many alike"],
)
def test_a_refusal_is_in_german(data, words):
    with pytest.raises(CannotBuild, match=words):
        values(data)


def test_a_day_that_the_table_lacks_is_named_in_german():
    with pytest.raises(CannotBuild, match=r"keine Zeile für den 22\.12\.2026"):
        values(IN_KILOWATTS, day="2026-12-22")


def test_the_headings_that_german_advice_names_are_read():
    fields = but(FIELDS, "ResourceObject")
    row = "{t:%d.%m.%Y %H:%M};{end:%d.%m.%Y %H:%M};{n},5"
    timed = table(header=f"Ressource;{WIND}\nBeginn;Ende;MW", row=row)
    assert values(timed, fields) == counting(96)
    assert values(table(header="Tag;Position;MW", row="21.12.2026;{pos};{n},5")) == counting(96)
    with_total = table(header=f"Zeit;{WIND} [MW];Summe", row="{t:%d.%m.%Y %H:%M};{n},5;{n},5")
    assert values(with_total, fields) == counting(96)
