import pytest

from tests.core.formats.case import VERSION_1_0
from tests.support import example, value, verdict

NAME = "beschaffungsanforderung"
BETWEEN_PROVIDERS = value("SenderRole", "A39"), value("ReceiverRole", "A39")


@pytest.mark.parametrize(
    ("version", "due"),
    [
        (VERSION_1_0, "forwarding.originals route.roles"),
        ([], "(forwarding.originals) (route.roles)"),
    ],
)
def test_the_anwendungstabelle_binds_only_its_own_version(version, due):
    assert verdict(example(NAME, *version, *BETWEEN_PROVIDERS)) == due
