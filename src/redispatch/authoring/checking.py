"""Checks a document of our own making: by itself, or against the one that it follows."""

from collections.abc import Collection

from redispatch.authoring.assembling import Assembly, Built
from redispatch.authoring.follow_ups.follow_up import FollowUp, Pending
from redispatch.authoring.recipe import Recipe
from redispatch.core.document import Document, editing
from redispatch.core.language import tr
from redispatch.core.report import Finding, Report, Severity
from redispatch.core.validation.history import compare_records
from redispatch.core.validation.pipeline import NO_SIZE_LIMIT, load
from redispatch.core.validation.recording import read_record
from redispatch.errors import InvalidDocument

# Warnings in a partner's file, which must not bounce for them, but wrong in our own.
_ERRORS_WHEN_WRITING = {"history.day-changed", "activation.past-value"}


def checked(recipe: Recipe | Pending) -> Built:
    """Builds the document. Raises `InvalidDocument` if it breaks a rule."""
    if isinstance(recipe, Pending):
        earlier = load(recipe.source)
        follow_up = FollowUp(recipe.recipe(earlier))
        return checked_against(earlier, follow_up, f"<{earlier.schema.format}>")
    built = Assembly(recipe).finish(f"<{recipe.entry.format}>")
    _refuse_faults(built.report)
    return built


def checked_against(earlier: Document, follow_up: FollowUp, name: str) -> Built:
    """Builds a follow-up. Raises `InvalidDocument` if it breaks a rule, history rules included."""
    document, data, *_ = Assembly(follow_up.recipe).finish(name)
    earlier_name = tr("<the earlier document>")
    earlier_record = read_record(editing.to_bytes(earlier), NO_SIZE_LIMIT, earlier_name)
    new_record = read_record(data, NO_SIZE_LIMIT, name)
    _, report = compare_records([earlier_record, new_record])
    report = report._replace(findings=[finding.without_lines("") for finding in report.findings])
    _refuse_faults(report, inherited=earlier_record.report.findings)
    return Built(document, data, report, follow_up.remarks)


def _refuse_faults(report: Report, inherited: Collection[Finding] = ()) -> None:
    """Raises `InvalidDocument` for errors, and for the warnings that count as such in our files.

    A warning that the earlier document had too is `inherited`, and stays a warning.
    """
    strict_rules = _ERRORS_WHEN_WRITING - {finding.rule for finding in inherited}
    findings = []
    for finding in report.findings:
        if finding.rule in strict_rules:
            findings.append(finding._replace(severity=Severity.ERROR))
        else:
            findings.append(finding)
    strict_report = report._replace(findings=findings)
    if not strict_report.valid:
        raise InvalidDocument(strict_report)
