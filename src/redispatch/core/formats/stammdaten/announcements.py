"""Reads what a valid Stammdaten document of any version says of its objects.

A grid operator has thousands of them, so this reads the plain tree, and each object in one pass.
"""

from collections.abc import Iterator
from decimal import Decimal
from functools import lru_cache
from typing import Any

from lxml import etree

from redispatch.core.document import Document
from redispatch.core.document.header import Party
from redispatch.core.document.layout import DATA_PROVIDER, GRID_OPERATOR, RESOURCE_PROVIDER
from redispatch.core.resources.announcement import (
    Announcement,
    Facts,
    Levels,
    LifeEvent,
    Message,
    TechnicalResource,
)

_EVENTS = {"A14": LifeEvent.CREATION, "A15": LifeEvent.UPDATE, "A16": LifeEvent.END}
_REDUCED = "Z02"
_STORAGE, _YES, _SETPOINT, _PERCENT = "SSE", "A01", "Z02", "P1"
_UNIT = "Enthaltene_TR"

# The rules whose errors cast no doubt on anything that is read here.
HARMLESS_RULES = frozenset(
    (
        "stammdaten.chain-positions",
        "stammdaten.chain-start",
        "stammdaten.efficiency",
        "stammdaten.final-call",
        "stammdaten.gradient",
        "stammdaten.quotas",
        "stammdaten.shutdown-day",
        "stammdaten.step-spelling",
        "stammdaten.storage-only",
        "stammdaten.tranche-size",
    )
)


def announcements(document: Document, path: str) -> Iterator[Announcement]:
    """One announcement for each object that the document creates, updates or ends."""
    root = document.root
    message = _message(document, path)
    event = _EVENTS[root["Meldungsstatus"].code]
    prefix = root.declaration.tag.removesuffix(root.name)
    names = {prefix + name: name for name in (_UNIT, *_FIELDS)}
    for element in root.element.iterchildren(*(prefix + name for name in document.layout.objects)):
        facts, units = _read_object(element, names)
        yield Announcement(_code(element), event, message, facts, units)
    for element in root.element.iterfind(f"{prefix}Existenzende/{prefix}Objektreferenz"):
        yield Announcement(_code(element), LifeEvent.END, message)


def _message(document: Document, path: str) -> Message:
    root, header = document.root, document.header
    document_type = root["DocumentType"].code
    created = root.find("OriginalErstellungszeitpunkt") or root["Erstellungszeitpunkt"]
    author: Party | None = header.sender
    receiver: Party | None = header.receiver
    if header.sender.role == DATA_PROVIDER:
        author, receiver = None, header.sender
        if original := root.find("OriginalSender"):
            role = RESOURCE_PROVIDER if document_type == _REDUCED else GRID_OPERATOR
            author = Party(original.code, role, original.scheme)
    elif header.receiver.role not in (DATA_PROVIDER, GRID_OPERATOR):
        receiver = None  # a supplier takes no plans
    effective = root["Gueltig_ab"].instant
    return Message(path, document_type, effective, created.instant, author, receiver)


def _read_object(
    parent: etree._Element, names: dict[str, str]
) -> tuple[Facts, dict[str, TechnicalResource]]:
    """The facts and the technical resources. `names` has the name of each tag that is read."""
    facts: dict[str, Any] = {}
    units: dict[str, dict[str, Any]] = {}
    # The units come last, so whatever follows the start of one belongs to it.
    fields = facts
    for element in parent.iterdescendants(*names):
        name = names[str(element.tag)]
        if name == _UNIT:
            fields = units[_code(element)] = {}
        else:
            field, read = _FIELDS[name]
            fields[field] = read(element)
    return Facts(**facts), {code: TechnicalResource(**fields) for code, fields in units.items()}


def _code(element: etree._Element) -> str:
    return element.get("Code", "").strip()


def _text(element: etree._Element) -> str | None:
    return (element.text or "").strip() or None


def _party(element: etree._Element) -> Party:
    return _shared_party(element.get("Code", ""), element.get("Codierung", ""))


@lru_cache(maxsize=1024)
def _shared_party(code: str, scheme: str) -> Party:
    return Party(code.strip(), scheme=scheme.strip())


def _number(element: etree._Element) -> Decimal:
    return Decimal(element.text or "")


def _is_in_percent(element: etree._Element) -> bool:
    return element.get("Einheit", "").strip() == _PERCENT


def _single_levels(element: etree._Element) -> Levels | None:
    values = sorted(_number(level) for level in element.iterchildren(etree.Element))
    return Levels(_is_in_percent(element), tuple(values)) if values else None


def _even_steps(element: etree._Element) -> Levels | None:
    lowest, highest, step = element.get("Min"), element.get("Max"), element.get("Schrittweite")
    if lowest is None or highest is None or step is None or Decimal(step) <= 0:
        return None
    return Levels(_is_in_percent(element), (Decimal(lowest), Decimal(highest)), Decimal(step))


def _members(element: etree._Element) -> frozenset[str]:
    return frozenset(_code(member) for member in element.iterchildren(etree.Element))


# For each element, the field of `Facts` or `TechnicalResource` that it fills, and how it is read.
_FIELDS = {
    "Klarname": ("name", _text),
    "Regelzone": ("area", _text),
    "Einsatzverantwortlicher": ("provider", _party),
    "Anschluss_Netzbetreiber": ("operator", _party),
    "Clusternder_Netzbetreiber": ("operator", _party),
    "Anweisender_Netzbetreiber": ("instructing_operator", _party),
    "Status_Duldungsfall": ("is_tolerating", lambda element: _text(element) == _YES),
    "Abrufart_Aufforderungsfall": ("takes_setpoints", lambda element: _text(element) == _SETPOINT),
    "Stufen": ("levels", _single_levels),
    "Schritte": ("levels", _even_steps),
    "Enthaltene_Objektreferenzen": ("members", _members),
    "Typ": ("is_storage", lambda element: _text(element) == _STORAGE),
    "Nettonennleistung_Prod": ("production", _number),
    "Nettonennleistung_Verb": ("consumption", _number),
}
