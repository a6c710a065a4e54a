"""The AcknowledgementDocument (ACK), which accepts or rejects a file as a whole."""

import os

from redispatch.core.document import Document, Node
from redispatch.core.document.layout import Step
from redispatch.core.document.steps import step_table
from redispatch.core.formats import Format, History, families
from redispatch.core.language import tr, translatable
from redispatch.core.rules import header, identifiers, loose_values
from redispatch.core.rules.rule import ERROR, WARNING, Fault, Faults, at, rule, the_root
from redispatch.core.wording import listing, printable

ACK = "AcknowledgementDocument"
ACCEPTED, REJECTED, SYNTAX_ERROR = "A01", "A02", "Z12"
IDENTIFICATION, REVISION, TYPE = (
    "ReceivingDocumentIdentification",
    "ReceivingDocumentVersion",
    "ReceivingDocumentType",
)
CREATED, FILE_NAME = "DateTimeReceivingDocument", "ReceivingPayloadName"
MISADDRESSED, REUSED, NOT_ALLOWED, BAD_VERSION, BAD_PERIOD = "Z13", "Z14", "Z16", "Z17", "Z18"
UNAUTHORISED = "Z15"
# The reasons that are causes for rejecting.
CAUSES = {f"Z{number}" for number in range(12, 19)}
# The Anwendungstabelle sends this type of document to a role that the plan's schema refuses,
# so no right file fits it.
FORECAST = "Z12"
LONGEST_FILE_NAME = 150
# So many characters of a document's fingerprint end the identification of an ACK in an outbox.
CONTENT_PART = 16

LAYOUT = families.SCHEDULE_LAYOUT._replace(
    name=ACK,
    revision=None,
    type=None,
    period=None,
    unused=("TimeSeriesRejection", "TimeIntervalError"),
    captions={
        IDENTIFICATION: translatable("Answers"),
        REVISION: translatable("Its revision"),
        TYPE: translatable("Its type"),
        CREATED: translatable("Its creation time"),
        FILE_NAME: translatable("Answers the file"),
        "Reason/ReasonCode": translatable("Reason"),
        "Reason/ReasonText": "",
    }
    | {f"Reason/ReasonCode={code}": translatable("Verdict") for code in (ACCEPTED, REJECTED)},
)


def payload_name(path: str) -> str:
    """The name by which an ACK refers to a file that could not be read."""
    return printable(os.path.basename(path))[:LONGEST_FILE_NAME]


def reason_codes(root: Node) -> list[str]:
    """The codes of the reasons that concern the whole document."""
    return [reason["ReasonCode"].code for reason in root.all_of("Reason")]


def _steps(document: Document) -> list[Step] | None:
    """The steps of the Anwendungstabelle for the answered type. None where no table applies."""
    table = step_table(document.entry)
    if table is None or document.root.has(FILE_NAME):
        return None
    return table.for_type(document.root.value_at(TYPE))


def _wrong_route(document: Document) -> Faults:
    """The fault of an ACK whose roles do not mirror those of a step."""
    steps = _steps(document)
    if not steps:
        return
    allowed = sorted({(step.receiver, step.sender) for step in steps})
    if document.roles not in allowed:
        message = translatable(
            "the ACK for {type} goes from {sender} to {receiver}; expected {routes}"
        )
        yield header.route_fault(document, allowed, message, type=document.root[TYPE].label)


def _route_binds(root: Node) -> bool:
    """Whether a wrong route is an error. A rejection may answer a file that took a wrong one."""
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
        yield Fault(node, tr("the ACK's Anwendungstabelle has no step for {type}", type=node.label))
    elif not _route_binds(document.root):
        yield from _wrong_route(document)


@rule("ack.step-fields", ERROR, the_root)
def step_fields(root: Node, document: Document) -> Faults:
    """An ACK names identification, type, creation time and revision as its step asks."""
    table = step_table(document.entry)
    if table is None or root.has(FILE_NAME):
        return
    if root.has(TYPE) and not _steps(document):  # `ack.route-unlisted` reports that
        return
    names_revision = table.names_revision(root.value_at(TYPE))
    if names_revision is False and root.has(REVISION):
        message = tr(
            "{type} has no revision; leave out {element}", type=root[TYPE].label, element=REVISION
        )
        yield Fault(root[REVISION], message)
    required = [IDENTIFICATION, TYPE, CREATED]
    if names_revision:
        required.append(REVISION)
    missing = [name for name in required if not root.has(name)]
    if missing:
        message = tr(
            "the ACK lacks {elements}, which its Anwendungstabelle demands",
            elements=listing(missing),
        )
        yield Fault(root, message)


@rule("ack.step-reason", WARNING, at("Reason/ReasonCode"))
def step_reason(node: Node, document: Document) -> Faults:
    """The reason codes are those of the Anwendungstabelle, if that is at hand."""
    table = step_table(document.entry)
    if table and node.code not in table.reason_codes:
        message = tr(
            "the schema allows {code}, but the Anwendungstabelle does not", code=node.label
        )
        yield Fault(node, message)


@rule("ack.verdict", ERROR, the_root)
def verdict(root: Node, _: Document) -> Faults:
    """An ACK has A01 or A02, and not both."""
    verdicts = {ACCEPTED, REJECTED}.intersection(reason_codes(root))
    if not verdicts:
        message = tr("the ACK gives no verdict; expected either A01 (accepted) or A02 (rejected)")
        yield Fault(root["Reason"], message)
    elif len(verdicts) > 1:
        message = tr(
            "the ACK both accepts and rejects; expected either A01 (accepted) or A02 (rejected)"
        )
        yield Fault(root["Reason"], message)


@rule("ack.repeated-verdict", WARNING, the_root)
def repeated_verdict(root: Node, _: Document) -> Faults:
    """The verdict is given once."""
    for code in (ACCEPTED, REJECTED):
        count = reason_codes(root).count(code)
        if count > 1:
            message = tr(
                "the ACK gives {code} {count} times; expected once", code=code, count=count
            )
            yield Fault(root["Reason"], message)


@rule("ack.syntax-error-rejects", ERROR, the_root)
def syntax_error_rejects(root: Node, _: Document) -> Faults:
    """Z12 comes with A02."""
    codes = reason_codes(root)
    if SYNTAX_ERROR in codes and REJECTED not in codes:
        yield Fault(root["Reason"], tr("the ACK reports a syntax error (Z12) but has no A02"))


@rule("ack.cause-rejects", WARNING, the_root)
def cause_rejects(root: Node, _: Document) -> Faults:
    """Z12 to Z18 do not stand beside A01."""
    if ACCEPTED not in reason_codes(root):
        return
    for node in root.findall("Reason/ReasonCode"):
        if node.code in CAUSES:
            message = tr(
                "{code} is a cause for rejecting, but the ACK accepts (A01)", code=node.label
            )
            yield Fault(node, message)


@rule("ack.syntax-error-text", ERROR, at("Reason"))
def syntax_error_text(reason: Node, _: Document) -> Faults:
    """Z12 comes with a text that says what is wrong."""
    text = reason.value_at("ReasonText") or ""
    if reason["ReasonCode"].code == SYNTAX_ERROR and not text.strip():
        yield Fault(reason, tr("Z12 (syntax error) has no ReasonText; it must say what is wrong"))


@rule("ack.file-or-document", ERROR, at(FILE_NAME))
def file_or_document(file_name: Node, document: Document) -> Faults:
    """An ACK names the file or the document in it, not both."""
    present = [name for name in (IDENTIFICATION, REVISION, TYPE) if document.root.has(name)]
    if present:
        message = tr(
            "{element} is for a file that could not be read, so {others} must be left out",
            element=FILE_NAME,
            others=listing(present),
        )
        yield Fault(file_name, message)


@rule("ack.reference", WARNING, the_root)
def reference(root: Node, _: Document) -> Faults:
    """An ACK names the file or the document that it answers."""
    if not root.has(FILE_NAME) and not root.has(IDENTIFICATION):
        message = tr(
            "the ACK has neither {identification} nor {file_name}; expected one",
            identification=IDENTIFICATION,
            file_name=FILE_NAME,
        )
        yield Fault(root, message)


RULES = (
    header.version_in_force,
    header.unused,
    identifiers.partner.versions(since="1.0c", elsewhere=WARNING),
    identifiers.partner_check_digit,
    loose_values.utc.versions(until="1.0b"),
    loose_values.years.versions(until="1.0b"),
    verdict,
    repeated_verdict,
    syntax_error_rejects.versions(since="1.0c", until="1.0d"),
    cause_rejects.versions(since="1.0d"),
    syntax_error_text.versions(since="1.0c"),
    file_or_document,
    reference,
    # These are idle in a version whose catalogue entry has no `steps`. Only 1.0f has them so far.
    route.versions(since="1.0f"),
    route_unlisted.versions(since="1.0f"),
    step_fields.versions(since="1.0f"),
    step_reason.versions(since="1.0f"),
)


def _history() -> History:
    """Load the history rules, which a check of one file does not need."""
    from redispatch.core.formats.acknowledgement.history import HISTORY

    return HISTORY


FORMAT = Format(layout=LAYOUT, rules=RULES, history=_history)
