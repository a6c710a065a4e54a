"""Rules on the document as a whole: version, route, withdrawal and unused elements."""

from redispatch.core.days import local_day
from redispatch.core.document import Document, Node
from redispatch.core.document.steps import newest_step_table
from redispatch.core.rules.identifiers import PARTNERS
from redispatch.core.rules.rule import ERROR, WARNING, Fault, Faults, laid_out, rule, the_root
from redispatch.core.wording import listing
from redispatch.core.xsd.schema import VERSION_ATTRIBUTE


def route_fault(document: Document, subject: str, allowed: list[tuple[str, str]]) -> Fault:
    """The fault of a document whose sender's and receiver's roles are not an allowed pair."""
    sender = document.root[document.layout.sender_role]
    receiver = document.root[document.layout.receiver_role]
    routes = listing((f"{start} to {end}" for start, end in allowed), "or")
    return Fault(
        sender, f"{subject} goes from {sender.label} to {receiver.label}; expected {routes}"
    )


@rule("version.in-force", WARNING, the_root)
def version_in_force(root: Node, document: Document) -> Faults:
    """The version is in force at the creation time."""
    entry = document.entry
    day = local_day(document.created)
    if entry is None or not entry.days_away(day):
        return
    if VERSION_ATTRIBUTE in root.element.attrib:
        subject = f"version {entry.version}"
    else:
        subject = f"the nearest version, {entry.version},"
    message = f"the document was made on {day}, but {subject} is in force {entry.days_in_force}"
    yield Fault(root[document.layout.created], message)


@rule("route.roles", ERROR, the_root)
def roles(_: Node, document: Document) -> Faults:
    """The roles are those of a step in the Anwendungstabelle."""
    allowed = [(step.sender, step.receiver) for step in document.layout.steps]
    if document.roles not in allowed:
        yield route_fault(document, "the document", allowed)


@rule("route.acknowledged", WARNING, the_root)
def acknowledged_route(_: Node, document: Document) -> Faults:
    """A document type that the ACK's Anwendungstabelle lists takes one of its routes."""
    if document.type is None:
        return
    allowed = newest_step_table().possible_routes(document)
    if allowed and document.roles not in allowed:
        yield route_fault(document, f"a document of type {document.type}", allowed)


@rule("element.unused", WARNING, laid_out(lambda layout: layout.unused))
def unused(node: Node, _: Document) -> Faults:
    """Elements that Redispatch 2.0 does not use are left out."""
    yield Fault(node, f"{node.name} is not used here in Redispatch 2.0; leave it out")


def withdrawal_fault(document: Document, withdrawal: Node) -> Fault:
    """The fault of a withdrawal that still has series."""
    found = f"{withdrawal.name} withdraws the document, yet it has {len(document.series)} series"
    return Fault(withdrawal, f"{found}; expected none")


# The rules on the header, for a format that has them alike in all its versions.
USUAL = (version_in_force, acknowledged_route, *PARTNERS)
