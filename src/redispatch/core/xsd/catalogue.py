"""The known format versions and their days in force.

>>> in_force("ActivationDocument", date(2026, 1, 15)).version
'1.1e'
"""

import json
import os
import re
from datetime import date
from functools import cache
from typing import Literal, NamedTuple

import redispatch_bindings
from redispatch.core.language import tr
from redispatch.core.wording import listing, quote
from redispatch.core.xsd.schema import Schema
from redispatch.errors import UnknownVersion

_BINDINGS_FOLDER = os.path.dirname(redispatch_bindings.__file__)

# What people call the formats: in English, in German, and then any further names.
# Templates have these names in them, so none may be taken away.
EVERYDAY_NAMES = {
    "AcknowledgementDocument": ("ACK", "ACK", "Quittung"),
    "ActivationDocument": ("call-off", "Abruf", "order"),
    "Beschaffungsanforderung": ("procurement request", "Beschaffungsanforderung"),
    "Beschaffungsvorbehalt": ("procurement reservation", "Beschaffungsvorbehalt"),
    "Kaskade": ("cascade", "Kaskade"),
    "Kostenblatt": ("cost sheet", "Kostenblatt", "costs", "Kosten"),
    "NetworkConstraintDocument": ("network constraint", "Netzrestriktion", "constraint"),
    "PlannedResourceScheduleDocument": ("plan", "Fahrplan", "Planungsdaten"),
    "Stammdaten": ("master data", "Stammdaten"),
    "StatusRequest_MarketDocument": ("status request", "Statusanfrage"),
    "Unavailability_MarketDocument": ("outage", "Ausfall", "Nichtbeanspruchbarkeit"),
}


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
            return tr("from {first_day}", first_day=self.first_day)
        return tr(
            "from {first_day} to {last_day}", first_day=self.first_day, last_day=self.last_day
        )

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
    """A format's versions, oldest first. Its package name or an everyday name will do.

    >>> versions_of("Fahrplan")[0].format, versions_of("master-data")[0].format
    ('PlannedResourceScheduleDocument', 'Stammdaten')
    """
    format_name = format_called(name)
    if format_name is None:
        raise UnknownVersion(
            tr(
                "unknown format {name}; known are {formats}",
                name=quote(name),
                formats=listing(format_names()),
            )
        )
    return [entry for entry in all_versions() if entry.format == format_name]


def format_called(name: str) -> str | None:
    """The format that goes by this name, if any. Case, blanks and hyphens make no difference."""
    return _formats_by_name().get(_plain(name))


@cache
def _formats_by_name() -> dict[str, str]:
    found = {}
    for entry in all_versions():
        package = entry.stem.partition("/")[0]
        for name in (entry.format, package, *EVERYDAY_NAMES.get(entry.format, ())):
            found[_plain(name)] = entry.format
    return found


def _plain(name: str) -> str:
    return name.lower().replace(" ", "").replace("-", "").replace("_", "")


def find(name: str, version: str) -> FormatVersion:
    """The version with this number; `UnknownVersion` if the format has none."""
    versions = versions_of(name)
    for entry in versions:
        if entry.version == version:
            return entry
    raise UnknownVersion(
        tr(
            "unknown version {version} of {format}; known: {versions}",
            version=quote(version),
            format=versions[0].format,
            versions=_overview(versions),
        )
    )


def nearest(name: str, day: date) -> FormatVersion:
    """The version in force on the day, else the closest; of two as close, the newer."""
    return min(reversed(versions_of(name)), key=lambda entry: entry.days_away(day))


def in_force(name: str, day: date) -> FormatVersion:
    """The version in force on the day; `UnknownVersion` if there is none."""
    entry = nearest(name, day)
    if entry.days_away(day):
        raise UnknownVersion(
            tr(
                "no known version of {format} is in force on {day}; name one of {versions}",
                format=entry.format,
                day=day,
                versions=_overview(versions_of(name), "or"),
            )
        )
    return entry


def _overview(versions: list[FormatVersion], last: Literal["and", "or"] = "and") -> str:
    return listing((f"{entry.version} ({entry.days_in_force})" for entry in versions), last)
