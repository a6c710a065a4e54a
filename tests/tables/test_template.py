import io
from datetime import date, datetime
from decimal import Decimal

import openpyxl
import pytest

import redispatch
from redispatch import CannotBuild, build, template
from redispatch.core.formats import layout_of
from redispatch.core.xsd import catalogue
from tests.support import OPERATOR, PLANT, PROVIDER, TENNET, WIND, run, utc

SPRING, AUTUMN = date(2026, 3, 29), date(2026, 10, 25)
WITH_SERIES = [entry for entry in redispatch.all_versions() if layout_of(entry.format).series]
LINE = "11TD1L000000123N"
# By heading; a pair is for two columns. A code is chosen from the cell's list.
ANSWERS = {
    **dict.fromkeys(("SenderIdentification", "sender_MarketParticipant.mRID"), PLANT),
    **dict.fromkeys(("ReceiverIdentification", "receiver_MarketParticipant.mRID"), PROVIDER),
    **dict.fromkeys(("ConnectingArea", "biddingZone_Domain.mRID", "InArea", "OutArea"), TENNET),
    **dict.fromkeys(("ResourceObject", "production_RegisteredResource.mRID"), WIND),
    "SenderRole": "A18",
    "ReceiverRole": "A39",
    "ResourceProvider": PLANT,
    "sender_MarketParticipant.marketRole.type": "A27",
    "receiver_MarketParticipant.marketRole.type": "A39",
    "InParty": "11XBEISPIEL-EIN9",
    "OutParty": "11XBEISPIEL-EIN9",
}
OWN_ANSWERS = {
    "ActivationDocument": {"BusinessType": "A46", "Direction": "A02", "ReasonCode": "Z05"},
    "PlannedResourceScheduleDocument": {"BusinessType": "A01", "SenderRole": "A27"},
    "Beschaffungsvorbehalt": {"AcquiringArea": "10YCB-GERMANY--8"},
    "Kostenblatt": {"BusinessType": "A01", "Direction": "A02", "Status": "Z01"},
    "Unavailability_MarketDocument": {"businessType": "A53", "Reason/code": "B19"},
    "Kaskade": {"businessType": "A01", "Reason/code": "Z19", "SenderIdentification": OPERATOR},
    "NetworkConstraintDocument": {
        "Direction": "A01",
        "ResourceObject": (LINE, WIND),
        "GridElement": (None, LINE),
        "ResourceProvider": None,
    },
}


def options(cell):
    for rule in cell.parent.data_validations.dataValidation:
        if cell.coordinate in rule:
            sheet, _, cells = rule.formula1.partition("!")
            return [row[0].value for row in cell.parent.parent[sheet][cells.replace("$", "")]]
    return []


def enter(cell, text):
    listed = options(cell)
    cell.value = next(o for o in listed if o.startswith(f"{text} ")) if listed and text else text


def parts(data):
    """The workbook, the rows of its fields by heading, its header and the rows below that."""
    book = openpyxl.load_workbook(io.BytesIO(data))
    rows = [
        [c for c in row if c.has_style and not str(c.value).startswith("#")]
        for row in book.active.rows
    ]
    split = rows.index([])
    return book, {row[0].value: row[1:] for row in rows[:split]}, rows[split + 1], rows[split + 2 :]


def saved(book):
    book.save(content := io.BytesIO())
    return content.getvalue()


def filled(entry, day):
    """As a user would. The values count the rows in thousandths, or switch on and off."""
    book, fields, header, body = parts(template(entry.format, day, version=entry.version))
    answers = ANSWERS | OWN_ANSWERS.get(entry.format, {})
    for heading, cells in fields.items():
        given = answers.get(heading)
        for cell, text in zip(
            cells, given if isinstance(given, tuple) else [given] * 2, strict=False
        ):
            if cell.value is None:
                enter(cell, text)
    times = {
        "Start": datetime.fromisoformat(f"{day} 10:00"),
        "End": datetime.fromisoformat(f"{day} 11:00"),
    }
    for number, row in enumerate(body, 1):
        for heading, cell in zip((cell.value for cell in header), row, strict=True):
            if heading == "Status":
                enter(cell, ("A21", "A22")[number % 2])
            elif cell.value is None:
                enter(cell, (times | answers).get(heading, number / 100))
    return book, header


@pytest.mark.parametrize("entry", WITH_SERIES, ids=str)
def test_filled_in_it_builds(entry):
    (document,) = build(saved(filled(entry, entry.first_day)[0]))
    report = redispatch.validate(document)
    assert (report.format, report.version) == (entry.format, entry.version)
    count = 1 if entry.format == "Kaskade" else 96
    expected = [Decimal(number) / 100 for number in range(1, count + 1)]
    if entry.format == "Beschaffungsvorbehalt":
        expected = ["A22", "A21"] * 48
    assert [point.value for point in redispatch.points(document)][-count:] == expected


@pytest.mark.parametrize(
    ("day", "count", "end"),
    [(SPRING, 92, utc(2026, 3, 29, 22)), (AUTUMN, 100, utc(2026, 10, 25, 23))],
)
def test_a_day_on_which_clocks_change_has_its_rows(day, count, end):
    book, _ = filled(catalogue.in_force("planned_resource_schedule", day), day)
    points = list(redispatch.points(*build(saved(book))))
    assert [point.value * 100 for point in points] == list(range(1, count + 1))
    assert points[-1].end == end


def test_the_heading_chooses_the_unit():
    book, (_, heading) = filled(catalogue.in_force("kostenblatt", AUTUMN), AUTUMN)
    assert options(heading) == ["Qty", "Qty [€]", "Qty [€/MWh]", "Qty [€/h]"]
    heading.value = "Qty [€/h]"
    assert next(redispatch.points(*build(saved(book)))).fields["MeasurementUnit"] == "Z03"


@pytest.mark.parametrize(
    ("kind", "direction", "status", "unit"),
    [("A01", "A02", "Z01", "Z02"), ("Z01", "A01", "Z03", "Z01"), ("Z02", None, None, "Z03")],
)
def test_the_unit_follows_the_kind_of_cost_that_is_chosen(kind, direction, status, unit):
    blank, _ = filled(catalogue.in_force("kostenblatt", AUTUMN), AUTUMN)
    book, fields, _, _ = parts(saved(blank))
    for name, code in {"BusinessType": kind, "Direction": direction, "Status": status}.items():
        enter(fields[name][0], code)
    assert next(redispatch.points(*build(saved(book)))).fields["MeasurementUnit"] == unit


def test_codes_come_with_meanings_and_identifiers_are_text():
    _, fields, _, _ = parts(template("activation", AUTUMN))
    assert fields["Version"][0].value == "1.1f"
    assert options(fields["Direction"][0]) == [
        "A01 (up)",
        "A02 (down)",
        "A01 (setpoint for feed-in)",
        "A02 (setpoint for withdrawal)",
    ]
    assert fields["SenderIdentification"][0].number_format == "@"


@pytest.mark.parametrize("name", ["activation", "kaskade", "network_constraint", "unavailability"])
def test_left_unfilled_build_names_what_is_missing(name):
    with pytest.raises(CannotBuild, match="missing") as caught:
        build(template(name, AUTUMN))
    assert "sender" in str(caught.value).lower()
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
