"""A setpoint that is "down" limits the withdrawal, which its author has hardly meant."""

import pytest

from tests.support import OPERATOR, PROVIDER, TENNET, WIND
from tests.tables.sheets import read_back, table

ORDER = {
    "Format": "ActivationDocument",
    "DocumentType": "A96",
    "ProcessType": "A41",
    "Created": "2026-12-20T14:00",
    "Sender": OPERATOR,
    "SenderRole": "A18",
    "Receiver": PROVIDER,
    "ReceiverRole": "A39",
    "Area": TENNET,
    "ResourceObject": WIND,
    "Status": "A10",
    "ReasonCode": "Z05",
}
ROW = "{t:%d.%m.%Y %H:%M};30"
PLAIN = table(header="Zeit;Wert [%]", row=ROW)


def as_field(direction):
    return PLAIN, {"Direction": direction}


def described(direction):
    return PLAIN, {"table": {"series": [{"column": "B", "Direction": direction}]}}


def above_the_table(direction):
    return f"Richtung;{direction}\n{PLAIN}", {}


def in_a_column(direction):
    return table(header="Zeit;Wert [%];Richtung", row=f"{ROW};{direction}"), {}


@pytest.mark.parametrize("given", [as_field, described, above_the_table, in_a_column])
@pytest.mark.parametrize(
    ("business_type", "direction", "doubts"),
    [
        ("A85", "down", ["direction"]),
        ("A85", "Runter", ["direction"]),
        ("A85", "negativ", ["direction"]),
        ("A85", "up", ["direction"]),
        ("A85", "A02 (down)", ["direction"]),
        ("A85", "feed-in", []),
        ("A85", "Entnahme", []),
        ("A85", "A02", []),
        ("A85", "A01 (feed-in)", []),
        ("A46", "down", []),
        ("A46", "A01 (feed-in)", ["direction"]),
    ],
)
@pytest.mark.filterwarnings("ignore:.*percent-setpoint")
def test_the_word_of_the_other_kind_is_doubted(given, business_type, direction, doubts):
    data, fields = given(direction)
    understood = read_back(data, ORDER | fields | {"BusinessType": business_type})
    assert [doubt.kind for doubt in understood.doubts] == doubts
