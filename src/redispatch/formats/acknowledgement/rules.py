"""The AcknowledgementDocument: its verdict, what it names, and its Anwendungstabelle."""

from redispatch.document import Document, Node
from redispatch.document.layout import Step
from redispatch.document.steps import step_table
from redispatch.formats.acknowledgement import (
    ACCEPTED,
    CREATED,
    FILE_NAME,
    IDENTIFICATION,
    REJECTED,
    REVISION,
    SYNTAX_ERROR,
    TYPE,
)
from redispatch.messages.wording import listing
from redispatch.rules import header, identifiers
from redispatch.rules.rule import ERROR, WARNING, Fault, Faults, at, rule, the_root


def _codes(root: Node) -> list[str]:
    return [reason["ReasonCode"].code for reason in root.all_of("Reason")]


def _syntax_error_must_reject(document: Document) -> bool:
    return document.schema.version == "1.0c"  # later schemas dropped the sentence


@rule("ack.verdict", ERROR, the_root)
def verdict(root: Node, _: Document) -> Faults:
    """An ACK has A01 or A02, and not both."""
    verdicts = {ACCEPTED, REJECTED}.intersection(_codes(root))
    if len(verdicts) != 1:
        found = "both accepts and rejects" if verdicts else "gives no verdict"
        expected = "expected either A01 (accepted) or A02 (rejected)"
        yield Fault(root["Reason"], f"the ACK {found}; {expected}")


@rule("ack.repeated-verdict", WARNING, the_root)
def repeated_verdict(root: Node, _: Document) -> Faults:
    """The verdict is given once."""
    for code in (ACCEPTED, REJECTED):
        if (count := _codes(root).count(code)) > 1:
            yield Fault(root["Reason"], f"the ACK gives {code} {count} times; expected once")


@rule("ack.syntax-error-rejects", ERROR, the_root)
def syntax_error_rejects(root: Node, document: Document) -> Faults:
    """In 1.0c, Z12 comes with A02."""
    codes = _codes(root)
    if _syntax_error_must_reject(document) and SYNTAX_ERROR in codes and REJECTED not in codes:
        yield Fault(root["Reason"], "the ACK reports a syntax error (Z12) but has no A02")


@rule("ack.cause-rejects", WARNING, the_root)
def cause_rejects(root: Node, document: Document) -> Faults:
    """Z12 to Z18 do not stand beside A01."""
    if ACCEPTED not in _codes(root) or _syntax_error_must_reject(document):
        return
    for node in root.findall("Reason/ReasonCode"):
        if node.code not in (ACCEPTED, REJECTED):
            yield Fault(node, f"{node.label} is a cause for rejecting, but the ACK accepts (A01)")


@rule("ack.syntax-error-text", ERROR, at("Reason"))
def syntax_error_text(reason: Node, _: Document) -> Faults:
    """Z12 comes with a text that says what is wrong."""
    text = reason.value_at("ReasonText") or ""
    if reason["ReasonCode"].code == SYNTAX_ERROR and not text.strip():
        yield Fault(reason, "Z12 (syntax error) has no ReasonText; it must say what is wrong")


@rule("ack.file-or-document", ERROR, at(FILE_NAME))
def file_or_document(file_name: Node, document: Document) -> Faults:
    """An ACK names the file or the document in it, not both."""
    if present := [name for name in (IDENTIFICATION, REVISION, TYPE) if document.root.has(name)]:
        message = f"{FILE_NAME} is for a file that could not be read"
        yield Fault(file_name, f"{message}, so {listing(present)} must be left out")


@rule("ack.reference", WARNING, the_root)
def reference(root: Node, _: Document) -> Faults:
    """An ACK names the file or the document that it answers."""
    if not root.has(FILE_NAME) and not root.has(IDENTIFICATION):
        yield Fault(root, f"the ACK has neither {IDENTIFICATION} nor {FILE_NAME}; expected one")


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


@rule("ack.route", ERROR, the_root)
def route(root: Node, document: Document) -> Faults:
    """In 1.0f, the roles and the document type of an accepting ACK match a step."""
    if REJECTED not in _codes(root):
        yield from _wrong_route(document)


@rule("ack.route-unlisted", WARNING, at(TYPE))
def route_unlisted(node: Node, document: Document) -> Faults:
    """In 1.0f, the table has the document type, and the route of a rejecting ACK."""
    if _steps(document) == []:
        yield Fault(node, f"the ACK's Anwendungstabelle has no step for {node.label}")
    elif REJECTED in _codes(document.root):
        yield from _wrong_route(document)


@rule("ack.step-fields", ERROR, the_root)
def step_fields(root: Node, document: Document) -> Faults:
    """In 1.0f, an ACK names identification, type, creation time and revision as its step asks."""
    table = step_table(document.entry)
    if table is None or root.has(FILE_NAME):
        return
    names_revision = table.names_revision(root.value_at(TYPE))
    if names_revision is False and root.has(REVISION):
        yield Fault(root[REVISION], f"{root[TYPE].label} has no revision; leave out {REVISION}")
    required = [IDENTIFICATION, TYPE, CREATED, *[REVISION] * bool(names_revision)]
    if missing := [name for name in required if not root.has(name)]:
        yield Fault(root, f"the ACK lacks {listing(missing)}, which its Anwendungstabelle demands")


@rule("ack.step-reason", WARNING, at("Reason/ReasonCode"))
def step_reason(node: Node, document: Document) -> Faults:
    """In 1.0f, the reason codes are those of the table, which lacks Z18."""
    table = step_table(document.entry)
    if table and node.code not in table.reason_codes:
        yield Fault(node, f"the schema allows {node.label}, but the Anwendungstabelle does not")


RULES = (
    header.version_in_force,
    header.unused,
    *identifiers.PARTNERS,
    verdict,
    repeated_verdict,
    syntax_error_rejects,
    cause_rejects,
    syntax_error_text,
    file_or_document,
    reference,
    route,
    route_unlisted,
    step_fields,
    step_reason,
)
