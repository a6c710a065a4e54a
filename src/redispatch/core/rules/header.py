"""Rules on the document as a whole: version, route, withdrawal and unused elements."""

from redispatch.core.days import local_day
from redispatch.core.document import Document, Node
from redispatch.core.document.steps import newest_step_table
from redispatch.core.language import tr, tr_plural, translatable
from redispatch.core.rules.identifiers import PARTNERS
from redispatch.core.rules.rule import ERROR, WARNING, Fault, Faults, laid_out, rule, the_root
from redispatch.core.wording import listing
from redispatch.core.xsd.schema import VERSION_ATTRIBUTE


def route_fault(
    document: Document, allowed: list[tuple[str, str]], message: str, **values: object
) -> Fault:
    """The fault of a document whose sender's and receiver's roles are not an allowed pair.

    In the translatable message, `sender`, `receiver` and the allowed `routes` are filled in.
    """
    sender = document.root[document.layout.sender_role]
    receiver = document.root[document.layout.receiver_role]
    routes = [
        tr("{sender_role} to {receiver_role}", sender_role=start, receiver_role=end)
        for start, end in allowed
    ]
    message = tr(
        message,
        sender=sender.label,
        receiver=receiver.label,
        routes=listing(routes, "or"),
        **values,
    )
    return Fault(sender, message)


@rule("version.in-force", WARNING, the_root)
def version_in_force(root: Node, document: Document) -> Faults:
    """The version is in force at the creation time."""
    entry = document.entry
    day = local_day(document.created)
    if entry is None or not entry.days_away(day):
        return
    names_version = VERSION_ATTRIBUTE in root.element.attrib
    if names_version and entry.last_day:
        message = translatable(
            "the document was made on {day}, "
            "but version {version} is in force from {first_day} to {last_day}"
        )
    elif names_version:
        message = translatable(
            "the document was made on {day}, but version {version} is in force from {first_day}"
        )
    elif entry.last_day:
        message = translatable(
            "the document was made on {day}, but the nearest version, "
            "{version}, is in force from {first_day} to {last_day}"
        )
    else:
        message = translatable(
            "the document was made on {day}, but the nearest version, "
            "{version}, is in force from {first_day}"
        )
    message = tr(
        message, day=day, version=entry.version, first_day=entry.first_day, last_day=entry.last_day
    )
    yield Fault(root[document.layout.created], message)


@rule("route.roles", ERROR, the_root)
def roles(_: Node, document: Document) -> Faults:
    """The roles are those of a step in the Anwendungstabelle."""
    allowed = [(step.sender, step.receiver) for step in document.layout.steps]
    if document.roles not in allowed:
        message = translatable("the document goes from {sender} to {receiver}; expected {routes}")
        yield route_fault(document, allowed, message)


@rule("route.acknowledged", WARNING, the_root)
def acknowledged_route(_: Node, document: Document) -> Faults:
    """A document type that the ACK's Anwendungstabelle lists takes one of its routes."""
    if document.type is None:
        return
    allowed = newest_step_table().possible_routes(document)
    if allowed and document.roles not in allowed:
        message = translatable(
            "a document of type {type} goes from {sender} to {receiver}; expected {routes}"
        )
        yield route_fault(document, allowed, message, type=document.type)


@rule("element.unused", WARNING, laid_out(lambda layout: layout.unused))
def unused(node: Node, _: Document) -> Faults:
    """Elements that Redispatch 2.0 does not use are left out."""
    message = tr("{element} is not used here in Redispatch 2.0; leave it out", element=node.name)
    yield Fault(node, message)


def withdrawal_fault(document: Document, withdrawal: Node) -> Fault:
    """The fault of a withdrawal that still has series."""
    message = tr_plural(
        "{element} withdraws the document, yet it has {count} series; expected none",
        "{element} withdraws the document, yet it has {count} series; expected none",
        len(document.series),
        element=withdrawal.name,
    )
    return Fault(withdrawal, message)


# The rules on the header, for a format that has them alike in all its versions.
USUAL = (version_in_force, acknowledged_route, *PARTNERS)
