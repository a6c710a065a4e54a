"""Defaults from `[tool.redispatch]` in the nearest pyproject.toml.

All are for `validate`. `master-data`, `ignore` and `language` hold for other commands too.
"""

import os
from collections.abc import Callable
from typing import Any, NamedTuple

from redispatch.cli.shared.language import WRONG_LANGUAGE
from redispatch.cli.shared.project_file import read_table, settings_file
from redispatch.cli.shared.reporters import REPORTERS
from redispatch.core.language import LANGUAGES, tr, translatable
from redispatch.core.wording import listing
from redispatch.errors import RedispatchError


class _Setting(NamedTuple):
    """A key of the table: the parameter that it sets, and the values that it may have."""

    parameter: str
    type: type
    complaint: str
    allows: Callable[[Any], bool] = lambda _: True


def _are_paths(values: list[object]) -> bool:
    return all(isinstance(value, str) and value.isprintable() for value in values)


_SETTINGS = {
    "against": _Setting(
        "against",
        list,
        translatable("{path}: {key} must be a folder or a list of folders"),
        _are_paths,
    ),
    "format": _Setting(
        "style",
        str,
        translatable("{path}: {key} must be text, json, github or junit"),
        lambda name: name in REPORTERS,
    ),
    "history": _Setting("history", bool, translatable("{path}: {key} must be true or false")),
    "ignore": _Setting("ignore", list, translatable("{path}: {key} must be a list of rule ids")),
    "jobs": _Setting(
        "jobs",
        int,
        translatable("{path}: {key} must be a whole number from 0"),
        lambda number: number >= 0,
    ),
    "language": _Setting("language", str, WRONG_LANGUAGE, lambda code: code in LANGUAGES),
    "master-data": _Setting(
        "master_data",
        list,
        translatable("{path}: {key} must be a path or a list of paths"),
        _are_paths,
    ),
    "max-size": _Setting(
        "max_size",
        int,
        translatable("{path}: {key} must be a whole number of MiB from 1"),
        lambda size: size > 0,
    ),
    "schema": _Setting(
        "schema", str, translatable("{path}: {key} must be a path"), str.isprintable
    ),
    "strict": _Setting("strict", bool, translatable("{path}: {key} must be true or false")),
}


def project_settings(only: str | None = None) -> dict[str, Any]:
    """The checked settings, by parameter. Their paths count from the file's folder.

    A command that takes `only` one key is not hindered by a fault in the others.
    """
    path = settings_file()
    if path is None:
        return {}
    settings: dict[str, Any] = {}
    for key, value in read_table(path, only or "redispatch").items():
        if only and key != only:
            continue
        if key not in _SETTINGS:
            raise RedispatchError(
                tr(
                    "{path}: unknown setting {key}; known are {known}",
                    path=path,
                    key=key,
                    known=listing(_SETTINGS),
                )
            )
        setting = _SETTINGS[key]
        if key in ("against", "master-data") and isinstance(value, str):
            value = [value]
        if type(value) is not setting.type or not setting.allows(value):
            raise RedispatchError(tr(setting.complaint, path=path, key=key))
        settings[setting.parameter] = value
    home = os.path.dirname(path)
    if "schema" in settings:
        settings["schema"] = os.path.join(home, settings["schema"])
    if "against" in settings:  # as short as can be, since findings name these files
        settings["against"] = [os.path.relpath(os.path.join(home, p)) for p in settings["against"]]
    if "master_data" in settings:
        settings["master_data"] = [os.path.join(home, p) for p in settings["master_data"]]
    return settings
