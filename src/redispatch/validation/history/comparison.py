"""Which history rules hold for which format, and the run of them over a set of files."""

from collections import defaultdict
from collections.abc import Collection, Iterable

from redispatch.formats import status_request
from redispatch.formats.acknowledgement import history as acknowledgements
from redispatch.formats.activation import history as activation
from redispatch.formats.kaskade import history as kaskade
from redispatch.formats.layouts import ACK
from redispatch.formats.stammdaten import history as stammdaten
from redispatch.formats.unavailability import history as unavailability
from redispatch.messages.report import Finding, Report, Severity
from redispatch.messages.wording import printable
from redispatch.reading.sources import MAX_SIZE
from redispatch.rules.history import revisions
from redispatch.rules.history import successions as series
from redispatch.rules.history.clash import Clash, HistoryRule
from redispatch.rules.history.forwarded import forwarded
from redispatch.rules.history.index import Index
from redispatch.rules.history.record import Record, read_record
from redispatch.rules.rule import Statement
from redispatch.system.folders import PathName, expand
from redispatch.validation.collector import MAX_FINDINGS
from redispatch.validation.history.repairs import without_repairs
from redispatch.validation.pipeline import Options

_REVISED = (revisions.reused_id, revisions.skipped_revision)
_DAILY = (*_REVISED, revisions.day_changed, forwarded)
_KEPT_SERIES = (series.series_dropped, series.series_meaning)

HISTORY_RULES: dict[str, tuple[HistoryRule, ...]] = {
    ACK: (revisions.reused_id, acknowledgements.repeats_header, acknowledgements.mirrors_roles),
    "ActivationDocument": (
        *_DAILY,
        activation.same_subject,
        activation.order_revision,
        activation.shortfall,
    ),
    "Beschaffungsanforderung": (*_DAILY, *_KEPT_SERIES),
    "Beschaffungsvorbehalt": (*_DAILY, *_KEPT_SERIES),
    "Kaskade": (
        *_REVISED,
        revisions.type_changed,
        kaskade.repeats_demand,
        kaskade.same_measure,
        kaskade.after_lifting,
    ),
    "Kostenblatt": (*_REVISED, forwarded, *_KEPT_SERIES, series.past_changed),
    "NetworkConstraintDocument": (*_DAILY, series.series_meaning, revisions.withdrawal),
    "PlannedResourceScheduleDocument": (*_DAILY, *_KEPT_SERIES, series.past_changed),
    "Stammdaten": (revisions.reused_id, forwarded, stammdaten.lifecycle, stammdaten.model_change),
    "StatusRequest_MarketDocument": (revisions.reused_id, status_request.consent),
    "Unavailability_MarketDocument": (
        *_DAILY,
        revisions.type_changed,
        revisions.withdrawal,
        unavailability.resource_changed,
        unavailability.reason_changed,
        unavailability.one_message,
    ),
}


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
    for format_name, rules in HISTORY_RULES.items():
        for rule in rules:
            for clash in () if rule.statement.id in ignore else rule.check(index, format_name):
                clashes[clash.record.path].append((rule, clash))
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
