"""The cases of all formats."""

from importlib import import_module

from redispatch.core.formats import FOLDERS

_FILES = [import_module(f"tests.core.formats.{folder}.cases") for folder in FOLDERS.values()]
ERRORS = [case for file in _FILES for case in file.ERRORS]
CASES = ERRORS + [case for file in _FILES for case in file.WARNINGS]
