"""The Stammdaten: the master data of resources, clusters and control groups.

The rules on the header, the objects and their grid operators are here. Those on numbers and on
the Steuerbarkeit have modules of their own.
"""

import re
from datetime import timedelta

from redispatch.core.days import local_day, utc_second
from redispatch.core.document import Document, Node
from redispatch.core.document.layout import under
from redispatch.core.formats import Format, History
from redispatch.core.formats.stammdaten import control_rules, number_rules
from redispatch.core.formats.stammdaten.announcements import announcements
from redispatch.core.formats.stammdaten.layout import LAYOUT, UNIT
from redispatch.core.formats.stammdaten.number_rules import wrong_value
from redispatch.core.language import tr, translatable
from redispatch.core.rules import header, identifiers
from redispatch.core.rules.rule import ERROR, WARNING, Fault, Faults, at, laid_out, rule, the_root
from redispatch.core.rules.series import originals_only_forwarded, repeats
from redispatch.core.wording import listing, shorten

DEACTIVATION = "A16"
CHAIN = "Betroffene_Netzbetreiber"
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

every_object = laid_out(lambda layout: layout.objects)
shutdowns = at(
    *under(
        f"{UNIT}/Betrieb", "Stilllegungszeitpunkt_vorlaeufig", "Stilllegungszeitpunkt_endgueltig"
    )
)


def _out_of_place(owner: Node, paths: tuple[str, ...], message: str, cause: Node) -> Faults:
    """A fault for each of these fields that an object has, although `cause` rules them out.

    In the translatable message, the `element` and the `code` of the cause are filled in.
    """
    for path in paths:
        node = owner.find(path)
        if node:
            yield Fault(node, tr(message, element=node.name, code=cause.label))


@rule("stammdaten.shutdown-day", ERROR, shutdowns)
def shutdown_day(node: Node, _: Document) -> Faults:
    """The day of a shutdown is written as yyyy-mm-dd, without a zone."""
    if not DAY.fullmatch(node.code):
        yield wrong_value(node, None, tr("expected a day such as 2030-01-01"))


@rule("stammdaten.shutdown-ahead", WARNING, shutdowns)
def shutdown_ahead(node: Node, document: Document) -> Faults:
    """The day of a shutdown lies after the day on which the original document was made."""
    original = document.root.find("OriginalErstellungszeitpunkt")
    made = local_day(original.instant if original else document.created)
    if DAY.fullmatch(node.code) and node.code <= made.isoformat():
        yield wrong_value(node, None, tr("expected a day after {day}", day=made))


@rule("stammdaten.storage-only", ERROR, at(UNIT))
def storage_only(unit: Node, _: Document) -> Faults:
    """Only a storage unit (SSE) has a rated consumption, an efficiency, a content and charging."""
    if unit["Typ"].code != "SSE":
        message = translatable("{element} is for storage units (SSE), but Typ is {code}")
        yield from _out_of_place(unit, STORAGE_ONLY, message, unit["Typ"])


@rule("stammdaten.thermal-only", WARNING, at("SR_Objekt"))
def thermal_only(resource: Node, _: Document) -> Faults:
    """Only a thermal plant has times for starting, running and stopping."""
    source = resource.find("Energietraeger")
    if source and source.code in NOT_THERMAL:
        message = translatable("{element} is for thermal plants, but Energietraeger is {code}")
        yield from _out_of_place(resource, THERMAL_ONLY, message, source)


@rule("stammdaten.request-only", WARNING, at("SR_Objekt"))
def request_only(resource: Node, _: Document) -> Faults:
    """A resource in the Duldungsfall has no Abrufart and no Bearbeitungszeit_EIV."""
    status = resource.find("Status_Duldungsfall")
    if status and status.code == "A01":
        message = translatable(
            "{element} is for the Aufforderungsfall, but Status_Duldungsfall is {code}"
        )
        yield from _out_of_place(resource, REQUEST_ONLY, message, status)


@rule("stammdaten.end-status", ERROR, at("Existenzende"))
def end_status(_: Node, document: Document) -> Faults:
    """Existenzende needs Meldungsstatus A16."""
    status = document.root["Meldungsstatus"]
    if status.code != DEACTIVATION:
        message = tr("Existenzende needs Meldungsstatus A16, not {status}", status=status.label)
        yield Fault(status, message)


@rule("stammdaten.deactivation", WARNING, the_root)
def deactivation(root: Node, _: Document) -> Faults:
    """Meldungsstatus A16 comes with Existenzende."""
    status = root["Meldungsstatus"]
    if status.code == DEACTIVATION and not root.has("Existenzende"):
        message = tr(
            "Meldungsstatus is {status}, but there is no Existenzende", status=status.label
        )
        yield Fault(status, message)


@rule("stammdaten.lead-time", WARNING, at("Gueltig_ab"))
def lead_time(node: Node, document: Document) -> Faults:
    """Gueltig_ab lies at most two years after Erstellungszeitpunkt."""
    made = document.created
    # Counted from the first of the month, because the 29th of February is not there every year.
    latest = made.replace(year=made.year + 2, day=1) + timedelta(days=made.day - 1)
    if node.instant > latest:
        message = tr(
            "Gueltig_ab is {effective}, more than two years after the document was made; "
            "expected {latest} at the latest",
            effective=node.code,
            latest=utc_second(latest),
        )
        yield Fault(node, message)


@rule("stammdaten.unique-code", WARNING, the_root)
def unique_code(root: Node, document: Document) -> Faults:
    """No two objects of a kind have one code."""
    for path in (*document.layout.objects, UNIT):
        for node, _ in repeats(root.findall(path), lambda node: node.code):
            message = tr(
                "{element} {code} is described twice; expected once",
                element=node.name,
                code=node.code,
            )
            yield Fault(node, message)


@rule("stammdaten.chain-positions", ERROR, every_object)
def chain_positions(owner: Node, _: Document) -> Faults:
    """The Pos of n Betroffene_Netzbetreiber are 1 to n."""
    chain = owner.all_of(CHAIN)
    ranks = [link.amount("Pos") for link in chain]
    if sorted(ranks) != list(range(1, len(chain) + 1)):
        found = listing(shorten(str(rank)) for rank in ranks)
        message = tr(
            "{element} have Pos {positions}; expected 1 to {last}, each once",
            element=CHAIN,
            positions=found,
            last=len(chain),
        )
        yield Fault(chain[0], message, attribute="Pos")


@rule("stammdaten.chain-start", ERROR, at("SR_Objekt", "SG_Objekt"))
def chain_start(owner: Node, _: Document) -> Faults:
    """Pos 1 is the Anschluss_Netzbetreiber."""
    connecting = owner["Anschluss_Netzbetreiber"].text
    first = [link for link in owner.findall(CHAIN) if link.amount("Pos") == 1]
    if first and all(link.text != connecting for link in first):
        message = tr(
            "{element} with Pos 1 is {operator}; expected the Anschluss_Netzbetreiber, {due}",
            element=CHAIN,
            operator=first[0].text,
            due=connecting,
        )
        yield Fault(first[0], message)


@rule("stammdaten.further-operators", WARNING, every_object)
def further_operators(owner: Node, _: Document) -> Faults:
    """Weitere_betroffene_Netzbetreiber are not in the chain as well."""
    chain = {link.text for link in owner.findall(CHAIN)}
    for node in owner.findall("Weitere_betroffene_Netzbetreiber"):
        if node.text in chain:
            message = tr(
                "{operator} is among the {element} already; list it only there",
                operator=node.text,
                element=CHAIN,
            )
            yield Fault(node, message)


RULES = (
    header.version_in_force,
    header.acknowledged_route,
    identifiers.partner.versions(since="1.2a", elsewhere=WARNING),
    identifiers.partner_check_digit,
    identifiers.listed_partner.versions(since="1.2"),
    identifiers.eic,
    identifiers.resource,
    identifiers.market_location,
    end_status.versions(since="1.2"),
    deactivation.versions(since="1.2"),
    lead_time,
    unique_code,
    chain_positions.versions(since="1.2a", elsewhere=WARNING),
    chain_start.versions(since="1.2a", elsewhere=WARNING),
    further_operators,
    *control_rules.RULES,
    *number_rules.RULES,
    shutdown_day.versions(until="1.2"),  # later schemas have a pattern
    shutdown_ahead.versions(until="1.3"),
    storage_only.versions(until="1.3").carried_over(),
    thermal_only,
    request_only,
    originals_only_forwarded.versions(since="1.2a"),
)


def _history() -> History:
    """Load the history rules, which a check of one file does not need."""
    from redispatch.core.formats.stammdaten.history import HISTORY

    return HISTORY


FORMAT = Format(layout=LAYOUT, rules=RULES, history=_history, announcements=announcements)
