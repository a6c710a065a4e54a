import pytest

from tests.core.formats.verdict_table import by_version, documents_of
from tests.support import example, value, verdict

DOCUMENTS = documents_of("status_request", "1.0", newest="1.1")
NO_BLOCKS = ("(</createdDateTime>).*(</StatusRequest)", r"\1\2")
NEW_IN_1_1 = {"1.0": "schema.value", "1.1": ""}

TABLE = {
    "unchanged": ([], {"1.0": ""}),
    "reachability": ([value("type", "Z15")], NEW_IN_1_1),
    "from a data provider": ([value("sender_MarketParticipant.marketRole.type", "A39")], NEW_IN_1_1),
    "to a supplier": ([value("receiver_MarketParticipant.marketRole.type", "Z01")], NEW_IN_1_1),
    "header alone": ([NO_BLOCKS], {"1.0": "schema.missing", "1.1": ""}),
}  # fmt: skip


@pytest.mark.parametrize(("name", "edits", "expected"), list(by_version(DOCUMENTS, TABLE)))
def test_each_version_has_its_own_verdict(name, edits, expected):
    assert verdict(example(name, *edits)) == expected
