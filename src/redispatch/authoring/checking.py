"""Checks a document of our own making: by itself, or against the one that it follows."""

from collections.abc import Collection

from redispatch.authoring.assembling import Assembly, Built
from redispatch.authoring.follow_ups.copying import FollowUp, Pending
from redispatch.authoring.recipe import Recipe
from redispatch.core.document import Document, editing
from redispatch.core.report import Finding, Report, Severity
from redispatch.core.validation.history import compare_records
from redispatch.core.validation.pipeline import NO_SIZE_LIMIT, load
from redispatch.core.validation.recording import read_record
from redispatch.errors import InvalidDocument

# Warnings in a partner's file, which must not bounce for them, but wrong in our own.
_OWN_FAULTS = {"history.day-changed", "activation.past-value"}


def checked(draft: Recipe | Pending) -> Built:
    if isinstance(draft, Pending):
        earlier = load(draft.source)
        return follow_up(earlier, FollowUp(draft.recipe(earlier)), f"<{earlier.schema.format}>")
    built = Assembly(draft).finish(f"<{draft.entry.format}>")
    _refuse_faults(built.report)
    return built


def follow_up(earlier: Document, sequel: FollowUp, name: str) -> Built:
    """Raises `InvalidDocument` if the result breaks a rule, history rules included."""
    document, data, *_ = Assembly(sequel.recipe).finish(name)
    records = [
        read_record(editing.to_bytes(earlier), NO_SIZE_LIMIT, "<the earlier document>"),
        read_record(data, NO_SIZE_LIMIT, name),
    ]
    report = compare_records(records)[1]
    report = report._replace(findings=[finding.without_lines("") for finding in report.findings])
    _refuse_faults(report, records[0].report.findings)
    return Built(document, data, report, sequel.remarks)


def _refuse_faults(report: Report, inherited: Collection[Finding] = ()) -> None:
    own = _OWN_FAULTS - {finding.rule for finding in inherited}
    findings = [
        f._replace(severity=Severity.ERROR) if f.rule in own else f for f in report.findings
    ]
    if not (report := report._replace(findings=findings)).valid:
        raise InvalidDocument(report)
