"""Turns findings into an ACK's reason codes and texts. The mapping to Z16 to Z18 is our reading."""

from typing import NamedTuple

from redispatch.document.fields import field_type
from redispatch.document.steps import step_table
from redispatch.errors import CannotAcknowledge
from redispatch.formats import acknowledgement as ack
from redispatch.messages.report import Finding, Report
from redispatch.messages.wording import and_more, printable, shorten
from redispatch.reading.parsing import OUT_OF_MEMORY
from redispatch.rules.loose_values import listed_code
from redispatch.validation import statements
from redispatch.xsd.catalogue import FormatVersion

LONGEST_TEXT = 512
# These tell what we lack, not what the sender did wrong.
OUR_GAPS = (statements.SKIPPED.id, listed_code.statement.id)


class Cause(NamedTuple):
    code: str
    text: str | None = None


def causes_in(report: Report, strict: bool) -> list[Cause]:
    """BDEW keeps Z13 to Z18 for files that pass the schema, so Z12 stands alone."""
    findings = report.errors + (report.warnings if strict else [])
    if any(finding.message == OUT_OF_MEMORY for finding in findings):
        raise CannotAcknowledge(OUT_OF_MEMORY)
    causes = [Cause(_code(f), _text(f)) for f in findings if f.rule not in OUR_GAPS]
    return [cause for cause in causes if cause.code == ack.SYNTAX_ERROR] or causes


def reasons_for(causes: list[Cause], version: FormatVersion, complete: bool) -> list[Cause]:
    """The verdict, then one reason for each code that the version has.

    The causes are not `complete` if the report left faults out.
    """
    if not causes:
        return [Cause(ack.ACCEPTED)]
    table, declared = step_table(version), field_type(version.schema.root, "Reason/ReasonCode")
    usable = table.reason_codes if table else tuple(declared.codes if declared else ())
    texts: dict[str, list[str]] = {ack.REJECTED: []}
    for code, text in causes:
        fallbacks = (code, ack.NOT_ALLOWED) if code == ack.BAD_PERIOD else (code,)
        chosen = next((choice for choice in fallbacks if choice in usable), ack.REJECTED)
        texts.setdefault(chosen, []).append(printable(text or ""))
    return [Cause(code, _fitted(texts[code], complete)) for code in sorted(texts)]


def _code(finding: Finding) -> str:
    if finding.rule == statements.UNKNOWN_VERSION.id:
        return ack.BAD_VERSION
    if any(finding.rule == statement.id for statement in statements.UNIGNORABLE):
        return ack.SYNTAX_ERROR
    return ack.BAD_PERIOD if finding.rule.startswith("time.") else ack.NOT_ALLOWED


def _text(finding: Finding) -> str:
    return f"line {finding.line}: {finding.message}" if finding.line else finding.message


def _fitted(texts: list[str], complete: bool) -> str | None:
    """As many whole texts as fit, and the number of the others."""
    for count in range(min(len(texts), 20), 0, -1):
        rest = "".join(f" | {more}" for more in and_more(len(texts) - count, exact=complete))
        joined = " | ".join(texts[:count])
        if len(joined + rest) <= LONGEST_TEXT or count == 1:
            return shorten(joined, LONGEST_TEXT - len(rest)) + rest
    return None
