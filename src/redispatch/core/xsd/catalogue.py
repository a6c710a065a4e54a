"""The known format versions and their days in force.

>>> in_force("ActivationDocument", date(2026, 1, 15)).version
'1.1e'
"""

import json
import os
import re
from datetime import date
from functools import cache
from typing import NamedTuple

import redispatch_bindings
from redispatch.core.wording import listing, quote
from redispatch.core.xsd.schema import Schema
from redispatch.errors import UnknownVersion

_BINDINGS_FOLDER = os.path.dirname(redispatch_bindings.__file__)


class FormatVersion(NamedTuple):
    """One version of a format, with the days on which it is in force.

    `last_day` is None while no end is known. `stem` is the path of its generated files, without
    a suffix. `has_steps` says whether a table of process steps comes with it, as with an ACK.
    """

    format: str
    version: str
    first_day: date
    last_day: date | None
    stem: str
    has_steps: bool

    def __str__(self) -> str:
        return f"{self.format} {self.version}"

    @property
    def module(self) -> str:
        """The name of the module with this version's classes."""
        return f"{redispatch_bindings.__name__}.{self.stem.replace('/', '.')}"

    @property
    def schema(self) -> Schema:
        """The version's XSD, loaded on first use."""
        return _schema(self.file(".xsd"))

    @property
    def days_in_force(self) -> str:
        """The days in words for a message."""
        if self.last_day is None:
            return f"from {self.first_day}"
        return f"from {self.first_day} to {self.last_day}"

    def file(self, suffix: str) -> str:
        """The path of the version's generated file with this suffix."""
        return os.path.join(_BINDINGS_FOLDER, self.stem + suffix)

    def days_away(self, day: date) -> int:
        """How far the day lies from those in force; 0 if it is one of them."""
        if day < self.first_day:
            return (self.first_day - day).days
        if self.last_day is not None and day > self.last_day:
            return (day - self.last_day).days
        return 0


@cache
def _schema(path: str) -> Schema:
    with open(path, "rb") as file:
        return Schema(file.read())


@cache
def all_versions() -> tuple[FormatVersion, ...]:
    """Every known version, by format and then oldest first."""
    with open(os.path.join(_BINDINGS_FOLDER, "catalogue.json"), "rb") as file:
        rows = json.load(file)
    return tuple(
        FormatVersion(
            format=row["format"],
            version=row["version"],
            first_day=date.fromisoformat(row["from"]),
            last_day=date.fromisoformat(row["until"]) if row["until"] else None,
            stem=row["stem"],
            has_steps=row["steps"],
        )
        for row in rows
    )


def version_key(version: str | None) -> tuple[float, str]:
    """Sorts version numbers by age, also ones that we do not know. None is the newest.

    >>> sorted(["1.10", "1.1", "1.0a", "1.0"], key=version_key)
    ['1.0', '1.0a', '1.1', '1.10']
    """
    parts = re.fullmatch(r"([0-9]+)\.([0-9]+)(.*)", version or "")
    if parts is None:
        return float("inf"), ""
    major, minor, letter = parts.groups()
    return int(major) * 1000 + int(minor), letter


def format_names() -> list[str]:
    """The known formats, each by the name of its root element."""
    return list(dict.fromkeys(entry.format for entry in all_versions()))


def versions_of(name: str) -> list[FormatVersion]:
    """A format's versions, oldest first. Its package name and any letter case will do."""
    wanted = name.lower()
    found = []
    for entry in all_versions():
        package = entry.stem.partition("/")[0]
        if wanted in (entry.format.lower(), package):
            found.append(entry)
    if not found:
        raise UnknownVersion(f"unknown format {quote(name)}; known are {listing(format_names())}")
    return found


def find(name: str, version: str) -> FormatVersion:
    """The version with this number; `UnknownVersion` if the format has none."""
    versions = versions_of(name)
    for entry in versions:
        if entry.version == version:
            return entry
    raise UnknownVersion(
        f"unknown version {quote(version)} of {versions[0].format}; known: {_overview(versions)}"
    )


def nearest(name: str, day: date) -> FormatVersion:
    """The version in force on the day, else the closest; of two as close, the newer."""
    return min(reversed(versions_of(name)), key=lambda entry: entry.days_away(day))


def in_force(name: str, day: date) -> FormatVersion:
    """The version in force on the day; `UnknownVersion` if there is none."""
    entry = nearest(name, day)
    if entry.days_away(day):
        raise UnknownVersion(
            f"no known version of {entry.format} is in force on {day}; "
            f"name one of {_overview(versions_of(name), 'or')}"
        )
    return entry


def _overview(versions: list[FormatVersion], last: str = "and") -> str:
    return listing((f"{entry.version} ({entry.days_in_force})" for entry in versions), last)
