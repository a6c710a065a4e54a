"""Reports on some files that are compared with many, and the pre-commit hook."""

import json
import os
import subprocess
import sys
from pathlib import Path
from textwrap import indent

import pytest

import redispatch
from tests.support import COMMAND, ROOT, example, run, value

SECOND = value("DocumentVersion", "2")
FIRST, RIGHT = example("kostenblatt"), example("kostenblatt", SECOND)
FAULTY = example("kostenblatt", SECOND, ("TS-1", "TS-2"))


@pytest.fixture(autouse=True)
def project(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name in [name for name in os.environ if name.startswith("GIT_")]:
        monkeypatch.delenv(name)
    monkeypatch.setenv("GIT_CEILING_DIRECTORIES", str(tmp_path.parent))
    Path("sent/Köln").mkdir(parents=True)
    Path("sent/Köln/1.xml").write_bytes(FIRST)
    Path("sent/broken.xml").write_bytes(b"<")
    Path("sent/2.xml").write_bytes(FAULTY)


def rules(*arguments):
    files = json.loads(run("validate", "--format", "json", *arguments).stdout)["files"]
    return {file["path"]: [finding["rule"] for finding in file["findings"]] for file in files}


def settings(text):
    Path("pyproject.toml").write_text(f"[tool.redispatch]\n{text}\n")


DROPPED, ALONE = ["history.series-dropped"], ["history.skipped-revision"]


@pytest.mark.parametrize("folder", ["sent", "./sent/", "sent/Köln/..", "sent/Köln/1.xml"])
def test_only_the_named_files_are_reported(folder):
    assert rules("sent/2.xml", "--against", folder) == {"sent/2.xml": DROPPED}
    assert rules("sent/Köln", "--against", folder) == {"sent/Köln/1.xml": []}


def test_in_python():
    (report,) = redispatch.validate_history("sent/2.xml", against=Path("sent"))
    assert [finding.other_file for finding in report.errors] == ["sent/Köln/1.xml"]


def test_of_two_twins_the_named_one_is_blamed():
    Path("sent/0.xml").write_bytes(example("kostenblatt", value("Qty", "1")))
    assert rules("sent/0.xml", "--against", "sent") == {"sent/0.xml": ["history.reused-id"]}


@pytest.mark.parametrize(
    ("setting", "options", "found"),
    [
        ('against = "sent"', [], DROPPED),
        ('against = ["sent"]', ["--no-history"], []),
        ('against = ["sent"]\nhistory = false', [], []),
        ('against = ["sent"]', ["--against", "broken.xml"], ALONE),
        ("history = false", ["--against", "."], DROPPED),
        ("history = true", [], ALONE),
        ("", ["--against-git"], []),
    ],
)
def test_settings_count_from_their_file_and_yield_to_options(setting, options, found):
    settings(setting)
    os.chdir("sent")
    assert rules("2.xml", *options) == {"2.xml": found}


@pytest.mark.parametrize(
    ("setting", "options", "cause"),
    [
        ("", ["--against", "snet"], "cannot read snet"),
        ("", ["--against", "sent", "-o", "sent/Köln/1.xml"], "is the input"),
        ("against = [1]", [], "against must be a folder"),
        ("history = true", ["--against-git"], "git cannot list its files"),
    ],
)
def test_what_cannot_be_compared_does_not_pass(setting, options, cause):
    settings(setting)
    result = run("validate", "sent/2.xml", *options)
    assert (result.exit_code, cause in result.stderr) == (2, True)
    assert Path("sent/Köln/1.xml").read_bytes() == FIRST


def test_the_hook_under_pre_commit(tmp_path, monkeypatch):
    """The shipped hook, but with the installed command, so that nothing is downloaded."""
    monkeypatch.setenv("PATH", f"{Path(COMMAND).parent}{os.pathsep}{os.environ['PATH']}")
    monkeypatch.setenv("PRE_COMMIT_HOME", str(tmp_path / ".cache"))
    hook = (
        (ROOT / ".pre-commit-hooks.yaml")
        .read_text()
        .replace("language: python", "language: system")
    )
    Path(".pre-commit-config.yaml").write_text(
        f"repos:\n- repo: local\n  hooks:\n{indent(hook, '  ')}"
    )
    settings("history = true\nstrict = true")
    who = [
        "-c",
        "user.name=test",
        "-c",
        "user.email=test@example.invalid",
        "-c",
        "commit.gpgsign=false",
    ]
    for command in (
        ["init"],
        ["add", "."],
        ["reset", "sent/2.xml"],
        [*who, "commit", "-m", "First"],
    ):
        subprocess.run(["git", *command], check=True, capture_output=True)
    Path("sent/0-untracked.xml").write_bytes(example("kostenblatt", SECOND, value("Qty", "1")))

    def staged(data):
        Path("sent/2.xml").write_bytes(data)
        subprocess.run(["git", "add", "sent/2.xml"], check=True)
        command = [sys.executable, "-m", "pre_commit", "run"]
        return subprocess.run(command, capture_output=True, text=True, check=False)

    refused = staged(FAULTY)
    assert (refused.returncode, "error history.series-dropped" in refused.stdout) == (1, True)
    assert staged(RIGHT).returncode == 0
