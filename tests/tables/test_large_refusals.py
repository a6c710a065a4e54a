"""A large table that cannot be right is refused before all of it has been worked through."""

import pytest

import redispatch
from redispatch.errors import CannotBuild, CannotExport
from redispatch.tables.export import writing
from redispatch.tables.layout import row_kinds
from redispatch.tables.series.table_series import SeriesReader
from tests.tables.sheets import COSTS, FIELDS, built, counting, table, values

STOPPED = "reading stopped there, so there may be more"


def calls_of(monkeypatch, owner, name):
    calls, original = [], getattr(owner, name)

    def counted(*arguments):
        calls.append(arguments)
        return original(*arguments)

    monkeypatch.setattr(owner, name, counted)
    return calls


def refusal(data):
    with pytest.raises(CannotBuild) as raised:
        built(data)
    return raised.value.problems().splitlines()


def columns(count, cell):
    return table(header="Zeit" + ";Wert" * count, row="{t:%d.%m.%Y %H:%M}" + f";{cell}" * count)


def plans(count):
    named = (FIELDS | {"DocumentIdentification": f"PLAN-{n}"} for n in range(count))
    return [built(table(), fields)[0] for fields in named]


def test_times_in_an_unknown_spelling_are_refused_after_the_first_200():
    first, last = refusal(table(count=5000, row="{t:%d.%m.%Y %Hh%M};{n},5"))
    assert first.startswith('row 2, column A (Zeit): "21.12.2026 00h00" is not a time')
    assert first.endswith("(and 199 more like it, up to row 201, column A (Zeit))")
    assert last == STOPPED


def test_the_unknown_times_may_stand_in_any_column():
    first, last = refusal(table(count=500, header="Wert;Von", row="{n},5;{t:%d.%m.%Y %Hh%M}"))
    assert first.startswith('row 2, column B (Von): "21.12.2026 00h00" is not a time')
    assert last == STOPPED


def test_junk_with_numbers_below_a_table_is_refused_at_its_first_row():
    first, last = refusal(table() + "".join(f"x{n};{n}\n" for n in range(5000)))
    assert first.startswith('row 98, column A (Zeit): "x0" is not a time')
    assert last == STOPPED


@pytest.mark.parametrize(
    ("header", "row"),
    [
        ("Zeit;Wert", "{t:%d.%m.%Y %H%M};{n},5"),
        ("Zeit;Wert", "{t:%d.%m.%Y %H.%M};{n},5"),
        ("Tag;Datum;Uhrzeit;Wert", "Mo;{t:%d.%m.%Y};{t:%H:%M};{n},5"),
        ("Tag;Monat;Jahr;Uhrzeit;Wert", "{t:%d;%m;%Y;%H:%M};{n},5"),
    ],
)
def test_times_that_only_their_column_explains_are_read_in_a_long_table(header, row):
    assert values(table(count=288, header=header, row=row)) == counting(288)


@pytest.mark.parametrize("junk", ["a;b\n", "1;b\n"])
def test_junk_is_not_searched_to_its_end(monkeypatch, junk):
    searched = calls_of(monkeypatch, row_kinds, "is_header")
    assert refusal(junk * 20_000)[0].startswith("found no table")
    assert len(searched) <= 3000


@pytest.mark.parametrize("lines", [999, 1000, 2500])
def test_a_table_is_found_below_a_long_text(lines):
    assert values("Bitte beachten\n" * lines + table()) == counting(96)


def test_a_line_that_is_repeated_below_a_table_is_one_fault():
    (message,) = refusal(table() + "foo;bar\n" * 5000)
    assert message.startswith("row 98, column B")


def test_one_time_in_all_rows_is_refused_after_the_first_1000():
    first, last = refusal(table(count=3000, row="21.12.2026 00:00;{n},5"))
    assert first == (
        "row 3, column A (Zeit): 2026-12-21 00:00 appears twice, also in row 2, column A (Zeit) "
        "(and 998 more like it, up to row 1001, column A (Zeit))"
    )
    assert last == STOPPED


@pytest.mark.parametrize(
    ("data", "first_row"),
    [
        (table(count=3000, row=";{n},5"), 2),
        (table(count=3000, header="Wert", row="{n},5"), 2),
        (table() + ";1,5\n" * 3000, 98),
    ],
    ids=["empty cells", "no column", "below a table"],
)
def test_rows_without_times_are_refused_after_the_first_1000(data, first_row):
    first, last = refusal(data)
    assert first.startswith(f"row {first_row}, ")
    assert "the time is missing" in first
    assert f"(and 999 more like it, up to row {first_row + 999}, " in first
    assert last == STOPPED


def test_a_long_column_without_times_is_counted_from_the_start_of_its_interval():
    fields = COSTS | {"Resolution": "PT15M"}
    fields["TimeInterval"] = "2026-12-31T23:00Z/2027-01-11T23:00Z"
    assert values(table(count=1056, header="Wert", row="{n},5"), fields) == counting(1056)


def test_like_columns_are_refused_before_all_are_read(monkeypatch):
    read = calls_of(monkeypatch, SeriesReader, "read")
    (message,) = refusal(columns(500, "1,5"))
    assert 'nothing tells "Wert" from "Wert"' in message
    assert len(read) < 500


def test_faulty_columns_are_read_until_50_have_failed(monkeypatch):
    read = calls_of(monkeypatch, SeriesReader, "read")
    lines = refusal(columns(100, "x"))
    assert lines[0].startswith('row 2, column B (Wert): "x" is not a number')
    assert lines[-1] == STOPPED
    assert len(read) == 50


def test_a_few_faulty_columns_are_all_named():
    lines = refusal(columns(20, "x"))
    assert len(lines) == 20
    assert lines[-1].startswith("row 2, column U (Wert)")


@pytest.mark.parametrize(
    ("wide", "limit", "most", "named"),
    [(False, "MOST_ROWS", 192, "192 rows"), (True, "MOST_COLUMNS", 2, "2 columns")],
)
def test_an_export_is_refused_at_the_document_that_overfills_the_sheet(
    monkeypatch, wide, limit, most, named
):
    monkeypatch.setattr(writing, limit, most)
    with pytest.raises(CannotExport, match=f"larger than an Excel sheet, which has {named}"):
        redispatch.export([*plans(2), b"never read"], "xlsx", wide=wide)


def test_a_second_copy_takes_no_room_in_a_sheet_that_is_just_full(monkeypatch):
    monkeypatch.setattr(writing, "MOST_ROWS", 1 + 2 * 96)
    assert len(built(redispatch.export(plans(2) + plans(2), "xlsx"), {})) == 2


@pytest.mark.parametrize("described", [{"header": 1}, {"start": "Zeit"}])
def test_junk_below_a_described_header_is_not_taken_apart(monkeypatch, described):
    examined = calls_of(monkeypatch, row_kinds, "label_of")
    junk = "".join(f"x{n};y\n" for n in range(10_000))
    with pytest.raises(CannotBuild, match="found no table"):
        built("Zeit;Wert\n" + junk, FIELDS | {"table": described})
    assert len(examined) < 10_000


def test_one_wrong_time_in_all_rows_is_named_as_wrong():
    first, *_ = refusal(table(count=1100, row="21.12.2026 00:75;{n},5"))
    assert "is not a time of day" in first


def test_rows_without_a_value_do_not_count_as_having_the_same_time():
    first, _ = refusal(table(count=1100, row="21.12.2026 00:00;\n21.12.2026 00:00;{n},5"))
    assert first.startswith("row 5, column A (Zeit): 2026-12-21 00:00 appears twice, also in row 3")
