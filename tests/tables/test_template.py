"""Templates in both languages, filled in and built."""

import csv
import io
import re
from datetime import date, datetime, timedelta
from decimal import Decimal

import pytest

import redispatch
from redispatch import CannotBuild, Doubtful, build, template
from redispatch.core.days import BERLIN
from redispatch.core.formats import layout_of
from redispatch.core.xsd import catalogue
from redispatch.tables.headings.format_fields import fields_of
from tests.support import PLANT, PROVIDER, ROOT, SOLAR, TENNET, WIND, run, utc
from tests.tables.templates import DAY, LINE, Sheet, at, filled, options, with_fields

SPRING, AUTUMN = date(2026, 3, 29), date(2026, 10, 25)
WITH_SERIES = [entry for entry in redispatch.all_versions() if layout_of(entry.format).series]
NEWEST = list({entry.format: entry for entry in WITH_SERIES}.values())
IN_ROWS = ("Kaskade", "Kostenblatt", "Unavailability_MarketDocument")
STORED = ROOT / "tests/tables/stored/templates"
LANGUAGES = ["en", "de"]


def strictly(source, day=DAY):
    """The documents, made on the day before, with neither a doubt nor a warning."""
    return build(source, {"Created": f"{day - timedelta(1)}T10:00:00Z"}, strict=True)


def some_day(entry):
    return entry.first_day + timedelta(10)


def fields_of_series(document):
    """The fields of each series, by its identification."""
    return list({point.series: point.fields for point in redispatch.points(document)}.values())


@pytest.mark.parametrize("language", LANGUAGES)
@pytest.mark.parametrize("entry", WITH_SERIES, ids=str)
def test_filled_in_it_builds_without_a_doubt(entry, language):
    day = some_day(entry)
    (document,) = strictly(filled(entry.format, day, language).data, day)
    report = redispatch.validate(document)
    assert (report.format, report.version) == (entry.format, entry.version)
    points = list(redispatch.points(document))
    if entry.format in IN_ROWS:
        given = [point for point in points if point.value]
        assert {point.value for point in given} == {Decimal("0.01")}
        assert given[0].start.astimezone(BERLIN).replace(tzinfo=None) == at("10:00", day)
        assert given[-1].end - given[0].start == timedelta(hours=1)
    elif entry.format == "Beschaffungsvorbehalt":
        assert [point.value for point in points] == ["A22", "A21"] * 48
    else:
        assert [point.value * 100 for point in points][-96:] == list(range(1, 97))


@pytest.mark.parametrize("entry", NEWEST, ids=str)
def test_the_languages_of_sheet_and_program_change_nothing(entry):
    day = some_day(entry)
    english, german = (filled(entry.format, day, language).data for language in LANGUAGES)
    with redispatch.language("de"):
        assert strictly(english, day) == strictly(german, day)
        expected = strictly(english, day)
    assert strictly(german, day) == expected


@pytest.mark.parametrize("language", LANGUAGES)
@pytest.mark.parametrize("entry", NEWEST, ids=str)
def test_meanings_alone_do_as_well_as_the_entries_of_the_lists(entry, language):
    day = some_day(entry)
    sheet = filled(entry.format, day, language)
    expected = strictly(sheet.data, day)
    for cells in (*sheet.fields.values(), *sheet.rows):
        for cell in cells:
            if cell.value in options(cell):
                cell.value = cell.value.partition(" (")[2].removesuffix(")")
    assert strictly(sheet.data, day) == expected


@pytest.mark.parametrize("entry", NEWEST, ids=str)
def test_saved_as_german_csv_it_builds(entry):
    def shown(value):
        if isinstance(value, datetime):
            return f"{value:%d.%m.%Y %H:%M}"
        if isinstance(value, float):
            return str(value).replace(".", ",")
        return value

    day = some_day(entry)
    sheet = filled(entry.format, day, "de")
    text = io.StringIO()
    csv.writer(text, delimiter=";").writerows(map(shown, row) for row in sheet.book.active.values)
    assert strictly(text.getvalue().encode("cp1252"), day) == strictly(sheet.data, day)


@pytest.mark.parametrize("entry", WITH_SERIES, ids=str)
def test_each_label_names_its_field_and_none_is_an_element_name(entry):
    names = fields_of(entry, layout_of(entry.format, entry.version).series[0])
    for field, label in names.labels.items():
        assert [names.column(wording) for wording in label] == [field, field]
    sheet = Sheet(template(entry.format, DAY, version=entry.version))
    known = {label.english for label in names.labels.values()}
    assert set(sheet.fields) - known <= {"Format", "Format version", "Status"}


@pytest.mark.filterwarnings("ignore::UserWarning")
@pytest.mark.parametrize("stored", sorted(STORED.glob("*.xlsx")), ids=lambda path: path.name)
def test_a_stored_template_still_builds(stored):
    """Those of v1 have the names of elements, and those of v2 everyday labels."""
    expected = stored.with_name(stored.name.partition(".")[0] + ".xml")
    created = re.search(r"[-0-9]+T10:00:00Z", expected.read_text("utf-8"))[0]
    fields = {"Identification": "STORED", "Created": created}
    assert build(stored, fields) == [redispatch.parse(expected)]


@pytest.mark.parametrize("language", LANGUAGES)
@pytest.mark.parametrize(
    ("day", "count", "end"),
    [(SPRING, 92, utc(2026, 3, 29, 22)), (AUTUMN, 100, utc(2026, 10, 25, 23))],
)
def test_a_day_on_which_clocks_change_has_its_rows(day, count, end, language):
    points = list(redispatch.points(*strictly(filled("plan", day, language).data, day)))
    assert [point.value * 100 for point in points] == list(range(1, count + 1))
    assert points[-1].end == end


def test_a_plan_has_a_column_for_each_name_that_is_chosen():
    sheet = with_fields("Fahrplan", language="de").put_values(3)
    for column, heading in enumerate(
        ["Pmax [MW]", "+RDV [MW]", "-PRL [MW]", "Pdar (Wind) [MW]"], 2
    ):
        assert heading in options(sheet.headings[column])
        sheet.headings[column].value = heading
        sheet.put_values(4, column)
    found = fields_of_series(*strictly(sheet.data))
    assert [(fields["BusinessType"], fields.get("Direction")) for fields in found] == [
        ("A01", None),
        ("A61", "A01"),
        ("A77", "A01"),
        ("A11", "A02"),
        ("A93", None),
    ]
    assert {fields["ResourceObject"] for fields in found} == {WIND}


def test_a_plan_takes_a_series_without_a_name():
    sheet = with_fields("plan").put_values(40)
    sheet.put({"Document type": "Z08", "Sender role": "A18", "Kind of series": "B59"})
    sheet.put({"Direction": "A01", "ID of the grid element": LINE})
    sheet.headings[1].value = options(sheet.headings[1])[-1]
    (fields,) = fields_of_series(*strictly(sheet.data))
    assert (fields["BusinessType"], fields["MeasurementUnit"]) == ("B59", "P1")


def outage(resource, start, end, megawatts, reason):
    row = {"Resource": resource, "From": start, "To": end}
    return row | {"Missing power [MW]": megawatts, "Reason": reason}


@pytest.mark.parametrize("language", LANGUAGES)
def test_an_outage_is_one_row(language):
    sheet = with_fields("Ausfall", language=language)
    sheet.put(outage(WIND, at("08:00"), at("10:00"), 4.2, "B18"))
    sheet.put(outage(SOLAR, at("22:00"), at("06:00", date(2026, 12, 22)), 2, "B19"), row=1)
    first_day, second_day = strictly(sheet.data)
    assert [fields["businessType"] for fields in fields_of_series(first_day)] == ["A54", "A53"]
    missing = [point for point in redispatch.points(second_day) if point.value]
    assert (missing[0].start, missing[-1].end) == (utc(2026, 12, 21, 23), utc(2026, 12, 22, 5))


def test_another_reason_needs_the_last_column():
    sheet = with_fields("outage", language="de")
    sheet.put(outage(WIND, at("08:00"), at("10:00"), 4.2, "Z01"))
    with pytest.raises(CannotBuild, match="missing: Geplant oder ungeplant"):
        build(sheet.data)
    (fields,) = fields_of_series(*strictly(sheet.put({"Planned or unplanned": "A54"}).data))
    assert (fields["businessType"], fields["Reason/code"]) == ("A54", "Z01")


def test_a_row_that_lacks_a_field_is_named():
    sheet = filled("outage").put(outage(SOLAR, at("12:00"), at("13:00"), 1, None), row=1)
    row = sheet.rows[1][0].row
    with pytest.raises(CannotBuild, match=f"^row {row}, .*missing: Planned or unplanned"):
        build(sheet.data)


def test_a_reason_in_free_text_is_said_to_be_lost():
    sheet = filled("outage").put({"Reason": "Getriebeschaden", "Planned or unplanned": "A54"})
    understood = []
    build(sheet.data, read_back=understood.append)
    assert any("the document gives no reason" in remark for remark in understood[0].remarks)


def test_an_outage_without_an_end_is_blamed_before_later_ones():
    sheet = with_fields("outage").put(outage(WIND, at("08:00"), None, 1, "B18"))
    sheet.put(outage(WIND, at("12:00"), at("13:00"), 2, "B18"), row=1)
    with pytest.raises(CannotBuild, match=f"row {sheet.rows[0][0].row}, column C.*has no end"):
        build(sheet.data)


def test_two_resources_in_one_cell_are_too_long_and_no_time():
    sheet = filled("outage").put({"Resource": f"{WIND}, {SOLAR}"})
    with pytest.raises(redispatch.InvalidDocument, match="has 24 characters; expected at least"):
        build(sheet.data)


def test_the_process_type_follows_from_the_type_and_is_never_asked_for():
    sheet = filled("outage").put({"Process type": None})
    (document,) = strictly(sheet.data)
    assert b">A26<" in redispatch.serialize(document)
    with pytest.raises(CannotBuild, match=r"missing: Document type \(A67 market-driven") as error:
        build(sheet.put({"Document type": None}).data)
    assert "Process" not in str(error.value)


def test_an_adjustment_to_zero_is_read_back():
    sheet = with_fields("outage", fields={"DocumentType": "A67"}).put({"Reason": "Z08"})
    assert "Planned or unplanned" not in sheet.fields
    sheet.put_values(3).rows[40][1].value = 0
    understood = []
    build(sheet.data, read_back=understood.append)
    assert [event.power for event in understood[0].events] == [3, 0, 3]


@pytest.mark.parametrize(
    ("rows", "is_doubted"),
    [
        ("Von;Bis;MW\n21.12.2026 08:00;21.12.2026 16:00;3", True),
        ("Von;Bis;MW\n21.12.2026 00:00;21.12.2026 16:00;3", True),
        ("Zeit;MW\n21.12.2026 08:00;3\n21.12.2026 16:00;0", True),
        ("Von;Bis;MW\n21.12.2026 00:00;22.12.2026 00:00;3", False),
        ("Zeit;MW\n21.12.2026 00:00;3\n21.12.2026 16:00;0", False),
    ],
)
def test_an_adjustment_that_leaves_time_out_is_doubted(rows, is_doubted):
    fields = {"Format": "outage", "DocumentType": "A67", "Resource": WIND, "Area": TENNET}
    fields |= {"Sender": PLANT, "SenderRole": "A27", "Receiver": PROVIDER, "ReceiverRole": "A39"}
    understood = []
    build(rows.encode(), fields, read_back=understood.append)
    assert [doubt.kind for doubt in understood[0].doubts] == ["time-left-out"] * is_doubted


def test_a_price_is_read_back_in_words():
    kind = {"Kind of cost": "Z01", "Direction": "A01", "Operating mode or start": "Z03"}
    understood = []
    with redispatch.language("de"):
        build(filled("costs").put(kind).data, read_back=understood.append)
    assert understood[0].series[0].name == "Anfahrkosten, hoch, Kaltstart"


def test_the_command_takes_a_word_for_the_day(tmp_path):
    assert run("template", "plan", "--day", "morgen", "-o", tmp_path / "plan.xlsx").exit_code == 0


def test_rows_of_missing_power_never_become_an_adjustment():
    sheet = filled("outage")
    assert not any("A67" in entry for entry in options(sheet.fields["Document type"][0]))
    with pytest.raises(CannotBuild, match="an adjustment gives the feed-in"):
        build(sheet.put({"Document type": "A67"}).data)


@pytest.mark.parametrize("version", ["1.0c", "1.1b"])
def test_an_adjustment_has_a_row_for_each_quarter_hour(version):
    day = some_day(catalogue.find("outage", version))
    sheet = with_fields("outage", day, fields={"DocumentType": "A67"}).put({"Reason": "Z08"})
    (document,) = strictly(sheet.put_values(3).data, day)
    assert len(sheet.rows) == 96
    assert {point.value for point in redispatch.points(document)} == {3}


@pytest.mark.parametrize("language", LANGUAGES)
def test_a_price_is_one_row_and_its_unit_follows_its_kind(language):
    sheet = with_fields("costs", language=language)
    kinds = [("A01", "A02", "Z01"), ("Z01", "A01", "Z03"), ("Z02", None, None)]
    for row, (kind, direction, status) in enumerate(kinds):
        sheet.put({"Resource": WIND, "From": at("00:00"), "Price": 40 + row}, row)
        sheet.put({"To": at("00:00", date(2027, 1, 1)), "Kind of cost": kind}, row)
        sheet.put({"Direction": direction, "Operating mode or start": status}, row)
    (document,) = strictly(sheet.data)
    units = [fields["MeasurementUnit"] for fields in fields_of_series(document)]
    assert units == ["Z02", "Z01", "Z03"]
    assert list(redispatch.points(document))[-1].end == utc(2026, 12, 31, 23)


@pytest.mark.parametrize(
    ("language", "for_delta", "for_setpoint"),
    [
        ("en", ["A01 (up)", "A02 (down)"], ["A01 (feed-in)", "A02 (withdrawal)"]),
        ("de", ["A01 (hoch)", "A02 (runter)"], ["A01 (Einspeisung)", "A02 (Entnahme)"]),
    ],
)
def test_a_setpoint_has_directions_of_its_own(language, for_delta, for_setpoint):
    sheet = filled("call-off", language=language)
    (direction,) = sheet.fields["Direction"]
    assert options(direction) == for_delta
    assert options(sheet.put({"Delta or setpoint": "A85"}).fields["Direction"][0]) == for_setpoint
    for text in (for_setpoint[0], for_setpoint[0][5:-1]):
        direction.value = text
        assert fields_of_series(*strictly(sheet.data))[0]["Direction"] == "A01"


@pytest.mark.parametrize(("kind", "entry"), [("A85", "A02 (runter)"), ("A46", "A01 (feed-in)")])
def test_a_direction_that_is_left_from_the_other_list_is_doubted(kind, entry):
    sheet = filled("call-off").put({"Delta or setpoint": kind, "Direction": entry})
    with pytest.raises(Doubtful, match=r"doubt direction: .*choose it again"):
        strictly(sheet.data)


def test_identifiers_are_text():
    assert Sheet(template("plan", DAY)).fields["Sender"][0].number_format == "@"


@pytest.mark.parametrize(("language", "label"), [("en", "Sender"), ("de", "Absender")])
@pytest.mark.parametrize("entry", NEWEST, ids=str)
def test_left_unfilled_build_names_the_labels_that_are_missing(entry, language, label):
    with redispatch.language(language):
        blank = template(entry.format, some_day(entry))
    with pytest.raises(CannotBuild, match=f"missing: {label}[, ]") as caught:
        build(blank)
    assert len(caught.value.args) < 6


@pytest.mark.parametrize(
    ("name", "day", "output", "words"),
    [
        ("acknowledgement", "2026-12-21", "x.xlsx", "no template"),
        ("status_request", "2026-12-21", "x.xlsx", "no template"),
        ("invoice", "2026-12-21", "x.xlsx", "unknown format"),
        ("kaskade", "2022-01-01", "x.xlsx", "no known version"),
        ("kaskade", "31.02.2026", "x.xlsx", "not a day"),
        ("kaskade", "2026-12-21", "x.csv", ".xlsx"),
    ],
)
def test_the_command_says_why_it_writes_nothing(tmp_path, name, day, output, words):
    result = run("template", name, "--day", day, "-o", tmp_path / output)
    assert (result.exit_code, words in result.stderr, list(tmp_path.iterdir())) == (2, True, [])


def test_master_data_gets_its_empty_workbook(tmp_path):
    assert (
        run("template", "stammdaten", "--day", "21.12.2026", "-o", tmp_path / "m.xlsx").exit_code
        == 0
    )
    with pytest.raises(CannotBuild, match="missing"):
        build(tmp_path / "m.xlsx")
