"""CSV that is not Unicode, and does not say what it is."""

import pytest

from redispatch import CannotBuild
from redispatch.tables.files.text_files import decode
from tests.tables.sheets import FIELDS, built, counting, read_back, table, values

GERMAN = [
    "Störung am Gerät", "Störung", "Gerät", "Süd", "Menü", "Maßnahme", "groß", "weiß", "Größe",
    "Änderung", "ändern", "geändert", "Öl", "öffnen", "Übergabe", "über", "TÜV", "STÖRUNG", "KÄLTE",
    "Böen", "äußerst", "Café", "§ 13a", "40 °C",
]  # fmt: skip
WINDOWS = [
    "„Netz“", "„bald”", "”ok”", "Wartung…", "…und", "1…5", "T€", "€/MWh", "€uro", "Marke™",
    "siehe§13", "Škoda", "Dušan", "Miloš", "Aleš", "Žilina", "Málaga", "Adrián", "Søren",
    "ø Leistung", "Nord–Süd", "m³", "São João", "l’été", "COÛT", "5 µs", "±3", "Müller†",
]  # fmt: skip


@pytest.mark.parametrize("encoding", ["cp1252", "cp850", "mac-roman"])
def test_one_german_word_shows_the_code_page(encoding):
    lines = [f"Grund;{text};1\r\n" for text in GERMAN]
    assert [decode(line.encode(encoding)) for line in lines] == lines
    assert [decode(text.encode(encoding)) for text in GERMAN] == GERMAN


def test_signs_and_foreign_names_from_windows_stay_what_they_are():
    assert [decode(text.encode("cp1252")) for text in WINDOWS] == WINDOWS


def test_the_euro_of_a_macintosh_is_read():
    assert decode("Preis [€/MWh]".encode("mac-roman")) == "Preis [€/MWh]"


@pytest.mark.parametrize(("encoding", "line_end"), [("cp850", "\r\n"), ("mac-roman", "\r")])
def test_a_text_reaches_the_document_as_it_was_typed(encoding, line_end):
    text = "Identification;Störung am Gerät\n" + table()
    (document,) = built(text.replace("\n", line_end).encode(encoding), FIELDS)
    assert document.document_identification.v == "Störung am Gerät"


def test_bytes_that_make_sense_in_no_code_page_are_refused():
    with pytest.raises(CannotBuild, match="save it as UTF-8"):
        decode(b"Zeit;\x8d\x90\x9d")


T = "{t:%d.%m.%Y %H:%M}"
SAVED_AS = {
    "a declared delimiter": ("sep=|\n" + table(header="Zeit|MW", row=T + "|{n},5")).encode(),
    "a declared delimiter that no row has": table(header="sep=;\nLiefertag: 21.12.2026\nLeistung, geplant", row="{n},5").encode(),
    "a title that is no declaration": ("Plan,Nord\n" + table()).encode(),
    "a title that begins like a declaration": ("Sep=Oktober\n" + table()).encode(),
    "commas in the titles": ("Nord, Süd\n" * 100 + table(row=T + ";{n}.5")).encode(),
    "one column with decimal commas": table(header="Liefertag: 21.12.2026\nMW", row="{n},5").encode(),
    "a unit in the first cell": table(header="[MW];Zeit", row="{n},5;" + T).encode(),
    "UTF-16 with a mark": table().encode("utf-16"),
    "UTF-16, low byte first": table().encode("utf-16-le"),
    "UTF-16, high byte first": table().encode("utf-16-be"),
    "the end mark of MS-DOS": table().encode() + b"\x1a",
}  # fmt: skip


@pytest.mark.parametrize("name", SAVED_AS)
def test_a_csv_is_read_however_it_was_saved(name):
    assert values(SAVED_AS[name]) == counting(96)


@pytest.mark.parametrize("start", ['<?xml version="1.0"?>', "\n\n\n<html>"])
def test_markup_is_told_to_be_no_table(start):
    with pytest.raises(CannotBuild, match="XML or HTML"):
        values(f"{start}\n<table/>")


def test_the_line_that_declares_the_delimiter_is_no_title():
    assert read_back("sep=;\n" + table()).passed_over == []
