"""Defaults from `[tool.redispatch]` in the nearest pyproject.toml.

All are for `validate`. Only `master-data` holds for other commands too.
"""

import os
from collections.abc import Callable
from typing import Any, NamedTuple

from redispatch.cli.shared.reporters import REPORTERS
from redispatch.core.language import LANGUAGES
from redispatch.core.wording import listing
from redispatch.errors import RedispatchError


class _Setting(NamedTuple):
    """A key of the table: the parameter that it sets, and the values that it may have."""

    parameter: str
    type: type
    expected: str
    allows: Callable[[Any], bool] = lambda _: True


def _are_paths(values: list[object]) -> bool:
    return all(isinstance(value, str) and value.isprintable() for value in values)


_SETTINGS = {
    "against": _Setting("against", list, "a folder or a list of folders", _are_paths),
    "format": _Setting("style", str, listing(REPORTERS, "or"), lambda name: name in REPORTERS),
    "history": _Setting("history", bool, "true or false"),
    "ignore": _Setting("ignore", list, "a list of rule ids"),
    "jobs": _Setting("jobs", int, "a whole number from 0", lambda number: number >= 0),
    "language": _Setting("language", str, "en or de", lambda code: code in LANGUAGES),
    "master-data": _Setting("master_data", list, "a path or a list of paths", _are_paths),
    "max-size": _Setting("max_size", int, "a whole number of MiB from 1", lambda size: size > 0),
    "schema": _Setting("schema", str, "a path", str.isprintable),
    "strict": _Setting("strict", bool, "true or false"),
}


def project_settings(only: str | None = None) -> dict[str, Any]:
    """The checked settings, by parameter. Their paths count from the file's folder.

    A command that takes `only` one key is not hindered by a fault in the others.
    """
    path = settings_file()
    if path is None:
        return {}
    settings: dict[str, Any] = {}
    for key, value in _read_table(path, only or "redispatch").items():
        if only and key != only:
            continue
        if key not in _SETTINGS:
            raise RedispatchError(f"{path}: unknown setting {key}; known are {listing(_SETTINGS)}")
        setting = _SETTINGS[key]
        if key in ("against", "master-data") and isinstance(value, str):
            value = [value]
        if type(value) is not setting.type or not setting.allows(value):
            raise RedispatchError(f"{path}: {key} must be {setting.expected}")
        settings[setting.parameter] = value
    home = os.path.dirname(path)
    if "schema" in settings:
        settings["schema"] = os.path.join(home, settings["schema"])
    if "against" in settings:  # as short as can be, since findings name these files
        settings["against"] = [os.path.relpath(os.path.join(home, p)) for p in settings["against"]]
    if "master_data" in settings:
        settings["master_data"] = [os.path.join(home, p) for p in settings["master_data"]]
    return settings


def project_language() -> str | None:
    """The language that the project has chosen, if it has."""
    try:
        code: str | None = project_settings(only="language").get("language")
    except (RedispatchError, OSError):
        # Every command asks. Those that need the settings report what is wrong with them.
        return None
    return code


def settings_file() -> str | None:
    """The pyproject.toml in the working directory, or the nearest one above it."""
    folder = os.getcwd()
    while True:
        path = os.path.join(folder, "pyproject.toml")
        if os.path.isfile(path):
            return path
        parent = os.path.dirname(folder)
        if parent == folder:
            return None
        folder = parent


def _read_table(path: str, word: str) -> dict[str, Any]:
    """The table `[tool.redispatch]` of a file, which counts as empty if it lacks the word."""
    with open(path, "rb") as file:
        content = file.read()
    if word.encode() not in content:  # spares the import of tomllib
        return {}
    import tomllib

    try:
        table = tomllib.loads(content.decode("utf-8-sig")).get("tool", {}).get("redispatch", {})
        return dict(table.items())
    except (ValueError, AttributeError, RecursionError) as error:
        raise RedispatchError(f"{path}: cannot read [tool.redispatch]: {error}") from None
