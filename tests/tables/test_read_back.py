from decimal import Decimal

import pytest

import redispatch
from tests.support import SOLAR, WIND, run, utc
from tests.tables.sheets import FIELDS, OUTAGE, SUMMER, but, curve, points, read_back, table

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
    assert found.lines()[-1] == "and 25 more series of 25 resources, converted from kW"


def test_the_command_prints_it_apart_from_the_document_unless_it_is_quiet():
    text = table(header="Plan\x1b[2J\nZeit;kW", row=T + ";250")
    result = run("build", "-", *options(FIELDS), stdin=text)
    assert "converted" not in result.stdout
    assert "always 0.25 MW, converted from kW, 6 MWh in all" in result.stderr
    assert "\x1b" not in result.stderr
    assert run("build", "-", *options(FIELDS), "--quiet", stdin=text).stderr == ""


def test_the_codes_that_names_chose_are_shown_for_every_name():
    text = table(header="Zeit;PROD;Pmax;Pmin;+RDV;-RDV;-wRDV;+BES", row=T + ";1" * 7)
    assert read_back(text, but(FIELDS, "BusinessType")).lines()[-1] == (
        "  -wRDV (BusinessType Z05, Direction A02), +BES (BusinessType A79, Direction A01)"
    )


def test_a_conversion_of_some_rows_is_named():
    text = "von;bis;Wert\n21.12.2026;21.12.2026;3 MW\n22.12.2026;22.12.2026;800 kW"
    assert read_back(text, OUTAGE).series[0].converted_from == "kW"


def test_the_flags_that_are_passed_over_are_named():
    text = table(header="Zeit;MW;Status", row=T + ";1;W").replace(";W\n", ";F\n", 1)
    (flags,) = read_back(text).passed_over
    assert flags.why == "a column of flags (F, W)"


def test_a_unit_that_only_the_name_of_the_file_has_gets_a_remark(tmp_path):
    (tmp_path / "plan_kW.csv").write_text(table())
    found = []
    redispatch.build(tmp_path / "plan_kW.csv", FIELDS, read_back=found.append)
    assert "speaks of kW" in found[0].remarks[0]


ORDER = FIELDS | {
    "Format": "activation",
    "DocumentType": "A96",
    "SenderRole": "A18",
    "ProcessType": "A41",
    "Status": "A10",
    "Direction": "A01",
}
ORDER = but(ORDER, "DocumentDateTime", Created="2026-12-20T10:00:00Z")


def test_a_setpoint_without_a_reason_gets_a_remark():
    text = table(header="Zeit;MW;ReasonCode", row=T + ";3;Z09").replace("00:15;3;Z09", "00:15;3;")
    (remark,) = read_back(text, ORDER | {"BusinessType": "A85"}).remarks
    assert remark == "row 3, column B (MW): a value without a reason counts as no measure"


def test_a_reason_from_an_option_holds_where_there_is_a_measure():
    text = table(row=T + ";0").replace("00:15;0", "00:15;3")
    fields = ORDER | {"BusinessType": "A46", "Reason/code": "Z09"}
    assert [bool(point.reasons) for point in points(text, fields)] == [False, True] + [False] * 94
    with pytest.raises(redispatch.CannotBuild, match="0 may or may not be a measure"):
        points(text, fields | {"BusinessType": "A85"})


@pytest.mark.parametrize(
    ("given", "line"),
    [
        ("feed-in", "setpoint for feed-in (BusinessType A85, Direction A01)"),
        ("A01 (setpoint for feed-in)", "setpoint for feed-in (BusinessType A85, Direction A01)"),
        ("down", "setpoint for withdrawal (BusinessType A85, Direction A02)"),
    ],
)
def test_a_setpoint_is_read_back_with_what_it_limits_and_no_energy(given, line):
    text = table(header="Zeit;MW;ReasonCode", row=T + ";3;Z09")
    (series,) = read_back(text, ORDER | {"BusinessType": "A85", "Direction": given}).series
    assert (series.lines()[0].endswith(line), series.energy) == (True, None)


def test_an_event_is_listed_with_its_reason_and_its_remark():
    text = "von;bis;kW;Grund;Bemerkung\n11.01.2027 08:00;13.01.2027 16:00;3600;B19;täglich, nachts in Betrieb"
    found = read_back(text, OUTAGE)
    assert found.lines()[1:3] == [
        "  read as German local time, converted from kW, 201.6 MWh in all",
        "event: DWINDRAD014, 2027-01-11 08:00–2027-01-13 16:00 (56 h), 3.6 MW, "
        'foreseen maintenance (B19), "täglich, nachts in Betrieb"',
    ]
    assert "\n".join(found.lines()).count("nachts") == 1


@pytest.mark.parametrize(
    "text",
    [
        "Zeit;MW\n21.12.2026 08:00;3\n21.12.2026 16:00;0",
        curve([0] * 32 + [3] * 32 + [0] * 32),
    ],
    ids=["changes", "steps"],
)
def test_an_event_is_found_however_it_is_listed(text):
    (event,) = read_back(text, OUTAGE).events
    assert (event.start, event.end, event.power) == (utc(2026, 12, 21, 7), utc(2026, 12, 21, 15), 3)


def test_of_many_events_those_with_a_remark_are_shown():
    rows = [f"{day}.01.2027 08:00;{day}.01.2027 09:00;3;" for day in range(1, 31)]
    found = read_back("\n".join(["von;bis;MW;Bemerkung", *rows]) + "nur bei Frost", OUTAGE)
    assert len(found.events) == 30
    assert len(found.lines()) <= 24
    assert "nur bei Frost" in "\n".join(found.lines())


def test_the_remarks_of_other_tables_are_quoted_within_a_screen():
    found = read_back(table(header="Zeit;MW;Bemerkung", row=T + ";1;Hinweis {n}"))
    assert 'row 2, column C (Bemerkung) remarks "Hinweis 0"' in found.lines()
    assert (len(found.quoted), len(found.lines())) == (96, 24)


def test_the_period_of_a_table_in_utc_is_said_to_be_in_german_time():
    text = table(SUMMER, 96, "Zeit (UTC);kW", "{u:%d.%m.%Y %H:%M};{kw}")
    (series,) = read_back(text).series
    assert series.lines()[1] == "  2027-06-15 00:00–24:00 German time, read as UTC"


def test_a_name_of_a_reserve_shows_the_area_that_it_chose():
    (series,) = read_back(table(header="Zeit;+PRL"), but(FIELDS, "BusinessType")).series
    assert series.kind["AcquiringArea"] == "10YCB-GERMANY--8"
