"""The names by which a format may be called."""

import pytest

from redispatch.core.xsd import catalogue
from redispatch.errors import UnknownVersion
from tests.support import run

PLAN, OUTAGE = "PlannedResourceScheduleDocument", "Unavailability_MarketDocument"


@pytest.mark.parametrize(
    ("name", "meant"),
    [
        ("plan", PLAN),
        ("FAHRPLAN", PLAN),
        ("planned-resource-schedule", PLAN),
        ("outage", OUTAGE),
        ("Ausfall", OUTAGE),
        ("Nichtbeanspruchbarkeit", OUTAGE),
        ("Abruf", "ActivationDocument"),
        ("master_data", "Stammdaten"),
        ("ack", "AcknowledgementDocument"),
    ],
)
def test_a_format_goes_by_its_everyday_names(name, meant):
    assert catalogue.versions_of(name)[0].format == meant


def test_no_name_is_that_of_two_formats():
    for meant, names in catalogue.EVERYDAY_NAMES.items():
        assert {catalogue.format_called(name) for name in (meant, *names)} == {meant}


def test_another_name_is_refused():
    with pytest.raises(UnknownVersion, match='unknown format "Rechnung"'):
        catalogue.versions_of("Rechnung")


@pytest.mark.parametrize("command", [["rules"], ["schema", "1.1b"], ["changes", "1.1", "1.1b"]])
def test_the_commands_take_an_everyday_name(command):
    verb, *versions = command
    result = run(verb, "Ausfall", *versions)
    assert (result.exit_code, result.stdout) == (0, run(verb, OUTAGE, *versions).stdout)
