"""The warnings on a document of our own making reach whoever made it."""

import warnings
from datetime import date

import pytest

import redispatch
from redispatch import make
from tests.support import PLANT, PROVIDER, WIND, example, run, utc, without

DAY = date(2026, 12, 21)
CREATED = utc(2026, 12, 20, 13)
FIELDS = {
    "Format": "Kostenblatt",
    "Sender": PLANT,
    "SenderRole": "A27",
    "Receiver": PROVIDER,
    "ReceiverRole": "A39",
    "BusinessType": "A01",
    "Resource": WIND,
    "DocumentDateTime": "2026-12-20T13:00:00Z",
}
TABLE = "von;bis;Preis [€/MWh]\n21.12.2026 00:00;22.12.2026 00:00;85,5\n".encode()


def costs(**details):
    cost = make.Cost(85.5, resource=WIND, **details)
    return make.kostenblatt(PLANT, PROVIDER, DAY, cost, created=CREATED)


def test_a_plain_cost_is_warned_of_at_the_callers_line_and_nothing_is_guessed():
    with pytest.warns(UserWarning, match="(?s)lacks Direction.*lacks Status") as caught:
        (series,) = costs().cost_time_series
    assert (series.direction, series.status) == (None, None)
    assert [warning.filename for warning in caught] == [__file__]


def test_a_whole_cost_gives_no_warning():
    with warnings.catch_warnings(action="error"):
        document = costs(direction="down", status="Z01")
    assert redispatch.validate(document).findings == []


def test_build_warns():
    with pytest.warns(UserWarning, match="kostenblatt.kind.*lacks Status"):
        redispatch.build(TABLE, FIELDS | {"Direction": "A02"})


def test_the_command_warns_even_if_quiet():
    options = [f"--set={name}={text}" for name, text in FIELDS.items()]
    result = run("build", "-", "--quiet", *options, stdin=TABLE)
    assert result.exit_code == 0
    assert "warning kostenblatt.kind" in result.stderr


def test_revise_warns():
    with pytest.warns(UserWarning, match="lacks Status"):
        redispatch.revise(example("kostenblatt", without("Status")), 90, at=utc(2026, 12, 20, 14))


def test_what_follows_a_forwarded_order_has_no_warning():
    copy = redispatch.forward(example("activation"), PLANT, role="A27", at=utc(2026, 12, 20, 14))
    answer = redispatch.answer(copy, at=utc(2026, 12, 20, 15))
    assert redispatch.validate(copy).findings == []
    assert redispatch.validate(answer).findings == []


@pytest.mark.parametrize("name", ["kostenblatt", "network_constraint", "stammdaten"])
def test_a_withdrawal_has_no_warning(name):
    withdrawal = redispatch.withdraw(example(name), at=utc(2026, 12, 21, 12))
    assert redispatch.validate(withdrawal).findings == []
