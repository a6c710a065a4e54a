"""Finds the project's pyproject.toml and reads its table `[tool.redispatch]`.

Every command does so for its language, so this module imports next to nothing.
"""

import codecs
import os
from typing import Any

from redispatch.core.language import tr
from redispatch.errors import RedispatchError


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


def read_table(path: str, word: str) -> dict[str, Any]:
    """The table `[tool.redispatch]` of a file, which counts as empty if it lacks the word."""
    with open(path, "rb") as file:
        content = file.read()
    if content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):  # as PowerShell writes it
        content = content.decode("utf-16", "replace").encode()
    if b"redispatch" not in content or word.encode() not in content:  # spares the import of tomllib
        return {}
    import tomllib

    try:
        table = tomllib.loads(content.decode("utf-8-sig")).get("tool", {}).get("redispatch", {})
        return dict(table.items())
    except (ValueError, AttributeError, RecursionError) as error:
        raise RedispatchError(
            tr("{path}: cannot read [tool.redispatch]: {error}", path=path, error=error)
        ) from None
