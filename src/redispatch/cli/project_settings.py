"""Defaults for `validate` from `[tool.redispatch]` in the nearest pyproject.toml."""

import os
from typing import Any

from redispatch.errors import RedispatchError
from redispatch.wording import listing

# For each key: the parameter that it sets, its type, and that type in words.
_KEYS: dict[str, tuple[str, type, str]] = {
    "format": ("style", str, "a string"),
    "history": ("history", bool, "true or false"),
    "ignore": ("ignore", list, "a list of rule ids"),
    "jobs": ("jobs", int, "a whole number"),
    "max-size": ("max_size", int, "a whole number of MiB"),
    "schema": ("schema", str, "a path"),
    "strict": ("strict", bool, "true or false"),
}


def project_settings() -> dict[str, Any]:
    path = _nearest_pyproject()
    if path is None:
        return {}
    settings = {}
    for key, value in _read_table(path).items():
        if key not in _KEYS:
            raise RedispatchError(f"{path}: unknown setting {key}; known are {listing(_KEYS)}")
        parameter, wanted, words = _KEYS[key]
        if type(value) is not wanted:
            raise RedispatchError(f"{path}: {key} must be {words}")
        settings[parameter] = (
            os.path.join(os.path.dirname(path), str(value)) if key == "schema" else value
        )
    return settings


def _nearest_pyproject() -> str | None:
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
    except (ValueError, AttributeError) as error:
        raise RedispatchError(f"{path}: cannot read [tool.redispatch]: {error}") from None
