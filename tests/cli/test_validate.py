import json
import os
import subprocess
import sys

import pytest
from lxml import etree

from tests.support import COMMAND, EXAMPLES, example, run, run_process, value

GOOD = example("kostenblatt")
WARNED = example("kostenblatt", ("CWINDPARK16", "CWINDPARK17"))
BAD = example("kostenblatt", value("Pos", "2"))
HOSTILE = example("kostenblatt", value("BusinessType", "%0A&#10;::error::&lt;x]]&gt;€"))


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name, data in (("good", GOOD), ("warned", WARNED), ("bad", BAD)):
        (tmp_path / f"{name}.xml").write_bytes(data)
    (tmp_path / "empty").mkdir()
    return tmp_path


@pytest.mark.parametrize(
    ("arguments", "status"),
    [
        ("good.xml warned.xml", 0),
        ("warned.xml --strict", 1),
        ("warned.xml --strict --ignore id.resource", 0),
        ("good.xml bad.xml", 1),
        ("bad.xml absent.xml", 2),
        ("empty", 2),
        ("good.xml --ignore no.such-rule", 2),
        ("good.xml --ignore schema.value", 2),
        ("good.xml --schema good.xml", 2),
        ("good.xml -o good.xml", 2),
        ("good.xml warned.xml --history", 1),
    ],
)
def test_exit_status(arguments, status):
    assert run("validate", *arguments.split()).exit_code == status


def test_an_unreadable_path_does_not_stop_the_others():
    result = run("validate", "absent.xml", "bad.xml")
    assert "absent.xml" in result.stderr
    assert result.stdout.startswith("bad.xml:26: error time.first-position: series TS-1 begins")


def test_json_has_one_entry_a_file():
    (report,) = json.loads(run("validate", "-", "--format", "json", stdin=BAD).stdout)["files"]
    (finding,) = report.pop("findings")
    assert report == {
        "path": "-",
        "format": "Kostenblatt",
        "version": "1.0d",
        "valid": False,
        "omitted": 0,
    }
    assert (finding["rule"], finding["severity"], finding["line"]) == (
        "time.first-position",
        "error",
        26,
    )
    assert finding["path"] == "/Kostenblatt/CostTimeSeries/Period/Interval[1]"


@pytest.mark.skipif(os.name == "nt", reason="needs odd file names")
def test_annotations_and_junit_escape_names_and_values(folder):
    name = "a,b:%\n.xml"
    (folder / name).write_bytes(HOSTILE)
    annotation, _ = run("validate", name, "--format", "github").stdout.splitlines()
    assert annotation.startswith("::error file=a%2Cb%3A%25%0A.xml,line=15,title=schema.value::")
    assert "::a,b:%25%0A.xml:15: schema.value: " in annotation
    assert "%250A" in annotation
    suites = etree.fromstring(run("validate", ".", "--format", "junit").stdout_bytes)
    assert (suites.get("tests"), suites.get("failures")) == ("4", "2")
    assert "<x]]>€" in suites.find("*/testcase/failure").get("message")


def test_settings_come_from_the_nearest_pyproject_and_options_win(folder, monkeypatch):
    settings = '[tool.redispatch]\nstrict = true\nformat = "json"\nignore = ["time.first-position"]'
    (folder / "pyproject.toml").write_text(settings)
    monkeypatch.chdir("empty")
    assert json.loads(run("validate", "../bad.xml").stdout)["files"][0]["valid"]
    assert run("validate", "../warned.xml").exit_code == 1
    assert run("validate", "../warned.xml", "--no-strict").exit_code == 0
    assert run("validate", "..", "--ignore", "id.resource").exit_code == 0


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16-le", "utf-16-be"])
def test_settings_count_behind_a_byte_order_mark(folder, encoding):
    settings = "\ufeff# Fahrpläne\r\n[tool.redispatch]\r\nstrict = true\r\n"
    (folder / "pyproject.toml").write_bytes(settings.encode(encoding))
    assert run("validate", "warned.xml").exit_code == 1


@pytest.mark.parametrize(
    "line",
    [
        "strikt = true",
        'ignore = "x"',
        'format = "xml"',
        "jobs = [",
        "jobs = -1",
        'schema = "a\\u0000"',
    ],
)
def test_a_wrong_setting_is_a_wrong_call(folder, line):
    (folder / "pyproject.toml").write_text(f"[tool.redispatch]\n{line}")
    result = run("validate", "good.xml")
    assert (result.exit_code, "pyproject.toml" in result.stderr) == (2, True)


@pytest.mark.parametrize("extra", [[], ["--history"]])
def test_jobs_change_neither_result_nor_order(folder, extra):
    for number in range(40):
        (folder / f"{number}.xml").write_bytes((GOOD, BAD, WARNED)[number % 3])
    one, three = (run_process("validate", ".", "--jobs", jobs, *extra) for jobs in (1, 3))
    assert (three.returncode, three.stdout, three.stderr) == (1, one.stdout, b"")


@pytest.mark.parametrize(
    ("arguments", "status"),
    [("validate .", 1), ("rules", 0), ("export good.xml", 0), ("show good.xml", 0)],
)
def test_a_closed_pipe_keeps_the_exit_status(arguments, status):
    reader, writer = os.pipe()
    os.close(reader)
    command = [COMMAND, *arguments.split()]
    result = subprocess.run(command, stdout=writer, stderr=subprocess.PIPE, check=False)
    assert (result.returncode, result.stderr) == (status, b"")


@pytest.mark.parametrize("encoding", ["ascii", "cp1252"])
def test_a_console_that_is_not_utf_8_gets_its_output(encoding):
    environment = os.environ | {"PYTHONIOENCODING": encoding}
    checked = run_process("validate", "-", input=HOSTILE, env=environment)
    shown = run_process("show", EXAMPLES / "planned_resource_schedule.xml", env=environment)
    assert (b"schema.value" in checked.stdout, checked.stderr) == (True, b"")
    assert (b"00:00-24:00 " in shown.stdout, b"\\u" in shown.stdout) == (True, False)


def test_validating_imports_no_bindings_and_nothing_heavy():
    script = """
import sys
from redispatch.cli import main
main(["validate", "good.xml"], standalone_mode=False)
heavy = ("xsdata", "rich", "pandas", "openpyxl", "matplotlib", "redispatch_bindings.")
print([name for name in sys.modules if name.startswith(heavy)])
"""
    result = subprocess.run([sys.executable, "-c", script], capture_output=True, check=True)
    assert result.stdout.splitlines()[-1] == b"[]"
