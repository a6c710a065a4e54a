"""Read, check, write and acknowledge the XML files of BDEW's Redispatch 2.0.

The names in `__all__` are the public interface. Each is imported when it is first used, which
keeps the command line quick.
"""

from importlib import import_module
from typing import TYPE_CHECKING

__version__ = "0.1.0"

if TYPE_CHECKING:
    from redispatch import make
    from redispatch.binding.classes import meaning
    from redispatch.catalogue import FormatVersion, all_versions, changes
    from redispatch.errors import (
        CannotAcknowledge,
        CannotBuild,
        CannotExport,
        CannotForward,
        InvalidDocument,
        MissingAddresses,
        MissingExtra,
        RedispatchError,
        UnknownVersion,
        UnusableSchema,
    )
    from redispatch.exchange.acknowledgement import AckSettings, acknowledge
    from redispatch.exchange.diff import Edit, diff
    from redispatch.exchange.forwarding import forward
    from redispatch.exchange.history.check import validate_history
    from redispatch.exchange.inbox import Handled, Outcome, acknowledge_folder
    from redispatch.exchange.revising import revise
    from redispatch.exchange.status import Standing, State, status
    from redispatch.formats.header import Party
    from redispatch.objects import parse, serialize
    from redispatch.report import Finding, Report, Severity
    from redispatch.rulebook import list_rules
    from redispatch.tables.building import build
    from redispatch.tables.exporting import export
    from redispatch.timeseries.points import Point, points, to_dataframe
    from redispatch.validation.pipeline import validate

_NAMES_BY_MODULE = {
    "binding.classes": ("meaning",),
    "catalogue": ("FormatVersion", "all_versions", "changes"),
    "errors": (
        "CannotAcknowledge",
        "CannotBuild",
        "CannotExport",
        "CannotForward",
        "InvalidDocument",
        "MissingAddresses",
        "MissingExtra",
        "RedispatchError",
        "UnknownVersion",
        "UnusableSchema",
    ),
    "exchange.acknowledgement": ("AckSettings", "acknowledge"),
    "exchange.diff": ("Edit", "diff"),
    "exchange.forwarding": ("forward",),
    "exchange.history.check": ("validate_history",),
    "exchange.inbox": ("Handled", "Outcome", "acknowledge_folder"),
    "exchange.revising": ("revise",),
    "exchange.status": ("Standing", "State", "status"),
    "formats.header": ("Party",),
    "objects": ("parse", "serialize"),
    "report": ("Finding", "Report", "Severity"),
    "rulebook": ("list_rules",),
    "tables.building": ("build",),
    "tables.exporting": ("export",),
    "timeseries.points": ("Point", "points", "to_dataframe"),
    "validation.pipeline": ("validate",),
}

__all__ = [
    "AckSettings",
    "CannotAcknowledge",
    "CannotBuild",
    "CannotExport",
    "CannotForward",
    "Edit",
    "Finding",
    "FormatVersion",
    "Handled",
    "InvalidDocument",
    "MissingAddresses",
    "MissingExtra",
    "Outcome",
    "Party",
    "Point",
    "RedispatchError",
    "Report",
    "Severity",
    "Standing",
    "State",
    "UnknownVersion",
    "UnusableSchema",
    "acknowledge",
    "acknowledge_folder",
    "all_versions",
    "build",
    "changes",
    "diff",
    "export",
    "forward",
    "list_rules",
    "make",
    "meaning",
    "parse",
    "points",
    "revise",
    "serialize",
    "status",
    "to_dataframe",
    "validate",
    "validate_history",
]

if not TYPE_CHECKING:  # a type checker would take any misspelt name for an attribute

    def __getattr__(name: str) -> object:
        if name == "make":
            return import_module(f"{__name__}.make")
        for module, names in _NAMES_BY_MODULE.items():
            if name in names:
                globals()[name] = value = getattr(import_module(f"{__name__}.{module}"), name)
                return value
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")

    def __dir__() -> list[str]:
        return sorted({*globals(), *__all__})
