import csv
import io
import json
import random

import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st

import redispatch
from redispatch import CannotExport, build, export, parse
from redispatch.core.xsd import catalogue
from tests.benchmarks.documents import planning_document
from tests.core.formats.cases import CASES
from tests.core.xsd.bdew_style import bdew_style
from tests.support import (
    EXAMPLE_NAMES,
    EXAMPLES,
    ROOT,
    SOLAR,
    WIND,
    WITH_SERIES,
    after,
    edited,
    example,
    run,
    second,
    value,
    without,
)

TABLES = {
    "long": ("csv", {}),
    "german": ("csv", {"german": True}),
    "wide": ("csv", {"wide": True}),
    "long xlsx": ("xlsx", {}),
    "wide xlsx": ("xlsx", {"wide": True}),
}


def round_trip(sources, table):
    kind, options = TABLES[table]
    return build(export(sources, kind, **options))


@pytest.mark.parametrize("table", TABLES)
@pytest.mark.parametrize("name", WITH_SERIES)
def test_a_table_gives_the_document_back(name, table):
    assert round_trip(example(name), table) == [parse(example(name))]


@pytest.mark.parametrize("table", TABLES)
def test_one_table_holds_documents_of_all_formats(table):
    sources = [example(name) for name in WITH_SERIES]
    assert round_trip(sources, table) == [parse(source) for source in sources]


@pytest.mark.parametrize("table", ["long", "wide"])
def test_documents_at_the_edge_of_the_rules_come_back_too(table):
    for case in CASES:
        if case.example in WITH_SERIES:
            source = case.document(case.passing)
            assert round_trip(source, table) == [parse(source)], case.rule


def test_json_gives_every_format_back():
    sources = [example(name) for name in EXAMPLE_NAMES]
    sources += [case.document(case.passing) for case in CASES]
    assert build(export(sources, "json")) == [parse(source) for source in sources]


@pytest.mark.parametrize("table", TABLES)
def test_reasons_of_intervals_and_series_come_back(table):
    source = example(
        "activation",
        after(
            "Reason", '<Reason><ReasonCode v="A95"/><ReasonText v="a;b,&quot;c&#10;d"/></Reason>'
        ),
        after(
            "Period", '<Reason><ReasonCode v="A96"/></Reason><Reason><ReasonCode v="A57"/></Reason>'
        ),
    )
    assert round_trip(source, table) == [parse(source)]


AWKWARD = ["=1+1", "+49", "-1", "@x", "'=x", "'", "", " a ", "\ta", "007", "1,2E+12", "1.10", "€ü", "2026-12-21", "Start", "<r>x</r>", "a_x0041_b"]  # fmt: skip


@pytest.mark.parametrize("table", TABLES)
@pytest.mark.parametrize("text", AWKWARD)
def test_text_comes_back_unchanged(text, table):
    document = parse(example("kostenblatt"))
    document.document_identification.v = text
    document.cost_time_series[0].time_series_identification.v = text
    assert round_trip(document, table) == [document]


@given(st.integers(0, 2**32))
def test_any_quantities_come_back(seed):
    rng = random.Random(seed)
    spellings = ["0", "1.500", "12.345", "999.999", "1000", ".5", "999999.999"]
    chosen = rng.sample(spellings, 2)
    source = example(
        "planned_resource_schedule", (r'(?<=Qty v=")[^"]*', lambda _: rng.choice(chosen))
    )
    assert round_trip(source, rng.choice(list(TABLES))) == [parse(source)]


def test_nothing_that_we_write_is_a_formula_and_identifiers_are_text():
    source = example("kostenblatt", value("DocumentIdentification", "=1+1"), value("Qty", "-5"))
    row = next(csv.DictReader(io.StringIO(export(source).decode())))
    assert (row["DocumentIdentification"], row["Qty"]) == ("'=1+1", "-5")
    headings, cells, _ = openpyxl.load_workbook(io.BytesIO(export(source, "xlsx"))).active.rows
    found = {h.value: (cell.value, cell.data_type) for h, cell in zip(headings, cells, strict=True)}
    assert found["DocumentIdentification"] == ("=1+1", "s")
    assert (found["SenderIdentification"], found["Qty"]) == (("9999000003034", "s"), (-5, "n"))


def test_what_a_table_cannot_hold_is_refused_with_a_pointer_to_json():
    unordered = example("kostenblatt", ('"1"/><Qty', '"80"/><Qty'), ('"73"', '"1"'))
    for source, wide in ((example("stammdaten"), False), (unordered, True)):
        with pytest.raises(CannotExport, match="JSON"):
            export(source, wide=wide)


@pytest.mark.parametrize("lacking", ["resolution", "start", "Point"])
def test_a_sparse_kaskade_comes_back(lacking):
    source = example("kaskade", without(lacking))
    assert round_trip(source, "long") == round_trip(source, "wide") == [parse(source)]


@pytest.mark.parametrize("stored", sorted((ROOT / "tests/tables/stored").glob("v*")), ids=str)
def test_what_earlier_releases_exported_still_opens(stored):
    """These files stand for users' files: add to them, and never write them again."""
    expected = [parse(path) for path in sorted(stored.with_name("source").glob("*.xml"))]
    assert build(stored) == expected


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        (b'"DocumentType"', b'"DocumentTyp"', "did you mean DocumentType"),
        (b'"85.50"', b"85.505", r"documents\[0\] /Kostenblatt/CostTimeSeries/Period/Interval\[1\]"),
        (b'"redispatch": 1', b'"redispatch": 2', "upgrade"),
        (b'"Pos": "1"', b'"Pos": "1", "Pos": "2"', "twice"),
        (b"]\n}", b"", "not JSON"),
    ],
)
def test_wrong_json_is_refused_with_its_place(old, new, words):
    with pytest.raises(redispatch.RedispatchError, match=words):
        build(export(example("kostenblatt"), "json").replace(old, new))


@pytest.mark.parametrize("table", TABLES)
def test_many_series_of_one_shape_come_back(table):
    sources = [planning_document(4), planning_document(3).replace(b'"PLAN', b'"OTHER')]
    assert round_trip(sources, table) == [parse(source) for source in sources]


def test_one_odd_series_among_many_is_refused_all_the_same():
    ids = [(r'(?<=TimeSeriesIdentification v=")', "X"), (WIND, SOLAR)]
    unordered = [('"1"/>', '"80"/>'), ('"73"', '"1"')]
    export(example("kostenblatt", second("CostTimeSeries", *ids)), wide=True)
    with pytest.raises(CannotExport, match="would come back changed"):
        export(example("kostenblatt", second("CostTimeSeries", *ids, *unordered)), wide=True)


def test_a_second_copy_is_left_out_and_a_rival_is_refused():
    source = example("kostenblatt")
    assert export([source, source.replace(b"85.50", b"85.5")]) == export(source)
    with pytest.raises(CannotExport, match="two different documents"):
        export([source, source.replace(b"85.50", b"85.6")])


@pytest.mark.parametrize("name", ["out.csv", "out.xlsx", "out.json", "-"])
def test_a_faulty_document_after_a_right_one_leaves_no_output(tmp_path, monkeypatch, name):
    monkeypatch.chdir(tmp_path)
    result = run("export", EXAMPLES / "kaskade.xml", "-", "-o", name, stdin=b"<Kaskade/>")
    assert (result.exit_code, result.stdout, list(tmp_path.iterdir())) == (1, "", [])


def test_a_users_schema_gives_a_table_with_its_new_fields(tmp_path):
    xsd = tmp_path / "next.xsd"
    text = bdew_style(catalogue.find("Kostenblatt", "1.0d"), "9.9")
    xsd.write_text(edited(text, ('"MeasurementUnit"', '"Einheit"')), "utf-8")
    source = example("kostenblatt", ('"1.0d"', '"9.9"'), ("MeasurementUnit", "Einheit"))
    assert "version.unknown" in run("export", "-", stdin=source).stderr
    table = run("export", "-", "--schema", xsd, stdin=source).stdout
    first, _ = csv.DictReader(io.StringIO(table))
    assert (first["Version"], first["CostTimeSeries/Einheit"], first["Qty"]) == (
        "9.9",
        "Z02",
        "85.50",
    )
    assert json.loads(export(source, "json", schema=xsd))["documents"][0]["version"] == "9.9"


@pytest.mark.parametrize("wide", [False, True])
def test_times_are_date_cells_and_the_autumn_hour_survives_sorting(wide):
    source = example("planned_resource_schedule", (r'"(\d+)"/><Qty v="[^"]*', r'"\1"/><Qty v="\1'))
    book = openpyxl.load_workbook(io.BytesIO(export(source, "xlsx", wide=wide)))
    rows = list(book.active.values)
    split = next(number for number, row in enumerate(rows) if "Start" in row)
    above, header, body = rows[:split], rows[split], rows[split + 1 :]
    start, offset = header.index("Start"), header.index("UTC offset")
    body.sort(key=lambda row: row[start])
    at_two = {row[offset] for row in body if row[start].isoformat() == "2026-10-25T02:00:00"}
    assert at_two == {"+02:00", "+01:00"}
    book.active.delete_rows(1, len(rows))
    for row in (*above, header, *body):
        book.active.append(row)
    book.save(content := io.BytesIO())
    assert build(content.getvalue()) == [parse(source)]


def test_only_a_format_with_a_workbook_of_its_own_is_pointed_to_one():
    with pytest.raises(CannotExport, match="use JSON"):
        export(example("status_request"), "xlsx")
