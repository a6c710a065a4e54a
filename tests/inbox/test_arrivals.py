from datetime import timedelta

import pytest

from redispatch.inbox.arrivals import Arrival
from tests.support import utc


def minute(number):
    return utc(2026, 6, 1, 12) + timedelta(minutes=number)


@pytest.mark.parametrize(
    ("modified", "changed", "created", "arrived"),
    [
        pytest.param(20, 20, -600, 20, id="backdated"),
        pytest.param(20, 20, 140, 20, id="the sender's clock is ahead"),
        pytest.param(20, 50, 10, 20, id="moved into the inbox later"),
        pytest.param(-(10**7), 20, 19, 19, id="an old modification time"),
        pytest.param(10**8, 20, 10, 20, id="one in the future"),
        pytest.param(140, 20, 140, 20, id="both from a clock that is ahead"),
    ],
)
@pytest.mark.parametrize("lead", [0, 3600])
def test_a_late_run_finds_the_time_of_arrival(modified, changed, created, arrived, lead):
    file = Arrival(minute(modified).timestamp() + lead, "", minute(changed).timestamp() + lead, "")
    assert file.moment(minute(created), lead, None) == minute(arrived)
