"""What BDEW demands of each format: its layout, its rules and its history rules.

Each format has a module here that ends in `FORMAT = Format(…)`; `beschaffungsvorbehalt.py` is the
shortest. A format with history rules of its own is a package. The rest of the code names a format
by its root element, and asks the functions below.
"""

from collections.abc import Callable, Iterable
from functools import cache, lru_cache
from typing import TYPE_CHECKING, NamedTuple

from redispatch.core.document import Document, Layout
from redispatch.core.rules.loose_values import listed_code
from redispatch.core.rules.resource_use import ResourceUse
from redispatch.core.rules.rule import DocumentRule
from redispatch.core.xsd import catalogue

if TYPE_CHECKING:
    from redispatch.core.resources.announcement import Announcement
    from redispatch.core.rules.history.rule import HistoryRule, Links


class History(NamedTuple):
    """What BDEW demands of a format's documents when they are held against each other."""

    rules: "tuple[HistoryRule, ...]"
    # Only where the rules look beyond a document's revisions and originals.
    links: "Links | None" = None


class Format(NamedTuple):
    """What BDEW demands of a format, beyond its schemas."""

    layout: Layout
    rules: tuple[DocumentRule, ...]
    # A function that imports the history rules, so that checking one file does not load them.
    history: Callable[[], History]
    # For a format whose series name resources: how they are held against master data.
    resource_use: ResourceUse | None = None
    # For master data: reads what a document, at a path, says of each resource.
    announcements: "Callable[[Document, str], Iterable[Announcement]] | None" = None


@lru_cache(maxsize=64)
def _declaration(format_name: str) -> Format | None:  # noqa: C901
    """The one list of formats. Each is imported late, so that a run loads only those it meets."""
    match format_name:
        case "AcknowledgementDocument":
            from redispatch.core.formats.acknowledgement import FORMAT
        case "ActivationDocument":
            from redispatch.core.formats.activation import FORMAT
        case "Beschaffungsanforderung":
            from redispatch.core.formats.beschaffungsanforderung import FORMAT
        case "Beschaffungsvorbehalt":
            from redispatch.core.formats.beschaffungsvorbehalt import FORMAT
        case "Kaskade":
            from redispatch.core.formats.kaskade import FORMAT
        case "Kostenblatt":
            from redispatch.core.formats.kostenblatt import FORMAT
        case "NetworkConstraintDocument":
            from redispatch.core.formats.network_constraint import FORMAT
        case "PlannedResourceScheduleDocument":
            from redispatch.core.formats.planned_resource_schedule import FORMAT
        case "Stammdaten":
            from redispatch.core.formats.stammdaten import FORMAT
        case "StatusRequest_MarketDocument":
            from redispatch.core.formats.status_request import FORMAT
        case "Unavailability_MarketDocument":
            from redispatch.core.formats.unavailability import FORMAT
        case _:
            return None
    return FORMAT


def is_declared(format_name: str) -> bool:
    """Whether we know this format's layout and rules. A user's schema may be of another one."""
    return _declaration(format_name) is not None


def declared_names() -> list[str]:
    """The names of all formats. This imports every one of them."""
    return [name for name in catalogue.format_names() if is_declared(name)]


def format_of(format_name: str) -> Format:
    """The declaration of the format whose root element has this name."""
    declaration = _declaration(format_name)
    if declaration is None:
        raise KeyError(format_name)
    return declaration


def layout_of(format_name: str, version: str | None = None) -> Layout:
    """Where this version keeps what. Without a version, the newest is meant."""
    return format_of(format_name).layout.in_version(version)


@cache
def rules_of(format_name: str, version: str | None) -> tuple[DocumentRule, ...]:
    """The rules that hold in this version, each with the severity that it has there."""
    # Any schema may leave a list of codes open, so every format has `listed_code`.
    rules = (*format_of(format_name).rules, listed_code)
    in_version = [rule.in_version(version) for rule in rules]
    return tuple(rule for rule in in_version if rule is not None)


@cache
def history_rules_of(format_name: str) -> "tuple[HistoryRule, ...]":
    """The history rules of all versions of a format."""
    from redispatch.core.rules.history.revisions import created_ahead

    return (*format_of(format_name).history().rules, created_ahead)


@cache
def history_links_of(format_name: str) -> "Links":
    """The keys by which a store finds the other files that a format's history rules read."""
    from redispatch.core.rules.history.rule import Links

    return format_of(format_name).history().links or Links()
