from pathlib import Path

import pytest

import redispatch
from tests.core.resources.plants import SECOND, message, plan, resource
from tests.support import EXAMPLES, reasons, run

AT = ("--at", "2026-12-20T13:05")
RUN = ("ack", "inbox", "-o", "outbox", "--delay", "0", *AT)


@pytest.fixture(autouse=True)
def _project(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("inbox").mkdir()
    Path("farm.xml").write_bytes(message(resource()))
    Path("inbox/large.xml").write_bytes(plan(3000))


def test_validate_warns_and_fails_only_if_strict():
    result = run("validate", "inbox", "--master-data", "farm.xml")
    assert (result.exit_code, "warning master-data.power" in result.stdout) == (0, True)
    assert run("validate", "inbox", "--master-data", "farm.xml", "--strict").exit_code == 1
    assert (
        run(
            "validate",
            "inbox",
            "--master-data",
            "farm.xml",
            "--strict",
            "--ignore",
            "master-data.power",
        ).exit_code
        == 0
    )


@pytest.mark.parametrize("history", ["--history", "--no-history"])
def test_several_processes_find_the_same(history):
    for number in range(4):
        Path(f"inbox/{number}.xml").write_bytes(plan(1, code=SECOND))
    one, two = (
        run("validate", "inbox", "--master-data", ".", history, "-j", jobs).stdout
        for jobs in (1, 2)
    )
    assert one == two
    assert one.count("master-data.unknown") == 4


def test_the_workbook_serves_as_master_data():
    assert run("export", "farm.xml", "-o", "farm.xlsx").exit_code == 0
    assert "master-data.power" in run("validate", "inbox", "--master-data", "farm.xlsx").stdout
    Path("farm.xlsx").write_bytes(b"PK\x03\x04")
    result = run("validate", "inbox", "--master-data", "farm.xlsx")
    assert (result.exit_code, "farm.xlsx" in result.stderr) == (2, True)


def test_the_setting_counts_from_its_file_and_an_empty_path_turns_it_off(monkeypatch):
    Path("pyproject.toml").write_text('[tool.redispatch]\nmaster-data = "farm.xml"\n')
    monkeypatch.chdir("inbox")
    assert "master-data.power" in run("validate", "large.xml").stdout
    assert "master-data.power" not in run("validate", "large.xml", "--master-data", "").stdout
    assert run("ack", "large.xml", "--strict", *AT).exit_code == 1


def test_ack_is_not_hindered_by_the_settings_of_validate():
    Path("pyproject.toml").write_text("[tool.redispatch]\nstrict = \n")
    assert run("ack", "inbox/large.xml", *AT).exit_code == 0


@pytest.mark.parametrize(
    ("content", "remark"),
    [
        (
            '# Süd\n[project]\ndependencies = ["redispatch"]\n[tool.ruff]\nignore = []',
            "cannot read",
        ),
        ('[tool.redispatch]\nignore = "id.resource"', "must be a list"),
        ('[tool.redispatch]\nignore = ["id.resorce"]', "id.resorce"),
    ],
)
def test_a_fault_in_the_ignored_rules_of_the_project_is_said_and_stops_no_writing(content, remark):
    Path("pyproject.toml").write_text(content, "cp1252")
    tables = EXAMPLES / "tables"
    result = run("build", tables / "sheet.csv", "--fields", tables / "sheet.toml", "--quiet")
    assert (result.exit_code, remark in result.stderr) == (0, True)
    assert redispatch.validate(result.stdout_bytes).valid


def test_the_master_data_are_not_written_over():
    for command in ("validate", "ack"):
        assert (
            run(command, "inbox/large.xml", "--master-data", "farm.xml", "-o", "farm.xml").exit_code
            == 2
        )
    assert Path("farm.xml").read_bytes() == message(resource())


def test_one_file_is_accepted_with_a_remark():
    result = run("ack", "inbox/large.xml", "--master-data", "farm.xml", *AT)
    assert set(reasons(redispatch.parse(result.stdout_bytes))) == {"A01"}
    assert "warning master-data.power" in result.stderr


@pytest.mark.parametrize(
    "memory",
    [(), ("--ledger", "ledger.sqlite"), ("--ledger", "ledger.sqlite", "--history")],
    ids=len,
)
@pytest.mark.parametrize(
    ("strict", "status", "logged"),
    [((), 0, "warning master-data.power"), (("--strict",), 1, "Z16: ")],
    ids=["lenient", "strict"],
)
def test_an_inbox(memory, strict, status, logged):
    result = run(*RUN, "--master-data", "farm.xml", *memory, *strict)
    assert (result.exit_code, logged in result.stdout) == (status, True)


def test_unusable_master_data_leave_the_inbox_unanswered():
    Path("farm.xml").write_bytes(message(resource())[:-20])
    result = run(*RUN, "--master-data", "farm.xml", "--ledger", "ledger.sqlite")
    assert (result.exit_code, "farm.xml" in result.stderr) == (2, True)
    assert not Path("outbox").exists()
    assert not Path("ledger.sqlite").exists()
