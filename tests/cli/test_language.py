"""How the language is chosen, where it holds, and what it leaves alone."""

import json
import os
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from threading import Barrier

import pytest

import redispatch
from tests.inbox.folders import sheet
from tests.support import EXAMPLES, example, run, run_process, value

VARIABLE = "REDISPATCH_LANGUAGE"
BAD = example("kostenblatt", value("BusinessType", "XXX"))
VALID = {"en": "good.xml: valid Kostenblatt 1.0d\n", "de": "good.xml: gültig (Kostenblatt 1.0d)\n"}


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv(VARIABLE, raising=False)
    Path("good.xml").write_bytes(example("kostenblatt"))
    Path("bad.xml").write_bytes(BAD)


def set_for_project(lines):
    Path("pyproject.toml").write_text(f"[tool.redispatch]\n{lines}\n", "utf-8")


def message_in(code):
    with redispatch.language(code):
        return redispatch.validate(BAD).findings[0].message


def python(script, *arguments):
    command = [sys.executable, "-X", "utf8", "-c", script, *arguments]
    return subprocess.run(command, capture_output=True, check=False, encoding="utf-8", timeout=120)


@pytest.mark.parametrize(
    ("call", "variable", "setting", "expected"),
    [
        ("validate", None, None, "en"),
        ("validate", None, "de", "de"),
        ("validate", "", "de", "de"),
        ("validate", "DE", "en", "de"),
        ("validate", "en", "de", "en"),
        ("validate --language de", "en", "en", "de"),
        ("validate --language=en", "de", "de", "en"),
        ("--language de validate", "en", None, "de"),
        ("--language de validate --language en", None, None, "en"),
    ],
)
def test_the_option_outranks_the_variable_and_that_the_project(
    call, variable, setting, expected, monkeypatch
):
    if variable is not None:
        monkeypatch.setenv(VARIABLE, variable)
    if setting:
        set_for_project(f'language = "{setting}"')
    assert run(*call.split(), "good.xml").stdout == VALID[expected]


def test_the_choice_ends_with_the_call():
    assert run("--language", "de", "--no-such-option").exit_code == 2
    assert run("validate", "good.xml").stdout == VALID["en"]


@pytest.mark.parametrize("call", ["formats", "show good.xml", "validate good.xml", "ack good.xml"])
@pytest.mark.parametrize("wrong", ['"fr"', '["de"]'])
def test_another_language_in_the_project_stops_every_command_but_not_its_help(call, wrong):
    set_for_project(f"language = {wrong}")
    result = run(*call.split())
    assert (result.exit_code, result.stdout) == (2, "")
    assert result.stderr.endswith("pyproject.toml: language must be en or de\n")
    assert run(*call.split(), "--help").exit_code == 0


def test_another_language_in_the_variable_is_refused(monkeypatch):
    monkeypatch.setenv(VARIABLE, "fr")
    assert run("formats").stderr == f'Error: {VARIABLE} must be en or de, not "fr"\n'


@pytest.mark.parametrize("lines", ['language = "de', 'language = "de"\njobs = "many"'])
def test_other_faults_in_the_project_stop_only_who_needs_the_settings(lines):
    set_for_project(lines)
    assert run("formats").exit_code == run("show", "good.xml").exit_code == 0
    assert run("validate", "good.xml").exit_code == 2


def test_the_locale_changes_nothing():
    german = dict.fromkeys(["LANG", "LANGUAGE", "LC_ALL"], "de_DE.UTF-8")
    result = run_process("validate", "good.xml", env=os.environ | german)
    assert result.stdout.decode() == VALID["en"]


@pytest.mark.parametrize(("encoding", "word"), [("cp850", "Größe"), ("ascii", r"Gr\xf6\xdfe")])
def test_german_survives_a_console_that_is_not_utf_8(encoding, word):
    settings = os.environ | {"PYTHONIOENCODING": encoding, VARIABLE: "de"}
    result = run_process("summary", EXAMPLES / "activation.xml", env=settings)
    assert result.returncode == 0
    assert word in result.stdout.decode(encoding)


@pytest.mark.parametrize("method", ["fork", "spawn"])
def test_workers_use_the_language_of_the_call(method):
    script = (
        f"import multiprocessing; multiprocessing.set_start_method({method!r})\n"
        "from redispatch.cli import main; main()"
    )
    for name in "abc":
        Path(f"{name}.xml").write_bytes(BAD)
    call = "validate a.xml b.xml c.xml -j 2 --format json --language de"
    files = json.loads(python(script, *call.split()).stdout)["files"]
    assert [file["findings"][0]["message"] for file in files] == [message_in("de")] * 3


def test_two_threads_keep_their_own_languages():
    both_have_chosen = Barrier(2)

    def check(code):
        with redispatch.language(code):
            both_have_chosen.wait(60)
            message = redispatch.validate(BAD).findings[0].message
            both_have_chosen.wait(60)
        return message

    with ThreadPoolExecutor(2) as pool:
        english, german = pool.map(check, ["en", "de"])
    assert english == message_in("en") != german == message_in("de")


def test_json_differs_only_in_its_messages():
    reports = {}
    for code in ("en", "de"):
        output = run("validate", "bad.xml", "--format", "json", "--language", code).stdout
        (reports[code],) = json.loads(output)["files"]
        assert reports[code]["findings"][0].pop("message") == message_in(code)
    assert reports["en"] == reports["de"]


@pytest.mark.parametrize(
    "call",
    [
        "summary activation.xml unavailability.xml kostenblatt.xml --format json",
        "summary activation.xml planned_resource_schedule.xml --format csv",
        "export kostenblatt.xml",
        "status kostenblatt.xml acknowledgement.xml --format json",
        "formats --format json",
    ],
)
def test_data_for_programs_are_the_same_in_german(call, monkeypatch):
    monkeypatch.chdir(EXAMPLES)
    assert run(*call.split(), "--language", "de").stdout == run(*call.split()).stdout != ""


@pytest.mark.parametrize(
    ("call", "message"),
    [
        ("show", "Im Aufruf fehlt FILE"),
        ("forward good.xml", "Im Aufruf fehlt --to"),
        ("show good.xml --zzz", "Die Option --zzz gibt es nicht"),
        ("show good.xml --plo", "Die Option --plo gibt es nicht; meinten Sie --plot?"),
        ("zeige", "Den Befehl zeige gibt es nicht"),
        ("", "Der Befehl fehlt"),
        ("show good.xml bad.xml", "Zu viele Argumente: bad.xml"),
        ("ack good.xml --strict=1", "--strict erlaubt keinen Wert"),
        ("show good.xml --plot", "--plot braucht einen Wert"),
        ("formats --format xml", '--format erlaubt nur "text" oder "json"'),
        ("show good.xml --max-size 0", "--max-size braucht eine ganze Zahl ab 1"),
        ("build t.csv --set a", "Ungültiger Wert für --set: Erwartet wird NAME=WERT, nicht 'a'"),
        ("ack good.xml --history", "--history ist nur mit --ledger möglich"),
    ],
)
def test_a_wrong_call_is_explained_in_german(call, message):
    result = run("--language", "de", *call.split())
    assert (result.exit_code, result.stderr.splitlines()[-1]) == (2, f"Fehler: {message}")


def test_runs_on_one_ledger_may_alternate_between_languages():
    def ack(code, *more):
        call = "ack in -o out --ledger ledger.db --history --delay 0 --language"
        return run(*call.split(), code, *more).stdout

    os.mkdir("in")
    Path("in/a.xml").write_bytes(sheet("A"))
    assert ack("en").endswith("1 file: 1 accepted\n")
    assert ack("de") == "1 Datei: 1 schon quittiert\n"
    Path("in/b.xml").write_bytes(sheet("A", ("85.50", "80")))
    logged = json.loads(ack("de", "--format", "json"))
    text = '"A" mit Revision 1 wurde schon für ein anderes Dokument angenommen'
    assert (logged["verdict"], logged["reasons"]) == ("rejected", [{"code": "Z14", "text": text}])
    assert ack("en") == "2 files: 2 answered before\n"
    assert f"rejected by b_ACK.xml\n  Z14: {text}" in run("status", "--ledger", "ledger.db").stdout
    assert "angenommen mit a_ACK" in run("status", "--ledger=ledger.db", "--language=de").stdout


@pytest.mark.parametrize(
    ("call", "unneeded"),
    [
        ("--version", {"lxml", "tomllib", "redispatch.core.language.german"}),
        ("formats", {"redispatch.cli.shared.reporters", "redispatch.core.validation"}),
    ],
)
def test_the_language_setting_loads_nothing_heavy(call, unneeded):
    set_for_project('language = "de"')
    script = "import sys, redispatch.cli as c; c.main(standalone_mode=False); print(*sys.modules)"
    loaded = set(python(script, call).stdout.split())
    assert "click" in loaded
    assert not loaded & unneeded
