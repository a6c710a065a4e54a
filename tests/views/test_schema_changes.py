import pytest

import redispatch
from redispatch.core.xsd import catalogue
from tests.support import ROOT, run

KOSTENBLATT = catalogue.find("Kostenblatt", "1.0d")


def test_ack_1_0g_adds_two_document_types_and_nothing_else():
    found = redispatch.changes("AcknowledgementDocument", "1.0f", "1.0g")
    assert [
        (kind, path.partition("Document/")[2], detail[:11]) for kind, path, detail in found
    ] == [
        ("changed", "@DtdBDEWNachrichtenVersion", "fixed value"),
        ("added", "ReceivingDocumentType/@v", "code Z16 (e"),
        ("added", "ReceivingDocumentType/@v", "code Z17 (t"),
    ]


@pytest.mark.parametrize("entry", redispatch.all_versions(), ids=str)
def test_the_arrangement_of_types_is_no_change(entry, xsd):
    assert redispatch.changes(entry.format, entry.version, xsd(entry, entry.version)) == []


def test_a_source_schema_with_includes_can_be_compared():
    assert redispatch.changes("kostenblatt", ROOT / "schemas/kostenblatt/1.0d.xsd", "1.0d") == []


def test_elements_counts_limits_and_codes_are_listed(xsd):
    path = xsd(
        KOSTENBLATT,
        "1.0d",
        ('"CurveType"', '"Kurve"'),
        ('"Direction" minOccurs="0"', '"Direction" minOccurs="1"'),
        ('value="35"', 'value="40"', 1),
        ('<xsd:enumeration value="Z06"/>', ""),
    )
    lines = run("changes", "Kostenblatt", "1.0d", path).stdout.splitlines()
    series = "/Kostenblatt/CostTimeSeries"
    assert lines == [
        "changed /Kostenblatt/DocumentIdentification/@v: maxLength 35 -> 40",
        f"removed {series}/CurveType: element",
        f"removed {series}/BusinessType/@v: code Z06 (extra costs for -wRDV)",
        f"changed {series}/Direction: count 0..1 -> 1..1",
        f"added {series}/Kurve: element, 1..1",
        f"added {series}/Kurve/@v: required attribute, code A03",
    ]
