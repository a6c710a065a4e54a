"""Puts into words what was found in many files.

Reports come as text, JSON, GitHub annotations or JUnit XML.
"""

import json
from collections import Counter
from collections.abc import Callable, Iterator

from lxml import etree

from redispatch.cli.shared.console import complain, file_count
from redispatch.core.language import tr, tr_plural
from redispatch.core.report import Finding, Report
from redispatch.core.wording import printable


def _omitted_note(report: Report) -> str:
    return tr_plural(
        "{count} more fault not listed", "{count} more faults not listed", report.omitted
    )


def _totals(reports: list[Report]) -> str:
    invalid = sum(not report.valid for report in reports)
    warned = sum(report.valid and bool(report.findings) for report in reports)
    return tr(
        "{files}: {invalid} with errors, {warned} with warnings only",
        files=file_count(len(reports)),
        invalid=invalid,
        warned=warned,
    )


def _text(reports: list[Report], _strict: bool) -> Iterator[str]:
    for report in reports:
        yield from map(str, report.findings)
        if report.omitted:
            yield f"{printable(report.path)}: {_omitted_note(report)}"
        if not report.findings:
            kind = f"{report.format} {report.version or ''}".rstrip()
            yield tr("{path}: valid {format}", path=printable(report.path), format=kind)
    if len(reports) > 1:
        yield _totals(reports)


def _json(reports: list[Report], _strict: bool) -> Iterator[str]:
    yield json.dumps({"files": [report.to_dict() for report in reports]}, indent=2)


def _github_text(text: str) -> str:
    """Escape a text so that GitHub's runner takes no part of it for a command."""
    # The runner also obeys its older ##[command] anywhere in a line.
    text = text.replace("%", "%25").replace("\r", "%0D").replace("\n", "%0A")
    return printable(text).replace("##[", "##\\[")


def _github_property(text: str) -> str:
    return _github_text(text).replace(":", "%3A").replace(",", "%2C")


def _annotation(finding: Finding) -> str:
    """A finding as the workflow command that makes GitHub show it beside its line."""
    properties = f"file={_github_property(finding.file)}"
    # The log shows only the message, and is all there is beyond the tenth annotation of a step.
    place = finding.file
    if finding.line:
        properties += f",line={finding.line}"
        place += f":{finding.line}"
    properties += f",title={_github_property(finding.rule)}"
    message = _github_text(f"{place}: {finding.rule}: {finding.message}")
    return f"::{finding.severity} {properties}::{message}"


def _github(reports: list[Report], _strict: bool) -> Iterator[str]:
    for report in reports:
        yield from map(_annotation, report.findings)
        if report.omitted:
            message = _github_text(f"{report.path}: {_omitted_note(report)}")
            yield f"::notice file={_github_property(report.path)}::{message}"
    yield _totals(reports)


def _junit(reports: list[Report], strict: bool) -> Iterator[str]:
    """One test case for each file."""
    failures = sum(not report.passes(strict) for report in reports)
    counts = {"tests": str(len(reports)), "failures": str(failures), "errors": "0"}
    suites = etree.Element("testsuites", counts)
    suite = etree.SubElement(suites, "testsuite", counts, name="redispatch")
    for report in reports:
        name = printable(report.path)
        kind = f"redispatch.{report.format or 'unknown'}"
        case = etree.SubElement(suite, "testcase", classname=kind, name=name, file=name)
        if not report.findings:
            continue
        first = (report.errors or report.findings)[0]
        if report.passes(strict):
            details = etree.SubElement(case, "system-out")
        else:
            details = etree.SubElement(case, "failure", type=first.rule, message=first.message)
        lines = [str(finding) for finding in report.findings]
        if report.omitted:
            lines.append(_omitted_note(report))
        details.text = "\n".join(lines)
    # In ASCII, it is right whatever the console's encoding.
    yield '<?xml version="1.0" encoding="UTF-8"?>'
    yield etree.tostring(suites, pretty_print=True, encoding="ascii").decode().rstrip()


# By the name in `--format`. Each takes the reports and whether warnings fail, and gives lines.
REPORTERS: dict[str, Callable[[list[Report], bool], Iterator[str]]] = {
    "text": _text,
    "json": _json,
    "github": _github,
    "junit": _junit,
}


def report_files_left_out(reasons: dict[str, str]) -> int:
    """Say which files did not count, given the reason for each, and return the exit status.

    Faulty files are named. The others, such as older revisions, are only counted.
    """
    from redispatch.current.documents import FAULTS

    harmless = Counter(reason for reason in reasons.values() if reason not in FAULTS)
    for reason, number in harmless.items():
        complain(tr("left out: {files}: {reason}", files=file_count(number), reason=tr(reason)))
    status = 0
    for path, reason in reasons.items():
        if reason in FAULTS:
            complain(printable(tr("left out: {files}: {reason}", files=path, reason=tr(reason))))
            status = 1
    return status
