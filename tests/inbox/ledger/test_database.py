"""A ledger that cannot be used stops the run, and is left as it is."""

import os
import sqlite3
from contextlib import closing

import pytest

import redispatch
from redispatch.inbox.ledger import database
from redispatch.inbox.ledger.database import open_database
from redispatch.system import locking
from tests.inbox.folders import arrive, by_name, sheet, transport
from tests.support import run, value


def sql(path, statement):
    with closing(sqlite3.connect(path, isolation_level=None)) as connection:
        connection.execute(statement)


@pytest.fixture(autouse=True)
def _in_use(inbox, outbox, ledger):
    arrive(inbox / "a.xml", sheet("A"))
    redispatch.acknowledge_folder(inbox, outbox, ledger=ledger)
    transport(outbox)
    arrive(inbox / "b.xml", sheet("B"))


@pytest.mark.parametrize(
    ("spoil", "words"),
    [
        (lambda path: path.write_text("Größe;Wert\n" * 100), "is not a ledger"),
        (lambda path: sql(path, "PRAGMA application_id = 0"), "is not a ledger"),
        (lambda path: sql(path, "PRAGMA user_version = 3"), "is a ledger of version 3"),
        (lambda path: path.write_bytes(b"\n"), "is not a ledger"),
        (lambda path: path.write_bytes(path.read_bytes()[:8192]), "is damaged"),
        (lambda path: path.write_bytes(path.read_bytes()[:-100]), "is damaged"),
        (
            lambda path: path.write_bytes(path.read_bytes().replace(b"TABLE", b"T\xffBLE")),
            "is damaged",
        ),
        (
            lambda path: path.write_bytes(
                path.read_bytes()[:4096].ljust(path.stat().st_size, b"\0")
            ),
            "is damaged",
        ),
    ],
)
def test_a_foreign_or_damaged_ledger_is_named(inbox, outbox, ledger, spoil, words):
    spoil(ledger)
    before = ledger.read_bytes()
    for call in (("ack", inbox, "-o", outbox), ("status",)):
        result = run(*call, "--ledger", ledger)
        assert (result.exit_code, f"Error: {ledger} {words}" in result.stderr) == (2, True)
    assert (ledger.read_bytes(), transport(outbox)) == (before, [])


def test_an_empty_file_becomes_a_ledger_and_keeps_its_permissions(inbox, outbox, tmp_path):
    (tmp_path / "new.db").touch(0o600)
    assert "is empty" in run("status", "--ledger", tmp_path / "new.db").stderr
    assert run("ack", inbox / "b.xml", "-o", outbox, "--ledger", tmp_path / "new.db").exit_code == 0
    assert [s.identification for s in redispatch.status(ledger=tmp_path / "new.db")] == ["B"]
    assert (tmp_path / "new.db").stat().st_mode & 0o777 == 0o600


def test_a_ledger_that_was_emptied_does_not_begin_anew(inbox, outbox, ledger):
    try:
        os.setxattr(inbox / "b.xml", "user.test", b"")
    except (AttributeError, OSError):
        pytest.skip("this file system has no extended attributes")
    ledger.write_bytes(b"")
    result = run("ack", inbox, "-o", outbox, "--ledger", ledger)
    assert ("has been emptied" in result.stderr, transport(outbox)) == (True, [])


def test_a_damaged_record_holds_up_only_the_file_that_needs_it(inbox, outbox, ledger):
    sql(ledger, "UPDATE record SET data = x'00'")
    arrive(inbox / "a.xml", sheet("A", value("DocumentVersion", "2")), 500)
    found = redispatch.acknowledge_folder(inbox, outbox, ledger=ledger, history=True)
    assert by_name(found) == {"a.xml": "not answered", "b.xml": "accepted"}
    assert "record is damaged" in str(found[0].error)


@pytest.mark.parametrize("column", ["verdict", "reasons"])
def test_status_names_a_garbled_value_as_damage(ledger, column):
    sql(ledger, f"UPDATE entry SET {column} = '?'")
    assert "is damaged" in run("status", "--ledger", ledger).stderr


def test_a_folder_is_no_ledger(inbox, outbox):
    assert "is not a ledger" in run("ack", inbox, "-o", outbox, "--ledger", inbox).stderr


def test_a_full_disk_is_named(ledger):
    with open_database(str(ledger), print) as opened:
        opened.rows("PRAGMA max_page_count = 1")
        with pytest.raises(redispatch.UnusableLedger, match="disk is full"), opened.transaction():
            opened.insert("outbox", path=bytes(10**5))


def test_a_ledger_in_the_outbox_is_refused(inbox, outbox):
    result = run("ack", inbox, "-o", outbox, "--ledger", outbox / "own/ledger.db")
    assert ("would send it" in result.stderr, list(outbox.iterdir())) == (True, [])


def test_status_makes_no_ledger(tmp_path):
    assert (run("status", "--ledger", tmp_path / "x").exit_code, (tmp_path / "x").exists()) == (
        2,
        False,
    )


def test_a_lock_that_is_held_for_long_is_said_aloud_and_not_awaited_for_ever(
    inbox, outbox, ledger, monkeypatch
):
    monkeypatch.setattr(locking, "SILENT_SECONDS", 0.01)
    monkeypatch.setattr(database, "LONGEST_WAIT", 0.05)
    with closing(sqlite3.connect(ledger, isolation_level=None)) as other:
        other.execute("BEGIN IMMEDIATE")
        waiting, error = run("ack", inbox, "-o", outbox, "--ledger", ledger).stderr.splitlines()
        assert (waiting.endswith("waiting for it"), "locked by another process" in error) == (
            True,
            True,
        )
        found = redispatch.acknowledge_folder(
            inbox, outbox, ledger=ledger, on_remark=lambda _: other.rollback()
        )
    assert by_name(found)["b.xml"] == "accepted"
