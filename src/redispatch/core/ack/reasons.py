"""Turns findings into an ACK's reason codes and texts.

Each fault is first a *cause* with a code of its own. `reasons_for` then joins the causes into one
reason for each code. Which faults get Z16 to Z18 is our reading of BDEW's text.
"""

import re
from collections.abc import Collection, Iterable
from typing import NamedTuple

from redispatch.core.document.fields import field_type
from redispatch.core.document.steps import step_table
from redispatch.core.formats import acknowledgement as ack
from redispatch.core.language import tr
from redispatch.core.reading.other_files import OUT_OF_MEMORY
from redispatch.core.report import Finding, Report
from redispatch.core.rules import master_data
from redispatch.core.rules.header import version_in_force
from redispatch.core.rules.loose_values import listed_code
from redispatch.core.validation import findings as statements
from redispatch.core.wording import and_more, printable, shorten
from redispatch.core.xsd.catalogue import FormatVersion
from redispatch.errors import CannotAcknowledge

_LONGEST_TEXT = 512
_MOST_CAUSES_IN_TEXT = 20
# These tell what we lack, not what the sender did wrong.
_OUR_GAPS = (statements.SKIPPED.id, listed_code.statement.id)
_MASTER_DATA_CODES = {
    master_data.unknown.statement.id: ack.MISADDRESSED,
    master_data.existence.statement.id: ack.MISADDRESSED,
    master_data.sender.statement.id: ack.UNAUTHORISED,
}


class Reason(NamedTuple):
    """A reason code of an ACK, such as Z13 or Z15, and the text that goes with it."""

    code: str
    text: str | None = None


def causes_in(report: Report, strict: bool) -> list[Reason]:
    """The causes for rejecting a file: its errors, and if `strict` also its warnings."""
    findings = list(report.errors)
    if strict:
        findings += report.warnings
    causes = []
    for finding in findings:
        if finding.message in (OUT_OF_MEMORY, tr(OUT_OF_MEMORY)):
            raise CannotAcknowledge(finding.message)
        if finding.rule not in _OUR_GAPS:
            causes.append(Reason(_code_for(finding), _text_for(finding)))
    # BDEW keeps Z13 to Z18 for files that pass the schema, so Z12 stands alone.
    syntax_errors = [cause for cause in causes if cause.code == ack.SYNTAX_ERROR]
    return syntax_errors or causes


def history_causes(report: Report) -> list[Reason]:
    """The causes in a report of the history rules.

    Its warnings never count, as they may come of files that we did not see.
    """
    causes = []
    for finding in report.errors:
        if finding.rule == "history.reused-id":
            causes.append(Reason(ack.REUSED, _text_for(finding)))
        else:
            causes.append(Reason(ack.NOT_ALLOWED, _text_for(finding)))
    return causes


def given_causes(given: Iterable[tuple[str, str | None]]) -> list[Reason]:
    """A user's reasons. Z12 is not among them, since the schema alone decides on that."""
    causes = []
    for reason in given:
        match reason:
            case (str(code), str(text)) if re.fullmatch("Z1[3-8]", code) and text.strip():
                causes.append(Reason(code, text))
            case _:
                raise CannotAcknowledge(
                    tr(
                        "a reason is a code from Z13 to Z18 with a text, not {reason}",
                        reason=shorten(repr(reason)),
                    )
                )
    return causes


def reasons_for(causes: list[Reason], version: FormatVersion, complete: bool) -> list[Reason]:
    """The reasons that an ACK states: its verdict, then one for each code among the causes.

    The causes are not `complete` if the report left faults out.
    """
    if not causes:
        return [Reason(ack.ACCEPTED)]
    texts: dict[str, list[str]] = {ack.REJECTED: []}
    usable_codes = _usable_codes(version)
    for cause in causes:
        code = _nearest_code(cause.code, usable_codes)
        texts.setdefault(code, []).append(printable(cause.text or ""))
    return [Reason(code, _joined_text(texts[code], complete)) for code in sorted(texts)]


def allowed_codes(version: FormatVersion, field: str) -> list[str]:
    """The codes that a version's schema lists for a field."""
    value_type = field_type(version.schema.root, field)
    if value_type is None:
        return []
    return list(value_type.codes)


def _code_for(finding: Finding) -> str:
    if finding.rule in (statements.UNKNOWN_VERSION.id, version_in_force.statement.id):
        return ack.BAD_VERSION
    if any(finding.rule == statement.id for statement in statements.UNIGNORABLE):
        return ack.SYNTAX_ERROR
    if finding.rule.startswith("time."):
        return ack.BAD_PERIOD
    return _MASTER_DATA_CODES.get(finding.rule, ack.NOT_ALLOWED)


def _text_for(finding: Finding) -> str:
    if finding.line:
        return tr("line {line}: {message}", line=finding.line, message=finding.message)
    return finding.message


def _usable_codes(version: FormatVersion) -> Collection[str]:
    """The reason codes of the version's Anwendungstabelle, or else those of its schema."""
    table = step_table(version)
    if table:
        return table.reason_codes
    return allowed_codes(version, "Reason/ReasonCode")


def _nearest_code(code: str, usable_codes: Collection[str]) -> str:
    """The code itself, or a more general one where an older version lacks it."""
    if code in usable_codes:
        return code
    if code == ack.BAD_PERIOD and ack.NOT_ALLOWED in usable_codes:
        return ack.NOT_ALLOWED
    return ack.REJECTED


def _joined_text(texts: list[str], complete: bool) -> str | None:
    """As many whole texts as fit into one ReasonText, and the number of the others."""
    for count in range(min(len(texts), _MOST_CAUSES_IN_TEXT), 0, -1):
        joined = " | ".join(texts[:count])
        rest = "".join(f" | {more}" for more in and_more(len(texts) - count, exact=complete))
        if len(joined + rest) <= _LONGEST_TEXT or count == 1:
            return shorten(joined, _LONGEST_TEXT - len(rest)) + rest
    return None
