"""CSV that is not Unicode, and does not say what it is."""

import pytest

from redispatch import CannotBuild
from redispatch.tables.files.text_files import decode
from tests.tables.sheets import FIELDS, built, table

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
