import os
import time
from datetime import timedelta
from types import SimpleNamespace

import pytest

import redispatch
from redispatch.inbox import arrivals
from redispatch.inbox.arrivals import Arrival
from tests.inbox.folders import arrive, by_name, sheet, verdicts
from tests.support import utc, value


def minute(number):
    return utc(2026, 6, 1, 12) + timedelta(minutes=number)


@pytest.mark.parametrize(
    ("modified", "changed", "created", "arrived"),
    [
        pytest.param(20, 20, -600, 20, id="backdated"),
        pytest.param(20, 20, 140, 20, id="the sender's clock is ahead"),
        pytest.param(20, 50, 10, 20, id="moved into the inbox later"),
        pytest.param(14.75, 16, 15.25, 14.75, id="a chmod, and the sender's clock is fast"),
        pytest.param(10, 20, 19, 19, id="a modification time well before the document"),
        pytest.param(-(10**7), 20, 19, 19, id="an old modification time"),
        pytest.param(10**8, 20, 10, 20, id="one in the future"),
        pytest.param(140, 20, 140, 20, id="both from a clock that is ahead"),
    ],
)
@pytest.mark.parametrize("lead", [0, 3600])
def test_a_late_run_finds_the_time_of_arrival(modified, changed, created, arrived, lead):
    file = Arrival(minute(modified).timestamp() + lead, "", minute(changed).timestamp() + lead, "")
    assert file.moment(minute(created), lead, None) == minute(arrived)


@pytest.fixture(params=["st_birthtime", "st_ctime"])
def created_on_windows(request, monkeypatch):
    """Makes `arrivals` see Windows, where files have the times of creation in this dictionary."""
    times = {}

    def stat(path):
        real = os.stat(path)
        status = {name: getattr(real, name) for name in dir(real) if name.startswith("st_")}
        status.pop("st_birthtime", None)
        status[request.param] = times.get(os.path.basename(path), real.st_mtime)
        return SimpleNamespace(**status)

    windows = SimpleNamespace(**vars(os) | {"name": "nt", "stat": stat})
    monkeypatch.setattr(arrivals, "os", windows)
    return times


@pytest.mark.parametrize(
    ("copied", "codes"),
    [(utc(2026, 12, 20, 14), ["A01"]), (utc(2026, 12, 21, 12), ["A02", "Z16"])],
    ids=["in time", "too late"],
)
def test_on_windows_a_copy_arrives_when_it_is_created(
    created_on_windows, inbox, outbox, ledger, copied, codes
):
    eve = utc(2026, 12, 20, 13)
    arrive(inbox / "1.xml", sheet("A"), at=eve)
    arrive(inbox / "2.xml", sheet("A", value("DocumentVersion", "2"), value("Qty", "80")), at=eve)
    created_on_windows["2.xml"] = copied.timestamp()
    settings = redispatch.AckSettings(utc(2026, 12, 21, 13))
    redispatch.acknowledge_folder(inbox, outbox, settings, 0, ledger=ledger, history=True)
    assert verdicts(outbox) == {"1_ACK.xml": ["A01"], "2_ACK.xml": codes}


@pytest.mark.parametrize(("age", "outcome"), [(30, "still arriving"), (200, "rejected")])
def test_on_windows_a_half_finished_copy_is_waited_for(
    created_on_windows, inbox, outbox, age, outcome
):
    arrive(inbox / "a.xml", sheet("A")[:900], seconds_ago=3600)
    created_on_windows["a.xml"] = time.time() - age
    assert by_name(redispatch.acknowledge_folder(inbox, outbox)) == {"a.xml": outcome}
