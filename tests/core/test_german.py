"""What the core says under `language("de")`."""

import errno
from datetime import date

import pytest

import redispatch
from redispatch.core.days import day_length, day_span, local_range, local_time
from redispatch.core.formats.acknowledgement import ACK
from redispatch.core.wording import system_error
from redispatch.core.xsd.catalogue import versions_of
from redispatch.errors import CannotAcknowledge
from tests.support import example, only_finding, reasons, utc, value, without

RESERVATION = "beschaffungsvorbehalt"


@pytest.fixture(autouse=True)
def german():
    with redispatch.language("de"):
        yield


def test_days_are_written_the_german_way():
    assert local_time(utc(2026, 10, 25, 1, 15)) == "25.10.2026 2B:15"
    assert local_range(day_span(date(2026, 12, 21))) == "21.12.2026 00:00–24:00"
    assert "29.03.2026 hat 92 Viertelstunden" in day_length(date(2026, 3, 29))


@pytest.mark.parametrize(
    ("edit", "words"),
    [
        (without("DocumentType"), "fehlt DocumentType"),
        (value("DocumentType", "X"), 'DocumentType "X" ist kein zulässiger Code'),
        (value("DocumentVersion", "x"), "eine ganze Zahl wie 1"),
        (value("SenderIdentification", "99"), "eine MP-ID mit 13 Ziffern"),
        (value("DocumentDateTime", "2023-06-14T14:00:00+02:00"), "in UTC: 2023-06-14T12:00:00Z"),
    ],
)
def test_a_schema_fault_is_explained_in_the_language_of_each_call(edit, words):
    data = example(RESERVATION, edit)
    with redispatch.language("en"):
        english = only_finding(data)
    german = only_finding(data)
    assert words in german.message
    assert german.message != english.message
    assert german._replace(message=english.message) == english
    with redispatch.language("en"):
        assert only_finding(data) == english


@pytest.mark.parametrize(
    ("data", "words"),
    [
        (b"<a><b></c></a>", "<b> aus Zeile 1 wird mit </c> geschlossen"),
        (b"<a><b>", "<b> aus Zeile 1 wird nicht geschlossen"),
        (b"<a><b", "fehlt das schließende >"),
        (b"<a/><a/>", "folgt weiterer Inhalt"),
        (b'<?xml version="1.0"?>', "Wurzelelement fehlt"),
        (b"<a v=1></a>", 'Form Name="Wert"'),
        (b'<a v="1" v="2"></a>', "Attribut v doppelt"),
        (b'<a v="1><b/></a>', "Anführungszeichen fehlt"),
        (b"<a>Wind & Sonne</a>", "&amp; statt &"),
        (b"<a>S&uuml;d</a>", '"&uuml;" gibt es in XML nicht'),
        (b"<a>1 < 2</a>", "kein Elementname"),
        (b"<x:a></x:a>", "Präfix x ist nicht deklariert"),
        (b"<a>\x01</a>", "in XML nicht zulässig"),
        (b"<a><!-- </a>", "Kommentar wird nicht geschlossen"),
        (b"<a><!-- -- --></a>", "zwei Bindestriche"),
        (b"<a>]]></a>", 'XML-Parser meldet "'),
        (b"<a>S\xfcd</a>", "Byte 0xFC"),
        (b"%PDF-1.7", "eine PDF-Datei"),
    ],
)
def test_a_file_that_is_no_xml_is_explained(data, words):
    assert words in only_finding(data).message


def test_a_common_error_of_the_system_is_translated_and_a_rare_one_quoted():
    assert system_error(OSError(errno.ENOSPC, "No space left")) == "Der Datenträger ist voll"
    assert system_error(OSError(errno.EXDEV, "Cross-device link")).endswith('"Cross-device link"')


def test_a_run_of_faults_can_lose_its_lines():
    finding = only_finding(example(RESERVATION, (r'Status v="A2\d"', 'Status v="X"')))
    assert ", bis Zeile " in finding.message
    assert finding.without_lines("").message.endswith("(und 95 weitere dieser Art)")


@pytest.mark.parametrize("version", [entry.version for entry in versions_of(ACK)])
def test_many_german_reasons_fit_into_every_version_of_the_ack(version):
    data = example("activation", (r'<Pos v="(\d+)"/>', r'<Pos v="\1"/><Größe\1/>'))
    ack = redispatch.acknowledge(data, version=version)
    (text,) = filter(None, reasons(ack).values())
    assert text.startswith("Zeile ")
    assert "Größe1" in text
    assert text.endswith(" weitere")
    assert len(text) <= 512
    assert redispatch.validate(redispatch.serialize(ack)).valid


def test_a_file_is_not_rejected_because_we_lack_memory(monkeypatch):
    def run_out(*_):
        raise MemoryError

    monkeypatch.setattr("redispatch.core.validation.pipeline.read_tree", run_out)
    with pytest.raises(CannotAcknowledge, match="Arbeitsspeicher"):
        redispatch.acknowledge(example(RESERVATION))
