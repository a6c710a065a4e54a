"""What the Stammdaten demand up to 1.3 only: days of shutdown, and fields for certain plants."""

import re

from redispatch.core.days import local_day
from redispatch.core.document import Document, Node
from redispatch.core.document.layout import under
from redispatch.core.formats.stammdaten import UNIT
from redispatch.core.formats.stammdaten.number_rules import wrong
from redispatch.core.rules.rule import ERROR, WARNING, Fault, Faults, at, rule

DAY = re.compile("[0-9]{4}-[0-9]{2}-[0-9]{2}")
STORAGE_ONLY = under(
    "Technische_Parameter",
    "Nettonennleistung_Verb",
    "Wirkungsgrad_Speicher",
    "Nutzbarer_Energieinhalt_Speichers",
    "Wirkleistung_Einspeichern_max",
    "Wirkleistung_Ausspeichern_max",
)
THERMAL_ONLY = under(
    "Technische_Parameter",
    "Mindestbetriebszeit",
    "Mindeststillstandszeit",
    "Anfahrzeit_kalt",
    "Anfahrzeit_warm",
    "Hochfahrzeit_kalt",
    "Hochfahrzeit_warm",
    "Abfahrzeit",
)
REQUEST_ONLY = ("Abrufart_Aufforderungsfall", "Bearbeitungszeit_EIV")
# Water, sun, wind and batteries.
NOT_THERMAL = ("B10", "B11", "B12", "B16", "B18", "B19", "Z01")

shutdowns = at(
    *under(
        f"{UNIT}/Betrieb", "Stilllegungszeitpunkt_vorlaeufig", "Stilllegungszeitpunkt_endgueltig"
    )
)


def _out_of_place(owner: Node, paths: tuple[str, ...], purpose: str, cause: Node) -> Faults:
    for node in filter(None, map(owner.find, paths)):
        yield Fault(node, f"{node.name} is for {purpose}, but {cause.name} is {cause.label}")


@rule("stammdaten.shutdown-day", ERROR, shutdowns)
def shutdown_day(node: Node, _: Document) -> Faults:
    """The day of a shutdown is written as yyyy-mm-dd, without a zone."""
    if not DAY.fullmatch(node.code):
        yield wrong(node, None, "a day such as 2030-01-01")


@rule("stammdaten.shutdown-ahead", WARNING, shutdowns)
def shutdown_ahead(node: Node, document: Document) -> Faults:
    """The day of a shutdown lies after the day on which the original document was made."""
    original = document.root.find("OriginalErstellungszeitpunkt")
    made = local_day(original.instant if original else document.created)
    if DAY.fullmatch(node.code) and node.code <= made.isoformat():
        yield wrong(node, None, f"a day after {made}")


@rule("stammdaten.storage-only", ERROR, at(UNIT))
def storage_only(unit: Node, _: Document) -> Faults:
    """Only a storage unit (SSE) has a rated consumption, an efficiency, a content and charging."""
    if unit["Typ"].code != "SSE":
        yield from _out_of_place(unit, STORAGE_ONLY, "storage units (SSE)", unit["Typ"])


@rule("stammdaten.thermal-only", WARNING, at("SR_Objekt"))
def thermal_only(resource: Node, _: Document) -> Faults:
    """Only a thermal plant has times for starting, running and stopping."""
    source = resource.find("Energietraeger")
    if source and source.code in NOT_THERMAL:
        yield from _out_of_place(resource, THERMAL_ONLY, "thermal plants", source)


@rule("stammdaten.request-only", WARNING, at("SR_Objekt"))
def request_only(resource: Node, _: Document) -> Faults:
    """A resource in the Duldungsfall has no Abrufart and no Bearbeitungszeit_EIV."""
    status = resource.find("Status_Duldungsfall")
    if status and status.code == "A01":
        yield from _out_of_place(resource, REQUEST_ONLY, "the Aufforderungsfall", status)


RULES = (
    shutdown_day.versions(until="1.2"),  # later schemas have a pattern
    shutdown_ahead.versions(until="1.3"),
    storage_only.versions(until="1.3"),
    thermal_only.versions(until="1.3"),
    request_only.versions(until="1.3"),
)
