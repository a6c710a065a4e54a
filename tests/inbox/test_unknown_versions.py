"""Answering a version that BDEW has published and we do not know yet."""

import pytest

import redispatch
from tests.inbox.folders import arrive, by_name
from tests.support import edited, example, reasons, run, value

NEXT = ('"1.0d"', '"9.9"')


def test_its_schema_turns_z17_into_a01(next_xsd):
    new = example("kostenblatt", NEXT)
    assert list(reasons(redispatch.acknowledge(new, version="1.0g"))) == ["A02", "Z17"]
    assert list(reasons(redispatch.acknowledge(new, version="1.0g", schema=next_xsd))) == ["A01"]
    assert run("ack", "-", "--schema", next_xsd, stdin=new).exit_code == 0


def test_in_a_folder_the_other_files_keep_their_own_schema(next_xsd, tmp_path):
    (tmp_path / "in").mkdir()
    (tmp_path / "in/new.xml").write_bytes(example("kostenblatt", NEXT, ("KOSTEN", "NEU")))
    (tmp_path / "in/old.xml").write_bytes(example("kostenblatt"))
    (tmp_path / "in/other.xml").write_bytes(example("kaskade"))
    command = ("ack", tmp_path / "in", "-o", tmp_path / "out", "--delay", 0, "--schema")
    assert (run(*command, "absent.xsd").exit_code, (tmp_path / "out").exists()) == (2, False)
    assert run(*command, next_xsd).stdout.splitlines()[-1] == "3 files: 3 accepted"


def test_a_rule_that_we_could_not_apply_never_rejects(next_xsd):
    next_xsd.write_text(edited(next_xsd.read_text("utf-8"), ('"BusinessType"', '"Art"')), "utf-8")
    new = example("kostenblatt", NEXT, ("BusinessType", "Art"))
    assert {f.rule for f in redispatch.validate(new, schema=next_xsd).findings} == {"rule.skipped"}
    assert list(reasons(redispatch.acknowledge(new, strict=True, schema=next_xsd))) == ["A01"]


@pytest.mark.parametrize("renamed", ["BusinessType", "Qty", "DocumentIdentification"])
def test_a_renamed_element_neither_holds_up_nor_rejects_a_revision(
    next_xsd, inbox, outbox, ledger, renamed
):
    next_xsd.write_text(edited(next_xsd.read_text("utf-8"), (f'"{renamed}"', '"Neu"')), "utf-8")
    arrive(inbox / "1.xml", example("kostenblatt"), 200)
    second = example("kostenblatt", NEXT, value("DocumentVersion", "2"), (f"<{renamed} ", "<Neu "))
    arrive(inbox / "2.xml", second)
    found = redispatch.acknowledge_folder(
        inbox, outbox, ledger=ledger, history=True, schema=next_xsd
    )
    assert by_name(found) == {"1.xml": "accepted", "2.xml": "accepted"}
