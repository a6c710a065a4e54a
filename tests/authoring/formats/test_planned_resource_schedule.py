import pytest

from redispatch.authoring.formats import authoring_of

SPELLINGS = {
    "prod": "PROD",
    "P_max": "Pmax",
    "−RDV": "-RDV",
    "RDV+": "+RDV",
    "RDV_neg": "-RDV",
    "pos. SRL": "+SRL",
    "-wRDV": "-wRDV",
    "Pdar Wind": "Pdar (Wind)",
    "Pdar(Solar)": "Pdar (Solar)",
    "RDV": None,
    "+wRDV": None,
    "Produkt": None,
}


@pytest.mark.parametrize(("text", "name"), SPELLINGS.items())
def test_a_series_name_is_known_in_its_usual_spellings(text, name):
    assert authoring_of("PlannedResourceScheduleDocument").vocabulary.series_name(text) == name
