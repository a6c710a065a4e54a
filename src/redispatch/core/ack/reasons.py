"""Turns findings into an ACK's reason codes and texts. The mapping to Z16 to Z18 is our reading."""

import re
from collections.abc import Iterable
from typing import NamedTuple

from redispatch.core.document.fields import field_type
from redispatch.core.document.steps import step_table
from redispatch.core.formats import acknowledgement as ack
from redispatch.core.reading.other_files import OUT_OF_MEMORY
from redispatch.core.report import Finding, Report
from redispatch.core.rules.loose_values import listed_code
from redispatch.core.validation import findings as statements
from redispatch.core.wording import and_more, printable, shorten
from redispatch.core.xsd.catalogue import FormatVersion
from redispatch.errors import CannotAcknowledge

LONGEST_TEXT = 512
# These tell what we lack, not what the sender did wrong.
OUR_GAPS = (statements.SKIPPED.id, listed_code.statement.id)


class Reason(NamedTuple):
    """A reason code of an ACK, such as Z13 or Z15, and the text that goes with it."""

    code: str
    text: str | None = None


def causes_in(report: Report, strict: bool) -> list[Reason]:
    """BDEW keeps Z13 to Z18 for files that pass the schema, so Z12 stands alone."""
    findings = report.errors + (report.warnings if strict else [])
    if any(finding.message == OUT_OF_MEMORY for finding in findings):
        raise CannotAcknowledge(OUT_OF_MEMORY)
    causes = [Reason(_code(f), _text(f)) for f in findings if f.rule not in OUR_GAPS]
    return [cause for cause in causes if cause.code == ack.SYNTAX_ERROR] or causes


def history_causes(report: Report) -> list[Reason]:
    """Never warnings, which may come of files that we did not see."""
    return [
        Reason(
            ack.REUSED if finding.rule == "history.reused-id" else ack.NOT_ALLOWED, _text(finding)
        )
        for finding in report.errors
    ]


def given_causes(given: Iterable[tuple[str, str | None]]) -> list[Reason]:
    """A user's reasons. Z12 is not among them, since the schema alone decides on that."""
    causes = []
    for reason in given:
        match reason:
            case (str(code), str(text)) if re.fullmatch("Z1[3-8]", code) and text.strip():
                causes.append(Reason(code, text))
            case _:
                expected = "a code from Z13 to Z18 with a text"
                raise CannotAcknowledge(f"a reason is {expected}, not {shorten(repr(reason))}")
    return causes


def reasons_for(causes: list[Reason], version: FormatVersion, complete: bool) -> list[Reason]:
    """The verdict, then one reason for each code that the version has.

    The causes are not `complete` if the report left faults out.
    """
    if not causes:
        return [Reason(ack.ACCEPTED)]
    table, declared = step_table(version), field_type(version.schema.root, "Reason/ReasonCode")
    usable = table.reason_codes if table else tuple(declared.codes if declared else ())
    texts: dict[str, list[str]] = {ack.REJECTED: []}
    for code, text in causes:
        fallbacks = (code, ack.NOT_ALLOWED) if code == ack.BAD_PERIOD else (code,)
        chosen = next((choice for choice in fallbacks if choice in usable), ack.REJECTED)
        texts.setdefault(chosen, []).append(printable(text or ""))
    return [Reason(code, _fitted(texts[code], complete)) for code in sorted(texts)]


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
