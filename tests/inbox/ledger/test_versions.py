"""Ledgers that users have stored open whole, and a run's cost does not grow with them."""

import re
import shutil
import sqlite3
from contextlib import closing
from functools import partial
from itertools import count

import pytest

import redispatch
from redispatch.inbox.ack_files import file_digest
from redispatch.inbox.arrivals import Arrival
from redispatch.inbox.ledger.database import Database
from tests.inbox.folders import arrive, codes, sheet, transport
from tests.inbox.ledger.test_exactly_once import killed_at
from tests.support import ROOT, example, value

STORED = ROOT / "tests/inbox/stored"


def sql(path, statement, *values):
    with closing(sqlite3.connect(path, isolation_level=None)) as connection:
        return connection.execute(statement, values).fetchall()


@pytest.fixture
def plan(tmp_path):
    """The document that the example of an ACK accepts."""
    (tmp_path / "plan.xml").write_bytes(example("planned_resource_schedule"))
    return tmp_path / "plan.xml"


def test_reading_leaves_version_1_as_it_is(ledger, outbox, plan):
    shutil.copy(STORED / "ledger-v1.sqlite", ledger)
    assert len(redispatch.status(plan, ledger=ledger)) == 11
    assert redispatch.acknowledge_again("kostenblatt.xml", outbox, ledger).endswith("_ACK.xml")
    with pytest.raises(redispatch.CannotAcknowledge, match="has no ACK"):
        redispatch.acknowledge_again("other.xml", outbox, ledger)
    assert ledger.read_bytes() == (STORED / "ledger-v1.sqlite").read_bytes()


def test_a_migration_that_is_killed_at_any_step_loses_nothing(inbox, outbox, ledger):
    answer = partial(redispatch.acknowledge_folder, inbox, outbox, ledger=ledger)
    for step in count():
        shutil.copy(STORED / "ledger-v1.sqlite", ledger)
        entries, records = sql(ledger, "SELECT * FROM entry"), sql(ledger, "SELECT * FROM record")
        was_killed = killed_at(step, answer)
        remarks = []
        answer(on_remark=remarks.append)
        assert (sql(ledger, "PRAGMA user_version"), remarks) == ([(2,)], [])
        assert sql(ledger, "SELECT * FROM entry") == [(*entry, None) for entry in entries]
        assert sql(ledger, "SELECT * FROM record") == records
        if not was_killed:
            break
    assert step > 8


def test_an_ack_that_version_1_has_seen_is_learnt_while_it_is_in_the_inbox(
    inbox, outbox, ledger, plan
):
    shutil.copy(STORED / "ledger-v1.sqlite", ledger)
    file = inbox.resolve() / "acknowledgement.xml"
    arrive(file, example("acknowledgement"))
    ((entry,),) = sql(ledger, "SELECT id FROM entry WHERE verdict = 'skipped'")
    sql(ledger, "UPDATE entry SET digest = ? WHERE id = ?", file_digest(file), entry)
    stamp = Arrival.at(str(file)).stamp
    sql(ledger, "INSERT INTO present VALUES (?, ?, ?, NULL)", bytes(file), stamp, entry)
    (handled,) = redispatch.acknowledge_folder(inbox, outbox, ledger=ledger)
    file.unlink()
    assert (handled.outcome, handled.is_news) == ("skipped as ACK", False)
    assert redispatch.status(plan, ledger=ledger)[-1].state == "accepted"


def test_a_ledger_of_version_2_still_serves(inbox, outbox, ledger, plan):
    shutil.copy(STORED / "ledger-v2.sqlite", ledger)
    found = redispatch.status(plan, ledger=ledger)
    assert [(s.identification, s.state, bool(s.problem)) for s in found] == [
        ("ABRUF-1221", "rejected", False),
        (None, "unanswered", True),
        ("KOSTEN-1221", "accepted", False),
        ("PLAN-1025", "accepted", False),
    ]
    redispatch.acknowledge_again("kostenblatt_ACK.xml", outbox, ledger)
    assert [codes(data) for _, data in transport(outbox)] == [["A02", "Z13"]]
    arrive(inbox / "empty.xml", b"")
    arrive(inbox / "reused.xml", example("kostenblatt", ("85.50", "80")), 50)
    handled = redispatch.acknowledge_folder(inbox, outbox, settle=0, ledger=ledger)
    assert [item.outcome for item in handled] == ["known to be unanswerable", "rejected"]


def test_no_run_and_no_alarm_reads_a_whole_table(inbox, outbox, ledger, plan, monkeypatch):
    def rows(database, statement, values=(), real=Database.rows):
        if re.match("SELECT|INSERT|UPDATE|DELETE|REPLACE", statement):
            for *_, step in real(database, f"EXPLAIN QUERY PLAN {statement}", values):
                scanned.update(re.findall(r"^SCAN (?!CONSTANT)(\w+)", step))
        return real(database, statement, values)

    scanned = set()
    answer = partial(redispatch.acknowledge_folder, ledger=ledger, history=True, keep_days=9)
    answer(inbox, outbox)
    monkeypatch.setattr(Database, "rows", rows)
    arrive(inbox / "1.xml", sheet("A"), 200)
    arrive(inbox / "2.xml", sheet("A", value("DocumentVersion", "2")))
    arrive(inbox / "ack.xml", example("acknowledgement"))
    arrive(inbox / "empty.xml", b"")
    answer(inbox, outbox, settle=0)
    answer(inbox / "1.xml", outbox, anew=True)
    assert redispatch.status(plan, ledger=ledger, overdue=0) == []
    # These two hold only what is in an inbox or on its way out.
    assert scanned == {"present", "delivery"}
