"""The run of the history rules over a set of files."""

from collections import defaultdict
from collections.abc import Collection, Iterable

from redispatch import formats
from redispatch.messages.report import Finding, Report, Severity
from redispatch.messages.wording import printable
from redispatch.reading.sources import MAX_SIZE
from redispatch.rules.history import Clash, Index, Record
from redispatch.rules.history.clash import rule_for
from redispatch.rules.rule import Statement
from redispatch.system.folders import PathName, expand
from redispatch.validation.collector import MAX_FINDINGS
from redispatch.validation.history.recording import read_record
from redispatch.validation.history.repairs import without_repairs
from redispatch.validation.pipeline import Options


def validate_history(
    paths: Iterable[PathName] | PathName,
    *,
    schema: PathName | None = None,
    ignore: Collection[str] = (),
    max_size: int = MAX_SIZE,
) -> list[Report]:
    """Check files and folders one by one, and then against each other. One report a file."""
    options = Options(schema, ignore, max_size)
    return compare_records([read_record(path, options) for path in expand(paths)], ignore)


def compare_records(records: list[Record], ignore: Collection[str] = ()) -> list[Report]:
    """Each record's report, with the findings of the history rules added."""
    index, clashes = Index(records), defaultdict(list)
    for format_name in filter(None, {record.format for record in records}):
        for rule in formats.history_rules_of(format_name):
            for clash in () if rule.statement.id in ignore else rule.check(index, format_name):
                if held := rule_for(rule, clash):
                    clashes[clash.record.path].append((held, clash))
    found = without_repairs(records, clashes)
    return [
        _extended(record.report, [_finding(r.statement, c) for r, c in found.get(record.path, [])])
        for record in records
    ]


def _finding(statement: Statement, clash: Clash) -> Finding:
    record, place, other, message = clash
    path = f"/{record.format}/{place}" if place else f"/{record.format}"
    line, other_file = record.lines.get(place or ""), other.path if other else None
    rule, severity, _ = statement
    return Finding(record.path, line, path, rule, severity, printable(message), 1, other_file)


def _extended(report: Report, more: list[Finding]) -> Report:
    findings = sorted(report.findings + more, key=lambda f: f.severity is not Severity.ERROR)
    omitted = report.omitted + sum(finding.occurrences for finding in findings[MAX_FINDINGS:])
    kept = sorted(findings[:MAX_FINDINGS], key=lambda finding: finding.line or 0)
    return report._replace(findings=kept, omitted=omitted)
