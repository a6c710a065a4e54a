"""Reads `schemas/catalogue.toml` and checks it against the XSDs that it names."""

import re
import tomllib
from dataclasses import dataclass, replace
from datetime import date, timedelta
from itertools import pairwise
from pathlib import Path
from typing import Any

from redispatch.core.xsd.schema import Schema


class CatalogueError(Exception):
    """The catalogue, or a file that it names, cannot be used."""


@dataclass(frozen=True)
class Entry:
    format: str
    version: str
    schema: Path
    first_day: date
    last_day: date | None
    steps: dict[str, Any] | None

    @property
    def package(self) -> str:
        return self.schema.parent.name

    @property
    def stem(self) -> str:
        return f"{self.package}/v{re.sub('[^0-9a-z]', '_', self.version.lower())}"


def read_catalogue(folder: Path) -> list[Entry]:
    """The entries by format and first day, each open end closed by the version that follows."""
    rows = _read_toml(folder / "catalogue.toml").get("version", [])
    entries = sorted((_entry(row, folder) for row in rows), key=lambda e: (e.format, e.first_day))
    _check_names(entries)
    for index, (entry, following) in enumerate(pairwise(entries[:])):
        if entry.format != following.format:
            continue
        if entry.first_day == following.first_day:
            raise CatalogueError(f"{entry.schema} and {following.schema} begin on the same day")
        if entry.last_day is None:
            entries[index] = replace(entry, last_day=following.first_day - timedelta(days=1))
    return entries


def _read_toml(path: Path) -> dict[str, Any]:
    try:
        return tomllib.loads(path.read_text("utf-8-sig"))
    except ValueError as error:
        raise CatalogueError(f"{path}: {error}") from None


def _entry(row: dict[str, Any], folder: Path) -> Entry:
    days = [row.get("from"), row.get("until", date.max)]
    unknown = row.keys() - {"schema", "from", "until", "steps"}
    if unknown or "schema" not in row or any(type(day) is not date for day in days):
        raise CatalogueError(
            f"catalogue entry {row}: expected `schema`, a date `from` without quotes, "
            "and at most `until` and `steps` besides"
        )
    path = folder / row["schema"]
    schema = Schema.from_file(path)
    if schema.version is None:
        raise CatalogueError(
            f"{path} does not fix a DtdBDEWNachrichtenVersion; "
            'name the version in its first element: <xs:schema version="1.0">'
        )
    steps = _read_toml(folder / row["steps"]) if "steps" in row else None
    return Entry(schema.format, schema.version, path, row["from"], row.get("until"), steps)


def _check_names(entries: list[Entry]) -> None:
    packages: dict[str, str] = {}
    stems: dict[str, Entry] = {}
    for entry in entries:
        package = packages.setdefault(entry.format, entry.package)
        if package != entry.package or not package.isidentifier():
            raise CatalogueError(
                f"{entry.schema}: all versions of {entry.format} belong in one folder, "
                "named like a Python package"
            )
        if (other := stems.setdefault(entry.stem, entry)) is not entry:
            raise CatalogueError(f"{other.schema} and {entry.schema} are both {entry.version}")
