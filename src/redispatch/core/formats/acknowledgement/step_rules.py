"""The AcknowledgementDocument against its Anwendungstabelle."""

from redispatch.core.document import Document, Node
from redispatch.core.document.layout import Step
from redispatch.core.document.steps import step_table
from redispatch.core.formats.acknowledgement import (
    CREATED,
    FILE_NAME,
    IDENTIFICATION,
    REJECTED,
    REVISION,
    TYPE,
)
from redispatch.core.rules import header
from redispatch.core.rules.rule import ERROR, WARNING, Fault, Faults, at, rule, the_root
from redispatch.core.wording import listing

# The table sends this type to a role that the plan's schema refuses, so no right file fits it.
FORECAST = "Z12"


def reason_codes(root: Node) -> list[str]:
    return [reason["ReasonCode"].code for reason in root.all_of("Reason")]


def _steps(document: Document) -> list[Step] | None:
    """The table's steps for the answered type. None where no table applies."""
    table = step_table(document.entry)
    if table is None or document.root.has(FILE_NAME):
        return None
    return table.for_type(document.root.value_at(TYPE))


def _wrong_route(document: Document) -> Faults:
    allowed = sorted({(step.receiver, step.sender) for step in _steps(document) or ()})
    if allowed and document.roles not in allowed:
        yield header.route_fault(document, f"the ACK for {document.root[TYPE].label}", allowed)


def _route_binds(root: Node) -> bool:
    return REJECTED not in reason_codes(root) and root.value_at(TYPE) != FORECAST


@rule("ack.route", ERROR, the_root)
def route(root: Node, document: Document) -> Faults:
    """The roles and type of an accepting ACK match a step of its Anwendungstabelle, if at hand."""
    if _route_binds(root):
        yield from _wrong_route(document)


@rule("ack.route-unlisted", WARNING, at(TYPE))
def route_unlisted(node: Node, document: Document) -> Faults:
    """The Anwendungstabelle, if at hand, has the document type, and the route of an ACK that
    rejects or that answers type Z12."""
    if _steps(document) == []:
        yield Fault(node, f"the ACK's Anwendungstabelle has no step for {node.label}")
    elif not _route_binds(document.root):
        yield from _wrong_route(document)


@rule("ack.step-fields", ERROR, the_root)
def step_fields(root: Node, document: Document) -> Faults:
    """An ACK names identification, type, creation time and revision as its step asks."""
    table = step_table(document.entry)
    if table is None or root.has(FILE_NAME) or (root.has(TYPE) and not _steps(document)):
        return
    names_revision = table.names_revision(root.value_at(TYPE))
    if names_revision is False and root.has(REVISION):
        yield Fault(root[REVISION], f"{root[TYPE].label} has no revision; leave out {REVISION}")
    required = [IDENTIFICATION, TYPE, CREATED, *[REVISION] * bool(names_revision)]
    if missing := [name for name in required if not root.has(name)]:
        yield Fault(root, f"the ACK lacks {listing(missing)}, which its Anwendungstabelle demands")


@rule("ack.step-reason", WARNING, at("Reason/ReasonCode"))
def step_reason(node: Node, document: Document) -> Faults:
    """The reason codes are those of the Anwendungstabelle, if that is at hand."""
    table = step_table(document.entry)
    if table and node.code not in table.reason_codes:
        yield Fault(node, f"the schema allows {node.label}, but the Anwendungstabelle does not")


# These are idle in a version whose catalogue entry has no `steps`. Only 1.0f's table is at hand.
STEP_RULES = (route, route_unlisted, step_fields, step_reason)
