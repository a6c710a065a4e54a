import pytest

from tests.tables.master_data.books import SR, TR, Book
from tests.tables.sheets import doubts, read_back

RATED = "Nettonennleistung Prod"


def test_the_powers_are_read_back():
    found = read_back(Book().put(TR, {RATED: "4200 kW"}).data, {})
    assert f"DWINDRAD014: {RATED} 4.2 MW" in found.lines()
    assert found.doubts == []


@pytest.mark.parametrize(
    ("source", "megawatts", "count"),
    [
        ("onshore wind", 4200, 1),
        ("onshore wind", 800, 1),
        ("lignite", 800, 0),
        ("lignite", 4200, 1),
    ],
)
def test_a_power_that_no_such_unit_has(source, megawatts, count):
    book = Book().put(SR, {"Energietraeger": source}).put(TR, {RATED: megawatts})
    found = doubts(book.data, {})
    assert [kind for kind, _ in found] == ["implausible-power"] * count
    assert all(book.cell(TR, RATED).coordinate in origin for _, origin in found)


def test_a_hidden_object():
    book = Book()
    book.sheets[TR].row_dimensions[2].hidden = True
    assert doubts(book.data, {}) == [("hidden", f'sheet "{TR}", row 2')]
