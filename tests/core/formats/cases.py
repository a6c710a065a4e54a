"""The cases of all formats."""

from importlib import import_module
from pathlib import Path

_FOLDERS = sorted(path.parent.name for path in Path(__file__).parent.glob("*/cases.py"))
_FILES = [import_module(f"tests.core.formats.{folder}.cases") for folder in _FOLDERS]
ERRORS = [case for file in _FILES for case in file.ERRORS]
CASES = ERRORS + [case for file in _FILES for case in file.WARNINGS]
