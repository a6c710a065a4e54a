import pytest

from tests.core.formats.acknowledgement.cases import ACK, REJECTING, reason
from tests.core.formats.verdict_table import by_version, documents_of
from tests.support import PLANT, example, value, verdict

DOCUMENTS = documents_of(ACK, "1.0", "1.0a", "1.0b", "1.0c", "1.0d", "1.0e", "1.0f", newest="1.0g")
UNLISTED = {"1.0": "(code.unlisted)", "1.0c": "schema.value"}

TABLE = {
    "unchanged": ([], {"1.0": ""}),
    "Z12": ([REJECTING, reason("Z12", "x")], UNLISTED | {"1.0c": ""}),
    "Z12 without text": ([REJECTING, reason("Z12")], UNLISTED | {"1.0c": "ack.syntax-error-text"}),
    "Z12 beside A01": ([reason("Z12", "x")], UNLISTED | {"1.0c": "ack.syntax-error-rejects", "1.0d": "ack.syntax-error-rejects (ack.cause-rejects)", "1.0e": "(ack.cause-rejects)"}),
    "Z17": ([REJECTING, reason("Z17")], UNLISTED | {"1.0d": ""}),
    "Z18": ([REJECTING, reason("Z18")], UNLISTED | {"1.0f": "(ack.step-reason)", "1.0g": ""}),
    "reason 999": ([REJECTING, reason("999")], UNLISTED),
    "both verdicts": ([reason("A02")], {"1.0": "ack.verdict"}),
    "revision 1000": ([value("ReceivingDocumentVersion", "1000")], {"1.0": "schema.value", "1.0b": ""}),
    "type Z12": ([value("ReceivingDocumentType", "Z12")], {"1.0": "(code.unlisted)", "1.0a": "", "1.0f": "(ack.route-unlisted)", "1.0g": ""}),
    "type Z13": ([value("ReceivingDocumentType", "Z13")], UNLISTED | {"1.0b": ""}),
    "type Z15": ([value("ReceivingDocumentType", "Z15")], UNLISTED | {"1.0f": "(ack.route-unlisted)", "1.0g": ""}),
    "short MP-ID": ([(PLANT, "999900")], {"1.0": "(id.partner)", "1.0c": "schema.value"}),
}  # fmt: skip


@pytest.mark.parametrize(("name", "edits", "expected"), list(by_version(DOCUMENTS, TABLE)))
def test_each_version_has_its_own_verdict(name, edits, expected):
    assert verdict(example(name, *edits)) == expected
