"""What is a warning in a partner's file, which must not bounce for it, but wrong in our own."""

from collections.abc import Collection

from redispatch.errors import InvalidDocument
from redispatch.messages.report import Finding, Report, Severity

_RULES = {"history.day-changed", "activation.past-value"}


def refuse_faults(report: Report, inherited: Collection[Finding] = ()) -> None:
    """Raises `InvalidDocument` on errors, and on such warnings unless the source had them too."""
    own = _RULES - {finding.rule for finding in inherited}
    findings = [
        f._replace(severity=Severity.ERROR) if f.rule in own else f for f in report.findings
    ]
    if not (report := report._replace(findings=findings)).valid:
        raise InvalidDocument(report)
