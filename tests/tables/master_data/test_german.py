"""The workbook of master data in German."""

from datetime import date

import pytest

import redispatch
from redispatch import CannotBuild, language
from tests.support import OPERATOR, PLANT, PROVIDER, TURBINE, WIND, example
from tests.tables.master_data.books import SR, TR, Book

DAY = date(2027, 1, 1)


def german_book():
    with language("de"):
        return Book(redispatch.export(example("stammdaten"), "xlsx"))


@pytest.mark.parametrize("reading", ["en", "de"])
@pytest.mark.parametrize("writing", ["en", "de"])
def test_a_workbook_of_either_language_builds_under_either(writing, reading):
    with language(writing):
        workbook = redispatch.export(example("stammdaten"), "xlsx")
    with language(reading):
        assert redispatch.build(workbook, strict=True) == [redispatch.parse(example("stammdaten"))]


def test_labels_codes_and_dates_are_german():
    book = german_book()
    assert book.cell(SR, "Energieträger").value == "B19 (Wind an Land)"
    assert book.cell("Kopfdaten", "Absenderrolle").value.endswith(")")
    assert book.cell("Kopfdaten", "Gültig ab [deutsche Zeit]").number_format.startswith("dd")


@pytest.mark.parametrize(
    "typed", ["Wind an Land", "wind an land", "B19 (Wind an Land)", "B19 (Windkraft, landseitig)"]
)
def test_a_code_is_known_by_its_german_meaning_or_by_itself(typed):
    xml = german_book().put(SR, {"Energieträger": typed}).xml()
    assert "<Energietraeger>B19</Energietraeger>" in xml


@pytest.mark.parametrize(
    ("heading", "typed", "problem"),
    [
        ("Energieträger", "B19 (Wind auf See)", r"B19 \(Wind an Land\) oder B18 \(Wind auf See\)"),
        ("Schritte Einheit", "MAW (kW)", "ist keiner dieser Werte"),
    ],
)
def test_words_that_contradict_their_code_are_refused(heading, typed, problem):
    with language("de"), pytest.raises(CannotBuild, match=problem) as caught:
        german_book().put(SR, {heading: typed}).xml()
    assert 'Blatt "Steuerbare Ressourcen", Zelle' in str(caught.value)


def test_a_german_template_is_filled_with_german_words():
    with language("de"):
        book = Book(redispatch.template("Stammdaten", DAY))
    header = {
        "Dokumenttyp": "reduzierte Stammdaten",
        "Erstellungszeitpunkt": "20.12.2026 10:00",
        "Absender *": PLANT,
        "Absenderrolle": "Einsatzverantwortlicher",
        "Empfänger *": PROVIDER,
        "Empfängerrolle": "Data Provider",
        "Gültig ab": DAY,
        "Meldungsstatus": "Neuanlage",
    }
    book.put("Kopfdaten", header)
    book.put(SR, {"SR-ID": WIND, "Anschluss": OPERATOR, "Regelzone": "TenneT"})
    book.put(SR, {"Bilanz": "Prognosemodell"})
    book.put(TR, {"SR-ID": WIND, "TR-ID": TURBINE, "Typ": "Stromerzeugungseinheit"})
    xml = book.put(TR, {"Abrechnungsmodell": "Pauschalabrechnung"}).xml(strict=True)
    for element in ("DocumentType>Z02<", "Senderrolle>A27<", "Meldungsstatus>A14<", "Typ>SEE<"):
        assert element in xml


def test_the_creation_time_chooses_the_version_under_its_english_label():
    book = Book().put("Document", {"Version": None, "Created": "2025-01-10 10:00"})
    book.put(SR, {"Schritte Einheit": "%", "Schritte Schrittweite": 10, "Schritte Max": 100})
    assert 'DtdBDEWNachrichtenVersion="1.4"' in book.xml()
