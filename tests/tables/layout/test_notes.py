"""The rows around a table's data: where the table begins, and what its notes and totals do."""

from datetime import timedelta

import pytest

from redispatch import CannotBuild, build, export, parse
from tests.support import SOLAR, WIND, example
from tests.tables.sheets import (
    FIELDS,
    OUTAGE,
    WINTER,
    blocks,
    built,
    but,
    counting,
    local_times,
    points,
    quarter_hours,
    read_back,
    table,
    values,
    workbook,
)

T, END = "{t:%d.%m.%Y %H:%M}", "{end:%d.%m.%Y %H:%M}"
MW, KW, UTC = T + ";{n},5", T + ";{kw}", "{u:%d.%m.%Y %H:%M};{n},5"
BY_CLOCK = "{t:%H:%M};{n},5"
CLOCKS = ";".join(f"{t:%H:%M}" for t in local_times(WINTER, 96))
VALUES = ";".join(f"{n},5" for n in range(96))
POSITIONS = ";".join(map(str, range(1, 97)))
NEXT_DAY = WINTER + timedelta(days=1)


def under(header, row=MW):
    return table(header=header, row=row)


def interrupted(text, by):
    """The table with further lines at noon."""
    lines = text.splitlines()
    return "\n".join([*lines[:-48], by, *lines[-48:]])


ONE_DAY = {
    # Above the table
    "a year in the title": under("Fahrplan;2026\nZeit;MW"),
    "a number with its unit in the title": under("Netzebene;20 kV\nZeit;MW"),
    "a short name that resembles a field": under("Unt;Nordfeld\nZeit;MW"),
    "a word for values that resembles a field": under("Quantity;Leistung\nZeit;MW"),
    "a merged label": under("Einheit;Einheit;kW\nZeit;Wert", KW),
    "a merged detail": under("Kunde;Kunde;4711\nZeit;MW"),
    "two fields in a row": under("Revision;2;Einheit;kW\nZeit;Wert", KW),
    "a detail after a field": under("Einheit;kW;Kunde;4711\nZeit;Wert", KW),
    "two fields over three columns": under("Revision;2;Einheit;kW\nZeit;Wert;Status;Bemerkung", KW + ";W;gut"),
    "a detail with a colon": under("Kunde: 4711\nZeit;MW"),
    "a field after other words": under("Fahrplan Revision: 2\nZeit;MW"),
    "a field of two words": under("Revision Nr: 2\nZeit;MW"),
    "a rating in a title": under("Nennleistung: 200000 kW\nZeit;MW"),
    "a rating with its unit": under("Nennleistung [kW];200000\nZeit;MW"),
    "a rating in another unit": under("Nennleistung;200000;kW\nZeit;MW"),
    "a dated source in another zone": under("Quelle;Leitsystem 20.12.2026 UTC\nZeit;MW"),
    "a source with the zone": under("Quelle;Leitsystem (UTC)\nZeit;MW", UTC),
    "a rating in a title, with its unit in brackets": under("Nennleistung [kW]: 200000\nZeit;MW"),
    "a source in words": under("Quelle;Pmax-Rechner\nZeit;MW"),
    "the day of printing": under("Fahrplan, Datum: 20.12.2026\nZeit;MW"),
    "the zone beside the day's label": under("Datum (UTC);21.12.2026\nZeit;MW", UTC),
    "the unit beside the day's label": under("Datum (kW);21.12.2026\nZeit;Wert", "{t:%H:%M};{kw}"),
    "the weekday beside the day": under("Datum;21.12.2026;Montag\nZeit;MW", BY_CLOCK),
    "a sum beside the day": under("Datum;21.12.2026;Summe\nZeit;MW;MW", BY_CLOCK + ";99"),
    "a number with its unit alone": under("Netzebene;20 MW\nZeit;MW"),
    "a line of dashes": under("Fahrplan\n-----\nZeit;MW"),
    "the span of the table": under("Zeitraum;21.12.2026;22.12.2026\nZeit;MW"),
    "a header that is only a title": under("Zeit;Plan\nZeit;MW"),
    "a long text": under("Bitte beachten Sie die Hinweise\n" * 1100 + "Zeit;MW"),
    # The header
    "no header": under("").lstrip(),
    "no header under a title": under("Werte in kW", KW),
    "no header under a detail": under("Kunde;4711"),
    "no header under a field": under("Einheit;kW", KW),
    "no header under a dated detail": under("Stand;20.12.2026"),
    "no header under a dated title": under("Fahrplan 21.12.2026", BY_CLOCK),
    "a heading over the values alone": under(";kW", KW),
    "an unknown header that begins with a detail": under("Kunde;Wann;kW", "Nord;" + KW),
    "a field as the first heading": under("Einheit;Zeit;Wert", "kW;" + KW),
    "values under their unit, without times": under("Datum;21.12.2026\nkW", "{kw}"),
    "values under a word, without times": under("Datum;21.12.2026\nLeistung", "{n},5"),
    "a unit below the header": under("Zeit;Wert\nkW", KW),
    "the day below the header": under("Zeit;MW\n21.12.2026", BY_CLOCK),
    "the day as a field below the header": under("Zeit;MW\nDatum;21.12.2026", BY_CLOCK),
    "a detail below the header": under("Pos;MW\nKunde;4711\nDatum;21.12.2026", "{pos};{n},5"),
    "a dated detail below the header": under("Anlage;Datum;Zeit;MW\nStand;20.12.2026", "Nord;{t:%d.%m.%Y;%H:%M};{n},5"),
    "a remark in the first column": under("Bemerkung;Zeit;MW", "Stand gestern;" + MW),
    "a total's word in a row of data": under("Art;Zeit;MW", "Gesamt;" + MW),
    # Between and below the data
    "a remark at noon": interrupted(under("Zeit;kW", KW), "Hinweis zur Mittagszeit"),
    "a detail at noon": interrupted(under("Zeit;kW", KW), "Kunde;4711"),
    "a stamp in the column of times": under("Anlage;Zeit;MW", "Nord;" + MW) + "Stand;20.12.2026 14:00",
    "a date below the data": under("Zeit;MW") + "21.12.2026",
    "a signature below the data": under("Zeit;MW") + "geprüft;Meier",
    "the header below the data": under("Zeit;kW", KW) + "Zeit;kW",
    "a numbered footnote": under("Zeit;Wert", KW) + "1) Angaben in kW",
    "a footnote under the remarks": under("Zeit;Wert;Bemerkung", KW + ";gut") + ";;Angaben in kW",
    "a field below the data": under("Zeit;Wert", KW) + "Einheit;kW",
    "a dated remark at noon": interrupted(under("Zeit;Wert;", KW + ";kW"), "Stand 20.12.2026"),
    "a page break at noon": interrupted(under("Plan\nZeit;Wert\n;kW", KW), "Plan\nZeit;Wert\n;kW"),
    "a footnote twice": under("Zeit;Wert", KW) + "Angaben in kW\nAngaben in kW",
    "a total after its day": under("Datum;Zeit;MW", "{t:%d.%m.%Y;%H:%M};{n},5") + "21.12.2026;Summe;4608",
    # Times from left to right
    "the zone over the first column": f"Zeitzone;Datum;{CLOCKS}\nMEZ;21.12.2026;{VALUES}",
    "the unit over the first column": f"Einheit;Datum;{CLOCKS}\nMW;21.12.2026;{VALUES}",
    "numbered columns with a prefix": "Datum;" + ";".join(f"QH{n:02}" for n in range(1, 97)) + f"\n21.12.2026;{VALUES}",
    "a repeated header of times": f"Datum;{CLOCKS}\n21.12.2026;{VALUES}\nDatum;{CLOCKS}",
    "a row of flags": f"21.12.2026\nZeit;{CLOCKS}\nMW;{VALUES}\nStatus" + ";W" * 96,
    "a row of ends": f"21.12.2026\nvon;{CLOCKS}\nbis;{CLOCKS[6:]};24:00\nMW;{VALUES}",
    "a footnote below a row": "21.12.2026\n" + f"Zeit;{CLOCKS}\nWert;" + ";".join(f"{n}500" for n in range(96)) + "\nAngaben in kW",
    "a gap before the times": f"Datum;;{CLOCKS};;\n21.12.2026;;{VALUES};;",
    "a total of one day": f"Datum;{CLOCKS}\n21.12.2026;{VALUES}\nSumme;{VALUES}",
}  # fmt: skip


@pytest.mark.parametrize("name", ONE_DAY)
def test_the_data_are_found_among_the_notes(name):
    found = [(point.start, point.value) for point in points(ONE_DAY[name])]
    assert found == list(zip(quarter_hours(WINTER, 96), counting(96), strict=True))


REFUSED = {
    "a number alone": (under("1000\nZeit;MW"), "row 1, column A.*no name"),
    "a code alone": (under("A04\nZeit;MW"), "row 1, column A.*no name"),
    "a code under an unknown name": (under("Art;A04\nZeit;MW"), "row 1, column B"),
    "a misspelt field in a title": (under("Regelzohne: Amprion\nZeit;MW"), "row 1, column A.*did you mean"),
    "another resource beside the day": (under(f"Datum {SOLAR};21.12.2026\nZeit;MW"), "row 1, column A"),
    "a header without rows": ("Zeit;MW", "no table"),
    "fields without a header": ("Revision;2\nLeistung", "no table"),
    "prose": ("Guten Tag\nanbei der Plan", "no table"),
    "a list of dates": ("21.12.2026\n22.12.2026", "no table"),
    "a value without its time": (interrupted(under("Zeit;MW"), ";7"), "row 50"),
    "a mistyped time without a value": (interrupted(under("Zeit;MW"), "21.12.2026 12:x;viel"), "row 50"),
    "a word in place of a time": (interrupted(under("Zeit;MW"), "mittags;7"), "row 50, column A"),
    "a mistyped first time": (under("Zeit;MW").replace("21.12.2026 00:00", "21.12.2026 0x:00"), "row 2, column A"),
    "no first time": (under("Zeit;MW").replace("21.12.2026 00:00", ""), "row 2"),
    "a cancelled quarter hour in a row of flags": (f"21.12.2026\nZeit;{CLOCKS}\nMW;{VALUES}\nStatus" + ";W" * 95 + ";ungültig", "row 4, column CS"),
    "a row with one value of 96": (f"Datum;{CLOCKS}\n21.12.2026;{VALUES}\n22.12.2026;7", "row 3"),
    "a total without a label among the times": (f"{CLOCKS}\n{VALUES}\nSumme;1", "no date"),
    "a row of words among rows of values": (f"Datum;{CLOCKS}\n21.12.2026;{VALUES}\n22.12.2026" + ";viel" * 96, "row 3"),
    "numbered columns that skip one": (f"Datum;{POSITIONS.replace(';50;', ';99;')}\n21.12.2026;{VALUES}", "row|no table"),
}  # fmt: skip


@pytest.mark.parametrize("name", REFUSED)
def test_a_row_that_leaves_the_meaning_open_is_named(name):
    text, place = REFUSED[name]
    with pytest.raises(CannotBuild, match=place):
        values(text)


@pytest.mark.parametrize(
    ("first", "between", "row"),
    [
        ("Einheit;MW\nZeit;Wert", "Einheit;kW", T + ";2000"),
        ("Einheit;MW\nZeit;Wert", "Einheit: kW", T + ";2000"),
        ("Werte in MW\nZeit;Wert", "Werte in kW", T + ";2000"),
        (";MW\nZeit;Nord", "Zeit;Leistung [kW]", T + ";2000"),
        ("Zeit;MW", "MW;Zeit", "2;" + T),
        ("Zeit;MW", "Leistung 22.12.2026", "{t:%H:%M};2"),
        ("Zeit;MW", "Datum;22.12.2026", "{t:%H:%M};2"),
        ("Zeit;MW", "Werte für den 22.12.2026", "{t:%H:%M};2"),
    ],
)
def test_a_note_between_two_days_holds_for_the_second(first, between, row):
    text = under(first, T + ";1") + table(NEXT_DAY, header=between, row=row)
    assert values(text) == [1] * 96 + [2] * 96


@pytest.mark.parametrize(
    ("first", "between", "row"),
    [
        ("Einheit;kW\nZeit;Wert", "Zeit;Leistung", T + ";2000"),
        ("Werte in kW\nZeit;Wert", "Zeit;Leistung", T + ";2000"),
        (";kW\nZeit;Wert", "Datum;22.12.2026\nZeit;Wert", T + ";2000"),
        ("Zeit;Wert\n;kW", "Seite 2\nZeit;Wert\n;kW", T + ";2000"),
        (";kW\nZeit;Wert", "Zeit;Leistung [MW]", T + ";2"),
    ],
)
def test_the_unit_above_the_first_table_holds_where_the_second_is_silent(first, between, row):
    text = under(first, T + ";1000") + table(NEXT_DAY, header=between, row=row)
    assert values(text) == [1] * 96 + [2] * 96


def test_a_title_between_two_tables_names_the_second_series():
    text = under("PROD\nZeit;MW", T + ";1") + under("Pmax", T + ";2")
    found = points(text, but(FIELDS, "BusinessType"))[::96]
    assert [(p.fields["BusinessType"], p.value) for p in found] == [("A01", 1), ("A61", 2)]


def test_a_row_of_footnotes_is_about_the_columns_above_it():
    text = under("Zeit;PROD;Pmax", T + ";1000;2") + ";kW;MW"
    assert values(text, but(FIELDS, "BusinessType")) == [1] * 96 + [2] * 96


def test_a_title_in_the_first_column_is_about_all_series():
    text = under("Werte in kW\nPROD;Pmax;Zeit", "1000;2000;" + T)
    assert values(text, but(FIELDS, "BusinessType")) == [1] * 96 + [2] * 96


def test_merged_values_of_a_field_are_no_further_labels():
    text = under(f"Ressource;{WIND};{WIND}\nEinheit;kW;kW\nZeit;PROD;Pmax", T + ";1000;2000")
    assert values(text, but(FIELDS, "BusinessType")) == [1] * 96 + [2] * 96


@pytest.mark.parametrize(
    "above", ["Identification;UTC", "Revision;2;Identification;UTC", "Plan, Identification: UTC"]
)
def test_the_value_of_a_field_is_no_zone(above):
    (document,) = built(under(f"{above}\nZeit;MW"))
    assert document.document_identification.v == "UTC"


def test_values_that_count_up_beside_a_time_are_no_header_of_hours():
    resources = [f"CWINDPARK{n:02}" for n in range(24)]
    text = under(";".join(["Zeit", *resources]), ";".join([T, *map(str, range(24))]))
    assert values(text, but(FIELDS, "ResourceObject"))[::96] == list(range(24))


FORM = "Beginn;21.12.2026 08:00\nEnde;21.12.2026 16:00\n"


@pytest.mark.parametrize(
    "text",
    [
        FORM + "Leistung;2",
        "Meldung einer Wartung\n" + FORM + "Leistung;2000\nAngaben in kW",
        FORM + "Leistung [kW];;2000\nBemerkung;Getriebe",
        FORM + "Zeit;MW\n21.12.2026 08:00;2\n21.12.2026 16:00;0",
        FORM + "von;bis;MW\n21.12.2026 08:00;21.12.2026 16:00;2",
        "Anlass;von;bis;MW\nRevision;21.12.2026 08:00;21.12.2026 16:00;2",
        "Anlass;von;bis;MW\nGesamtausfall;21.12.2026 08:00;21.12.2026 16:00;2",
        "Zeitraum;MW\n21.12.2026 08:00 - 21.12.2026 16:00;2",
        "21.12.2026 08:00 - 21.12.2026 16:00;2",
    ],
)
def test_one_outage_may_be_a_form_or_a_row(text):
    found = [block for block in blocks(text, OUTAGE) if block[2]]
    assert found == [("21.12.26 08:00", "21.12.26 16:00", 2)]


@pytest.mark.parametrize(
    ("text", "place"),
    [
        (FORM + "Leistung;;viel", "row 3, column C"),
        ("von;bis;MW\n21.12.2026;21.12.2026;2\n22.12.2026", "row 3"),
        ("Beginn;21.12.2026 08:00\nLeistung;2", "no table"),
        ("Ende;21.12.2026 16:00\nLeistung;2", "no table"),
    ],
)
def test_an_outage_that_lacks_a_part_is_refused(text, place):
    with pytest.raises(CannotBuild, match=place):
        blocks(text, OUTAGE)


def test_a_whole_day_called_gesamtausfall_is_no_total():
    text = (
        "Anlass;von;bis;MW\nWartung;21.12.2026;21.12.2026;1\nGesamtausfall;22.12.2026;22.12.2026;2"
    )
    assert values(text, OUTAGE) == [1, 2]


def test_the_hints_of_a_template_are_no_values_but_another_table_keeps_them():
    text = "Format;PlannedResourceScheduleDocument\nIdentification;P1;# at most 35 characters\n"
    (document,) = built(text + table())
    assert document.document_identification.v == "P1"
    (document,) = built("Identification;# 1\n" + table())
    assert document.document_identification.v == "# 1"
    assert values(
        "Format;PlannedResourceScheduleDocument\n# in kW\n" + under("Zeit;Wert", KW)
    ) == counting(96)


def test_a_line_without_words_is_not_listed_as_a_title():
    assert read_back(under("Revision: 2\n-----\nZeit;MW")).passed_over == []


def test_a_failed_formula_above_the_table_is_named():
    rows = [["#REF!"], *(line.split(";") for line in table().splitlines())]
    with pytest.raises(CannotBuild, match="row 1, column A"):
        values(workbook(rows))


def test_two_exports_may_be_joined_with_both_their_headers():
    documents = [parse(example("kostenblatt")) for _ in range(2)]
    documents[1].document_identification.v = "second"
    first, second = (export(document).decode("utf-8-sig") for document in documents)
    assert build((first + second).encode()) == documents
