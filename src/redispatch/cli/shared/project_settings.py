"""Defaults for `validate` from `[tool.redispatch]` in the nearest pyproject.toml."""

import os
from collections.abc import Callable
from typing import Any

from redispatch.cli.shared.reporters import REPORTERS
from redispatch.core.wording import listing
from redispatch.errors import RedispatchError


def _are_paths(values: list[object]) -> bool:
    return all(isinstance(value, str) and value.isprintable() for value in values)


# For each key: the parameter that it sets, its type, a further test, and both in words.
_KEYS: dict[str, tuple[str, type, Callable[[Any], bool], str]] = {
    "against": ("against", list, _are_paths, "a folder or a list of folders"),
    "format": ("style", str, lambda name: name in REPORTERS, listing(REPORTERS, "or")),
    "history": ("history", bool, lambda _: True, "true or false"),
    "ignore": ("ignore", list, lambda _: True, "a list of rule ids"),
    "jobs": ("jobs", int, lambda number: number >= 0, "a whole number from 0"),
    "max-size": ("max_size", int, lambda number: number > 0, "a whole number of MiB from 1"),
    "schema": ("schema", str, str.isprintable, "a path"),
    "strict": ("strict", bool, lambda _: True, "true or false"),
}


def project_settings() -> dict[str, Any]:
    path = settings_file()
    if path is None:
        return {}
    settings: dict[str, Any] = {}
    for key, given in _read_table(path).items():
        if key not in _KEYS:
            raise RedispatchError(f"{path}: unknown setting {key}; known are {listing(_KEYS)}")
        parameter, wanted, fits, words = _KEYS[key]
        value = [given] if key == "against" and isinstance(given, str) else given
        if type(value) is not wanted or not fits(value):
            raise RedispatchError(f"{path}: {key} must be {words}")
        settings[parameter] = value
    home = os.path.dirname(path)
    if "schema" in settings:
        settings["schema"] = os.path.join(home, settings["schema"])
    if "against" in settings:  # as short as can be, since findings name these files
        settings["against"] = [os.path.relpath(os.path.join(home, p)) for p in settings["against"]]
    return settings


def settings_file() -> str | None:
    """The nearest pyproject.toml."""
    folder = os.getcwd()
    while not os.path.isfile(path := os.path.join(folder, "pyproject.toml")):
        if folder == os.path.dirname(folder):
            return None
        folder = os.path.dirname(folder)
    return path


def _read_table(path: str) -> dict[str, Any]:
    with open(path, "rb") as file:
        content = file.read()
    if b"redispatch" not in content:  # spares the import of tomllib
        return {}
    import tomllib

    try:
        table = tomllib.loads(content.decode("utf-8-sig")).get("tool", {}).get("redispatch", {})
        return dict(table.items())
    except (ValueError, AttributeError, RecursionError) as error:
        raise RedispatchError(f"{path}: cannot read [tool.redispatch]: {error}") from None
