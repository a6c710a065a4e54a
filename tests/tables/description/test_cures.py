"""A refusal ends with the lines of a description, and the table builds once they are pasted."""

import json
import re
import tomllib
from datetime import timedelta
from decimal import Decimal

import pytest
from click.testing import CliRunner

import redispatch
from redispatch.cli import main
from redispatch.errors import CannotBuild
from tests.support import WIND
from tests.tables.sheets import (
    FIELDS,
    OUTAGE,
    SUMMER,
    WINTER,
    blocks,
    built,
    but,
    counting,
    local_times,
    points,
    table,
    values,
)

TIME = "{t:%d.%m.%Y %H:%M}"


def as_toml(fields):
    return "".join(f"{json.dumps(name)} = {json.dumps(text)}\n" for name, text in fields.items())


def refusal(data, fields=FIELDS):
    """The error for a table. In German, it must have the same lines to paste."""
    with pytest.raises(CannotBuild) as raised:
        built(data, fields)
    assert str(raised.value).endswith(raised.value.description)
    with redispatch.language("de"), pytest.raises(CannotBuild) as in_german:
        built(data, fields)
    assert keys_of(in_german.value) == keys_of(raised.value)
    return raised.value


def keys_of(error):
    """What the lines to paste say, those too that the user has to take the # from."""
    return tomllib.loads(re.sub(r"(?m)^# (?=\w+ = )", "", error.description))


def pasted(data, *choices, fields=FIELDS):
    """The fields with the lines at the end of their file, and each "?" replaced by a choice."""
    lines = refusal(data, fields).description
    assert lines.count('= "?"') == len(choices), lines
    if choices:
        assert "put your choice" in str(refusal(data, tomllib.loads(as_toml(fields) + lines)))
    for choice in choices:
        lines = lines.replace('= "?"', f"= {json.dumps(choice)}", 1)
    return tomllib.loads(as_toml(fields) + lines)


def day(header, cells, above="", **keys):
    return above + table(header=header, row=cells.replace("T;", TIME + ";"), **keys)


TWO_RUNS = day("Lauf;Zeit;kW", "früh;T;1") + day("", "spät;T;{kw}")
TWO_TIMED_RUNS = day("Lauf;Zeit;kW", "20.12.2026 06:00;T;1") + day("", "20.12.2026 09:00;T;{kw}")
DECEMBER_5 = WINTER - timedelta(days=16)


@pytest.mark.parametrize(
    ("data", "choices"),
    [
        (day("Zeit;WEA 1 [kW];WEA 2 [kW];WEA 3 [kW]", "T;{n}000;200;300"), []),
        (day("Zeit;Prognose [kW];Ist [kW]", "T;{kw};1"), ["Prognose [kW]"]),
        (day("Zeit;P10 [kW];P50 [kW]", "T;1;{kw}"), ["P50 [kW]"]),
        (day("Zeit;kW;kW", "T;1;{kw}"), ["C"]),
        (day("Zeit;Park gesamt [kW];WEA 1 [kW]", "T;{kw};1"), ["Park gesamt [kW]"]),
        (day("Zeit;Einspeisung [kW]", "T;-{kw}"), []),
        (day('Zeit;"P ""Süd"" \\ \n#1\x1b [kW]"', "T;-{kw}"), []),
        (day("Zeit;Wert;SoC [%]", "T;{n},5;50"), []),
        (day("Zeit;MW;Temperatur", "T;{n},5;3"), []),
        (day("Zeit;P [kW];Reserve [kW]", "T;{kw};"), []),
        (day("Zeit;P [kW];Schlüssel", "T;{kw};Z99"), []),
        (day("Zeit;P [kW];", "T;{kw};5"), ["P [kW]"]),
        (day("Zeit;Nennleistung [kW]", "T;{kw}"), ["B"]),
        (day("Zeit;Leistung [xy]", "T;{kw}"), ["kW"]),
        (day("Zeit;Leistung [Tsd. W]", "T;{kw}"), ["kW"]),
        (day("Zeit;Leistung [kW] [MW]", "T;{kw}"), ["kW"]),
        (day("Zeit;Arbeit", "T;{kwh}"), ["kWh"]),
        (day("Zeit;1-1:2.29.0", "T;{kwh}"), ["kWh"]),
        (day("Zeit;Wert", "T;{kw}", "Werte in Tsd. W\n"), ["kW"]),
        (day("Zeit;Wert;Bemerkung", "T;{kw};Angabe in kW {n}"), ["kW"]),
        (day("Zeit;Verbrauch [kW]", "T;{kw}"), ["A04"]),
        (day("Zeit;Regelleistung [kW]", "T;{kw}"), ["PROD"]),
        (day("Zeit;CSOLARSUE13 [kW]", "T;{kw}"), ["CSOLARSUE13"]),
        (day("Zeit;kW", "T;{kw}", "Prüfsumme;4711\n"), []),
        (day("Zeit;kW", "{u:%d.%m.%Y %H:%M};{kw}", "Zeiten in UTC\nPrüfsumme;4711\n"), ["UTC"]),
        (day("Zeit;kW", "{t:%Y_%m_%d %H-%M};{kw}"), []),
        (day("TS;kW", "{t:%Y_%m_%d %H-%M};{kw}"), []),
        (day("Zeit;kW", "{t:%d/%m/%Y %H:%M};{kw}", start=DECEMBER_5), ["%d/%m/%Y %H:%M"]),
        (day("Zeit Tokio;kW", "T;{kw}"), ["local"]),
        (day("Zeit;kW", "T;{kw}", "Zeitzone: UTC\nZeiten in MEZ\n"), ["local"]),
        (day("Zeit (MEZ);kW", "T;{kw}", start=SUMMER), ["local"]),
        (day("Datum;Tag;Uhrzeit;kW", "{t:%d.%m.%Y};01.01.2026;{t:%H:%M};{kw}"), [["A", "C"]]),
        (day("Lauf;Zeit;kW", "20.12.2026 06:00;T;{kw}"), ["Zeit"]),
        (day("Datum;Uhrzeit;kW", "{t:%Y_%m_%d;%H-%M};{kw}"), []),
        (day("Zeit;Letzte Wartung;kW", "T;01.02.2026;{kw}"), ["Zeit"]),
        (day("Zeit;PROD Pmax [kW]", "T;{kw}"), ["PROD"]),
        (day("Zeit;a [kW];Zeit;b [kW]", "T;{kw};{u:%d.%m.%Y %H:%M};2"), ["A", "B"]),
        (day("Zeit;Plan [kW];Ist [kW]", "T;{kw};{n}").replace("0\n", "x\n"), ["Plan [kW]"]),
        (day("Zeit;Anteil", "T;{n},5"), ["MW"]),
        (day("Zeit;10YDE-RWENET---I", "T;{n},5"), ["10YDE-RWENET---I"]),
        (TWO_RUNS, ["spät"]),
        (day("Anlage;Zeit;kW", "Nord;T;1") + day("", "Süd;T;{kw}"), ["Süd"]),
    ],
    ids=lambda value: value[:45] if isinstance(value, str) else "",
)
def test_the_pasted_lines_build_the_table(data, choices):
    assert values(data, pasted(data, *choices)) == counting(96)


@pytest.mark.parametrize("name", [WIND, "DWINDRAD014", "WEA 3"])
def test_the_number_in_a_name_is_not_proposed_as_an_hour(name):
    error = refusal(f"Anlage;Leistung [kW]\n{name};3600\n", OUTAGE)
    assert 'start = "?"' in error.description
    assert "time_format" not in error.description


def test_a_long_table_in_an_unknown_time_format_gets_its_format():
    data = day("Zeit;kW", "{t:%Y_%m_%d %H-%M};{kw}", count=288)
    assert values(data, pasted(data)) == counting(288)


def test_a_doubt_that_strict_refuses_gets_its_lines():
    data = day("Zeit;Wind [m/s];P [kW]", "T;7;{kw}")
    with pytest.raises(CannotBuild) as raised:
        built(data, strict=True)
    fields = tomllib.loads(as_toml(FIELDS) + raised.value.description)
    assert values(data, fields, strict=True) == counting(96)


def test_series_in_rows_go_by_their_headings():
    clocks = ";".join(f"{start:%H:%M}" for start in local_times(WINTER, 96))
    data = f"21.12.2026;{clocks}\nWEA 1 [kW]{';500' * 96}\nWEA 2 [kW]{';1500' * 96}\n"
    assert values(data, pasted(data, fields=FIELDS | {"Day": "21.12.2026"})) == [2] * 96


def test_signed_values_leave_the_side_to_the_user():
    data = day("Zeit;kW", "T;{kw}").replace(";500\n", ";-500\n")
    with pytest.warns(UserWarning, match="leaves out the negative values"):
        assert values(data, pasted(data, "positive")) == [0, *counting(96)[1:]]


def test_the_lines_keep_the_other_series():
    data = day("Zeit;PROD [kW];VERB [kW]", "T;{kw};-1000")
    fields = pasted(data, fields=but(FIELDS, "BusinessType"))
    assert values(data, fields) == counting(96) + [1] * 96


def test_the_lines_keep_the_keys_that_the_file_has():
    fields = FIELDS | {"table": {"start": "Zeit", "zone": "local", "series": [{"column": "kW"}]}}
    lines = refusal(TWO_TIMED_RUNS, fields).description
    assert "takes the place of the [table]" in lines
    keys = tomllib.loads(lines.replace('= "?"', '= "20.12.2026 09:00"'))["table"]
    assert keys == {"start": "Zeit", "zone": "local", "only": {"Lauf": "20.12.2026 09:00"}}
    assert values(TWO_TIMED_RUNS, FIELDS | {"table": keys}) == counting(96)


def test_times_that_may_be_starts_or_ends_get_a_line_for_each():
    data = day("Beginn;kW", "{end:%d.%m.%Y %H:%M};{kw}")
    lines = refusal(data).description
    assert "as ends do" in str(refusal(data, tomllib.loads(as_toml(FIELDS) + lines)))
    fields = tomllib.loads(as_toml(FIELDS) + lines.replace("# end =", "end ="))
    assert points(data, fields)[0].start == WINTER


@pytest.mark.parametrize(
    "data",
    [
        "Beginn;Dauer [h];MW\n12.01.2027 08:00;8;3,6\n",
        "Beginn;Länge [min];MW\n12.01.2027 08:00;480;3,6\n",
        "Beginn;Ende;MW\n2027_01_12 08-00;2027_01_12 16-00;3,6\n",
        "von;bis;MW;Status\n12.01.2027 08:00;16:00;3,6;\n13.01.2027 08:00;16:00;1;storniert\n",
    ],
)
def test_the_pasted_lines_build_an_outage(data):
    found = blocks(data, pasted(data, fields=OUTAGE))
    assert [block for block in found if block[2]] == [
        ("12.01.27 08:00", "12.01.27 16:00", Decimal("3.6"))
    ]


@pytest.mark.parametrize(
    ("data", "fields"),
    [
        (table().replace(";7,5", ";sieben"), FIELDS),
        (table().replace("21.12.2026 10:15", "21.12.2026 10:00"), FIELDS),
        ("Faktor;1000\n" + table(), FIELDS),
        ("Regelzohne: Amprion\n" + table(), FIELDS),
        ("von;bis;verfügbare Leistung [MW]\n12.01.2027 08:00;16:00;3,6\n", OUTAGE),
    ],
    ids=["a word", "a doubled time", "a factor", "a mistyped field", "the available power"],
)
def test_what_no_description_cures_gets_no_lines(data, fields):
    assert refusal(data, fields).description == ""


@pytest.mark.parametrize(
    ("data", "start"),
    [
        (day("Zeit (UTC);kW", "T;1"), 'row 1, column A: "Zeit (UTC)" gives the zone UTC'),
        (day("Zeit;kW", "T;1", "Zeiten in UTC\n"), 'row 1, column A: "Zeiten in UTC" gives the'),
        (day("Zeit;kW", "{t:%Y-%m-%dT%H:%M}Z;1"), 'row 2, column A (Zeit): "2026-12-21T00:00Z" g'),
    ],
    ids=["heading", "title", "cell"],
)
def test_a_zone_that_leaves_the_day_incomplete_is_named_with_its_cell(data, start):
    assert str(refusal(data)).startswith(start)


def test_the_commands_print_the_lines_bare_and_take_them(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "farm.csv").write_text(day("Zeit;WEA 1 [kW];WEA 2 [kW]", "T;{kw};1000"))
    (tmp_path / "plan.xml").write_bytes(redispatch.serialize(built(table())[0]))
    for command in (["build"], ["revise", "plan.xml", "--at=2026-12-20T10:00"]):
        fields = FIELDS if command == ["build"] else {"Resource": WIND}
        (tmp_path / "f.toml").write_text(as_toml(fields))
        arguments = [*command, "farm.csv", "--fields", "f.toml"]
        refused = CliRunner().invoke(main, arguments)
        lines = [line for line in refused.stderr.splitlines() if not line.startswith("farm.csv")]
        (tmp_path / "f.toml").write_text(as_toml(fields) + "\n".join(lines))
        result = CliRunner().invoke(main, arguments)
        assert (refused.exit_code, result.exit_code) == (1, 0)
        assert next(iter(redispatch.points(result.stdout_bytes))).value == Decimal("1.5")


@pytest.mark.parametrize(
    ("data", "keys"),
    [
        (day("Zeit;Zone;P [kW]", "T;Nord;{kw}"), {"column": "C"}),
        (day("Zeit;Einheit;P [kW]", "T;Block 1;{kw}"), {"column": "C"}),
        (day("Zeit;P;Einheit;Wind;Einheit", "T;{kw};kW;4;m/s"), {"column": "P"}),
        (day("Zeit;P;Ertrag;Einheit", "T;{kw};4;MWh"), {"column": "P", "unit": "kW"}),
        (day("Zeit (UTC);Werk CET [kW]", "{u:%d.%m.%Y %H:%M};{kw}"), {"column": "B"}),
    ],
)
def test_a_zone_or_unit_of_something_else_does_not_refuse_a_named_column(data, keys):
    assert values(data, FIELDS | {"table": {"series": [keys]}}) == counting(96)


@pytest.mark.parametrize(
    ("data", "keys"),
    [
        (day("Zeit;Zone;P [kW]", "T;MSK;{kw}"), {"column": "C"}),
        (day("Zeit;Zeitzone;P [kW]", "T;Ost;{kw}"), {"column": "C"}),
        (day("Zeit;P;Einheit", "T;{kw};kvar"), {"column": "P", "unit": "kW"}),
        (day("Zeit;P;Güte;Einheit", "T;{kw};7;Kilo"), {"column": "P"}),
    ],
)
def test_a_zone_or_unit_that_may_be_of_the_named_column_counts(data, keys):
    with pytest.raises(CannotBuild, match=r"is no (zone|unit)"):
        built(data, FIELDS | {"table": {"series": [keys]}})


@pytest.mark.parametrize(
    ("data", "choice"),
    [
        (day("Zeit;Zone;P [kW]", "T;Nord;{kw}"), "local"),
        (day("Zeit;Einheit;P [kW]", "T;Block 1;{kw}"), "kW"),
        (day("Zeit;Wert;Einheit", "T;{kw};kW") + day("", "T;7;m/s"), "kW"),
    ],
)
def test_a_column_of_zones_or_units_that_is_not_read_has_a_cure(data, choice):
    assert values(data, pasted(data, choice)) == counting(96)


def test_values_without_any_unit_are_offered_one():
    data, fields = day("Zeit;Leistung", "T;{kw}"), but(FIELDS, "MeasurementUnit")
    assert "missing: MeasurementUnit" in str(refusal(data, fields))
    assert values(data, pasted(data, "kW", fields=fields)) == counting(96)


@pytest.mark.parametrize("start", [WINTER, SUMMER])
def test_times_in_utc_that_do_not_say_so_are_offered_the_zone(start):
    data = day("Zeit;kW", "{u:%d.%m.%Y %H:%M};{kw}", start=start)
    lines = refusal(data).description.replace("# zone", "zone")
    assert values(data, tomllib.loads(as_toml(FIELDS) + lines)) == counting(96)


def test_times_with_an_offset_are_offered_no_zone():
    assert not refusal(day("Zeit;kW", "{u:%Y-%m-%dT%H:%M}+01:00;{kw}")).description


@pytest.mark.parametrize("direction", ["{n}", "NW"])
def test_the_direction_of_the_wind_is_no_field_beside_a_named_column(direction):
    data = day("Zeit;Richtung;kW", "T;" + direction + ";{kw}")
    assert values(data, FIELDS | {"table": {"series": [{"column": "kW"}]}}) == counting(96)


def test_a_series_that_the_direction_of_the_wind_splits_is_offered_its_name():
    data = day("Time;Direction;kW", "T;{n};{kw}")
    assert values(data, pasted(data)) == counting(96)


def test_a_faulty_duration_is_not_offered_as_a_time():
    data = "Beginn;Dauer [min];MW\n12.01.2027 08:00;1:30;1\n"
    assert not refusal(data, OUTAGE | {"table": {"duration": "Dauer [min]"}}).description


def test_a_rolling_forecast_is_told_of_its_whole_day():
    data = day("Zeit;kW", "T;1000", start=WINTER - timedelta(hours=14), count=192)
    assert "use --day 2026-12-21" in str(refusal(data))
    assert values(data, day="2026-12-21") == [1] * 96


def test_the_german_lines_have_german_comments_and_build_the_table():
    data = day("Zeit;Prognose [kW];Ist [kW]", "T;{kw};1")
    with redispatch.language("de"):
        lines = refusal(data).description
        fields = tomllib.loads(as_toml(FIELDS) + lines.replace('= "?"', '= "Prognose [kW]"'))
        assert values(data, fields) == counting(96)
    assert '# Ersetzen Sie jedes "?" durch Ihre Wahl.' in lines
    assert 'column = "?"  # etwa "Prognose [kW]", "Ist [kW]" oder [' in lines


def test_the_lines_for_several_signed_columns_say_how_to_add_them_up():
    several = refusal(day("Zeit;WEA 1 [kW];WEA 2 [kW]", "T;-{kw};-200"))
    single = refusal(day("Zeit;WEA 1 [kW]", "T;-{kw}"))
    assert "To add columns up" in several.description
    assert "To add columns up" not in single.description
