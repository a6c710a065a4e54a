import json

import pytest
from lxml import etree

import redispatch
from tests.support import EXAMPLES, OPERATOR, PLANT, PROVIDER, example, reasons, run, value

COSTS = EXAMPLES / "kostenblatt.xml"
AT = ("--at", "2026-12-20T14:00:00+01:00")


def test_ack_exits_by_its_verdict():
    accepted = run("ack", COSTS, *AT)
    rejected = run("ack", "-", *AT, stdin=example("kostenblatt", value("Pos", "x")))
    assert (accepted.exit_code, rejected.exit_code) == (0, 1)
    assert list(reasons(redispatch.parse(rejected.stdout_bytes))) == ["A02", "Z12"]
    assert b'"2026-12-20T13:00:00Z"' in accepted.stdout_bytes


def test_ack_names_the_options_that_it_needs_and_then_uses_them():
    refused = run("ack", "-", *AT, stdin=b"")
    assert (refused.exit_code, refused.stdout) == (2, "")
    assert "--sender, --sender-role, --receiver and --receiver-role" in refused.stderr
    options = ["--sender", PROVIDER, "--sender-role", "A39", "--file-name", "a.xml"]
    options += ["--receiver", PLANT, "--receiver-role", "A27"]
    ack = redispatch.parse(run("ack", "-", *AT, *options, stdin=b"").stdout_bytes)
    assert (ack.receiving_payload_name.v, ack.receiver_identification.v) == ("a.xml", PLANT)


def test_forward_and_diff(tmp_path):
    assert run("forward", COSTS, "--to", OPERATOR, *AT, "-o", tmp_path / "a.xml").exit_code == 0
    changes = json.loads(run("diff", COSTS, tmp_path / "a.xml", "--format", "json").stdout)[
        "changes"
    ]
    assert {"SenderRole", "OriginalDocumentVersion"} <= {change["field"] for change in changes}
    assert run("diff", COSTS, COSTS).stdout == "no changes\n"


@pytest.mark.parametrize("name", ["a.csv", "a.XLSX", "a.json"])
def test_export_and_build_by_file_name(tmp_path, name):
    assert run("export", COSTS, "-o", tmp_path / name).exit_code == 0
    assert redispatch.parse(run("build", tmp_path / name).stdout_bytes) == redispatch.parse(COSTS)


def test_the_printed_schema_stands_alone():
    xsd = etree.fromstring(run("schema", "Kostenblatt", "1.0d").stdout_bytes)
    assert etree.XMLSchema(xsd).validate(etree.parse(COSTS))


def test_formats_rules_and_version():
    rows = [line.split()[:4] for line in run("formats").stdout.splitlines()]
    assert ["Beschaffungsvorbehalt", "1.0a", "2022-04-01", "2024-09-30"] in rows
    listed = run("rules", "Kaskade").stdout
    assert ("kaskade.quantity" in listed, "ack.verdict" in listed) == (True, False)
    assert run("--version").stdout == f"redispatch {redispatch.__version__}\n"


@pytest.mark.parametrize(
    "arguments",
    [
        ("ack", EXAMPLES / "acknowledgement.xml"),
        ("ack", COSTS, "--at", "yesterday"),
        ("ack", COSTS, "--at", "0001-01-01T00:00+02:00"),
        ("ack", COSTS, "--ack-version", "9"),
        ("ack", COSTS, "--as", "me"),
        ("ack", COSTS, "-o", "/absent/a.xml"),
        ("ack", EXAMPLES),
        ("schema", "Kostenblatt", "9"),
        ("changes", "Kostenblatt", "1.0d", "absent.xsd"),
        ("diff", COSTS, EXAMPLES / "kaskade.xml"),
        ("export", COSTS, "-o", "a.pdf"),
        ("build", COSTS, "--set", "Format"),
        ("show", EXAMPLES),
    ],
    ids=str,
)
def test_a_wrong_call_exits_with_2_and_a_message(arguments):
    result = run(*arguments)
    assert (result.exit_code, result.stdout, "Error" in result.stderr) == (2, "", True)


def test_the_help_cuts_off_no_description():
    listed = " ".join(run("--help").stdout.partition("Commands:")[2].split())
    assert "..." not in listed
    assert "forward Pass a document on, as the data provider that it is addressed to." in listed
