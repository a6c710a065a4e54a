"""Runs the `pycon` and `console` examples of each page, in a folder that has `examples/`."""

import doctest
import os
import re
import shutil
import subprocess
import tomllib
from pathlib import Path

import pytest

import redispatch
from tests.project import rule_table
from tests.support import COMMAND, EXAMPLES, ROOT, run

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
FIRST_STEPS = ROOT / "docs/erste-schritte.md"


def blocks(page, language):
    return re.findall(rf"(?ms)^```{language}\n(.*?)^```", page.read_text("utf-8"))


def english_pages_with(language):
    pages = [page for page in PAGES if page != FIRST_STEPS and blocks(page, language)]
    return pytest.mark.parametrize("page", pages, ids=lambda page: page.name)


def shell_examples(page):
    """Each command of a page, with the output that the page shows for it."""
    for step in re.split(r"(?m)^\$ ", "".join(blocks(page, "console")))[1:]:
        command, _, expected = step.partition("\n")
        yield command, expected


def assert_prints(command, expected):
    # One pipe for both streams keeps the lines in the order that a terminal shows.
    shown = subprocess.run(
        command,
        shell=True,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        encoding="utf-8",
        check=False,
    ).stdout
    matches = doctest.OutputChecker().check_output(expected, shown, doctest.ELLIPSIS)
    assert matches, (command, shown)


@pytest.fixture(autouse=True)
def _scratch_folder(tmp_path, monkeypatch):
    shutil.copytree(EXAMPLES, tmp_path / "examples")
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("PATH", f"{Path(COMMAND).parent}{os.pathsep}{os.environ['PATH']}")
    monkeypatch.setenv("PYTHONUTF8", "1")


@english_pages_with("pycon")
def test_python_examples(page):
    test = doctest.DocTestParser().get_doctest(
        "\n".join(blocks(page, "pycon")), {}, page.name, None, 0
    )
    assert doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(test).failed == 0


@pytest.mark.skipif(os.name == "nt", reason="needs a POSIX shell")
@english_pages_with("console")
def test_shell_examples(page):
    for command, expected in shell_examples(page):
        assert_prints(command, expected)


def test_erste_schritte_in_german_with_each_template_filled_in(monkeypatch):
    monkeypatch.setenv("REDISPATCH_LANGUAGE", "de")
    for command, expected in shell_examples(FIRST_STEPS):
        assert_prints(command, expected)
        if command.startswith("redispatch template"):
            sheet = command.split()[-1]
            assert Path(sheet).exists()
            shutil.copy(EXAMPLES / "tables" / sheet, sheet)
    assert run("validate", "--strict", "--history", "ausgang").exit_code == 0


def test_the_settings_example_is_accepted():
    (settings,) = blocks(ROOT / "docs/ci.md", "toml")
    Path("pyproject.toml").write_text(settings)
    assert tomllib.loads(settings)["tool"]["redispatch"]["strict"]
    assert run("validate", "examples").exit_code == 0


def test_the_rule_table_is_current():
    assert rule_table.PAGE.read_text("utf-8") == rule_table.current_page()


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    targets = re.findall(r"\]\(([^)#]+)", page.read_text("utf-8"))
    assert [target for target in targets if not (page.parent / target).exists()] == []


def test_every_public_name_can_be_imported():
    assert all(getattr(redispatch, name) for name in redispatch.__all__)
