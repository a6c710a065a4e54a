"""The Stammdaten: the header, objects and their grid operators. More rules stand beside this."""

from datetime import timedelta

from redispatch.core.document import Document, Node
from redispatch.core.formats.stammdaten import UNIT, control_rules, number_rules, older_rules
from redispatch.core.rules import header, identifiers
from redispatch.core.rules.rule import ERROR, WARNING, Fault, Faults, at, laid_out, rule, the_root
from redispatch.core.rules.series import repeats
from redispatch.core.wording import listing, shorten

DEACTIVATION = "A16"
CHAIN = "Betroffene_Netzbetreiber"

every_object = laid_out(lambda layout: layout.objects)


@rule("stammdaten.end-status", ERROR, at("Existenzende"))
def end_status(_: Node, document: Document) -> Faults:
    """Existenzende needs Meldungsstatus A16."""
    status = document.root["Meldungsstatus"]
    if status.code != DEACTIVATION:
        yield Fault(status, f"Existenzende needs Meldungsstatus A16, not {status.label}")


@rule("stammdaten.deactivation", WARNING, the_root)
def deactivation(root: Node, _: Document) -> Faults:
    """Meldungsstatus A16 comes with Existenzende."""
    status = root["Meldungsstatus"]
    if status.code == DEACTIVATION and not root.has("Existenzende"):
        yield Fault(status, f"Meldungsstatus is {status.label}, but there is no Existenzende")


@rule("stammdaten.lead-time", WARNING, at("Gueltig_ab"))
def lead_time(node: Node, document: Document) -> Faults:
    """Gueltig_ab lies at most two years after Erstellungszeitpunkt."""
    made = document.created
    # Counted from the first of the month, because the 29th of February is not there every year.
    latest = made.replace(year=made.year + 2, day=1) + timedelta(days=made.day - 1)
    if node.instant > latest:
        found = f"Gueltig_ab is {node.code}, more than two years after the document was made"
        yield Fault(node, f"{found}; expected {latest:%Y-%m-%dT%H:%M:%SZ} at the latest")


@rule("stammdaten.unique-code", WARNING, the_root)
def unique_code(root: Node, document: Document) -> Faults:
    """No two objects of a kind have one code."""
    for path in (*document.layout.objects, UNIT):
        for node, _ in repeats(root.findall(path), lambda node: node.code):
            yield Fault(node, f"{node.name} {node.code} is described twice; expected once")


@rule("stammdaten.chain-positions", ERROR, every_object)
def chain_positions(owner: Node, _: Document) -> Faults:
    """The Pos of n Betroffene_Netzbetreiber are 1 to n."""
    chain = owner.all_of(CHAIN)
    ranks = [link.amount("Pos") for link in chain]
    if sorted(ranks) != list(range(1, len(chain) + 1)):
        found = listing(shorten(str(rank)) for rank in ranks)
        message = f"{CHAIN} have Pos {found}; expected 1 to {len(chain)}, each once"
        yield Fault(chain[0], message, attribute="Pos")


@rule("stammdaten.chain-start", ERROR, at("SR_Objekt", "SG_Objekt"))
def chain_start(owner: Node, _: Document) -> Faults:
    """Pos 1 is the Anschluss_Netzbetreiber."""
    connecting = owner["Anschluss_Netzbetreiber"].text
    first = [link for link in owner.findall(CHAIN) if link.amount("Pos") == 1]
    if first and all(link.text != connecting for link in first):
        found = f"{CHAIN} with Pos 1 is {first[0].text}"
        yield Fault(first[0], f"{found}; expected the Anschluss_Netzbetreiber, {connecting}")


@rule("stammdaten.further-operators", WARNING, every_object)
def further_operators(owner: Node, _: Document) -> Faults:
    """Weitere_betroffene_Netzbetreiber are not in the chain as well."""
    chain = {link.text for link in owner.findall(CHAIN)}
    for node in owner.findall("Weitere_betroffene_Netzbetreiber"):
        if node.text in chain:
            yield Fault(node, f"{node.text} is among the {CHAIN} already; list it only there")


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
    *older_rules.RULES,
)
