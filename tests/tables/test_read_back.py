from decimal import Decimal

from tests.support import SOLAR, WIND, run, utc
from tests.tables.sheets import FIELDS, OUTAGE, SUMMER, but, read_back, table

T = "{t:%d.%m.%Y %H:%M}"


def options(fields):
    return [f"--set={name}={text}" for name, text in fields.items()]


def test_each_series_is_summed_up_over_its_days():
    text = table(SUMMER, 192, "Zeit (UTC);-RDV [kWh]", "{u:%d.%m.%Y %H:%M};{kwh}")
    (series,) = read_back(text, but(FIELDS, "BusinessType")).series
    assert series._asdict() == {
        "origin": "row 1, column B (-RDV [kWh])",
        "resource": WIND,
        "name": "-RDV",
        "kind": {"BusinessType": "A77", "Direction": "A02"},
        "start": SUMMER,
        "end": utc(2027, 6, 16, 22),
        "zone": "UTC",
        "times": None,
        "unit": "MW",
        "converted_from": "kWh",
        "minimum": Decimal("0.5"),
        "maximum": Decimal("191.5"),
        "energy": 192 * 96 / 4,
    }


def test_the_energy_of_an_event_counts_its_minutes():
    (series,) = read_back("von;bis;MW\n09.02.2027 07:20;11.02.2027 16:00;3", OUTAGE).series
    assert (series.minimum, series.maximum, series.energy) == (0, 3, 170)


def test_what_an_option_replaced_is_listed():
    found = read_back(table(header=f"Ressource;{SOLAR}\nBusinessType;A01\nZeit;MW"))
    assert [(o.field, o.replaced, o.value) for o in found.overridden] == [
        ("ResourceObject", SOLAR, WIND)
    ]


def test_all_that_is_passed_over_is_listed():
    header = "Wochenplan\nStand;20.12.2026\nNr;Zeit;Wert;Status;Bearbeitet durch;Summe"
    text = table(header=header, row="{pos};" + T + ";1;W;Nord;1") + "Gesamt;;96\nOhne Gewähr\n"
    assert {item.text for item in read_back(text).passed_over} == {
        *("Wochenplan", "Stand 20.12.2026", "Ohne Gewähr"),
        *("Nr", "Status", "Bearbeitet durch", "Summe", "Gesamt"),
    }


def test_an_unavailability_without_a_resource_gets_a_remark():
    (remark,) = read_back(table(), but(OUTAGE, "production_RegisteredResource.mRID")).remarks
    assert "names no resource" in remark


def test_a_large_table_stays_within_a_screen_but_the_data_has_it_all():
    header = ";".join(["Zeit", *(f"C{n:010} [kW]" for n in range(30))])
    found = read_back(table(header=header, row=T + ";1" * 30), but(FIELDS, "ResourceObject"))
    assert len(found.series) == 30
    assert len(found.lines()) <= 24
    assert found.lines()[-1] == "and 26 more series of 26 resources, converted from kW"


def test_the_command_prints_it_apart_from_the_document_unless_it_is_quiet():
    text = table(header="Plan\x1b[2J\nZeit;kW", row=T + ";250")
    result = run("build", "-", *options(FIELDS), stdin=text)
    assert "converted" not in result.stdout
    assert "0.25 to 0.25 MW, converted from kW, 6 MWh in all" in result.stderr
    assert "\x1b" not in result.stderr
    assert run("build", "-", *options(FIELDS), "--quiet", stdin=text).stderr == ""
