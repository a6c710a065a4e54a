"""Reports as text, JSON, GitHub annotations and JUnit XML."""

import json
from collections.abc import Callable, Iterator

from lxml import etree

from redispatch.core.report import Finding, Report
from redispatch.core.wording import counted, printable


def _left_out(report: Report) -> str:
    return f"{counted(report.omitted, 'more fault')} not listed"


def _totals(reports: list[Report]) -> str:
    invalid = sum(not report.valid for report in reports)
    warned = sum(report.valid and bool(report.findings) for report in reports)
    return f"{counted(len(reports), 'file')}: {invalid} with errors, {warned} with warnings only"


def _text(reports: list[Report], _strict: bool) -> Iterator[str]:
    for report in reports:
        yield from map(str, report.findings)
        if report.omitted:
            yield f"{printable(report.path)}: {_left_out(report)}"
        if not report.findings:
            yield f"{printable(report.path)}: valid {report.format} {report.version or ''}".rstrip()
    if len(reports) > 1:
        yield _totals(reports)


def _json(reports: list[Report], _strict: bool) -> Iterator[str]:
    yield json.dumps({"files": [report.to_dict() for report in reports]}, indent=2)


def _data(text: str) -> str:
    # The runner also obeys its older ##[command] anywhere in a line.
    text = text.replace("%", "%25").replace("\r", "%0D").replace("\n", "%0A")
    return printable(text).replace("##[", "##\\[")


def _property(text: str) -> str:
    return _data(text).replace(":", "%3A").replace(",", "%2C")


def _annotation(finding: Finding) -> str:
    line = f",line={finding.line}" if finding.line else ""
    place = f"file={_property(finding.file)}{line},title={_property(finding.rule)}"
    # The log shows only the message, and is all there is beyond the tenth annotation of a step.
    where = finding.file + (f":{finding.line}" if finding.line else "")
    return f"::{finding.severity} {place}::{_data(f'{where}: {finding.rule}: {finding.message}')}"


def _github(reports: list[Report], _strict: bool) -> Iterator[str]:
    for report in reports:
        yield from map(_annotation, report.findings)
        if report.omitted:
            message = _data(f"{report.path}: {_left_out(report)}")
            yield f"::notice file={_property(report.path)}::{message}"
    yield _totals(reports)


def _junit(reports: list[Report], strict: bool) -> Iterator[str]:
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
        lines = [*map(str, report.findings), *[_left_out(report)] * bool(report.omitted)]
        details.text = "\n".join(lines)
    # In ASCII, it is right whatever the console's encoding.
    yield '<?xml version="1.0" encoding="UTF-8"?>'
    yield etree.tostring(suites, pretty_print=True, encoding="ascii").decode().rstrip()


REPORTERS: dict[str, Callable[[list[Report], bool], Iterator[str]]] = {
    "text": _text,
    "json": _json,
    "github": _github,
    "junit": _junit,
}
