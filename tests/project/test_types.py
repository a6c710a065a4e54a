import subprocess
import sys

import pytest

from tests.project.typed import user_program
from tests.support import ROOT

FOLDER = "tests/project/typed"


@pytest.mark.parametrize(
    "checker",
    [
        ["mypy", f"{FOLDER}/user_program.py"],
        ["pyright", "--project", FOLDER, "--pythonpath", sys.executable],
    ],
    ids=lambda checker: checker[0],
)
def test_right_code_passes_and_each_mistake_is_found(checker, monkeypatch):
    monkeypatch.setenv("PYRIGHT_PYTHON_IGNORE_WARNINGS", "1")  # or it asks for its newest release
    command = [sys.executable, "-m", *checker]
    result = subprocess.run(command, cwd=ROOT, capture_output=True, text=True, check=False)
    assert result.returncode == 0, result.stdout + result.stderr


@pytest.mark.parametrize("part", [user_program.plans, user_program.exchange, user_program.values])
def test_the_right_code_also_runs(part, monkeypatch):
    monkeypatch.chdir(ROOT)
    assert part() is None
